// Package markers solves the flow of viscous water with no air, under a surface that is a chain of
// markers (Birknes-Berg and Pedersen, after Popinet and Zaleski).
//
//	∇·u = 0
//	∂u/∂t + u·∇u = −∇H + ν ∇²u       where the head H is p/ρ + gz
//	dx/dt = u                         for each marker
//	p = σκ + 2μ ∂uₙ/∂n                on the surface
//
// Mass and stress are balanced over the cells of a fixed staggered grid, which the solid and the
// surface cut. A cubic spline joins the markers. Their velocity, and the velocity past the
// surface, come from least-squares fits under one of three constraints. The surface may overturn,
// and the method ends when it meets itself.
//
// Inside the package, lengths are in cells, and gravity and the water's density are 1.
package markers

//go:generate go run -C ../kernel/gen ./vectorise ../../markers

import (
	"fmt"
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/grid"
	"wavetank/sim/internal/poisson"
)

// Name is the solver's name in a scene.
const Name = "markers"

// pair holds a vector on the grid: x on each cell's left face, and z on its lower face.
type pair struct{ x, z []float32 }

func newPair(g *grid.Grid) pair { return pair{g.Field(), g.Field()} }

func (p pair) clear() {
	clear(p.x)
	clear(p.z)
}

type solver struct {
	*basin
	settings
	do       stencils
	pressure *poisson.Solver
	ends     ends
	chains   []chain   // one to a reach
	volumes  []float64 // that each body of water must have above z = 0
	cutter   cutter
	fitter   fitter
	spacer   spacer

	velocity         pair // zero in the solid, and fitted for a few cells past the surface
	known            pair // the opening of each wet face, −1 at a fitted one, and else zero
	acceleration     pair // by the head, in the last step or so
	carried, rise    pair
	head, headBefore []float32 // H in the middle of the last two steps
	vorticity        []float32 // at each cell's lower left corner
	impulse, inflow  []float32
	view             view

	time           float64 // s
	step           float64 // the last
	speed, kinetic float64
	pull, mostPull float64 // the greatest acceleration of a marker: of late, and so far
	energy, most   float64 // after the last step, and the greatest so far
	gap            gap
	frame          *flow.Frame
	landing        bool
	failed         bool // the grid has gone on past the frame
}

// Step is a leapfrog: the surface moves half a step, the flow a whole one under the surface
// there, and the surface the other half. That keeps a wave's energy with one pressure solve.
func (v *solver) Step(until float64) error {
	if flight, ok := v.gap.flight(); ok {
		return v.land(flight, until)
	}
	dt, then := v.Units.Until(v.time, until, v.stableStep())
	if err := v.advance(dt, then); err != nil {
		v.failed = true
		return fmt.Errorf("%s failed after %.3f s: %w; try another quality, or the solver auto", Name, v.time, err)
	}
	v.redistribute(dt)
	v.keepVolume()
	v.notePull(dt)
	if err := v.audit(); err != nil {
		v.failed = true
		return err
	}
	v.time, v.frame = then, v.newFrame(then)
	return v.limit()
}

func (v *solver) advance(dt, then float64) error {
	v.cutCells(dt)
	v.carryMomentum(dt)
	v.openGates(dt, then)
	if err := v.project(dt); err != nil {
		return err
	}
	return v.moveMarkers(dt)
}

const (
	// ripple is the most radians that the shortest wave turns through in a step. The leapfrog is
	// stable to 2.
	ripple = 1.2
	// stiffness times the tension is the square of the fastest capillary frequency, once the
	// curvature is smoothed.
	stiffness = 6
	// viscousLimit is the largest viscosity times step. The interior is stable to 1/4, and the
	// stress on the surface asks for less.
	viscousLimit = 0.12
	// steep is the acceleration of the surface, over gravity, from which a wave is steep.
	steep = 0.3
)

func (v *solver) stableStep() float64 {
	// A current carries capillary ripples past the grid, so their two limits add up.
	carried := 1 / (v.speed/v.courant + math.Sqrt(stiffness*v.tension)/ripple)
	// A steep wave gains energy as the cube of the step. It takes up to twice as many.
	calm := v.calmStep / min(max(v.mostPull*v.mostPull/(steep*steep), 1), 2)
	return min(carried, calm, ripple/v.fastestRipple(), viscousLimit/v.viscosity)
}

// notePull averages the greatest acceleration over a few steps, since that of one step is noisy.
func (v *solver) notePull(dt float64) {
	const steps = 4
	now := 0.0
	for _, c := range v.chains {
		for _, a := range c.acceleration {
			now = max(now, geom.Dot(a, a))
		}
	}
	v.pull += (math.Sqrt(now) - v.pull) * dt / (steps * v.calmStep)
	v.mostPull = max(v.mostPull, v.pull)
}

// fastestRipple returns the frequency of the shortest wave that the markers carry.
func (s *settings) fastestRipple() float64 { return math.Sqrt(3 + stiffness*s.tension) }
