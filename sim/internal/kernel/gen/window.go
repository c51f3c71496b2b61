package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	windowRows, windowColumns = 7, 2 * lanes
	windowReach               = 3.5
	dryFrom, dryTo            = 1, 1.75
	plainSums, valueSums      = 5, 3
)

// weigh goes up the left half of the window and then the right, with its sums in registers.
func weigh() {
	function("weighAVX2", "sums *float64, known, values []float32, stride int, x0, z0, tx, tz float64")
	sums, known, values, stride := integer(build.Param("sums")), base("known"), base("values"), integer(build.Param("stride"))
	tx, tz := spill(scalar(build.Param("tx"))), spill(scalar(build.Param("tz")))
	for half := range 2 {
		var totals [plainSums + valueSums]reg.VecVirtual
		for i := range totals {
			totals[i] = load(num(0))
		}
		x, z := add(add(scalar(build.Param("x0")), laneNumbers()), num(float64(half*lanes))), scalar(build.Param("z0"))
		xAlong, xOut := spill(mul(x, tx)), spill(mul(x, tz))
		point := build.GP64()
		build.MOVQ(operand.U32(half*lanes), point)
		widened := func(field reg.Register) vec {
			r := build.YMM()
			build.VCVTPS2PD(operand.Mem{Base: field, Index: point, Scale: 4}, r)
			return r
		}
		loop(fmt.Sprint("half", half), operand.U8(windowRows), 1, func(reg.Register) {
			along, out := plus(xAlong, z, tz), sub(mul(z, tx), xOut)
			near := greater(minus(num(1), plus(mul(out, out), along, add(along, along)), num(1/(windowReach*windowReach))), num(0))
			fade := greater(lesser(mul(sub(num(dryTo), out), num(1/(dryTo-dryFrom))), num(1)), num(0))
			w, value := mul(mul(mul(near, near), near), mul(fade, greater(widened(known), num(0)))), widened(values)
			for power := range plainSums {
				if power > 0 {
					w = mul(w, z)
				}
				build.VADDPD(w, totals[power], totals[power])
				if power < valueSums {
					build.VFMADD231PD(w, value, totals[plainSums+power])
				}
			}
			build.VADDPD(num(1), z, z)
			build.ADDQ(stride, point)
		})
		for i, total := range totals {
			build.VMOVUPD(total, operand.Mem{Base: sums, Disp: (i*windowColumns + half*lanes) * word})
		}
	}
	finish()
}
