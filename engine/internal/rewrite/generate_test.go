package rewrite_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
)

// The types of random terms are letters: an integer, a pair of them, a set of
// integers, a relation on them, and a family of sets of them.
const intType, pairType, setType, relationType, familyType = 'i', 'p', 's', 'r', 'f'

var (
	declarations = map[rune]string{'i': "int", 'p': "[int,int]", 's': "set(int)", 'r': "rel(int,int)", 'f': "set(set(int))"}
	memberTypes  = map[rune]rune{'s': 'i', 'r': 'p', 'f': 's'}
)

type operator struct {
	// In types, S is any type of sets, and E that of its members.
	name, types string
	holds       func(a, b, c value) bool
}

var operators = []operator{
	{"=", "SS", func(a, b, _ value) bool { return a.is(b) }},
	{"=", "EE", func(a, b, _ value) bool { return a.is(b) }},
	{"neq", "SS", func(a, b, _ value) bool { return !a.is(b) }},
	{"neq", "EE", func(a, b, _ value) bool { return !a.is(b) }},
	{"in", "ES", func(a, b, _ value) bool { return b.has(a) }},
	{"nin", "ES", func(a, b, _ value) bool { return b.lacks(a) }},
	{"un", "SSS", func(a, b, c value) bool { return c.is(a.union(b)) }},
	{"inters", "SSS", func(a, b, c value) bool { return c.is(a.keep(b.has)) }},
	{"diff", "SSS", func(a, b, c value) bool { return c.is(a.keep(b.lacks)) }},
	{"sdiff", "SSS", func(a, b, c value) bool { return c.is(a.keep(b.lacks).union(b.keep(a.lacks))) }},
	{"subset", "SS", func(a, b, _ value) bool { return a.within(b) }},
	{"ssubset", "SS", func(a, b, _ value) bool { return a.within(b) && !a.is(b) }},
	{"disj", "SS", func(a, b, _ value) bool { return a.all(b.lacks) }},
	{"less", "SES", func(a, b, c value) bool { return a.has(b) && c.is(a.keep(set(b).lacks)) }},
	{"size", "Si", func(a, b, _ value) bool { return b.is(a.size()) }},
	{"sum", "si", func(a, b, _ value) bool { return b.is(a.total()) }},
	{"smin", "si", func(a, b, _ value) bool { return a.has(b) && a.all(func(m value) bool { return b.n <= m.n }) }},
	{"smax", "si", func(a, b, _ value) bool { return a.has(b) && a.all(func(m value) bool { return b.n >= m.n }) }},
	{"dom", "rs", func(a, b, _ value) bool { return b.is(a.dom()) }},
	{"ran", "rs", func(a, b, _ value) bool { return b.is(a.ran()) }},
	{"inv", "rr", func(a, b, _ value) bool {
		return b.is(a.image(func(p value) value { return pair(p.second(), p.first()) }))
	}},
	{"id", "sr", func(a, b, _ value) bool { return b.is(a.image(func(m value) value { return pair(m, m) })) }},
	{"comp", "rrr", func(a, b, c value) bool { return c.is(a.compose(b)) }},
	{"dres", "srr", func(a, b, c value) bool { return c.is(b.keepFirst(a.has)) }},
	{"dares", "srr", func(a, b, c value) bool { return c.is(b.keepFirst(a.lacks)) }},
	{"rres", "rsr", func(a, b, c value) bool { return c.is(a.keepSecond(b.has)) }},
	{"rares", "rsr", func(a, b, c value) bool { return c.is(a.keepSecond(b.lacks)) }},
	{"rimg", "rss", func(a, b, c value) bool { return c.is(a.keepFirst(b.has).ran()) }},
	{"oplus", "rrr", func(a, b, c value) bool { return c.is(a.keepFirst(b.dom().lacks).union(b)) }},
	{"pfun", "r", func(a, _, _ value) bool { return a.isFunction() }},
	{"apply", "rii", func(a, b, c value) bool { return a.isFunction() && a.has(pair(b, c)) }},
	{"applyTo", "rii", func(a, b, c value) bool { return a.keepFirst(b.is).is(set(pair(b, c))) }},
	{"dompf", "rs", func(a, b, _ value) bool { return a.isFunction() && b.is(a.dom()) }},
	{"comppf", "rrr", func(a, b, c value) bool { return a.isFunction() && b.isFunction() && c.is(a.compose(b)) }},
	{"drespf", "srr", func(a, b, c value) bool { return b.isFunction() && c.is(b.keepFirst(a.has)) }},
	{"slist", "r", func(a, _, _ value) bool { return a.isSequence() }},
	{"head", "ri", func(a, b, _ value) bool { return a.isSequence() && a.has(pair(number(1), b)) }},
	{"last", "ri", func(a, b, _ value) bool { return a.isSequence() && a.has(pair(a.size(), b)) }},
	{"tail", "rr", func(a, b, _ value) bool {
		return a.isSequence() && !a.is(set()) && b.is(a.keepFirst(set(number(1)).lacks).squashed())
	}},
	{"front", "rr", func(a, b, _ value) bool {
		return a.isSequence() && !a.is(set()) && b.is(a.keepFirst(set(a.size()).lacks))
	}},
	{"add", "rir", func(a, b, c value) bool { return a.isSequence() && c.is(a.union(set(pair(number(a.size().n+1), b)))) }},
	{"concat", "rrr", func(a, b, c value) bool {
		return a.isSequence() && b.isSequence() && c.is(a.union(b.shifted(a.size().n)))
	}},
	{"filter", "srr", func(a, b, c value) bool { return b.isSequence() && c.is(b.keepSecond(a.has).squashed()) }},
	{"extract", "rsr", func(a, b, c value) bool { return a.isSequence() && c.is(a.keepFirst(b.has).squashed()) }},
}

