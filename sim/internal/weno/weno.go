// Package weno solves the flow of water and air together, on a fixed staggered grid (Kasem and Sasaki).
//
//	∇·u = 0
//	∂u/∂t + u·∇u = (∇·2μD − ∇p) / ρ + g
//	∂ψ/∂t + u·∇ψ = 0                       the water is where ψ < 0
//
// Both transport terms use fifth-order WENO differences. The surface is sharp: a face between a
// wet and a dry cell has the mean density of the line between their centres, and each fluid is
// carried by its own velocity, so the air does not brake a crest. Water may split, merge and trap air.
//
// Inside the package, lengths are in cells, and gravity and the water's density are 1.
package weno

//go:generate go run -C ../kernel/gen ./vectorise ../../weno

import (
	"fmt"
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/internal/grid"
	"wavetank/sim/internal/kernel"
	"wavetank/sim/internal/poisson"
	"wavetank/sim/internal/tank"
	"wavetank/sim/scene"
)

// Name is the solver's name in a scene.
const Name = "weno"

const (
	// courant is the most cells, across and up together, that the water crosses in a step.
	// Third-order Runge-Kutta with fifth-order upwinding is stable to 1.43.
	courant = 1.2
	// calmStep keeps the shortest gravity wave stable, with room for a few times gravity.
	calmStep = 0.5
	// ripple is the most radians that the shortest capillary wave turns through in a step.
	// The leapfrog is stable to 2.
	ripple = 1.4
	// pressureError is the share of the flow's speed that a pressure solve may leave wrong.
	// The next step's solve takes it out again, so it does not add up.
	pressureError = 2e-3
)

// pair holds a vector on the grid: x on each cell's left face, and z on its lower face.
type pair struct{ x, z []float32 }

func newPair(g *grid.Grid) pair { return pair{g.Field(), g.Field()} }

// properties are the fluids' and the bed's, in the package's units.
type properties struct {
	air, viscosity, airViscosity, tension, friction float64
}

// fastestRipple returns the frequency of a wave two cells long.
func (p properties) fastestRipple() float64 { return math.Sqrt(2 + 8*p.tension) }

type solver struct {
	*tank.Tank
	links     pair // each face's opening
	backwater backwater
	fluid     properties
	do        stencils
	pressure  *poisson.Solver
	tiles     tileLists
	ends      ends
	extender  extender
	ledger    ledger
	tracer    tracer

	psi                []float32
	velocity           pair // of whichever fluid is at each face
	water              pair // the water's, extended into the air and the solid
	acceleration       pair // the water's in the last step, extended likewise
	p, pBefore         []float32
	jump               []float32 // of the pressure, into the water
	froth, frothBefore []float32
	carried            pair
	scratch            [3]pair

	time, speed float64 // s, and the water's fastest
	totals      totals
	leastEnergy float64     // so far
	frame       *flow.Frame // of the last good state, once asked for
	failed      bool
}

func newSolver(s *scene.Scene, pool *kernel.Pool) (*solver, error) {
	t, behind, err := newTank(s, pool)
	if err != nil {
		return nil, err
	}
	g, u := t.Grid, t.Units
	diffusion := u.Length * u.Speed()
	v := &solver{
		Tank: t, links: pair{t.Solid.X, t.Solid.Z}, backwater: behind,
		do: stencils{grid: g}, pressure: poisson.New(g, t.Solid.Open),
		fluid: properties{
			air:       max(s.Fluid.AirDensity/s.Fluid.Density, lightestAir),
			viscosity: s.Fluid.Viscosity / diffusion, airViscosity: s.Fluid.AirViscosity / diffusion,
			// A surfactant is not carried, but the tension stays what it was at rest.
			tension:  s.Fluid.SurfaceTension * (1 - s.Surfactant.Elasticity*s.Surfactant.Concentration) / (u.Pressure() * u.Length),
			friction: s.Tank.Friction,
		},
		psi: g.Field(), froth: g.Field(), frothBefore: g.Field(), p: g.Field(), pBefore: g.Field(), jump: g.Field(),
		velocity: newPair(g), water: newPair(g), acceleration: newPair(g), carried: newPair(g),
		scratch: [3]pair{newPair(g), newPair(g), newPair(g)},
	}
	v.pressure.Closed = t.Solid.Chambers
	v.ends = newEnds(s, t)
	v.tiles = newTileLists(t)
	v.extender.init(v)
	v.ledger = newLedger(g)
	return v, nil
}

// lightestAir, as a share of the water's density, is the least that single precision can solve for.
const lightestAir = 2e-4

// Step is a leapfrog: the surface moves half a step, the flow a whole one with the surface
// there, and the surface the other half. That keeps a wave's energy with one pressure solve.
func (v *solver) Step(until float64) error {
	dt, then := v.Units.Until(v.time, until, v.stableStep())
	v.moveSurface(dt / 2)
	v.advectMomentum(dt)
	v.addViscosity(dt)
	v.churn(dt)
	v.addForces(dt)
	if err := v.project(dt); err != nil {
		v.failed = true
		return fmt.Errorf("%s failed after %.3f s: %w; try another quality", Name, v.time, err)
	}
	v.moveSurface(dt / 2)
	v.redistance()
	v.keepVolume(dt)
	v.time, v.frame = then, nil
	v.keepEnergyDown()
	return nil
}

func (v *solver) stableStep() float64 {
	return min(courant/v.speed, calmStep, ripple/v.fluid.fastestRipple(),
		mostSubsteps*viscousLimit/max(v.fluid.viscosity, v.fluid.airViscosity))
}
