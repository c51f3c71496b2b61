package ui

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"wavetank/internal/paint"
	"wavetank/internal/picture"
	"wavetank/sim/scene"
	"wavetank/ui/internal/edit"
	"wavetank/ui/internal/playback"
)

// A tankView is one view of the tank, and the place where the user draws.
type tankView struct {
	easel
	w         *window
	view      picture.View
	inspector playback.Inspector

	pointer  paint.Point
	hovering bool
	resting  time.Duration // since the pointer last moved
	pressed  desktop.MouseButton
	origin   paint.Point // of the press
	panning  bool
	gesture  *edit.Gesture
	held     edit.Target // what the gesture would leave selected
}

func newTankView(w *window, view picture.View) *tankView {
	v := &tankView{w: w, view: view}
	v.setUp(v, fyne.NewSize(400, 90), v.draw)
	return v
}

// framed returns the scene that sets the view's extent. A gesture does not change it, or the
// tank would slide under the hand.
func (v *tankView) framed() *scene.Scene {
	if v.w.sketch != nil {
		return v.w.afloat
	}
	return v.w.shot.Scene
}

func (v *tankView) lens() picture.Lens {
	return v.view.Lens(v.framed(), v.w.shot.Focus, picture.PlotArea(v.bounds()))
}

func (v *tankView) plate() picture.Plate {
	w := v.w
	title, _ := w.runTitles()
	p := picture.Plate{Palette: w.palette(), View: v.view, Lens: v.lens(), Shot: w.shot, Dress: w.dressed(), Title: title}
	if w.comparing() {
		p.Earlier = nil // the other run is the comparison, and its label needs the room
	}
	if !v.view.CloseUp && w.closeUp.Visible() {
		p.Inset = new(w.closeUp.lens())
	}
	return p
}

func (v *tankView) draw(c *paint.Canvas) {
	w, p := v.w, v.plate()
	p.Canvas, p.Lattice = c, latticeFor(p, v.inspector.Finding())
	c.Box(c.Bounds(), paint.Flat(p.Palette.Paper))
	p.Draw()
	if _, title := w.runTitles(); w.rivalShot.Scene != nil && !w.rival.Visible() {
		p.Overlay(w.rivalShot, title)
	}
	spared := v == w.whole && w.closeUp.view.Surface && w.closeUp.Visible() // the theory shows better below
	if l := w.class.lesson; l != nil && p.Frame != nil && w.sketch == nil && !spared {
		p.Theory(l.Theories)
	}
	p.Instruments(w.shownInstruments())
	v.drawAids(p)
	if v.view.CloseUp || !w.closeUp.Visible() {
		w.notice.draw(p)
	}
}

// tick asks for the flow in view. It also puts the readout away when the pointer rests, so that
// it does not hide the wave, unless the ruler is in hand.
func (v *tankView) tick(elapsed time.Duration) {
	const patience = 3 * time.Second
	if v.resting += elapsed; v.hovering && v.resting > patience && v.w.tool != edit.Ruler {
		v.MouseOut()
	}
	var q playback.Inquiry
	if v.Visible() && v.Size().Width > 0 {
		q = inquiryFor(v.plate())
	}
	if q.Flow != nil && v.hovering && v.gesture == nil && v.pointing() {
		q.Probing, q.Probe = true, q.Lens.Place(v.pointer)
	}
	if v.inspector.Update(q) {
		v.repaint()
	}
}

// target returns what the tool would take hold of at the pointer.
func (v *tankView) target(tool edit.Tool) edit.Target {
	return edit.Find(v.w.afloat, v.lens(), tool, v.w.selected, v.pointer)
}

// pointing reports whether the pointer is on the plot, or on a handle at its edge.
func (v *tankView) pointing() bool { return v.lens().Area.Grown(8).Holds(v.pointer) }

