package poisson

import (
	"math"
	"math/rand/v2"
	"testing"

	"wavetank/sim/internal/grid"
	"wavetank/sim/internal/kernel"
)

// tank returns the equations of air over wavy water with a bubble in it, on a sloping bed,
// and a right-hand side with its solution.
func tank(columns, rows int) (s *Solver, b, want []float32) {
	g := grid.New(columns, rows, nil)
	place := func(i int) (x, z float64) {
		column, row := g.Place(i)
		return (float64(column) + 0.5) / float64(columns), (float64(row) + 0.5) / float64(rows)
	}
	open := func(i int) bool { x, z := place(i); return x > 0 && x < 1 && z < 1 && z > 0.4*x }
	density := func(i int) float32 {
		if x, z := place(i); z > 0.6+0.1*math.Sin(9*x) || math.Hypot(3*(x-0.3), z-0.35) < 0.08 {
			return 0.0012
		}
		return 1
	}
	s, b, want = New(g, open), g.Field(), g.Field()
	rng := rand.New(rand.NewPCG(1, 1))
	for i := g.Index(0, 0); i < g.Index(0, rows); i++ {
		if open(i) && open(i-1) {
			s.X[i] = 2 / (density(i) + density(i-1))
		}
		if open(i) && open(i-g.Stride) {
			s.Z[i] = 2 / (density(i) + density(i-g.Stride))
		}
		x, z := place(i)
		want[i] = density(i) * float32(math.Cos(7*x)*z+0.01*rng.Float64())
	}
	s.do.apply(s.Tiles(), apply{out: b, direction: want, c: s.levels[0].c})
	return s, b, want
}

func TestSolveTakesFewIterationsAtAnySize(t *testing.T) {
	for _, size := range [][2]int{{61, 23}, {20, 90}, {512, 64}, {1500, 170}} {
		s, b, want := tank(size[0], size[1])
		p := make([]float32, len(b))
		energy := func() float64 {
			e := make([]float32, len(p))
			for i := range e {
				e[i] = p[i] - want[i]
			}
			return s.do.apply(s.Tiles(), apply{out: make([]float32, len(p)), direction: e, c: s.levels[0].c})
		}
		start := energy()
		n, err := s.Solve(p, b, 1e-7*start)
		t.Log(size, n, energy()/start)
		if err != nil || n > 25 || energy() > 1e-6*start {
			t.Errorf("%v cells: %d iterations left %.2g of the error's energy: %v", size, n, energy()/start, err)
		}
	}
}

func TestVectorStencilsMatchPortable(t *testing.T) {
	solve := func() []float32 {
		s, b, _ := tank(100, 37)
		p := make([]float32, len(b))
		if _, err := s.Solve(p, b, math.Inf(1)); err != nil { // one iteration runs every stencil
			t.Fatal(err)
		}
		return p
	}
	got := solve()
	kernel.Portably(func() {
		for i, want := range solve() {
			if math.Abs(float64(got[i]-want)) > 1e-3 {
				t.Fatalf("point %d: got %v, want %v", i, got[i], want)
			}
		}
	})
}

func BenchmarkIteration(b *testing.B) {
	s, rhs, _ := tank(512, 64)
	p, cells := make([]float32, len(rhs)), 0
	for b.Loop() {
		clear(p)
		n, _ := s.Solve(p, rhs, 1e-4)
		cells += n * grid.Width * len(s.Tiles())
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(cells), "ns/cell")
}

func TestAnImbalanceInAClosedRegionDoesNotMakeTheSolveDiverge(t *testing.T) {
	s, b, _ := tank(61, 23)
	var runs []grid.Run
	for i, x := range s.X {
		if x > 0 && s.X[i-1] == 0 {
			runs = append(runs, grid.Run{From: i - 1})
		}
		if x > 0 {
			runs[len(runs)-1].To = i + 1
		}
	}
	s.Closed = [][]grid.Run{runs}
	b[runs[3].From] += 0.1
	if n, err := s.Solve(make([]float32, len(b)), b, 0); err != nil || n > 30 {
		t.Errorf("got %d iterations and %v", n, err)
	}
}

// BenchmarkSweep times the hottest stencil, beside a plain copy of as many bytes as it moves.
func BenchmarkSweep(b *testing.B) {
	const fields = 6
	s, _, _ := tank(1024, 96)
	s.prepare()
	l := &s.levels[0]
	cells := grid.Width * len(l.tiles)
	from, to := make([]float32, cells*fields/2), make([]float32, cells*fields/2)
	for name, sweep := range map[string]func(){
		"jacobi": func() { s.relax(l, relax{out: l.q, p: l.p, b: l.b, inverse: l.inverse, c: l.c, weight: 1}) },
		"copy":   func() { copy(to, from); from, to = to, from },
	} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(4 * fields * cells))
			for b.Loop() {
				sweep()
			}
		})
	}
}
