// Draw runs each preset to its telling instant, and saves that frame for the gallery. Run it in
// the project's root. With names as arguments it draws only those.
//
//	go run ./internal/thumbnail/draw [PRESET...]
package main

import (
	"context"
	"fmt"
	"image"
	"image/png"
	"io"
	"log"
	"os"
	"path/filepath"
	"slices"

	"wavetank/internal/paint"
	"wavetank/internal/picture"
	"wavetank/internal/safefile"
	"wavetank/presets"
	"wavetank/sim"
	"wavetank/sim/scene"
)

const width, height = 400, 160 // pixels

func main() {
	log.SetFlags(0)
	for _, p := range presets.List() {
		if names := os.Args[1:]; len(names) > 0 && !slices.Contains(names, p.Name) {
			continue
		}
		shot, err := shoot(p)
		if err == nil {
			err = safefile.Write(filepath.Join("internal/thumbnail/pictures", p.Name+".png"), func(w io.Writer) error {
				return (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(w, draw(shot))
			})
		}
		if err != nil {
			log.Fatalf("%s: %v", p.Name, err)
		}
	}
}

// shoot runs a preset to its instant. Draft quality is as fine as so small a picture shows.
func shoot(p presets.Preset) (picture.Shot, error) {
	s, err := presets.Load(p.Name)
	if err != nil {
		return picture.Shot{}, err
	}
	s.Duration, s.Quality = p.Instant, scene.Draft
	run, err := sim.Start(s, sim.Options{Threads: 1})
	if err != nil {
		return picture.Shot{}, err
	}
	defer run.Close()
	shot := picture.Shot{Scene: run.Scene()}
	camera := picture.NewCamera(shot.Scene)
	for f := range run.Steps(context.Background(), p.Instant) {
		shot.Frame, shot.Focus = f, camera.Follow(f, run.Sample())
	}
	summary := run.Summary()
	if summary.Time < p.Instant {
		return shot, fmt.Errorf("the run ended at %.3g s, before its instant: %s", summary.Time, summary.Reason)
	}
	shot.Breaking = summary.Events.Breaking
	return shot, nil
}

func draw(shot picture.Shot) image.Image {
	const overhang = 60 // points of the plot above the picture, where its caption goes unseen
	low, high := field(shot)
	high.Z += (high.Z - low.Z) * overhang / height
	shot.Scene.Gauges, shot.Scene.Taps, shot.Breaking = nil, nil, nil

	var c paint.Canvas
	c.Reset(width, height, 1)
	lens := picture.Lens{Area: paint.Rect{Left: -1, Top: -overhang, Right: width + 1, Bottom: height + 1}, Min: low, Max: high}
	picture.Plate{Canvas: &c, Palette: picture.Light, Lens: lens, Shot: shot}.Draw()
	return c.Detach()
}

// field returns the corners of what is shown: a breaker or an obstacle from near, and anything
// else from wall to wall, with its heights stretched.
func field(shot picture.Shot) (low, high scene.Point) {
	s := shot.Scene
	wave, depth := s.Wave.Height, picture.DepthOf(s)
	top := wave / 2
	for _, piece := range shot.Frame.Surface() {
		for _, p := range piece {
			top = max(top, p.Z)
		}
	}
	low, high = scene.Point{Z: -min(1.15*depth, 7*wave)}, scene.Point{X: s.Tank.Length, Z: max(1.45*top, 1.2*wave)}
	if shot.Breaking == nil && len(s.Obstacles) == 0 || s.Wave.Type == scene.Dam {
		return low, high
	}
	centre := shot.Focus.X
	if len(s.Obstacles) > 0 {
		outline := s.Obstacles[0].Outline(&s.Tank)
		centre = (outline[0].X + outline[len(outline)-1].X) / 2
	} else {
		low.Z = max(low.Z, -0.8*wave)
	}
	const stretch = 1.3
	span := min(stretch*(high.Z-low.Z)*width/height, s.Tank.Length)
	low.X = min(max(centre-span/2, 0), s.Tank.Length-span)
	high.X = low.X + span
	return low, high
}
