package sim

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/internal/guard"
	"wavetank/sim/internal/kernel"
	"wavetank/sim/internal/measure"
	"wavetank/sim/scene"
)

// Options are the choices that do not change a run's result.
type Options struct {
	Threads int  // zero uses every core
	Loads   bool // measure pressure at taps and forces on obstacles too, which takes time
}

// A Run is a scene in motion. It is for one goroutine at a time; the frames and samples that
// it returns never change, and are for any.
type Run struct {
	scene       *scene.Scene
	pool        *kernel.Pool
	solver      *guard.Solver
	instruments *measure.Instruments

	frame  *flow.Frame
	sample flow.Sample
	steps  int
	status flow.Status
	reason string
}

// A Summary says how far a run has come.
type Summary struct {
	Solver  string // as the scene names it; each frame names the method that computed it
	Status  flow.Status
	Reason  string // the status in words
	Time    float64
	Steps   int
	Kernels string // the hot loops in use: "avx2" or "portable"
	Events  flow.Events
	Notice  string // what the user should know of the hand-over, if anything
}

// Start checks the scene and sets its water at t = 0. A wrong scene gives a [*scene.Error],
// and one that its solver cannot hold a [*flow.Declined]. Close the run when done with it.
func Start(s *scene.Scene, options Options) (*Run, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	s = s.Resolved()
	m, err := methodFor(s)
	if err != nil {
		return nil, err
	}
	r := &Run{scene: s, pool: kernel.NewPool(options.Threads), status: flow.Running}
	r.solver, err = guard.Start(s, func() (flow.Solver, error) { return m.start(s, r.pool) })
	if err == nil {
		r.instruments = measure.New(s, options.Loads)
		err = r.observe()
	}
	if err != nil {
		r.Close()
		return nil, err
	}
	return r, nil
}

// Close releases the run's threads. Its frames stay valid.
func (r *Run) Close() { r.pool.Close() }

// Scene returns a copy of the scene as it is run, with its defaults filled in.
func (r *Run) Scene() *scene.Scene { return r.scene.Clone() }

// Frame returns the latest state of the water.
func (r *Run) Frame() *flow.Frame { return r.frame }

// WholeFrame returns the latest frame with its Field, which a solver on a grid otherwise leaves out.
// Copying that takes up to a megabyte or so, and a tenth of a step's time.
func (r *Run) WholeFrame() *flow.Frame {
	if grid, ok := r.solver.Grid(); ok && r.frame.Field == nil && grid.Frame() == r.frame {
		return grid.Keep()
	}
	return r.frame
}

// field returns the flow in the solver's present frame.
func (r *Run) field() (flow.Field, error) {
	if field := r.solver.Frame().Field; field != nil {
		return field()
	}
	grid, _ := r.solver.Grid()
	return grid.Field(), nil
}

// Sample returns what the instruments read in the latest frame.
func (r *Run) Sample() flow.Sample { return r.sample }

// Step takes one time step, no further than until; it may pass the scene's duration.
// It returns a [*flow.End] when the run is over at the limit of the solver's physics, and
// another error if the solver failed. Either may come with one last, good frame.
func (r *Run) Step(until float64) error {
	if r.status != flow.Running {
		return &flow.End{Status: r.status, Reason: r.reason}
	}
	if !(until > r.frame.Time) {
		return fmt.Errorf("cannot step to %g s: the run is at %g s already", until, r.frame.Time)
	}
	err := r.solver.Step(until)
	if r.solver.Frame() != r.frame {
		r.steps++
		if bad := r.observe(); bad != nil {
			err = bad
		}
	}
	if err != nil {
		r.status, r.reason = flow.Failed, err.Error()
		if end, ok := errors.AsType[*flow.End](err); ok {
			r.status = end.Status
		}
	}
	return err
}

// Steps runs to the scene's duration, yielding the present frame and then the frame after
// every step; [Run.Sample] goes with each. The steps land exactly on each multiple of every,
// and the second value is true for those frames. The sequence stops early when the solver
// ends or ctx is done; [Run.Summary] then says why.
func (r *Run) Steps(ctx context.Context, every float64) iter.Seq2[*flow.Frame, bool] {
	return func(yield func(*flow.Frame, bool) bool) {
		beat := newMetronome(every, r.scene.Duration)
		if !yield(r.frame, beat.on(r.frame.Time)) {
			return
		}
		for r.status == flow.Running && r.frame.Time < r.scene.Duration {
			if ctx.Err() != nil {
				r.status, r.reason = flow.Interrupted, "The run was stopped before its end."
				return
			}
			before := r.frame
			_ = r.Step(beat.after(before.Time)) // the status keeps the error
			if r.frame != before && !yield(r.frame, beat.on(r.frame.Time)) {
				return
			}
		}
	}
}

// Summary returns the state of the run. It is [flow.Finished] once the scene's duration is reached.
func (r *Run) Summary() Summary {
	s := Summary{
		Solver:  r.scene.Solver,
		Status:  r.status,
		Reason:  r.reason,
		Time:    r.frame.Time,
		Steps:   r.steps,
		Kernels: kernel.Name(),
		Events:  r.instruments.Events(),
	}
	if at := s.Events.Handover; at != nil && r.scene.Surfactant.Concentration > 0 {
		s.Notice = fmt.Sprintf("The surfactant ends at the hand-over, at %.3g s. From there the tension is even.", at.Time)
	}
	if s.Status == flow.Running && s.Time >= r.scene.Duration {
		s.Status, s.Reason = flow.Finished, "The run reached its end."
	}
	return s
}

// observe takes the solver's frame and measures it, unless its loads are not finite.
func (r *Run) observe() error {
	frame := r.solver.Frame()
	sample, err := r.instruments.Read(frame, r.field)
	if err != nil {
		return fmt.Errorf("%s failed at %.3f s: %w", frame.Solver, frame.Time, err)
	}
	r.frame, r.sample = frame, sample
	return nil
}

// A metronome marks the multiples of an interval, up to an end.
type metronome struct{ every, end float64 }

// beatTolerance, in intervals, absorbs the rounding in a multiple of the interval.
const beatTolerance = 1e-9

func newMetronome(every, end float64) metronome {
	if !(every > 0) || math.IsInf(every, 1) {
		every = end
	}
	return metronome{every, end}
}

func (m metronome) on(t float64) bool {
	n := math.Round(t / m.every)
	return t == 0 || n > 0 && math.Abs(t/m.every-n) <= beatTolerance
}

func (m metronome) after(t float64) float64 {
	next := (math.Floor(t/m.every+beatTolerance) + 1) * m.every
	if next > m.end-beatTolerance*min(m.every, m.end) {
		return m.end
	}
	return next
}
