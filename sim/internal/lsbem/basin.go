package lsbem

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"wavetank/sim/flow"
	"wavetank/sim/internal/bem"
	"wavetank/sim/internal/geom"
	"wavetank/sim/scene"
)

// A basin is the scene's solid as the method holds it. It never changes.
//
// Potential flow has no moving shoreline. Wherever the solid rises to within a thin depth of
// still water, a barrier with upright sides stands on it, so each piece of the surface runs from
// one wall to another.
type basin struct {
	length   float64
	cell     float64
	reaches  []reach // in order of x
	barriers []barrier
	changes  []flow.Change
	solid    *bem.Solid
	edges    *geom.Edges // of the solid as drawn
	volume   float64     // of still water
}

// A reach is the stretch of the tank that one piece of the surface spans.
type reach struct {
	left, right         float64
	leftFoot, rightFoot float64 // how deep its walls go
	body                int     // reaches with the same number are joined under water
}

// A barrier is solid from its foot upward, between two values of x.
type barrier struct{ left, right, foot float64 }

// bedFineness is the length of the solid's elements, in depths, at standard quality.
// It keeps a wave's period right to 0.1 %.
const bedFineness = 0.36

// mostInBlock bounds the elements of the solid that are solved together, at about a second a step.
const mostInBlock = 1200

func newBasin(s *scene.Scene, res resolution) (*basin, error) {
	unit := s.Tank.Depth()
	b := &basin{length: geom.Snap(s.Tank.Length / unit), cell: res.cell}
	drawn := drawnSolid(s, res.cell)
	b.edges = geom.NewEdges(drawn, 0, b.length, 4*res.cell)
	b.volume = b.tank().Without(drawn).Area()

	b.findBarriers(drawn, res)
	chains, err := b.trace(drawn)
	if err == nil && b.deepenWalls(chains, res) {
		chains, err = b.trace(drawn)
	}
	if err != nil {
		return nil, err
	}
	b.solid = bem.NewSolid(chains, min(bedFineness*res.coarseness, 0.8), 2*res.cell)
	if b.solid.LargestBlock() > mostInBlock {
		return nil, decline("the bed and obstacles have too much detail in one place; smooth the bed, or use fewer obstacles")
	}
	b.describe(s)
	return b, nil
}

// drawnSolid returns the solid, with any slit much narrower than a cell closed. It stays larger by
// a hair, so that two parts that touch at a point are joined.
func drawnSolid(s *scene.Scene, cell float64) geom.Shape {
	const slit, hair = 0.1, 0.002 // cells
	solid := geom.SolidOf(s, s.Tank.Depth(), cell/20)
	return solid.Grow(slit * cell).Grow(-slit*cell + max(hair*cell, 8*geom.Grain))
}

// tank returns the rectangle that holds the still water.
func (b *basin) tank() geom.Shape { return geom.Rect(-1.5i, complex(b.length, 0)) }

// findBarriers raises a barrier over each part of the solid that comes within a thin depth of
// still water, and over any water between two of them that is too narrow to carry a wave.
func (b *basin) findBarriers(drawn geom.Shape, res resolution) {
	foot, narrowest := geom.Snap(-res.thin()), 12*res.cell
	var found []barrier
	for _, loop := range drawn.Intersect(geom.Rect(complex(0, foot), complex(b.length, 0))) {
		lo, hi := geom.Bounds(loop)
		// The walls stand just clear of an upright face, so that the surface never touches it.
		found = append(found, barrier{real(lo) - 8*geom.Grain, real(hi) + 8*geom.Grain, foot})
	}
	slices.SortFunc(found, func(p, q barrier) int { return cmp.Compare(p.left, q.left) })
	for _, next := range found {
		if next.left < narrowest {
			next.left = 0
		}
		if next.right > b.length-narrowest {
			next.right = b.length
		}
		if last := len(b.barriers) - 1; last >= 0 && next.left-b.barriers[last].right < narrowest {
			b.barriers[last].right = max(b.barriers[last].right, next.right)
		} else {
			b.barriers = append(b.barriers, next)
		}
	}
}

// trace finds the reaches, and the chains of solid under them.
func (b *basin) trace(drawn geom.Shape) ([]bem.Chain, error) {
	var walls geom.Shape
	for _, r := range b.barriers {
		walls = append(walls, geom.Rect(complex(r.left, r.foot), complex(r.right, 1))...)
	}
	for _, x := range []float64{-1, b.length} {
		walls = append(walls, geom.Rect(complex(x, -1.5), complex(x+1, 1))...)
	}
	// Water that is sealed off from the surface takes no part in the flow.
	water := b.tank().Without(drawn.Union(walls).Intersect(geom.Rect(-1-2i, complex(b.length+1, 0))).Solid())
	b.reaches = b.reaches[:0]
	for body, loop := range water {
		slices.Reverse(loop) // to put the water on the right
		for i, p := range loop {
			if q := loop[(i+1)%len(loop)]; imag(p) == 0 && imag(q) == 0 {
				before, after := loop[(i+len(loop)-1)%len(loop)], loop[(i+2)%len(loop)]
				if real(before) != real(p) || real(after) != real(q) || real(q) < real(p) {
					return nil, errors.New("the water's outline could not be traced")
				}
				b.reaches = append(b.reaches, reach{real(p), real(q), imag(before), imag(after), body})
			}
		}
	}
	if len(b.reaches) == 0 {
		return nil, decline("the tank has no open water that is deep and wide enough for a wave; lower the bed, or remove an obstacle")
	}
	slices.SortFunc(b.reaches, func(p, q reach) int { return cmp.Compare(p.left, q.left) })
	var chains []bem.Chain
	for _, loop := range water {
		chains = append(chains, b.chainsOf(loop)...)
	}
	return chains, nil
}

