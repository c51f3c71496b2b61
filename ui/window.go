package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"wavetank/internal/picture"
	"wavetank/sim/scene"
	"wavetank/ui/internal/edit"
	"wavetank/ui/internal/errand"
	"wavetank/ui/internal/export"
	"wavetank/ui/internal/playback"
	"wavetank/ui/internal/recovery"
)

// A window joins the document, the player and the widgets that show them.
type window struct {
	app   fyne.App
	frame fyne.Window
	look  look
	dress picture.Dress // but for the theme, which is the look's

	doc    *edit.Document
	player *playback.Player
	folder string // where the last file was opened or written

	tool     edit.Tool
	selected edit.Target
	sketch   *scene.Scene // the scene under a gesture that has not ended
	trial    *scene.Scene // the scene under a slider that has not been let go
	preview  playback.Preview
	job      *exporting
	reading  errand.Errand // a file
	importer *importer     // nil unless its dialog is open
	exported map[export.Kind]exportHabit
	keeper   *recovery.Keeper // nil if drawings cannot be kept from a crash
	dismiss  func()           // what Escape does to the dialog in front

	dressedFor *edit.Document // that the instruments and the choice of charts belong to
	instruments
	class       class
	arrangement picture.Arrangement
	presenting  bool

	afloat    *scene.Scene // the document's at its tide, which is what the tools work on
	shot      picture.Shot // what the views show
	rivalShot picture.Shot
	notice    notice
	toast     toast
	shown     instant

	tips           *tips
	bars           *bars
	panel          *panel
	whole, closeUp *tankView
	rival          *rivalView
	body, stage    *fyne.Container
	timeline       *timeline
	charts         [2]*chartView
}

// startSize leaves room for a title bar on a projector of 1280 x 720.
var startSize = fyne.NewSize(1260, 680)

func newWindow(a fyne.App, frame fyne.Window, s *scene.Scene, path string) *window {
	w := &window{app: a, frame: frame, tool: edit.Bed, doc: edit.NewDocument(s, path), player: playback.NewPlayer(s), folder: folderOf(path)}
	w.exported = map[export.Kind]exportHabit{}
	w.look = look(a.Preferences().StringWithFallback(lookKey, string(lightLook))) // light projects best
	a.Settings().SetTheme(w.look)

	w.tips = newTips()
	w.whole, w.closeUp = newTankView(w, picture.View{}), newTankView(w, picture.View{CloseUp: true})
	w.rival, w.timeline = newRivalView(w), newTimeline(w)
	w.charts = [2]*chartView{newChartView(w), newChartView(w)}
	w.bars, w.panel = newBars(w), newPanel(w)

	w.stage = container.New(stageLayout{}, w.bars.tools, w.whole, w.closeUp, w.rival, w.bars.transport, container.NewGridWithColumns(2, w.charts[0], w.charts[1]))
	w.body = container.New(sideLayout{w.panel}, w.bars.top, w.stage, w.panel.content)
	frame.SetPadded(false)
	frame.SetContent(container.NewStack(w.body, w.tips.layer))
	frame.SetMainMenu(w.menus())
	frame.Canvas().SetOnTypedKey(w.typedKey)
	w.addShortcuts()
	frame.SetOnDropped(w.dropped)
	frame.SetCloseIntercept(w.quit)
	frame.SetMaster()
	frame.Resize(startSize)
	w.sceneChanged()
	return w
}

// release stops the window's goroutines, and lets an export clear away its unfinished file.
func (w *window) release() {
	if w.job != nil { // first, or it would take the solver's stop for the run's end
		w.job.Cancel()
		_, _ = w.job.Wait() // there is no one left to tell
	}
	w.player.Close()
	if w.keeper != nil {
		w.keeper.Close()
	}
}

// drafting reports whether the views show a scene that is still under the user's hand.
func (w *window) drafting() bool { return w.sketch != nil || w.trial != nil }

func (w *window) palette() *picture.Palette { return w.look.palette(w.app.Settings().ThemeVariant()) }
