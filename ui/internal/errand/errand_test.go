package errand

import (
	"runtime"
	"strings"
	"testing"
)

func finish(e *Errand) {
	for !e.Finish() {
		runtime.Gosched()
	}
}

func TestConcurrentErrandAnswersOnlyTheLatest(t *testing.T) {
	var e Errand
	var answers []int
	for i := range 3 {
		var square int
		e.Start(func() error { square = i * i; return nil }, func(error) { answers = append(answers, square) })
	}
	if finish(&e); len(answers) != 1 || answers[0] != 4 || !e.Idle() || e.Finish() {
		t.Errorf("got %v, want only 4; idle: %v", answers, e.Idle())
	}
}

func TestAPanicBecomesAnError(t *testing.T) {
	var e Errand
	var got error
	e.Start(func() error { panic("out of range") }, func(err error) { got = err })
	if finish(&e); got == nil || !strings.Contains(got.Error(), "out of range") {
		t.Errorf("got %v", got)
	}
}
