package playback

import (
	"context"
	"fmt"
	"math"
	"sync/atomic"

	"wavetank/internal/picture"
	"wavetank/sim"
	"wavetank/sim/scene"
	"wavetank/ui/internal/saved"
)

// Budgets for a recording, in bytes. The collector and the graphics driver take their shares, so
// these keep the window under 500 MB even while it compares two runs.
const (
	frameBudget  = 26 << 20
	fieldBudget  = 48 << 20
	sampleBudget = 6 << 20
)

// A Simulation computes a scene on a goroutine of its own. Its methods are for any goroutine,
// and only [Simulation.Await] waits.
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
func Simulate(s *scene.Scene) *Simulation { return simulate(s, frameBudget) }

func simulate(s *scene.Scene, budget int) *Simulation {
	ctx, stop := context.WithCancel(context.Background())
	m := &Simulation{scene: s, afloat: s.AtTide(), duration: s.Resolved().Duration, stop: stop, wake: make(chan struct{}, 1)}
	if !(m.duration > 0) || math.IsInf(m.duration, 0) {
		m.duration = 1 // a dry tank has no crossing time, but its error still needs a timeline
	}
	m.recording.Store(&Recording{superseded: make(chan struct{})})
	m.demand.Store(&demand{horizon: m.duration})
	go m.work(ctx, budget)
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
		shot.Flow, shot.Ghosts = r.flowAt(t), r.ghosts(t, picture.GhostInterval(m.afloat))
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

func (m *Simulation) work(ctx context.Context, budget int) {
	var err error
	defer func() {
		if fault := recover(); fault != nil { // a fault in a solver must not cost the user's drawing
			err = fmt.Errorf("the solver crashed: %v", fault)
		}
		last := *m.Recording()
		last.Over, last.Err = true, err
		m.publish(last)
	}()
	run, err := sim.Start(m.scene, sim.Options{Loads: true})
	if err != nil {
		return
	}
	defer run.Close()

	tape := newRecorder(m.afloat, m.duration, budget)
	m.publish(tape.record(run))
	for m.awaitDemand(ctx, budget) {
		// Steps land on the multiples of the duration whatever the viewer does, so the wave
		// does not depend on how it is watched.
		const rounding = 1e-9
		ended := run.Step((math.Floor(run.Frame().Time/m.duration+rounding) + 1) * m.duration)
		m.publish(tape.record(run))
		if ended != nil {
			return // the summary says why
		}
	}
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
