package render_test

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"log"
	"math"
	"testing"

	"wavetank/presets"
	"wavetank/render"
	"wavetank/sim"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// pool returns a tank and a frame of it, with the water at some level.
func pool(level float64) (*scene.Scene, *flow.Frame) {
	return scene.New(20, 1), &flow.Frame{Water: []flow.Outline{{
		Points: []flow.Point{{X: 0, Z: level}, {X: 20, Z: level}, {X: 20, Z: -2}, {X: 0, Z: -2}},
		Free:   []flow.Span{{From: 0, To: 2}},
	}}}
}

func draw(t *testing.T, s *scene.Scene, f *flow.Frame, width, height int) *image.RGBA {
	t.Helper()
	e, err := render.New(s, width, height)
	if err != nil {
		t.Fatal(err)
	}
	return e.Draw(f, flow.Sample{}, flow.Events{})
}

// water returns the share of a picture that is blue.
func water(img *image.RGBA) float64 {
	n := 0
	for i := 0; i < len(img.Pix); i += 4 {
		if int(img.Pix[i+2]) > int(img.Pix[i])+80 {
			n++
		}
	}
	return 4 * float64(n) / float64(len(img.Pix))
}

func TestEverySizeGivesAnOpaquePicture(t *testing.T) {
	s, f := pool(0)
	for _, size := range []image.Point{{1, 1}, {16, 9}, {8192, 1}, {1, 8192}, {300, 900}, {8192, 600}} {
		if img := draw(t, s, f, size.X, size.Y); img.Rect.Size() != size || !img.Opaque() {
			t.Errorf("asked for %v, got %v, opaque: %v", size, img.Rect, img.Opaque())
		}
	}
}

func TestPictureIsTheSameAtEveryResolution(t *testing.T) {
	s, f := pool(0)
	if small, large := water(draw(t, s, f, 480, 270)), water(draw(t, s, f, 3840, 2160)); small < 0.3 || math.Abs(small-large) > 0.01 {
		t.Errorf("water covers %.3f of a small picture and %.3f of a large one", small, large)
	}
}

func TestWaterFillsItsOutlineAndTheSolidCoversIt(t *testing.T) {
	s, full := pool(0)
	_, half := pool(-0.5)
	want := water(draw(t, s, full, 960, 540)) / 2
	if got := water(draw(t, s, half, 960, 540)); math.Abs(got-want) > 0.01 {
		t.Errorf("half the water covers %.3f, want %.3f", got, want)
	}
	s.Obstacles = []scene.Obstacle{{Shape: scene.Box, X: 10, Width: 20, Top: -0.5}}
	if got := water(draw(t, s, full, 960, 540)); math.Abs(got-want) > 0.01 {
		t.Errorf("the water over a box of half the depth covers %.3f, want %.3f", got, want)
	}
}

func TestBreakingIsMarkedOnlyOnceItHasHappened(t *testing.T) {
	s, f := pool(0)
	plain := draw(t, s, f, 640, 360)
	e, err := render.New(s, 640, 360)
	if err != nil {
		t.Fatal(err)
	}
	early := e.Draw(f, flow.Sample{}, flow.Events{Breaking: &flow.Event{Time: 1, X: 10}})
	late := e.Draw(f, flow.Sample{}, flow.Events{Breaking: &flow.Event{Time: 0, X: 10}})
	if !bytes.Equal(early.Pix, plain.Pix) || bytes.Equal(late.Pix, plain.Pix) {
		t.Error("the mark is early, or missing, or a picture was drawn over by the next")
	}
}

func TestImpossiblePicturesAreRefused(t *testing.T) {
	s, _ := pool(0)
	for _, size := range []image.Point{{0, 100}, {100, -1}, {8193, 100}} {
		if _, err := render.New(s, size.X, size.Y); err == nil {
			t.Errorf("a size of %v was accepted", size)
		}
	}
	if _, err := render.New(&scene.Scene{}, 100, 100); err == nil {
		t.Error("a scene with no tank was accepted")
	}
}

func ExampleRenderer() {
	s, err := presets.Load("sloshing")
	if err != nil {
		log.Fatal(err)
	}
	s.Duration = 0.2
	run, err := sim.Start(s, sim.Options{})
	if err != nil {
		log.Fatal(err)
	}
	renderer, err := render.New(s, 640, 360)
	if err != nil {
		log.Fatal(err)
	}
	defer run.Close()
	for frame, due := range run.Steps(context.Background(), 0.1) {
		if due {
			img := renderer.Draw(frame, run.Sample(), run.Summary().Events)
			fmt.Printf("%.1f s: %v\n", frame.Time, img.Bounds().Size())
		}
	}
	// Output:
	// 0.0 s: (640,360)
	// 0.1 s: (640,360)
	// 0.2 s: (640,360)
}
