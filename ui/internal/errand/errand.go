// Package errand does slow work for the window without holding it up.
package errand

import (
	"fmt"
	"time"
)

// An Errand is work on a goroutine of its own, whose end is looked for once a frame. The zero
// value is idle, and setting an errand to it abandons the work.
type Errand struct {
	ended chan error
	then  func(error)
}

// Start runs work, in place of any that is under way. What it writes may be read by then, which
// [Errand.Finish] calls with its error.
func (e *Errand) Start(work func() error, then func(error)) {
	ended := make(chan error, 1)
	*e = Errand{ended, then}
	go func() { ended <- Guard(work) }()
}

// Idle reports whether all that was started has been finished or abandoned.
func (e *Errand) Idle() bool { return e.ended == nil }

// Finish does what follows the work if that has ended, and reports whether it had. It never waits.
func (e *Errand) Finish() bool { return len(e.ended) > 0 && e.finish(<-e.ended) }

// FinishSoon is [Errand.Finish] after a wait too short to be noticed, so that quick work need
// not say that it is under way.
func (e *Errand) FinishSoon() bool {
	const unnoticed = 40 * time.Millisecond
	select {
	case err := <-e.ended:
		return e.finish(err)
	case <-time.After(unnoticed):
		return false
	}
}

func (e *Errand) finish(err error) bool {
	then := e.then
	*e = Errand{}
	then(err)
	return true
}

// Guard calls work, and returns a panic as an error: a fault of ours must not cost the user's drawing.
func Guard(work func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("a fault in Wavetank stopped the work: %v", fault)
		}
	}()
	return work()
}
