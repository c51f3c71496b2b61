package ui

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"wavetank/internal/picture"
	"wavetank/ui/internal/export"
)

// exportWords are what the dialog for each kind of export says, and what it adds to the scene's name.
var exportWords = [...]struct{ title, suffix, about string }{
	export.Frame:    {"Export this frame", "", "Opening the picture in Wavetank brings this experiment back."},
	export.Frames:   {"Export frames to a new folder", "frames", ""},
	export.Movie:    {"Export a movie", "", "A GIF plays anywhere. An MP4 is smaller, and needs ffmpeg."},
	export.Exposure: {"Export a multiple exposure", "overturning", "Seven surfaces in one figure, until the jet lands."},
	export.Chart:    {"Export the charts", "charts", ""},
	export.Data:     {"Export the data to a new folder", "data", "CSV tables of energy, gauges, forces, pressure, run-up and the surface."},
	export.Run:      {"Save the run", "", "The wave is computed once more, in full. The file then plays at once, on any computer."},
}

func (w *window) exportCommands() []command {
	offer := func(kind export.Kind) func() { return func() { w.export(kind) } }
	return []command{
		{title: "This frame…", key: fyne.KeyE, modifier: ctrl, run: offer(export.Frame)},
		{title: "All frames…", key: fyne.KeyE, modifier: ctrlShift, run: offer(export.Frames)},
		{title: "Movie…", run: offer(export.Movie)},
		{},
		{title: "Multiple exposure…", run: offer(export.Exposure)},
		{title: "Charts…", run: offer(export.Chart)},
		{title: "Data…", run: offer(export.Data)},
	}
}

func (w *window) exportChoices() (choices []choice) {
	for _, c := range w.exportCommands() {
		if c.title != "" {
			choices = append(choices, choice{title: c.title, choose: c.run})
		}
	}
	return choices
}

func (w *window) saveRun() { w.export(export.Run) }

// export pauses on the frame in view, and asks how to export what the window shows.
func (w *window) export(kind export.Kind) {
	if r := w.player.Recording(); r.Empty() {
		w.complain("Nothing to export", cmp.Or(r.Err, errors.New("the wave is still being set up; try again in a moment")))
		return
	}
	w.player.Pause()
	m, words := w.player.Simulation(), exportWords[kind]
	f := &exportForm{w: w, request: export.NewRequest(kind, w.player.Extent())}
	r := &f.request
	r.Dress, r.Whole, r.CloseUp = w.dressed(), w.whole.view, w.closeUp.view
	r.Tracers, r.Ruler = w.tracers.Copy(), w.ruler
	for _, c := range w.charts {
		if topic := export.Topics[c.topic].Topic; topic(w.afloat, w.palette()).Plotted() {
			r.Charts = append(r.Charts, topic)
		}
	}
	r.Rival.Simulation, _ = w.player.Rival()
	r.Rival.OwnTitle, r.Rival.Title = w.runTitles()
	r.Rival.Arrangement = w.arrangement
	if l := w.class.lesson; l != nil {
		r.Theories = l.Theories
	}
	if last, ok := w.exported[kind]; ok {
		r.Size, r.WithCharts, r.Speed = last.size, last.withCharts, last.speed
	}
	if kind == export.Frame {
		r.Time = new(w.player.Time())
		words.suffix = strings.ReplaceAll(picture.Seconds(*r.Time, m.Duration()), " ", "")
	}
	f.build(words.about)

	n := naming{
		title: words.title, verb: strings.Fields(words.title)[0], name: w.fileStem() + " " + words.suffix,
		formats: kind.Extensions(), fields: f.items, entries: f.entries,
		prepare: func(path string) (func(), error) {
			r.Path = path
			for _, read := range f.readers {
				if err := read(); err != nil {
					return nil, err
				}
			}
			return func() { w.startExport(export.Start(*r, m)) }, r.Check(m)
		},
	}
	if n.formats != nil {
		n.extension = n.formats[0]
	}
	w.askName(n)
}

// An exportHabit is what was last chosen for one kind of export.
type exportHabit struct {
	size       export.Size
	withCharts bool
	speed      float64
}

// exporting is an export under way, and its dialog.
type exporting struct {
	*export.Job
	dialog dialog.Dialog
	bar    *widget.ProgressBar
	count  *widget.Label
	then   func() // what waits for it to end, if anything
}

func (w *window) startExport(job *export.Job) {
	w.exported[job.Kind] = exportHabit{job.Size, job.WithCharts, job.Speed}
	bar := widget.NewProgressBar()
	bar.TextFormatter = func() string { return "" } // on the bar it would be hard to read
	count := widget.NewLabel("")
	d := dialog.NewCustomWithoutButtons(exportWords[job.Kind].title, wide(dialogWidth, column(0, count, bar)), w.frame)
	d.SetButtons([]fyne.CanvasObject{wide(96, widget.NewButton(cancel.title, job.Cancel))})
	w.job = &exporting{Job: job, dialog: d, bar: bar, count: count}
	w.show(d)
	w.dismiss = job.Cancel
}

// watchExport shows the export's progress, and how it ended.
func (w *window) watchExport() {
	e := w.job
	if !e.Ended() {
		t := e.Reached()
		if text := picture.Seconds(t, e.Until) + " of " + plain(e.Until) + " s"; text != e.count.Text {
			e.count.SetText(text)
			e.bar.SetValue(t / e.Until)
		}
		return
	}
	w.job = nil
	e.dialog.Hide()
	switch remark, err := e.Wait(); {
	case errors.Is(err, context.Canceled):
		w.announce("The export was cancelled, and nothing was written.")
	case err != nil:
		w.complain("Nothing was written", err)
	case e.Kind == export.Run:
		w.remember(e.Path)
		w.announce("Saved " + e.Path + ". " + remark)
	default:
		w.announce("Exported " + e.Path + ". " + remark)
	}
	if e.then != nil {
		e.then()
	}
}
