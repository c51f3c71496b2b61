package ui

import (
	"image/color"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"wavetank/internal/paint"
	"wavetank/internal/picture"
	"wavetank/sim/flow"
)

// A timeline shows the time, what has been computed and when the wave breaks, and scrubs.
type timeline struct {
	easel
	w     *window
	held  bool
	shown timelineState
}

type timelineState struct {
	time, extent float64
	computed     float64 // in whole points along the track
	breaking     *flow.Event
}

func newTimeline(w *window) *timeline {
	t := &timeline{w: w, shown: timelineState{extent: 1}}
	t.setUp(t, fyne.NewSize(260, 40), t.draw)
	return t
}

// track returns the bar along which the knob slides.
func (t *timeline) track() paint.Rect {
	const clockWidth = 140
	return paint.Rect{Left: 16, Top: 16, Right: t.bounds().Right - clockWidth, Bottom: 22}
}

func (t *timeline) x(time float64) float64 {
	return t.track().Left + t.track().Width()*min(time/t.w.player.Extent(), 1)
}

func (t *timeline) update() {
	p, r := t.w.player, t.w.player.Recording()
	if now := (timelineState{p.Time(), p.Extent(), math.Round(t.x(r.End())), r.Summary.Events.Breaking}); now != t.shown {
		t.shown = now
		t.repaint()
	}
}

func (t *timeline) draw(c *paint.Canvas) {
	p, s, track := t.w.palette(), t.shown, t.track()
	c.Box(c.Bounds(), paint.Flat(p.Paper))
	bar := func(to float64, shade color.NRGBA) {
		r := track
		r.Right = max(to, r.Left+r.Height())
		c.Fill(paint.Flat(shade), paint.Rounded(r, r.Height()/2))
	}
	bar(track.Right, p.Control)
	bar(s.computed, paint.Faded(p.Accent, 0.35))
	bar(t.x(s.time), p.Accent)
	if s.breaking != nil && s.breaking.Time <= s.extent {
		x := t.x(s.breaking.Time)
		c.Box(paint.Rect{Left: x - 1.5, Top: track.Top - 7, Right: x + 1.5, Bottom: track.Bottom + 5}, paint.Flat(p.Event))
		c.Text(paint.Point{X: max(x, 22), Y: track.Bottom + 12.5}, paint.Style{Size: picture.SmallType, Bold: true, Colour: p.Event, Align: paint.Centred}, "breaks")
	}
	c.Fill(paint.Flat(p.Accent), paint.Disc(paint.Point{X: t.x(s.time), Y: track.Centre().Y}, 8))

	style := paint.Style{Size: picture.BodyType, Colour: p.Muted, Align: paint.Ending}
	at, of := paint.Point{X: c.Bounds().Right - 14, Y: track.Centre().Y}, " of "+plain(s.extent)+" s"
	c.Text(at, style, of)
	at.X -= c.Width(style, of)
	style.Colour, style.Bold = p.Ink, true
	c.Text(at, style, picture.Seconds(s.time, t.w.player.Duration()))
}

func (t *timeline) scrub(to fyne.Position) {
	t.w.player.Seek((point(to).X - t.track().Left) / t.track().Width() * t.w.player.Extent())
}

func (t *timeline) MouseDown(e *desktop.MouseEvent) {
	if e.Button == desktop.MouseButtonPrimary && point(e.Position).X < t.track().Right+10 {
		t.held = true
		t.scrub(e.Position)
	}
}

func (t *timeline) Dragged(e *fyne.DragEvent) {
	if t.held {
		t.scrub(e.Position)
	}
}

func (t *timeline) MouseUp(*desktop.MouseEvent) { t.held = false }
func (t *timeline) DragEnd()                    { t.held = false }
