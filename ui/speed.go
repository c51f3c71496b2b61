package ui

import (
	"math"
)

// The slowest and the fastest playback. Each speed is twice the one before.
const slowest, fastest = 1.0 / 16, 4

func (w *window) speedChoices() []choice {
	var choices []choice
	for i, title := range [...]string{"1/16 ×", "1/8 ×", "1/4 ×", "1/2 ×", "1 ×", "2 ×", "4 ×"} {
		speed := slowest * float64(int(1)<<i)
		choices = append(choices, choice{title, speed == w.player.Speed, func() { w.setSpeed(speed) }})
	}
	return choices
}

func (w *window) setSpeed(speed float64) {
	w.player.Speed = min(max(speed, slowest), fastest)
	w.bars.showScene()
}

// watchable returns real time, or the slow motion in which a short run lasts a few seconds.
func watchable(duration float64) float64 {
	const least = 2.5 // s
	return min(max(math.Exp2(math.Floor(math.Log2(duration/least))), slowest), 1)
}
