package wave

import "math"

// Until shortens a step so that it does not pass a time, and returns it with the time at its end.
// The times are in seconds, and the step is in these units.
func (u Units) Until(now, until, step float64) (dt, then float64) {
	left := (until - now) / u.Time
	if left < 2*step {
		step = left / max(math.Ceil(left/step-1e-9), 1) // two even steps are better than one and a sliver
	}
	if step >= left {
		return left, until
	}
	return step, now + step*u.Time
}
