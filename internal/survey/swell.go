package survey

import (
	"math"

	"wavetank/sim/scene"
)

const (
	gravity = 9.81
	// highestShare of the depth is a height at which a wave is still made cleanly.
	highestShare = 0.3
)

// swellIn returns a regular wave for a maker in some depth: an ordinary swell on a coast, and its
// scale model in a flume.
func swellIn(depth float64) scene.Wave {
	const (
		share   = 0.2 // of the depth
		highest = 2.0 // m
		beats   = 9.0 // the period in units of √(h/g): kh is 0.76, and the Ursell number 14
		longest = 12  // s
	)
	return scene.Wave{
		Type:   scene.Regular,
		Height: short(min(share*depth, highest)),
		Period: short(min(beats*math.Sqrt(depth/gravity), longest)),
	}
}

// fit gives a valid scene the time for its wave to break, a grid that gets there soon, and gauges.
func (b *builder) fit(s *scene.Scene) {
	const (
		breakers = 4 // periods after the first wave could reach the shore
		// The work grows as the square of the tank's length in depths, and the cube of the cells to one.
		longTank      = 30 // depths
		veryLongTank  = 200
		columns       = 3000
		finestCells   = 24 // to a depth: no finer than draft quality
		coarsestCells = 14 // which still leaves a wave three cells high
	)
	t, w := &s.Tank, s.Wave
	shore := b.crossing(0)
	if t.Bed[len(t.Bed)-1].Z < 0 && shore == t.Length {
		t.Right = scene.Absorb
		b.note(say("The profile ends under water, so a sponge takes up the wave there"))
	}
	s.Duration = short(travelTime(t, shore, w.Height) + breakers*w.Period)
	for _, share := range [...]float64{0.25, 0.5, 0.75} {
		s.Gauges = append(s.Gauges, scene.Gauge{X: short(share * shore)})
	}
	b.note(say("The wave is a swell %g m high with a period of %g s, and runs for %g s", w.Height, w.Period, s.Duration))

	depth := -t.Bed[0].Z
	if t.Length > longTank*depth {
		s.Quality = scene.Draft
	}
	if cell := t.Length / columns; cell > depth/finestCells {
		s.Numerics.Cell = short(min(cell, depth/coarsestCells))
		b.note(say("The tank is long for its depth, so its cells are %g m; delete numerics.cell from the scene for a finer grid", s.Numerics.Cell))
	}
	switch {
	case shore <= veryLongTank*depth:
	case b.SurfZone:
		b.note(doubt("The water is %.0f depths long, so the run will be slow", shore/depth).ask(Crop, "FROM,TO"))
	default:
		b.note(doubt("The water is %.0f depths long, so the run will be slow", shore/depth).ask(SurfZone))
	}
}

// travelTime returns how long a long wave of some height takes to reach x.
func travelTime(t *scene.Tank, x, height float64) (seconds float64) {
	const steps = 200
	for i := range steps {
		depth := max(-t.BedAt((float64(i)+0.5)*x/steps), height)
		seconds += x / steps / math.Sqrt(gravity*depth)
	}
	return seconds
}
