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

const (
	// bedFineness is the length of the solid's elements, in depths, at standard quality.
	// It keeps a wave's period right to 0.1 %. They are never longer than coarsestBed.
	bedFineness, coarsestBed = 0.36, 0.8
	// mostInBlock bounds the elements of the solid that are solved together, at about a second a step.
	mostInBlock = 1200
	// narrowest is the shortest reach, in cells.
	narrowest = 12
)

func newBasin(s *scene.Scene, res resolution) (*basin, error) {
	unit := s.Tank.Depth()
	b := &basin{skin: skinOf(s), length: geom.Snap(s.Tank.Length / unit), cell: res.cell, chambers: chambersOf(s, res)}
	if err := res.check(b.left(), b.right(), unit); err != nil {
		return nil, decline(err)
	}
	drawn := shore.Solid(s, res.cell)
	b.volume = shore.StillVolume(drawn, b.length)
	drawn = b.withChambers(drawn)
	b.edges = geom.NewEdges(drawn, min(b.left(), 0), b.right(), 4*res.cell)
	b.barriers = shore.Barriers(drawn, b.left(), b.right(), shore.Needs{
		Cell: res.cell, Depth: res.thin(), Headroom: res.thin(), Narrowest: narrowest * res.cell,
		Height: res.height, Scale: res.scale,
	})
	chains, err := b.trace(drawn)
	if err != nil {
		return nil, err
	}
	b.solid = bem.NewSolid(chains, min(bedFineness*res.coarseness, coarsestBed), res.thin())
	if b.solid.LargestBlock() > mostInBlock {
		return nil, decline(errors.New("the bed and obstacles have too much detail in one place; " +
			"smooth the bed, use fewer obstacles, or choose the solver auto"))
	}
	if b.chambers[0].edge > 0 {
		b.changes = append(b.changes, shore.BehindMaker(s, wave.MakerX(s.Wave)))
	}
	for _, r := range b.barriers {
		b.changes = append(b.changes, r.Change(s, unit))
	}
	return b, nil
}

// left and right return where the water ends: at the tank's walls, or its chambers'.
func (b *basin) left() float64  { return b.chambers[0].wall }
func (b *basin) right() float64 { return b.chambers[1].wall }

// withChambers returns the solid with each chamber dug out of it, and given a floor.
func (b *basin) withChambers(drawn geom.Shape) geom.Shape {
	const sky = 10 // depths
	for _, c := range b.chambers {
		if c.open() {
			beyond := c.wall + math.Copysign(b.cell, c.wall-c.edge)
			from, to := min(c.edge, beyond), max(c.edge, beyond)
			ground := geom.Rect(complex(from, -2), complex(to, 0))
			drawn = drawn.Union(ground).Without(geom.Rect(complex(from, shore.Hair(b.cell)-c.depth), complex(to, sky)))
		}
	}
	return drawn
}

// trace finds the reaches, and the chains of solid under them.
func (b *basin) trace(drawn geom.Shape) ([]bem.Chain, error) {
	water := b.openWater(drawn)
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
		return nil, decline(shore.ErrNoWater)
	}
	slices.SortFunc(b.reaches, func(p, q reach) int { return cmp.Compare(p.left, q.left) })
	var chains []bem.Chain
	for _, loop := range water {
		chains = append(chains, b.chainsOf(loop)...)
	}
	return chains, nil
}

// openWater returns the still water between the walls. What is sealed off from the surface takes no
// part in the flow, and is left out.
func (b *basin) openWater(drawn geom.Shape) geom.Shape {
	var walls, sealed geom.Shape
	for _, r := range b.barriers {
		walls = append(walls, r.Shape(1)...)
	}
	water := geom.Rect(complex(b.left(), 0)+shore.UnderBed, complex(b.right(), 0)).Without(drawn.Union(walls))
	isSealed := func(loop []complex128) bool {
		return !slices.ContainsFunc(loop, atSurface) && geom.Shape{loop}.Area() >= 0
	}
	for _, loop := range water {
		if isSealed(loop) {
			sealed = append(sealed, loop)
		}
	}
	pockets := geom.NewEdges(sealed, b.left(), b.right(), 1)
	return slices.DeleteFunc(water, func(loop []complex128) bool {
		_, inPocket := pockets.Below(loop[0])
		return isSealed(loop) || inPocket && !slices.ContainsFunc(loop, atSurface)
	})
}

func atSurface(p complex128) bool { return imag(p) == 0 }

// chainsOf splits a loop of the water's outline at the surface.
func (b *basin) chainsOf(loop []complex128) []bem.Chain {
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

// starts returns the surface with which each reach begins. An error is a reason to decline the scene.
func (b *basin) starts(s *scene.Scene) ([]wave.Start, error) {
	unit, maker := s.Tank.Depth(), b.chambers[0]
	if maker.makes && (!maker.open() || b.reaches[0].right < maker.edge+b.cell) {
		return nil, shore.NotOverWater(wave.MakerX(s.Wave))
	}
	var reaches []shore.Reach
	for _, r := range b.reaches {
		reaches = append(reaches, shore.Reach{Left: r.left * unit, Right: r.right * unit, Body: r.body})
	}
	return shore.Starts(s, reaches, geom.Grain*unit)
}

// depthUnder returns how far the solid lies below still water at x.
func (b *basin) depthUnder(x float64) float64 {
	z, _ := b.edges.Below(complex(x, 0))
	return -z
}
