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

	"wavetank/internal/survey"
	"wavetank/sim/scene"
	"wavetank/ui/internal/errand"
)

// An importer is the dialog that turns a surveyed profile into a scene. It reads the files again
// whenever a setting changes, in the background, and shows the result.
type importer struct {
	w       *window
	files   []survey.File
	options survey.Options
	layout  survey.Layout

	errand    errand.Errand
	outdated  bool // a setting has changed since the errand began
	result    reading
	lineNames []string // from the last reading that worked, so that a bad line can be left again

	dialog   *dialog.CustomDialog
	preview  importPreview
	settings []*importSetting
	notes    *fyne.Container
	second   *widget.Button
	accept   *widget.Button
}

// A reading is what some files give under the settings.
type reading struct {
	profile *survey.Profile // nil if they give none
	scene   *scene.Scene    // likewise
	notes   []survey.Note
}

func (w *window) importProfile() { w.pickFile(func(path string) { w.importFiles(path) }) }

// importFiles opens the dialog on one file, or on a model's files of distances and of levels.
func (w *window) importFiles(paths ...string) {
	w.loadSurvey(paths, func(files []survey.File) {
		w.folder = folderOf(paths[0])
		w.player.Pause()
		w.openImporter(files)
	})
}

func (w *window) loadSurvey(paths []string, then func([]survey.File)) {
	var files []survey.File
	w.read(paths[0], "Cannot import the profile", func() (err error) {
		files, err = survey.Load(paths...)
		return err
	}, func() { then(files) })
}

func (w *window) openImporter(files []survey.File) {
	im := &importer{w: w, files: files, notes: column(-8)}
	im.preview.im = im
	im.preview.setUp(&im.preview, fyne.NewSize(400, 200), im.preview.draw)
	im.second = widget.NewButton("Add the other file…", func() { w.pickFile(im.addFile) })
	im.accept = &widget.Button{Text: "Import", Importance: widget.HighImportance, OnTapped: im.finish}

	result := container.NewBorder(&im.preview, nil, nil, nil, container.NewVScroll(im.notes))
	content := container.NewBorder(nil, nil, container.NewVScroll(im.newSettings()), nil, result)
	im.dialog = dialog.NewCustomWithoutButtons("Import "+shortened(filepath.Base(files[0].Name)), content, w.frame)
	im.dialog.SetButtons([]fyne.CanvasObject{im.second, wide(96, widget.NewButton(cancel.title, im.dialog.Hide)), wide(96, im.accept)})
	im.dialog.SetOnClosed(func() { w.importer = nil })
	w.importer = im
	im.second.Hide()
	im.showSettings(nil)
	im.read()
	w.show(im.dialog)
	im.dialog.Resize(fyne.NewSize(1040, 540).Min(w.frame.Canvas().Size()))
}

func (im *importer) addFile(path string) {
	im.w.loadSurvey([]string{path}, func(files []survey.File) {
		im.files = slices.Concat(im.files[:1], files)
		im.read()
	})
}

func (im *importer) finish() {
	im.w.leave(func() {
		im.dialog.Hide()
		im.w.loadUnsaved(im.result.scene)
	})
}

// read makes the profile and the scene anew. It runs one reading at a time, and skips the
// settings that come meanwhile.
func (im *importer) read() {
	if im.outdated = !im.errand.Idle(); im.outdated {
		im.showSettings(nil)
		return
	}
	var wrong error
	for _, s := range im.settings {
		wrong = errors.Join(wrong, s.wrong)
	}
	var r reading
	files, options, layout := im.files, im.options, im.layout
	im.errand.Start(func() error {
		if wrong != nil {
			return wrong
		}
		return r.fill(files, options, layout)
	}, func(err error) {
		if im.outdated {
			im.read()
		} else {
			im.show(r, err)
		}
	})
	if !im.errand.FinishSoon() {
		im.accept.Disable()
		im.notes.Objects = nil
		im.say(survey.Note{Text: "reading the file…"}, widget.MediumImportance)
		im.notes.Refresh()
		im.showSettings(nil)
	}
}

func (r *reading) fill(files []survey.File, options survey.Options, layout survey.Layout) (err error) {
	if r.profile, err = survey.Read(files, options); err != nil {
		return err
	}
	r.scene, r.notes, err = r.profile.Scene(layout)
	r.notes = slices.Concat(r.profile.Notes, r.notes)
	return err
}

// show tells how the files were read.
func (im *importer) show(r reading, err error) {
	if im.result = r; r.profile != nil {
		im.lineNames = r.profile.Lines
	}
	// What stops the import comes first, and then what the user should look at.
	im.notes.Objects = nil
	urgency := map[survey.Setting]widget.Importance{}
	for _, n := range r.notes {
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
	for _, n := range r.notes {
		if n.Doubt {
			im.say(n, widget.WarningImportance)
		}
	}
	for _, n := range r.notes {
		if !n.Doubt {
			im.say(survey.Note{Text: n.Text}, widget.MediumImportance)
		}
	}
	im.notes.Refresh()
	im.showSettings(urgency)
	im.second.Hidden = len(im.files) == 1 && urgency[survey.Spacing] != widget.DangerImportance
	im.second.Refresh()
	if im.accept.Enable(); r.scene == nil {
		im.accept.Disable()
	}
	im.preview.repaint()
}

func (im *importer) showSettings(urgency map[survey.Setting]widget.Importance) {
	for _, s := range im.settings {
		s.show(urgency[s.name])
	}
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
