package sim

import (
	"math"
	"strings"
	"testing"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// The breaking point is that of a spectral solver, converged to 0.2 mm.
func TestLsbemPlungerBreaksAtTheConvergedPointAndLands(t *testing.T) {
	r := play(t, plunger("lsbem", scene.Standard, 1), Options{})
	if r.Status != flow.Touchdown || r.Events.Touchdown == nil {
		t.Fatalf("got %s: %s", r.Status, r.Reason)
	}
	near(t, "breaking time", r.Events.Breaking.Time, 2.497, 0.015)
	near(t, "breaking place", r.Events.Breaking.X, 15.96, 0.06)
	near(t, "crest", r.Events.Breaking.Z, 0.684, 0.003)
	near(t, "touchdown", r.Events.Touchdown.Time, 2.93, 0.06)
	near(t, "energy to breaking", r.drift(flow.Sample.Total, 2.5), 0, 5e-4)
	near(t, "energy to touchdown", r.drift(flow.Sample.Total, 4), 0, 0.01)
	near(t, "volume", r.drift(volume, 4), 0, 3e-4)
}

func TestLsbemFlumeAndCoastBreakAlike(t *testing.T) {
	flume, coast := play(t, plunger("lsbem", scene.Draft, 0.02), Options{}), play(t, plunger("lsbem", scene.Draft, 40), Options{})
	near(t, "breaking place, in depths", flume.Events.Breaking.X/0.02, coast.Events.Breaking.X/40, 0.02)
}

func TestLsbemStandingWaveKeepsAiryPeriodAndPressure(t *testing.T) {
	s, want := standing("lsbem", 0.002)
	s.Taps = points(0, -0.4)
	r := play(t, s, Options{Loads: true})
	near(t, "period", r.period()/want, 1, 1e-3)
	near(t, "energy", r.drift(flow.Sample.Total, s.Duration), 0, 1e-3)
	wave := 9810 * 0.001 * math.Cosh(0.1*math.Pi) / math.Cosh(math.Pi/2)
	for _, sample := range r.samples {
		near(t, "pressure", sample.Pressures[0]-9810*0.4, wave*math.Cos(2*math.Pi*sample.Time/want), 0.03*wave)
	}
}

func TestLsbemErrorFallsFourfoldWhenCellHalves(t *testing.T) {
	errorAt := func(cell float64) float64 {
		s := scene.New(24, 1)
		s.Solver, s.Tank.Gravity, s.Duration, s.Numerics.Cell = "lsbem", 1, 4, cell
		s.Wave = scene.Wave{Type: scene.Solitary, Height: 0.5, Crest: 9}
		s.Gauges = []scene.Gauge{{X: 9 + 4*1.2157795}} // where the exact crest arrives
		r := play(t, s, Options{})
		return r.drift(flow.Sample.Total, 4) + math.Abs(r.samples[len(r.samples)-1].Gauges[0]-0.5)
	}
	if coarse, fine := errorAt(0.1), errorAt(0.05); fine > coarse/4 || fine > 1e-3 {
		t.Errorf("got errors %.2g and %.2g", coarse, fine)
	}
}

func TestLsbemHoldsStillWaterAndBuoysABody(t *testing.T) {
	s := scene.New(12, 1)
	s.Solver, s.Duration = "lsbem", 1
	s.Tank.Bed = points(0, -1, 2, -1, 2, -0.6, 3.5, -0.6, 3.7, 0.2, 3.9, -0.8, 7, -0.8, 12, 0.3)
	s.Obstacles = []scene.Obstacle{{Shape: scene.Polygon, Points: points(0.7, -0.5, 1, -0.8, 1.3, -0.5, 1, -0.2)}}
	r := play(t, s, Options{Loads: true})
	if len(r.last.Surface()) != 2 || len(r.last.Changes) != 2 {
		t.Errorf("got %d pieces and %d walls, want 2 of each", len(r.last.Surface()), len(r.last.Changes))
	}
	end := r.samples[len(r.samples)-1]
	near(t, "crest", end.Crest.Z, 0, 1e-10)
	near(t, "lift", end.Forces[0].Z, 9810*0.18, 1)
}

func TestLsbemWavePassesUnderAFloatingBodyButNotAWall(t *testing.T) {
	behind := func(bottom *float64) (highest float64) {
		s := scene.New(12, 1)
		s.Solver, s.Quality, s.Duration = "lsbem", scene.Draft, 2.5
		s.Wave = scene.Wave{Type: scene.Hump, Height: 0.1, Width: 3}
		s.Obstacles = []scene.Obstacle{{Shape: scene.Box, X: 5, Width: 0.5, Top: 0.5, Bottom: bottom}}
		s.Gauges = []scene.Gauge{{X: 6}}
		r := play(t, s, Options{})
		near(t, "energy", r.drift(flow.Sample.Total, 3), 0, 0.005)
		for _, sample := range r.samples {
			highest = max(highest, math.Abs(sample.Gauges[0]))
		}
		return highest
	}
	near(t, "behind a wall", behind(nil), 0, 1e-6)
	near(t, "behind a shallow body", behind(new(-0.3)), 0.04, 0.01)
}

func TestLsbemEndsWhereATroughUncoversTheBed(t *testing.T) {
	s := scene.New(6, 1)
	s.Solver, s.Wave = "lsbem", scene.Wave{Type: scene.Standing, Height: 0.12, Wavelength: 12}
	s.Obstacles = []scene.Obstacle{{Shape: scene.Box, X: 0.01, Width: 0.02, Top: -0.04}}
	if r := play(t, s, Options{}); r.Status != flow.Limit || !strings.Contains(r.Reason, "obstacle") {
		t.Errorf("got %s: %s", r.Status, r.Reason)
	}
}
