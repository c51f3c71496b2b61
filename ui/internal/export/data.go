package export

import (
	"cmp"
	"context"
	"io"

	"wavetank/sim"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
	"wavetank/ui/internal/saved"
)

// The tables and a saved run need every step, with its loads and its field. The window's
// recording keeps less than that, so for these two the scene is computed again.

// compute runs s, and passes on every step. Due marks those at the multiples of an interval.
func (j *Job) compute(ctx context.Context, s *scene.Scene, every float64, take func(run *sim.Run, due bool) error) (sim.Summary, error) {
	run, err := sim.Start(s, sim.Options{Loads: true})
	if err != nil {
		return sim.Summary{}, err
	}
	defer run.Close()
	for f, due := range run.Steps(ctx, every) {
		if err := take(run, due); err != nil {
			return sim.Summary{}, err
		}
		j.reach(f.Time)
	}
	j.noteEnd(run.Summary(), j.Until)
	return run.Summary(), ctx.Err()
}

// lasting returns the scene with the request's end as its duration.
func (j *Job) lasting() *scene.Scene {
	s := j.m.Scene().Clone()
	if j.Until != j.m.Duration() {
		s.Duration = j.Until
	}
	return s
}

func (j *Job) run(ctx context.Context) error {
	s := j.lasting()
	if err := s.Check(); err != nil {
		return err
	}
	return writeFile(ctx, j.Path, func(w io.Writer) error {
		file := saved.NewWriter(w, s)
		summary, err := j.compute(ctx, s, 0, func(run *sim.Run, _ bool) error { return file.Add(run) })
		if err != nil {
			return err
		}
		return file.Finish(summary)
	})
}

func (j *Job) data(ctx context.Context) error {
	s := j.lasting()
	return fillFolder(j.Path, func(path func(string) string) (err error) {
		if err := s.Save(path("scene" + saved.SceneExtension)); err != nil {
			return err
		}
		tables, err := NewTables(s, path)
		if err != nil {
			return err
		}
		defer func() { err = cmp.Or(err, tables.Close(), ctx.Err()) }()
		if run := j.m.Saved(); run != nil {
			return j.copyTables(tables, run)
		}
		_, err = j.compute(ctx, s, j.Every, func(run *sim.Run, due bool) error {
			if err := tables.AddSample(run.Sample()); err != nil || !due && run.Summary().Status == flow.Running {
				return err
			}
			return tables.AddSurface(run.Frame())
		})
		return err
	})
}

// copyTables writes what a saved run holds: of its surfaces, the first in each interval.
func (j *Job) copyTables(tables *Tables, run *saved.Run) error {
	j.noteEnd(run.Summary, j.Until)
	for _, sample := range run.Samples {
		if sample.Time > j.Until {
			break
		}
		if err := tables.AddSample(sample); err != nil {
			return err
		}
	}
	const rounding = 1e-9
	last := -1
	for _, f := range run.Frames {
		if n := int(f.Time/j.Every + rounding); n > last && f.Time <= j.Until {
			if err := tables.AddSurface(f); err != nil {
				return err
			}
			last = n
			j.reach(f.Time)
		}
	}
	return nil
}
