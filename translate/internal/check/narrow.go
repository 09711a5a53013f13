package check

import (
	"slices"

	"github.com/forgram/forgram/bparse"
	"github.com/forgram/forgram/translate/internal/model"
)

// Within a machine a set parameter is a type, but its argument may be only a part of one. After INCLUDES Graph(1..3),
// a value of type NODE is an integer to the checker, and yet it must lie in 1..3. That matters wherever B runs through a type:
//
//	closure(edges)      becomes      NODE <| closure(edges)
//	#x.(x /: seen)      becomes      #x.(x : NODE & x /: seen)
//
// The types of an instance do not tell NODE from INTEGER, so its machine is checked once more, alone, where they differ.

// A typeUse is a place at which a machine may run through a type.
type typeUse struct {
	node *bparse.Node
	typ  *model.Type
	// narrow confines it to a set, which is smaller than the type.
	narrow func(set *model.Expr)
}

func (c *checker) useType(node *bparse.Node, typ *model.Type, narrow func(set *model.Expr)) {
	if c.hasSetParameters {
		c.instance.typeUses = append(c.instance.typeUses, typeUse{node, typ, narrow})
	}
}

// useIdentity notes a closure or an iterate, which holds the identity on a type.
func (c *checker) useIdentity(node *bparse.Node, e *model.Expr) {
	c.useType(node, resolve(e.Type).Member().Args[0], func(set *model.Expr) {
		*e = *build(node, model.DomRestrict, e.Type, set, e.With(e.Args...))
	})
}

// useTypesOf notes each of the symbols that no conjunct of the guard confines. Its membership goes to confine.
func (c *checker) useTypesOf(names []*bparse.Node, symbols []*model.Symbol, guard []*model.Expr, confine func(*model.Expr)) {
	if !c.hasSetParameters {
		return
	}
	isChosen, confined := model.Members(symbols), map[*model.Symbol]bool{}
	for _, p := range model.Conjuncts(guard...) {
		if (p.Op == model.In || p.Op == model.Subset || p.Op == model.Equal) &&
			!p.Args[1].Has(func(part *model.Expr) bool {
				return part.Op == model.Name && isChosen[part.Symbol] && !confined[part.Symbol]
			}) {
			p.Args[0].Walk(func(part *model.Expr) bool {
				confined[part.Symbol] = confined[part.Symbol] || part.Op == model.Name
				return part.Op == model.Pair
			})
		}
	}
	for i, symbol := range symbols {
		if symbol != nil && !confined[symbol] {
			c.useType(names[i], symbol.Type, func(set *model.Expr) { confine(build(names[i], model.In, nil, symbol.Ref(), set)) })
		}
	}
}

// useTypesWhenUnset notes symbols that have any value of their type until they are assigned.
func (c *checker) useTypesWhenUnset(names []*bparse.Node, symbols []*model.Symbol) {
	for i, symbol := range symbols {
		c.useType(names[i], symbol.Type, func(set *model.Expr) { symbol.Within = set })
	}
}

// useTypesOfBinder is useTypesOf for a quantifier, a comprehension and the like.
func (c *checker) useTypesOfBinder(node *bparse.Node, e *model.Expr) {
	guard, confine := e.Args[:1], confining(&e.Args[0])
	if node.Text == "!" {
		guard, confine = nil, func(membership *model.Expr) { e.Args[0] = model.Test(model.Implies, membership, e.Args[0]) }
		if e.Args[0].Op == model.Implies {
			guard, confine = e.Args[0].Args[:1], confining(&e.Args[0].Args[0])
		}
	}
	c.useTypesOf(node.Args[0].Args, e.Vars, guard, confine)
}

