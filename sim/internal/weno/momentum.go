package weno

import "wavetank/sim/internal/grid"

// advectMomentum carries each fluid's velocity along with itself: the air's in v.velocity, and
// the water's in v.carried.
//
// The water first takes half of its last step's acceleration, so that it moves at its speed in the
// middle of the step. addForces takes that half out again.
func (v *solver) advectMomentum(dt float64) {
	v.do.kick(v.tiles.all, kick{
		out: v.carried, water: v.water, acceleration: v.acceleration, link: v.links.x,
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
	moved := f[i] - stableTime(u, w, k.dt)*(transport(f, i, 1, u)+transport(f, i, s, w))
	return moved + k.keep*(start[i]-moved)
}
