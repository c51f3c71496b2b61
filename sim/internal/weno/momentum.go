package weno

import (
	"math"

	"wavetank/sim/internal/grid"
)

// advectMomentum carries each fluid's velocity along with itself: the air's in v.velocity, and
// the water's in v.carried.
//
// The water first takes half of its last step's acceleration, so that it moves at its speed in the
// middle of the step. addForces takes that half out again.
func (v *solver) advectMomentum(dt float64) {
	v.do.kick(v.tiles.all, kick{
		out: v.carried, water: v.water, acceleration: v.acceleration, link: v.ends.links.x,
		dt: float32(dt / 2), smoothing: float32(rippleDamping * dt * v.fluid.fastestRipple()),
	})
	v.carry(v.tiles.water, v.carried, dt)
	v.carry(v.tiles.air, v.velocity, dt)
}

// rippleDamping is the weight of a sixth difference along x, for each radian of the shortest ripple.
// Upwinding damps such ripples only where the water moves; elsewhere the extension would feed them.
const rippleDamping = 0.002

type kick struct {
	out, water, acceleration pair
	link                     []float32
	dt, smoothing            float32
}

func (k *kick) at(i, _ int) {
	w := k.water.z
	sixth := rise(w, k.link, i+3, 1) - rise(w, k.link, i-2, 1) + 5*(rise(w, k.link, i-1, 1)-rise(w, k.link, i+2, 1)) +
		10*(rise(w, k.link, i+1, 1)-rise(w, k.link, i, 1))
	k.out.x[i], k.out.z[i] = k.water.x[i]+k.dt*k.acceleration.x[i], w[i]+k.dt*k.acceleration.z[i]+k.smoothing*sixth
}

func (v *solver) carry(tiles grid.Tiles, u pair, dt float64) {
	for stage, ends := range [3][2]pair{{u, v.scratch[1]}, {v.scratch[1], v.scratch[2]}, {v.scratch[2], u}} {
		v.do.carryMomentum(tiles, carryMomentum{from: ends[0], out: ends[1], start: u, keep: rungeKutta[stage], dt: float32(dt)})
	}
}

type carryMomentum struct {
	out, from, start pair
	keep, dt         float32
}

func (k *carryMomentum) at(i, s int) {
	u, w := k.from.x, k.from.z
	k.out.x[i] = k.stage(u, k.start.x, i, s, u[i], (w[i-1]+w[i]+(w[i-1+s]+w[i+s]))*0.25)
	k.out.z[i] = k.stage(w, k.start.z, i, s, (u[i-s]+u[i]+(u[i+1-s]+u[i+1]))*0.25, w[i])
}

func (k *carryMomentum) stage(f, start []float32, i, s int, u, w float32) float32 {
	x, z := stableShift(u, w, k.dt)
	moved := f[i] - transport(f, i, 1, x) - transport(f, i, s, z)
	return moved + k.keep*(start[i]-moved)
}

const (
	// viscousLimit is the largest viscosity times step that the explicit scheme takes stably.
	viscousLimit = 0.06
	// mostSubsteps is how many of those one step of the flow may hold.
	mostSubsteps = 8
)

// addViscosity applies the viscous stress within each fluid. The water's surface is free of
// shear, and the air sees the water as a moving wall.
func (v *solver) addViscosity(dt float64) {
	water, air := v.fluid.viscosity*dt, v.fluid.airViscosity*dt
	for n, i := math.Ceil(water/viscousLimit), 0.0; i < n; i++ {
		v.do.stressWater(v.tiles.water, stressWater{out: v.scratch[1], from: v.carried, wet: v.ledger.wet, amount: float32(water / n)})
		v.do.copyPair(v.tiles.water, copyPair{out: v.carried, from: v.scratch[1]})
	}
	for n, i := math.Ceil(air/viscousLimit), 0.0; i < n; i++ {
		v.do.diffuseAir(v.tiles.air, diffuseAir{out: v.scratch[1], from: v.velocity, amount: float32(air / n)})
		v.do.copyPair(v.tiles.air, copyPair{out: v.velocity, from: v.scratch[1]})
	}
}

type copyPair struct{ out, from pair }

func (k *copyPair) at(i, _ int) { k.out.x[i], k.out.z[i] = k.from.x[i], k.from.z[i] }

// stressWater weights each stress by the water that bears it.
type stressWater struct {
	out, from pair
	wet       []float32
	amount    float32
}

func (k *stressWater) at(i, s int) {
	forceX := k.normal(k.from.x, i, 1) - k.normal(k.from.x, i-1, 1) + k.shear(i+s, s) - k.shear(i, s)
	forceZ := k.normal(k.from.z, i, s) - k.normal(k.from.z, i-s, s) + k.shear(i+1, s) - k.shear(i, s)
	k.out.x[i] = k.from.x[i] + 2*k.amount*forceX/(k.wet[i]+k.wet[i-1]+tiny)
	k.out.z[i] = k.from.z[i] + 2*k.amount*forceZ/(k.wet[i]+k.wet[i-s]+tiny)
}

func (k *stressWater) normal(u []float32, i, step int) float32 {
	return 2 * k.wet[i] * (u[i+step] - u[i])
}

// shear is the stress at cell i's lower left corner.
func (k *stressWater) shear(i, s int) float32 {
	wet := min(k.wet[i], k.wet[i-1], k.wet[i-s], k.wet[i-s-1])
	return wet * (k.from.x[i] - k.from.x[i-s] + (k.from.z[i] - k.from.z[i-1]))
}

type diffuseAir struct {
	out, from pair
	amount    float32
}

func (k *diffuseAir) at(i, s int) {
	k.out.x[i], k.out.z[i] = k.from.x[i]+k.amount*laplacian(k.from.x, i, s), k.from.z[i]+k.amount*laplacian(k.from.z, i, s)
}

func laplacian(f []float32, i, s int) float32 { return f[i-1] + f[i+1] + (f[i-s] + f[i+s]) - 4*f[i] }
