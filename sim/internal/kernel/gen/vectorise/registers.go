package main

import (
	"bytes"
	"fmt"
	"math"
	"slices"
)

const vectorBytes = 32

// general are the registers that hold addresses.
var general = []string{"SI", "R8", "R9", "R10", "R11", "R12", "R13", "R14", "R15"}

// An emitter writes one stencil's instructions, and keeps track of the registers.
type emitter struct {
	*stencil
	text      bytes.Buffer
	constants *[]uint32
	scalars   []*node

	order []*node
	now   int
	uses  map[*node][]int // the places in order at which each value is read

	held   [16]*node
	pinned uint // the vector registers that the present instruction needs
	slots  map[*node]string
	frame  int

	addresses []address // the most recently used last
}

// An address is a field's base or a row's index, in a general register.
type address struct{ what, register string }

// inMemory reports whether the value can be read where it lies.
func (n *node) inMemory() bool {
	return n.kind == constant || n.kind == scalar || n.kind == load && n.at.scale == 1
}

func (e *emitter) newSlot() string {
	e.frame += vectorBytes
	return fmt.Sprintf("%d(SP)", e.frame-vectorBytes)
}

func (e *emitter) register(n *node) int { return slices.Index(e.held[:], n) }

func (e *emitter) nextUse(n *node, from int) int {
	if i := slices.IndexFunc(e.uses[n], func(use int) bool { return use >= from }); n != nil && i >= 0 {
		return e.uses[n][i]
	}
	return math.MaxInt
}

// allocate frees the register whose value is needed last, or never.
func (e *emitter) allocate() int {
	best, furthest := -1, -1
	for r, n := range e.held {
		use := e.nextUse(n, e.now)
		if n != nil && n.inMemory() && use != math.MaxInt {
			use += len(e.order) // it needs no store
		}
		if e.pinned&(1<<r) == 0 && use > furthest {
			best, furthest = r, use
		}
	}
	if n := e.held[best]; furthest != math.MaxInt && !n.inMemory() && e.slots[n] == "" {
		e.slots[n] = e.newSlot()
		e.emit("VMOVUPS Y%d, %s", best, e.slots[n])
	}
	e.held[best] = nil
	e.pinned |= 1 << best
	return best
}

// result returns a register for n, whose inputs have been fetched.
func (e *emitter) result(n *node) int {
	for r, old := range e.held {
		if e.nextUse(old, e.now+1) == math.MaxInt {
			e.held[r] = n
			return r
		}
	}
	r := e.allocate()
	e.held[r] = n
	return r
}

func (e *emitter) inRegister(n *node) int {
	r := e.register(n)
	if r < 0 {
		r = e.allocate()
		e.emit("VMOVUPS %s, Y%d", e.operand(n), r)
		e.held[r] = n
	}
	e.pinned |= 1 << r
	return r
}

// operand returns where n is: in a register, or else in memory.
func (e *emitter) operand(n *node) string {
	if r := e.register(n); r >= 0 {
		e.pinned |= 1 << r
		return fmt.Sprintf("Y%d", r)
	}
	switch {
	case e.slots[n] != "":
		return e.slots[n]
	case n.kind == constant:
		bits := math.Float32bits(float32(n.number))
		if !slices.Contains(*e.constants, bits) {
			*e.constants = append(*e.constants, bits)
		}
		return fmt.Sprintf("numbers<>+%d(SB)", vectorBytes*slices.Index(*e.constants, bits))
	}
	return e.address(n.name, n.at, 4)
}

// address returns the operand for a point of a field whose elements have that size.
func (e *emitter) address(field string, at index, size int) string {
	row := "DI"
	if at.rows != 0 || at.scale != 1 {
		row = e.general(fmt.Sprintf("IMUL3Q $%d, DX, REG\nLEAQ (REG)(DI*%d), REG", at.rows, at.scale))
	}
	return fmt.Sprintf("%d(%s)(%s*%d)", at.column*size, e.general("MOVQ ("+field+")(AX), REG"), row, size)
}

// general returns a register that holds what these instructions leave in REG.
func (e *emitter) general(instructions string) string {
	i := slices.IndexFunc(e.addresses, func(a address) bool { return a.what == instructions })
	if i < 0 {
		if len(e.addresses) < len(general) {
			e.addresses = slices.Insert(e.addresses, 0, address{register: general[len(e.addresses)]})
		}
		i, e.addresses[0].what = 0, instructions
		e.emit("%s", bytes.ReplaceAll([]byte(instructions), []byte("REG"), []byte(e.addresses[0].register)))
	}
	used := e.addresses[i]
	e.addresses = append(slices.Delete(e.addresses, i, i+1), used)
	return used.register
}
