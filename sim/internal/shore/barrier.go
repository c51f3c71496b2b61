package shore

import (
	"cmp"
	"slices"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
	"wavetank/sim/scene"
)

// clearance keeps a wall just off an upright face, so that the surface never touches that.
const clearance = 8 * geom.Grain

// Needs are what a solver asks of the water that it keeps.
type Needs struct {
	Cell      float64
	Depth     float64 // the least, of still water
	Headroom  float64 // of air over it
	Narrowest float64 // between two walls

	Height, Scale float64 // of the wave, and of its flow
}

// A Barrier is solid from its foot upward, between two values of x.
type Barrier struct {
	Left, Right, Foot float64
	skirts            [2]skirt
}

// A skirt carries a barrier's wall on down a steep face, so that a trough does not uncover its foot.
// It fills the space from the wall back to the face. The zero value is none.
type skirt struct{ back, foot float64 }

// Barriers returns, in order, a barrier over each part of the solid between two values of x that
// leaves too little water or air, and over any water between two of them that is too narrow.
func Barriers(solid geom.Shape, from, to float64, n Needs) []Barrier {
	barriers := shoals(solid, from, to, n)
	if len(barriers) == 0 {
		return nil
	}
	edges := geom.NewEdges(solid, from, to, 4*n.Cell)
	for i := range len(barriers) + 1 {
		left, right := from, to
		if i > 0 {
			left = barriers[i-1].Right
		}
		if i < len(barriers) {
			right = barriers[i].Left
		}
		if right <= left {
			continue
		}
		furthest := min(2*n.Height, n.Scale/2, (right-left)/8, (right-left-n.Narrowest)/2)
		if i > 0 {
			b := &barriers[i-1]
			b.Right, b.skirts[1] = descend(edges, complex(left, b.Foot), +1, furthest, n)
		}
		if i < len(barriers) {
			b := &barriers[i]
			b.Left, b.skirts[0] = descend(edges, complex(right, b.Foot), -1, furthest, n)
		}
	}
	return barriers
}

// shoals returns the barriers, with no skirts.
func shoals(solid geom.Shape, from, to float64, n Needs) []Barrier {
	foot := geom.Snap(-n.Depth)
	var found, merged []Barrier
	for _, loop := range solid.Intersect(geom.Rect(complex(from, foot), complex(to, n.Headroom))) {
		lo, hi := geom.Bounds(loop)
		found = append(found, Barrier{Left: real(lo) - clearance, Right: real(hi) + clearance, Foot: foot})
	}
	slices.SortFunc(found, func(p, q Barrier) int { return cmp.Compare(p.Left, q.Left) })
	for _, next := range found {
		if next.Left < from+n.Narrowest {
			next.Left = from
		}
		if next.Right > to-n.Narrowest {
			next.Right = to
		}
		if last := len(merged) - 1; last >= 0 && next.Left-merged[last].Right < n.Narrowest {
			merged[last].Right = max(merged[last].Right, next.Right)
		} else {
			merged = append(merged, next)
		}
	}
	return merged
}

// descend follows the face under the foot of a wall until the water is as deep as the wave is high,
// or the face flattens out, leans back or ends. It returns where the wall then stands, no further
// out than given, and its skirt.
func descend(solid *geom.Edges, foot complex128, outward, furthest float64, n Needs) (wall float64, s skirt) {
	const gentlest = 4 // the face's run over its drop
	step := n.Cell / 2
	wall, s.back = real(foot), real(foot)
	for drop := step; imag(foot)-drop > -n.Height-n.Depth; drop += step {
		at := complex(wall, imag(foot)-drop)
		to := at - complex(outward*step, 0)
		if _, buried := solid.Below(at); buried {
			to = complex(real(foot)+outward*min(furthest, gentlest*drop), imag(at))
		}
		face, found := solid.First(at, to)
		if !found {
			break
		}
		wall = outward * max(outward*wall, outward*real(face)+clearance)
		s = skirt{outward * min(outward*s.back, outward*real(face)-clearance), imag(at)}
	}
	return geom.Snap(wall), s
}

// Shape returns the barrier, up to that height.
func (b Barrier) Shape(top float64) geom.Shape {
	shape := geom.Rect(complex(b.Left, b.Foot), complex(b.Right, top))
	for side, wall := range [2]float64{b.Left, b.Right} {
		if s := b.skirts[side]; s.foot < 0 {
			shape = append(shape, geom.Rect(complex(min(wall, s.back), s.foot), complex(max(wall, s.back), b.Foot/2))...)
		}
	}
	return shape
}

// Change describes the barrier, whose unit is so many metres, for the user to see.
func (b Barrier) Change(s *scene.Scene, unit float64) flow.Change {
	return flow.Change{
		Text: "This solver ends the water at a wall here",
		Min:  scene.Point{X: max(b.Left*unit, 0), Z: min(b.Foot, b.skirts[0].foot, b.skirts[1].foot) * unit},
		Max:  scene.Point{X: min(b.Right*unit, s.Tank.Length), Z: s.Tank.Top},
	}
}

// BehindMaker describes the water behind a maker that stands x metres into the tank.
func BehindMaker(s *scene.Scene, x float64) flow.Change {
	return flow.Change{
		Text: "This solver keeps the water behind the maker still",
		Min:  scene.Point{Z: -s.Tank.Depth()},
		Max:  scene.Point{X: x, Z: s.Tank.Top},
	}
}
