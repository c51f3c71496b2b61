package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/widget"

	"wavetank/sim/scene"
)

const dialogWidth = 480

// show puts a dialog in front, where Escape dismisses it.
func (w *window) show(d dialog.Dialog) {
	w.abandonGesture()
	w.tips.hide()
	w.frame.Canvas().Unfocus()
	behind := w.dismiss
	w.dismiss = d.Dismiss
	d.SetOnClosed(func() { w.dismiss = behind })
	d.Show()
}

// An answer is a button of a question. It closes the dialog, and then does its work, if any.
type answer struct {
	title      string
	importance widget.Importance
	do         func()
}

var cancel = answer{title: "Cancel"}

func (w *window) ask(title, text string, answers ...answer) {
	d := dialog.NewCustomWithoutButtons(title, wide(dialogWidth, paragraph(text)), w.frame)
	var buttons []fyne.CanvasObject
	for _, a := range answers {
		buttons = append(buttons, wide(96, &widget.Button{Text: a.title, Importance: a.importance, OnTapped: func() {
			d.Hide()
			if a.do != nil {
				a.do()
			}
		}}))
	}
	d.SetButtons(buttons)
	w.show(d)
	d.Resize(d.MinSize()) // the text has wrapped by now
}

func (w *window) complain(title string, err error) {
	w.ask(title, explained(err), answer{title: "Close", importance: widget.HighImportance})
}

// browse shows one of Fyne's file dialogs, at a useful size and in a folder.
func (w *window) browse(d *dialog.FileDialog, folder string) {
	if start, err := storage.ListerForURI(storage.NewFileURI(folder)); err == nil {
		d.SetLocation(start)
	}
	w.show(d)
	size := w.frame.Canvas().Size()
	d.Resize(fyne.NewSize(0.7*size.Width, 0.8*size.Height))
}

func (w *window) help() {
	table := widget.NewForm()
	for _, row := range [...][2]string{
		{"Drag", "Use the tool, in either view. The wave restarts when you let go."},
		{"Right-click", "Delete a point of the bed, an obstacle, a gauge or a tap"},
		{"Wheel", "Zoom"},
		{"Right or middle drag", "Pan; F puts both views back"},
		{"B, O, G", "Bed, obstacle, gauge"},
		{"M, H, X, E", "Move, half disc, box, erase"},
		{"P, T, U", "Pressure tap, tracer, ruler"},
		{"C, S, V", "Next colouring; streamlines; velocity arrows"},
		{"W, Y, K, Z", "Ghosts; envelope; the solver's mesh; magnified surface"},
		{"Space, R", "Play or pause; restart"},
		{"Left, Right", "One frame back or on"},
		{"−, +", "Slower, faster"},
		{"D, A, N", "In a lesson: do its task; show the answer; go to the next"},
		{"F11", "Present"},
		{"Esc", "Give up a stroke, or stop presenting"},
	} {
		table.Append(row[0], widget.NewLabel(row[1]))
	}
	w.show(dialog.NewCustom("Mouse and keys", "Close", table, w.frame))
}

// describe edits the scene's name and notes.
func (w *window) describe() {
	name, notes := widget.NewEntry(), widget.NewMultiLineEntry()
	name.SetText(w.doc.Scene().Name)
	notes.SetText(w.doc.Scene().Notes)
	notes.Wrapping = fyne.TextWrapWord
	notes.SetMinRowsVisible(8)
	form := widget.NewForm(widget.NewFormItem("Name", name), widget.NewFormItem("Notes", notes))
	w.show(dialog.NewCustomConfirm("Name and notes", "Apply", "Cancel", wide(dialogWidth, form), func(apply bool) {
		if apply {
			w.change(func(s *scene.Scene) { s.Name, s.Notes = name.Text, notes.Text })
		}
	}, w.frame))
	w.frame.Canvas().Focus(name)
}
