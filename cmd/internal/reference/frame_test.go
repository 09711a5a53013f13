package reference

import (
	"fmt"
	"slices"

	"github.com/forgram/forgram/bparse"
)

// A store gives symbols their values, the latest first. It is never changed, only extended.
type store struct {
	symbol *symbol
	value  value
	older  *store
}

func (s *store) with(symbol *symbol, v value) *store { return &store{symbol, v, s} }

// get gives nil for a symbol that has no value.
func (s *store) get(symbol *symbol) value {
	for ; s != nil; s = s.older {
		if s.symbol == symbol {
			return s.value
		}
	}
	return symbol.fixed
}

// unseen makes a test that holds of a store unless an earlier one agreed with it on all the symbols.
func unseen(symbols []*symbol) func(*store) bool {
	seen := map[string]bool{}
	return func(s *store) bool {
		var key []byte
		for _, symbol := range symbols {
			key = appendValue(key, s.get(symbol))
		}
		isNew := !seen[string(key)]
		seen[string(key)] = true
		return isNew
	}
}

// A local is a bound name, an input or an output, before those that it may hide.
type local struct {
	name   string
	symbol *symbol
	outer  *local
}

// A frame is all that a formula or a substitution depends on.
type frame struct {
	project *project
	in      *instance
	locals  *local
	store   *store
}

func (p *project) frame(in *instance, s *store) frame { return frame{project: p, in: in, store: s} }

func (f frame) at(s *store) frame {
	f.store = s
	return f
}

func (f frame) resolve(name string) *symbol {
	for l := f.locals; l != nil; l = l.outer {
		if l.name == name {
			return l.symbol
		}
	}
	if f.in.names[name] == nil {
		panic(name + " is not declared")
	}
	return f.in.names[name]
}

// distinct drops each store that the frame cannot tell from an earlier one, lest choices in sequence multiply.
func (f frame) distinct(stores []*store) []*store {
	if len(stores) < 2 {
		return stores
	}
	symbols := slices.Clone(f.project.state)
	for l := f.locals; l != nil; l = l.outer {
		symbols = append(symbols, l.symbol)
	}
	return filter(stores, unseen(symbols))
}

// bind declares new symbols, which have no values yet.
func (f frame) bind(names []*bparse.Node) (frame, []*symbol) {
	var symbols []*symbol
	for _, name := range names {
		s := &symbol{name: name.Text}
		f.locals, symbols = &local{name.Text, s, f.locals}, append(symbols, s)
	}
	return f, symbols
}

// undefined is the panic of an expression that has no value.
type undefined struct{}

func need(condition bool) {
	if !condition {
		panic(undefined{})
	}
}

// defined reports whether an evaluation meets no undefined expression.
func defined(evaluate func()) (ok bool) {
	defer func() {
		r := recover()
		if r != nil && r != (undefined{}) {
			panic(r)
		}
	}()
	evaluate()
	return true
}

// outside is the panic for B that the interpreter does not know.
func outside(n *bparse.Node) string {
	return fmt.Sprintf("%s: the reference interpreter has no meaning for %s", n.Pos, n.Text)
}
