package main

import (
	"fmt"
	"math"
	"slices"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	lanes = 4
	word  = 8 // bytes in a lane
)

// A vec is four float64 values, in a register or in memory.
type vec = operand.Op

var constants = map[[lanes]uint64]operand.Mem{}

// table returns a constant with these bits in its lanes.
func table(v [lanes]uint64) vec {
	if _, ok := constants[v]; !ok {
		constants[v] = build.GLOBL(fmt.Sprintf("constant%d", len(constants)), attr.RODATA|attr.NOPTR)
		for i, b := range v {
			build.DATA(i*word, operand.U64(b))
		}
	}
	return constants[v]
}

func bits(b uint64) vec { return table([lanes]uint64{b, b, b, b}) }
func num(v float64) vec { return bits(math.Float64bits(v)) }
func signBit() vec      { return bits(1 << 63) }

// laneNumbers returns 0, 1, 2 and 3.
func laneNumbers() vec {
	return table([lanes]uint64{0, math.Float64bits(1), math.Float64bits(2), math.Float64bits(3)})
}

// load returns a copy of v in a register of its own.
func load(v vec) reg.VecVirtual {
	r := build.YMM()
	build.VMOVUPD(v, r)
	return r
}

func inRegister(v vec) vec {
	if operand.IsYMM(v) {
		return v
	}
	return load(v)
}

// apply emits an instruction with two inputs.
func apply(instruction func(...operand.Op), a, b vec) vec {
	r := build.YMM()
	instruction(b, inRegister(a), r)
	return r
}

func add(a, b vec) vec     { return apply(build.VADDPD, a, b) }
func sub(a, b vec) vec     { return apply(build.VSUBPD, a, b) }
func mul(a, b vec) vec     { return apply(build.VMULPD, a, b) }
func div(a, b vec) vec     { return apply(build.VDIVPD, a, b) }
func and(a, b vec) vec     { return apply(build.VANDPD, a, b) }
func or(a, b vec) vec      { return apply(build.VORPD, a, b) }
func lesser(a, b vec) vec  { return apply(build.VMINPD, a, b) }
func greater(a, b vec) vec { return apply(build.VMAXPD, a, b) }
func abs(a vec) vec        { return and(a, bits(1<<63-1)) }

// plus returns c + a·b.
func plus(c, a, b vec) vec {
	r := load(c)
	build.VFMADD231PD(b, inRegister(a), r)
	return r
}

// minus returns c − a·b.
func minus(c, a, b vec) vec {
	r := load(c)
	build.VFNMADD231PD(b, inRegister(a), r)
	return r
}

// less returns a mask of the lanes where a < b.
func less(a, b vec) vec {
	const lessThan = 1
	r := build.YMM()
	build.VCMPPD(operand.U8(lessThan), b, inRegister(a), r)
	return r
}

// choose returns yes in the lanes where mask has its sign bit set, and no in the others.
func choose(mask, yes, no vec) vec {
	r := build.YMM()
	build.VBLENDVPD(inRegister(mask), yes, inRegister(no), r)
	return r
}

// polynomial returns Σ c[i] xⁱ, as two interleaved chains, which halves the latency.
func polynomial(x vec, c []float64) vec {
	square := mul(x, x)
	var chains [2]reg.VecVirtual
	for i, coefficient := range slices.Backward(c) {
		if chains[i%2] == nil {
			chains[i%2] = load(num(coefficient))
		} else {
			build.VFMADD213PD(num(coefficient), square, chains[i%2])
		}
	}
	return plus(chains[0], chains[1], x)
}

// A cplx is four complex numbers.
type cplx struct{ re, im vec }

func (a cplx) add(b cplx) cplx      { return cplx{add(a.re, b.re), add(a.im, b.im)} }
func (a cplx) sub(b cplx) cplx      { return cplx{sub(a.re, b.re), sub(a.im, b.im)} }
func (a cplx) mul(b cplx) cplx      { return cplx{minus(mul(a.re, b.re), a.im, b.im), a.imagTimes(b)} }
func (a cplx) imagTimes(b cplx) vec { return plus(mul(a.re, b.im), a.im, b.re) }

// function starts a function with these parameters.
func function(name, parameters string) {
	build.TEXT(name, 0, "func("+parameters+")")
	build.Pragma("noescape")
}

func finish() {
	build.VZEROUPPER()
	build.RET()
}

func integer(c gotypes.Component) reg.Register { return build.Load(c, build.GP64()) }
func base(slice string) reg.Register           { return integer(build.Param(slice).Base()) }
func length(slice string) reg.Register         { return integer(build.Param(slice).Len()) }

func broadcast(from operand.Op) vec {
	r := build.YMM()
	build.VBROADCASTSD(from, r)
	return r
}

// scalar returns a float64 parameter in every lane.
func scalar(c gotypes.Component) vec {
	basic, err := c.Resolve()
	if err != nil {
		panic(err)
	}
	return broadcast(basic.Addr)
}

// spill moves v to the stack, to spare a register.
func spill(v vec) vec {
	slot := build.AllocLocal(lanes * word)
	build.VMOVUPD(v, slot)
	return slot
}

func at(slice, index reg.Register) operand.Mem {
	return operand.Mem{Base: slice, Index: index, Scale: word}
}

// loop emits for i := 0; i < n; i += step { body(i) }.
func loop(name string, n operand.Op, step uint8, body func(i reg.Register)) {
	i := build.GP64()
	build.XORQ(i, i)
	build.JMP(operand.LabelRef(name + "Test"))
	build.Label(name)
	body(i)
	build.ADDQ(operand.U8(step), i)
	build.Label(name + "Test")
	build.CMPQ(i, n)
	build.JLT(operand.LabelRef(name))
}
