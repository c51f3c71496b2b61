package ui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"wavetank/internal/picture"
	"wavetank/sim"
	"wavetank/sim/scene"
	"wavetank/ui/internal/edit"
)

// settings are the panel's tabs: the wave, the tank and the fluid.
type settings struct {
	w       *window
	content fyne.CanvasObject
	tabs    *container.AppTabs

	wave                             *button
	waveDials, tankDials, fluidDials dials
	options                          []*option
	theory                           *table
	warnings                         *widget.Label
	unconstrained                    fyne.CanvasObject // says that the solver ignores the surface's constraint
}

// An option is a picker with a label.
type option struct {
	content fyne.CanvasObject
	picker  *button
	choices func() []choice
	applies func(*scene.Scene) bool
}

func newSettings(w *window) *settings {
	p := &settings{w: w, theory: newTable(""), warnings: paragraph(""), unconstrained: caption("This solver ignores Surface.")}
	p.warnings.Importance = widget.DangerImportance
	p.wave = w.tips.picker("The kind of wave", w.waveChoices)
	p.waveDials.box, p.tankDials.box, p.fluidDials.box = column(0), column(0), column(0)
	always := func(*scene.Scene) bool { return true }
	regular := func(s *scene.Scene) bool { return s.Wave.Type == scene.Regular }
	pages := []fyne.CanvasObject{
		column(2, padded(0, 2, 6, 6, p.wave), p.waveDials.box,
			p.option("Maker", "An inlet lets the wave's own flow in; a paddle pushes the water", w.makerChoices, regular),
			p.option("Ramp", "How the maker starts, over one period", w.rampChoices, regular),
			p.theory.content, p.warnings),
		column(2, p.tankDials.box,
			p.option("Left end", endTip, w.endChoices(func(t *scene.Tank) *scene.End { return &t.Left }), always),
			p.option("Right end", endTip, w.endChoices(func(t *scene.Tank) *scene.End { return &t.Right }), always)),
		column(2, p.option("Liquid", "Sets the density, viscosity and surface tension", w.liquidChoices, always),
			p.option("World", "Sets gravity", w.worldChoices, always), p.fluidDials.box,
			p.option("Surface", "What the markers solver asks of the flow at the surface", w.constraintChoices,
				func(s *scene.Scene) bool {
					return s.Numerics.Surface != "" || !w.method().Ignores(constraintKey)
				}),
			p.unconstrained),
	}
	// Fyne's tabs are as tall as their tallest page, so the pages stand under them instead.
	p.tabs = container.NewAppTabs()
	for _, name := range [...]string{"Wave", "Tank", "Fluid"} {
		p.tabs.Append(container.NewTabItem(name, column(0)))
	}
	p.content = column(2, append([]fyne.CanvasObject{p.tabs}, pages...)...)
	p.tabs.OnSelected = func(*container.TabItem) {
		for i, page := range pages {
			reveal(page, i == p.tabs.SelectedIndex())
		}
		w.panel.relayout()
	}
	pages[1].Hide()
	pages[2].Hide()
	return p
}

const (
	endTip        = "A wall reflects the wave, a sponge soaks it up, and an open end lets it out"
	constraintKey = "numerics.surface"
)

func (p *settings) option(label, tip string, choices func() []choice, applies func(*scene.Scene) bool) fyne.CanvasObject {
	o := &option{picker: p.w.tips.picker(tip, choices), choices: choices, applies: applies}
	o.content = padded(0, 0, 0, 6, container.NewBorder(nil, nil, wide(74, padded(2, 0, 0, 0, caption(label))), nil, o.picker))
	p.options = append(p.options, o)
	return o.content
}

func (p *settings) showScene() {
	s := p.w.doc.Scene()
	p.wave.SetText(waveTitle(s.Wave.Type))
	p.waveDials.show(p.w, edit.WaveSettings(s))
	p.tankDials.show(p.w, edit.TankSettings(s))
	p.fluidDials.show(p.w, edit.FluidSettings(s))
	for _, o := range p.options {
		o.picker.SetText(chosen(o.choices(), "Other"))
		reveal(o.content, o.applies(s))
	}
	reveal(p.unconstrained, s.Numerics.Surface != "" && p.w.method().Ignores(constraintKey))
	p.showTheory(s)
}

// showTheory writes what linear theory says of the wave, and why it may not come out as asked.
func (p *settings) showTheory(s *scene.Scene) {
	p.theory.show(theoryRows(s))
	setLabel(p.warnings, strings.Join(sim.Warnings(s), "\n"))
	reveal(p.warnings, p.warnings.Text != "")
}

func theoryRows(s *scene.Scene) []row {
	f, ok := sim.FiguresOf(s)
	if !ok {
		return nil
	}
	const shallow, deep = 0.3, 3
	water := "intermediate"
	if f.KH < shallow {
		water = "shallow"
	} else if f.KH > deep {
		water = "deep"
	}
	first := row{"Wavelength", picture.Brief(f.Wavelength) + " m"}
	if s.Wave.Type == scene.Standing { // its wavelength has a slider
		first = row{"Period", picture.Brief(f.Period) + " s"}
	}
	return []row{
		first,
		{"Celerity", picture.Brief(f.Celerity) + " m/s"},
		{"kh", picture.Brief(f.KH) + ", " + water},
		{"Steepness, H / L", picture.Brief(f.Steepness)},
		{"Ursell number", picture.Brief(f.Ursell)},
	}
}
