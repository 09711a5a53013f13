package decide

import (
	"context"
	"slices"

	"github.com/forgram/forgram/engine/internal/core"
	"github.com/forgram/forgram/engine/internal/find"
)

// splitting gives each branch of a case a finder of its own. Within a branch more is known
// about the variables, and a small branch does not wait for the encoding of a large one.
type splitting struct {
	*ledger
	whole *finding
	// branches has, for each case, those that are not refuted. It is nil for a case that is not yet split.
	branches [][]*branch
	// used has, for each case, the hypotheses behind the refutations so far.
	used [][]int
	// load adds up that of the finders, which together get the memory of one.
	load float64
}

// A branch is the find.Ledger of its finder.
type branch struct {
	*ledger
	formula *core.Term
	finder  *find.Finder
	verdict Verdict
	model   core.Model
	used    []int
	gaveUp  bool
}

func (b *branch) IsOpen(int) bool               { return b.verdict == Unknown }
func (b *branch) Found(_ int, model core.Model) { b.verdict, b.model = Sat, model }
func (b *branch) Refuted(_ int, used []int)     { b.verdict, b.used = Unsat, used }

func (s *splitting) run(ctx context.Context, effort int64) bool {
	// Before firstSplit most problems end by themselves.
	const firstSplit, maxOpenCases = 1 << 15, 8
	if effort < firstSplit || s.openCases() > maxOpenCases {
		return true
	}
	if s.whole.finder != nil && s.whole.finder.IsDecisive() {
		if effort /= 8; effort < firstSplit {
			return true
		}
	}
	if s.branches == nil {
		s.branches, s.used = make([][]*branch, len(s.cases)), make([][]int, len(s.cases))
	}
	more := false
	s.load = 0
	for i := range s.cases {
		if !s.IsOpen(i) {
			s.branches[i] = nil
		}
		if s.IsOpen(i) && s.branches[i] == nil {
			s.split(i)
		}
		more = s.IsOpen(i) && s.advance(ctx, i, effort/2/s.openCases()) || more
	}
	return more
}

func (s *splitting) split(index int) {
	const maxBranches = 24
	formulas := branchesOf(core.And(s.problem.Goal, s.cases[index]), maxBranches)
	for _, f := range formulas {
		// The one branch of the one case is the problem that the first finder has.
		s.branches[index] = append(s.branches[index], &branch{ledger: s.ledger, formula: f, gaveUp: len(formulas) == 1 && len(s.cases) == 1})
	}
}

// advance shares the effort among the branches of a case, and reports whether more may help.
func (s *splitting) advance(ctx context.Context, index int, effort int64) (more bool) {
	p := s.problem
	for _, b := range s.branches[index] {
		if b.gaveUp || ctx.Err() != nil {
			continue
		}
		if b.finder == nil {
			// A branch may lack variables of the whole, and they need values too.
			vars := core.FreeVars(slices.Concat(p.Vars, []*core.Term{p.Goal}, s.cases)...)
			b.finder = find.New(find.Problem{Vars: vars, Hypotheses: p.Hypotheses, Goal: b.formula, Cases: []*core.Term{core.True}}, b)
		}
		b.gaveUp = !b.finder.Run(ctx, effort/int64(len(s.branches[index])))
		if b.verdict == Sat {
			s.Found(index, b.model)
			return false
		}
		if load := s.load + b.finder.Load(); load > 1 || b.gaveUp {
			b.finder, b.gaveUp = nil, true
		} else {
			s.load = load
		}
		s.used[index], more = append(s.used[index], b.used...), more || !b.gaveUp
	}
	if s.branches[index] = slices.DeleteFunc(s.branches[index], func(b *branch) bool { return b.verdict == Unsat }); len(s.branches[index]) == 0 {
		s.Refuted(index, s.used[index])
	}
	return more
}

func (s *splitting) excuse() string { return "" }

// branchesOf lists at most limit formulas, of which one holds just if f does.
func branchesOf(f *core.Term, limit int) []*core.Term {
	var branches []*core.Term
	switch f = core.PushNegation(f); f.Op {
	case core.OpExists:
		for _, body := range branchesOf(f.Args[0], limit) {
			branches = append(branches, core.Exists(f.Vars, body))
		}
	case core.OpOr:
		if len(f.Args) > limit {
			return []*core.Term{f}
		}
		for i, arg := range f.Args {
			branches = append(branches, branchesOf(arg, limit-len(branches)-(len(f.Args)-1-i))...)
		}
	case core.OpAnd:
		branches = []*core.Term{core.True}
		for _, arg := range f.Args {
			var longer []*core.Term
			for _, last := range branchesOf(arg, limit/len(branches)) {
				for _, first := range branches {
					longer = append(longer, core.And(first, last))
				}
			}
			branches = longer
		}
	default:
		return []*core.Term{f}
	}
	return branches
}
