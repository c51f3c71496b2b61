package ui

import (
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
)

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
