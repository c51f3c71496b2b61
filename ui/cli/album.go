package cli

import (
	"cmp"
	"context"
	"fmt"
	"image/png"
	"io"
	"runtime"
	"strconv"
	"strings"

	"golang.org/x/sync/errgroup"

	"wavetank/internal/safefile"
	"wavetank/render"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

const (
	maxSide = 8192
	// pixelsInHand bounds the pictures that are being encoded at once, to 32 MB.
	pixelsInHand = 8 << 20
	// framesAhead is how far the solver may run ahead of the drawing.
	framesAhead = 4
)

// An imageSize is the value of the --size flag.
type imageSize struct{ width, height int }

func (s *imageSize) String() string { return fmt.Sprintf("%dx%d", s.width, s.height) }
func (s *imageSize) Type() string   { return "WxH" }

func (s *imageSize) Set(text string) error {
	w, h, _ := strings.Cut(strings.NewReplacer("X", "x", "×", "x").Replace(text), "x")
	width, errW := strconv.Atoi(w)
	height, errH := strconv.Atoi(h)
	if cmp.Or(errW, errH) != nil || min(width, height) < 1 || max(width, height) > maxSide {
		return fmt.Errorf("give a width and a height from 1 to %d pixels, as in 1280x720", maxSide)
	}
	*s = imageSize{width, height}
	return nil
}

// An album turns frames into PNG files while the solver goes on. One goroutine draws them in
// order, and a few more encode them.
type album struct {
	exporter *render.Exporter
	out      folder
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

func newAlbum(s *scene.Scene, size imageSize, out folder) (*album, error) {
	exporter, err := render.NewExporter(s, size.width, size.height)
	if err != nil {
		return nil, err
	}
	encoders := max(1, min(pixelsInHand/(size.width*size.height), runtime.GOMAXPROCS(0)))
	return &album{exporter: exporter, out: out, encoders: encoders}, nil
}

// open starts the goroutines, which close waits for.
func (a *album) open() {
	a.shots = make(chan shot, framesAhead)
	a.group, a.failed = errgroup.WithContext(context.Background())
	a.group.SetLimit(1 + a.encoders)
	a.group.Go(a.draw)
}

func (a *album) draw() error {
	encoder := png.Encoder{CompressionLevel: png.BestSpeed}
	for s := range a.shots {
		picture := a.exporter.Draw(s.frame, s.sample, s.events)
		a.group.Go(func() error {
			return safefile.Write(s.path, func(w io.Writer) error { return encoder.Encode(w, picture) })
		})
	}
	return nil
}

// add queues a frame, and waits while the queue is full. It reports an earlier frame's failure.
func (a *album) add(f *flow.Frame, sample flow.Sample, events flow.Events) error {
	a.shots <- shot{a.out.frame(a.count), f, sample, events}
	a.count++
	return context.Cause(a.failed)
}

// close returns when every frame that was added is in its file.
func (a *album) close() error {
	close(a.shots)
	return a.group.Wait()
}
