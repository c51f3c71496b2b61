package playback

import (
	"math"
	"runtime"
	"slices"
	"testing"
	"time"

	"wavetank/internal/paint"
	"wavetank/internal/picture"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

func by(solver string, s *scene.Scene) *scene.Scene {
	s.Solver = solver
	return s
}

func TestConcurrentInspectorFindsTheFlowAfterScrubbingBack(t *testing.T) {
	for _, solver := range []string{"lsbem", "potfv", "weno", "markers"} {
		p := ready(t, by(solver, slosh(0.6)))
		p.Seek(0.6)
		p.Seek(0.42)
		shot := p.Shot()
		q := Inquiry{
			Scene: shot.Scene, Flow: shot.Flow, Dress: picture.Dress{Colour: picture.Speed}, Probing: true, Probe: scene.Point{X: 1, Z: -0.5},
			Lens: picture.View{}.Lens(shot.Scene, shot.Focus, paint.Rect{Right: 300, Bottom: 100}),
		}
		var in Inspector
		for in.Finding().Inquiry != q {
			in.Update(q)
			runtime.Gosched()
		}
		// A quarter of a period on, Airy's speed under the node is a ω cosh k(z + h) / sinh kh.
		const want = 0.05 * 3.76 * 1.325 / 2.301
		if f := in.Finding(); f.Lattice == nil || !f.Wet || math.Abs(f.State.Velocity.X/want-1) > 0.1 {
			t.Errorf("%s gives %+v and the lattice %p; want %.3f m/s", solver, f.State, f.Lattice, want)
		}
	}
}

func TestAGridSolversFieldsFitTheirBudgetAndSpanTheRun(t *testing.T) {
	const steps, duration = 3000, 10
	const even = duration * float64(700<<10) / fieldBudget // s between fields that just fill the budget
	for _, row := range []struct {
		splash      bool
		early, late float64 // the longest gaps, in the first second and after it
	}{{false, 1.2 * even, 1.2 * even}, {true, 0.6 * even, 2.6 * even}} {
		tape := newRecorder(slosh(duration), duration, frameBudget)
		for i := range steps {
			if at := duration * float64(i) / steps; at >= tape.pace.due {
				tape.addWhole(&flow.Frame{Time: at, FieldBytes: 700 << 10, Field: func() (flow.Field, error) { return nil, nil }}, row.splash)
			}
		}
		if tape.wholes.bytes > fieldBudget || tape.wholes.bytes < 3*fieldBudget/4 {
			t.Errorf("the fields take %d bytes of %d", tape.wholes.bytes, fieldBudget)
		}
		last := 0.0
		for _, f := range append(tape.wholes.items, &flow.Frame{Time: duration}) {
			if gap := f.Time - last; gap > row.late || f.Time < 1 && gap > row.early {
				t.Fatalf("with a splash: %v, there is no field between %.2f s and %.2f s", row.splash, last, f.Time)
			}
			last = f.Time
		}
	}
}

func TestConcurrentTracerSwingsAsAiryHasIt(t *testing.T) {
	const period = 1.671
	for _, solver := range []string{"potfv", "weno"} {
		r := ready(t, by(solver, slosh(period))).Recording()
		var ts Tracers
		ts.Drop(scene.Point{X: 1, Z: -0.5}, 0)
		for ts.reach() < period-0.05 {
			ts.Update(r, period)
			runtime.Gosched()
		}
		// Half a period carries it 2 a cosh k(z + h) / sinh kh, and the other half brings it back.
		for at, want := range map[float64]float64{0: 0, period / 2: 0.1 * 1.325 / 2.301, period: 0} {
			trail := ts.list[0].trail(0, at)
			if got := trail[len(trail)-1].X - 1; math.Abs(got-want) > 0.005 {
				t.Errorf("in %s, by %g s it has gone %.4f m, want %.4f m", solver, at, got, want)
			}
		}
	}
}

func TestOneClockWaitsForTheSlowerRunButNotForOneThatIsOver(t *testing.T) {
	for _, over := range []bool{false, true} {
		p := canned(Recording{}, 0, 0.4, 0.8)
		p.Against(canned(Recording{Over: over}, 0, 0.1, 0.2).Simulation())
		p.Advance(time.Second)
		if want := map[bool]float64{false: 0.2, true: 0.8}[over]; p.Time() != want || p.RivalShot().Frame.Time != 0.2 {
			t.Errorf("with the second run over: %v, the clock is at %g s, want %g s", over, p.Time(), want)
		}
	}
}

func TestConcurrentRivalsOutliveAnEditOrFollowIt(t *testing.T) {
	p := NewPlayer(slosh(0.3))
	defer p.Close()
	first := p.Simulation()
	p.KeepAsRival()
	p.Revise(slosh(0.2))
	if kept, _ := p.Rival(); kept != first || await(t, kept, 0.3).End() < 0.3 {
		t.Error("the kept run was replaced or stopped")
	}
	p.Race("potfv")
	p.Revise(slosh(0.1))
	raced, _ := p.Rival()
	if s := raced.Scene(); s.Solver != "potfv" || s.Duration != 0.1 {
		t.Errorf("the second solver is %s, for %g s", s.Solver, s.Duration)
	}
	if p.DropRival(); !await(t, raced, math.Inf(1)).Over || !await(t, first, math.Inf(1)).Over {
		t.Error("a rival goes on after it was dropped")
	}
}

// An eddy is carried along by a stream of 2 m/s.
type eddy struct{ time float64 }

func (j eddy) At(p flow.Point) (flow.State, bool) {
	x := p.X - 2*j.time
	return flow.State{Velocity: flow.Vector{X: 2}, Vorticity: math.Exp(-100 * x * x)}, true
}

func TestAnEddyTravelsBetweenTwoKeptFields(t *testing.T) {
	whole := func(at float64) *flow.Frame {
		return &flow.Frame{Time: at, FieldBytes: 1, Field: func() (flow.Field, error) { return eddy{at}, nil }}
	}
	r := canned(Recording{wholes: []*flow.Frame{whole(0), whole(0.5)}}, 0, 0.5).Recording()
	for _, at := range []float64{0, 0.1, 0.25, 0.4, 0.5, 0.6} {
		field, err := r.flowAt(&flow.Frame{Time: at}).Field()
		if err != nil {
			t.Fatal(err)
		}
		if s, _ := field.At(flow.Point{X: 2 * at}); math.Abs(s.Vorticity-1) > 1e-9 {
			t.Errorf("at %g s the eddy's centre has the vorticity %g, want 1", at, s.Vorticity)
		}
	}
}

func TestConcurrentCopyOfATracerTakesTheSamePath(t *testing.T) {
	for _, solver := range []string{"potfv", "weno"} {
		m := Simulate(by(solver, slosh(1)))
		defer m.Stop()
		var shown Tracers
		shown.Drop(scene.Point{X: 1, Z: -0.5}, 0.1)
		exported := shown.Copy()
		for _, at := range []float64{0, 0.33, 0.8} {
			if err := exported.Carry(t.Context(), m, at); err != nil {
				t.Fatal(err)
			}
		}
		for shown.reach() < 0.8 {
			shown.Update(m.Recording(), 0.8)
			runtime.Gosched()
		}
		if got, want := exported.Trails(m, 0.8)[0], shown.Trails(m, 0.8)[0]; len(got) < 5 || !slices.Equal(got, want) {
			t.Errorf("in %s the export's trail is %v, want %v", solver, got, want)
		}
	}
}
