package ui

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"wavetank/internal/advice"
	"wavetank/internal/picture"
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
	if advice.Ignores(d.w.method(), s.Key) {
		s.Label += " (ignored)"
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

// plain writes a number to four figures, with no exponent and no idle zeros.
func plain(v float64) string { return strconv.FormatFloat(picture.Figures(v, 4), 'f', -1, 64) }

// parseNumber reads a finite number, with a decimal point or comma.
func parseNumber(text string) (float64, error) {
	text = strings.TrimSpace(text)
	v, err := strconv.ParseFloat(strings.NewReplacer(",", ".", "−", "-").Replace(text), 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		return 0, errors.New("“" + text + "” is not a number; type one such as 0.5")
	}
	return v, nil
}

// A slider runs from 0 to 1. It gives the focus up after a click, or it would swallow Space.
type slider struct{ widget.Slider }

func newSlider() *slider {
	s := &slider{}
	s.Max, s.Step = 1, 0.005
	s.ExtendBaseWidget(s)
	return s
}

func (s *slider) Tapped(e *fyne.PointEvent) {
	c := fyne.CurrentApp().Driver().CanvasForObject(s)
	c.Unfocus()
	s.Slider.Tapped(e)
	c.Unfocus()
}

// An entry is Fyne's, and also says when the user leaves it or presses Escape.
type entry struct {
	widget.Entry
	left, escaped func()
}

func newEntry() *entry {
	e := &entry{left: func() {}, escaped: func() {}}
	e.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	e.ExtendBaseWidget(e)
	return e
}

func (e *entry) FocusLost() {
	e.Entry.FocusLost()
	e.left()
}

func (e *entry) TypedKey(key *fyne.KeyEvent) {
	if key.Name == fyne.KeyEscape {
		e.escaped()
		return
	}
	e.Entry.TypedKey(key)
}

func (e *entry) selectAll() { e.TypedShortcut(&fyne.ShortcutSelectAll{}) }
