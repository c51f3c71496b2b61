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

// A Dress says what a picture shows besides the water and the solid. The zero value is plain
// water on a light page. Its fields are:
//
//	Colour      Quantity
//	Streamlines bool
//	Arrows      bool // of velocity
//	Mesh        bool // the solver's own
//	Ghosts      bool // earlier surfaces
//	Envelope    bool // the highest and the lowest surface so far
//	Dark        bool // the page
//
// Its method NeedsField reports whether it shows the flow inside the water.
type Dress = picture.Dress

// A Quantity is what the water is coloured by. It marshals to and from a name such as "speed".
type Quantity = picture.Quantity

// The quantities.
const (
	Plain        = picture.Plain
	Speed        = picture.Speed
	Pressure     = picture.Pressure
	WavePressure = picture.WavePressure // pressure less that of still water
	Vorticity    = picture.Vorticity
	Surfactant   = picture.Surfactant // colours the surface alone
)

// A Renderer draws the frames of one run: the whole tank above a true-scale close-up that
// follows the crest, with the scene's name and the time. It is for one goroutine at a time.
type Renderer struct {
	// Dress may be changed between frames. If it needs the field, draw whole frames, as
	// [wavetank/sim.Run.WholeFrame] gives them.
	Dress Dress

	shot   picture.Shot // the latest
	sheet  *picture.Sheet
	camera *picture.Camera
	canvas paint.Canvas
}

// New returns a renderer for a run of s. Each side of its pictures may be from 1 to
// 8192 pixels; type and lines scale with them. A wrong scene gives the error of
// [scene.Scene.Check].
func New(s *scene.Scene, width, height int) (*Renderer, error) {
	sheet, err := picture.NewSheet(width, height)
	if err != nil {
		return nil, err
	}
	if err := s.Check(); err != nil {
		return nil, err
	}
	s = s.Resolved()
	return &Renderer{shot: picture.Shot{Scene: s, Duration: s.Duration, Envelope: analysis.NewEnvelope(s)}, sheet: sheet, camera: picture.NewCamera(s)}, nil
}

// Draw returns a new picture of f, given its sample and the run's events. Frames must come in
// order of time, since the close-up follows the crest from one to the next.
func (r *Renderer) Draw(f *flow.Frame, sample flow.Sample, events flow.Events) *image.RGBA {
	r.sheet.Dress = r.Dress
	r.shot.Frame, r.shot.Flow, r.shot.Focus = f, nil, r.camera.Follow(f, sample)
	r.shot.Breaking, r.shot.Runup = picture.Past(events.Breaking, f.Time), picture.Past(events.Runup, f.Time)
	r.shot.Envelope.Add(f)
	if f.Field != nil {
		r.shot.Flow = f
	}
	r.sheet.Draw(&r.canvas, r.shot)
	ghosts, interval := &r.shot.Ghosts, picture.GhostInterval(r.shot.Scene)
	if ghosts[0] == nil || int(f.Time/interval) > int(ghosts[0].Time/interval) {
		copy(ghosts[1:], ghosts[:])
		ghosts[0] = f
	}
	return r.canvas.Detach()
}
