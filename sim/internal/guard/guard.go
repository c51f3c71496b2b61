// Package guard stands between a solver and its users, and ends a run at the step in which it
// diverges, stalls or crashes.
package guard

import (
	"errors"
	"fmt"
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/internal/tank"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

const (
	// A solver has stalled when so many steps in a row are under that share of its longest.
	stallSteps, stallShare = 50, 1e-5
	// No water is faster, in the mean, than this many times the sum of the speeds of a fall
	// through the whole tank and of the maker's orbits.
	fastest = 3
)

// A Solver passes on another's frames for as long as they are possible.
type Solver struct {
	inner flow.Solver
	scene *scene.Scene
	frame *flow.Frame // the last good one

	mostEnergy  float64 // in a tank that no maker feeds
	longestStep float64
	shortSteps  int
}

// Start starts a solver for a resolved scene, under guard.
func Start(s *scene.Scene, start func() (flow.Solver, error)) (*Solver, error) {
	g := &Solver{scene: s, mostEnergy: math.Inf(1)}
	var refused error
	fault := survive(func() (fault error) {
		if g.inner, refused = start(); refused == nil {
			fault = g.accept(g.inner.Frame())
		}
		return fault
	})
	if fault != nil {
		return nil, fmt.Errorf("%s could not start: %w; try another solver", s.Solver, fault)
	}
	if refused != nil {
		return nil, refused
	}
	if f := g.frame; !wave.Made(s.Wave.Type) {
		// A wave a cell high is allowed on top, since still water has no energy to double.
		g.mostEnergy = 2*(f.Kinetic+f.Potential) + s.Fluid.Density*s.Tank.Gravity*s.Tank.Length*f.Cell*f.Cell
	}
	return g, nil
}

// Frame returns the last good state of the water.
func (g *Solver) Frame() *flow.Frame { return g.frame }

// Grid returns the solver under guard, if it is on a grid and has not failed.
func (g *Solver) Grid() (tank.Solver, bool) {
	grid, ok := g.inner.(tank.Solver)
	return grid, ok
}

// Step takes a step. If that went wrong it keeps the frame before, and says why.
func (g *Solver) Step(until float64) error {
	before := g.frame
	var ended error
	fault := survive(func() error {
		ended = g.inner.Step(until)
		after := g.inner.Frame()
		if ended == nil && after.Time < until && g.stalls(after.Time-before.Time) {
			return errors.New("its steps have shrunk to nothing")
		}
		return g.accept(after)
	})
	if fault != nil {
		g.inner = nil
		return fmt.Errorf("%s failed after %.3f s: %w; try another quality or solver", before.Solver, before.Time, fault)
	}
	return ended
}

// survive turns a panic into an error. A fault of ours must not end a lesson, or lose a drawing.
func survive(call func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("it met a fault in Wavetank itself (%v)", fault)
		}
	}()
	return call()
}

func (g *Solver) stalls(dt float64) bool {
	g.longestStep, g.shortSteps = max(g.longestStep, dt), g.shortSteps+1
	if dt > stallShare*g.longestStep {
		g.shortSteps = 0
	}
	return g.shortSteps >= stallSteps
}

// accept takes the frame, unless water could not have come to that state.
func (g *Solver) accept(f *flow.Frame) error {
	s := g.scene
	speed := math.Sqrt(2 * s.Tank.Gravity * (s.Tank.Depth() + s.Tank.Top))
	if wave.Made(s.Wave.Type) {
		speed += math.Pi * s.Wave.Height / s.Wave.Period
	}
	switch {
	case !finite(f):
		return errors.New("the flow is no longer finite")
	case f.Kinetic+f.Potential > g.mostEnergy:
		return errors.New("the wave's energy has doubled, though nothing feeds it")
	case wave.Made(s.Wave.Type) && 2*f.Kinetic > s.Fluid.Density*f.Volume*math.Pow(fastest*speed, 2):
		return errors.New("the water moves far faster than the maker could drive it")
	}
	g.frame = f
	return nil
}

func finite(f *flow.Frame) bool {
	sum := f.Time + f.Kinetic + f.Potential + f.Volume
	for _, o := range f.Water {
		for i, p := range o.Points {
			sum += p.X + p.Z + o.Velocity[i].X + o.Velocity[i].Z
		}
		for _, c := range o.Surfactant {
			sum += c
		}
	}
	return !math.IsNaN(sum) && !math.IsInf(sum, 0)
}
