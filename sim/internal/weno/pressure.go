package weno

import (
	"errors"
	"math"
)

// wetShare returns how much of the line between two cells' centres lies in water.
func wetShare(a, b float32) float32 {
	return (max(-a, 0) + max(-b, 0)) / (abs(a) + abs(b) + tiny)
}

// addForces joins the two fluids' velocities, and adds all that acts on them but the pressure.
// It leaves the velocity from before gravity in v.carried, and sets the pressure's equations.
func (v *solver) addForces(dt float64) {
	if v.fluid.tension > 0 {
		v.do.curve(v.tiles.band, curve{jump: v.jump, psi: v.psi, links: v.links, tension: float32(v.fluid.tension * dt)})
	}
	v.joinFluids(dt, dt)
}

func (v *solver) joinFluids(dt, fall float64) {
	v.do.force(v.pressure.Tiles(), force{
		velocity: v.velocity, carried: v.carried, acceleration: v.acceleration,
		conductance: pair{v.pressure.X, v.pressure.Z}, links: v.links, wall: pair{v.Solid.WallX, v.Solid.WallZ},
		psi: v.psi, froth: v.froth, jump: v.jump, sponge: v.ends.sponge,
		air: float32(v.fluid.air), viscosity: float32(v.fluid.viscosity), friction: float32(v.fluid.friction),
		dt: float32(dt), fall: float32(fall),
	})
}

// curve sets the pressure jump of surface tension, over a step, from the curvature of ψ's levels.
type curve struct {
	jump, psi []float32
	links     pair
	tension   float32
}

func (k *curve) at(i, s int) {
	left, right := rise(k.psi, k.links.x, i, 1), rise(k.psi, k.links.x, i+1, 1)
	under, over := rise(k.psi, k.links.z, i, s), rise(k.psi, k.links.z, i+s, s)
	x, z := (left+right)*0.5, (under+over)*0.5
	twist := (rise(k.psi, k.links.x, i+s, 1) + rise(k.psi, k.links.x, i+s+1, 1) -
		rise(k.psi, k.links.x, i-s, 1) - rise(k.psi, k.links.x, i-s+1, 1)) * 0.25
	if k.links.z[i] == 0 || k.links.z[i+s] == 0 {
		twist = 0
	}
	square := x*x + z*z + 1e-3
	curvature := ((right-left)*z*z + (over-under)*x*x - 2*x*z*twist) / (square * sqrt(square))
	k.jump[i] = k.tension * clamp(curvature, -1, 1) // the grid holds nothing sharper
}

type force struct {
	velocity, carried, acceleration, conductance, links, wall pair
	psi, froth, jump, sponge                                  []float32
	air, viscosity, friction, dt, fall                        float32
}

func (k *force) at(i, s int) {
	speed := sqrt(k.carried.x[i]*k.carried.x[i] + k.carried.z[i]*k.carried.z[i])
	u, pushX, lightX := k.face(i, 1, k.velocity.x[i], k.carried.x[i]-0.5*k.dt*k.acceleration.x[i], k.drag(k.wall.x[i], k.psi[i], speed))
	w, pushZ, lightZ := k.face(i, s, k.velocity.z[i], k.carried.z[i]-0.5*k.dt*k.acceleration.z[i], k.drag(k.wall.z[i], k.psi[i], speed))
	k.carried.x[i], k.carried.z[i] = u, w
	k.velocity.x[i], k.velocity.z[i] = u+pushX, w+pushZ-k.fall
	k.conductance.x[i], k.conductance.z[i] = k.links.x[i]*lightX, k.links.z[i]*lightZ
}

// face returns a face's velocity, what the pressure jump adds to it, and one over its density.
func (k *force) face(i, step int, air, water, drag float32) (velocity, push, lightness float32) {
	here, before := k.psi[i], k.psi[i-step]
	wet := wetShare(here, before)
	mixed := clamp(0.5-(here+before)/6, 0, 1) // over three cells
	lightness = 1 / (k.air + (wet+min(max(k.froth[i], k.froth[i-step]), 1)*(mixed-wet))*(1-k.air))
	velocity = air
	if wet > 0 {
		velocity = water
	}
	velocity /= 1 + k.dt*(wet*drag+(k.sponge[i]+k.sponge[i-step])*0.5)
	push = 0
	if here < 0 && before >= 0 {
		push = k.jump[i] + wet*(k.jump[i-step]-k.jump[i])
	}
	if here >= 0 && before < 0 {
		push = wet*(k.jump[i-step]-k.jump[i]) - k.jump[i-step]
	}
	return velocity, push * lightness, lightness
}

// drag returns the rate at which the solid slows water that is so far from it. The nearest face
// feels the no-slip stress. The bed's friction is spread over two cells, or over a thinner film,
// so that its total does not depend on how the bed cuts the grid.
func (k *force) drag(distance, psi, speed float32) float32 {
	dry := max(1-0.5*max(distance-psi, 0.5), 0)
	rate := k.friction * speed * (1 - 0.5*distance) / (1 - dry*dry)
	if distance < 1 {
		rate += k.viscosity / (max(distance, 0.1) * (distance + 0.5))
	}
	return rate
}

