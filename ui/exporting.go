package ui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"wavetank/internal/picture"
	"wavetank/ui/internal/export"
)

// exporting is an export under way, and its dialog.
type exporting struct {
	*export.Job
	path   string
	many   bool
	dialog dialog.Dialog
	bar    *widget.ProgressBar
	count  *widget.Label
	then   func() // what waits for it to end, if anything
}

// usualSizes are offered for an export; any other may be typed.
var usualSizes = [...]string{"1280 x 720", "1920 x 1080", "2560 x 1440", "3840 x 2160"}

// sizeField returns the entry for a picture's size, and its line of a form.
func (w *window) sizeField() (*entry, *widget.FormItem) {
	size := newEntry()
	size.SetText(cmp.Or(w.exportSize, usualSizes[1]))
	usual := w.tips.picker("Usual sizes", func() (choices []choice) {
		for _, text := range usualSizes {
			choices = append(choices, choice{text, text == size.Text, func() { size.SetText(text) }})
		}
		return choices
	})
	return size, widget.NewFormItem("Pixels", container.NewBorder(nil, nil, nil, usual, size))
}

// sheet returns a sheet of a typed size, that shows the tank as the window does.
func (w *window) sheet(size string) (*picture.Sheet, error) {
	across, down, _ := strings.Cut(strings.NewReplacer("×", "x", "X", "x", "*", "x", " ", "").Replace(size), "x")
	width, badWidth := strconv.Atoi(across)
	height, badHeight := strconv.Atoi(down)
	if badWidth != nil || badHeight != nil {
		return nil, errors.New("give the size as a width and a height in pixels, such as " + usualSizes[1])
	}
	sheet, err := picture.NewSheet(width, height)
	if err != nil {
		return nil, err
	}
	w.exportSize = size
	sheet.Dress, sheet.Whole, sheet.CloseUp = w.dressed(), w.whole.view, w.closeUp.view
	return sheet, nil
}

// readyToExport pauses on the frame in view, or says that there is none.
func (w *window) readyToExport() bool {
	if r := w.player.Recording(); r.Empty() {
		w.complain("Nothing to export", cmp.Or(r.Err, errors.New("the wave is still being set up; try again in a moment")))
		return false
	}
	w.player.Pause()
	return true
}

func (w *window) exportFrame() {
	if !w.readyToExport() {
		return
	}
	shot := w.player.Shot()
	size, field := w.sizeField()
	w.askName(naming{
		title: "Export this frame", verb: "Export", extension: ".png",
		name:   w.fileStem() + " " + strings.ReplaceAll(picture.Seconds(shot.Frame.Time, shot.Duration), " ", ""),
		fields: []*widget.FormItem{field}, entries: []*entry{size},
		prepare: func(path string) (func(), error) {
			sheet, err := w.sheet(size.Text)
			return func() { w.startExport(export.Frame(path, sheet, shot), path, false) }, err
		},
	})
}

func (w *window) exportFrames() {
	if !w.readyToExport() {
		return
	}
	const usualCount = 200
	simulation, until := w.player.Simulation(), w.player.Extent()
	size, field := w.sizeField()
	interval := newEntry()
	interval.SetText(plain(until / usualCount))
	w.askName(naming{
		title: "Export all frames to a new folder", verb: "Export", name: w.fileStem() + " frames",
		fields: []*widget.FormItem{field, widget.NewFormItem("Every", container.NewBorder(nil, nil, nil, caption("s of the wave's time"), interval))}, entries: []*entry{size, interval},
		prepare: func(path string) (func(), error) {
			sheet, badSize := w.sheet(size.Text)
			every, badInterval := parseNumber(interval.Text)
			if err := cmp.Or(badSize, badInterval); err != nil {
				return nil, err
			}
			job, err := export.Frames(path, sheet, simulation, every, until)
			return func() { w.startExport(job, path, true) }, err
		},
	})
}

func (w *window) startExport(job *export.Job, path string, many bool) {
	bar := widget.NewProgressBar()
	bar.TextFormatter = func() string { return "" } // on the bar it would be hard to read
	count := widget.NewLabel("")
	d := dialog.NewCustomWithoutButtons("Exporting", wide(dialogWidth, column(0, count, bar)), w.frame)
	d.SetButtons([]fyne.CanvasObject{wide(96, widget.NewButton(cancel.title, job.Cancel))})
	w.job = &exporting{Job: job, path: path, many: many, dialog: d, bar: bar, count: count}
	w.show(d)
	w.dismiss = job.Cancel
}

// watchExport shows the export's progress, and how it ended.
func (w *window) watchExport() {
	e := w.job
	done := e.Done()
	written, total := e.Progress()
	if text := fmt.Sprintf("Picture %d of %d", min(written+1, total), total); text != e.count.Text {
		e.count.SetText(text)
		e.bar.SetValue(float64(written) / float64(total))
	}
	if !done {
		return
	}
	w.job = nil
	e.dialog.Hide()
	switch err := e.Wait(); {
	case errors.Is(err, context.Canceled) && written == 0:
		w.announce("The export was cancelled, and nothing was written.")
	case errors.Is(err, context.Canceled):
		w.announce(fmt.Sprintf("The export was cancelled at frame %d. The finished ones are in %s", written, e.path))
	case err != nil:
		w.complain("The export failed", err)
	case e.many:
		w.announce(fmt.Sprintf("Exported %d frames to %s", written, e.path))
	default:
		w.announce("Exported " + e.path)
	}
	if e.then != nil {
		e.then()
	}
}
