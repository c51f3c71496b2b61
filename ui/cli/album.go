package cli

import (
	"context"
	"io"
	"runtime"

	"golang.org/x/sync/errgroup"

	"wavetank/internal/safefile"
	"wavetank/render"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
	"wavetank/ui/internal/export"
	"wavetank/ui/internal/saved"
)

const (
	// pixelsInHand bounds the pictures that are being encoded at once, to 32 MB.
	pixelsInHand = 8 << 20
	// framesAhead is how far the solver may run ahead of the drawing.
	framesAhead = 4
)

// An album turns frames into PNG files while the solver goes on. One goroutine draws them in
// order, and a few more encode them.
type album struct {
	exporter *render.Renderer
	encoder  saved.PNGEncoder
	path     func(name string) string
	encoders int
	count    int // of the frames added

	shots  chan shot
	group  *errgroup.Group
	failed context.Context // ends with the group, whose first error is its cause
}

type shot struct {
	path   string
	frame  *flow.Frame
	sample flow.Sample
	events flow.Events
}

func newAlbum(s *scene.Scene, size export.Size, path func(name string) string) (*album, error) {
	exporter, err := render.New(s, size.Width, size.Height)
	if err != nil {
		return nil, err
	}
	encoders := max(1, min(pixelsInHand/(size.Width*size.Height), runtime.GOMAXPROCS(0)))
	return &album{exporter: exporter, encoder: saved.NewPNGEncoder(s), path: path, encoders: encoders}, nil
}

// open starts the goroutines, which close waits for.
func (a *album) open() {
	a.shots = make(chan shot, framesAhead)
	a.group, a.failed = errgroup.WithContext(context.Background())
	a.group.SetLimit(1 + a.encoders)
	a.group.Go(a.draw)
}

func (a *album) draw() error {
	for s := range a.shots {
		picture := a.exporter.Draw(s.frame, s.sample, s.events)
		a.group.Go(func() error {
			return safefile.Write(s.path, func(w io.Writer) error { return a.encoder.Encode(w, picture, s.frame.Time) })
		})
	}
	return nil
}

// add queues a frame, and waits while the queue is full. It reports an earlier frame's failure.
func (a *album) add(f *flow.Frame, sample flow.Sample, events flow.Events) error {
	a.shots <- shot{a.path(frameFile(a.count)), f, sample, events}
	a.count++
	return context.Cause(a.failed)
}

// close returns when every frame that was added is in its file.
func (a *album) close() error {
	close(a.shots)
	return a.group.Wait()
}
