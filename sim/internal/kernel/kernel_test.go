package kernel

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/mat"

	"wavetank/sim/internal/geom"
)

// A loopCase prepares one loop on seeded input. Running it returns all that it wrote.
type loopCase struct {
	name      string
	tolerance float64
	prepare   func(rng *rand.Rand) (run func() []float64)
}

var loops = []loopCase{
	{"Logs", 1e-14, func(rng *rand.Rand) func() []float64 {
		nodes, all := randomRow(rng, 64), make([]float64, 128)
		for i := range nodes.Re {
			nodes.Set(i, nodes.At(i)*complex(math.Pow(10, 8*rng.Float64()-6), 0))
		}
		for i, special := range []complex128{0, 1, 1i, -1i, 1 + 1i, -1} {
			nodes.Set(i, special)
		}
		return func() []float64 {
			Logs(&Row{all[:64], all[64:]}, nodes, 0)
			return all
		}
	}},
	{"Influence", 1e-11, func(rng *rand.Rand) func() []float64 {
		nodes, all := randomRow(rng, 68), make([]float64, 3*64)
		e, inverse := element(2+1i, 2.2+1.1i, nodes)
		return func() []float64 {
			Influence(all[:64], all[64:128], all[128:], e, nodes, inverse)
			return all
		}
	}},
	{"LDL", 1e-12, func(rng *rand.Rand) func() []float64 {
		a, m := definite(rng, 100), &LDL{}
		return func() []float64 {
			m.Reset(100)
			for i := range 100 {
				copy(m.Row(i), a.RawSymmetric().Data[100*i:])
			}
			m.Eliminate(100, 100)
			return m.inverse
		}
	}},
	{"Dense", 1e-12, func(rng *rand.Rand) func() []float64 {
		const n = 2 * Tile
		a, b, all := symmetric(rng, n), randomRow(rng, n*n), make([]float64, 3*n*n+n)
		return func() []float64 {
			copy(all, a)
			Sweep(all, all[n*n:], n)
			DeductProduct(all[n*n:], b.Re, b.Im, n, true)
			DeductProduct(all[2*n*n:], b.Re, b.Im, n, false)
			DeductRow(all[3*n*n:], a, b.Re[:5], b.Im)
			return all
		}
	}},
	{"Sweep", 1e-12, func(rng *rand.Rand) func() []float64 {
		a, all := symmetric(rng, Tile), make([]float64, Tile*Tile+Tile)
		return func() []float64 {
			copy(all, a)
			Sweep(all, all[Tile*Tile:], Tile)
			return all[:Tile*Tile]
		}
	}},
	{"DeductProduct", 1e-14, func(rng *rand.Rand) func() []float64 {
		b, out := randomRow(rng, Tile*Tile), make([]float64, Tile*Tile)
		return func() []float64 {
			DeductProduct(out, b.Re, b.Im, Tile, false)
			return out
		}
	}},
	{"DeductRow", 1e-14, func(rng *rand.Rand) func() []float64 {
		b, out := randomRow(rng, 6*Tile*Tile), make([]float64, Tile*Tile)
		return func() []float64 {
			DeductRow(out, b.Re[6:], b.Re[:6], b.Im)
			return out
		}
	}},
	{"Extend", 1e-13, func(rng *rand.Rand) func() []float64 {
		samples, nearest, all := make([]Sample, 6), make([]int32, 32), make([]float64, 4*32)
		for i := range samples {
			p := &samples[i]
			for _, f := range []*geom.Parabola{&p.X, &p.Z, &p.Values[0], &p.Values[1], &p.Values[2], &p.Values[3]} {
				*f = geom.Parabola{C0: rng.NormFloat64(), C1: 3 * rng.NormFloat64(), C2: rng.NormFloat64()}
			}
			p.Reach = rng.Float64()
		}
		for i := range nearest {
			nearest[i] = rng.Int32N(6)
		}
		out, rows := [4][]float64{all[:32], all[32:64], all[64:96], all[96:]}, []int32{-4, -3, -2, -1, 0, 1, 2, 4}
		return func() []float64 {
			Extend(&out, nearest, rows, samples, -2)
			return all
		}
	}},
	{"Weigh", 1e-13, func(rng *rand.Rand) func() []float64 {
		const stride = 11
		known, values := make([]float32, WindowRows*stride), make([]float32, WindowRows*stride)
		for i := range known {
			known[i], values[i] = 2*rng.Float32()-0.5, float32(rng.NormFloat64())
		}
		corner, tangent := complex(rng.Float64()-WindowReach, rng.Float64()-WindowReach), cmplx.Rect(1, 7*rng.Float64())
		var sums ColumnSums
		all := make([]float64, 0, 3*WindowColumns)
		return func() []float64 {
			Weigh(&sums, known, values, stride, corner, tangent)
			all = append(append(all[:0], sums.Plain[0][:]...), sums.Plain[4][:]...)
			return append(all, sums.Values[2][:]...)
		}
	}},
	{"Nearest", 0, func(rng *rand.Rand) func() []float64 {
		points, rows := randomRow(rng, 15), []int32{-4, -3, -2, -1, 0, 1, 2, 4}
		floats.Scale(4, points.Re)
		floats.Scale(4, points.Im)
		out, all := make([]int32, 32), make([]float64, 32)
		return func() []float64 {
			Nearest(out, rows, points.Re, points.Im, -2)
			for i, v := range out {
				all[i] = float64(v)
			}
			return all
		}
	}},
	{"Transport", 1e-13, func(rng *rand.Rand) func() []float64 {
		f, speed, rows := randomRow(rng, 16*16).Re, randomRow(rng, 32), []int32{3, 4, 5, 6, 7, 8, 10, 12}
		out := make([]float64, 32)
		return func() []float64 {
			Transport(out, speed.Re, speed.Im, f, rows, 16, 4)
			return out
		}
	}},
}

