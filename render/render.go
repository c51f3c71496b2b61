// Package render turns the frames of a run into pictures, as the window draws them.
// It needs no display.
package render

import (
	"image"

	"wavetank/internal/analysis"
	"wavetank/internal/paint"
	"wavetank/internal/picture"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// A Dress says what a picture shows besides the water and the solid: its Colour, and whether it
// has Streamlines, Arrows, the solver's Mesh, Ghosts of earlier surfaces, the Envelope of the
// surface so far, and a Dark page. The zero value is plain water on a light page.
type Dress = picture.Dress

// What the water can be coloured by.
const (
	Plain        = picture.Plain
	Speed        = picture.Speed
	Pressure     = picture.Pressure
	WavePressure = picture.WavePressure // pressure less that of still water
	Vorticity    = picture.Vorticity
	Surfactant   = picture.Surfactant // colours the surface alone
)

// An Exporter draws the frames of one run: the whole tank above a true-scale close-up that
// follows the crest, with the scene's name and the time. It is for one goroutine at a time.
type Exporter struct {
	// Dress may be changed between frames. If [Dress.NeedsField], draw whole frames, as
	// [wavetank/sim.Run.WholeFrame] gives them.
	Dress Dress

	shot   picture.Shot // the latest
	sheet  *picture.Sheet
	camera *picture.Camera
	canvas paint.Canvas
}

// NewExporter returns an exporter for a run of s. Each side of its pictures may be from 1 to
// 8192 pixels; type and lines scale with them. A wrong scene gives the error of
// [scene.Scene.Check].
func NewExporter(s *scene.Scene, width, height int) (*Exporter, error) {
	sheet, err := picture.NewSheet(width, height)
	if err != nil {
		return nil, err
	}
	if err := s.Check(); err != nil {
		return nil, err
	}
	s = s.Resolved()
	return &Exporter{shot: picture.Shot{Scene: s, Duration: s.Duration, Envelope: analysis.NewEnvelope(s)}, sheet: sheet, camera: picture.NewCamera(s)}, nil
}

// Draw returns a new picture of f, given its sample and the run's events. Frames must come in
// order of time, since the close-up follows the crest from one to the next.
func (e *Exporter) Draw(f *flow.Frame, sample flow.Sample, events flow.Events) *image.RGBA {
	e.sheet.Dress = e.Dress
	e.shot.Frame, e.shot.Flow, e.shot.Focus = f, nil, e.camera.Follow(f, sample)
	e.shot.Breaking, e.shot.Runup = picture.Past(events.Breaking, f.Time), picture.Past(events.Runup, f.Time)
	e.shot.Envelope.Add(f)
	if f.Field != nil {
		e.shot.Flow = f
	}
	e.sheet.Draw(&e.canvas, e.shot)
	ghosts, interval := &e.shot.Ghosts, picture.GhostInterval(e.shot.Scene)
	if ghosts[0] == nil || int(f.Time/interval) > int(ghosts[0].Time/interval) {
		copy(ghosts[1:], ghosts[:])
		ghosts[0] = f
	}
	return e.canvas.Detach()
}
