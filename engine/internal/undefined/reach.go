// Package undefined says when a {log} formula meets arithmetic that has no value, such as a division by zero.
//
// The solvers take such a constraint for false, since they run conjuncts in any order and could not tell a guarded
// division from a faulty one. So the fault is asked for apart, by a formula of its own. That reads the original from
// left to right, as B's rules of well-definedness do: a site is reached when the conjuncts before it hold, the
// disjuncts before it do not, and each quantifier around it has some member. So
//
//	K in {0,1,2} & N is 12 div K & N > 3    gives    K in {0,1,2} & K =:= 0
//
// A call that leads to the site becomes a call of a derived predicate, whose rules are made in the same way.
package undefined

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/forgram/forgram/engine/internal/lists"
	"github.com/forgram/forgram/engine/internal/typing"
	"github.com/forgram/forgram/engine/slog"
)

// A Program indexes the rules of a forgram, and collects those derived from them.
type Program struct {
	// Calls, which may be nil, gives the sites of a call that stands for a partial operation.
	Calls func(call *slog.Term) []Site
	// Derived are the rules, with their declarations, that the formulas made so far call.
	Derived []*slog.Item

	predicates map[signature]*predicate
	taken      map[string]bool
}

type signature struct {
	name  string
	arity int
}

type predicate struct {
	rules []*slog.Term
	// declaration is the dec_p_type or dec_pp_type, or nil.
	declaration *slog.Term
}

// NewProgram indexes a forgram.
func NewProgram(forgram *slog.Program) *Program {
	p := &Program{predicates: map[signature]*predicate{}, taken: map[string]bool{}}
	entry := func(head *slog.Term) *predicate {
		key := signature{head.Name, len(head.Args)}
		p.predicates[key], p.taken[head.Name] = cmp.Or(p.predicates[key], &predicate{}), true
		return p.predicates[key]
	}
	for _, item := range forgram.Items {
		switch t := item.Term; {
		case t.Is(":-", 2):
			head := entry(t.Args[0])
			head.rules = append(head.rules, t)
		case t.Is("dec_p_type", 1), t.Is("dec_pp_type", 1):
			entry(t.Args[0]).declaration = t
		default:
			entry(t)
		}
	}
	return p
}

func (p *Program) callee(t *slog.Term) *predicate {
	if !t.IsCallable() {
		return nil
	}
	return p.predicates[signature{t.Name, len(t.Args)}]
}

// Reach gives the formula that has a solution when this one meets the fault of a site, or nil if it cannot lead there.
func (p *Program) Reach(site Site, formula *slog.Term) *slog.Term {
	r := &reacher{Program: p, site: site, names: map[*predicate]string{}}
	reached := r.formula(formula)
	if reached == nil || !r.revisits {
		return reached
	}
	// This follows from the formula. It is refuted without induction when the guard is in the rule that holds the site.
	r.staysInRule = true
	head := r.holder.Args[0]
	name := p.Define(head, cmp.Or(r.formula(r.holder.Args[1]), slog.Call("true")))
	anything := lists.Map(head.Args, func(*slog.Term) *slog.Term { return slog.Var("_") })
	return slog.Call("&", slog.Call(name, anything...), reached)
}

// Define derives a predicate with the arguments and types of a head, and gives its name.
func (p *Program) Define(like, body *slog.Term) string {
	name := p.declare(like)
	p.addRule(slog.Call(name, like.Args...), body)
	return name
}

func (p *Program) declare(like *slog.Term) string {
	name := "undefined_" + like.Name
	for n := 2; p.taken[name]; n++ {
		name = "undefined_" + like.Name + "_" + strconv.Itoa(n)
	}
	p.taken[name] = true
	if d := p.callee(like).declaration; d != nil {
		p.Derived = append(p.Derived, &slog.Item{Term: slog.Call(d.Name, slog.Call(name, d.Args[0].Args...))})
	}
	return name
}

// addRule copies its terms, since types are recorded for each occurrence of one.
func (p *Program) addRule(head, body *slog.Term) {
	p.Derived = append(p.Derived, &slog.Item{Term: copyOf(slog.Call(":-", head, body))})
}

func copyOf(t *slog.Term) *slog.Term {
	copied := *t
	copied.Args, copied.Notes = lists.Map(t.Args, copyOf), nil
	if t.Rest != nil {
		copied.Rest = copyOf(t.Rest)
	}
	return &copied
}

// A reacher makes the formulas for one site. Each of its methods gives nil for what cannot lead there.
type reacher struct {
	*Program
	site Site
	// names are those of the derived predicates, and empty for a predicate that does not lead to the site.
	names map[*predicate]string
	// holder is the rule that has the site, if a call leads there.
	holder *slog.Term
	// open are the predicates being derived, and revisits is set when one of them calls itself.
	open     []*predicate
	revisits bool
	// staysInRule says to follow no call.
	staysInRule bool
}

