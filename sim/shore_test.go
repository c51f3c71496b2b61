package sim

import (
	"errors"
	"math"
	"strings"
	"testing"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// The tests of what lsbem, potfv and markers share: a surface that runs from wall to wall.

var (
	walledSolvers      = []string{"lsbem", "potfv", "markers"}
	overturningSolvers = []string{"lsbem", "markers"}
)

// each runs a test for each solver, in parallel.
func each(t *testing.T, solvers []string, test func(t *testing.T, solver string)) {
	for _, solver := range solvers {
		t.Run(solver, func(t *testing.T) {
			t.Parallel()
			test(t, solver)
		})
	}
}

// draft returns a flat tank a metre deep, with that wave.
func draft(solver string, length, duration float64, w scene.Wave) *scene.Scene {
	s := scene.New(length, 1)
	s.Solver, s.Quality, s.Duration, s.Wave = solver, scene.Draft, duration, w
	return s
}

// swing returns the furthest that the first gauge has been from still water.
func (r record) swing() (most float64) {
	for _, sample := range r.samples {
		most = max(most, math.Abs(sample.Gauges[0]))
	}
	return most
}

func (r record) mustEnd(t *testing.T, status flow.Status, saying string) {
	t.Helper()
	if r.Status != status || !strings.Contains(r.Reason, saying) {
		t.Fatalf("got %s: %s", r.Status, r.Reason)
	}
}

// The breaking point is that of a spectral solver, converged to 0.2 mm.
func TestPlungerBreaksAtTheConvergedPointAndLands(t *testing.T) {
	each(t, overturningSolvers, func(t *testing.T, solver string) {
		within := map[string]struct{ crest, toBreaking, toTouchdown, volume float64 }{
			"lsbem": {0.003, 5e-4, 0.01, 3e-4}, "markers": {0.004, 1e-3, 0.02, 1e-6},
		}[solver]
		r := play(t, plunger(solver, scene.Standard, 1), Options{Threads: 1})
		r.mustEnd(t, flow.Touchdown, "landed")
		near(t, "breaking time", r.Events.Breaking.Time, 2.497, 0.015)
		near(t, "breaking place", r.Events.Breaking.X, 15.96, 0.06)
		near(t, "crest", r.Events.Breaking.Z, 0.684, within.crest)
		near(t, "touchdown", r.Events.Touchdown.Time, 2.93, 0.06)
		near(t, "energy to breaking", r.drift(flow.Sample.Total, 2.5), 0, within.toBreaking)
		near(t, "energy to touchdown", r.drift(flow.Sample.Total, 4), 0, within.toTouchdown)
		near(t, "volume", r.drift(volume, 4), 0, within.volume)
	})
}

func TestStillWaterBuoysABodyAndPressesOnAWall(t *testing.T) {
	each(t, overturningSolvers, func(t *testing.T, solver string) {
		s := draft(solver, 12, 1, scene.Wave{Type: scene.NoWave})
		s.Tank.Bed = points(0, -1, 2, -1, 2, -0.6, 3.5, -0.6, 3.7, 0.2, 3.9, -0.8, 7, -0.8, 12, 0.3)
		s.Obstacles = []scene.Obstacle{
			{Shape: scene.Polygon, Points: points(0.7, -0.5, 1, -0.8, 1.3, -0.5, 1, -0.2)},
			{Shape: scene.Box, Width: 0.43, Top: 0.5},
		}
		r := play(t, s, Options{Threads: 1, Loads: true})
		if len(r.last.Surface()) != 2 || len(r.last.Changes) != 3 {
			t.Errorf("got %d pieces and %d walls, want 2 and 3", len(r.last.Surface()), len(r.last.Changes))
		}
		end := r.samples[len(r.samples)-1]
		near(t, "crest", end.Crest.Z, 0, 1e-10)
		near(t, "lift", end.Forces[0].Z, 9810*0.18, 1)
		near(t, "thrust", end.Forces[1].X, -9810.0/2, 10)
	})
}

func TestWavePassesUnderAFloatingBodyButNotAThinWall(t *testing.T) {
	each(t, overturningSolvers, func(t *testing.T, solver string) {
		behind := func(width float64, bottom *float64) float64 {
			s := draft(solver, 12, 2.5, scene.Wave{Type: scene.Hump, Height: 0.1, Width: 3})
			s.Obstacles = []scene.Obstacle{{Shape: scene.Box, X: 5, Width: width, Top: 0.5, Bottom: bottom}}
			s.Gauges = []scene.Gauge{{X: 6}}
			r := play(t, s, Options{Threads: 1})
			if solver == "lsbem" { // markers sheds eddies, and loses some in them
				near(t, "energy", r.drift(flow.Sample.Total, 3), 0, 0.005)
			}
			return r.swing()
		}
		near(t, "behind a wall", behind(0.5, nil), 0, 1e-6)
		near(t, "behind a thin wall", behind(0.005, nil), 0, 1e-5)
		near(t, "behind a shallow body", behind(0.5, new(-0.3)), 0.04, 0.01)
	})
}

func TestUprightFaceIsAsGoodAsTheTanksOwnWall(t *testing.T) {
	each(t, walledSolvers, func(t *testing.T, solver string) {
		level := func(length float64) (z float64) {
			s := draft(solver, length, 2, scene.Wave{Type: scene.Standing, Height: 0.4, Wavelength: 8.02})
			s.Numerics.Cell, s.Gauges = 0.04, []scene.Gauge{{X: 3.9}}
			if length > 4.01 {
				s.Obstacles = []scene.Obstacle{{Shape: scene.Box, X: 5.01, Width: 2, Top: 0.6}}
			}
			r := play(t, s, Options{Threads: 1})
			r.mustEnd(t, flow.Finished, "")
			return r.samples[len(r.samples)-1].Gauges[0]
		}
		near(t, "the level at the face", level(5), level(4.01), 0.01)
	})
}

func TestRunEndsWhereATroughUncoversTheBed(t *testing.T) {
	each(t, walledSolvers, func(t *testing.T, solver string) {
		s := draft(solver, 6, 4, scene.Wave{Type: scene.Standing, Height: 0.3, Wavelength: 12})
		s.Obstacles = []scene.Obstacle{{Shape: scene.Box, X: 0.05, Width: 0.1, Top: -0.1}}
		play(t, s, Options{Threads: 1}).mustEnd(t, flow.Limit, "obstacle")
	})
}

func TestWaveThatStartsAgainstABankRunsOnAndLeavesTheLagoonStill(t *testing.T) {
	each(t, walledSolvers, func(t *testing.T, solver string) {
		s := draft(solver, 6, 0.6, scene.Wave{Type: scene.Solitary, Height: 0.25, Crest: 1.5})
		s.Tank.Bed, s.Gauges = points(0, -1, 2.5, -1, 3, 0.1, 3.5, -1, 6, -1), []scene.Gauge{{X: 4}}
		r := play(t, s, Options{Threads: 1})
		r.mustEnd(t, flow.Finished, "")
		near(t, "the lagoon", r.swing(), 0, 1e-5)
		near(t, "energy", r.drift(flow.Sample.Total, s.Duration), 0, 0.005)
	})
}

// A hump that a wall cuts on its steepest flank shoots a jet up that wall.
func TestSheetUpAWallEndsTheRunBeforeItAddsEnergy(t *testing.T) {
	each(t, overturningSolvers, func(t *testing.T, solver string) {
		r := play(t, draft(solver, 5, 1.5, scene.Wave{Type: scene.Hump, Height: 0.75, Crest: 0.4, Width: 0.75}), Options{Threads: 1})
		r.mustEnd(t, flow.Limit, "sheet")
		near(t, "gain of energy", r.gain(), 0, 0.01)
	})
}

func TestWaterSealedOffFromTheSurfaceKeepsItsVolumeAndTakesNoPart(t *testing.T) {
	each(t, overturningSolvers, func(t *testing.T, solver string) {
		s := draft(solver, 6, 1, scene.Wave{Type: scene.Hump, Height: 0.1, Width: 2})
		s.Obstacles = []scene.Obstacle{ // a lid on a post, against the wall, with a stone in the pocket
			{Shape: scene.Box, X: 5, Width: 0.2, Top: -0.2},
			{Shape: scene.Box, X: 5.5, Width: 1.2, Top: 0.3, Bottom: new(-0.3)},
			{Shape: scene.Box, X: 5.6, Width: 0.2, Top: -0.5, Bottom: new(-0.7)},
		}
		r := play(t, s, Options{Threads: 1})
		r.mustEnd(t, flow.Finished, "")
		near(t, "volume", r.last.Volume, 4.9+0.9*0.7-0.04+0.1, 0.02)
		near(t, "energy", r.drift(flow.Sample.Total, s.Duration), 0, 0.005)
	})
}

func TestRunOfTooManyStepsIsDeclined(t *testing.T) {
	each(t, walledSolvers, func(t *testing.T, solver string) {
		s := scene.New(0.02, 0.01)
		s.Solver, s.Duration, s.Fluid.SurfaceTension = solver, 3600, 0.5
		s.Wave = scene.Wave{Type: scene.Standing, Height: 1e-4, Wavelength: 0.002}
		if _, err := Start(s, Options{}); !errors.As(err, new(*flow.Declined)) || !strings.Contains(err.Error(), "million steps") {
			t.Errorf("got %v", err)
		}
	})
}

func TestSpongeOnlyTakesEnergyWithAFloatingBodyInTheTank(t *testing.T) {
	each(t, overturningSolvers, func(t *testing.T, solver string) {
		s := draft(solver, 8, 3, scene.Wave{Type: scene.Hump, Height: 0.1, Width: 3})
		s.Tank.Left, s.Tank.Absorber = scene.Absorb, 2
		s.Obstacles = []scene.Obstacle{{Shape: scene.Box, X: 5, Width: 1, Top: 0.5, Bottom: new(-0.3)}}
		near(t, "gain of energy", play(t, s, Options{Threads: 1}).gain(), 0, 0.002)
	})
}
