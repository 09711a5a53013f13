package rewrite

import (
	"slices"
	"strings"
)

// productName is the constraint behind X = cp(A,B). No forgram can call it.
const productName = "cp"

// A rule defines a built-in constraint in {log}. The parameters A, B, C, F, G, H, R,
// S and T are sets; on anything else, the constraint and its negation are both false.
// Within a pattern, a variable that is in scope already is compared, and not bound anew.
type rule struct {
	params string
	// guard, if not empty, says that the last argument is a function of the others, and where it is defined.
	guard string
	body  string
}

func isSetParameter(letter rune) bool { return strings.ContainsRune("ABCFGHRST", letter) }

func ruleOf(name string) rule {
	switch name {
	case "subset":
		return rule{"AB", "", "foreach(X in A, X in B)"}
	case "ssubset":
		return rule{"AB", "", "subset(A,B) & nsubset(B,A)"}
	case "disj":
		return rule{"AB", "", "foreach(X in A, X nin B)"}
	case "un":
		return rule{"ABC", "true", "foreach(X in A, X in C) & foreach(Y in B, Y in C) & foreach(Z in C, Z in A or Z in B)"}
	case "inters":
		return rule{"ABC", "true", "C = ris(X in A, X in B)"}
	case "diff":
		return rule{"ABC", "true", "C = ris(X in A, X nin B)"}
	case "sdiff":
		return rule{"ABC", "true", "let([L,M], diff(A,B,L) & diff(B,A,M), un(L,M,C))"}
	case "less":
		return rule{"AXC", "", "X in A & diff(A,{X},C)"}
	case "smin":
		return rule{"AN", "", "foreach(X in A, N =< X) & N in A"}
	case "smax":
		return rule{"AN", "", "foreach(X in A, X =< N) & N in A"}
	case productName:
		return rule{"ABC", "true", "C = ris([X in A, Y in B], [], true, [X,Y])"}
	}
	return relationRule(name)
}

func relationRule(name string) rule {
	switch name {
	case "rel":
		return rule{"R", "", "foreach(P in R, pair(P))"}
	case "dom":
		return rule{"RA", "rel(R)", "A = ris([X,Y] in R, [], true, X)"}
	case "ran":
		return rule{"RA", "rel(R)", "A = ris([X,Y] in R, [], true, Y)"}
	case "inv":
		return rule{"RS", "rel(R)", "S = ris([X,Y] in R, [], true, [Y,X])"}
	case "id":
		return rule{"AR", "true", "R = ris(X in A, [], true, [X,X])"}
	case "comp":
		return rule{"RST", "rel(R) & rel(S)", "T = ris([[X,Y] in R, [Y,Z] in S], [], true, [X,Z])"}
	case "dres":
		return rule{"ARS", "rel(R)", "S = ris([X,Y] in R, X in A)"}
	case "dares":
		return rule{"ARS", "rel(R)", "S = ris([X,Y] in R, X nin A)"}
	case "rres":
		return rule{"RAS", "rel(R)", "S = ris([X,Y] in R, Y in A)"}
	case "rares":
		return rule{"RAS", "rel(R)", "S = ris([X,Y] in R, Y nin A)"}
	case "rimg":
		return rule{"RAB", "rel(R)", "B = ris([X,Y] in R, [], X in A, Y)"}
	case "oplus":
		return rule{"RST", "rel(R) & rel(S)", "let([D,K], dom(S,D) & dares(D,R,K), un(K,S,T))"}
	case "pfun":
		return rule{"F", "", "rel(F) & foreach([X,Y] in F, foreach([X,Z] in F, Y = Z))"}
	case "apply":
		return rule{"FXY", "", "[X,Y] in F & pfun(F)"}
	case "applyTo":
		return rule{"FXY", "", "[X,Y] in F & foreach([X,Z] in F, Z = Y) & rel(F)"}
	case "dompf":
		return rule{"FA", "pfun(F)", "dom(F,A)"}
	case "comppf":
		return rule{"FGH", "pfun(F) & pfun(G)", "comp(F,G,H)"}
	case "drespf":
		return rule{"AFG", "pfun(F)", "dres(A,F,G)"}
	}
	return sequenceRule(name)
}

// sequenceRule defines the operators that a forgram's own clauses override.
func sequenceRule(name string) rule {
	const renumbered = "T = ris([I,X] in K, [J], true, [J,X], size(ris([L,Y] in K, L =< I),J))"
	switch name {
	case "slist":
		return rule{"S", "", "let([N], size(S,N), dom(S,int(1,N)) & pfun(S))"}
	case "head":
		return rule{"SE", "", "[1,E] in S & slist(S)"}
	case "last":
		return rule{"SE", "", "slist(S) & let([N], size(S,N), [N,E] in S)"}
	case "tail":
		return rule{"ST", "slist(S) & S neq {}", "T = ris([I,X] in S, [J], I > 1, [J,X], J is I-1)"}
	case "front":
		return rule{"ST", "slist(S) & S neq {}", "let([N], size(S,N), dares({N},S,T))"}
	case "add":
		return rule{"SET", "slist(S)", "let([N,M], size(S,N) & M is N+1, un(S,{[M,E]},T))"}
	case "concat":
		return rule{"RST", "slist(R) & slist(S)", "let([N], size(R,N), un(R,ris([I,X] in S, [J], true, [J,X], J is I+N),T))"}
	case "filter":
		return rule{"AST", "slist(S)", "let([K], rres(S,A,K), " + renumbered + ")"}
	case "extract":
		return rule{"SAT", "slist(S)", "let([K], dres(A,S,K), " + renumbered + ")"}
	}
	return rule{}
}

