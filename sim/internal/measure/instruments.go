// Package measure takes gauges, loads and events from frames, in one way for every solver.
package measure

import (
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// Instruments read a run's frames in order.
type Instruments struct {
	scene  *scene.Scene
	loads  *loads // nil if not wanted
	front  front  // the steepest front of the frame before
	before *flow.Frame
	lip    *flow.Point // of a jet that was about to land
	events flow.Events

	wasGentle bool    // some frame has had no steep front
	thin      float64 // the depth of water that marks the shoreline
}

// New returns the scene's instruments, with its taps and force meters if withLoads.
func New(s *scene.Scene, withLoads bool) *Instruments {
	in := &Instruments{scene: s, thin: shoreShare * s.Tank.Depth()}
	if withLoads && len(s.Taps)+len(s.Obstacles) > 0 {
		in.loads = newLoads(s)
	}
	return in
}

// Events returns what has happened in the frames read so far.
func (in *Instruments) Events() flow.Events { return in.events }

// Read measures the next frame, and the flow in it if loads are wanted.
// It refuses one whose loads are not finite.
func (in *Instruments) Read(f *flow.Frame, field func() (flow.Field, error)) (flow.Sample, error) {
	surface := f.Surface()
	s := flow.Sample{
		Time:      f.Time,
		Kinetic:   f.Kinetic,
		Potential: f.Potential,
		Volume:    f.Volume,
		Gauges:    make([]float64, len(in.scene.Gauges)),
		Crest:     highest(surface),
	}
	for i, g := range in.scene.Gauges {
		s.Gauges[i] = level(surface, g.X, in.scene.Tank.BedAt(g.X), f.Changes)
	}
	if in.loads != nil {
		if err := in.loads.read(f.Cell, field, &s); err != nil {
			return s, err
		}
	}
	if in.before != nil && in.before.Solver != f.Solver {
		in.events.Handover = &flow.Event{Time: in.before.Time}
	}
	in.before = f
	in.watch(f, surface)
	s.Shoreline = in.followShore(f, surface)
	return s, nil
}

func highest(surface [][]flow.Point) flow.Point {
	var top flow.Point
	for i, piece := range surface {
		for j, p := range piece {
			if i+j == 0 || p.Z > top.Z {
				top = p
			}
		}
	}
	return top
}

// level returns the highest water surface at x, or the bed where it is dry.
func level(surface [][]flow.Point, x, bed float64, changes []flow.Change) float64 {
	z := math.Inf(-1)
	for _, piece := range surface {
		for i := 1; i < len(piece); i++ {
			if a, b := piece[i-1], piece[i]; a.X != b.X && min(a.X, b.X) <= x && x <= max(a.X, b.X) {
				z = max(z, a.Z+(b.Z-a.Z)*(x-a.X)/(b.X-a.X))
			}
		}
	}
	for _, c := range changes {
		if math.IsInf(z, -1) && c.Min.X <= x && x <= c.Max.X {
			z = 0 // the water there lies still
		}
	}
	return max(z, bed)
}
