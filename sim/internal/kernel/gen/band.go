package main

import (
	"math"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const roughnessFloor = 1e-30

func nearest() {
	function("nearestAVX2", "out, rows []int32, x, z []float64, left float64")
	out, rows, x, z, points := base("out"), base("rows"), base("x"), base("z"), length("x")
	px := add(scalar(build.Param("left")), laneNumbers())
	one := load(num(1))
	loop("rows", length("rows"), 1, func(k reg.Register) {
		whole, pz := build.XMM(), rowHeight(rows, k)
		best, winner, index := load(num(math.Inf(1))), load(num(0)), load(num(0))
		loop("points", points, 1, func(i reg.Register) {
			dx, dz := sub(px, broadcast(at(x, i))), sub(pz, broadcast(at(z, i)))
			d := plus(mul(dx, dx), dz, dz)
			build.VMAXPD(and(less(d, best), index), winner, winner) // the indices ascend
			build.VMINPD(d, best, best)
			build.VADDPD(one, index, index)
		})
		build.VCVTTPD2DQY(winner, whole)
		build.VMOVDQU(whole, operand.Mem{Base: out})
		build.ADDQ(operand.U8(lanes*4), out)
	})
	finish()
}

// rowHeight returns rows[k] in every lane.
func rowHeight(rows, k reg.Register) vec {
	whole, height := build.XMM(), build.YMM()
	build.VPBROADCASTD(operand.Mem{Base: rows, Index: k, Scale: 4}, whole)
	build.VCVTDQ2PD(whole, height)
	return height
}

func transport() {
	function("transportAVX2", "out, u, w, f []float64, rows []int32, stride, column int")
	out, u, w, f, rows := base("out"), base("u"), base("w"), base("f"), base("rows")
	stride := integer(build.Param("stride"))
	build.SHLQ(operand.U8(3), stride)
	build.LEAQ(at(f, integer(build.Param("column"))), f)
	loop("rows", length("rows"), 1, func(k reg.Register) {
		node := build.GP64()
		build.MOVLQSX(operand.Mem{Base: rows, Index: k, Scale: 4}, node)
		build.IMULQ(stride, node)
		build.ADDQ(f, node)
		across := upwind(operand.Mem{Base: u}, func(n int) vec { return operand.Mem{Base: node, Disp: n * word} })
		up := upwind(operand.Mem{Base: w}, func(n int) vec {
			offset := build.GP64()
			build.IMUL3Q(operand.I32(n), stride, offset)
			return operand.Mem{Base: node, Index: offset, Scale: 1}
		})
		build.VMOVUPD(add(across, up), operand.Mem{Base: out})
		for _, slice := range []reg.Register{out, u, w} {
			build.ADDQ(operand.U8(lanes*word), slice)
		}
	})
	finish()
}

// upwind takes the field n nodes along the axis from neighbour(n).
func upwind(speed vec, neighbour func(n int) vec) vec {
	speed = load(speed)
	var diffs [5]vec
	before := choose(speed, neighbour(3), neighbour(-3))
	for i := range diffs {
		now := choose(speed, neighbour(2-i), neighbour(i-2))
		diffs[i], before = sub(now, before), now
	}
	a, b, c, d, e := diffs[0], diffs[1], diffs[2], diffs[3], diffs[4]
	rough := func(bend, slope vec) vec {
		return plus(plus(num(roughnessFloor), slope, slope), bend, mul(bend, num(13.0/3)))
	}
	bend := func(p, q, r vec) vec { return minus(add(p, r), q, num(2)) }
	r0 := rough(bend(a, b, c), plus(minus(a, b, num(4)), c, num(3)))
	r1 := rough(bend(b, c, d), sub(b, d))
	r2 := rough(bend(c, d, e), plus(minus(e, d, num(4)), c, num(3)))
	spread := abs(sub(r0, r2))
	w0 := mul(mul(add(r0, spread), r1), r2)
	w1 := mul(mul(mul(add(r1, spread), r0), r2), num(6))
	w2 := mul(mul(mul(add(r2, spread), r0), r1), num(3))
	blend := func(p vec, cp float64, q vec, cq float64, r vec, cr float64) vec {
		return plus(plus(mul(p, num(cp/6)), q, num(cq/6)), r, num(cr/6))
	}
	sum := mul(w0, blend(a, 2, b, -7, c, 11))
	sum = plus(sum, w1, blend(b, -1, c, 5, d, 2))
	sum = plus(sum, w2, blend(c, 2, d, 5, e, -1))
	return div(mul(abs(speed), sum), add(add(w0, w1), w2))
}
