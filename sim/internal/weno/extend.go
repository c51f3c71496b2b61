package weno

import (
	"math"

	"wavetank/sim/internal/grid"
)

// An extender continues the water's velocity and acceleration into the air and the solid, where
// the stencils of the water beside them reach.
type extender struct {
	water, acceleration pair // NaN where unknown
	work                [4]struct {
		field, spare []float32
		spread       spread
		spreadFlat   spreadFlat
		settle       settle
		results      grid.Lanes
	}
	extendField func(int)
}

// slopes is how much of the water's gradient each layer keeps. The layers near the surface must be
// second-order accurate; the far ones must only stay bounded.
var slopes = [...]float32{1, 1, 0.5, 0, 0}

func (e *extender) init(v *solver) {
	g := v.Grid
	e.water, e.acceleration = newPair(g), newPair(g)
	for n, field := range [4][]float32{e.water.x, e.water.z, e.acceleration.x, e.acceleration.z} {
		for i := range field {
			field[i] = float32(math.NaN())
		}
		e.work[n].field, e.work[n].spare = field, g.Field()
	}
	e.extendField = func(n int) {
		w := &e.work[n]
		for _, slope := range slopes {
			if n < 2 && slope > 0 { // the acceleration needs only to be first-order accurate
				w.spread = spread{out: w.spare, from: w.field, slope: slope}
				w.spread.Run(v.tiles.edge, g.Stride, &w.results)
			} else {
				w.spreadFlat = spreadFlat{out: w.spare, from: w.field}
				w.spreadFlat.Run(v.tiles.edge, g.Stride, &w.results)
			}
			w.settle = settle{out: w.field, from: w.spare}
			w.settle.Run(v.tiles.edge, g.Stride, &w.results)
		}
	}
}

func (v *solver) extendWater() {
	e := &v.extender
	v.Grid.Pool.Each(len(e.work), e.extendField)
	v.do.fill(v.tiles.all, fill{
		water: v.water, acceleration: v.acceleration, air: v.velocity,
		knownWater: e.water, knownAcceleration: e.acceleration, unknown: float32(math.NaN()),
	})
}

// spread gives each unknown face the mean of what its known neighbours extrapolate to it.
type spread struct {
	out, from []float32
	slope     float32
}

func (k *spread) at(i, s int) {
	a, countA := k.reach(i, -1)
	b, countB := k.reach(i, 1)
	c, countC := k.reach(i, -s)
	d, countD := k.reach(i, s)
	value := (a + b + (c + d)) / (countA + countB + (countC + countD)) // 0/0 stays unknown
	if known(k.from[i]) {
		value = k.from[i]
	}
	k.out[i] = value
}

// reach extrapolates from one side by the lesser of two slopes, if they agree.
func (k *spread) reach(i, step int) (value, weight float32) {
	first := k.from[i+step]
	near, next := first-k.from[i+2*step], k.from[i+2*step]-k.from[i+3*step]
	lesser := float32(0)
	if near*next > 0 {
		lesser = near
		if abs(next) < abs(near) {
			lesser = next
		}
	}
	if known(first) {
		return first + k.slope*lesser, 1
	}
	return 0, 0
}

// spreadFlat is spread with no slope, in a third of the time.
type spreadFlat struct{ out, from []float32 }

func (k *spreadFlat) at(i, s int) {
	a, b, c, d := k.from[i-1], k.from[i+1], k.from[i-s], k.from[i+s]
	sum := either(a, 0) + either(b, 0) + (either(c, 0) + either(d, 0))
	k.out[i] = either(k.from[i], sum/(count(a)+count(b)+(count(c)+count(d))))
}

func count(v float32) float32 {
	if known(v) {
		return 1
	}
	return 0
}

func known(v float32) bool { return abs(v) >= 0 }

type settle struct{ out, from []float32 }

func (k *settle) at(i, _ int) { k.out[i] = k.from[i] }

// fill takes the extension, with the air's velocity beyond it, and forgets it for the next step.
type fill struct {
	water, acceleration, air, knownWater, knownAcceleration pair
	unknown                                                 float32
}

func (k *fill) at(i, _ int) {
	k.water.x[i], k.water.z[i] = either(k.knownWater.x[i], k.air.x[i]), either(k.knownWater.z[i], k.air.z[i])
	k.acceleration.x[i], k.acceleration.z[i] = either(k.knownAcceleration.x[i], 0), either(k.knownAcceleration.z[i], 0)
	k.knownWater.x[i], k.knownWater.z[i], k.knownAcceleration.x[i], k.knownAcceleration.z[i] = k.unknown, k.unknown, k.unknown, k.unknown
}

func either(v, otherwise float32) float32 {
	if known(v) {
		return v
	}
	return otherwise
}
