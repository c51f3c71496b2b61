package cli

import (
	"cmp"
	"context"
	"io"
	"math"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"wavetank/internal/safefile"
	"wavetank/render"
	"wavetank/sim"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
	"wavetank/ui/internal/export"
	"wavetank/ui/internal/saved"
)

const (
	defaultIntervals = 200 // between the frames of a run
	maxFrames        = 100_000
	maxThreads       = 256
)

// A job is one call of the run command.
type job struct {
	overrides

	out     folder
	until   float64
	every   float64
	png     bool
	save    bool
	size    export.Size
	threads int
	dress   render.Dress
	force   bool
}

func runCommand() *cobra.Command {
	j := job{size: export.Frames.Size()}
	cmd := &cobra.Command{
		Use:   "run SCENE --out DIR",
		Short: "Run a scene without a window, and write its results",
		Long: `Run a scene without a window, and write its results into DIR: a summary, the energy, the
gauges, the surface, forces, pressures and run-up, and with --png a picture of every frame.

SCENE is a TOML file or the name of a preset. Ctrl+C stops the run and keeps the results so far.`,
		Example: `  wavetank run plunge --out results
  wavetank run reef --out slides --png --size 1280x720 --every 0.1
  wavetank run my-beach.toml --out results --quality fine --until 3 --force`,
		Args: scenes(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			s, path, err := j.load(cmd, args[0])
			if err != nil {
				return err
			}
			if s, err = j.settle(s, cmd.Flags().Changed); err != nil {
				return err
			}
			ctx, stop := interruptible(cmd.Context())
			defer stop()
			return j.run(ctx, s, path, cmd.ErrOrStderr())
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar((*string)(&j.out), "out", "", "write the results into `DIR`, which is made if need be")
	j.registerTiming(cmd)
	flags.BoolVar(&j.png, "png", false, "draw each frame in DIR/frames")
	flags.Var(&j.size, "size", "size of the pictures in pixels")
	flags.BoolVar(&j.dress.Dark, "dark", false, "draw the pictures in the dark theme")
	registerDress(cmd, &j.dress)
	flags.BoolVar(&j.save, "save", false, "save the whole run as DIR/"+runFile+", which the window plays without computing")
	flags.BoolVar(&j.force, "force", false, "replace earlier results in DIR")
	return cmd
}

// registerTiming adds the flags that say how a scene is run.
func (j *job) registerTiming(cmd *cobra.Command) {
	j.register(cmd)
	flags := cmd.Flags()
	flags.Float64Var(&j.until, "until", 0, "run for `T` seconds in place of the scene's duration")
	flags.Float64Var(&j.every, "every", 0, "keep a frame every `DT` seconds (default 1/200 of the run)")
	flags.IntVar(&j.threads, "threads", 0, "compute on `N` threads (default one a core)")
}

// interruptible returns a context that Ctrl+C ends. A second Ctrl+C ends the program at once.
func interruptible(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(parent, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

// settle checks the flags and fills in their defaults. It returns the scene as it will be run.
func (j *job) settle(s *scene.Scene, given func(flag string) bool) (*scene.Scene, error) {
	switch {
	case j.out == "":
		return nil, refuse("run needs a folder for its results; add --out results")
	case given("until") && !isDuration(j.until):
		return nil, refuse("--until is %g, but must be a number of seconds above zero", j.until)
	case given("every") && !isDuration(j.every):
		return nil, refuse("--every is %g, but must be a number of seconds above zero", j.every)
	case given("threads") && (j.threads < 1 || j.threads > maxThreads):
		return nil, refuse("--threads is %d, but must be from 1 to %d", j.threads, maxThreads)
	}
	if given("until") {
		if err := checkTime(s, "--until", j.until); err != nil {
			return nil, err
		}
		s.Duration = j.until
	}
	s = s.Resolved()
	if !given("every") {
		j.every = s.Duration / defaultIntervals
	}
	const rounding = 1e-9
	if math.Floor(s.Duration/j.every+rounding)+1 > maxFrames {
		return nil, refuse("--every %g makes more than the limit of 100,000 frames in %g s; use --every %.2g or more",
			j.every, s.Duration, 1.06*s.Duration/maxFrames)
	}
	return s, nil
}

func isDuration(t float64) bool { return t > 0 && !math.IsInf(t, 1) }

// run computes s, which came from the file at path if from any, and tells how that went.
func (j *job) run(ctx context.Context, s *scene.Scene, path string, stderr io.Writer) error {
	result, err := j.compute(ctx, s, path, stderr)
	if err != nil {
		return err
	}
	return j.report(stderr, result)
}

// An ending is how a run ended, once its results are in their folder.
type ending struct {
	sim.Summary

	pictures int
}

// compute touches the folder only once nothing is left that could refuse the call. A solver that
// breaks down is an ending, and no error.
func (j *job) compute(ctx context.Context, s *scene.Scene, path string, stderr io.Writer) (ending, error) {
	began := time.Now()
	plan, err := j.out.inspect(s, path, j.png, j.force)
	if err != nil {
		return ending{}, err
	}
	var album *album
	if j.png {
		if album, err = newAlbum(s, j.size, plan.path); err != nil {
			return ending{}, err
		}
		album.exporter.Dress = j.dress
	}
	run, err := sim.Start(s, sim.Options{Threads: j.threads, Loads: true})
	if err != nil {
		return ending{}, err
	}
	defer run.Close()
	defer plan.discard()
	if err := plan.prepare(); err != nil {
		return ending{}, err
	}
	warn(stderr, run)

	if j.save {
		err = safefile.Write(plan.path(runFile), func(w io.Writer) error { return j.record(ctx, run, plan, album, saved.NewWriter(w, s), stderr) })
	} else {
		err = j.record(ctx, run, plan, album, nil, stderr)
	}
	result := ending{Summary: run.Summary()}
	if err != nil {
		result.Status, result.Reason = flow.Failed, "The results are incomplete: "+err.Error()
	}
	if album != nil {
		result.pictures = album.count
	}
	if err = cmp.Or(err, writeJSON(plan.path(summaryFile), newSummary(result.Summary, run.Frame().Changes, time.Since(began)))); err != nil {
		return ending{}, plan.failure(err)
	}
	return result, plan.commit()
}

// record steps the run to its end, and writes the tables as it goes, and the pictures and the
// saved run unless they are nil.
func (j *job) record(ctx context.Context, run *sim.Run, plan *plan, album *album, file *saved.Writer, stderr io.Writer) (err error) {
	s := run.Scene()
	progress := newProgress(stderr, s.Duration)
	defer progress.clear()
	tables, err := export.NewTables(s, plan.path)
	if err != nil {
		return err
	}
	defer func() { err = cmp.Or(err, tables.Close()) }()
	keep := tables.AddSurface
	if album != nil {
		album.open()
		defer func() { err = cmp.Or(err, album.close()) }()
		keep = func(f *flow.Frame) error {
			if j.dress.NeedsField() {
				f = run.WholeFrame()
			}
			return cmp.Or(tables.AddSurface(f), album.add(f, run.Sample(), run.Summary().Events))
		}
	}

	if file != nil {
		defer func() { err = cmp.Or(err, file.Finish(run.Summary())) }()
	}

	var kept *flow.Frame
	for frame, due := range run.Steps(ctx, j.every) {
		if err := tables.AddSample(run.Sample()); err != nil {
			return err
		}
		if file != nil {
			if err := file.Add(run); err != nil {
				return err
			}
		}
		if due {
			if err := keep(frame); err != nil {
				return err
			}
			kept = frame
		}
		progress.show(frame.Time)
	}
	// The instant at which a solver ends, such as the jet's landing, is the one most worth seeing.
	if status := run.Summary().Status; status != flow.Finished && status != flow.Interrupted && run.Frame() != kept {
		return keep(run.Frame())
	}
	return nil
}
