package weno

import (
	"math"
	"runtime"
	"testing"

	"wavetank/sim/flow"
	"wavetank/sim/internal/grid"
	"wavetank/sim/internal/kernel"
	"wavetank/sim/scene"
)

// The test of Kasem and Sasaki's figure 2: 160 points over 10 units, and 900 steps at speed 10 to t = 0.7.
func TestSquareWaveArrivesSharpAndWithoutRinging(t *testing.T) {
	const h, dt = 10.0 / 160, 0.7 / 900
	g := grid.New(160, 1, nil)
	v := &solver{do: stencils{grid: g}, scratch: [3]pair{newPair(g), newPair(g), newPair(g)}}
	u, tiles := newPair(g), g.TilesWhere(0, func(int) bool { return true })
	square := func(column int, from float64) float32 {
		if x := (float64(column) + 0.5) * h; from < x && x < from+1 {
			return 1
		}
		return 0
	}
	// A steady u carries w, which is kept so small that it carries nothing itself.
	const size = 1.0 / 256
	for _, field := range [][]float32{u.x, v.scratch[1].x, v.scratch[2].x} {
		for i := range field {
			field[i] = 10 / h
		}
	}
	for column := range g.Columns {
		u.z[g.Index(column, 0)] = size * square(column, 1)
	}
	for range 900 {
		v.carry(tiles, u, dt)
	}
	wrong := 0.0
	for column := range g.Columns {
		got := u.z[g.Index(column, 0)] / size
		if got < -0.01 || got > 1.01 {
			t.Errorf("column %d rings: got %.3f", column, got)
		}
		wrong += h * math.Abs(float64(got-square(column, 8)))
	}
	// Each edge is smeared over about six points.
	if wrong > 0.2 {
		t.Errorf("got an error of %.3f in all", wrong)
	}
}

// everything returns a scene that runs every stencil.
func everything(tb testing.TB, cell float64, pool *kernel.Pool) *solver {
	tb.Helper()
	s := scene.New(2, 0.3)
	s.Tank.Bed[1].Z, s.Tank.Friction, s.Tank.Left, s.Numerics.Cell = 0.1, 0.01, scene.Absorb, cell
	s.Fluid.Viscosity, s.Fluid.SurfaceTension = 1e-4, 0.5
	s.Wave = scene.Wave{Type: scene.Dam, Height: 0.3, Width: 0.7}
	s.Obstacles = []scene.Obstacle{{Shape: scene.Semicircle, X: 0.9, Radius: 0.08}}
	started, err := New(s.Resolved(), pool)
	v, ok := started.(*solver)
	if err != nil || !ok {
		tb.Fatal(err)
	}
	return v
}

func TestVectorStencilsMatchPortable(t *testing.T) {
	run := func() (states []flow.State) {
		v := everything(t, 0.02, nil)
		for step := 1.0; step <= 10; step++ {
			if err := v.Step(0.005 * step); err != nil {
				t.Fatal(err)
			}
		}
		field, _ := v.Keep().Field()
		for x := 0.013; x < 2; x += 0.05 {
			for z := -0.287; z < 0.6; z += 0.05 {
				state, _ := field.At(flow.Point{X: x, Z: z})
				states = append(states, state)
			}
		}
		return states
	}
	got := run()
	kernel.Portably(func() {
		for i, want := range run() {
			if g := got[i]; g.InAir != want.InAir || math.Abs(g.Pressure-want.Pressure) > 2 ||
				math.Hypot(g.Velocity.X-want.Velocity.X, g.Velocity.Z-want.Velocity.Z) > 5e-3 {
				t.Errorf("probe %d: got %+v, want %+v", i, g, want)
			}
		}
	})
}

func TestKeptFieldIsTheLiveOneAndOutlastsIt(t *testing.T) {
	v := everything(t, 0.02, nil)
	for v.time < 0.1 {
		if err := v.Step(0.1); err != nil {
			t.Fatal(err)
		}
	}
	at := flow.Point{X: 0.6, Z: 0.05}
	want, _ := v.Field().At(at)
	kept := v.Keep()
	if err := v.Step(1); err != nil {
		t.Fatal(err)
	}
	field, _ := kept.Field()
	got, wet := field.At(at)
	if !wet || want.Velocity.X < 0.1 || math.Abs(got.Velocity.X-want.Velocity.X) > 1e-3 || math.Abs(got.Pressure-want.Pressure) > 1 {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestStepAllocatesOnlyItsFrame(t *testing.T) {
	pool := kernel.NewPool(2)
	defer pool.Close()
	v := everything(t, 0.005, pool)
	got := testing.AllocsPerRun(10, func() { _, _ = v.Step(10), v.Frame() })
	if want := testing.AllocsPerRun(10, func() { v.frame = nil; v.Frame() }); got > want {
		t.Errorf("got %g allocations a step, want the frame's %g", got, want)
	}
}

func BenchmarkStep(b *testing.B) {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	v := everything(b, 0.004, nil)
	v.Frame()
	runtime.GC()
	runtime.ReadMemStats(&after)
	for b.Loop() {
		if err := v.Step(math.Inf(1)); err != nil {
			b.Fatal(err)
		}
	}
	cells := float64(v.Grid.Columns * v.Grid.Rows)
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/cells, "ns/cell")
	b.ReportMetric(float64(after.HeapAlloc-before.HeapAlloc)/cells, "B/cell")
}

// BenchmarkMomentum times one stage of the hottest stencil, on a grid that fits the second-level cache.
func BenchmarkMomentum(b *testing.B) {
	g := grid.New(256, 64, nil)
	tiles, from := g.TilesWhere(0, func(int) bool { return true }), newPair(g)
	for i := range from.x {
		from.x[i], from.z[i] = float32(math.Sin(0.1*float64(i))), float32(math.Cos(0.13*float64(i)))
	}
	do, stage := stencils{grid: g}, carryMomentum{out: newPair(g), from: from, start: from, keep: 0.75, dt: 0.5}
	for b.Loop() {
		do.carryMomentum(tiles, stage)
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*grid.Width*len(tiles)), "ns/cell")
}
