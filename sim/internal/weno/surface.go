package weno

// far is where ψ is cut off, in cells. Only the band within it is worked on.
const far = 5

// moveSurface carries ψ with the water's velocity.
func (v *solver) moveSurface(dt float64) {
	a, b := v.scratch[0].x, v.scratch[0].z
	copy(a, v.psi)
	copy(b, v.psi)
	for stage, ends := range [3][2][]float32{{v.psi, a}, {a, b}, {b, v.psi}} {
		v.do.carrySurface(v.tiles.band, carrySurface{
			from: ends[0], out: ends[1], start: v.psi, water: v.water, links: v.links, area: v.Solid.Area,
			keep: rungeKutta[stage], dt: float32(dt),
		})
	}
}

// rise returns the difference of ψ across face i, or zero if that is closed. So no stencil reads
// ψ inside the solid, or feels the level behind a thin wall.
func rise(psi, link []float32, i, step int) float32 {
	if link[i] > 0 {
		return psi[i] - psi[i-step]
	}
	return 0
}

// surfaceSlope returns the derivative of ψ along one axis, upwind of that speed.
func surfaceSlope(psi, link []float32, i, step int, speed float32) float32 {
	a, b, c := rise(psi, link, i-2*step, step), rise(psi, link, i-step, step), rise(psi, link, i, step)
	d, e := rise(psi, link, i+step, step), rise(psi, link, i+2*step, step)
	if speed < 0 {
		a, b, c, d, e = rise(psi, link, i+3*step, step), e, d, c, b
	}
	return weno5(a, b, c, d, e)
}

type carrySurface struct {
	out, from, start, area []float32
	water, links           pair
	keep, dt               float32
}

func (k *carrySurface) at(i, s int) {
	x, z := (k.water.x[i]+k.water.x[i+1])*0.5, (k.water.z[i]+k.water.z[i+s])*0.5
	up := surfaceSlope(k.from, k.links.z, i, s, z)
	if k.links.z[i] == 0 && z > 0 {
		// A film that climbs a slope rises with it. What it leaves under itself is more water.
		up = clamp(rise(k.from, k.links.z, i+s, s), 0, 1)
	}
	psi := k.from[i] - stableTime(x, z, k.dt)*(x*surfaceSlope(k.from, k.links.x, i, 1, x)+z*up)
	psi = clamp(psi+k.keep*(k.start[i]-psi), -far, far)
	if k.area[i] == 0 {
		psi = far
	}
	k.out[i] = psi
}

// descent returns how much nearer the surface the nearest of cell i's two neighbours along one axis is.
func descent(psi, link []float32, i, step int) float32 {
	before, after := rise(psi, link, i, step), rise(psi, link, i+step, step)
	if psi[i] < 0 {
		return max(-before, after, 0)
	}
	return max(before, -after, 0)
}

// steepness returns |∇ψ|, from the side of the surface.
func steepness(psi []float32, links pair, i, s int) float32 {
	x, z := descent(psi, links.x, i, 1), descent(psi, links.z, i, s)
	return sqrt(x*x + z*z)
}

// redistance keeps ψ near a distance, and finds the tiles for the next step.
// In still water it leaves ψ alone: it would dry the thin edge of a shore, and so start a ripple.
func (v *solver) redistance() {
	const still = 1e-3
	if a := v.scratch[0].x; v.speed > still {
		copy(a, v.psi)
		v.do.relaxDistance(v.tiles.band, relaxDistance{out: a, psi: v.psi, links: v.links})
		v.do.relaxDistance(v.tiles.band, relaxDistance{out: v.psi, psi: a, links: v.links})
	}
	v.sortTiles()
}

// relaxDistance takes a step of ∂ψ/∂τ = sign(ψ) (1 − |∇ψ|), but only for what lies outside a
// range about 1. The surface of a smooth wave is then not touched at all. A cell beside the
// surface has a wider range, and is scaled, which leaves the zero level in place.
type relaxDistance struct {
	out, psi []float32
	links    pair
}

func (k *relaxDistance) at(i, s int) {
	psi, slope := k.psi[i], steepness(k.psi, k.links, i, s)
	change := 0.5 * (clamp(slope, 0.8, 1.2) - slope)
	if psi < 0 {
		change = -change
	}
	if max(descent(k.psi, k.links.x, i, 1), descent(k.psi, k.links.z, i, s)) > abs(psi) {
		change = 0.3 * psi * (clamp(slope, 0.6, 1.5)/max(slope, 0.3) - 1)
	}
	k.out[i] = clamp(psi+change, -far, far)
}