func randomRow(rng *rand.Rand, n int) *Row {
	var r Row
	r.Resize(n)
	for i := range n {
		r.Set(i, complex(2*rng.Float64()-1, 2*rng.Float64()-1))
	}
	return &r
}

func element(from, to complex128, nodes *Row) (Element, *Row) {
	e, inverse := Element{From: from, To: to, LogsFrom: &Row{}, LogsTo: &Row{}}, &Row{}
	for _, r := range []*Row{e.LogsFrom, e.LogsTo, inverse} {
		r.Resize(len(nodes.Re))
	}
	Logs(e.LogsFrom, nodes, from)
	Logs(e.LogsTo, nodes, to)
	for j := range len(nodes.Re) - 1 {
		inverse.Set(j, 1/(nodes.At(j+1)-nodes.At(j)))
	}
	return e, inverse
}

func definite(rng *rand.Rand, n int) *mat.SymDense {
	a := mat.NewSymDense(n, randomRow(rng, n*n).Re)
	for i := range n {
		a.SetSym(i, i, float64(n))
	}
	return a
}

func use(tb testing.TB, vector bool) {
	tb.Helper()
	if vector && !hasAVX2 {
		tb.Skip("this CPU has no AVX2")
	}
	before := vectorised
	vectorised = vector
	tb.Cleanup(func() { vectorised = before })
}

func TestVectorKernelMatchesPortable(t *testing.T) {
	for _, c := range loops {
		t.Run(c.name, func(t *testing.T) {
			for seed := range uint64(20) {
				run := c.prepare(rand.New(rand.NewPCG(seed, 1)))
				use(t, false)
				want := slices.Clone(run())
				use(t, true)
				for i, got := range run() {
					if !(math.Abs(got-want[i]) <= c.tolerance*max(1, math.Abs(want[i]))) {
						t.Fatalf("seed %d, value %d: got %v, want %v", seed, i, got, want[i])
					}
				}
			}
		})
	}
}

