package ui

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

// The panel stands beside the tank: its settings, what was measured, and the scene's notes or
// the lesson.
type panel struct {
	w       *window
	content fyne.CanvasObject
	page    *fyne.Container
	scroll  *container.Scroll

	settings              *settings
	lesson                *lessonCard
	figures, rivalFigures *table
	notes                 *widget.Label
	notesBlock            fyne.CanvasObject

	measured measurement   // what the figures were last written from
	age      time.Duration // of the figures
}

func newPanel(w *window) *panel {
	p := &panel{
		w: w, page: column(8), notes: paragraph(""), settings: newSettings(w), lesson: newLessonCard(w),
		figures: newTable("Measured"), rivalFigures: newTable("Kept run"),
	}
	p.notesBlock = column(-6, heading("Notes"), p.notes)
	p.scroll = container.NewVScroll(padded(2, 8, 10, 10, p.page))
	p.content = container.NewStack(newBacking(colorNamePanel, false), p.scroll)
	return p
}

// width returns the panel's, which is wider for a lesson's sentences.
func (p *panel) width() float32 {
	switch {
	case !p.content.Visible():
		return 0
	case p.w.presenting:
		return float32(int(300 * p.w.whole.zoom))
	case p.w.class.lesson != nil:
		return 330
	}
	return 272
}

func (p *panel) showScene() {
	w, s := p.w, p.w.doc.Scene()
	p.settings.showScene()
	setLabel(p.notes, s.Notes)
	reveal(p.notesBlock, s.Notes != "")
	reveal(p.settings.content, !w.presenting)
	reveal(p.content, !w.presenting || w.class.lesson != nil)
	p.page.Objects = []fyne.CanvasObject{p.settings.content, p.figures.content, p.rivalFigures.content, p.notesBlock}
	if w.class.lesson != nil {
		p.lesson.show()
		p.page.Objects = []fyne.CanvasObject{p.lesson.content, p.figures.content, p.settings.content, p.rivalFigures.content}
	}
	p.writeFigures(p.measure())
	w.body.Layout.Layout(w.body.Objects, w.body.Size())
	p.relayout()
}

// relayout makes room for text that has changed.
func (p *panel) relayout() { p.scroll.Refresh() }

// showMeasured rewrites the figures, no more often than they can be read.
func (p *panel) showMeasured(elapsed time.Duration) {
	const legible = 300 * time.Millisecond
	if p.age += elapsed; p.age < legible {
		return
	}
	m, last := p.measure(), p.measured
	if changed := m.Scene != last.Scene || m.now != last.now || m.recording != last.recording; changed && p.writeFigures(m) {
		p.relayout()
	}
}

func (p *panel) measure() measurement {
	player := p.w.player
	return measurement{player.Shot(), player.Recording(), player.Time(), player.Seen(), p.w.class.lesson != nil}
}

// writeFigures reports whether the number of rows has changed.
func (p *panel) writeFigures(m measurement) (resized bool) {
	w, player := p.w, p.w.player
	p.measured, p.age = m, 0
	var rivalRows []row
	if _, other := player.Rival(); other != nil {
		_, title := w.runTitles()
		setLabel(p.rivalFigures.title, title)
		rivalRows = measurement{player.RivalShot(), other, m.now, m.seen, true}.rows()
	}
	resized = p.figures.show(m.rows())
	return p.rivalFigures.show(rivalRows) || resized
}
