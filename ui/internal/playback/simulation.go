package playback

import (
	"context"
	"math"
	"sync/atomic"

	"wavetank/internal/picture"
	"wavetank/sim"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
	"wavetank/ui/internal/errand"
	"wavetank/ui/internal/saved"
)

// Budgets for a recording, in bytes. The solvers, the collector and the graphics driver take their
// shares, so these keep the window under 500 MB even while it compares two runs at standard quality.
const (
	frameBudget  = 26 << 20
	fieldBudget  = 48 << 20
	sampleBudget = 6 << 20
)

// A Simulation computes a scene on a goroutine of its own. Its methods are for any goroutine,
// and only [Simulation.Await] and [Simulation.AwaitFlow] wait.
type Simulation struct {
	scene    *scene.Scene
	afloat   *scene.Scene // the same at its tide
	duration float64
	stop     context.CancelFunc
	saved    *saved.Run // what it replays, if it computes nothing

	recording atomic.Pointer[Recording]
	demand    atomic.Pointer[demand]
	wake      chan struct{}
}

// A demand says what the viewer is looking at, and how far it means to go.
type demand struct{ playhead, horizon float64 }

// Simulate starts to compute s, which must not change afterwards. Stop it when done with it.
func Simulate(s *scene.Scene) *Simulation { return simulate(s, frameBudget, startRun) }

// A run is a [sim.Run], or in a test, one that is made to fail.
type run interface {
	Step(until float64) error
	Frame() *flow.Frame
	WholeFrame() *flow.Frame
	Sample() flow.Sample
	Summary() sim.Summary
	Close()
}

// A starter sets a scene's water, unless ctx is done first.
type starter func(context.Context, *scene.Scene) (run, error)

// starting holds a token for each solver that is being set up, which nothing can interrupt. A flurry
// of edits then waits here, where it can be stopped, and does not take the memory of twenty solvers.
var starting = make(chan struct{}, 2)

func startRun(ctx context.Context, s *scene.Scene) (run, error) {
	select {
	case starting <- struct{}{}:
		defer func() { <-starting }()
		return sim.Start(s, sim.Options{Loads: true})
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func simulate(s *scene.Scene, budget int, start starter) *Simulation {
	ctx, stop := context.WithCancel(context.Background())
	m := &Simulation{scene: s, afloat: s.AtTide(), duration: s.Resolved().Duration, stop: stop, wake: make(chan struct{}, 1)}
	if !(m.duration > 0) || math.IsInf(m.duration, 0) {
		m.duration = 1 // a dry tank has no crossing time, but its error still needs a timeline
	}
	m.recording.Store(&Recording{superseded: make(chan struct{})})
	m.demand.Store(&demand{horizon: m.duration})
	go func() {
		err := errand.Guard(func() error { return m.work(ctx, budget, start) })
		last := *m.Recording()
		if last.Over = true; ctx.Err() == nil {
			last.Err = err
		}
		m.publish(last)
	}()
	return m
}

// Scene returns the scene that is being computed.
func (m *Simulation) Scene() *scene.Scene { return m.scene }

// Duration returns the scene's duration, with its default worked out.
func (m *Simulation) Duration() float64 { return m.duration }

// Stop ends the computation after its present step. The recording stays.
func (m *Simulation) Stop() { m.stop() }

// Recording returns what has been computed so far.
func (m *Simulation) Recording() *Recording { return m.recording.Load() }

// Await returns a recording that reaches time t or is over, unless ctx is done first.
func (m *Simulation) Await(ctx context.Context, t float64) (*Recording, error) {
	m.want(t, t)
	for ctx.Err() == nil {
		r := m.Recording()
		if r.Over || !r.Empty() && r.End() >= t {
			return r, nil
		}
		select {
		case <-r.superseded:
		case <-ctx.Done():
		}
	}
	return nil, ctx.Err()
}

// AwaitFlow is [Simulation.Await] for the flow inside the water, which a solver on a grid gives
// only now and then.
func (m *Simulation) AwaitFlow(ctx context.Context, t float64) (*Recording, error) {
	r, err := m.Await(ctx, t)
	for err == nil && !r.knowsFlowAt(t) {
		r, err = m.Await(ctx, justAfter(r.End()))
	}
	return r, err
}

func justAfter(t float64) float64 { return math.Nextafter(t, math.Inf(1)) }

// Shot returns what one of m's recordings shows at time t.
func (m *Simulation) Shot(r *Recording, t float64) picture.Shot {
	shot := picture.Shot{
		Scene:    m.afloat,
		Focus:    picture.StartingFocus(m.afloat),
		Duration: m.duration,
		Breaking: picture.Past(r.Summary.Events.Breaking, t),
	}
	if !r.Empty() {
		shot.Frame, shot.Focus = r.At(t)
		before, _ := r.around(t)
		shot.Envelope, shot.Runup = before.envelope, before.runup
		shot.Flow, shot.Ghosts = r.flowAt(shot.Frame), r.ghosts(t, picture.GhostInterval(m.afloat))
	}
	return shot
}

func (m *Simulation) want(playhead, horizon float64) {
	d := demand{playhead, max(horizon, m.duration)}
	if *m.demand.Swap(&d) != d {
		select {
		case m.wake <- struct{}{}:
		default:
		}
	}
}

func (m *Simulation) publish(r Recording) {
	r.superseded = make(chan struct{})
	close(m.recording.Swap(&r).superseded)
}

func (m *Simulation) work(ctx context.Context, budget int, start starter) error {
	run, err := start(ctx, m.scene)
	if err != nil {
		return err
	}
	defer run.Close()

	tape := newRecorder(m.afloat, m.duration, budget)
	m.publish(tape.record(run))
	for m.awaitDemand(ctx, budget) {
		// Steps land on the multiples of the duration whatever the viewer does, so the wave
		// does not depend on how it is watched.
		const rounding = 1e-9
		ended := run.Step((math.Floor(run.Frame().Time/m.duration+rounding)+1)*m.duration) != nil
		if m.publish(tape.record(run)); ended {
			break // the summary says why
		}
	}
	return nil
}

// awaitDemand waits until another step is wanted, and returns false if none ever will be.
// It keeps the solver from running so far ahead that frames thin out before they are seen.
func (m *Simulation) awaitDemand(ctx context.Context, budget int) bool {
	for ctx.Err() == nil {
		r, d := m.Recording(), m.demand.Load()
		_, next := r.around(d.playhead)
		if lead := r.moments[len(r.moments)-1].total - next.total; r.End() < d.horizon && lead < budget/3 {
			return true
		}
		select {
		case <-m.wake:
		case <-ctx.Done():
		}
	}
	return false
}