// A point gives variables their values.
type point map[string]value

func (p point) with(name string, v value) point {
	wider := maps.Clone(p)
	wider[name] = v
	return wider
}

// An expression is a text with its meaning.
type expression[T any] struct {
	text string
	at   func(point) T
}

type (
	formula = expression[bool]
	operand = expression[value]
)

// A variable is named by the capital of its type and a number.
type variable string

func (v variable) kind() rune { return rune(v[0] - 'A' + 'a') }

func (v variable) operand() operand {
	return operand{string(v), func(p point) value { return p[string(v)] }}
}

type generator struct {
	*rand.Rand
	scope []variable
	count int
}

func pick[T any](g *generator, options ...T) T { return options[g.IntN(len(options))] }

func (g *generator) bind(kind rune) variable {
	g.count++
	g.scope = append(g.scope, variable(fmt.Sprintf("%c%d", kind-'a'+'A', g.count)))
	return g.scope[len(g.scope)-1]
}

func (g *generator) unbind() { g.scope = g.scope[:len(g.scope)-1] }

func combined(format string, a, b operand, combine func(a, b value) value) operand {
	return operand{fmt.Sprintf(format, a.text, b.text), func(p point) value { return combine(a.at(p), b.at(p)) }}
}

func (g *generator) operand(kind rune, depth int) operand {
	fitting := slices.DeleteFunc(slices.Clone(g.scope), func(v variable) bool { return v.kind() != kind })
	switch choice := g.IntN(10); {
	case len(fitting) > 0 && g.IntN(3) > 0:
		return pick(g, fitting...).operand()
	case kind == intType:
		n := number(g.IntN(4))
		return operand{n.text, func(point) value { return n }}
	case kind == pairType:
		return combined("[%s,%s]", g.operand(intType, 0), g.operand(intType, 0), pair)
	case depth <= 0 || choice < 2:
		return operand{"{}", func(point) value { return set() }}
	case choice == 2 && kind == setType:
		return combined("int(%s,%s)", g.operand(intType, 0), g.operand(intType, 0), interval)
	case choice == 2 && kind == relationType:
		return combined("cp(%s,%s)", g.operand(setType, depth-1), g.operand(setType, depth-1), product)
	case choice == 3:
		domain, x := g.operand(kind, depth-1), g.bind(memberTypes[kind])
		defer g.unbind()
		filter := g.constraint(depth - 1)
		return operand{fmt.Sprintf("ris(%s in %s, %s)", x, domain.text, filter.text), func(p point) value {
			return domain.at(p).keep(func(m value) bool { return filter.at(p.with(string(x), m)) })
		}}
	}
	return combined("{%s/%s}", g.operand(memberTypes[kind], depth-1), g.operand(kind, depth-1), func(m, rest value) value { return rest.union(set(m)) })
}

func (g *generator) setKind() rune {
	if kind := pick(g, g.scope...).kind(); memberTypes[kind] != 0 {
		return kind
	}
	return pick(g, setType, setType, relationType, familyType)
}