// A definition is a compiled rule. The first slots of its binder are the parameters.
type definition struct {
	binder             *binder
	sorts, guard, body *term
}

func (p *Program) definition(name string) *definition {
	if d := p.definitions[name]; d != nil {
		return d
	}
	r := ruleOf(name)
	c := newCompiler(p)
	c.inRule = true
	d := &definition{binder: c.clause}
	var sorts []*term
	for _, letter := range r.params {
		if param := c.variable(string(letter)); isSetParameter(letter) {
			sorts = append(sorts, ofSort("set", param))
		}
	}
	d.sorts, d.body = and(sorts...), c.formula(parsed(r.body))
	if r.guard != "" {
		d.guard = c.formula(parsed(r.guard))
	}
	p.definitions[name] = d
	return d
}

// part instantiates a part of the definition of f.
func (s *solver) part(f *term, pick func(*definition) *term) *term {
	d := s.program.definition(f.name)
	in := d.binder.instance()
	for i, arg := range f.args {
		in.values[i] = s.resolve(arg)
	}
	return s.substitute(pick(d), in)
}

func (s *solver) sorts(f *term) *term { return s.part(f, func(d *definition) *term { return d.sorts }) }
func (s *solver) guard(f *term) *term { return s.part(f, func(d *definition) *term { return d.guard }) }
func (s *solver) meaning(f *term) *term {
	return s.part(f, func(d *definition) *term { return d.body })
}

func (s *solver) builtin(f *term) {
	if s.shortcut(f) {
		return
	}
	if f.name != "rel" || s.current.record == nil {
		s.current.record = f
	}
	if f.name == "un" {
		s.restrict(f.args[2], setSort)
		s.awaitSets(f.args[0], f.args[1])
		return
	}
	s.post(s.part(f, func(d *definition) *term {
		if d.guard == nil {
			return and(d.sorts, d.body)
		}
		return and(d.sorts, d.guard, d.body)
	}))
}

func (s *solver) denyBuiltin(f *term) {
	last := len(f.args) - 1
	switch {
	case f.name == "rel" && s.program.typed:
		s.fail()
	case f.name == "subset" && deref(f.args[0]).kind == intervalTerm && deref(f.args[1]).kind == intervalTerm:
		s.post(negation(includes(deref(f.args[1]), deref(f.args[0]))))
	case s.program.definition(f.name).guard == nil:
		s.post(s.sorts(f), negation(s.meaning(f)))
	default:
		actual := s.newVariable()
		differs := and(builtin(f.name, append(slices.Clone(f.args[:last]), actual)...), unequal(actual, f.args[last]))
		s.post(s.sorts(f), or(differs, negation(s.guard(f))))
	}
}

// shortcut handles the cases that need no walk over all members, and reports whether it did.
func (s *solver) shortcut(f *term) bool {
	a, b := deref(f.args[0]), deref(f.args[min(1, len(f.args)-1)])
	isListed := func(set *term) bool { _, rest := s.view(set); return rest == nil }
	switch f.name {
	case "un":
		return s.unite(a, b, f.args[2])
	case "inters", "disj":
		if !isListed(a) && isListed(b) {
			s.post(builtin(f.name, slices.Concat([]*term{b, a}, f.args[2:])...))
			return true
		}
	case "subset":
		if a.kind == intervalTerm && b.kind == intervalTerm {
			s.post(includes(b, a))
			return true
		}
		if members, rest := s.view(b); a.kind == intervalTerm && rest == nil {
			s.post(compare(compound("-", a.args[1], a.args[0]), "<", small(len(members))))
		}
	case "smin", "smax":
		if a.kind == intervalTerm {
			end := a.args[max(0, strings.Compare("smin", f.name))]
			s.post(compare(a.args[0], "=<", a.args[1]), equal(b, end))
			return true
		}
	case "rel":
		return a.kind == productTerm || a.ground && a.kind == setTerm && !slices.ContainsFunc(a.args, func(m *term) bool { return !m.isPair() })
	}
	return false
}

func includes(outer, inner *term) *term {
	return or(
		and(compare(inner.args[0], "=<", inner.args[1]), compare(outer.args[0], "=<", inner.args[0]), compare(inner.args[1], "=<", outer.args[1])),
		compare(inner.args[0], ">", inner.args[1]))
}

// unite writes a union as one set term, which takes an operand that can be written out.
func (s *solver) unite(a, b, result *term) bool {
	first, ok := s.spread(a)
	second, alsoOK := s.spread(b)
	var union *term
	switch {
	case ok && alsoOK:
		union = setOf(first.args, second)
	case ok:
		union = setOf(first.args, b)
	case alsoOK:
		union = setOf(second.args, a)
	case a == b:
		union = a
	default:
		return false
	}
	s.supersede()
	s.post(ofSort("set", a), ofSort("set", b), equal(result, union))
	return true
}
