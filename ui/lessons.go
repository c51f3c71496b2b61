package ui

import (
	"fmt"
	"reflect"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"wavetank/internal/analysis"
	"wavetank/internal/lesson"
	"wavetank/internal/picture"
	"wavetank/sim/scene"
	"wavetank/ui/internal/playback"
	"wavetank/ui/internal/saved"
)

// course returns the built-in lessons, in teaching order.
var course = lesson.Course

// A class is a lesson under way. The zero value is none.
type class struct {
	lesson   *lesson.Lesson
	answered bool

	// What the window had before the lesson dressed it.
	dress     picture.Dress
	speed     float64
	magnified bool
}

// number returns the lesson's place in the course, from 1, or 0 for a teacher's own.
func (c class) number() int { return slices.Index(course(), c.lesson) + 1 }

func (w *window) lessonChoices() (choices []choice) {
	for i, l := range course() {
		choices = append(choices, choice{fmt.Sprintf("%d. %s", i+1, l.Scene.Name), l == w.class.lesson, func() { w.openLesson(l) }})
	}
	return append(choices, choice{}, choice{title: "Open a lesson of your own…", choose: w.pickLesson})
}

func (w *window) pickLesson() {
	w.pickFile(func(path string) {
		if _, err := lesson.Load(path); err != nil {
			w.complain("Cannot open the lesson", err)
			return
		}
		w.openFile(path)
	}, saved.SceneExtension)
}

func (w *window) lessonCommands() []command {
	return []command{
		{"Next lesson", fyne.KeyN, 0, func() { w.turnLesson(1) }},
		{"Lesson before", fyne.KeyPageUp, 0, func() { w.turnLesson(-1) }},
		{"Do the task, or undo it", fyne.KeyD, 0, w.inLesson(w.doTask)},
		{"Show or hide the answer", fyne.KeyA, 0, w.inLesson(w.toggleAnswer)},
		{"Close the lesson", "", 0, w.inLesson(w.closeLesson)},
		{},
		{"Open a lesson of your own…", "", 0, w.pickLesson},
	}
}

func (w *window) inLesson(do func()) func() {
	return func() {
		if w.class.lesson == nil {
			w.announce("No lesson is open. N starts the first.")
			return
		}
		do()
	}
}

func (w *window) openLesson(l *lesson.Lesson) {
	w.leave(func() {
		w.load(l.Scene)
		w.teach(l)
	})
}

// turnLesson opens a neighbour in the course, or from outside it, the first lesson.
func (w *window) turnLesson(by int) {
	if n := max(w.class.number()+by, 1); n <= len(course()) {
		w.openLesson(course()[n-1])
	} else {
		w.announce("That was the last lesson.")
	}
}

// teach sets the window up for a lesson whose scene has just been opened.
func (w *window) teach(l *lesson.Lesson) {
	w.class = class{lesson: l, dress: w.dress, speed: w.player.Speed, magnified: w.closeUp.view.Surface}
	w.closeUp.view.Surface = aboutHeight(l)
	w.doc.Spare(l.Changed)
	w.dress = l.Dress
	w.setSpeed(l.Speed)
	for _, p := range l.Tracers {
		w.tracers.Drop(p, 0)
	}
	w.player.DropRival()
	if other := l.Compare; other != nil {
		twin := l.Scene.Clone()
		if twin.Solver = other.Solver; reflect.DeepEqual(twin, other) {
			w.player.Race(other.Solver)
		} else {
			w.player.Against(playback.Simulate(other))
		}
	}
	w.arrange(picture.StackedTanks)
	w.sceneChanged()
	w.panel.scroll.ScrollToTop()
}

