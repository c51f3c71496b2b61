package poisson

import (
	"math"
	"testing"

	"wavetank/sim/internal/grid"
)

// Under a surface that is level, at any height in its cell, p = cos kx cosh kz.
func TestLeakySolveIsSecondOrderInFewIterations(t *testing.T) {
	for _, depth := range []float64{15.51, 16, 16.49, 17.3, 30.6, 33, 63.9, 65.1} {
		columns, rows := 8*int(depth), 2*int(depth)
		g, k := grid.New(columns, rows, nil), 4*math.Pi/float64(columns)
		exact := func(p complex128) float64 { return math.Cos(k*real(p)) * math.Cosh(k*imag(p)) / math.Cosh(k*depth) }
		open := func(i int) bool {
			column, row := g.Place(i)
			return column >= 0 && column < columns && row >= 0 && row < rows
		}
		wet := func(i int) bool { return open(i) && imag(g.Centre(i)) < depth }
		s, p, b := NewLeaky(g, open), g.Field(), g.Field()
		for i := range b {
			if !wet(i) {
				continue
			}
			if wet(i - 1) {
				s.X[i] = 1
			}
			if wet(i - g.Stride) {
				s.Z[i] = 1
			}
			if centre := g.Centre(i); !wet(i + g.Stride) {
				s.Leak[i] = float32(1 / (depth - imag(centre)))
				b[i] = s.Leak[i] * float32(exact(complex(real(centre), depth)))
			}
		}
		n, err := s.Solve(p, b, 1e-9)
		worst := 0.0
		for i := range p {
			if wet(i) {
				worst = max(worst, math.Abs(float64(p[i])-exact(g.Centre(i))))
			}
		}
		t.Log(depth, n, worst/(k*k))
		if err != nil || n > 12 || worst > k*k/5 {
			t.Errorf("%g cells deep: %d iterations left an error of %.2g: %v", depth, n, worst, err)
		}
	}
}
