package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"wavetank/ui/internal/export"
)

// An exportForm holds the fields that fill in a request.
type exportForm struct {
	w       *window
	request export.Request
	items   []*widget.FormItem
	entries []*entry
	readers []func() error // each takes what was typed into the request
}

func (f *exportForm) build(about string) {
	r := &f.request
	if r.Kind != export.Data && r.Kind != export.Run {
		f.addSize()
	}
	if r.Kind.Spans() {
		f.add("Time", container.NewGridWithColumns(2, f.number(&r.From, "s, until"), f.number(&r.Until, "s")))
	}
	switch r.Kind {
	case export.Frames:
		f.add("Every", f.number(&r.Every, "s of the wave's time"))
	case export.Data:
		f.add("Surface every", f.number(&r.Every, "s of the wave's time"))
	case export.Movie:
		f.add("Speed", f.number(&r.Speed, "× the wave's; 0.25 is slow motion"))
	case export.Chart:
		f.addCharts()
	default:
	}
	if r.Kind.ShowsTank() {
		charts := widget.NewCheck("With the charts", func(on bool) { r.WithCharts = on })
		charts.Checked = r.WithCharts
		f.add("", charts)
	}
	if about != "" {
		text := caption(about)
		text.Wrapping = fyne.TextWrapWord
		f.add("", text)
	}
}

func (f *exportForm) add(label string, o fyne.CanvasObject) {
	f.items = append(f.items, widget.NewFormItem(label, o))
}

// field returns an entry whose text is read if the user has changed it.
func (f *exportForm) field(text string, read func(string) error) *entry {
	e := newEntry()
	e.SetText(text)
	changed := false
	e.OnChanged = func(string) { changed = true }
	f.entries = append(f.entries, e)
	f.readers = append(f.readers, func() error {
		if !changed {
			return nil // a number is shown rounded, and stays exact
		}
		return read(e.Text)
	})
	return e
}

func (f *exportForm) number(v *float64, unit string) fyne.CanvasObject {
	return container.NewBorder(nil, nil, nil, caption(unit), f.field(plain(*v), func(text string) (err error) {
		*v, err = parseNumber(text)
		return err
	}))
}

func (f *exportForm) addSize() {
	size := f.field(f.request.Size.String(), f.request.Size.Set)
	usual := f.w.tips.picker("Usual sizes", func() (choices []choice) {
		for _, text := range [...]string{"960x540", "1280x720", "1920x1080", "2560x1440", "3840x2160"} {
			choices = append(choices, choice{text, text == size.Text, func() { size.SetText(text) }})
		}
		return choices
	})
	label := "Pixels"
	if !f.request.Kind.ShowsTank() {
		label = "Pixels, if PNG"
	}
	f.add(label, container.NewBorder(nil, nil, nil, usual, size))
}

// addCharts offers the two charts in the window, or any one that has curves.
func (f *exportForm) addCharts() {
	titles, topics := []string{"Those in the window"}, [][]export.Topic{f.request.Charts}
	for _, t := range export.Topics {
		if subject := t.Topic(f.w.afloat, f.w.palette()); subject.Plotted() {
			titles, topics = append(titles, subject.Title()), append(topics, []export.Topic{t.Topic})
		}
	}
	var picker *button
	picker = f.w.tips.picker("", func() (choices []choice) {
		for i, title := range titles {
			choices = append(choices, choice{title, title == picker.Text, func() {
				picker.SetText(title)
				f.request.Charts = topics[i]
			}})
		}
		return choices
	})
	picker.Text, picker.Alignment = titles[0], widget.ButtonAlignLeading
	f.add("Charts", picker)
}
