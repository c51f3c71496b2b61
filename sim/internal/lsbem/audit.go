package lsbem

import (
	"errors"
	"math"

	"wavetank/sim/internal/shore"
)

// Potential flow keeps its energy, but for the work of the ends. These are shares of the wave's.
const (
	// jolt is what a step may gain or lose, and runaway what a run in a closed tank may gain.
	jolt, runaway = 0.005, 0.03
	// A run ends once sharp bends have added sheetGain on a wall, or jetGain anywhere.
	sheetGain, jetGain = 0.008, 0.015
)

var errEnergy = errors.New("the wave's energy changed")

// An audit holds each step to the balance of energy.
type audit struct {
	closed bool    // nothing works on the water
	energy float64 // the wave's: at the start, or the most since if the tank is not closed
	gained float64 // since the surface was last smooth
}

// pass books a step from one surface to the next, in which the ends did that work, unless it is wrong.
func (a *audit) pass(from, to *surface, work, cell float64) error {
	const rounding = 1e-18 // the energy of still water is not quite zero
	gain := to.energy() - from.energy() - work
	if !(math.Abs(gain) <= jolt*a.energy+rounding) || a.closed && to.energy() > (1+runaway)*a.energy+rounding {
		return errEnergy
	}
	gained := 0.0
	if bend := to.sharpest(cell); bend.sharp {
		gained = max(a.gained+gain, 0)
		if gained > jetGain*a.energy || bend.atWall && gained > sheetGain*a.energy {
			return errEnergy
		}
	}
	if a.gained = gained; !a.closed {
		a.energy = max(a.energy, to.energy())
	}
	return nil
}

// A bend is the place where the surface curves most.
type bend struct {
	x             float64
	sharp, atWall bool
}

func (s *surface) sharpest(cell float64) (b bend) {
	most := 0.0
	for i := range s.pieces {
		p := &s.pieces[i]
		for k, x := range p.X.Value {
			if curvature := math.Abs(p.curvature(k)); curvature > most {
				fromWall := min(x-p.X.Value[0], p.X.Value[p.nodes()-1]-x)
				most, b = curvature, bend{x, curvature*shore.Sharp*cell > 1, fromWall < shore.Sharp*cell}
			}
		}
	}
	return b
}
