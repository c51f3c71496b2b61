package potfv

import (
	"fmt"
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/internal/shore"
)

// A front overturns once it is steeper, or turns more sharply at one column, than this.
const (
	steepestFront = 1.7 // 60°: no steady wave passes 30°, and no standing wave 45°
	sharpestTurn  = 0.7 // radians
	fastest       = 8   // in units of the long wave's speed: only a jet goes faster
)

// thinnest is the least water over the bed, as a share of the least still depth.
const thinnest = 0.2

// trouble is why a surface cannot be solved for, and where.
type trouble struct {
	x    float64
	kind troubleKind
}

type troubleKind int

const (
	aground troubleKind = iota
	overturning
	diverged
)

// steepness looks for a place where the surface is about to stop being a function of x.
func (w *water) steepness(s *surface) *trouble {
	before := 0.0
	for i := 1; i < len(s.eta); i++ {
		slope := (s.eta[i] - s.eta[i-1]) / (w.x[i] - w.x[i-1])
		// The tangent of the angle between two chords is their difference over 1 + their product.
		sharp := i > 1 && math.Abs(slope-before) > sharpestTurn*(1+slope*before)
		if sharp || math.Abs(slope) > steepestFront || math.Abs(s.u[i])+math.Abs(s.w[i]) > fastest {
			return &trouble{w.x[i], overturning}
		}
		before = slope
	}
	return nil
}

// explain turns trouble into the end of the run.
func (v *solver) explain(bad *trouble) error {
	switch x := bad.x * v.Length; bad.kind {
	case aground:
		return shore.Aground(x)
	case overturning:
		return &flow.End{Status: flow.Overturned, Reason: fmt.Sprintf(
			"The wave is about to break at x = %.3g m. This solver keeps one height of water at each place, "+
				"so it cannot show a crest curling over. Choose the solver auto to see it break.", x)}
	default:
		return fmt.Errorf("%s failed after %.3f s: the flow diverged, or gained energy; try another quality, or the solver auto", Name, v.time)
	}
}
