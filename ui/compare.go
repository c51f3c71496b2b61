package ui

import (
	"fyne.io/fyne/v2"

	"wavetank/internal/paint"
	"wavetank/internal/picture"
	"wavetank/sim"
	"wavetank/ui/internal/playback"
)

var arrangementTitles = [...]string{"Overlaid", "Stacked: close-ups", "Stacked: whole tanks"}

func (w *window) comparing() bool {
	m, _ := w.player.Rival()
	return m != nil
}

func (w *window) compareChoices() []choice {
	p := w.player
	choices := []choice{{"Keep this run, then edit", w.comparing() && p.RivalSolver() == "", w.keepRun}}
	for _, m := range sim.Methods() {
		if m.Name != w.doc.Scene().Solver {
			choices = append(choices, choice{"With " + m.Title, m.Name == p.RivalSolver(), func() {
				p.Race(m.Name)
				w.arrange(w.arrangement)
			}})
		}
	}
	if !w.comparing() {
		return choices
	}
	choices = append(choices, choice{})
	for a, title := range arrangementTitles {
		choices = append(choices, choice{title, picture.Arrangement(a) == w.arrangement, func() { w.arrange(picture.Arrangement(a)) }})
	}
	return append(choices, choice{}, choice{title: "Stop comparing", choose: w.stopComparing})
}

func (w *window) keepRun() {
	w.player.KeepAsRival()
	w.arrange(w.arrangement)
	w.announce("This run is kept. Now change the bed, the wave or the solver, and the two play together.")
}

func (w *window) stopComparing() {
	w.player.DropRival()
	w.arrange(w.arrangement)
}

// arrange shows the views that the comparison, if there is one, needs.
func (w *window) arrange(a picture.Arrangement) {
	if w.arrangement = a; !w.comparing() {
		a = picture.Overlaid
	}
	reveal(w.whole, a != picture.StackedCloseUps)
	reveal(w.closeUp, a != picture.StackedTanks)
	reveal(w.rival, a != picture.Overlaid)
	w.stage.Layout.Layout(w.stage.Objects, w.stage.Size())
	w.bars.showScene()
	w.panel.measured = measurement{}
	w.repaintTank()
}

// runTitles returns what to call the run that is edited and its rival.
func (w *window) runTitles() (own, rival string) {
	m, _ := w.player.Rival()
	switch solver := w.player.RivalSolver(); {
	case m == nil:
		return "", ""
	case solver != "":
		return w.method().Title, methodNamed(solver).Title
	case m.Scene().Name != "" && m.Scene().Name != w.doc.Scene().Name:
		return "This run", shortened(m.Scene().Name)
	}
	return "This run", "Kept run"
}

// A rivalView shows the second run of a comparison, as the view above it shows the first.
type rivalView struct {
	easel
	w         *window
	inspector playback.Inspector
}

func newRivalView(w *window) *rivalView {
	v := &rivalView{w: w}
	v.setUp(v, fyne.NewSize(400, 90), v.draw)
	v.Hide()
	return v
}

func (v *rivalView) plate() picture.Plate {
	w, shot := v.w, v.w.rivalShot
	above := w.closeUp
	if w.arrangement == picture.StackedTanks {
		above = w.whole
	}
	own := w.shot
	own.Scene = above.framed()
	_, title := w.runTitles()
	return picture.Plate{
		Palette: w.palette(), View: above.view, Lens: above.view.LensUnder(own, shot, picture.PlotArea(v.bounds())),
		Second: true, Shot: shot, Dress: w.dressed(), Title: title + ", dashed in the charts",
	}
}

func (v *rivalView) tick() {
	var q playback.Inquiry
	if v.Visible() && v.w.rivalShot.Scene != nil {
		q = inquiryFor(v.plate())
	}
	if v.inspector.Update(q) {
		v.repaint()
	}
}

func (v *rivalView) draw(c *paint.Canvas) {
	c.Box(c.Bounds(), paint.Flat(v.w.palette().Paper))
	if v.w.rivalShot.Scene != nil {
		p := v.plate()
		p.Canvas, p.Lattice = c, latticeFor(p, v.inspector.Finding())
		p.Draw()
	}
}

func inquiryFor(p picture.Plate) playback.Inquiry {
	if p.Frame == nil {
		return playback.Inquiry{}
	}
	return playback.Inquiry{Scene: p.Scene, Flow: p.Flow, Lens: p.Lens, Dress: p.Dress}
}

// latticeFor returns what was found, which may be a frame or two old, unless it is of another run.
func latticeFor(p picture.Plate, f playback.Finding) *picture.Lattice {
	if f.Scene != p.Scene {
		return nil
	}
	return f.Lattice
}
