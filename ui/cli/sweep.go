package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"wavetank/sim"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// A sweep is one call of the sweep command.
type sweep struct {
	job // what its runs share

	vary  []string
	shard shard
	plot  plotted

	base  *scene.Scene
	study study
	given func(flag string) bool
}

func sweepCommand() *cobra.Command {
	w := sweep{shard: shard{1, 1}}
	cmd := &cobra.Command{
		Use:   "sweep SCENE --vary KEY=A,B,C --out DIR",
		Short: "Run a scene for every combination of some values, and plot the result",
		Long: `Run a scene for every combination of some values, on all cores. DIR gets a table with a row a
run, sweep.csv; a plot of it, sweep.png; and each run's own results, in runs.

KEY is any key of the scene, such as wave.height or obstacle[1].x, or tank.slope. After an
interruption or a failed run, the same command goes on with the runs that are left.`,
		Example: `  wavetank sweep jet --vary tank.slope=1:8,1:15,1:25 --vary wave.height=0.4,0.6 --out slopes
  wavetank sweep beach --vary tank.tide=-0.1,0,0.1 --plot runup.z --out tides
  wavetank sweep reef --vary wave.height=0.2,0.3,0.4,0.5 --shard 1/2 --out part1`,
		Args: scenes(1, 1),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if w.base, _, err = w.load(cmd, args[0]); err != nil {
				return err
			}
			w.given = cmd.Flags().Changed
			if err := w.plan(); err != nil {
				return err
			}
			ctx, stop := interruptible(cmd.Context())
			defer stop()
			claim, err := w.out.claim(&w.study, w.force)
			defer claim.release()
			if err != nil {
				return err
			}
			return w.runAll(ctx, claim, cmd.ErrOrStderr())
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringArrayVar(&w.vary, "vary", nil, "a key and its values, as `KEY=A,B,C`; repeat it for more keys")
	flags.StringVar((*string)(&w.out), "out", "", "write the results into `DIR`, which is made if need be")
	w.plot.register(cmd)
	flags.Var(&w.shard, "shard", "run only the Ith of N shares, counting from 1")
	w.registerTiming(cmd)
	flags.BoolVar(&w.force, "force", false, "run everything anew, and replace earlier results in DIR")
	return cmd
}

// plan refuses whatever is wrong with the call itself. A combination that cannot be run
// is only a failed run, unless they all are.
func (w *sweep) plan() error {
	switch {
	case len(w.vary) == 0:
		return refuse("sweep needs something to vary; add --vary wave.height=0.2,0.4")
	case w.out == "":
		return refuse("sweep needs a folder for its results; add --out results")
	}
	w.study = study{Format: studyFormat, Scene: string(w.base.Marshal()), Until: w.until, Every: w.every}
	for _, text := range w.vary {
		a, err := parseAxis(strings.ToValidUTF8(text, "?"))
		switch {
		case err != nil:
			return err
		case slices.ContainsFunc(w.study.Vary, func(b axis) bool { return b.Key == a.Key }):
			return refuse("--vary names %s twice; give all its values at once", a.Key)
		case a.Key == "duration" && w.given("until"):
			return refuse("--until would override the durations that --vary gives; leave it out")
		}
		w.study.Vary = append(w.study.Vary, a)
	}
	if w.study.size() > maxRuns {
		return refuse("the values make more than the limit of 100,000 runs; vary fewer")
	}
	trial := w.job
	if _, err := trial.settle(w.base.Clone(), w.given); err != nil {
		return err
	}
	if err := w.study.checkValues(w.base); err != nil {
		return err
	}
	var err error
	for n := 1; n <= w.study.size(); n++ {
		if err = w.try(n); err == nil {
			return nil
		}
	}
	return refuse("no combination makes a scene that can be run; in the last, %v", err)
}

// try returns what would refuse a run.
func (w *sweep) try(n int) (err error) {
	defer survive(&err)
	j := w.job
	s, err := w.settled(&j, n)
	if err != nil {
		return err
	}
	run, err := sim.Start(s, sim.Options{Threads: 1})
	if err == nil {
		run.Close()
	}
	return err
}

// settled returns a run's scene, and fills in the defaults of its job.
func (w *sweep) settled(j *job, n int) (*scene.Scene, error) {
	s, err := w.study.variant(w.base, w.study.choices(n))
	if err != nil {
		return nil, err
	}
	if err := s.Check(); err != nil {
		return nil, err
	}
	return j.settle(s, w.given)
}

// survive turns a panic into an error, since one run's bug should not cost the others.
func survive(err *error) {
	if fault := recover(); fault != nil {
		*err = fmt.Errorf("the solver crashed: %v", fault)
	}
}

// runAll computes the shard's runs that are left, and then tabulates all that the folder holds.
func (w *sweep) runAll(ctx context.Context, c claim, stderr io.Writer) error {
	var share, left []int
	for n := w.shard.index; n <= w.study.size(); n += w.shard.count {
		share = append(share, n)
		if s := c.work.run(n).summary(); w.force || s == nil || !s.endedWell() {
			left = append(left, n)
		}
	}
	if done := len(share) - len(left); done > 0 {
		fmt.Fprintf(stderr, "Runs done already: %d of %d.\n", done, len(share))
	}

	// Whole runs share the cores better than the threads of one run do.
	cores := cmp.Or(w.threads, runtime.GOMAXPROCS(0))
	together := max(1, min(cores, len(left)))
	group, going := errgroup.WithContext(ctx)
	var talking sync.Mutex
	group.SetLimit(together)
	for _, n := range left {
		group.Go(func() error {
			if going.Err() != nil {
				return nil // the interruption or the full disk is reported once, below
			}
			s, err := w.runOne(ctx, c.work.run(n), n, cores/together)
			if err != nil {
				return err
			}
			talking.Lock()
			defer talking.Unlock()
			fmt.Fprintf(stderr, "Run %d of %d, %s: %s\n", n, w.study.size(), w.study.label(n, 0), s.brief())
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		if c.work != c.out {
			return fmt.Errorf("%w\nThe earlier sweep in %s is as it was", err, c.out)
		}
		return err
	}
	results, err := c.publish(nil, w.plot, stderr)
	switch {
	case err != nil:
		return err
	case ctx.Err() != nil:
		return errors.New("interrupted; the same command, without --force, goes on from here")
	}
	return results.check(share)
}

// runOne returns how a run ended. Its error is only for results that could not be written.
func (w *sweep) runOne(ctx context.Context, out folder, n, threads int) (*summary, error) {
	j := w.job
	j.out, j.threads, j.force = out, threads, true
	switch err := w.attempt(ctx, &j, n); {
	case is[*fs.PathError](err), is[*os.LinkError](err):
		return nil, err
	case err != nil:
		failed := &summary{Status: flow.Failed, Reason: err.Error(), Changes: []change{}}
		return failed, cmp.Or(out.make(), writeJSON(out.path(summaryFile), failed))
	}
	return readJSON[summary](out.path(summaryFile))
}

func (w *sweep) attempt(ctx context.Context, j *job, n int) (err error) {
	defer survive(&err)
	s, err := w.settled(j, n)
	if err == nil {
		_, err = j.compute(ctx, s, "", io.Discard)
	}
	return err
}

// A shard is the value of the --shard flag: every count'th run, from the index'th.
type shard struct{ index, count int }

func (s *shard) String() string { return fmt.Sprintf("%d/%d", s.index, s.count) }
func (s *shard) Type() string   { return "I/N" }

func (s *shard) Set(text string) error {
	i, n, _ := strings.Cut(text, "/")
	index, errIndex := strconv.Atoi(i)
	count, errCount := strconv.Atoi(n)
	if cmp.Or(errIndex, errCount) != nil || index < 1 || index > count || count > maxRuns {
		return errors.New("give a share from 1 to the number of shares, as in 1/4 or 4/4")
	}
	*s = shard{index, count}
	return nil
}
