package sim

import (
	"flag"
	"fmt"
	"math"
	"testing"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
	"wavetank/sim/scene"
)

var paperGrids = flag.Int("paper-grids", 1, "compare the constraints of markers on this many grids, and in all the paper's cases if more than one")

var constraints = []scene.Constraint{"stress-free", "incompressible", "irrotational"}

// paperCase returns an inviscid scene of Birknes-Berg and Pedersen, in which depth and gravity are 1.
func paperCase(length, duration float64, w scene.Wave) *scene.Scene {
	s := scene.New(length, 1)
	s.Solver, s.Duration, s.Wave, s.Tank.Gravity, s.Fluid.Viscosity = "markers", duration, w, 1, 0
	return s
}

// surfaceError is the paper's norm: the root of the integral, along the reference, of the squared
// distance to the surface.
func surfaceError(got, reference *flow.Frame) float64 {
	ours, theirs, sum := geom.Path(got.Surface()[0], 1), geom.Path(reference.Surface()[0], 1), 0.0
	for i := 1; i < len(theirs); i++ {
		nearest := math.Inf(1)
		for k := 1; k < len(ours); k++ {
			nearest = min(nearest, geom.Distance(theirs[i], ours[k-1], ours[k]))
		}
		sum += nearest * nearest * geom.Norm(theirs[i]-theirs[i-1])
	}
	return math.Sqrt(sum)
}

// compareConstraints logs a row of errors for each grid, and returns the finest's.
func compareConstraints(t *testing.T, s *scene.Scene, cell float64, errorOf func(record) float64) (errors [3]float64) {
	t.Helper()
	for range *paperGrids {
		row := fmt.Sprintf("| %.4f |", cell)
		for i, constraint := range constraints {
			s.Numerics = scene.Numerics{Cell: cell, Surface: constraint}
			if r := play(t, s, Options{}); r.Status == flow.Finished {
				errors[i] = errorOf(r)
				row += fmt.Sprintf(" %.1e |", errors[i])
			} else {
				errors[i] = math.Inf(1)
				row += fmt.Sprintf(" ends at %.1f |", r.Time)
			}
		}
		t.Log(row)
		cell /= 2
	}
	return errors
}

func TestMarkersConstraintsRankAsInThePaper(t *testing.T) {
	againstLsbem := func(t *testing.T, s *scene.Scene, referenceCell float64) func(record) float64 {
		t.Helper()
		exact := s.Clone()
		exact.Solver, exact.Quality, exact.Numerics.Cell = "lsbem", scene.Fine, referenceCell
		reference := play(t, exact, Options{})
		if reference.Status != flow.Finished {
			t.Fatal(reference.Reason)
		}
		return func(r record) float64 { return surfaceError(r.last, reference.last) }
	}
	irrotationalIsBest := func(t *testing.T, errors [3]float64) {
		t.Helper()
		if !(errors[2] < min(errors[0], errors[1])) {
			t.Errorf("got errors %.2g for %v, want the last to be the least", errors, constraints)
		}
	}
	t.Run("sloshing", func(t *testing.T) {
		s := paperCase(2, 2, scene.Wave{Type: scene.Hump, Height: 0.5, Width: 1})
		irrotationalIsBest(t, compareConstraints(t, s, 1.0/32, againstLsbem(t, s, 1.0/64/float64(*paperGrids))))
	})
	if *paperGrids == 1 {
		return
	}
	t.Run("plunger", func(t *testing.T) {
		s := paperCase(25, 12, scene.Wave{Type: scene.Solitary, Height: 0.5, Crest: 6.5})
		s.Tank.Bed = points(0, -1, 11, -1, 21.084, -0.1, 25, -0.1)
		irrotationalIsBest(t, compareConstraints(t, s, 0.05, againstLsbem(t, s, 0)))
	})
	t.Run("solitary", func(t *testing.T) {
		s := paperCase(64, 37, scene.Wave{Type: scene.Solitary, Height: 0.5, Crest: 8})
		irrotationalIsBest(t, compareConstraints(t, s, 0.12, func(r record) float64 { return math.Abs(r.samples[len(r.samples)-1].Crest.Z/0.5 - 1) }))
	})
}
