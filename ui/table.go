package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

// A row is a figure and its name.
type row struct{ name, value string }

// A table is a column of rows, under a title if it has one. It is hidden while it has no rows.
type table struct {
	content *fyne.Container
	title   *widget.Label
	rows    int
	lines   []tableLine
}

type tableLine struct {
	content fyne.CanvasObject
	name    *widget.RichText
	value   *widget.Label
}

func newTable(title string) *table {
	t := &table{content: column(-8)}
	if title != "" {
		t.title = heading(title)
		t.title.Truncation = fyne.TextTruncateEllipsis
		t.content.Add(t.title)
	}
	return t
}

// show writes the rows, and reports whether their number has changed.
func (t *table) show(rows []row) (resized bool) {
	resized, t.rows = len(rows) != t.rows, len(rows)
	for len(t.lines) < len(rows) {
		l := tableLine{name: caption(""), value: widget.NewLabelWithStyle("", fyne.TextAlignTrailing, fyne.TextStyle{})}
		l.content = container.NewStack(l.name, l.value)
		t.lines = append(t.lines, l)
		t.content.Add(l.content)
	}
	for i, l := range t.lines {
		if i < len(rows) {
			setCaption(l.name, rows[i].name)
			setLabel(l.value, rows[i].value)
		}
		reveal(l.content, i < len(rows))
	}
	reveal(t.content, len(rows) > 0)
	return resized
}
