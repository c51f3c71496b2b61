package geom

import (
	"math"
	"math/rand/v2"
	"testing"

	"wavetank/sim/scene"
)

func winding(loop []complex128, p complex128) int {
	turns := 0.0
	for i, a := range loop {
		b := loop[(i+1)%len(loop)]
		turns += math.Atan2(Cross(a-p, b-p), Dot(a-p, b-p)) / (2 * math.Pi)
	}
	return int(math.Round(turns))
}

func TestUnionOfScribblesHoldsWhatEitherWindsAround(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	point := func() complex128 { return complex(rng.Float64(), rng.Float64()) }
	for round := range 2000 {
		var loops [2][]complex128
		for i := range loops {
			for range 3 + rng.IntN(12) {
				p := point()
				if round%2 == 0 { // on a coarse grid, sides overlap and corners coincide
					p = complex(math.Round(5*real(p))/5, math.Round(5*imag(p))/5)
				}
				loops[i] = append(loops[i], p)
			}
		}
		edges := NewEdges(Fill(loops[0]).Union(Fill(loops[1])), 0, 1, 0.1)
		for range 30 {
			p := point()
			if edges.Distance(p, shake) < shake {
				continue
			}
			if _, got := edges.Below(p); got != (winding(loops[0], p) != 0 || winding(loops[1], p) != 0) {
				t.Fatalf("round %d: %v is inside: %v; loops %v", round, p, got, loops)
			}
		}
	}
}

func TestSimplifyStaysWithinTolerance(t *testing.T) {
	var path []complex128
	for i := range 5000 {
		path = append(path, complex(float64(i)/500, math.Sin(float64(i)/500)))
	}
	short := simplify(path, 1e-3)
	if len(short) > 200 {
		t.Errorf("kept %d points", len(short))
	}
	for _, p := range path {
		nearest := math.Inf(1)
		for i := 1; i < len(short); i++ {
			nearest = min(nearest, Distance(p, short[i-1], short[i]))
		}
		if nearest > 1e-3 {
			t.Fatalf("%v is %g from the simplified path", p, nearest)
		}
	}
}

func TestSplineIsSixthOrderUpToTheWalls(t *testing.T) {
	for mirror, f := range map[Mirror]func(float64) float64{Even: math.Cos, Odd: math.Sin} {
		worst := func(n int) (e float64) {
			values := make([]float64, n+1)
			for i := range values {
				values[i] = f(math.Pi * float64(i) / float64(n))
			}
			var s Spline
			s.Fit(values, mirror)
			for at := 0.3; at < float64(n); at++ {
				e = max(e, math.Abs(s.At(at)-f(math.Pi*at/float64(n))))
			}
			return e
		}
		if order := math.Log2(worst(10) / worst(20)); order < 5.8 {
			t.Errorf("odd %v: got order %.2f, want 6", mirror, order)
		}
	}
}

func TestRoughSurveyIsSketchedToFewCornersWithinACell(t *testing.T) {
	const points, length, cell = 100_000, 1000, 0.025
	rng := rand.New(rand.NewPCG(1, 1))
	s := scene.New(length, 1)
	s.Tank.Bed = nil
	for i := range points {
		s.Tank.Bed = append(s.Tank.Bed, scene.Point{X: length * float64(i) / (points - 1), Z: 0.02*rng.Float64() - 1})
	}
	s.Tank.Bed[points/2].Z = -0.3 // a post
	solid := SolidOf(s, 1, cell, cell/20)
	edges := NewEdges(solid, 0, length, 1)
	for _, p := range Path(s.Tank.Bed, 1) {
		if edges.Distance(p, 2*cell) > 1.001*cell {
			t.Fatalf("%v is more than a cell from the solid", p)
		}
	}
	if got := len(solid[0]); got > 5000 {
		t.Errorf("got %d corners", got)
	}
}