// aboutHeight reports whether a lesson turns on the height of a wave that is a few pixels high at
// true scale: a train that is held against theory, or a low solitary wave with nothing to hit.
func aboutHeight(l *lesson.Lesson) bool {
	const low = 0.15 // depths
	s, has := l.Scene.AtTide(), func(t analysis.Theory) bool { return slices.Contains(l.Theories, t) }
	if s.Wave.Type == scene.Solitary {
		return s.Wave.Height < low*s.Tank.Depth() && len(s.Obstacles) == 0 && s.Tank.BedAt(s.Tank.Length) < 0
	}
	return has(analysis.Airy) || has(analysis.Shoaling) || has(analysis.Green)
}

// dismissClass puts back what a lesson changed, but for the scene.
func (w *window) dismissClass() {
	c := w.class
	if c.lesson == nil {
		return
	}
	w.class, w.dress, w.player.Speed = class{}, c.dress, c.speed
	w.closeUp.view.Surface = c.magnified
	if c.lesson.Compare != nil {
		w.player.DropRival()
	}
	if !w.comparing() {
		w.arrange(picture.Overlaid)
	}
}

func (w *window) closeLesson() {
	w.dismissClass()
	w.sceneChanged()
}

func (w *window) taskDone() bool { return reflect.DeepEqual(w.doc.Scene(), w.class.lesson.Changed) }

// doTask makes the change that the lesson asks for, or goes back to its start. Either can be undone.
func (w *window) doTask() {
	switch l := w.class.lesson; {
	case l.Changed == nil:
		w.announce("This lesson's file does not say how its task is done.")
	case w.taskDone():
		w.commit(l.Scene)
	default:
		w.commit(l.Changed)
	}
}

func (w *window) toggleAnswer() {
	w.class.answered = !w.class.answered
	w.panel.showScene()
}

// A lessonCard is a lesson's part of the panel. The answer takes the place of the introduction,
// so that the card fits a projector.
type lessonCard struct {
	w       *window
	content fyne.CanvasObject

	title, text, question, task, answer *widget.Label
	do, reveal, next                    *button
}

func newLessonCard(w *window) *lessonCard {
	c := &lessonCard{w: w, title: heading(""), text: paragraph(""), question: heading(""), task: paragraph(""), answer: paragraph("")}
	c.title.Wrapping, c.question.Wrapping = fyne.TextWrapWord, fyne.TextWrapWord
	c.title.Importance = widget.HighImportance
	c.do = w.tips.button(nil, "Make the change that the lesson asks for, or go back (D)", w.doTask)
	c.reveal = w.tips.button(nil, "Show or hide the answer (A)", w.toggleAnswer)
	c.next = w.tips.button(nil, "The next lesson (N)", func() { w.turnLesson(1) })
	c.next.Text = "Next"
	leave := w.tips.button(theme.CancelIcon(), "Close the lesson, and keep its tank", w.closeLesson)
	leave.Importance = widget.LowImportance
	c.content = column(-4,
		container.NewBorder(nil, nil, nil, leave, padded(3, 0, 0, 0, c.title)), c.text, c.question, c.task, c.answer,
		padded(8, 0, 6, 6, container.NewBorder(nil, nil, nil, wide(56, c.next), container.NewGridWithColumns(2, c.do, c.reveal))))
	return c
}

func (c *lessonCard) show() {
	class := c.w.class
	l, title := class.lesson, class.lesson.Scene.Name
	if n := class.number(); n > 0 {
		title = fmt.Sprintf("Lesson %d: %s", n, title)
	}
	setLabel(c.title, title)
	setLabel(c.text, l.Text)
	setLabel(c.question, l.Question)
	setLabel(c.task, "Try it: "+l.Task)
	setLabel(c.answer, l.Answer)
	reveal(c.text, !class.answered)
	reveal(c.task, !class.answered)
	reveal(c.answer, class.answered)
	c.do.SetText(either(c.w.taskDone(), "Go back", "Do it for me"))
	c.reveal.SetText(either(class.answered, "Hide answer", "Show answer"))
	c.do.enable(l.Changed != nil)
	reveal(c.next, 0 < class.number() && class.number() < len(course()))
}

func either(first bool, a, b string) string {
	if first {
		return a
	}
	return b
}