var errDiverged = errors.New("the flow diverged")

// project finds the pressure that keeps both fluids from being squeezed, and applies it.
func (v *solver) project(dt float64) error {
	tiles, impulse, inflow := v.pressure.Tiles(), v.scratch[0].x, v.scratch[0].z
	v.do.converge(tiles, converge{
		inflow: inflow, impulse: impulse, velocity: v.velocity, links: v.links, p: v.p, pBefore: v.pBefore, psi: v.psi, dt: float32(dt),
	})
	v.openGates(inflow, dt)
	if _, err := v.pressure.Solve(impulse, inflow, v.tolerance(dt)); err != nil {
		return err
	}
	v.openToAtmosphere(impulse)
	v.p, v.pBefore = v.pBefore, v.p
	e := &v.extender
	most, sum := v.do.push(tiles, push{
		velocity: v.velocity, before: v.carried, water: e.water, acceleration: e.acceleration,
		conductance: pair{v.pressure.X, v.pressure.Z}, links: v.links,
		psi: v.psi, impulse: impulse, p: v.p, perStep: float32(1 / dt), unknown: float32(math.NaN()),
	})
	if math.IsNaN(sum) || math.IsInf(sum, 0) {
		return errDiverged
	}
	v.speed = most
	v.ends.setFaces(v.velocity.x, e.water.x, v.psi)
	v.extendWater()
	return nil
}

// tolerance returns the energy of the error that a pressure solve may leave. In a short step it is
// less, or the pressure would be noisy. In still water it is what single precision leaves of the weight.
func (v *solver) tolerance(dt float64) float64 {
	const short, rounding = 0.1 * calmStep * calmStep, 1e-12
	weight := v.totals.volume + v.fluid.air*float64(v.Grid.Columns*v.Grid.Rows)
	return pressureError*pressureError*2*v.totals.kinetic*min(dt*dt/short, 1) + rounding*weight*dt*dt
}

// converge sets what flows into each cell, and guesses the pressure's impulse from the last two.
type converge struct {
	inflow, impulse, p, pBefore, psi []float32
	velocity, links                  pair
	dt                               float32
}

func (k *converge) at(i, s int) {
	u, w := k.velocity.x, k.velocity.z
	k.inflow[i] = k.links.x[i]*u[i] - k.links.x[i+1]*u[i+1] + (k.links.z[i]*w[i] - k.links.z[i+s]*w[i+s])
	trend := float32(0)
	if k.psi[i] < 0 {
		trend = clamp(k.p[i]-k.pBefore[i], -1, 1)
	}
	k.impulse[i] = (k.p[i] + trend) * k.dt
}

// openToAtmosphere shifts each chamber's pressure, so that it is zero at the top.
func (v *solver) openToAtmosphere(p []float32) {
	for _, runs := range v.Solid.Chambers {
		top := p[runs[len(runs)-1].From]
		for _, r := range runs {
			row := p[r.From:r.To]
			for i := range row {
				row[i] -= top
			}
		}
	}
}

// push applies the pressure. It marks as unknown the water's values where there is none.
type push struct {
	velocity, before, water, acceleration, conductance, links pair
	psi, impulse, p                                           []float32
	perStep, unknown                                          float32
}

func (k *push) at(i, s int) (most, sum float32) {
	u, waterX, accelerationX := k.face(i, 1, k.velocity.x[i], k.before.x[i], k.conductance.x[i], k.links.x[i])
	w, waterZ, accelerationZ := k.face(i, s, k.velocity.z[i], k.before.z[i], k.conductance.z[i], k.links.z[i])
	k.velocity.x[i], k.water.x[i], k.acceleration.x[i] = u, waterX, accelerationX
	k.velocity.z[i], k.water.z[i], k.acceleration.z[i] = w, waterZ, accelerationZ
	k.p[i] = k.impulse[i] * k.perStep
	most = 0
	if k.psi[i] < 0 {
		most = abs(u)*min(2*k.links.x[i], 1) + abs(w)*min(2*k.links.z[i], 1)
	}
	return most, u + w
}

func (k *push) face(i, step int, velocity, before, conductance, link float32) (now, water, acceleration float32) {
	const (
		trusted = 0.1 // the least opening whose velocity speaks for its neighbours
		hardest = 3   // gravities; an impact is over by the next step
	)
	now = velocity - conductance/(link+tiny)*(k.impulse[i]-k.impulse[i-step])
	if link == 0 {
		now = 0
	}
	if link >= trusted && min(k.psi[i], k.psi[i-step]) < 0 {
		return now, now, clamp((now-before)*k.perStep, -hardest, hardest)
	}
	return now, k.unknown, k.unknown
}
