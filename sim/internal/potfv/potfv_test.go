package potfv

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"gonum.org/v1/gonum/floats"

	"wavetank/sim/flow"
	"wavetank/sim/internal/kernel"
	"wavetank/sim/scene"
)

// surfaceFluxError solves for φ = cos kx · cosh k(z + 1) under a surface of that amplitude, and
// returns the worst error of the flux out through it, as a share of the greatest.
func surfaceFluxError(columns, rows int, amplitude float64) float64 {
	const k = math.Pi
	r := newReach(floats.Span(make([]float64, columns+1), 0, 2))
	floats.AddConst(-1, r.bed)
	w := newWater(&tank{layers: newLayers(rows, 1)}, r, nil)
	want := make([]float64, len(r.x))
	for i, x := range r.x {
		eta, slope := amplitude*math.Cos(k*x), -amplitude*k*math.Sin(k*x)
		at := complex(k*x, k*(eta+1))
		velocity := -k * cmplx.Sin(at) // u − iw
		w.now.eta[i], w.now.phi[i], want[i] = eta, real(cmplx.Cos(at)), -imag(velocity)-slope*real(velocity)
	}
	w.evaluate(w.now, 0)
	return floats.Distance(w.now.etaRate, want, math.Inf(1)) / floats.Norm(want, math.Inf(1))
}

func TestFluxIsOfFourthOrderUnderALowWaveAndOfSecondUnderASteepOne(t *testing.T) {
	for _, c := range []struct {
		rows                   int
		amplitude, order, most float64
	}{{8, 0, 4, 1e-5}, {16, 0, 4, 1e-5}, {8, 0.1, 2, 3e-3}, {32, 0.1, 2, 3e-3}} {
		coarse, fine := surfaceFluxError(24, c.rows, c.amplitude), surfaceFluxError(48, c.rows, c.amplitude)
		if order := math.Log2(coarse / fine); order < c.order-0.15 || fine > c.most {
			t.Errorf("%+v: got errors of %.2g and %.2g, of order %.2f", c, coarse, fine, order)
		}
	}
}

func TestSmootherIsThePapersAndKeepsTheVolume(t *testing.T) {
	const n = 12
	w := newWater(&tank{layers: newLayers(kernel.Tile, 1)}, newReach(floats.Span(make([]float64, n), 0, 1)), nil)
	row, whole := make([]float64, n), make([]float64, n)
	floats.AddConst(1, whole)
	row[0], row[6] = 16, 16
	w.smooth(row, whole)
	if want := []float64{10, 4, -1, 0, -1, 4, 10, 4, -1, 0, 0, 0}; !floats.EqualApprox(row, want, 1e-12) {
		t.Errorf("between walls: got %.3g, want %g", row, want)
	}

	// At an open end the paper continues the surface along a parabola, which the smoother leaves alone.
	s := flume(0)
	v := start(t, s, resolutionOf(s), nil)
	w = v.waters[0]
	row, whole = w.next.eta, w.next.phi
	floats.AddConst(1, whole)
	for i := range row {
		row[i] = math.Pow(float64(i-3), 2) + float64(i/20%2)
	}
	before := floats.Dot(row, w.volumes)
	w.smooth(row, whole)
	if want := []float64{9, 4, 1, 0}; !floats.EqualApprox(row[:4], want, 1e-9) || math.Abs(floats.Dot(row, w.volumes)/before-1) > 1e-13 {
		t.Errorf("at a gate: got %.3g, want %g, and the volume went from %g to %g", row[:4], want, before, floats.Dot(row, w.volumes))
	}
}

// flume is the paper's last case, with that many cells along it unless that is zero.
func flume(cells float64) *scene.Scene {
	s := scene.New(8.85, 0.28)
	s.Tank.Right = scene.Radiate
	s.Wave = scene.Wave{Type: scene.Regular, Height: 0.05, Period: 1, Maker: "piston", Ramp: "linear"}
	if cells > 0 {
		s.Numerics.Cell = s.Tank.Length / cells
	}
	return s.Resolved()
}

func start(tb testing.TB, s *scene.Scene, res resolution, pool *kernel.Pool) *solver {
	tb.Helper()
	v, err := newSolver(s, res, pool)
	if err != nil {
		tb.Fatal(err)
	}
	return v
}

func TestStepAllocatesOnlyItsFrame(t *testing.T) {
	s := flume(0)
	v := start(t, s, resolutionOf(s), nil)
	if got := testing.AllocsPerRun(20, func() { v.advance(v.calm / 4) }); got > 0 {
		t.Errorf("got %g allocations, want none", got)
	}
}

// BenchmarkPaperMeshes times a step on the paper's two meshes, and on the first with our own nine nodes a column.
func BenchmarkPaperMeshes(b *testing.B) {
	for _, mesh := range []struct{ cells, rows int }{{708, 32}, {354, 16}, {708, 8}} {
		for threads := 1; threads <= 2; threads++ {
			b.Run(fmt.Sprintf("%dx%d/threads=%d", mesh.cells, mesh.rows+1, threads), func(b *testing.B) {
				s, pool := flume(float64(mesh.cells)), kernel.NewPool(threads)
				defer pool.Close()
				res := resolutionOf(s)
				res.rows = mesh.rows
				v := start(b, s, res, pool)
				for b.Loop() {
					if err := v.Step(math.Inf(1)); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func TestDivergenceIsCaughtInItsStepAndLeavesTheLastFrame(t *testing.T) {
	s := flume(0)
	v := start(t, s, resolutionOf(s), nil)
	good := v.Frame()
	v.waters[0].now.phiRate[9] = math.NaN()
	if err := v.Step(1); err == nil || errors.As(err, new(*flow.End)) || v.Frame() != good {
		t.Errorf("got %v, and the frame at %g s", err, v.Frame().Time)
	}
}
