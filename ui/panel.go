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

	wave                 *button
	waveDials, tankDials dials
	figures              [len(figureNames)]*widget.Label
	measured             measurement
	notes                *widget.Label
	notesBlock           fyne.CanvasObject
}

// A measurement is what the figures were last written from.
type measurement struct {
	scene                        *scene.Scene
	breaking, touchdown, earlier *flow.Event
	whole                        bool // the run has been seen to its end
}

var figureNames = [...]string{"Breaks at", "Crest height there", "Height over depth", "Breaker"}

func newPanel(w *window) *panel {
	p := &panel{w: w, notes: paragraph("")}
	p.wave = w.tips.picker("The kind of wave", w.waveChoices)
	p.waveDials.box, p.tankDials.box = column(0), column(0)
	settings := container.NewAppTabs(
		container.NewTabItem("Wave", column(4, padded(4, 0, 6, 6, p.wave), p.waveDials.box)),
		container.NewTabItem("Tank", padded(4, 0, 0, 0, p.tankDials.box)),
	)
	measured := column(-6, heading("Measured"))
	for i, name := range figureNames {
		p.figures[i] = widget.NewLabel("")
		p.figures[i].Alignment = fyne.TextAlignTrailing
		measured.Add(container.NewStack(caption(name), p.figures[i]))
	}
	p.notesBlock = column(-6, heading("Notes"), p.notes)
	page := padded(2, 8, 10, 10, column(12, settings, measured, p.notesBlock))
	p.content = container.NewStack(newBacking(colorNamePanel, false), container.NewVScroll(page))
	return p
}

func column(gap float32, rows ...fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedVBoxLayout(gap), rows...)
}

func heading(text string) fyne.CanvasObject {
	return widget.NewLabelWithStyle(text, fyne.TextAlignLeading, fyne.TextStyle{Bold: true})
}

// dials are a column of as many dials as there are settings.
type dials struct {
	box  *fyne.Container
	list []*dial
}

func (ds *dials) show(w *window, settings []edit.Setting) {
	for len(ds.list) < len(settings) {
		d := newDial(w)
		ds.list = append(ds.list, d)
		ds.box.Add(d.content)
	}
	for i, d := range ds.list {
		if i < len(settings) {
			d.show(settings[i])
			d.content.Show()
		} else {
			d.content.Hide()
		}
	}
}

func waveTitle(kind scene.WaveType) string {
	if kind == scene.NoWave {
		return "Still water"
	}
	return capitalised(string(kind))
}

func (w *window) waveChoices() []choice {
	var choices []choice
	for _, kind := range w.method().Waves {
		choices = append(choices, choice{waveTitle(kind), kind == w.doc.Scene().Wave.Type, func() {
			if s, err := edit.WithWave(w.doc.Scene(), kind); err != nil {
				w.announce("Not changed. " + explained(err))
			} else {
				w.commit(s)
			}
		}})
	}
	return choices
}

func (p *panel) showScene() {
	s := p.w.doc.Scene()
	p.wave.SetText(waveTitle(s.Wave.Type))
	p.waveDials.show(p.w, edit.WaveSettings(s))
	p.tankDials.show(p.w, edit.TankSettings(s))
	setLabel(p.notes, s.Notes)
	if s.Notes == "" {
		p.notesBlock.Hide()
	} else {
		p.notesBlock.Show()
	}
}

// showMeasured writes what the class has seen happen, and gives nothing away before.
func (p *panel) showMeasured() {
	player, r := p.w.player, p.w.player.Recording()
	events, seen := r.Summary.Events, player.Seen()
	m := measurement{
		scene:     player.Simulation().Scene(),
		breaking:  picture.Past(events.Breaking, seen),
		touchdown: picture.Past(events.Touchdown, seen),
		earlier:   p.w.shot.Earlier,
		whole:     seen >= player.Duration(),
	}
	if m == p.measured {
		return
	}
	p.measured = m
	for i, text := range m.figures() {
		setLabel(p.figures[i], text)
	}
}

// figures returns the text for each of figureNames.
func (m measurement) figures() [len(figureNames)]string {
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
	return [...]string{place, height, ratio, kind}
}