func (v *tankView) MouseDown(e *desktop.MouseEvent) {
	w := v.w
	w.frame.Canvas().Unfocus()     // apply a typed value before the gesture takes the scene
	interrupts := v.gesture != nil // a second button gives the gesture up, and does no more
	w.abandonGesture()
	v.pointer = v.point(e.Position)
	if v.pressed, v.panning = 0, false; interrupts || !v.pointing() {
		return
	}
	v.pressed, v.origin = e.Button, v.pointer
	switch place := v.lens().Place(v.pointer); {
	case e.Button != desktop.MouseButtonPrimary:
		return
	case w.tool == edit.Tracer:
		w.dropTracer(v.lens(), v.pointer)
		return
	case w.tool == edit.Ruler:
		w.ruler = picture.Ruler{place, place}
		w.repaintTank()
		return
	}
	if target := v.target(w.tool); target.Kind != edit.Nothing || w.tool != edit.Move {
		v.gesture = edit.Begin(w.afloat, v.lens(), w.tool, target, v.pointer)
		w.sketch, v.held = w.afloat, target
	} else {
		w.selected = edit.Target{}
	}
}

// moveTo follows the pointer, with or without a button.
func (v *tankView) moveTo(p paint.Point) {
	w, from := v.w, v.pointer
	v.pointer, v.resting = p, 0
	switch {
	case v.gesture != nil:
		v.gesture.Extend(p)
		w.sketch, v.held = v.gesture.Result()
		w.repaintTank()
	case v.pressed == desktop.MouseButtonPrimary && w.tool == edit.Ruler:
		l := v.lens()
		w.ruler = picture.Ruler{l.Place(v.origin), l.Place(squared(v.origin, p))}
		w.repaintTank()
	case v.pressed != 0 && (v.pressed != desktop.MouseButtonPrimary || w.tool == edit.Move):
		if v.panning = v.panning || p.Minus(v.origin).Length() > 3; v.panning {
			v.view = v.view.Panned(v.framed(), w.shot.Focus, v.lens().Area, from, p)
			w.repaintTank()
		}
	default:
		v.repaint()
	}
}

// letGo ends whatever a press began.
func (v *tankView) letGo() {
	w := v.w
	switch {
	case v.gesture != nil:
		var s *scene.Scene
		s, w.selected = v.gesture.Result()
		w.commitAfloat(s)
		v.hovering = false
	case v.pressed != desktop.MouseButtonSecondary || v.panning:
	case w.tool == edit.Tracer || w.tool == edit.Ruler:
		w.clearInstruments()
	default:
		w.selected = v.target(edit.Erase)
		w.deleteSelected()
	}
	v.pressed, v.panning = 0, false
}

func (v *tankView) MouseUp(*desktop.MouseEvent)   { v.letGo() }
func (v *tankView) Dragged(e *fyne.DragEvent)     { v.moveTo(v.point(e.Position)) }
func (v *tankView) DragEnd()                      { v.letGo() }
func (v *tankView) MouseIn(e *desktop.MouseEvent) { v.MouseMoved(e) }

func (v *tankView) MouseMoved(e *desktop.MouseEvent) {
	if v.hovering = true; e.Button == 0 && v.pressed != 0 { // it was let go somewhere else
		v.panning = true
		v.letGo()
	}
	v.moveTo(v.point(e.Position))
}

func (v *tankView) MouseOut() {
	v.hovering = false
	v.repaint()
}

func (v *tankView) Scrolled(e *fyne.ScrollEvent) {
	const doubling = 80 // of the wheel's travel, which is about three notches
	if v.w.sketch != nil {
		return
	}
	focus, area, p := v.w.shot.Focus, v.lens().Area, v.point(e.Position)
	if e.Scrolled.DX != 0 {
		v.view = v.view.Panned(v.framed(), focus, area, p, p.Plus(paint.Point{X: float64(e.Scrolled.DX)}))
	}
	v.view = v.view.Zoomed(v.framed(), focus, area, p, float64(e.Scrolled.DY)/doubling)
	v.w.repaintTank()
}

func (v *tankView) Cursor() desktop.Cursor {
	switch {
	case !v.pointing():
		return desktop.DefaultCursor
	case v.gesture == nil && v.target(v.w.tool).Kind != edit.Nothing:
		return desktop.PointerCursor
	case v.w.tool == edit.Move:
		return desktop.DefaultCursor
	}
	return desktop.CrosshairCursor
}
