package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// update keeps a tile of four rows by two vectors in registers.
func update() {
	function("updateAVX2", "rows, from, weights []float64, stride, width int")
	rows, from, weights, count := base("rows"), base("from"), base("weights"), length("weights")
	stride := integer(build.Param("stride"))
	build.SHLQ(operand.U8(3), stride)
	loop("columns", integer(build.Param("width")), 2*lanes, func(c reg.Register) {
		var tile [lanes][2]reg.VecVirtual
		eachVector := func(do func(r, half int, place operand.Mem)) {
			row := build.GP64()
			build.LEAQ(at(rows, c), row)
			for r := range tile {
				do(r, 0, operand.Mem{Base: row})
				do(r, 1, operand.Mem{Base: row, Disp: lanes * word})
				build.ADDQ(stride, row)
			}
		}
		eachVector(func(r, half int, place operand.Mem) { tile[r][half] = load(place) })
		source := build.GP64()
		build.LEAQ(at(from, c), source)
		loop("sources", count, lanes, func(p reg.Register) {
			left, right := load(operand.Mem{Base: source}), load(operand.Mem{Base: source, Disp: lanes * word})
			for r := range tile {
				weight := broadcast(at(weights, p).Offset(r * word))
				build.VFNMADD231PD(left, weight, tile[r][0])
				build.VFNMADD231PD(right, weight, tile[r][1])
			}
			build.ADDQ(stride, source)
		})
		eachVector(func(r, half int, place operand.Mem) { build.VMOVUPD(tile[r][half], place) })
	})
	finish()
}