// useTypesInClause is useTypesOf for the constants or the variables.
func (c *checker) useTypesInClause(names []*bparse.Node, declared []declaration, clause *[]model.Conjunct) {
	owner := c.instance.model
	c.useTypesOf(names, symbolsOf(declared), model.Sources(*clause), func(membership *model.Expr) {
		at := membership.Span.Saying(membership.Span.Text() + " : its type")
		*clause = slices.Insert(*clause, 0, model.Conjunct{Owner: owner, Span: at, Source: membership})
	})
}

// useTypesOfInputs is useTypesOf for an operation, whose PRE takes the memberships.
func (c *checker) useTypesOfInputs(names []*bparse.Node, op *model.Operation) {
	var guard []*model.Expr
	if op.Body.Kind == model.Pre {
		guard = append(guard, op.Body.Pred)
	}
	c.useTypesOf(names, op.Inputs, guard, func(membership *model.Expr) {
		if op.Body.Kind != model.Pre {
			op.Body = &model.Subst{Kind: model.Pre, Span: op.Body.Span, Pred: model.Truth, Body: []*model.Subst{op.Body}}
		}
		confining(&op.Body.Pred)(membership)
	})
}

// confining gives the function that puts a membership before a guard.
func confining(guard **model.Expr) func(*model.Expr) {
	return func(membership *model.Expr) { *guard = model.All(membership, *guard) }
}

// narrowTypes confines each use of a type that is made of a set parameter whose argument is no type.
func (c *checker) narrowTypes() {
	isSetConstant := func(d declaration) bool { return d.symbol != nil && isSetParameter(d.name) }
	if !slices.ContainsFunc(c.finished, func(in *instance) bool { return slices.ContainsFunc(in.parameters, isSetConstant) }) {
		return
	}
	alone := map[*bparse.Machine]*instance{}
	for _, in := range c.finished[:len(c.finished)-1] {
		if len(in.typeUses) == 0 {
			continue
		}
		if _, known := alone[in.syntax]; !known {
			alone[in.syntax] = c.checkAlone(in.syntax)
		}
		if alone[in.syntax] != nil {
			in.narrowTypes(alone[in.syntax])
		}
	}
}

// checkAlone is nil for a machine that is well typed only with its arguments. Its parameters are then no types of their own.
func (c *checker) checkAlone(syntax *bparse.Machine) *instance {
	other := newChecker(&model.Machine{Syntax: syntax})
	if other.run(func() { other.compose(syntax) }) != nil {
		return nil
	}
	c.grow(other.nodes, span(syntax.Name))
	return other.finished[len(other.finished)-1]
}

func (in *instance) narrowTypes(alone *instance) {
	parameters, types := map[*model.GivenSet]*model.Symbol{}, map[*bparse.Node]*model.Type{}
	in.matchParameters(alone, parameters, map[*instance]bool{})
	for _, use := range alone.typeUses {
		types[use.node] = use.typ
	}
	isParameter := func(t *model.Type) bool { return parameters[t.Given] != nil }
	var valuesOf func(own, actual *model.Type) *model.Expr
	valuesOf = func(own, actual *model.Type) *model.Expr {
		if isParameter(own) {
			return parameters[own.Given].Ref()
		}
		return model.Whole(actual).With(model.Zip(own.Args, actual.Args, valuesOf)...)
	}
	for _, use := range in.typeUses {
		if own := types[use.node]; own != nil && own.Has(isParameter) {
			use.narrow(valuesOf(own, use.typ))
		}
	}
}

// matchParameters finds the constant for each type that is a set parameter, of the machine or of one that it sees or uses.
func (in *instance) matchParameters(alone *instance, into map[*model.GivenSet]*model.Symbol, visited map[*instance]bool) {
	visited[alone] = true
	for i, parameter := range alone.parameters {
		if alone.includer == nil && parameter.symbol == nil {
			into[parameter.value.Type.Member().Given] = in.parameters[i].symbol
		}
	}
	for i, other := range alone.named {
		if !visited[other.instance] {
			in.named[i].matchParameters(other.instance, into, visited)
		}
	}
}
