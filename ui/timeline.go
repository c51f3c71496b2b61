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

// A timeline shows the time, the solver at work, what has been computed and what happens when.
// It scrubs.
type timeline struct {
	easel
	w     *window
	held  bool
	shown timelineState
}

type timelineState struct {
	time, extent       float64
	computed           float64 // in whole points along the track
	breaking, handover *flow.Event
	solver             string // that computed the frame in view
}

func newTimeline(w *window) *timeline {
	t := &timeline{w: w, shown: timelineState{extent: 1}}
	t.setUp(t, fyne.NewSize(260, 40), t.draw)
	return t
}

// track returns the bar along which the knob slides.
func (t *timeline) track() paint.Rect {
	const clockWidth = 176
	return paint.Rect{Left: 16, Top: 16, Right: t.bounds().Right - clockWidth, Bottom: 22}
}

func (t *timeline) x(time float64) float64 {
	return t.track().Left + t.track().Width()*min(time/t.w.player.Extent(), 1)
}

func (t *timeline) update() {
	p, events := t.w.player, t.w.player.Recording().Summary.Events
	now := timelineState{p.Time(), p.Extent(), math.Round(t.x(p.Computed())), events.Breaking, events.Handover, ""}
	if f := t.w.shot.Frame; f != nil {
		now.solver = f.Solver
	}
	if now != t.shown {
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
	t.marks(c)
	c.Fill(paint.Flat(p.Accent), paint.Disc(paint.Point{X: t.x(s.time), Y: track.Centre().Y}, 8))

	style := paint.Style{Size: picture.BodyType, Colour: p.Muted, Align: paint.Ending}
	at, of := paint.Point{X: c.Bounds().Right - 14, Y: track.Centre().Y - 6}, " of "+plain(s.extent)+" s"
	c.Text(at, style, of)
	if s.solver != "" {
		c.Text(at.Plus(paint.Point{Y: 17}), paint.Style{Size: picture.SmallType, Colour: p.Muted, Align: paint.Ending}, methodNamed(s.solver).Title)
	}
	at.X -= c.Width(style, of)
	style.Colour, style.Bold = p.Ink, true
	c.Text(at, style, picture.Seconds(s.time, t.w.player.Duration()))
}

// marks shows when the wave breaks and when the solver changes. Near each other, their labels
// stand back to back.
func (t *timeline) marks(c *paint.Canvas) {
	const crowded = 60
	p, s, track := t.w.palette(), t.shown, t.track()
	mark := func(e, other *flow.Event, shade color.NRGBA, text string, winsTies bool) {
		if e == nil || e.Time > s.extent {
			return
		}
		x, style := t.x(e.Time), paint.Style{Size: picture.SmallType, Bold: true, Colour: shade, Align: paint.Centred}
		c.Box(paint.Rect{Left: x - 1.5, Top: track.Top - 7, Right: x + 1.5, Bottom: track.Bottom + 5}, paint.Flat(shade))
		switch {
		case other == nil || math.Abs(t.x(other.Time)-x) > crowded:
		case e.Time < other.Time || e.Time == other.Time && winsTies:
			style.Align, x = paint.Ending, x-2
		default:
			style.Align, x = 0, x+2
		}
		c.Text(paint.Point{X: max(x, style.Align*c.Width(style, text)), Y: track.Bottom + 12.5}, style, text)
	}
	mark(s.handover, s.breaking, p.Muted, "hand-over", false)
	mark(s.breaking, s.handover, p.Event, "breaks", true)
}

func (t *timeline) scrub(to fyne.Position) {
	t.w.player.Seek((t.point(to).X - t.track().Left) / t.track().Width() * t.w.player.Extent())
}

func (t *timeline) MouseDown(e *desktop.MouseEvent) {
	if e.Button == desktop.MouseButtonPrimary && t.point(e.Position).X < t.track().Right+10 {
		t.held, t.w.toast = true, toast{}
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
