package lsbem

import (
	"fmt"
	"math"

	"wavetank/sim/internal/levelset"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

const (
	// standardCells is the number of cells to the flow's scale of length at standard quality.
	// It puts four cells across the jet of a plunging breaker.
	standardCells = 40
	// fewestCells to the flow's scale still show a wave.
	fewestCells = 8
	// widestShare of the flow's scale is the most between two nodes of the surface.
	widestShare = 0.3
	// nodesPerPeak to a spectrum's central wavelength carry its short waves, which are too low to
	// draw nodes to them by their curvature.
	nodesPerPeak = 48
	// mostCells is the largest grid that a scene may ask for.
	mostCells = 20e6
)

// A resolution says how finely a scene is solved.
type resolution struct {
	cell   float64
	height float64 // of the wave
	scale  float64 // the flow's length: the depth, or less for a short wave

	widest float64 // between the surface's nodes, at standard quality

	// coarseness multiplies the lengths of the boundary elements, and is 1 at standard quality.
	coarseness float64
}

func resolutionOf(s *scene.Scene) resolution {
	r, depth := resolution{scale: wave.Scale(s), height: wave.Height(s.Wave)}, s.Tank.Depth()
	usual := r.scale * breakerShare(s, r.height, r.scale) / standardCells
	r.cell = usual * wave.Coarseness(s.Quality)
	if s.Numerics.Cell > 0 {
		r.cell = s.Numerics.Cell
	}
	// The elements converge faster than the grid does, so they need less refining.
	const refining = 0.6
	r.coarseness = math.Pow(r.cell/usual, refining)
	r.cell, r.height, r.scale = r.cell/depth, r.height/depth, r.scale/depth
	r.widest = widestShare * r.scale
	if w := s.Wave; w.Type == scene.Group || w.Type == scene.Irregular {
		r.widest = min(r.widest, wave.WaterAt(s, 0).Wavelength(w.Period)/depth/nodesPerPeak)
	}
	return r
}

// Smallest returns the shortest wave, in metres, that the grid for a resolved scene holds.
// A level set holds any height.
func Smallest(s *scene.Scene) (length, height float64) {
	return 2 * fewestCells * resolutionOf(s).cell * s.Tank.Depth(), 0
}

// check returns the reason to decline a grid between two walls that is too coarse or too large.
// The unit is the depth in metres.
func (r resolution) check(left, right, unit float64) error {
	lo, hi := r.room(left, right)
	switch cells := levelset.Nodes(lo, hi, r.cell); {
	case r.cell > r.scale/fewestCells:
		return wave.TooCoarse(r.scale * unit / fewestCells)
	case cells > mostCells:
		return fmt.Errorf("its grid would have %.0f million cells of %.2g m, and the limit is %.0f million; "+
			"shorten the tank, or raise numerics.cell", cells/1e6, r.cell*unit, mostCells/1e6)
	}
	return nil
}

// breakerShare refines the grid for a low wave that runs into water shallow enough to break it,
// since its jet is small in proportion, and for a train steep enough to break in deep water.
// A train that is nowhere near breaking has no jet, and needs only half the cells.
func breakerShare(s *scene.Scene, height, scale float64) float64 {
	const (
		fullSize, least = 0.6, 0.5 // the height, in depths, for which standardCells suffice
		gentle, most    = 0.5, 2   // the share of the highest wave under which a train is gentle
		breakingDepth   = 1.5      // heights, under which a wave may break
	)
	shallowest := math.Inf(1)
	for _, p := range s.Tank.Bed {
		shallowest = min(shallowest, -p.Z)
	}
	for _, o := range s.Obstacles {
		for _, p := range o.Outline(&s.Tank) {
			shallowest = min(shallowest, -p.Z)
		}
	}
	if w := s.Wave; wave.Made(w.Type) && shallowest > 0 {
		water := wave.WaterAt(s, wave.MakerX(w))
		water.Depth = shallowest
		steepness := height / water.Highest(w.Period)
		if w.Type == scene.Irregular {
			steepness *= wave.Tallest
		}
		switch {
		case steepness < gentle:
			return most
		case w.Type == scene.Group:
			return least
		}
	}
	if height == 0 || shallowest > breakingDepth*height {
		return 1
	}
	return min(max(height/scale/fullSize, least), 1)
}

// room returns the rectangle that the surface between two walls may move in. A steep wave climbs
// a wall to between three and four times its height.
func (r resolution) room(left, right float64) (lo, hi complex128) {
	const heights = 5
	reach := heights*r.height + r.thin()
	return complex(left, -min(reach, 1)), complex(right, reach)
}

// thin is the least depth of still water that the solver keeps.
func (r resolution) thin() float64 { return 2 * r.cell }
