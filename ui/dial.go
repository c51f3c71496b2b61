package ui

import (
	"errors"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"wavetank/ui/internal/edit"
)

// A dial is a setting's slider, with its value in an entry.
type dial struct {
	w       *window
	setting edit.Setting
	content fyne.CanvasObject
	label   *widget.RichText
	unit    *widget.RichText
	slider  *slider
	entry   *entry
}

func newDial(w *window) *dial {
	d := &dial{w: w, label: caption(""), unit: caption(""), slider: newSlider(), entry: newEntry()}
	d.slider.OnChanged = func(share float64) {
		value := d.setting.At(share)
		d.entry.SetText(plain(value))
		w.trial = d.setting.With(value)
		w.panel.settings.showTheory(w.trial)
	}
	d.slider.OnChangeEnded = func(share float64) { w.commit(d.setting.With(d.setting.At(share))) }
	d.entry.OnSubmitted = func(string) { w.frame.Canvas().Unfocus() }
	d.entry.left = d.typed
	d.entry.escaped = func() {
		d.show(d.setting)
		w.frame.Canvas().Unfocus()
	}
	row := container.NewBorder(nil, nil, d.label, container.New(layout.NewCustomPaddedHBoxLayout(0), wide(64, d.entry), wide(40, d.unit)))
	track := container.NewThemeOverride(d.slider, trackLook{w: w})
	d.content = container.New(layout.NewCustomPaddedVBoxLayout(-4), row, padded(0, -5, -4, -4, track))
	return d
}

func (d *dial) show(s edit.Setting) {
	d.setting = s
	if d.w.method().Ignores(s.Key) {
		lastWord := s.Label[strings.LastIndex(s.Label, " ")+1:] // the panel has no room for more
		s.Label = capitalised(lastWord) + " (ignored)"
	}
	setCaption(d.label, s.Label)
	setCaption(d.unit, s.Unit)
	d.entry.SetText(plain(s.Value))
	d.slider.Value = s.Share()
	d.slider.Refresh()
}

// typed applies the entry's value, unless it makes a sound scene wrong.
func (d *dial) typed() {
	if d.entry.Text == plain(d.setting.Value) {
		return
	}
	value, err := parseNumber(strings.TrimSuffix(strings.TrimSpace(d.entry.Text), d.setting.Unit))
	if err == nil && value <= 0 && d.setting.Geometric {
		err = errors.New("the " + strings.ToLower(d.setting.Label) + " must be more than 0")
	}
	if err == nil && d.w.doc.Scene().Check() == nil {
		err = d.setting.With(value).Check()
	}
	if err != nil {
		d.w.announce("Not changed. " + explained(err))
		d.show(d.setting)
		return
	}
	d.w.commit(d.setting.With(value))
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
		}
		reveal(d.content, i < len(settings))
	}
}
