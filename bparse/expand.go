package bparse

import (
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse/source"
)

type definition struct {
	name       string
	pos        source.Pos
	parameters []string
	body       bodySyntax
	external   bool // the body is a placeholder for what ProB computes outside B
}

const usesItself = "definition %s uses itself: %s"

// An expander copies trees, gives each node its file, and puts in what definitions stand for.
// Names in a body mean what they mean at the place of use.
type expander struct {
	definitions map[string]*definition
	declared    map[string]bool // names that are also definitions with parameters, and so stay names
	added       *int            // nodes made from definitions so far
	depth       int
	inside      int // uses of definitions that are being expanded
	errors      source.Errors
	reported    map[source.Pos]bool
	givenUp     bool
}

func newExpander(definitions definitions, added *int) *expander {
	return &expander{definitions: definitions, added: added, declared: map[string]bool{}, reported: map[source.Pos]bool{}}
}

// A frame is the text being copied: a machine, or one use of a definition.
type frame struct {
	file       *source.File
	definition *definition
	use        source.Pos
	arguments  []*Node // not yet expanded; they belong to the caller
	caller     *frame
	level      int
}

func (f *frame) at(node *Node) source.Pos { return source.Pos{File: f.file, Offset: node.Pos.Offset} }

// place copies a node without its arguments.
func (f *frame) place(node *Node) *Node {
	return &Node{Kind: node.Kind, Text: node.Text, Pos: f.at(node), End: node.End}
}

func (f *frame) argument(name string) *Node {
	if f.definition != nil {
		if i := slices.Index(f.definition.parameters, name); i >= 0 {
			return f.arguments[i]
		}
	}
	return nil
}

func (e *expander) report(pos source.Pos, kind source.Kind, format string, args ...any) {
	if e.reported[pos] || e.givenUp {
		return
	}
	e.reported[pos] = true
	e.errors = append(e.errors, source.Errorf(pos, kind, format, args...))
	e.givenUp = kind == source.Limit || len(e.errors) == maxErrors
}

func (e *expander) expand(node *Node, in *frame) *Node {
	e.depth++
	defer func() { e.depth-- }()
	if !e.withinLimits(node, in) {
		return in.place(node)
	}
	if name, arguments := useOf(node); name != nil {
		if result := e.expandName(node, name.Text, arguments, in); result != nil {
			return result
		}
	}
	if node.Kind == Number && strings.Contains(node.Text, ".") {
		e.report(in.at(node), source.Unsupported, "real numbers are not supported; an interval is written with two dots")
	}
	if bindsNames(node) {
		e.declare(node.Args[0].Args)
	}
	result := in.place(node)
	if len(node.Args) > 0 {
		result.Args = make([]*Node, len(node.Args))
	}
	for i, arg := range node.Args {
		result.Args[i] = e.expand(arg, in)
	}
	if bindsNames(node) {
		e.keepNames(node.Args[0], result.Args[0], in)
	}
	return result
}

func (e *expander) withinLimits(node *Node, in *frame) bool {
	if e.inside > 0 {
		*e.added++
	}
	switch {
	case e.givenUp:
	case e.depth > maxDepth:
		e.report(in.at(node), source.Limit, tooDeep, maxDepth)
	case *e.added > maxExpansion:
		use := in.at(node)
		for ; in.definition != nil; in = in.caller {
			use = in.use
		}
		e.report(use, source.Limit, "definitions expand to more than %d words and symbols", maxExpansion)
	}
	return !e.givenUp
}

// useOf takes apart a node that has the form of a use of a definition or of a parameter.
func useOf(node *Node) (name *Node, arguments []*Node) {
	switch {
	case node.Kind == Name || node.Kind == Before:
		return node, nil
	case node.Kind == Operator && node.Text == "f()" && node.Args[0].Kind == Name:
		return node.Args[0], node.Args[1:]
	case node.Kind == Substitution && node.Text == "<--" && len(node.Args[0].Args) == 0:
		return node.Args[1], node.Args[2].Args
	}
	return nil, nil
}

