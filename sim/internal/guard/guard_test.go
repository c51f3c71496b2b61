package guard

import (
	"math"
	"strings"
	"testing"

	"wavetank/sim/flow"
	"wavetank/sim/internal/kernel"
	"wavetank/sim/scene"
)

// doomed takes three good steps of a tenth of a second, and then spoils each frame.
type doomed struct {
	frame *flow.Frame
	spoil func(*flow.Frame)
}

func (d *doomed) Frame() *flow.Frame { return d.frame }

func (d *doomed) Step(float64) error {
	next := *d.frame
	if next.Time += 0.1; next.Time > 0.35 {
		d.spoil(&next)
	}
	d.frame = &next
	return nil
}

func TestABadStepIsCaughtAndTheLastGoodFrameKept(t *testing.T) {
	pool := kernel.NewPool(3)
	defer pool.Close()
	for _, c := range []struct {
		says  string
		wave  scene.Wave
		spoil func(*flow.Frame)
	}{
		{says: "no longer finite", spoil: func(f *flow.Frame) { f.Volume = math.Inf(1) }},
		{says: "no longer finite", spoil: func(f *flow.Frame) {
			f.Water = []flow.Outline{{Points: []flow.Point{{Z: math.NaN()}}, Velocity: []flow.Vector{{}}}}
		}},
		{says: "doubled", spoil: func(f *flow.Frame) { f.Kinetic *= 3 }},
		{says: "far faster", wave: scene.Wave{Type: scene.Regular, Height: 0.1, Period: 2}, spoil: func(f *flow.Frame) { f.Kinetic *= 1e4 }},
		{says: "shrunk to nothing", spoil: func(f *flow.Frame) { f.Time -= 0.1 - 1e-9 }},
		{says: "index out of range", spoil: func(f *flow.Frame) { pool.Each(64, func(i int) { _ = f.Water[i] }) }},
	} {
		s := scene.New(10, 1)
		s.Wave = c.wave
		g, err := Start(s.Resolved(), func() (flow.Solver, error) {
			return &doomed{&flow.Frame{Solver: "doomed", Cell: 0.02, Kinetic: 1000, Volume: 10}, c.spoil}, nil
		})
		for steps := 0; err == nil && steps < 100; steps++ {
			err = g.Step(100)
		}
		if err == nil || !strings.Contains(err.Error(), "doomed failed after 0.300 s") || !strings.Contains(err.Error(), c.says) {
			t.Errorf("got %v, want a failure after 0.3 s that says %q", err, c.says)
		}
		if f := g.Frame(); math.Abs(f.Time-0.3) > 1e-6 || f.Kinetic != 1000 {
			t.Errorf("%s: got the frame %+v", c.says, f)
		}
	}
}

func TestACrashAtTheStartIsAnError(t *testing.T) {
	_, err := Start(scene.New(10, 1).Resolved(), func() (flow.Solver, error) { panic("no mesh") })
	if err == nil || !strings.Contains(err.Error(), "no mesh") {
		t.Errorf("got %v", err)
	}
}
