package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// A choice is one line of a picker. The zero value is a separator.
type choice struct {
	title  string
	chosen bool
	choose func()
}

// A titled is one value of a setting, and what its picker calls it.
type titled struct{ value, title string }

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
