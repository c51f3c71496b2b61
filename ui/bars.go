package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"wavetank/internal/picture"
	"wavetank/ui/internal/edit"
)

// toolbox describes each tool, in the order of edit's constants.
var toolbox = [...]struct {
	name, icon string
	key        fyne.KeyName
	hint       string
}{
	edit.Move:     {"Move", "move", fyne.KeyM, "drag anything, or the water to pan"},
	edit.Bed:      {"Bed", "bed", fyne.KeyB, "draw it, or drag its points"},
	edit.Obstacle: {"Obstacle", "obstacle", fyne.KeyO, "draw its outline, or a wall"},
	edit.HalfDisc: {"Half disc", "halfdisc", fyne.KeyH, "click, or drag from centre to rim"},
	edit.Box:      {"Box", "box", fyne.KeyX, "drag from corner to corner"},
	edit.Gauge:    {"Gauge", "gauge", fyne.KeyG, "click to measure the surface"},
	edit.Tap:      {"Pressure tap", "tap", fyne.KeyP, "click in the water"},
	edit.Tracer:   {"Tracer", "tracer", fyne.KeyT, "click in the water; right-click clears"},
	edit.Ruler:    {"Ruler", "ruler", fyne.KeyU, "drag to measure a length or slope"},
	edit.Erase:    {"Erase", "erase", fyne.KeyE, "click or wipe away anything"},
}

// bars are the three rows of buttons: the scene's, the tools, and the player's.
type bars struct {
	w                     *window
	top, tools, transport fyne.CanvasObject
	buttons               fyne.CanvasObject // the transport's

	preset, solver, quality, speed *button
	compare, dress                 *button
	undo, redo, play               *button
	toolButtons                    []*button
	hint                           *widget.RichText
	playing                        bool
}

func newBars(w *window) *bars {
	b := &bars{w: w}
	b.top, b.tools, b.transport = b.newTop(), b.newTools(), b.newTransport()
	b.showTool(w.tool)
	return b
}

func (b *bars) newTop() fyne.CanvasObject {
	w, t := b.w, b.w.tips
	b.preset = t.button(theme.MenuDropDownIcon(), "Choose a ready-made scene (Ctrl+G)", w.gallery)
	b.preset.IconPlacement = widget.ButtonIconTrailingText
	lessons := t.picker("Short lessons, each with a question for the class", w.lessonChoices)
	lessons.Text = "Lessons"
	b.solver = t.picker("The method that computes the wave", w.solverChoices)
	b.quality = t.picker("Draft is the fastest, and fine the most accurate", w.qualityChoices)
	b.compare = t.picker("Play two runs on one clock", w.compareChoices)
	b.compare.Text = "Compare"
	b.dress = t.picker("Colour the water (C), and lay streamlines, arrows or ghosts over it", w.dressChoices)
	export := t.picker("Pictures, movies, figures and data", w.exportChoices)
	export.Text = "Export"
	row := container.NewHBox(
		wide(190, b.preset), wide(96, lessons),
		t.button(theme.FolderOpenIcon(), "Open a scene (Ctrl+O)", w.open),
		t.button(theme.DocumentSaveIcon(), "Save the scene (Ctrl+S)", func() { w.save(nil) }),
		padded(2, 0, 16, 0, caption("Solver")), wide(150, b.solver), wide(104, b.quality), wide(104, b.compare),
		layout.NewSpacer(),
		wide(136, b.dress),
		wide(100, export),
		t.button(theme.ViewFullScreenIcon(), "Present: full screen and large type (F11)", w.togglePresenting),
	)
	return container.NewStack(newBacking(colorNamePanel, false), padded(5, 5, 14, 14, row))
}

func (b *bars) newTools() fyne.CanvasObject {
	w, t := b.w, b.w.tips
	tools := container.NewHBox()
	for i, tool := range toolbox {
		pick := t.button(icon(tool.icon), tool.name+" ("+string(tool.key)+")", func() { w.setTool(edit.Tool(i)) })
		b.toolButtons = append(b.toolButtons, pick)
		tools.Add(pick)
	}
	b.hint = caption("")
	b.hint.Truncation = fyne.TextTruncateEllipsis
	b.undo = t.button(theme.ContentUndoIcon(), "Undo (Ctrl+Z)", w.undo)
	b.redo = t.button(theme.ContentRedoIcon(), "Redo (Ctrl+Shift+Z)", w.redo)
	home := t.button(theme.HomeIcon(), "Show the whole tank, and follow the crest (F)", w.resetViews)
	return padded(6, 4, 52, 14, container.NewBorder(nil, nil, tools, container.NewHBox(b.undo, b.redo, home), padded(2, 0, 0, 0, b.hint)))
}

func (b *bars) newTransport() fyne.CanvasObject {
	w, t := b.w, b.w.tips
	b.play = t.button(theme.MediaPlayIcon(), "Play or pause (Space)", w.player.Toggle)
	b.play.Importance = widget.HighImportance
	b.speed = t.picker("Speed, as a share of real time (− and +)", w.speedChoices)
	buttons := container.NewHBox(
		wide(56, b.play),
		t.button(theme.MediaReplayIcon(), "Restart (R)", w.player.Restart),
		t.button(theme.MediaSkipPreviousIcon(), "One frame back (Left)", func() { w.player.Step(false) }),
		t.button(theme.MediaSkipNextIcon(), "One frame on (Right)", func() { w.player.Step(true) }),
		wide(84, b.speed),
	)
	b.buttons = padded(3, 5, 0, 0, buttons)
	return padded(0, 0, 52, 0, container.NewBorder(nil, nil, b.buttons, nil, w.timeline))
}

func (b *bars) showTool(tool edit.Tool) {
	for i, pick := range b.toolButtons {
		pick.light(edit.Tool(i) == tool)
	}
	setCaption(b.hint, toolbox[tool].name+": "+toolbox[tool].hint)
}

func (b *bars) showPlaying(playing bool) {
	if playing == b.playing {
		return
	}
	if b.playing = playing; playing {
		b.play.SetIcon(theme.MediaPauseIcon())
	} else {
		b.play.SetIcon(theme.MediaPlayIcon())
	}
}

func (b *bars) showScene() {
	w := b.w
	b.preset.SetText(w.sceneName())
	b.solver.SetText(chosen(w.solverChoices(), w.doc.Scene().Solver))
	b.quality.SetText(chosen(w.qualityChoices(), ""))
	b.speed.SetText(chosen(w.speedChoices(), picture.Brief(w.player.Speed)+" ×"))
	b.dress.SetText(colourTitles[w.dress.Colour])
	b.compare.light(w.comparing())
	b.top.Refresh() // a title may need more room
	b.undo.enable(w.doc.CanUndo())
	b.redo.enable(w.doc.CanRedo())
}
