package typing

import (
	"strings"

	"github.com/forgram/forgram/engine/internal/core"
)

type nodeKind uint8

const (
	unknownNode nodeKind = iota // not found yet; what is still unknown at the end of a predicate is polymorphic
	rigidNode                   // a type variable of a declaration
	leafNode
	tupleNode
	setNode
)

// A node is a type during inference.
type node struct {
	kind  nodeKind
	leaf  *core.Type
	name  string
	parts []*node
	link  *node
}

// AtomType is the type of the atoms that no enumeration declares.
var AtomType = core.BasicType("atom")

var intNode = leaf(core.IntType)

func unknown() *node               { return &node{} }
func leaf(t *core.Type) *node      { return &node{kind: leafNode, leaf: t} }
func setOf(member *node) *node     { return &node{kind: setNode, parts: []*node{member}} }
func tupleOf(parts ...*node) *node { return &node{kind: tupleNode, parts: parts} }

func (n *node) root() *node {
	for n.link != nil {
		n = n.link
	}
	return n
}

// maxTypeSize stops types that double with every clause before they take all memory.
const maxTypeSize = 10000

// absorbs reports whether the unknown v may stand for n: n is not too large, and does not contain v.
func (v *node) absorbs(n *node, budget *int) bool {
	n = n.root()
	*budget--
	if n == v || *budget < 0 {
		return false
	}
	for _, part := range n.parts {
		if !v.absorbs(part, budget) {
			return false
		}
	}
	return true
}

func unify(a, b *node) bool {
	a, b = a.root(), b.root()
	if a == b {
		return true
	}
	if b.kind == unknownNode {
		a, b = b, a
	}
	if a.kind == unknownNode {
		budget := maxTypeSize
		if !a.absorbs(b, &budget) {
			return false
		}
		a.link = b
		return true
	}
	if a.kind != b.kind || a.kind == rigidNode || len(a.parts) != len(b.parts) {
		return false
	}
	if a.kind == leafNode {
		return a.leaf.Equal(b.leaf)
	}
	for i, part := range a.parts {
		if !unify(part, b.parts[i]) {
			return false
		}
	}
	return true
}

// instantiate copies n with new unknowns in place of its variables.
func (n *node) instantiate(fresh map[*node]*node) *node {
	n = n.root()
	switch n.kind {
	case leafNode:
		return n
	case unknownNode, rigidNode:
		if fresh[n] == nil {
			fresh[n] = unknown()
		}
		return fresh[n]
	}
	parts := make([]*node, len(n.parts))
	for i, part := range n.parts {
		parts[i] = part.instantiate(fresh)
	}
	return &node{kind: n.kind, parts: parts}
}

func nodeOf(t *core.Type) *node {
	switch t.Kind {
	case core.SetKind:
		return setOf(nodeOf(t.Member()))
	case core.TupleKind:
		parts := make([]*node, len(t.Parts))
		for i, part := range t.Parts {
			parts[i] = nodeOf(part)
		}
		return tupleOf(parts...)
	}
	return leaf(t)
}

func (n *node) String() string {
	n = n.root()
	switch n.kind {
	case unknownNode:
		return "_"
	case rigidNode:
		return n.name
	case leafNode:
		return n.leaf.String()
	case setNode:
		if member := n.parts[0].root(); member.kind == tupleNode && len(member.parts) == 2 {
			return "rel(" + member.parts[0].String() + "," + member.parts[1].String() + ")"
		}
		return "set(" + n.parts[0].String() + ")"
	}
	names := make([]string, len(n.parts))
	for i, part := range n.parts {
		names[i] = part.String()
	}
	return "[" + strings.Join(names, ",") + "]"
}
