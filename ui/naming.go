package ui

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// A naming asks where to write something. Fyne's own dialog is no use for that: it empties
// the file as soon as it is named, before an extension can be added or a write can fail.
type naming struct {
	title, verb string
	name        string   // suggested, without its extension
	extension   string   // empty for a folder
	formats     []string // the extensions to choose among, if there are several
	fields      []*widget.FormItem
	entries     []*entry // those among the fields

	// prepare checks the fields, and returns what writes to path. Its error shows in the dialog.
	prepare func(path string) (write func(), err error)
}

func (w *window) askName(n naming) {
	name, folder := newEntry(), newEntry()
	name.SetText(unusedName(w.folder, n.name, n.extension))
	folder.SetText(w.folder)
	choose := widget.NewButtonWithIcon("", theme.FolderOpenIcon(), func() {
		w.browse(dialog.NewFolderOpen(func(uri fyne.ListableURI, _ error) {
			if uri != nil {
				folder.SetText(filepath.FromSlash(uri.Path()))
			}
		}, w.frame), folder.Text)
	})
	form := widget.NewForm(append([]*widget.FormItem{
		widget.NewFormItem("Name", w.withFormats(name, &n)),
		widget.NewFormItem("In", container.NewBorder(nil, nil, nil, choose, folder)),
	}, n.fields...)...)
	problem := paragraph("\n")
	problem.Importance = widget.DangerImportance

	d := dialog.NewCustomWithoutButtons(n.title, wide(dialogWidth, column(0, form, problem)), w.frame)
	submit := func() {
		path, err := destination(folder.Text, name.Text, n.extension)
		var write func()
		if err == nil {
			write, err = n.prepare(path)
		}
		if err != nil {
			problem.SetText(explained(err))
			return
		}
		accept := func() {
			d.Hide()
			w.folder = filepath.Dir(path)
			write()
		}
		if n.extension != "" && exists(path) {
			w.ask("Replace the file?", path+" exists already.", cancel, answer{"Replace", widget.DangerImportance, accept})
			return
		}
		accept()
	}
	for _, e := range append(n.entries, name, folder) {
		e.OnSubmitted, e.escaped = func(string) { submit() }, d.Hide
	}
	d.SetButtons([]fyne.CanvasObject{
		wide(96, widget.NewButton(cancel.title, d.Hide)),
		wide(96, &widget.Button{Text: n.verb, Importance: widget.HighImportance, OnTapped: submit}),
	})
	w.show(d)
	w.frame.Canvas().Focus(name)
	name.selectAll()
}

// withFormats puts a picker of formats beside a name, if there is a choice. Picking one or
// typing its extension sets the naming's.
func (w *window) withFormats(name *entry, n *naming) fyne.CanvasObject {
	if len(n.formats) < 2 {
		return name
	}
	title := func(extension string) string { return strings.ToUpper(extension[1:]) }
	picker := w.tips.picker("Format", func() (choices []choice) {
		for _, extension := range n.formats {
			choices = append(choices, choice{title(extension), extension == n.extension, func() {
				name.SetText(strings.TrimSuffix(name.Text, n.extension) + extension)
			}})
		}
		return choices
	})
	picker.Text = title(n.extension)
	name.OnChanged = func(text string) {
		if typed := strings.ToLower(filepath.Ext(strings.TrimSpace(text))); slices.Contains(n.formats, typed) {
			n.extension = typed
			picker.SetText(title(typed))
		}
	}
	return container.NewBorder(nil, nil, nil, picker, name)
}

// destination returns the path for a name typed in a folder, with its extension. The name may
// be a path of its own.
func destination(folder, name, extension string) (string, error) {
	if name = strings.TrimSpace(name); name == "" {
		return "", errors.New("type a name")
	}
	if !strings.EqualFold(filepath.Ext(name), extension) {
		name += extension
	}
	path := fromHome(name)
	if !filepath.IsAbs(path) {
		path = filepath.Join(fromHome(folder), path)
	}
	path, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
		return "", fmt.Errorf("there is no folder %s", filepath.Dir(path))
	}
	return path, nil
}

// fromHome reads a leading ~ as a shell would.
func fromHome(path string) string {
	if rest, ok := strings.CutPrefix(path+"/", "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	return path
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// unusedName turns a title into a file name that nothing in the folder has.
func unusedName(folder, title, extension string) string {
	words := strings.FieldsFunc(strings.ToLower(title), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '.' })
	stem := strings.Join(words, "-")
	name := stem + extension
	for i := 2; exists(filepath.Join(folder, name)); i++ {
		name = fmt.Sprintf("%s-%d%s", stem, i, extension)
	}
	return name
}
