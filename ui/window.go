package ui

import (
	"path/filepath"
	"reflect"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"wavetank/internal/paint"
	"wavetank/internal/picture"
	"wavetank/sim/scene"
	"wavetank/ui/internal/edit"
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
	exported map[export.Kind]export.Request // as last chosen
	keeper   *recovery.Keeper               // nil if drawings cannot be kept from a crash
	dismiss  func()                         // what Escape does to the dialog in front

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

// An instant is what the moving parts of the window were last painted for.
type instant struct {
	simulation *playback.Simulation
	started    [2]bool // it has a frame, and so has any second run
	time       float64
	notice     notice
}

// startSize leaves room for a title bar on a projector of 1280 x 720.
var startSize = fyne.NewSize(1260, 680)

func newWindow(a fyne.App, frame fyne.Window, s *scene.Scene, path string) *window {
	w := &window{app: a, frame: frame, tool: edit.Bed, doc: edit.NewDocument(s, path), player: playback.NewPlayer(s), folder: folderOf(path)}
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
	w.player.Close()
	if w.job != nil {
		w.job.Cancel()
		_, _ = w.job.Wait() // there is no one left to tell
	}
	if w.keeper != nil {
		w.keeper.Close()
	}
}

// drafting reports whether the views show a scene that is still under the user's hand.
func (w *window) drafting() bool { return w.sketch != nil || w.trial != nil }

func (w *window) palette() *picture.Palette { return w.look.palette(w.app.Settings().ThemeVariant()) }

// interval returns the least time between ticks. Painting gives way while the solver works.
func (w *window) interval() time.Duration {
	if w.player.Computing() {
		return time.Second / 36 // every other frame at 60 Hz
	}
	return 0
}

// tick lets time pass, and repaints what that changes.
func (w *window) tick(elapsed time.Duration) {
	elapsed = min(elapsed, 200*time.Millisecond) // after a stall, go on from where the class last saw it
	w.fitType()
	w.tips.tick(elapsed)
	w.toast.left -= elapsed
	if w.job != nil {
		w.watchExport()
	}
	if w.trial != nil && w.preview.Update(w.trial) {
		w.repaintTank()
	}
	passed := elapsed
	if w.drafting() || w.timeline.held {
		passed = 0 // the wave waits for the hand
	}
	playing := w.player.Playing()
	if w.player.Advance(passed); playing && !w.player.Playing() && !w.player.Ended() {
		w.announce("The run reached its end. Space plays on, and R starts again.")
	}

	_, other := w.player.Rival()
	now := instant{w.player.Simulation(), [2]bool{!w.player.Recording().Empty(), other != nil && !other.Empty()}, w.player.Time(), w.currentNotice()}
	if traced := w.tracers.Update(w.player.Recording(), w.player.Time()+w.player.Speed/5); traced || now != w.shown {
		w.shown, w.notice = now, now.notice
		w.repaintTank()
	}
	w.whole.tick(elapsed)
	w.closeUp.tick(elapsed)
	w.rival.tick()
	w.timeline.update()
	for _, c := range w.charts {
		c.update()
	}
	w.bars.showPlaying(w.player.Playing())
	w.panel.showMeasured(elapsed)
}

func (w *window) repaintTank() {
	w.shot, w.rivalShot = w.player.Shot(), w.player.RivalShot()
	if shot, ok := w.preview.Shot(); ok {
		w.shot = shot
	}
	if s, ran := w.sketch, w.shot.Scene; s != nil {
		w.shot.Scene = s
		if !reflect.DeepEqual(s.Tank, ran.Tank) || !reflect.DeepEqual(s.Obstacles, ran.Obstacles) {
			w.shot.Frame = nil // that water belongs to another bed
		}
	}
	w.whole.repaint()
	w.closeUp.repaint()
	w.rival.repaint()
}

// commit makes s the scene, and starts its wave.
func (w *window) commit(s *scene.Scene) {
	if before := w.doc.Scene(); w.doc.Commit(s) {
		w.rerun()
		if len(before.Taps) == 0 && len(s.Taps) > 0 && w.charts[1].topic != pressureChart {
			w.charts[0].choose(pressureChart)
		}
	}
	w.sceneChanged()
}

// commitAfloat commits an edit of the scene at its tide.
func (w *window) commitAfloat(s *scene.Scene) {
	if reflect.DeepEqual(s, w.afloat) {
		w.commit(w.doc.Scene())
	} else {
		w.commit(edit.Ashore(s, w.doc.Scene().Tank.Tide))
	}
}

func (w *window) rerun() {
	w.player.Revise(w.doc.Scene())
	w.tracers.Rewind()
}

// change commits an edit of a copy of the scene.
func (w *window) change(apply func(*scene.Scene)) {
	s := w.doc.Scene().Clone()
	apply(s)
	w.commit(s)
}

func (w *window) undo() { w.travel(w.doc.Undo) }
func (w *window) redo() { w.travel(w.doc.Redo) }

func (w *window) travel(move func() bool) {
	w.abandonGesture()
	w.frame.Canvas().Unfocus() // so that a half-typed value is not applied to another scene
	if move() {
		w.selected = edit.Target{}
		w.rerun()
		w.sceneChanged()
	}
}

func (w *window) deleteSelected() {
	w.abandonGesture()
	target := w.selected
	w.selected = edit.Target{}
	w.commitAfloat(edit.Delete(w.afloat, target))
}

func (w *window) abandonGesture() {
	w.whole.gesture, w.closeUp.gesture, w.sketch = nil, nil, nil
	w.repaintTank()
}

// load replaces the document.
func (w *window) load(s *scene.Scene) {
	w.doc = edit.NewDocument(s, "")
	w.play(playback.Simulate(s))
}

// play shows the simulation of a new document.
func (w *window) play(m *playback.Simulation) {
	w.selected = edit.Target{}
	w.player.Load(m)
	w.resetViews()
	w.sceneChanged()
}

func (w *window) resetViews() {
	w.whole.view, w.closeUp.view = w.whole.view.Home(), w.closeUp.view.Home()
	w.repaintTank()
}

func (w *window) setTool(tool edit.Tool) {
	w.tool, w.selected = tool, edit.Target{}
	w.bars.showTool(tool)
	w.abandonGesture()
}

func (w *window) setLook(l look) {
	w.look = l
	w.app.Preferences().SetString(lookKey, string(l))
	if w.presenting {
		w.app.Settings().SetTheme(largeLook{l, float32(w.whole.zoom)})
		w.frame.SetMainMenu(nil)
		return
	}
	w.app.Settings().SetTheme(l)
	w.frame.SetMainMenu(w.menus())
}

// sceneChanged brings every widget up to date with the document.
func (w *window) sceneChanged() {
	w.trial, w.preview, w.toast = nil, playback.Preview{}, toast{}
	w.afloat = w.doc.Scene().AtTide()
	if w.doc != w.dressedFor { // another experiment has been opened
		w.dressedFor, w.instruments = w.doc, instruments{}
		w.dismissClass()
		w.chooseCharts()
		w.player.Speed = watchable(w.player.Duration())
		if w.afloat.Surfactant.Concentration > 0 {
			w.dress.Colour = picture.Surfactant
		}
	}
	if !slices.Contains(w.colours(), w.dress.Colour) {
		w.dress.Colour = picture.Plain
	}
	w.abandonGesture()
	w.bars.showScene()
	w.panel.showScene()
	title := w.sceneName()
	if w.doc.Dirty() {
		title += " (edited)"
		w.keep(w.doc.Scene())
	} else {
		w.keep(nil)
	}
	w.frame.SetTitle(title + " - Wavetank")
}

func (w *window) sceneName() string {
	switch name := shortened(w.doc.Scene().Name); {
	case name != "":
		return name
	case w.doc.Path() != "":
		return shortened(filepath.Base(w.doc.Path()))
	}
	return "Untitled"
}

// shortened returns a name on one short line.
func shortened(name string) string {
	const longest = 32 // letters
	return paint.Shorten(name, longest, func(string) float64 { return 1 })
}
