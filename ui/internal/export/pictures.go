package export

import (
	"context"
	"fmt"
	"image"
	"io"

	"wavetank/ui/internal/playback"
	"wavetank/ui/internal/saved"
)

func (j *Job) frame(ctx context.Context) error {
	t := j.Until
	if j.Time != nil {
		t = *j.Time
	} else if r, err := j.await(ctx, t, func(r *playback.Recording) bool { return r.Summary.Events.Breaking != nil }); err != nil {
		return err
	} else if broke := r.Summary.Events.Breaking; broke != nil {
		t = min(t, broke.Time)
	}
	r, err := j.awaitPicture(ctx, t)
	if err != nil {
		return err
	}
	studio, err := j.newStudio()
	if err != nil {
		return err
	}
	img, t := studio.draw(r, t)
	return writeFile(ctx, j.Path, func(w io.Writer) error { return saved.NewPNGEncoder(j.m.Scene()).Encode(w, img, t) })
}

func (j *Job) frames(ctx context.Context) error {
	encoder, count := saved.NewPNGEncoder(j.m.Scene()), 0
	return fillFolder(j.Path, func(path func(string) string) error {
		return j.film(ctx, func(img *image.RGBA, t float64) error {
			name := fmt.Sprintf("%05d.png", count)
			count++
			return writeFile(ctx, path(name), func(w io.Writer) error { return encoder.Encode(w, img, t) })
		})
	})
}

// film draws the request's pictures in order, each on the same image. If the run ends early,
// the last shows how it ended.
func (j *Job) film(ctx context.Context, take func(img *image.RGBA, t float64) error) error {
	studio, err := j.newStudio()
	if err != nil {
		return err
	}
	if j.WithCharts { // their scales must suit the whole film, so it is run through once first
		r, err := j.awaitBoth(ctx, j.Until)
		if err != nil {
			return err
		}
		studio.plot(r)
		defer j.rewind()()
	}
	for i := range int(j.count()) {
		t := min(j.From+float64(i)*j.interval(), j.Until)
		r, err := j.awaitPicture(ctx, t)
		if err != nil {
			return err
		}
		if err := take(studio.draw(r, t)); err != nil || r.endBy(t) {
			return err
		}
	}
	return nil
}

// awaitPicture returns recordings for the picture of time t, and has the tracers there too.
func (j *Job) awaitPicture(ctx context.Context, t float64) (recordings, error) {
	if err := j.tracers.Carry(ctx, j.m, t); err != nil {
		return recordings{}, err
	}
	if _, err := j.awaitBoth(ctx, t); err != nil { // which shows the progress
		return recordings{}, err
	}
	for _, m := range [...]*playback.Simulation{j.m, j.rival} {
		if m == nil || !j.Dress.NeedsField() {
			continue
		}
		if _, err := m.AwaitFlow(ctx, t); err != nil {
			return recordings{}, err
		}
	}
	return j.awaitBoth(ctx, t)
}
