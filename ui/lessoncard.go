package ui

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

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
