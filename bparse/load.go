package bparse

import (
	"cmp"
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse/source"
)

// Parse reads the machine in file, and the machines and definition files that it names. These are looked for
// beside the file that names them, and then in the folders of searchPath. The error is of type source.Errors.
func Parse(file *source.File, searchPath ...string) (*Machine, error) {
	l := &loader{searchPath: searchPath, machines: map[string]*Machine{}, definitionFiles: map[string]definitions{}}
	machine := l.machine(file)
	if len(l.errors) > 0 {
		return nil, l.errors
	}
	return machine, nil
}

type definitions = map[string]*definition

// A loader reads each file once, by whatever path it is reached, so its maps go by identity. A file that failed has a nil entry.
type loader struct {
	searchPath      []string
	machines        map[string]*Machine
	definitionFiles map[string]definitions
	open            []*source.File // the chain of files being read
	added           int
	errors          source.Errors
	givenUp         bool
}

func (l *loader) report(pos source.Pos, kind source.Kind, format string, args ...any) {
	l.add(source.Errorf(pos, kind, format, args...))
}

func (l *loader) add(list ...*source.Error) {
	for _, err := range list {
		if !l.givenUp {
			l.errors = append(l.errors, err)
			l.givenUp = err.Kind == source.Limit || len(l.errors) == maxErrors
		}
	}
}

func (l *loader) failed(err error) bool {
	list, _ := errors.AsType[source.Errors](err)
	l.add(list...)
	return err != nil
}

func (l *loader) machine(file *source.File) *Machine {
	syntax, err := parseWith(file, parseMachine)
	if l.failed(err) {
		return nil
	}
	l.open = append(l.open, file)
	defer func() { l.open = l.open[:len(l.open)-1] }()

	machine := &Machine{}
	for _, clause := range syntax.Clauses {
		if clause.Definitions != nil {
			machine.definitions = l.collect(file, clause.Definitions)
		}
	}
	b := builder{expander: newExpander(machine.definitions, &l.added), text: &frame{file: file}, machine: machine}
	b.build(syntax)
	if len(b.errors) == 0 {
		b.reportUnusedCycles()
	}
	l.add(b.errors...)
	for _, reference := range machine.References {
		reference.Machine = load(l, l.machines, reference.fileName(), reference.Name.Pos, l.machine)
	}
	return machine
}

// collect gathers the definitions of a clause. Those written in it win over those of the files that it names.
func (l *loader) collect(file *source.File, items []*definitionSyntax) definitions {
	own, all := definitions{}, definitions{}
	for _, item := range items {
		if item.Name.node == nil {
			l.merge(all, source.Pos{File: file, Offset: item.File.Pos.Offset}, unquote(item.File.Value))
			continue
		}
		def := &definition{name: item.Name.node.Text, pos: source.Pos{File: file, Offset: item.Name.node.Pos.Offset}, body: item.Body}
		if len(item.Parameters) > maxParameters {
			l.report(def.pos, source.Limit, "definition %s has more than %d parameters", def.name, maxParameters)
			continue
		}
		for _, parameter := range item.Parameters {
			if slices.Contains(def.parameters, parameter.node.Text) {
				l.report(def.pos, source.Scope, "definition %s has two parameters called %s", def.name, parameter.node.Text)
			}
			def.parameters = append(def.parameters, parameter.node.Text)
		}
		if earlier := own[def.name]; earlier != nil {
			l.report(def.pos, source.Scope, "%s is already defined on line %d", def.name, earlier.pos.Line())
		}
		own[def.name] = def
	}
	maps.Copy(all, own)
	for name := range own {
		for _, mark := range []string{"EXTERNAL_FUNCTION_", "EXTERNAL_PREDICATE_", "EXTERNAL_SUBSTITUTION_"} {
			if marked, found := strings.CutPrefix(name, mark); found && all[marked] != nil {
				all[marked].external = true
			}
		}
	}
	return all
}

func (l *loader) merge(into definitions, pos source.Pos, fileName string) {
	imported := load(l, l.definitionFiles, filepath.FromSlash(fileName), pos, l.definitionFile)
	for _, name := range slices.Sorted(maps.Keys(imported)) {
		def := imported[name]
		if earlier := into[name]; earlier != nil && earlier != def {
			l.report(pos, source.Scope, "%s is defined both at %s and at %s", name, earlier.pos, def.pos)
		}
		into[name] = def
	}
}

func (l *loader) definitionFile(file *source.File) definitions {
	clause, err := parseWith(file, parseDefinitionFile)
	if l.failed(err) {
		return nil
	}
	l.open = append(l.open, file)
	defer func() { l.open = l.open[:len(l.open)-1] }()
	return l.collect(file, clause.Definitions)
}

// load finds and parses the file that is named at pos, unless the cache has it.
func load[T any](l *loader, cache map[string]T, name string, pos source.Pos, parse func(*source.File) T) (result T) {
	if l.givenUp {
		return result
	}
	folders := append([]string{filepath.Dir(pos.File.Name)}, l.searchPath...)
	found := find(pos.File.Files, name, folders)
	if len(found) > 1 {
		l.report(pos, source.Scope, "both %s and %s answer to the name %s: write it as one of them is written", found[0], found[1], name)
		return result
	}
	path := cmp.Or(found...)
	key := identity(pos.File.Files, path)
	known, isKnown := cache[key]
	if isKnown {
		return known
	}
	cycle := slices.IndexFunc(l.open, func(file *source.File) bool { return identity(pos.File.Files, file.Name) == key })
	switch {
	case path == "" && isProBLibrary(name):
		// Many machines need these only for pictures. One that calls a function is told that it is not declared.
	case path == "" && strings.EqualFold(name, "mch.mch"):
		l.report(pos, source.Syntax, "a machine is named without its .mch")
	case path == "":
		l.report(pos, source.IO, "cannot find %s in %s", name, describeFolders(folders))
	case cycle >= 0:
		l.report(pos, source.Scope, "these files name each other in a cycle: %s", describeCycle(l.open[cycle:]))
	case len(l.open) >= maxInclusions:
		l.report(pos, source.Limit, "files name one another more than %d deep", maxInclusions)
	case len(l.machines)+len(l.definitionFiles) >= maxFiles:
		l.report(pos, source.Limit, "the machine needs more than %d files", maxFiles)
	default:
		if file, err := source.ReadFrom(pos.File.Files, path); !l.failed(err) {
			result = parse(file)
		}
		cache[key] = result
	}
	return result
}

// identity is the same for all paths to one file.
func identity(files source.Files, path string) string {
	name, _, _ := files.Canonical(path) // a text that is in no file has only its path
	return cmp.Or(name, filepath.Clean(path))
}

func describeCycle(files []*source.File) string {
	var text strings.Builder
	for _, file := range files {
		text.WriteString(filepath.Base(file.Name) + " -> ")
	}
	return text.String() + filepath.Base(files[0].Name)
}
