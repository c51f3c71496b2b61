package main

import (
	"math"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const tiny = 1e-200

func logs() {
	function("logsAVX2", "re, im, x, z []float64, px, pz float64")
	re, im, x, z := base("re"), base("im"), base("x"), base("z")
	px, pz := scalar(build.Param("px")), scalar(build.Param("pz"))
	// Two short loops overlap their iterations better than one long one.
	loop("moduli", length("re"), lanes, func(i reg.Register) {
		dx, dz := sub(px, at(x, i)), sub(pz, at(z, i))
		build.VMOVUPD(halfLog(plus(plus(num(tiny), dx, dx), dz, dz)), at(re, i))
	})
	loop("angles", length("re"), lanes, func(i reg.Register) {
		build.VMOVUPD(atan2(sub(pz, at(z, i)), sub(px, at(x, i))), at(im, i))
	})
	finish()
}

// halfLog returns log(v) / 2. With v = 2ᵉ m and m within √2 of 1, that is
// e log(2) / 2 + artanh((m − 1) / (m + 1)).
func halfLog(v vec) vec {
	const mantissaBits, bias = 52, 1023
	root := math.Float64bits(math.Sqrt2 / 2)
	shifted := apply(build.VPADDQ, v, bits(math.Float64bits(1)-root))
	m := apply(build.VPADDQ, and(shifted, bits(1<<mantissaBits-1)), bits(root))
	biased := apply(build.VPSRLQ, shifted, operand.U8(mantissaBits))
	e := sub(or(biased, num(1<<mantissaBits)), num(1<<mantissaBits+bias))
	s := div(sub(m, num(1)), add(m, num(1)))
	series := polynomial(mul(s, s), oddSeries(+1, 3-2*math.Sqrt2, 8))
	return plus(mul(e, num(math.Ln2/2)), s, series)
}

// atan2 folds the angle into a sixteenth of a turn about 0 or π/4, and unfolds the result.
func atan2(z, x vec) vec {
	ax, az := abs(x), abs(z)
	small, large := lesser(ax, az), add(greater(ax, az), num(tiny))
	diagonal := less(mul(large, num(math.Sqrt2-1)), small)
	t := div(sub(small, and(diagonal, large)), add(large, and(diagonal, small)))
	angle := plus(and(diagonal, num(math.Pi/4)), t, polynomial(mul(t, t), oddSeries(-1, math.Sqrt2-1, 12)))
	angle = choose(less(ax, az), sub(num(math.Pi/2), angle), angle)
	angle = choose(x, sub(num(math.Pi), angle), angle)
	return or(angle, and(z, signBit()))
}

// oddSeries returns a polynomial in t² for artanh(t) / t (sign +1) or arctan(t) / t (sign −1),
// with |t| ≤ reach. It is the Taylor series, cut down to that many terms by Chebyshev economisation.
func oddSeries(sign, reach float64, terms int) []float64 {
	c := make([]float64, 2*terms)
	for k := range c {
		c[k] = math.Pow(sign, float64(k)) / float64(2*k+1)
	}
	for n := len(c) - 1; n >= terms; n-- {
		// Subtract the Chebyshev polynomial on [0, reach²] that has the same leading term.
		term := c[n]
		for k := n; k > 0; k-- {
			term *= -reach * reach * float64(k*(2*k-1)) / float64(2*(n+k-1)*(n-k+1))
			c[k-1] -= term
		}
	}
	return c[:terms]
}

func wrap(angle vec) vec {
	const toNearest = 0
	turns := build.YMM()
	build.VROUNDPD(operand.U8(toNearest), mul(angle, num(0.5/math.Pi)), turns)
	return minus(angle, turns, num(2*math.Pi))
}

func influence() {
	function("influenceAVX2", "single, first, second, x, z, invRe, invIm, aRe, aIm, bRe, bIm []float64, ends [6]float64")
	end := func(i int) cplx {
		ends := build.Param("ends")
		return cplx{spill(scalar(ends.Index(2 * i))), spill(scalar(ends.Index(2*i + 1)))}
	}
	a, b, along := end(0), end(1), end(2)
	row := func(re, im string) func(reg.Register, int) cplx {
		r, i := base(re), base(im)
		return func(j reg.Register, next int) cplx {
			return cplx{at(r, j).Offset(next * word), at(i, j).Offset(next * word)}
		}
	}
	node, inverse, logsA, logsB := row("x", "z"), row("invRe", "invIm"), row("aRe", "aIm"), row("bRe", "bIm")
	single, first, second := base("single"), base("first"), base("second")
	loop("sides", length("single"), lanes, func(j reg.Register) {
		// corner returns w log w and w² log w.
		corner := func(w, log cplx) (once, twice cplx) {
			relative := log.sub(logsA(j, 0))
			once = w.mul(cplx{relative.re, wrap(relative.im)})
			return once, w.mul(once)
		}
		bc, sum := corner(b.sub(node(j, 0)), logsB(j, 0))
		toFirst := bc.imagTimes(along)
		ad, twice := corner(a.sub(node(j, 1)), logsA(j, 1))
		sum = sum.add(twice)
		bd, twice := corner(b.sub(node(j, 1)), logsB(j, 1))
		toSecond := bd.sub(ad).imagTimes(along)
		twice = sum.sub(twice).mul(along).mul(inverse(j, 0))
		angle, scale := mul(twice.im, num(0.5)), num(0.5/math.Pi)
		build.VMOVUPD(mul(minus(sub(num(1.5), logsA(j, 0).re), twice.re, num(0.5)), scale), at(single, j))
		build.VMOVUPD(mul(sub(angle, toFirst), scale), at(first, j))
		build.VMOVUPD(mul(sub(toSecond, angle), scale), at(second, j))
	})
	finish()
}
