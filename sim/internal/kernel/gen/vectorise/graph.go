package main

import (
	"go/token"
	"strings"
)

// An index is scale·i + column + rows·s.
type index struct{ scale, column, rows int }

func (a index) plus(b index, times int) index {
	return index{a.scale + times*b.scale, a.column + times*b.column, a.rows + times*b.rows}
}

// The kinds of node that are no instruction. Any other kind is a mnemonic.
const (
	constant = "constant" // number
	scalar   = "scalar"   // name
	load     = "load"     // name and at
	field    = "field"    // name
	integer  = "integer"  // at
	receiver = "receiver" // the stencil itself, or with a name, a struct inside it
)

// A node is a value in a stencil. Equal nodes are one node.
type node struct {
	kind   string
	args   [3]*node // the first source first
	name   string
	number float64
	at     index
}

// A stencil is the graph of what one point computes.
type stencil struct {
	name    string
	nodes   map[node]*node
	stores  []store
	results []result
}

type store struct {
	field string
	at    index
	value *node
}

type result struct {
	name  string
	value *node
}

func (r result) maximised() bool { return strings.HasPrefix(r.name, "most") }

func (s *stencil) node(n node) *node {
	if s.nodes[n] == nil {
		s.nodes[n] = &n
	}
	return s.nodes[n]
}

func (s *stencil) apply(kind string, args ...*node) *node {
	n := node{kind: kind}
	copy(n.args[:], args)
	return s.node(n)
}

func (s *stencil) number(v float64) *node { return s.node(node{kind: constant, number: v}) }

// choose returns yes where the mask is set, and no elsewhere.
func (s *stencil) choose(mask, yes, no *node) *node {
	switch {
	case yes == no:
		return yes
	case no == s.number(0):
		return s.apply("VANDPS", mask, yes)
	case yes == s.number(0):
		return s.apply("VANDNPS", mask, no)
	}
	return s.apply("VBLENDVPS", no, yes, mask)
}

var mnemonics = map[token.Token]string{
	token.ADD: "VADDPS", token.SUB: "VSUBPS", token.MUL: "VMULPS", token.QUO: "VDIVPS",
	token.LAND: "VANDPS", token.LOR: "VORPS",
	token.EQL: "VCMPPS $0,", token.LSS: "VCMPPS $17,", token.LEQ: "VCMPPS $18,",
	token.NEQ: "VCMPPS $4,", token.GEQ: "VCMPPS $29,", token.GTR: "VCMPPS $30,",
}

// binary applies an operator, working out constants and indices at once.
func (s *stencil) binary(op token.Token, a, b *node) *node {
	switch {
	case a.kind == constant && b.kind == constant:
		return s.number(map[token.Token]float64{
			token.ADD: a.number + b.number, token.SUB: a.number - b.number,
			token.MUL: a.number * b.number, token.QUO: a.number / b.number,
		}[op])
	case a.kind == integer || b.kind == integer:
		at := a.index().plus(b.index(), 1)
		switch {
		case op == token.SUB:
			at = a.index().plus(b.index(), -1)
		case op == token.MUL && a.kind == constant:
			at = index{}.plus(b.at, int(a.number))
		case op == token.MUL:
			at = index{}.plus(a.at, int(b.number))
		}
		return s.node(node{kind: integer, at: at})
	case op == token.NEQ && a.isMask():
		return s.apply("VXORPS", a, b)
	}
	return s.apply(mnemonics[op], a, b)
}

func (n *node) index() index {
	if n.kind == constant {
		return index{column: int(n.number)}
	}
	return n.at
}

func (n *node) isMask() bool { return strings.HasPrefix(n.kind, "VCMPPS") }
