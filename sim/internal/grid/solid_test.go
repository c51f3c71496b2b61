package grid

import (
	"math"
	"math/rand/v2"
	"testing"

	"wavetank/sim/internal/geom"
)

func bed(left, right float64) geom.Shape {
	return geom.Fill([]complex128{-2 - 2i, 42 - 2i, complex(42, right), complex(-2, left)})
}

func TestASlopeKeepsItsArea(t *testing.T) {
	g := New(40, 20, nil)
	s, open := Cut(g, bed(1.3, 7.9)), 0.0
	for _, area := range s.Area {
		open += float64(area)
	}
	if want := 40 * (20 - (1.3+7.9)/2); math.Abs(open-want) > 0.1 || len(s.Chambers) != 1 {
		t.Errorf("got %.3f cells in %d chambers, want %.3f in one", open, len(s.Chambers), want)
	}
	for column := 1; column < g.Columns; column++ {
		height := 0.0
		for row := range g.Rows {
			height += float64(s.X[g.Index(column, row)])
		}
		if want := 20 - 1.3 - 6.6*float64(column+2)/44; math.Abs(height-want) > 0.1 {
			t.Errorf("column %d: got an opening of %.3f, want %.3f", column, height, want)
		}
	}
}

func TestAWallThinnerThanACellIsTightAtAnyAngle(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		foot, head := complex(5+30*rng.Float64(), -1), complex(5+30*rng.Float64(), 21)
		thickness := complex(0.01+0.8*rng.Float64(), 0)
		wall := geom.Fill([]complex128{foot, foot + thickness, head + thickness, head})
		if got := len(Cut(New(40, 20, nil), bed(0.4, 2.2).Union(wall)).Chambers); got != 2 {
			t.Fatalf("a wall from %.3f to %.3f, %.3f thick: got %d chambers, want 2", foot, head, real(thickness), got)
		}
	}
}
