// Package normalise is the third pass: it rewrites a whole machine into the part of B that {log} can say.
//
//   - It splits each conjunct into the types of its names and what remains (split.go).
//   - It takes tests on infinite sets apart until only finite sets are left (expand.go, membership.go, resolve.go,
//     value.go), and inlines the constants that stand for such sets (constants.go, pointwise.go).
//   - It pushes negations down to the comparisons (predicate.go).
//   - It gives each quantifier a finite range (quantifier.go, range_*.go).
//   - It gives a carrier to each deferred set that is used as a value (carriers.go).
//
// What it cannot rewrite it refuses (refusal.go). The result means what the original means wherever that is
// well defined and every stored set is finite (finite.go). A comparison that holds an undefined expression
// may come out true or false.
package normalise

import (
	"maps"
	"slices"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/translate/internal/model"
)

// A normaliser makes one attempt at a machine, with a given choice of carriers.
type normaliser struct {
	budget *model.Budget
	spec   *model.Spec
	// axioms are the conjuncts of all groups.
	axioms []*model.Expr
	// normal is the result so far. The rewriting reads its carriers, its definitions and its bounds on integers.
	normal   *model.Normal
	refusals source.Errors

	// wanted are the deferred sets that need a carrier and have none, each with the one that it is to get.
	wanted map[*model.GivenSet]*model.Symbol
	// unbounded tells, for the symbols asked about so far, whether B lets them hold an infinite set.
	unbounded map[*model.Symbol]bool

	// unranged lets any quantifier go without a range.
	unranged bool
	// onlyAsks is set within a model.Asked, and wherever unranged is.
	onlyAsks bool

	// These remember the results for the predicate being rewritten, whose nodes may be shared.
	resolved, values map[*model.Expr]*model.Expr
	ruled            map[*model.Expr]bool
}

// Machine normalises spec, with these values for MININT and MAXINT. The error lists the constructs that have no encoding.
//
// It first takes each deferred set for a mere type, and starts again whenever one turns out to need a carrier.
// Each new attempt has more carriers than the last, so the attempts end.
func Machine(budget *model.Budget, spec *model.Spec, minInt, maxInt int64) (*model.Normal, error) {
	carriers := map[*model.GivenSet]*model.Symbol{}
	axioms := slices.Concat(model.Map(spec.Axioms, func(s model.Section) []*model.Expr { return model.Sources(s.Conjuncts) })...)
	for {
		n := &normaliser{
			budget: budget, spec: spec, axioms: axioms,
			normal: &model.Normal{MinInt: minInt, MaxInt: maxInt, Carriers: carriers, Definitions: map[*model.Symbol]*model.Expr{}},
			wanted: map[*model.GivenSet]*model.Symbol{}, unbounded: map[*model.Symbol]bool{},
		}
		n.machine()
		if len(n.wanted) == 0 {
			// A formula must leave the machine as it is, so a carrier that only the formula wants is no parameter.
			n.normal.Formulas = model.Map(spec.Formulas, n.section)
			maps.Copy(carriers, n.wanted)
			return n.normal, model.Sorted(n.refusals).Err()
		}
		maps.Copy(carriers, n.wanted)
	}
}

// machine fills in n.normal, which is of no use if some carrier is wanted afterwards.
func (n *normaliser) machine() {
	spec, normal := n.spec, n.normal
	normal.Declarations, normal.Rules = spec.Declarations, map[*model.Rule]*model.Expr{}
	n.budget.At = spec.Span
	n.forget()
	inhabited := n.declareCarriers()
	n.declareConstants()
	for _, group := range spec.Axioms {
		normal.Axioms = append(normal.Axioms, n.section(n.split(n.withTheorems(group), positive)))
	}
	n.assumeInhabited(&normal.Axioms[0], inhabited)
	normal.Invariant = n.section(n.split(spec.Invariant, negatable))
	if len(n.wanted) > 0 {
		return // the operations are most of the work
	}
	normal.Initialisation, normal.SeenStates = n.section(spec.Initialisation), model.Map(spec.SeenStates, n.section)
	normal.Operations = model.Map(spec.Operations, n.section)
	normal.Assertions = model.Map(spec.Assertions, n.section)
}

// section rewrites the relation and the obligations of s. It leaves out an obligation that need not be written.
func (n *normaliser) section(s model.Section) model.Section {
	if s.Relation != nil {
		n.budget.At = s.Span
		s.Relation = n.accept(n.rewrite(s.Relation, outermost))
	}
	obligations := s.Obligations
	s.Obligations = nil
	for _, o := range obligations {
		n.budget.At = o.Span
		o.Fault = n.accept(n.fault(o.Fault))
		if o.IsWritten() {
			s.Obligations = append(s.Obligations, o)
		}
	}
	return s
}

// fault rewrites the predicate of an obligation. {log}'s conditions never use one, so as a last resort
// a universal with no range is written as a negated existential.
func (n *normaliser) fault(p *model.Expr) *model.Expr {
	result := n.rewrite(p, outermost)
	if result.Op == model.Refused {
		n.unranged, n.onlyAsks = true, true
		result = n.rewrite(p, outermost)
		n.unranged, n.onlyAsks = false, false
	}
	return result
}

// rewrite rewrites a predicate that stands on its own.
func (n *normaliser) rewrite(p *model.Expr, pol polarity) *model.Expr {
	defer n.forget()
	return n.predicate(p, pol)
}

func (n *normaliser) forget() {
	n.resolved, n.values = map[*model.Expr]*model.Expr{}, map[*model.Expr]*model.Expr{}
	n.ruled = map[*model.Expr]bool{}
}

// accept takes a rewritten predicate into the machine. It reports one that is refused, asks for the
// carriers that it needs, and rewrites the rules that it calls.
func (n *normaliser) accept(p *model.Expr) *model.Expr {
	if p.Op == model.Refused {
		n.report(p)
	}
	var called []*model.Rule
	p.Walk(func(part *model.Expr) bool {
		n.budget.Spend(1)
		switch part.Op {
		case model.Universe:
			n.wantCarriersOf(part.Type)
		case model.Holds:
			called = append(called, part.Rule)
		}
		return true
	})
	for _, rule := range called {
		if len(n.wanted) == 0 && n.normal.Rules[rule] == nil {
			n.normal.Rules[rule] = n.rewrite(n.spec.Rules[rule], outermost)
			n.accept(n.normal.Rules[rule])
		}
	}
	return p
}
