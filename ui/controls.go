package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// A button is Fyne's, with a tip.
type button struct {
	widget.Button
	tip  string
	tips *tips
}

func (t *tips) button(symbol fyne.Resource, tip string, tapped func()) *button {
	b := &button{tip: tip, tips: t}
	b.Icon = symbol
	b.OnTapped = func() {
		t.hide()
		tapped()
	}
	b.ExtendBaseWidget(b)
	return b
}

func (b *button) MinSize() fyne.Size { return b.Button.MinSize().Max(fyne.NewSize(38, 32)) }

func (b *button) MouseIn(e *desktop.MouseEvent) {
	b.Button.MouseIn(e)
	b.tips.over, b.tips.waited = b, 0
}

func (b *button) MouseOut() {
	b.Button.MouseOut()
	b.tips.hide()
}

func (b *button) light(on bool) {
	if b.Importance = widget.MediumImportance; on {
		b.Importance = widget.HighImportance
	}
	b.Refresh()
}

func (b *button) enable(on bool) {
	if on {
		b.Enable()
	} else {
		b.Disable()
	}
}

// A backing is a rectangle that follows the theme.
type backing struct {
	widget.BaseWidget
	shade    fyne.ThemeColorName
	outlined bool
	rect     canvas.Rectangle
}

func newBacking(shade fyne.ThemeColorName, outlined bool) *backing {
	b := &backing{shade: shade, outlined: outlined}
	b.ExtendBaseWidget(b)
	b.Refresh()
	return b
}

func (b *backing) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(&b.rect) }

func (b *backing) Refresh() {
	b.rect.FillColor = theme.Color(b.shade)
	if b.outlined {
		b.rect.StrokeColor, b.rect.StrokeWidth, b.rect.CornerRadius = theme.Color(theme.ColorNamePlaceHolder), 1, 4
	}
	b.BaseWidget.Refresh()
}

// caption returns muted text.
func caption(text string) *widget.RichText {
	return widget.NewRichText(&widget.TextSegment{Text: text, Style: widget.RichTextStyle{ColorName: theme.ColorNamePlaceHolder, Inline: true}})
}

func setCaption(c *widget.RichText, text string) {
	if segment, ok := c.Segments[0].(*widget.TextSegment); ok && segment.Text != text {
		segment.Text = text
		c.Refresh()
	}
}

func setLabel(l *widget.Label, text string) {
	if l.Text != text {
		l.SetText(text)
	}
}

// reveal shows or hides o.
func reveal(o fyne.CanvasObject, shown bool) {
	switch {
	case shown == o.Visible():
	case shown:
		o.Show()
	default:
		o.Hide()
	}
}

func paragraph(text string) *widget.Label {
	l := widget.NewLabel(text)
	l.Wrapping = fyne.TextWrapWord
	return l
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

func heading(text string) *widget.Label {
	return widget.NewLabelWithStyle(text, fyne.TextAlignLeading, fyne.TextStyle{Bold: true})
}