func TestInfluenceMatchesQuadrature(t *testing.T) {
	// The first side starts at the element's end, and the path crosses the logarithm's branch cut.
	path := []complex128{1, 1.5 + 0.6i, 2.5 + 0.2i, 2.4 - 0.5i, -1 - 0.3i, -2, -3, -4}
	var nodes Row
	nodes.Resize(len(path))
	for i, p := range path {
		nodes.Set(i, p)
	}
	e, inverse := element(0.1i, 1, &nodes)
	var single, first, second [Lanes]float64
	Influence(single[:], first[:], second[:], e, &nodes, inverse)
	for j := range Lanes {
		side := path[j+1] - path[j]
		mean := func(f func(w complex128, t float64) float64) float64 {
			return quad.Fixed(func(s float64) float64 {
				return quad.Fixed(func(t float64) float64 {
					return f(path[j]+complex(t, 0)*side-e.From-complex(s, 0)*(e.To-e.From), t)
				}, 0, 1, 300, nil, 0)
			}, 0, 1, 300, nil, 0) / (2 * math.Pi)
		}
		got, want := []float64{single[j], first[j], second[j]}, []float64{
			mean(func(w complex128, _ float64) float64 { return -math.Log(cmplx.Abs(w)) }),
			mean(func(w complex128, t float64) float64 { return (1 - t) * imag(side/w) }),
			mean(func(w complex128, t float64) float64 { return t * imag(side/w) }),
		}
		if !floats.EqualApprox(got, want, 1e-5) {
			t.Errorf("side %d: got %v, want %v", j, got, want)
		}
	}
}

func TestLDLSolvesThroughItsSchurComplement(t *testing.T) {
	const n, pivots = 28, 20
	rng := rand.New(rand.NewPCG(1, 2))
	a, want := definite(rng, n), randomRow(rng, n).Re
	var m LDL
	m.Reset(n)
	for i := range n {
		if i >= 12 {
			a.SetSym(i, i, -n)
		}
		copy(m.Row(i)[i:], a.RawSymmetric().Data[n*i+i:])
	}
	if !m.Eliminate(pivots, 12) {
		t.Fatal("the pivots have the wrong signs")
	}
	var b mat.VecDense
	b.MulVec(a, mat.NewVecDense(n, want))
	got := b.RawVector().Data
	m.Reduce(got)
	schur := mat.NewSymDense(n-pivots, nil)
	for i := pivots; i < n; i++ {
		for j := i; j < n; j++ {
			schur.SetSym(i-pivots, j-pivots, m.Row(i)[j])
		}
	}
	tail := mat.NewVecDense(n-pivots, got[pivots:])
	if err := tail.SolveVec(schur, mat.VecDenseCopyOf(tail)); err != nil {
		t.Fatal(err)
	}
	m.Complete(got)
	if !floats.EqualApprox(got, want, 1e-12) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTransportIsFifthOrder(t *testing.T) {
	errorAt := func(h float64) float64 {
		f := make([]float64, 12*12)
		for i := range f {
			f[i] = math.Exp(h * (float64(i%12-4) + 2*float64(i/12-5)))
		}
		var out [Lanes]float64
		Transport(out[:], []float64{1, 1, 1, 1}, []float64{-3, -3, -3, -3}, f, []int32{5}, 12, 4)
		return math.Abs(out[0]/h - (1 - 3*2))
	}
	if order := math.Log2(errorAt(0.05) / errorAt(0.025)); order < 4.8 {
		t.Errorf("got order %.2f, want 5", order)
	}
}

func TestPoolRunsEachItemOnceConcurrently(t *testing.T) {
	for _, threads := range []int{1, 2, 7} {
		pool := NewPool(threads)
		counts := make([]int, 50)
		for n := range counts {
			pool.Each(n, func(i int) { counts[i]++ })
		}
		pool.Close()
		for i, got := range counts {
			if want := len(counts) - 1 - i; got != want {
				t.Errorf("%d threads, item %d: ran %d times, want %d", threads, i, got, want)
			}
		}
	}
}

func BenchmarkLoops(b *testing.B) {
	for _, c := range loops {
		b.Run(c.name, func(b *testing.B) {
			run := c.prepare(rand.New(rand.NewPCG(1, 1)))
			for b.Loop() {
				run()
			}
		})
	}
}

// BenchmarkGonumCholesky is the yardstick for BenchmarkLoops/LDL.
func BenchmarkGonumCholesky(b *testing.B) {
	a := definite(rand.New(rand.NewPCG(1, 1)), 100)
	var c mat.Cholesky
	for b.Loop() {
		c.Factorize(a)
	}
}
