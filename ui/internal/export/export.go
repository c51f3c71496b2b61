// Package export writes the window's pictures to files.
package export

import (
	"context"
	"errors"
	"fmt"
	"image/png"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"sync/atomic"

	"wavetank/internal/paint"
	"wavetank/internal/picture"
	"wavetank/internal/safefile"
	"wavetank/ui/internal/playback"
)

// maxFrames is the most pictures in one export, so that five figures number them.
const maxFrames = 100_000

// A Job is an export under way, on a goroutine of its own. Its methods are for any goroutine.
type Job struct {
	cancel         context.CancelFunc
	done           chan struct{}
	err            error
	written, total atomic.Int64
	canvas         paint.Canvas
}

func start(total int, work func(context.Context, *Job) error) *Job {
	ctx, cancel := context.WithCancel(context.Background())
	j := &Job{cancel: cancel, done: make(chan struct{})}
	j.total.Store(int64(total))
	go func() {
		defer close(j.done)
		defer cancel()
		j.err = work(ctx, j)
	}()
	return j
}

// Progress returns how many pictures are written, and how many there will be at most.
func (j *Job) Progress() (written, total int) { return int(j.written.Load()), int(j.total.Load()) }

// Cancel abandons the picture in hand. Those that are finished stay.
func (j *Job) Cancel() { j.cancel() }

// Done reports whether the job has ended.
func (j *Job) Done() bool {
	select {
	case <-j.done:
		return true
	default:
		return false
	}
}

// Wait returns the job's error when it has ended, which is [context.Canceled] after a cancel.
func (j *Job) Wait() error {
	<-j.done
	return j.err
}

// Frame writes one picture to path, whole or not at all.
func Frame(path string, sheet *picture.Sheet, shot picture.Shot) *Job {
	return start(1, func(ctx context.Context, j *Job) error { return j.write(ctx, path, sheet, shot) })
}

// count returns how many pictures there are at some interval up to a time, or why there cannot be.
func count(every, until float64) (int, error) {
	const rounding = 1e-9
	n := math.Floor(until/every+rounding) + 1
	switch {
	case !(every > 0):
		return 0, errors.New("the interval must be more than 0 s")
	case n > maxFrames:
		return 0, fmt.Errorf("that makes more than %d frames; choose a longer interval", maxFrames)
	}
	return int(n), nil
}

// checkFolder returns an error unless dir is empty, or not there yet.
func checkFolder(dir string) error {
	entries, err := os.ReadDir(dir)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return fmt.Errorf("%s cannot be used as a folder; choose another name", filepath.Base(dir))
	case len(entries) > 0:
		return fmt.Errorf("the folder %s holds files already; choose another name", filepath.Base(dir))
	}
	return nil
}

// Frames writes a picture at every multiple of an interval, up to a time or the run's end,
// into a new or empty folder. It waits for the solver.
func Frames(dir string, sheet *picture.Sheet, m *playback.Simulation, every, until float64) (*Job, error) {
	total, err := count(every, until)
	if err != nil {
		return nil, err
	}
	if err := checkFolder(dir); err != nil {
		return nil, err
	}
	err = os.Mkdir(dir, 0o777)
	if err != nil && !errors.Is(err, fs.ErrExist) {
		return nil, err
	}
	made := err == nil
	return start(total, func(ctx context.Context, j *Job) error {
		if m.Recording().Thinned { // its early frames are gone, so compute them again
			m = playback.Simulate(m.Scene())
			defer m.Stop()
		}
		err := j.writeAll(ctx, dir, sheet, m, every, until)
		if made && j.written.Load() == 0 {
			_ = os.Remove(dir) // it is only tidiness, and err is what matters
		}
		return err
	}), nil
}

func (j *Job) writeAll(ctx context.Context, dir string, sheet *picture.Sheet, m *playback.Simulation, every, until float64) error {
	for j.written.Load() < j.total.Load() {
		i := j.written.Load()
		t := min(float64(i)*every, until)
		r, err := m.Await(ctx, t)
		if err != nil {
			return err
		}
		if r.Empty() {
			return r.Err
		}
		if r.Over { // the last picture shows how the run ended
			j.total.Store(min(j.total.Load(), int64(math.Ceil(r.End()/every))+1))
		}
		if err := j.write(ctx, filepath.Join(dir, fmt.Sprintf("%05d.png", i)), sheet, m.Shot(r, t)); err != nil {
			return err
		}
	}
	return nil
}

func (j *Job) write(ctx context.Context, path string, sheet *picture.Sheet, shot picture.Shot) error {
	sheet.Draw(&j.canvas, shot)
	err := safefile.Write(path, func(w io.Writer) error {
		encoder := png.Encoder{CompressionLevel: png.BestSpeed}
		return encoder.Encode(writerFunc(func(p []byte) (int, error) {
			if err := ctx.Err(); err != nil {
				return 0, err
			}
			return w.Write(p)
		}), j.canvas.Image())
	})
	if err == nil {
		j.written.Add(1)
	}
	return err
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }
