package weno

// Where fast water meets slow within a cell or two, as when a jet lands, the differences can make
// energy that in nature would go to eddies finer than the grid. So where no maker feeds the tank,
// a step that has raised the energy is followed by just enough eddy viscosity to take it out again.
// That acts only where the water turns or is a thin film, so it leaves a smooth wave alone.
const (
	// wobble is the share by which a smooth wave's energy, as it is summed on the grid, goes up and down.
	wobble = 0.003
	// mostMixing is the most steps of eddy viscosity that follow one of the flow.
	mostMixing = 24
	// futile is the share of the excess that a step must take out for another to be tried.
	futile = 0.02
)

// energy returns the water's, with that of its surface.
func (v *solver) energy() float64 {
	energy := v.totals.kinetic + v.totals.potential
	if v.fluid.tension > 0 {
		energy += v.fluid.tension * stretch(v.Frame()) / v.Units.Length
	}
	return energy
}

// keepEnergyDown mixes the water until its energy is no more than it has been.
func (v *solver) keepEnergyDown() {
	if v.ends.maker != nil {
		return
	}
	energy := v.energy()
	allowed := v.leastEnergy + wobble*v.leastEnergy + v.fluid.air*v.totals.kinetic // the air gives back what it took
	for n := 0; n < mostMixing && energy > allowed; n++ {
		before := v.totals.kinetic
		v.mix()
		taken := before - v.totals.kinetic
		if energy -= taken; taken < futile*(energy-allowed) {
			break
		}
	}
	v.leastEnergy = min(v.leastEnergy, energy)
}

// mix takes one step of eddy viscosity.
func (v *solver) mix() {
	const (
		fullMixing = 1.0 / 8 // of the fastest water's speed: the jump across a cell that is mixed in full
		strongest  = 0.1     // a step that takes energy out of every ripple is under 1/8
	)
	bearing := v.scratch[0].x
	clear(bearing)
	v.do.eddy(v.tiles.water, eddy{bearing: bearing, wet: v.ledger.wet, water: v.water, links: v.links, perSpeed: float32(1 / (fullMixing*v.speed + tiny))})
	v.stress(v.water, bearing, strongest)
	v.do.brake(v.tiles.band, brake{water: v.water, wall: pair{v.Solid.WallX, v.Solid.WallZ}, psi: v.psi})
	v.weighCells()
	v.frame = nil
}

// eddy finds the share of each cell that bears the eddies' stress, from the vorticity at its corners.
type eddy struct {
	bearing, wet []float32
	water, links pair
	perSpeed     float32
}

func (k *eddy) at(i, s int) {
	k.bearing[i] = k.wet[i] * min(k.perSpeed*max(k.turn(i, s), k.turn(i+1, s), k.turn(i+s, s), k.turn(i+s+1, s)), 1)
}

func (k *eddy) turn(i, s int) float32 {
	if corner(k.links, i, s) == 0 {
		return 0
	}
	return abs(k.water.x[i] - k.water.x[i-s] - (k.water.z[i] - k.water.z[i-1]))
}

// brake takes a share of the speed of a film on the solid, which is too thin to hold an eddy.
type brake struct {
	water, wall pair
	psi         []float32
}

func (k *brake) at(i, s int) {
	k.water.x[i] *= 1 - k.braking(k.wall.x[i], (k.psi[i]+k.psi[i-1])*0.5)
	k.water.z[i] *= 1 - k.braking(k.wall.z[i], (k.psi[i]+k.psi[i-s])*0.5)
}

// braking returns the share at a face that is so far from the solid and from the surface.
func (k *brake) braking(distance, psi float32) float32 {
	const share, thickestFilm = 0.05, 2.5
	return share * clamp(thickestFilm-(distance-psi), 0, 1) * min(2-distance, 1)
}
