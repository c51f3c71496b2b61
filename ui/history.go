package ui

import (
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"wavetank/sim/scene"
	"wavetank/ui/internal/recovery"
)

// What the window remembers from one use to the next: recent files, and an unsaved drawing.

const (
	recentKey  = "recent"
	mostRecent = 10
)

// remember puts a file first among the recent ones.
func (w *window) remember(path string) {
	if path, err := filepath.Abs(path); err == nil {
		others := slices.DeleteFunc(w.recent(), func(other string) bool { return other == path })
		w.setRecent(append([]string{path}, others[:min(len(others), mostRecent-1)]...))
	}
}

func (w *window) recent() []string { return slices.Clone(w.app.Preferences().StringList(recentKey)) }

func (w *window) setRecent(paths []string) {
	w.app.Preferences().SetStringList(recentKey, paths)
	w.frame.SetMainMenu(w.menus())
}

// recentMenu keeps a file that is missing, which may be on a stick that is not plugged in.
func (w *window) recentMenu() *fyne.MenuItem {
	item, menu := fyne.NewMenuItem("Open recent", nil), fyne.NewMenu("")
	for _, path := range w.recent() {
		title := filepath.Base(path) + " (" + filepath.Base(filepath.Dir(path)) + ")"
		menu.Items = append(menu.Items, fyne.NewMenuItem(strings.ReplaceAll(title, "\n", " "), func() { w.openFile(path) }))
	}
	if item.Disabled = len(menu.Items) == 0; !item.Disabled {
		menu.Items = append(menu.Items, fyne.NewMenuItemSeparator(), fyne.NewMenuItem("Clear the list", func() { w.setRecent(nil) }))
		item.ChildMenu = menu
	}
	return item
}

// startKeeping keeps unsaved drawings in a folder from now on, and offers one that a crash left there.
func (w *window) startKeeping(dir string) {
	keeper, err := recovery.NewKeeper(dir)
	if err != nil {
		w.announce(unkept(err))
		return
	}
	w.keeper = keeper
	o := keeper.Orphan()
	if o == nil {
		return
	}
	name := "your drawing"
	if title := strings.Join(strings.Fields(o.Scene.Name), " "); title != "" {
		name = "“" + title + "”"
	}
	w.ask("Recover your drawing?", "Wavetank stopped before "+name+" was saved. You last changed it on "+o.Time.Format("2 January at 15:04")+".",
		answer{title: "Discard", do: func() {
			if err := o.Discard(); err != nil {
				w.complain("Cannot discard the drawing", err)
			}
		}},
		answer{title: "Later"},
		answer{"Recover", widget.HighImportance, func() {
			keeper.Adopt(o)
			w.loadUnsaved(o.Scene)
		}})
}

// keep makes s the drawing that a crash would leave, or with nil, leaves none.
func (w *window) keep(s *scene.Scene) {
	if w.keeper == nil {
		return
	}
	if err := w.keeper.Keep(s); err != nil {
		w.announce(unkept(err))
	}
}

func unkept(err error) string {
	return "Save often, for a crash would lose your drawing: " + err.Error() + "."
}
