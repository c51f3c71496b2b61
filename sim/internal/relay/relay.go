// Package relay is the solver "auto". It runs a potential solver for as long as that is valid,
// which is exact and quick, and then hands the surface and the velocity to the two-phase solver,
// which can splash, wet a beach and pass over a wall.
package relay

import (
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/internal/guard"
	"wavetank/sim/internal/kernel"
	"wavetank/sim/internal/lsbem"
	"wavetank/sim/internal/measure"
	"wavetank/sim/internal/potfv"
	"wavetank/sim/internal/tank"
	"wavetank/sim/internal/wave"
	"wavetank/sim/internal/weno"
	"wavetank/sim/scene"
)

// Name is the solver's name in a scene.
const Name = "auto"

type solver struct {
	flow.Solver // the one at work

	scene    *scene.Scene
	pool     *kernel.Pool
	cell     float64     // of the two-phase solver
	twoPhase tank.Solver // nil until the hand-over
	due      bool        // the potential solver must not take another step
	energy   float64     // its least so far, in a tank that no maker feeds
}

// New returns the solver at the start of a resolved scene.
func New(s *scene.Scene, pool *kernel.Pool) (flow.Solver, error) {
	if err := weno.Fits(s); err != nil { // say so now, rather than at the hand-over
		return nil, &flow.Declined{Solver: Name, Reason: err.Error()}
	}
	r := &solver{scene: s, pool: pool, cell: weno.Cell(s), energy: math.Inf(1)}
	for _, start := range potentialSolvers(s) {
		potential, err := guard.Start(s, func() (flow.Solver, error) { return start(s, pool) })
		if err == nil && !r.outgrown(potential.Frame()) {
			r.Solver = potential
			return r, nil
		}
	}
	return weno.New(s, pool)
}

// potentialSolvers lists the solvers that suit the scene, the best first.
func potentialSolvers(s *scene.Scene) []func(*scene.Scene, *kernel.Pool) (flow.Solver, error) {
	type list = []func(*scene.Scene, *kernel.Pool) (flow.Solver, error)
	switch t := s.Wave.Type; {
	case s.Surfactant.Concentration > 0:
		return list{lsbem.New}
	case needsTwoPhases(s):
		return nil
	case t == scene.Solitary || t == scene.Hump || t == scene.Group: // one wave, which may well overturn
		return list{lsbem.New, potfv.New}
	case len(s.Obstacles) > 0: // potfv eases their faces, which changes the forces on them
		return list{lsbem.New, potfv.New}
	default:
		return list{potfv.New, lsbem.New}
	}
}

// needsTwoPhases reports whether viscosity, the bed's friction or the air would change the wave
// before it broke.
func needsTwoPhases(s *scene.Scene) bool {
	const (
		lowestReynolds = 5000 // of the depth and a long wave's speed; 2 cm of water has 9,000
		mostFriction   = 0.2  // over the tank's length, in depths: it then takes a few per cent of a wave
		heaviestAir    = 0.01
	)
	depth := s.Tank.Depth()
	return s.Fluid.Viscosity*lowestReynolds > depth*math.Sqrt(s.Tank.Gravity*depth) ||
		s.Tank.Friction*s.Tank.Length > mostFriction*depth || s.Fluid.AirDensity > heaviestAir*s.Fluid.Density
}

func (r *solver) Step(until float64) error {
	if r.twoPhase == nil && !r.due {
		before := r.Frame()
		err := r.Solver.Step(until)
		if r.due = err != nil || r.outgrown(r.Frame()); r.Frame() != before {
			return nil
		}
	}
	if r.twoPhase == nil {
		next, err := weno.Resume(r.scene, r.pool, r.Frame())
		if err != nil {
			return err
		}
		r.Solver, r.twoPhase = next, next
	}
	return r.twoPhase.Step(until)
}

// outgrown reports whether the flow is about to leave what its potential solver holds.
func (r *solver) outgrown(f *flow.Frame) bool {
	const (
		landing  = 5    // cells of air under a jet: enough for the grid to see it fall
		headroom = 3    // cells under the lid
		wetting  = 0.04 // of the wave's height, at a wall that stands in for a shore
		gain     = 0.01 // of the energy, which potential flow keeps
		steepest = 0.6  // slope, for a solver that cannot overturn
	)
	if !wave.Made(r.scene.Wave.Type) && r.scene.Wave.Type != scene.NoWave && r.scene.Surfactant.Concentration == 0 {
		energy := f.Kinetic + f.Potential
		if r.energy = min(r.energy, energy); energy > (1+gain)*r.energy {
			return true
		}
	}
	for _, piece := range f.Surface() {
		for i, p := range piece {
			if p.Z > r.scene.Tank.Top-headroom*r.cell && p.Z > 0.8*r.scene.Tank.Top {
				return true
			}
			if i > 0 && f.Solver == potfv.Name && math.Abs(p.Z-piece[i-1].Z) > steepest*(p.X-piece[i-1].X) {
				return true
			}
		}
		for _, end := range [2]flow.Point{piece[0], piece[len(piece)-1]} {
			if math.Abs(end.Z) > wetting*math.Abs(r.scene.Wave.Height)+r.cell/100 && atChange(f, end.X) {
				return true
			}
		}
	}
	return measure.JetWithin(r.scene, f, landing*r.cell)
}

func atChange(f *flow.Frame, x float64) bool {
	for _, c := range f.Changes {
		if c.Min.X-f.Cell <= x && x <= c.Max.X+f.Cell {
			return true
		}
	}
	return false
}

// Field and Keep are asked for only when a frame has no Field, which is after the hand-over.

func (r *solver) Field() flow.Field { return r.twoPhase.Field() }
func (r *solver) Keep() *flow.Frame { return r.twoPhase.Keep() }
