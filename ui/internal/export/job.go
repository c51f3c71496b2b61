package export

import (
	"context"
	"sync/atomic"

	"wavetank/internal/picture"
	"wavetank/sim"
	"wavetank/sim/flow"
	"wavetank/ui/internal/errand"
	"wavetank/ui/internal/playback"
)

// A Job is an export under way, on a goroutine of its own. Its methods are for any goroutine.
type Job struct {
	Request
	m, rival *playback.Simulation
	tracers  playback.Tracers

	cancel context.CancelFunc
	done   chan struct{}
	time   atomic.Pointer[float64]
	remark string
	err    error
}

// Start begins to export a simulation, and waits for its solver where need be. The request must
// have passed [Request.Check].
func Start(r Request, m *playback.Simulation) *Job {
	ctx, cancel := context.WithCancel(context.Background())
	j := &Job{Request: r, m: m, rival: r.Rival.Simulation, tracers: r.Tracers, cancel: cancel, done: make(chan struct{})}
	j.reach(0)
	go func() {
		defer close(j.done)
		defer cancel()
		if j.err = errand.Guard(func() error { return j.export(ctx) }); j.err != nil && ctx.Err() != nil {
			j.err = ctx.Err()
		}
	}()
	return j
}

// Reached returns the wave's time that the job has come to, on its way to [Request.Until].
func (j *Job) Reached() float64 { return *j.time.Load() }

func (j *Job) reach(t float64) { j.time.Store(&t) }

// Cancel abandons the job.
func (j *Job) Cancel() { j.cancel() }

// Ended reports whether [Job.Wait] would return at once.
func (j *Job) Ended() bool {
	select {
	case <-j.done:
		return true
	default:
		return false
	}
}

// Wait returns when the job has ended, and has cleared away whatever it left unfinished. The
// remark, if any, says why the export holds less than was asked for. After a cancel
// the error is [context.Canceled].
func (j *Job) Wait() (remark string, err error) {
	<-j.done
	return j.remark, j.err
}

// await returns a recording that reaches time t or is over, or earlier if it is enough.
func (j *Job) await(ctx context.Context, t float64, enough func(*playback.Recording) bool) (*playback.Recording, error) {
	const reports = 200
	for next := j.Reached(); ; next += j.m.Duration() / reports {
		r, err := j.m.Await(ctx, min(next, t))
		switch {
		case err != nil:
			return nil, err
		case r.Err != nil && (r.Empty() || r.End() < t):
			return nil, r.Err
		}
		j.reach(min(r.End(), t))
		if enough != nil && enough(r) {
			return r, nil
		}
		if r.Over || r.End() >= t {
			j.noteEnd(r.Summary, t)
			return r, nil
		}
	}
}

// recordings are those of a job's run, and of its rival if it has one.
type recordings struct{ own, rival *playback.Recording }

// endBy reports whether nothing moves after time t.
func (r recordings) endBy(t float64) bool {
	return r.own.Over && r.own.End() <= t && (r.rival == nil || r.rival.Over && r.rival.End() <= t)
}

// awaitBoth returns recordings that reach time t or are over.
func (j *Job) awaitBoth(ctx context.Context, t float64) (r recordings, err error) {
	if r.own, err = j.await(ctx, t, nil); err != nil || j.rival == nil {
		return r, err
	}
	if r.rival, err = j.rival.Await(ctx, t); err != nil {
		return r, err
	}
	return r, r.rival.Err
}

// noteEnd makes the remark if the run ends before the time that was wanted.
func (j *Job) noteEnd(s sim.Summary, wanted float64) {
	if s.Time < wanted && s.Status != flow.Running {
		j.remark = "The run ends at " + picture.Seconds(s.Time, j.m.Duration()) + "."
		if s.Status != flow.Finished {
			j.remark += " " + s.Reason
		}
	}
}

func (j *Job) export(ctx context.Context) error {
	if j.Kind == Frames || j.Kind == Movie || j.Kind == Exposure {
		defer j.rewind()()
	}
	write := [...]func(context.Context) error{
		Frame: j.frame, Frames: j.frames, Movie: j.movie, Exposure: j.exposure, Chart: j.chart, Data: j.data, Run: j.run,
	}
	return write[j.Kind](ctx)
}

// rewind computes again those of the job's runs whose early frames are gone, until stop is called.
func (j *Job) rewind() (stop func()) {
	var fresh []*playback.Simulation
	if j.m.Recording().Thinned {
		j.tracers.Forget()
	}
	for _, m := range [...]**playback.Simulation{&j.m, &j.rival} {
		if *m != nil && (*m).Recording().Thinned {
			*m = playback.Simulate((*m).Scene())
			fresh = append(fresh, *m)
		}
	}
	j.reach(0)
	return func() {
		for _, m := range fresh {
			m.Stop()
		}
	}
}
