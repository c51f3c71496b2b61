package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The places of a sample's numbers.
const sampleX, sampleZ, sampleReach, sampleValues, sampleSize = 0, 3, 6, 8, 20

func extend() {
	function("extendAVX2", "out0, out1, out2, out3 []float64, nearest, rows []int32, samples *float64, left float64")
	nearest, rows, samples := base("nearest"), base("rows"), integer(build.Param("samples"))
	px := add(scalar(build.Param("left")), laneNumbers())
	loop("rows", length("rows"), 1, func(k reg.Register) {
		node := build.GP64()
		build.IMUL3Q(operand.I32(lanes), k, node)
		number := transposed(samples, operand.Mem{Base: nearest, Index: node, Scale: 4})
		rx, rz := sub(px, number(sampleX)), sub(rowHeight(rows, k), number(sampleZ))
		tx, tz := number(sampleX+1), number(sampleZ+1)
		speed := plus(mul(tx, tx), tz, tz)
		stiffness := greater(minus(speed, plus(mul(rx, number(sampleX+2)), rz, number(sampleZ+2)), num(2)), mul(speed, num(0.25)))
		reach := number(sampleReach)
		t := greater(lesser(div(plus(mul(rx, tx), rz, tz), stiffness), reach), or(reach, signBit()))
		for f, out := range [4]string{"out0", "out1", "out2", "out3"} {
			c := sampleValues + 3*f
			build.VMOVUPD(plus(number(c), t, plus(number(c+1), t, number(c+2))), at(base(out), node))
		}
	})
	finish()
}

// transposed returns a function that gives one number of each of four samples, whose indices are
// in memory. Loading them in pairs is quicker than a gather.
func transposed(samples reg.Register, indices operand.Mem) func(place int) vec {
	var starts [lanes]reg.Register
	for i := range starts {
		starts[i] = build.GP64()
		build.MOVLQSX(indices.Offset(4*i), starts[i])
		build.IMUL3Q(operand.I32(sampleSize*word), starts[i], starts[i])
		build.ADDQ(samples, starts[i])
	}
	loaded := map[int]vec{}
	return func(place int) vec {
		if first := place &^ 1; loaded[place] == nil {
			var pairs [2]reg.VecVirtual
			for i := range pairs {
				pairs[i] = build.YMM()
				build.VBROADCASTF128(operand.Mem{Base: starts[i], Disp: first * word}, pairs[i])
				build.VINSERTF128(operand.U8(1), operand.Mem{Base: starts[i+2], Disp: first * word}, pairs[i], pairs[i])
			}
			loaded[first], loaded[first+1] = apply(build.VUNPCKLPD, pairs[0], pairs[1]), apply(build.VUNPCKHPD, pairs[0], pairs[1])
		}
		return loaded[place]
	}
}