// chainsOf splits a loop of the water's outline at the surface.
func (b *basin) chainsOf(loop []complex128) []bem.Chain {
	atSurface := func(p complex128) bool { return imag(p) == 0 }
	first := slices.IndexFunc(loop, atSurface)
	if first < 0 {
		return []bem.Chain{{From: bem.Island, To: bem.Island, Points: append(slices.Clip(loop), loop[0])}}
	}
	var chains []bem.Chain
	loop = slices.Concat(loop[first:], loop[:first+1])
	for len(loop) > 1 {
		end := 1 + slices.IndexFunc(loop[1:], atSurface)
		if end > 1 {
			chains = append(chains, bem.Chain{
				From:   slices.IndexFunc(b.reaches, func(r reach) bool { return r.right == real(loop[0]) }),
				To:     slices.IndexFunc(b.reaches, func(r reach) bool { return r.left == real(loop[end]) }),
				Points: loop[1:end],
			})
		}
		loop = loop[end:]
	}
	return chains
}

// deepenWalls moves each barrier's walls out along a steep face, to where the water is as deep as
// the wave is high, so that a trough does not uncover their feet. It reports whether any moved.
func (b *basin) deepenWalls(chains []bem.Chain, res resolution) bool {
	before := len(b.barriers)
	deepen := func(face []complex128, r reach, outward float64) {
		wall := real(face[0])
		if wall == 0 || wall == b.length {
			return
		}
		foot := descend(face, outward, min(2*res.height, res.scale/2, (r.right-r.left)/8), res.height)
		if x := geom.Snap(real(foot)); imag(foot) < imag(face[0])-res.cell/2 && math.Abs(x-wall) > 16*geom.Grain {
			x += 8 * geom.Grain * outward
			b.barriers = append(b.barriers, barrier{min(x, wall-outward*res.cell/100), max(x, wall-outward*res.cell/100), imag(foot)})
		}
	}
	for _, c := range chains {
		if c.From != bem.Island {
			deepen(c.Points, b.reaches[c.From], -1)
			face := slices.Clone(c.Points)
			slices.Reverse(face)
			deepen(face, b.reaches[c.To], +1)
		}
	}
	return len(b.barriers) > before
}

// descend follows a face down and outward from its first point, no further and no deeper than given.
func descend(face []complex128, outward, furthest, deepest float64) complex128 {
	at := face[0]
	for _, next := range face[1:] {
		run, drop := outward*real(next-at), imag(at-next)
		if run < 0 || drop <= 0 {
			break
		}
		share := min(1, (furthest-outward*real(at-face[0]))/run, (deepest+imag(at))/drop)
		if !(share > 0) {
			break
		}
		if at = geom.Lerp(at, next, share); share < 1 {
			break
		}
	}
	return at
}

// describe lists what lies between the reaches, for the user to see.
func (b *basin) describe(s *scene.Scene) {
	unit := s.Tank.Depth()
	ends := slices.Concat([]reach{{}}, b.reaches, []reach{{left: b.length}})
	for i := 1; i < len(ends); i++ {
		left, right := ends[i-1].right, ends[i].left
		if left == right {
			continue
		}
		foot := 0.0
		for _, r := range b.barriers {
			if r.left < right && r.right > left {
				foot = min(foot, r.foot)
			}
		}
		b.changes = append(b.changes, flow.Change{
			Text: "This solver ends the water at a wall here",
			Min:  scene.Point{X: left * unit, Z: foot * unit},
			Max:  scene.Point{X: right * unit, Z: s.Tank.Top},
		})
	}
}

// stirredBy says which reaches the wave starts in: those joined to the one under its crest.
func (b *basin) stirredBy(w scene.Wave, unit float64) ([]bool, error) {
	stirred := make([]bool, len(b.reaches))
	if w.Type != scene.Solitary && w.Type != scene.Hump {
		return slices.Repeat([]bool{true}, len(stirred)), nil
	}
	crest := min(max(w.Crest/unit, 0), b.length)
	under := slices.IndexFunc(b.reaches, func(r reach) bool { return r.left <= crest && crest <= r.right })
	if under < 0 {
		return nil, decline(fmt.Sprintf("the wave's crest, at x = %.3g m, is not over open water; move it to deeper water", w.Crest))
	}
	for i, r := range b.reaches {
		stirred[i] = r.body == b.reaches[under].body
	}
	return stirred, nil
}

// depthUnder returns how far the solid lies below still water at x.
func (b *basin) depthUnder(x float64) float64 {
	z, _ := b.edges.Below(complex(x, 0))
	return -z
}
