package ui

import (
	"cmp"
	"errors"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"wavetank/internal/survey"
)

// An importSetting is a row of the import dialog.
type importSetting struct {
	name   survey.Setting
	label  *widget.Label
	field  fyne.CanvasObject
	typed  bool  // its field is an entry
	wrong  error // with what was typed
	update func()
}

// show brings the row up to date, and colours its label if it needs a look.
func (s *importSetting) show(urgency widget.Importance) {
	if s.label.Importance = urgency; s.wrong != nil {
		s.label.Importance = widget.DangerImportance
	}
	s.label.Refresh()
	s.update()
}

const asTheFile = "As the file suggests"

func (im *importer) newSettings() fyne.CanvasObject {
	o, l := &im.options, &im.layout
	fixed := func(values ...titled) func() []titled {
		return func() []titled { return append([]titled{{"", asTheFile}}, values...) }
	}
	im.addChoice(survey.Line, "Survey line", &o.Line, im.lines)
	im.addEntry(survey.WaterLevel, "Water level", "m above the datum", func(text string) (err error) {
		l.WaterLevel, err = parseNumber(cmp.Or(text, "0"))
		return err
	})
	im.addEntry(survey.Crop, "Keep distances", "in m, as in 50 to 400", im.setCrop)
	surf := widget.NewCheck("Only the surf zone", func(on bool) {
		l.SurfZone = on
		im.w.frame.Canvas().Unfocus() // or it would swallow Escape
		im.read()
	})
	im.add(survey.SurfZone, "Crop", surf)
	im.addChoice(survey.Sea, "The sea is at", &l.Sea, fixed(titled{"left", "The small distances"}, titled{"right", "The large distances"}))
	im.addChoice(survey.Positive, "Levels are", &o.Positive, fixed(titled{"up", "Elevations"}, titled{"down", "Depths"}))
	im.addEntry(survey.Units, "Units", "as in ft, or km,m", func(text string) error {
		o.Units = text
		return nil
	})
	im.addEntry(survey.Columns, "Columns", "distance,level, as in 1,3", func(text string) error {
		o.Columns = text
		return nil
	})
	im.addEntry(survey.Spacing, "Spacing", "if it has no distances", func(text string) (err error) {
		o.Spacing, err = parseNumber(cmp.Or(text, "0"))
		return err
	})
	im.addChoice(survey.Decimal, "Decimal mark", &o.Decimal, fixed(titled{"point", "Point: 1.5"}, titled{"comma", "Comma: 1,5"}))

	form := container.New(layout.NewFormLayout())
	for _, s := range im.settings {
		form.Objects = append(form.Objects, s.label, wide(190, s.field))
	}
	return padded(0, 0, 0, 16, form)
}

func (im *importer) add(name survey.Setting, title string, field fyne.CanvasObject) *importSetting {
	s := &importSetting{name: name, label: widget.NewLabelWithStyle(title, fyne.TextAlignTrailing, fyne.TextStyle{Bold: true}), field: field, update: func() {}}
	im.settings = append(im.settings, s)
	return s
}

// addChoice adds a picker among values, the first of which stands for the empty value.
func (im *importer) addChoice(name survey.Setting, title string, value *string, values func() []titled) {
	choices := func() (choices []choice) {
		for i, o := range values() {
			choices = append(choices, choice{o.title, o.value == *value || i == 0 && *value == "", func() {
				*value = o.value
				im.read()
			}})
		}
		return choices
	}
	picker := im.w.tips.picker("", choices)
	picker.Alignment = widget.ButtonAlignLeading
	im.add(name, title, picker).update = func() {
		picker.SetText(chosen(choices(), *value))
		picker.enable(len(values()) > 1)
	}
}

// addEntry adds an entry, which is read as it is typed.
func (im *importer) addEntry(name survey.Setting, title, hint string, set func(text string) error) {
	e := newEntry()
	s := im.add(name, title, e)
	e.PlaceHolder, s.typed = hint, true
	e.OnChanged = func(text string) {
		s.wrong = set(strings.TrimSpace(text))
		im.read()
	}
	e.escaped = func() { im.dialog.Hide() }
}

func (im *importer) lines() []titled {
	if len(im.lineNames) < 2 {
		return []titled{{"", "The first"}}
	}
	values := make([]titled, len(im.lineNames))
	for i, name := range im.lineNames {
		values[i] = titled{name, shortened(name)}
	}
	return values
}

func (im *importer) setCrop(text string) error {
	if im.layout.From, im.layout.To = 0, 0; text == "" {
		return nil
	}
	ends := strings.Fields(strings.NewReplacer("to", " ", ";", " ", ", ", " ").Replace(text))
	if len(ends) == 2 {
		from, badFrom := parseNumber(ends[0])
		to, badTo := parseNumber(ends[1])
		if cmp.Or(badFrom, badTo) == nil && from != to {
			im.layout.From, im.layout.To = from, to
			return nil
		}
	}
	return errors.New("give two different distances to keep, as in 50 to 400")
}