func (g *generator) constraint(depth int) formula {
	if g.IntN(7) == 0 {
		return g.comparison()
	}
	op, kind := pick(g, operators...), g.setKind()
	if !slices.ContainsFunc(g.scope, func(v variable) bool { return v.kind() == relationType }) || g.IntN(4) == 0 {
		op = pick(g, operators[:slices.IndexFunc(operators, func(op operator) bool { return op.name == "dom" })]...)
	}
	var args []operand
	var texts []string
	for _, letter := range strings.NewReplacer("S", string(kind), "E", string(memberTypes[kind])).Replace(op.types) {
		args = append(args, g.operand(letter, depth))
		texts = append(texts, args[len(args)-1].text)
	}
	return formula{"'" + op.name + "'(" + strings.Join(texts, ",") + ")", func(p point) bool {
		var values [3]value
		for i, arg := range args {
			values[i] = arg.at(p)
		}
		return op.holds(values[0], values[1], values[2])
	}}
}

func (g *generator) comparison() formula {
	a, b, c := g.operand(intType, 0), g.operand(intType, 0), g.operand(intType, 0)
	relation, operation := pick(g, "is", "<", "=<", ">", ">=", "=:=", `=\=`), pick(g, "+", "-", "*", "div", "mod")
	return formula{fmt.Sprintf("%s %s %s %s %s", a.text, relation, b.text, operation, c.text), func(p point) bool {
		x, y, z := a.at(p).n, b.at(p).n, c.at(p).n
		results := map[string]int{"+": y + z, "-": y - z, "*": y * z}
		if z != 0 {
			results["mod"] = (y%z + z) % z
			results["div"] = (y - results["mod"]) / z
		}
		r, defined := results[operation]
		return defined && map[string]bool{"is": x == r, "<": x < r, "=<": x <= r, ">": x > r, ">=": x >= r, "=:=": x == r, `=\=`: x != r}[relation]
	}}
}

func (g *generator) formula(depth int) formula {
	switch choice := g.IntN(12); {
	case depth == 0 || choice == 0:
		return g.constraint(1 + g.IntN(2))
	case choice < 3:
		f := g.formula(depth - 1)
		return formula{"neg(" + f.text + ")", func(p point) bool { return !f.at(p) }}
	case choice < 6:
		return g.quantifier(depth)
	}
	a, b, connective := g.formula(depth-1), g.formula(depth-1), pick(g, "&", "&", "&", "or", "implies", "nimplies")
	return formula{"(" + a.text + " " + connective + " " + b.text + ")", func(p point) bool {
		x, y := a.at(p), b.at(p)
		return map[string]bool{"&": x && y, "or": x || y, "implies": !x || y, "nimplies": x && !y}[connective]
	}}
}

func (g *generator) quantifier(depth int) formula {
	kind, name := g.setKind(), pick(g, "foreach", "exists", "nforeach", "nexists", "let")
	domain := g.operand(kind, 1)
	if name == "let" {
		other, x := g.operand(kind, 1), g.bind(kind)
		defer g.unbind()
		body := g.formula(depth - 1)
		return formula{fmt.Sprintf("let([%s], un(%s,%s,%[1]s), %[4]s)", x, domain.text, other.text, body.text), func(p point) bool {
			return body.at(p.with(string(x), domain.at(p).union(other.at(p))))
		}}
	}
	var pattern string
	var match func(point, value) point
	if kind == relationType && g.IntN(2) == 0 {
		x, y := string(g.bind(intType)), string(g.bind(intType))
		defer g.unbind()
		pattern, match = "["+x+","+y+"]", func(p point, m value) point { return p.with(x, m.first()).with(y, m.second()) }
	} else {
		pattern = string(g.bind(memberTypes[kind]))
		match = func(p point, m value) point { return p.with(pattern, m) }
	}
	defer g.unbind()
	body := g.formula(depth - 1)
	return formula{fmt.Sprintf("%s(%s in %s, %s)", name, pattern, domain.text, body.text), func(p point) bool {
		members := domain.at(p)
		met := members.keep(func(m value) bool { return body.at(match(p, m)) })
		return map[string]bool{"foreach": met.is(members), "nforeach": !met.is(members), "exists": !met.is(set()), "nexists": met.is(set())}[name]
	}}
}