func (r *reacher) formula(t *slog.Term) *slog.Term {
	parts, isConnective := typing.Subformulas(t)
	switch {
	case t == r.site.Term:
		return r.site.Fault
	case typing.IsBinder(t):
		return r.binder(t)
	case isConnective && t.Name == "or":
		return r.sequence(parts, func(before *slog.Term) *slog.Term { return slog.Call("neg", before) })
	case isConnective:
		return r.conjunction(parts)
	}
	return either(append(lists.Map(partsOf(t), r.formula), r.call(t))...)
}

// conjunction keeps the decs, which hold wherever they stand.
func (r *reacher) conjunction(parts []*slog.Term) *slog.Term {
	isDec := func(t *slog.Term) bool { return t.Is("dec", 2) }
	reached := r.sequence(slices.DeleteFunc(slices.Clone(parts), isDec), func(before *slog.Term) *slog.Term { return before })
	if reached == nil {
		return nil
	}
	return joined("&", append(lists.Filter(parts, isDec), reached))
}

// sequence takes formulas of which each is looked at only when passed holds of those before it.
func (r *reacher) sequence(parts []*slog.Term, passed func(before *slog.Term) *slog.Term) (reached *slog.Term) {
	for _, part := range slices.Backward(parts) {
		if reached != nil {
			reached = joined("&", []*slog.Term{passed(part), reached})
		}
		reached = either(r.formula(part), reached)
	}
	return reached
}

func (r *reacher) binder(t *slog.Term) *slog.Term {
	b, wellFormed := typing.BinderOf(t)
	if !wellFormed {
		return nil
	}
	parts := slices.Concat(b.Defs.Operands("&"), b.Body.Operands("&"))
	if t.Name == "ris" {
		// The pattern is computed only for the members that pass the filter.
		isGuard := func(conjunct *slog.Term) bool { return !conjunct.Mentions(b.Locals...) }
		parts = slices.Concat(lists.Filter(b.Body.Operands("&"), isGuard), parts, []*slog.Term{b.Pattern})
	}
	reached := r.conjunction(parts)
	if reached != nil && len(b.Locals) > 0 {
		reached = slog.Call("let", slog.ListOf(b.Locals...), reached, slog.Call("true"))
	}
	for _, over := range slices.Backward(b.Ranges) {
		if reached != nil {
			reached = slog.Call("exists", slog.Call("in", over.Pattern, over.Set), reached)
		}
		reached = either(r.formula(over.Set), reached)
	}
	return reached
}

func (r *reacher) call(t *slog.Term) *slog.Term {
	callee := r.callee(t)
	if callee == nil || r.staysInRule {
		return nil
	}
	if _, known := r.names[callee]; !known {
		r.derive(t, callee)
	}
	if r.names[callee] == "" {
		return nil
	}
	r.revisits = r.revisits || slices.Contains(r.open, callee)
	return slog.Call(r.names[callee], t.Args...)
}

func (r *reacher) derive(call *slog.Term, callee *predicate) {
	r.names[callee] = ""
	if !r.leadsToSite(callee, map[*predicate]bool{}) {
		return
	}
	r.names[callee], r.open = r.declare(call), append(r.open, callee)
	for _, rule := range callee.rules {
		if reached := r.formula(rule.Args[1]); reached != nil {
			r.addRule(slog.Call(r.names[callee], rule.Args[0].Args...), reached)
		}
	}
	r.open = r.open[:len(r.open)-1]
}

func (r *reacher) leadsToSite(caller *predicate, seen map[*predicate]bool) (found bool) {
	if caller == nil || seen[caller] {
		return false
	}
	seen[caller] = true
	for _, rule := range caller.rules {
		rule.Args[1].Walk(func(t *slog.Term) bool {
			if t == r.site.Term {
				r.holder, found = rule, true
			}
			found = found || r.leadsToSite(r.callee(t), seen)
			return !found
		})
	}
	return found
}

// either joins the formulas that are not nil.
func either(formulas ...*slog.Term) *slog.Term {
	return joined("or", slices.DeleteFunc(formulas, func(t *slog.Term) bool { return t == nil }))
}

// joined gives nil for no formulas.
func joined(connective string, formulas []*slog.Term) *slog.Term {
	switch len(formulas) {
	case 0:
		return nil
	case 1:
		return formulas[0]
	}
	return slog.Call(connective, slog.Call(connective, formulas...).Operands(connective)...)
}
