package ui

import (
	"reflect"
	"time"

	"fyne.io/fyne/v2"

	"wavetank/ui/internal/playback"
)

// An instant is what the moving parts of the window were last painted for.
type instant struct {
	simulation *playback.Simulation
	started    [2]bool // it has a frame, and so has any second run
	time       float64
	notice     notice
}

// startClock has the window tick. Fyne calls an animation on its own goroutine, just before it paints.
func (w *window) startClock() {
	last := time.Now()
	clock := fyne.NewAnimation(time.Hour, func(float32) {
		if now := time.Now(); now.Sub(last) >= w.interval() {
			w.tick(now.Sub(last))
			last = now
		}
	})
	clock.RepeatCount = fyne.AnimationRepeatForever
	clock.Start()
}

// interval returns the least time between ticks. Painting gives way while the solver works, but
// not when the user has just played or paused.
func (w *window) interval() time.Duration {
	if w.player.Computing() && w.player.Playing() == w.bars.playing {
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
	w.watchBackground()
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

// watchBackground takes up the results of whatever is reading or writing files.
func (w *window) watchBackground() {
	w.reading.Finish()
	if w.importer != nil {
		w.importer.errand.Finish()
	}
	if w.job != nil {
		w.watchExport()
	}
	w.watchKeeper()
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
