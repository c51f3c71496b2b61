package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func dense() {
	deductRow("deductRowAVX2", 2)
	deductRow("deductLongRowAVX2", 8)
	deductProduct()
	sweep()
}

// inBytes returns a count of values as one of bytes.
func inBytes(count reg.Register) reg.Register {
	r := build.GP64()
	build.MOVQ(count, r)
	build.SHLQ(operand.U8(3), r)
	return r
}

func address(of operand.Mem) reg.Register {
	r := build.GP64()
	build.LEAQ(of, r)
	return r
}

// halves returns the two vectors of a tile's row.
func halves(m operand.Mem) [2]operand.Mem { return [2]operand.Mem{m, m.Offset(lanes * word)} }

// deductRow takes that many vectors of the row at a time.
func deductRow(name string, vectors int) {
	function(name, "out, from, a, b []float64")
	out, from, a, b, width, inner := base("out"), base("from"), base("a"), base("b"), length("out"), length("a")
	stride := inBytes(width)
	loop("rowColumns", width, uint8(vectors*lanes), func(c reg.Register) {
		sums, source := make([]reg.VecVirtual, vectors), address(at(b, c))
		for v := range sums {
			sums[v] = load(at(from, c).Offset(v * lanes * word))
		}
		loop("rowSources", inner, 1, func(k reg.Register) {
			weight := broadcast(at(a, k))
			for v, sum := range sums {
				build.VFNMADD231PD(operand.Mem{Base: source, Disp: v * lanes * word}, weight, sum)
			}
			build.ADDQ(stride, source)
		})
		for v, sum := range sums {
			build.VMOVUPD(sum, at(out, c).Offset(v*lanes*word))
		}
	})
	finish()
}

// deductProduct keeps a tile of four rows by two vectors in registers.
func deductProduct() {
	function("deductProductAVX2", "out, a, b []float64, n, across, along int")
	out, a, b, n := base("out"), base("a"), base("b"), integer(build.Param("n"))
	stride, across, along := inBytes(n), inBytes(integer(build.Param("across"))), inBytes(integer(build.Param("along")))
	thrice := address(operand.Mem{Base: across, Index: across, Scale: 2})
	loop("productRows", n, lanes, func(reg.Register) {
		loop("productColumns", n, 2*lanes, func(c reg.Register) {
			var tile [lanes][2]reg.VecVirtual
			for r := range tile {
				tile[r] = [2]reg.VecVirtual{load(num(0)), load(num(0))}
			}
			weights, source := address(operand.Mem{Base: a}), address(at(b, c))
			loop("productSources", n, 1, func(reg.Register) {
				row := halves(operand.Mem{Base: source})
				left, right := load(row[0]), load(row[1])
				for r, place := range [lanes]operand.Mem{
					{Base: weights}, {Base: weights, Index: across, Scale: 1},
					{Base: weights, Index: across, Scale: 2}, {Base: weights, Index: thrice, Scale: 1},
				} {
					weight := broadcast(place)
					build.VFNMADD231PD(left, weight, tile[r][0])
					build.VFNMADD231PD(right, weight, tile[r][1])
				}
				build.ADDQ(stride, source)
				build.ADDQ(along, weights)
			})
			row := address(at(out, c))
			for r := range tile {
				for half, place := range halves(operand.Mem{Base: row}) {
					build.VMOVUPD(tile[r][half], place)
				}
				build.ADDQ(stride, row)
			}
		})
		build.LEAQ(operand.Mem{Base: out, Index: stride, Scale: lanes}, out)
		build.LEAQ(operand.Mem{Base: a, Index: across, Scale: lanes}, a)
	})
	finish()
}

// sweep masks the pivot's column in place of a scalar store, which a vector load would wait for.
func sweep() {
	function("sweepAVX2", "a, work []float64")
	a, work, n := base("a"), base("work"), length("work")
	stride, pivot := inBytes(n), address(operand.Mem{Base: a})
	column := load(bits(0)) // the pivot's, in every lane
	loop("pivots", n, 1, func(p reg.Register) {
		inverse := div(num(1), broadcast(at(pivot, p)))
		loop("pivotCopy", n, lanes, func(c reg.Register) { build.VMOVUPD(load(at(pivot, c)), at(work, c)) })
		index := load(table([lanes]uint64{0, 1, 2, 3}))
		loop("sweepColumns", n, 2*lanes, func(c reg.Register) {
			var masks, scaled [2]vec
			for half, place := range halves(at(pivot, c)) {
				masks[half] = apply(build.VPCMPEQQ, index, column)
				scaled[half] = mul(choose(masks[half], num(-1), place), inverse)
				build.VPADDQ(bits(lanes), index, index)
			}
			row := address(at(a, c))
			loop("sweepRows", n, lanes, func(first reg.Register) {
				for r := range lanes {
					share := broadcast(at(work, first).Offset(r * word))
					for half, place := range halves(operand.Mem{Base: row}) {
						kept := build.YMM()
						build.VANDNPD(place, masks[half], kept)
						build.VFNMADD231PD(scaled[half], share, kept)
						build.VMOVUPD(kept, place)
					}
					build.ADDQ(stride, row)
				}
			})
			for half, place := range halves(at(pivot, c)) {
				build.VMOVUPD(scaled[half], place)
			}
		})
		build.ADDQ(stride, pivot)
		build.VPADDQ(bits(1), column, column)
	})
	finish()
}
