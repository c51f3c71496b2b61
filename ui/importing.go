package ui

import (
	"errors"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"wavetank/internal/paint"
	"wavetank/internal/picture"
	"wavetank/internal/survey"
	"wavetank/sim/scene"
)

// An importer is the dialog that turns a surveyed profile into a scene. It reads the files again
// whenever a setting changes, and shows the result.
type importer struct {
	w       *window
	files   []survey.File
	options survey.Options
	layout  survey.Layout

	profile   *survey.Profile // nil if the files give none
	scene     *scene.Scene    // likewise
	lineNames []string        // from the last reading that worked, so that a bad line can be left again

	dialog   *dialog.CustomDialog
	preview  importPreview
	settings []*importSetting
	notes    *fyne.Container
	second   *widget.Button
	accept   *widget.Button
}

func (w *window) importProfile() { w.pickFile(func(path string) { w.importFiles(path) }) }

// importFiles opens the dialog on one file, or on a model's files of distances and of levels.
func (w *window) importFiles(paths ...string) *importer {
	files, err := survey.Load(paths...)
	if err != nil {
		w.complain("Cannot import the profile", err)
		return nil
	}
	w.folder = folderOf(paths[0])
	w.player.Pause()
	im := &importer{w: w, files: files, notes: column(-8)}
	im.preview.im = im
	im.preview.setUp(&im.preview, fyne.NewSize(400, 200), im.preview.draw)
	im.second = widget.NewButton("Add the other file…", func() { w.pickFile(im.addFile) })
	im.accept = &widget.Button{Text: "Import", Importance: widget.HighImportance, OnTapped: im.finish}

	result := container.NewBorder(&im.preview, nil, nil, nil, container.NewVScroll(im.notes))
	content := container.NewBorder(nil, nil, container.NewVScroll(im.newSettings()), nil, result)
	im.dialog = dialog.NewCustomWithoutButtons("Import "+filepath.Base(paths[0]), content, w.frame)
	im.dialog.SetButtons([]fyne.CanvasObject{im.second, wide(96, widget.NewButton(cancel.title, im.dialog.Hide)), wide(96, im.accept)})
	im.read()
	w.show(im.dialog)
	im.dialog.Resize(fyne.NewSize(1040, 540).Min(w.frame.Canvas().Size()))
	return im
}

func (im *importer) addFile(path string) {
	files, err := survey.Load(path)
	if err != nil {
		im.w.complain("Cannot import the profile", err)
		return
	}
	im.files = append(im.files[:1], files...)
	im.read()
}

func (im *importer) finish() {
	if im.w.frame.Canvas().Unfocus(); im.scene == nil { // a value was still being typed, and is wrong
		return
	}
	im.w.leave(func() {
		im.dialog.Hide()
		im.w.loadUnsaved(im.scene)
	})
}

// read makes the profile and the scene anew, and shows how.
func (im *importer) read() {
	var notes []survey.Note
	var err error
	im.profile, im.scene = nil, nil
	for _, s := range im.settings {
		err = errors.Join(err, s.wrong)
	}
	if err == nil {
		im.profile, err = survey.Read(im.files, im.options)
	}
	if err == nil {
		im.lineNames = im.profile.Lines
		im.scene, notes, err = im.profile.Scene(im.layout)
		notes = slices.Concat(im.profile.Notes, notes)
	}

	// What stops the import comes first, and then what the user should look at.
	im.notes.Objects = nil
	urgency := map[survey.Setting]widget.Importance{}
	for _, n := range notes {
		if n.Doubt {
			urgency[n.Setting] = widget.WarningImportance
		}
	}
	if bad, ok := errors.AsType[*survey.Error](err); ok {
		urgency[bad.Setting] = widget.DangerImportance
		im.say(withPlace(bad), widget.DangerImportance)
	} else if err != nil {
		im.say(survey.Note{Text: err.Error()}, widget.DangerImportance)
	}
	for _, n := range notes {
		if n.Doubt {
			im.say(n, widget.WarningImportance)
		}
	}
	for _, n := range notes {
		if !n.Doubt {
			im.say(survey.Note{Text: n.Text}, widget.MediumImportance)
		}
	}
	im.notes.Refresh()
	for _, s := range im.settings {
		s.show(urgency[s.name])
	}
	im.second.Hidden = len(im.files) == 1 && urgency[survey.Spacing] != widget.DangerImportance
	im.second.Refresh()
	if im.accept.Enable(); im.scene == nil {
		im.accept.Disable()
	}
	im.preview.repaint()
}

// withPlace returns an error's note, with the line of the file if one is at fault.
func withPlace(bad *survey.Error) survey.Note {
	n := bad.Note
	if bad.Row > 0 {
		n.Text = "line " + strconv.Itoa(bad.Row) + " of the file: " + n.Text
	}
	return n
}

// say adds a note, which ends by naming the setting that settles it.
func (im *importer) say(n survey.Note, importance widget.Importance) {
	text := sentence(n.Text)
	if i := slices.IndexFunc(im.settings, func(s *importSetting) bool { return s.name == n.Setting }); i >= 0 {
		s := im.settings[i]
		if text += " See “" + s.label.Text + "”"; s.typed && len(n.Values) > 0 && strings.ContainsAny(n.Values[0], "0123456789") {
			text += ", and try " + n.Values[0]
		}
		text += "."
	}
	label := paragraph(text)
	mark := new(widget.Icon)
	switch importance {
	case widget.DangerImportance:
		mark.Resource, label.Importance = theme.NewErrorThemedResource(theme.ErrorIcon()), importance
	case widget.WarningImportance:
		mark.Resource = theme.NewWarningThemedResource(theme.WarningIcon())
	default:
	}
	im.notes.Objects = append(im.notes.Objects, container.NewBorder(nil, nil, padded(4, 0, 4, 0, container.NewVBox(mark)), nil, label))
}

// An importPreview shows the tank that the import would make, or failing that, the bare profile.
type importPreview struct {
	easel
	im *importer
}

func (v *importPreview) draw(c *paint.Canvas) {
	palette, s := v.im.w.palette(), v.im.scene
	c.Box(c.Bounds(), paint.Flat(palette.Paper))
	if p := v.im.profile; s == nil && p != nil {
		s = bareTank(p, v.im.layout.WaterLevel)
	}
	if s == nil {
		c.Text(c.Bounds().Centre(), paint.Style{Size: picture.BodyType, Colour: palette.Muted, Align: paint.Centred}, "The profile shows here once the file can be read.")
		return
	}
	var whole picture.View
	shot := picture.Shot{Scene: s, Focus: picture.StartingFocus(s), Duration: s.Duration}
	picture.Plate{Canvas: c, Palette: palette, View: whole, Lens: whole.Lens(s, shot.Focus, picture.PlotArea(c.Bounds())), Shot: shot}.Draw()
}

// bareTank holds a profile as it is in the file, for looking at and not for running.
func bareTank(p *survey.Profile, waterLevel float64) *scene.Scene {
	start := p.Points[0].X
	s := scene.New(p.Points[len(p.Points)-1].X-start, 0)
	s.Tank.Bed = nil
	for _, point := range p.Points {
		s.Tank.Bed = append(s.Tank.Bed, scene.Point{X: point.X - start, Z: point.Z - waterLevel})
	}
	return s
}
