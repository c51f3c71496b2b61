package ui

import (
	"fmt"
	"reflect"
	"slices"

	"fyne.io/fyne/v2"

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
		w.read(path, "Cannot open the lesson", func() error {
			_, err := lesson.Load(path)
			return err
		}, func() { w.openFile(path) })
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
