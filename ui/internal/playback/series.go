package playback

import (
	"math"

	"wavetank/sim/flow"
)

// A series is a list in order of time whose memory is bounded. Readers may keep any earlier
// value of items: it is only appended to, or replaced.
type series[T moment | flow.Sample | *flow.Frame] struct {
	items  []T
	bytes  int
	budget int
	time   func(T) float64
	size   func(T) int
}

// add appends an item, and reports whether it dropped others to make room. The newest half of
// the budget is always whole; what is older thins out evenly.
func (s *series[T]) add(item T) (thinned bool) {
	s.items = append(s.items, item)
	if s.bytes += s.size(item); s.bytes <= s.budget {
		return false
	}
	old := 0
	for bytes := s.bytes; bytes > s.budget/2 && old < len(s.items)-1; old++ {
		bytes -= s.size(s.items[old])
	}
	// The gap is a power of two, so that what one thinning keeps, the next mostly keeps too.
	gap := math.Exp2(math.Ceil(math.Log2(2 * s.time(s.items[old]) / float64(old))))
	kept := make([]T, 0, len(s.items))
	for i, item := range s.items {
		if i == 0 || i >= old || math.Floor(s.time(item)/gap) > math.Floor(s.time(s.items[i-1])/gap) {
			kept = append(kept, item)
		} else {
			s.bytes -= s.size(item)
		}
	}
	s.items = kept
	return true
}
