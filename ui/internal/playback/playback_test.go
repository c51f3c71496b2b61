package playback

import (
	"context"
	"errors"
	"math"
	"reflect"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"wavetank/presets"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// slosh returns a small scene that never breaks.
func slosh(duration float64) *scene.Scene {
	s := scene.New(2, 1)
	s.Solver, s.Quality, s.Duration = "lsbem", scene.Draft, duration
	s.Wave = scene.Wave{Type: scene.Standing, Height: 0.1, Wavelength: 4}
	return s
}

func await(t *testing.T, m *Simulation, until float64) *Recording {
	t.Helper()
	r, err := m.Await(t.Context(), until)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// ready returns a player whose scene has been computed.
func ready(t *testing.T, s *scene.Scene) *Player {
	t.Helper()
	p := NewPlayer(s)
	t.Cleanup(p.Close)
	await(t, p.Simulation(), p.Duration())
	p.Advance(0)
	return p
}

// canned returns a player of a recording that no solver extends.
func canned(r Recording, times ...float64) *Player {
	for _, t := range times {
		r.moments = append(r.moments, moment{frame: &flow.Frame{Time: t}, stride: 0.1})
	}
	m := &Simulation{scene: slosh(1), afloat: slosh(1), duration: 1, stop: func() {}}
	m.recording.Store(&r)
	m.demand.Store(&demand{})
	return &Player{Speed: 1, simulation: m, recording: &r, laps: 1, playing: true}
}

func TestSteppingPlayingAndScrubbingShowOneWave(t *testing.T) {
	p := ready(t, slosh(1))
	for range 5 {
		p.Step(true)
	}
	p.Step(false)
	at, stepped := p.Time(), p.Shot()
	if at == 0 || p.Playing() {
		t.Fatalf("stepping reached %g s; playing: %v", at, p.Playing())
	}
	p.Seek(0.9)
	p.Seek(at)
	if p.Shot() != stepped {
		t.Error("scrubbing back shows another frame")
	}
	p.Speed = at
	p.Restart()
	p.Advance(time.Second)
	if p.Shot() != stepped {
		t.Error("playing shows another frame")
	}
}

func TestSlowMotionMovesBetweenSteps(t *testing.T) {
	r := ready(t, slosh(1)).Recording()
	wall := func(t float64) float64 {
		f, _ := r.At(t)
		return f.Surface()[0][0].Z
	}
	for at := 0.3; at < 0.7; at += 0.002 { // the water at the wall is falling at about 0.1 m/s
		if fall := wall(at) - wall(at+0.002); fall < 0.5e-4 || fall > 5e-4 {
			t.Fatalf("the surface falls %.2g m in the 2 ms after %.3f s", fall, at)
		}
	}
}

func TestPlaybackWaitsForTheSolverAndSaysSo(t *testing.T) {
	p := canned(Recording{}, 0, 0.1, 0.2)
	p.Advance(200 * time.Millisecond)
	if p.Waiting() {
		t.Error("it waits for frames that it has")
	}
	p.Advance(time.Second)
	if p.Time() != 0.2 || !p.Playing() || !p.Waiting() {
		t.Errorf("at %g s, playing: %v, waiting: %v; want 0.2 s and both", p.Time(), p.Playing(), p.Waiting())
	}
}

func TestPlayAfterTheSolversEndStartsAgain(t *testing.T) {
	p := canned(Recording{Over: true}, 0, 0.1, 0.2)
	if p.Advance(time.Second); p.Playing() || !p.Ended() {
		t.Fatal("it plays past the last frame")
	}
	if p.Toggle(); p.Time() != 0 || !p.Playing() || p.Seen() != 0.2 {
		t.Errorf("at %g s, having seen %g s, playing: %v", p.Time(), p.Seen(), p.Playing())
	}
}

func TestConcurrentPlayStopsAtTheDurationAndThenGoesOn(t *testing.T) {
	p := ready(t, slosh(0.2))
	if p.Advance(time.Second); p.Time() != 0.2 || p.Playing() {
		t.Fatalf("at %g s, playing: %v; want a pause at 0.2 s", p.Time(), p.Playing())
	}
	for p.Toggle(); p.Time() < 0.7; runtime.Gosched() {
		if p.Advance(10 * time.Millisecond); !p.Playing() {
			t.Fatalf("it paused again at %g s", p.Time())
		}
	}
	if p.Extent() < p.Time() {
		t.Errorf("the timeline ends at %g s, before %g s", p.Extent(), p.Time())
	}
}

func TestAnEditKeepsTheLastBreakingPoint(t *testing.T) {
	s, err := presets.Load("jet")
	if err != nil {
		t.Fatal(err)
	}
	s.Solver, s.Quality = "lsbem", scene.Draft
	p := ready(t, s)
	broke := p.Recording().Summary.Events.Breaking
	if broke == nil || p.Shot().Breaking != nil {
		t.Fatalf("the wave breaks at %v, and is marked at %v before it has", broke, p.Shot().Breaking)
	}
	p.Revise(&scene.Scene{Tank: s.Tank})
	p.Revise(slosh(0.1))
	if p.Shot().Earlier != broke || p.Time() != 0 || !p.Playing() {
		t.Errorf("after an edit that did not run, the mark is %v, want %v", p.Shot().Earlier, broke)
	}
	await(t, p.Simulation(), 0.1)
	if p.Revise(s); p.Shot().Earlier != nil {
		t.Error("a mark outlived a whole run that did not break")
	}
}

func TestAWrongSceneEndsWithItsError(t *testing.T) {
	s := slosh(0)
	s.Tank.Bed = []scene.Point{{X: 0, Z: 1}, {X: 2, Z: 1}}
	p := ready(t, s)
	if _, ok := errors.AsType[*scene.Error](p.Recording().Err); !ok || !p.Ended() || p.Shot().Frame != nil {
		t.Errorf("got %v; ended: %v", p.Recording().Err, p.Ended())
	}
}

func TestALongSeriesStaysBoundedEvenAndWholeAtItsEnd(t *testing.T) {
	const n, budget = 200_000, 1000
	s := series[flow.Sample]{budget: budget, time: func(s flow.Sample) float64 { return s.Time }, size: func(flow.Sample) int { return 1 }}
	for i := range n {
		if s.add(flow.Sample{Time: float64(i)}); len(s.items) > budget {
			t.Fatalf("it holds %d items", len(s.items))
		}
	}
	if first, recent := s.items[0].Time, s.items[len(s.items)-budget/2].Time; first != 0 || recent != n-budget/2 {
		t.Errorf("it starts at %g, and its newest half at %g", first, recent)
	}
	for i := 1; i < len(s.items); i++ {
		if gap := s.items[i].Time - s.items[i-1].Time; gap > n/50 {
			t.Fatalf("there is a gap of %g after %g", gap, s.items[i-1].Time)
		}
	}
}

func TestConcurrentViewerSeesEveryStepOfARunLongerThanItsMemory(t *testing.T) {
	whole := ready(t, slosh(4)).Recording()
	m := simulate(slosh(4), whole.moments[len(whole.moments)-1].total/4, startRun)
	defer m.Stop()
	for _, want := range whole.moments {
		got, focus := await(t, m, want.frame.Time).At(want.frame.Time)
		if !reflect.DeepEqual(got.Water, want.frame.Water) || focus != want.focus {
			t.Fatalf("the frame at %g s differs", want.frame.Time)
		}
	}
	r := m.Recording()
	if old, _ := r.At(0.01); !r.Thinned || len(r.moments) > len(whole.moments)/3 || old != r.moments[0].frame {
		t.Errorf("%d of %d frames are kept, and the one for 0.01 s is at %g s", len(r.moments), len(whole.moments), old.Time)
	}
}

func TestConcurrentEditsAndReadersLeaveNothingRunning(t *testing.T) {
	p := NewPlayer(slosh(1000))
	var readers sync.WaitGroup
	for i := range 20 {
		m := p.Simulation()
		readers.Go(func() {
			r := m.Recording()
			for ; !r.Over; r = m.Recording() {
				if f := m.Shot(r, r.End()/2).Frame; f != nil && math.Abs(f.Time-r.End()/2) > 1e-12 {
					t.Errorf("asked for %g s, got %g s", r.End()/2, f.Time)
				}
				<-r.superseded
			}
			if r.Err != nil {
				t.Error(r.Err)
			}
		})
		await(t, m, 0.02*float64(i%4))
		p.Advance(time.Millisecond)
		p.Revise(slosh(1000))
	}
	p.Close()
	readers.Wait() // each returns only when its simulation has stopped
}

func TestConcurrentPreviewEndsOnTheLatestScene(t *testing.T) {
	var p Preview
	last := slosh(3)
	p.Update(slosh(1))
	p.Update(slosh(2))
	for p.scene != last {
		p.Update(last)
		runtime.Gosched()
	}
	if shot, _ := p.Shot(); shot.Frame == nil || shot.Frame.Time != 0 || p.Update(last) {
		t.Errorf("the preview shows %v, or goes on changing", shot.Frame)
	}
}

// A faulty run goes wrong after some steps.
type faulty struct {
	run
	steps int
}

func (f *faulty) Step(until float64) error {
	if f.steps--; f.steps < 0 {
		panic("index out of range")
	}
	return f.run.Step(until)
}

func TestConcurrentCrashKeepsTheFramesBeforeIt(t *testing.T) {
	m := simulate(slosh(10), frameBudget, func(ctx context.Context, s *scene.Scene) (run, error) {
		r, err := startRun(ctx, s)
		return &faulty{r, 3}, err
	})
	p := NewPlayer(slosh(1))
	defer p.Close()
	p.Load(m)
	r := await(t, m, 10)
	p.Advance(time.Minute)
	if r.Err == nil || !strings.Contains(r.Err.Error(), "out of range") || len(r.moments) != 4 || !p.Ended() || p.Shot().Frame != r.moments[3].frame {
		t.Errorf("got %v after %d frames, and the player at %g s", r.Err, len(r.moments), p.Time())
	}
}

func TestConcurrentEditsThatAreReplacedAtOnceNeverStart(t *testing.T) {
	for range cap(starting) { // as if slow solvers were being set up
		starting <- struct{}{}
		defer func() { <-starting }()
	}
	m := Simulate(slosh(1))
	m.Stop()
	if r := await(t, m, 1); !r.Empty() || r.Err != nil {
		t.Errorf("got %d frames and %v", len(r.moments), r.Err)
	}
}
