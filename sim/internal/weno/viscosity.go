package weno

import "math"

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
		v.stress(v.carried, v.ledger.wet, water/n)
	}
	for n, i := math.Ceil(air/viscousLimit), 0.0; i < n; i++ {
		v.do.diffuseAir(v.tiles.air, diffuseAir{out: v.scratch[1], from: v.velocity, amount: float32(air / n)})
		v.do.copyPair(v.tiles.air, copyPair{out: v.velocity, from: v.scratch[1]})
	}
}

type copyPair struct{ out, from pair }

func (k *copyPair) at(i, _ int) { k.out.x[i], k.out.z[i] = k.from.x[i], k.from.z[i] }

// stress takes one explicit step of the water's viscous stress, which each cell bears by a share
// that is at most its water.
func (v *solver) stress(u pair, bearing []float32, amount float64) {
	v.do.stressWater(v.tiles.water, stressWater{
		out: v.scratch[1], from: u, links: v.links, wet: v.ledger.wet, bearing: bearing, amount: float32(amount),
	})
	v.do.copyPair(v.tiles.water, copyPair{out: u, from: v.scratch[1]})
}

type stressWater struct {
	out, from, links pair
	wet, bearing     []float32
	amount           float32
}

func (k *stressWater) at(i, s int) {
	forceX := k.normal(k.from.x, i, 1) - k.normal(k.from.x, i-1, 1) + k.shear(i+s, s) - k.shear(i, s)
	forceZ := k.normal(k.from.z, i, s) - k.normal(k.from.z, i-s, s) + k.shear(i+1, s) - k.shear(i, s)
	k.out.x[i] = k.from.x[i] + 2*k.amount*forceX/(k.wet[i]+k.wet[i-1]+tiny)
	k.out.z[i] = k.from.z[i] + 2*k.amount*forceZ/(k.wet[i]+k.wet[i-s]+tiny)
}

func (k *stressWater) normal(u []float32, i, step int) float32 {
	return 2 * k.bearing[i] * (u[i+step] - u[i])
}

// shear is the stress at cell i's lower left corner.
func (k *stressWater) shear(i, s int) float32 {
	if corner(k.links, i, s) == 0 {
		return 0
	}
	return min(k.bearing[i], k.bearing[i-1], k.bearing[i-s], k.bearing[i-s-1]) *
		(k.from.x[i] - k.from.x[i-s] + (k.from.z[i] - k.from.z[i-1]))
}

// corner returns the narrowest opening on the way round cell i's lower left corner.
func corner(links pair, i, s int) float32 {
	return min(links.x[i], links.x[i-s], links.z[i], links.z[i-1])
}

type diffuseAir struct {
	out, from pair
	amount    float32
}

func (k *diffuseAir) at(i, s int) {
	k.out.x[i], k.out.z[i] = k.from.x[i]+k.amount*laplacian(k.from.x, i, s), k.from.z[i]+k.amount*laplacian(k.from.z, i, s)
}

func laplacian(f []float32, i, s int) float32 { return f[i-1] + f[i+1] + (f[i-s] + f[i+s]) - 4*f[i] }
