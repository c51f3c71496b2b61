package ui

import (
	"image/color"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/layout"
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

// tips is the layer over the window that shows the tip of the button under the pointer.
// A pop-up would take the click that is meant for the button.
type tips struct {
	layer, card *fyne.Container
	text        *widget.Label
	over        *button
	waited      time.Duration
}

func newTips() *tips {
	t := &tips{text: widget.NewLabel("")}
	t.card = container.NewStack(newBacking(theme.ColorNameOverlayBackground, true), t.text)
	t.card.Hide()
	t.layer = container.NewWithoutLayout(t.card)
	return t
}

func (t *tips) hide() {
	t.over = nil
	t.card.Hide()
	canvas.Refresh(t.layer)
}

func (t *tips) tick(elapsed time.Duration) {
	const delay, gap = 400 * time.Millisecond, 4
	if t.waited += elapsed; t.over == nil || t.waited < delay || t.card.Visible() {
		return
	}
	t.text.SetText(t.over.tip)
	size, driver := t.card.MinSize(), fyne.CurrentApp().Driver()
	at := driver.AbsolutePositionForObject(t.over).Subtract(driver.AbsolutePositionForObject(t.layer))
	t.card.Resize(size)
	t.card.Move(fyne.NewPos(min(at.X, t.layer.Size().Width-size.Width-gap), at.Y+t.over.Size().Height+gap))
	t.card.Show()
	t.layer.Refresh()
}

// A choice is one line of a picker. The zero value is a separator.
type choice struct {
	title  string
	chosen bool
	choose func()
}

// picker returns a button that drops a menu. Unlike Fyne's Select it never keeps the focus,
// so Space and the arrows go on working the player.
func (t *tips) picker(tip string, choices func() []choice) *button {
	var b *button
	b = t.button(theme.MenuDropDownIcon(), tip, func() {
		menu := widget.NewPopUpMenu(fyne.NewMenu("", menuItems(choices())...), fyne.CurrentApp().Driver().CanvasForObject(b))
		menu.ShowAtRelativePosition(fyne.NewPos(0, b.Size().Height), b)
		menu.Resize(menu.MinSize().Max(fyne.NewSize(b.Size().Width, 0)))
	})
	b.IconPlacement = widget.ButtonIconTrailingText
	return b
}

func menuItems(choices []choice) []*fyne.MenuItem {
	items := make([]*fyne.MenuItem, len(choices))
	for i, c := range choices {
		items[i] = &fyne.MenuItem{Label: c.title, Checked: c.chosen, Action: c.choose, IsSeparator: c.title == ""}
	}
	return items
}

// chosen returns the title of the choice that is made, or otherwise if none is.
func chosen(choices []choice, otherwise string) string {
	for _, c := range choices {
		if c.chosen {
			return c.title
		}
	}
	return otherwise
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

// wide returns o with a least width.
func wide(width float32, o fyne.CanvasObject) fyne.CanvasObject {
	strut := canvas.NewRectangle(color.Transparent)
	strut.SetMinSize(fyne.NewSize(width, 0))
	return container.NewStack(strut, o)
}

func padded(top, bottom, left, right float32, o fyne.CanvasObject) fyne.CanvasObject {
	return container.New(layout.NewCustomPaddedLayout(top, bottom, left, right), o)
}
