package ui

import (
	"runtime"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"wavetank/ui/internal/edit"
)

// A command is a line of a menu, and its key.
type command struct {
	title    string // empty for a separator
	key      fyne.KeyName
	modifier fyne.KeyModifier
	run      func()
}

type commandMenu struct {
	title    string
	commands []command
}

const (
	ctrl      = fyne.KeyModifierShortcutDefault
	ctrlShift = ctrl | fyne.KeyModifierShift
)

func (w *window) commands() []commandMenu {
	var tools []command
	for i, tool := range toolbox {
		tools = append(tools, command{tool.name, tool.key, 0, func() { w.setTool(edit.Tool(i)) }})
	}
	return []commandMenu{
		{"File", []command{
			{"New flat tank", fyne.KeyN, ctrl, w.openBlank},
			{"Ready-made scenes…", fyne.KeyG, ctrl, w.gallery},
			{"Open…", fyne.KeyO, ctrl, w.open},
			{"Import a surveyed profile…", fyne.KeyI, ctrl, w.importProfile},
			{},
			{"Save", fyne.KeyS, ctrl, func() { w.save(nil) }},
			{"Save as…", fyne.KeyS, ctrlShift, func() { w.saveAs(nil) }},
			{"Save the run…", "", 0, w.saveRun},
			{},
			{"Quit", fyne.KeyQ, ctrl, w.quit},
		}},
		{"Edit", []command{
			{"Undo", fyne.KeyZ, ctrl, w.undo},
			{"Redo", fyne.KeyZ, ctrlShift, w.redo},
			{},
			{"Delete the selection", fyne.KeyDelete, 0, w.deleteSelected},
			{"Name and notes…", "", 0, w.describe},
		}},
		{"Tools", append(tools, command{}, command{"Clear the tracers and the ruler", "", 0, w.clearInstruments})},
		{"Play", []command{
			{"Play or pause", fyne.KeySpace, 0, w.player.Toggle},
			{"Restart", fyne.KeyR, 0, w.player.Restart},
			{"One frame back", fyne.KeyLeft, 0, func() { w.player.Step(false) }},
			{"One frame on", fyne.KeyRight, 0, func() { w.player.Step(true) }},
			{},
			{"Slower", fyne.KeyMinus, 0, func() { w.setSpeed(w.player.Speed / 2) }},
			{"Faster", fyne.KeyPlus, 0, func() { w.setSpeed(w.player.Speed * 2) }},
		}},
		{"View", append(w.dressCommands(), []command{
			{},
			{"Reset zoom and pan", fyne.KeyF, 0, w.resetViews},
			{"Present", fyne.KeyF11, 0, w.togglePresenting},
			{},
		}...)},
		{"Lessons", w.lessonCommands()},
		{"Export", w.exportCommands()},
		{"Help", []command{{"Mouse and keys", fyne.KeyF1, 0, w.help}}},
	}
}

func (w *window) menus() *fyne.MainMenu {
	main := fyne.NewMainMenu()
	for _, m := range w.commands() {
		menu := fyne.NewMenu(m.title)
		for _, c := range m.commands {
			menu.Items = append(menu.Items, w.menuItem(c))
			if c.key == fyne.KeyO && c.modifier == ctrl {
				menu.Items = append(menu.Items, w.recentMenu())
			}
		}
		if m.title == "View" {
			menu.Items = append(menu.Items, menuItems(w.lookChoices())...)
		}
		main.Items = append(main.Items, menu)
	}
	return main
}

func (w *window) menuItem(c command) *fyne.MenuItem {
	if c.title == "" {
		return fyne.NewMenuItemSeparator()
	}
	item := fyne.NewMenuItem(c.title, func() {
		if w.frame.Canvas().Overlays().Top() == nil { // Fyne runs a menu's shortcuts even under a dialog
			c.run()
		}
	})
	item.IsQuit = c.key == fyne.KeyQ
	switch {
	case c.key == fyne.KeyZ && c.modifier == ctrl:
		item.Shortcut = &fyne.ShortcutUndo{}
	case c.key == "", c.modifier == 0 && runtime.GOOS == "darwin": // there, the menu would take the key from an entry
	default:
		item.Shortcut = &desktop.CustomShortcut{KeyName: c.key, Modifier: c.modifier}
	}
	return item
}

// addShortcuts makes the menus' keys work while presenting too, when there are no menus.
func (w *window) addShortcuts() {
	for _, m := range w.commands() {
		for _, c := range m.commands {
			if item := w.menuItem(c); c.modifier != 0 {
				w.frame.Canvas().AddShortcut(item.Shortcut, func(fyne.Shortcut) { item.Action() })
			}
		}
	}
}

// synonyms are other keys for a command's own.
var synonyms = map[fyne.KeyName]fyne.KeyName{fyne.KeyBackspace: fyne.KeyDelete, fyne.KeyEqual: fyne.KeyPlus, fyne.KeyPageDown: fyne.KeyN}

// typedKey takes the keys without a modifier, when nothing has the focus.
func (w *window) typedKey(e *fyne.KeyEvent) {
	if w.frame.Canvas().Overlays().Top() != nil {
		if e.Name == fyne.KeyEscape && w.dismiss != nil {
			w.dismiss()
		}
		return
	}
	w.tips.hide()
	key := e.Name
	if synonym, ok := synonyms[key]; ok {
		key = synonym
	}
	switch {
	case key == fyne.KeyEscape && w.sketch == nil && w.presenting:
		w.togglePresenting()
	case key == fyne.KeyEscape:
		w.setTool(w.tool)
	}
	for _, m := range w.commands() {
		for _, c := range m.commands {
			if c.key == key && key != "" && c.modifier == 0 {
				c.run()
			}
		}
	}
}

func (w *window) lookChoices() []choice {
	pick := func(title string, l look) choice { return choice{title, w.look == l, func() { w.setLook(l) }} }
	return []choice{pick("Light", lightLook), pick("Dark", darkLook), pick("As the desktop", systemLook)}
}
