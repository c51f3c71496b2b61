package sim

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

func sameBits(t *testing.T, s *scene.Scene) {
	t.Helper()
	want := play(t, s, Options{Threads: 1, Loads: true})
	for _, threads := range []int{2, 7} {
		got := play(t, s, Options{Threads: threads, Loads: true})
		if !reflect.DeepEqual(got.samples, want.samples) || !reflect.DeepEqual(got.last.Water, want.last.Water) {
			t.Errorf("%s: %d threads differ from one", s.Solver, threads)
		}
	}
}

func TestConcurrentThreadsGiveTheSameBits(t *testing.T) {
	for _, m := range Methods() {
		s := plunger(m.Name, scene.Draft, 1)
		s.Duration = 0.15
		sameBits(t, s)
	}
}

// A splash is chaotic, so the least difference would show.
func TestThreadsGiveTheSameBitsThroughASplashAndFromAMaker(t *testing.T) {
	for _, m := range Methods() {
		s := plunger(m.Name, scene.Draft, 1)
		s.Duration, s.Obstacles = 3.4, []scene.Obstacle{{Shape: scene.Semicircle, X: 3, Radius: 0.3}}
		sameBits(t, s)
		s.Wave, s.Duration, s.Tank.Right = scene.Wave{Type: scene.Irregular, Height: 0.2, Period: 2}, 1.5, scene.Radiate
		sameBits(t, s)
	}
}

func TestStepsLandOnEveryIntervalAndOnTheEnd(t *testing.T) {
	s, _ := standing("lsbem", 0.02)
	s.Duration = 0.35
	run, err := Start(s, Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	var got []string
	for frame, due := range run.Steps(t.Context(), 0.1) {
		if due {
			got = append(got, fmt.Sprintf("%.12g", frame.Time))
		}
	}
	if want, end := []string{"0", "0.1", "0.2", "0.3"}, run.Summary(); !slices.Equal(got, want) || end.Time != 0.35 || end.Status != flow.Finished {
		t.Errorf("got frames at %v and %+v, want %v and a finish at 0.35", got, end, want)
	}
}

func TestCancellingInterruptsTheRun(t *testing.T) {
	s, _ := standing("lsbem", 0.02)
	run, err := Start(s, Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	for frame := range run.Steps(ctx, 0) {
		if frame.Time > 0 {
			cancel()
		}
	}
	if got := run.Summary(); got.Status != flow.Interrupted || got.Steps != 1 {
		t.Errorf("got %+v", got)
	}
}

func TestAWrongSceneAndADeclinedOneAreToldApart(t *testing.T) {
	s := scene.New(4, 1)
	s.Solver, s.Wave = "lsbem", scene.Wave{Type: scene.Dam, Height: 0.5, Width: 1}
	if _, err := Start(s, Options{}); !errors.As(err, new(*flow.Declined)) {
		t.Errorf("a dam: got %v", err)
	}
	s.Solver, s.Tank.Top, s.Wave = "auto", 1e6, scene.Wave{Type: scene.Solitary, Height: 0.3, Crest: 1}
	if _, err := Start(s, Options{}); !errors.As(err, new(*flow.Declined)) {
		t.Errorf("a tank too tall to hand over: got %v", err)
	}
	s.Wave = scene.Wave{Type: scene.Solitary, Height: 2, Crest: 1}
	if _, err := Start(s, Options{}); !errors.As(err, new(*scene.Error)) {
		t.Errorf("an impossible wave: got %v", err)
	}
}

func BenchmarkPlunger(b *testing.B) {
	for _, m := range Methods() {
		for _, threads := range []int{1, 2} {
			b.Run(fmt.Sprintf("%s/threads=%d", m.Name, threads), func(b *testing.B) {
				b.ReportAllocs()
				simulated := 0.0
				for b.Loop() {
					simulated += play(b, plunger(m.Name, scene.Standard, 1), Options{Threads: threads}).Time
				}
				b.ReportMetric(simulated/b.Elapsed().Seconds(), "×realtime")
			})
		}
	}
}

// BenchmarkTankLength shows how the cost of a second grows with the tank's length, in depths.
func BenchmarkTankLength(b *testing.B) {
	for _, m := range Methods() {
		for _, length := range []float64{20, 200} {
			b.Run(fmt.Sprintf("%s/length=%g", m.Name, length), func(b *testing.B) {
				s := scene.New(length, 1)
				s.Solver, s.Duration, s.Wave = m.Name, 1, scene.Wave{Type: scene.Standing, Height: 0.2, Wavelength: 5}
				for b.Loop() {
					play(b, s, Options{})
				}
			})
		}
	}
}