// expandName gives what a use stands for, or nil when it is to be copied part by part.
func (e *expander) expandName(use *Node, name string, arguments []*Node, in *frame) *Node {
	if argument := in.argument(name); argument != nil {
		return e.expandParameter(use, argument, in)
	}
	def := e.definitions[name]
	if def == nil || use.Kind == Operator && len(def.parameters) == 0 || use.Kind != Operator && use.Kind != Substitution && e.declared[name] {
		return nil
	}
	body := e.bodyFor(use, def, len(arguments), in)
	if body == nil {
		return in.place(use)
	}
	e.inside++
	defer func() { e.inside-- }()
	result := e.expand(body, &frame{file: def.pos.File, definition: def, use: in.at(use), arguments: arguments, caller: in, level: in.level + 1})
	result.Pos, result.End = in.at(use), use.End
	return e.keepBefore(use, result, in)
}

func (e *expander) expandParameter(use, argument *Node, in *frame) *Node {
	switch {
	case use.Kind == Name || use.Kind == Before:
		return e.keepBefore(use, e.expand(argument, in.caller), in)
	case use.Kind == Substitution && len(use.Args[2].Args) == 0:
		if name, arguments := useOf(argument); name != nil {
			call := *argument
			call.Kind, call.Text = Substitution, "<--"
			call.Args = []*Node{{Kind: List, Pos: call.Pos}, name, {Kind: List, Pos: call.Pos, Args: arguments}}
			return e.expand(&call, in.caller)
		}
	}
	return nil
}

// keepBefore carries the $0 of a use over to the name that it stands for.
func (e *expander) keepBefore(use, result *Node, in *frame) *Node {
	if use.Kind == Before {
		if result.Kind != Name {
			e.report(in.at(use), source.Syntax, "$0 must follow a variable, and %s stands for something else", use.Text)
		}
		result.Kind = Before
	}
	return result
}

// bodyFor gives the reading of a definition that its use calls for, or reports why there is none.
func (e *expander) bodyFor(use *Node, def *definition, arguments int, in *frame) *Node {
	body, wanted, given := def.body.formula, "a formula", aSubstitution
	if use.Kind == Substitution {
		body, wanted, given = def.body.substitution, given, wanted
	}
	switch cycle := cycleThrough(def, in); {
	case in.level == maxUses:
		e.report(in.at(use), source.Limit, "definitions use one another more than %d deep", maxUses)
	case def.external:
		e.report(in.at(use), source.Unsupported, "%s is one of ProB's external functions, which are not supported", def.name)
	case cycle != nil:
		e.report(in.at(use), source.Scope, usesItself, def.name, strings.Join(cycle, " -> "))
	case arguments != len(def.parameters):
		e.report(in.at(use), source.Type, "definition %s takes %s, not %d", def.name, source.Count(len(def.parameters), "argument"), arguments)
	case body == nil:
		e.report(in.at(use), source.Syntax, "definition %s is %s, but %s is needed here", def.name, given, wanted)
	default:
		return body
	}
	return nil
}

func cycleThrough(def *definition, in *frame) []string {
	outermost := in
	for outermost.definition != def {
		if outermost.definition == nil {
			return nil
		}
		outermost = outermost.caller
	}
	cycle := []string{def.name}
	for ; in != outermost.caller; in = in.caller {
		cycle = append(cycle, in.definition.name)
	}
	slices.Reverse(cycle)
	return cycle
}

func bindsNames(node *Node) bool {
	return node.Kind == Binder || node.Kind == Substitution && (node.Text == "ANY" || node.Text == "LET" || node.Text == "VAR")
}

func (e *expander) declare(names []*Node) {
	for _, name := range names {
		if def := e.definitions[name.Text]; def != nil && len(def.parameters) > 0 {
			e.declared[name.Text] = true
		}
	}
}

// keepNames checks that declared names are still names after expansion.
func (e *expander) keepNames(written, expanded *Node, in *frame) {
	for i, name := range expanded.Args {
		if name.Kind != Name {
			e.report(in.at(written.Args[i]), source.Syntax, "%s stands for a formula by a definition, so it cannot be declared as a name", written.Args[i].Text)
		}
	}
}
