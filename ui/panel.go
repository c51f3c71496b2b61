package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"wavetank/internal/picture"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
	"wavetank/ui/internal/edit"
)

// The panel stands beside the tank: its settings, what was measured, and the scene's notes.
type panel struct {
	w       *window
	content fyne.CanvasObject

	settings   *settings
	figures    *table
	measured   measurement
	notes      *widget.Label
	notesBlock fyne.CanvasObject
}

// A measurement is what the figures were last written from.
type measurement struct {
	scene                               *scene.Scene
	breaking, touchdown, earlier, runup *flow.Event
	whole                               bool // the run has been seen to its end
}

func newPanel(w *window) *panel {
	p := &panel{w: w, notes: paragraph(""), settings: newSettings(w), figures: newTable("Measured")}
	p.notesBlock = column(-6, heading("Notes"), p.notes)
	page := padded(2, 8, 10, 10, column(10, p.settings.content, p.figures.content, p.notesBlock))
	p.content = container.NewStack(newBacking(colorNamePanel, false), container.NewVScroll(page))
	return p
}

func column(gap float32, rows ...fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedVBoxLayout(gap), rows...)
}

func heading(text string) fyne.CanvasObject {
	return widget.NewLabelWithStyle(text, fyne.TextAlignLeading, fyne.TextStyle{Bold: true})
}

func (p *panel) showScene() {
	s := p.w.doc.Scene()
	p.settings.showScene()
	setLabel(p.notes, s.Notes)
	reveal(p.notesBlock, s.Notes != "")
	reveal(p.content, !p.w.presenting)
}

// showMeasured writes what the class has seen happen, and gives nothing away before.
func (p *panel) showMeasured() {
	player, r := p.w.player, p.w.player.Recording()
	events, seen := r.Summary.Events, player.Seen()
	m := measurement{
		scene:     p.w.shot.Scene,
		runup:     p.w.shot.Runup,
		breaking:  picture.Past(events.Breaking, seen),
		touchdown: picture.Past(events.Touchdown, seen),
		earlier:   p.w.shot.Earlier,
		whole:     seen >= player.Duration(),
	}
	if m == p.measured {
		return
	}
	p.measured = m
	p.figures.show(m.rows())
}

func (m measurement) rows() []row {
	const unknown = "–"
	place, height, ratio, kind := unknown, unknown, unknown, unknown
	if b := m.breaking; b != nil {
		place, height, kind = picture.Metres(b.X, m.scene), picture.Metres(b.Z, m.scene), "overturning"
		if depth := edit.DepthAt(m.scene, b.X); depth > 0 {
			ratio = picture.Number(b.Z/depth, 0.01)
		}
	} else if m.whole {
		kind = "did not break"
	}
	if m.touchdown != nil {
		kind = "plunging"
	}
	if m.earlier != nil {
		place += " (was " + picture.Metres(m.earlier.X, m.scene) + ")"
	}
	rows := []row{{"Breaks at", place}, {"Crest height there", height}, {"Height over depth", ratio}, {"Breaker", kind}}
	if picture.RanUp(m.runup, m.scene) {
		rows = append(rows, row{"Run-up", picture.Metres(m.runup.Z, m.scene)})
	}
	return rows
}
