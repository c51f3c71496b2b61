package lsbem

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"wavetank/sim/flow"
	"wavetank/sim/internal/bem"
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/shore"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

// A basin is the scene's solid as the method holds it. It never changes.
// Its barriers make each piece of the surface run from one wall to another.
type basin struct {
	skin     skin
	length   float64
	chambers [2]chamber // beyond the left end and the right
	cell     float64
	reaches  []reach // in order of x
	barriers []shore.Barrier
	changes  []flow.Change
	solid    *bem.Solid
	edges    *geom.Edges // of the solid as drawn, with the chambers' floors
	volume   float64     // of still water
}

// A reach is the stretch of the tank that one piece of the surface spans.
type reach struct {
	left, right         float64
	leftFoot, rightFoot float64 // how deep its walls go
	body                int     // reaches with the same number are joined under water
}

// bedFineness is the length of the solid's elements, in depths, at standard quality.
// It keeps a wave's period right to 0.1 %.
const bedFineness = 0.36

// mostInBlock bounds the elements of the solid that are solved together, at about a second a step.
const mostInBlock = 1200

func newBasin(s *scene.Scene, res resolution) (*basin, error) {
	unit := s.Tank.Depth()
	b := &basin{skin: skinOf(s), length: geom.Snap(s.Tank.Length / unit), cell: res.cell, chambers: chambersOf(s, res)}
	if err := res.affords(b.left(), b.right(), unit); err != nil {
		return nil, err
	}
	drawn := shore.Solid(s, res.cell)
	b.volume = geom.Rect(-1.5i, complex(b.length, 0)).Without(drawn).Area()
	drawn = b.withChambers(drawn)
	b.edges = geom.NewEdges(drawn, min(b.left(), 0), b.right(), 4*res.cell)

	b.barriers = shore.Barriers(drawn, b.left(), b.right(), res.thin(), 12*res.cell)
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

// left and right return where the water ends: at the tank's walls, or its chambers'.
func (b *basin) left() float64  { return b.chambers[0].wall }
func (b *basin) right() float64 { return b.chambers[1].wall }

// withChambers returns the solid with each chamber dug out of it, and given a floor.
func (b *basin) withChambers(drawn geom.Shape) geom.Shape {
	for _, c := range b.chambers {
		if c.open() {
			beyond := c.wall + math.Copysign(b.cell, c.wall-c.edge)
			from, to := min(c.edge, beyond), max(c.edge, beyond)
			drawn = drawn.Union(geom.Rect(complex(from, -2), complex(to, 0))).Without(geom.Rect(complex(from, -c.depth+shore.Hair(b.cell)), complex(to, 10)))
		}
	}
	return drawn
}

// trace finds the reaches, and the chains of solid under them.
func (b *basin) trace(drawn geom.Shape) ([]bem.Chain, error) {
	var walls geom.Shape
	for _, r := range b.barriers {
		walls = append(walls, geom.Rect(complex(r.Left, r.Foot), complex(r.Right, 1))...)
	}
	for _, x := range []float64{b.left() - 1, b.right()} {
		walls = append(walls, geom.Rect(complex(x, -1.5), complex(x+1, 1))...)
	}
	// Water that is sealed off from the surface takes no part in the flow.
	water := geom.Rect(complex(b.left(), -1.5), complex(b.right(), 0)).
		Without(drawn.Union(walls).Intersect(geom.Rect(complex(b.left()-1, -2), complex(b.right()+1, 0))).Solid())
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
		return nil, decline(shore.NoWater)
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
		if wall == b.left() || wall == b.right() {
			return
		}
		foot := descend(face, outward, min(2*res.height, res.scale/2, (r.right-r.left)/8), res.height)
		if x := geom.Snap(real(foot)); imag(foot) < imag(face[0])-res.cell/2 && math.Abs(x-wall) > 16*geom.Grain {
			x += 8 * geom.Grain * outward
			b.barriers = append(b.barriers, shore.Barrier{
				Left: min(x, wall-outward*res.cell/100), Right: max(x, wall-outward*res.cell/100), Foot: imag(foot),
			})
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
	from := b.chambers[0].edge
	if from > 0 {
		b.changes = append(b.changes, shore.BehindMaker(s, wave.MakerX(s.Wave)))
	}
	ends := slices.Concat([]reach{{right: from}}, b.reaches, []reach{{left: b.length}})
	for i := 1; i < len(ends); i++ {
		between := shore.Barrier{Left: ends[i-1].right, Right: ends[i].left}
		for _, r := range b.barriers {
			if r.Left < between.Right && r.Right > between.Left {
				between.Foot = min(between.Foot, r.Foot)
			}
		}
		if between.Left < between.Right {
			b.changes = append(b.changes, between.Change(s))
		}
	}
}

// stirredBy says which reaches the wave starts in: those joined to the one under its crest or maker.
func (b *basin) stirredBy(w scene.Wave, unit float64) ([]bool, error) {
	stirred := make([]bool, len(b.reaches))
	x, local := wave.Origin(w)
	if !local {
		return slices.Repeat([]bool{true}, len(stirred)), nil
	}
	crest := min(max(geom.Snap(x/unit), 0), b.length)
	under := slices.IndexFunc(b.reaches, func(r reach) bool { return r.left <= crest && crest <= r.right })
	if c := b.chambers[0]; under < 0 || c.makes && (!c.open() || b.reaches[under].right < c.edge+b.cell) {
		return nil, decline(shore.NotOverWater(x))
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
