package edit

import (
	"math"

	"wavetank/sim/scene"
)

func (g *Gesture) shifted(o scene.Obstacle, low, high, by scene.Point) scene.Obstacle {
	add := func(p scene.Point) scene.Point { return scene.Point{X: p.X + by.X, Z: p.Z + by.Z} }
	switch o.Shape {
	case scene.Semicircle:
		o.X = g.round(add(scene.Point{X: o.X})).X
	case scene.Box:
		_, up := g.lens.Scale()
		low, high = add(low), add(high)
		if o.Bottom == nil && by.Z*up < grip { // it slides along the bed until it is lifted
			low.Z = math.Inf(-1)
		}
		width := o.Width
		o = g.box(low, high)
		o.Width = width
	case scene.Polygon:
		for i, p := range o.Points {
			o.Points[i] = g.fine(add(p))
		}
	}
	return o
}

// resized returns o with the handle that was at from brought to another place, and its
// opposite corner still at anchor.
func (g *Gesture) resized(o scene.Obstacle, anchor, from, to scene.Point) scene.Obstacle {
	switch o.Shape {
	case scene.Semicircle:
		o.Radius = g.radius(o.X, to)
	case scene.Box:
		o = g.box(anchor, to)
	case scene.Polygon:
		across, up := g.lens.Scale()
		stretch := func(v, anchor, from, to, scale float64) float64 {
			if from == anchor {
				return v
			}
			return anchor + (v-anchor)*max((to-anchor)/(from-anchor), slop/scale/math.Abs(from-anchor))
		}
		for i, p := range o.Points {
			o.Points[i] = g.fine(scene.Point{X: stretch(p.X, anchor.X, from.X, to.X, across), Z: stretch(p.Z, anchor.Z, from.Z, to.Z, up)})
		}
	}
	return o
}

// box returns the box between two corners. One that reaches the bed stands on it.
func (g *Gesture) box(a, b scene.Point) scene.Obstacle {
	across, up := g.lens.Scale()
	o := scene.Obstacle{
		Shape: scene.Box,
		X:     g.fine(scene.Point{X: (a.X + b.X) / 2}).X,
		Width: rounded(max(math.Abs(a.X-b.X), slop/across), across),
		Top:   rounded(max(a.Z, b.Z), up),
	}
	bed := g.scene.Tank.BedAt(o.X)
	if bottom := min(a.Z, b.Z, o.Top-slop/up); (bottom-bed)*up > slop {
		o.Bottom = new(rounded(bottom, up))
	} else {
		o.Top = max(o.Top, rounded(bed+slop/up, up))
	}
	return o
}

// radius returns that of the half disc at x whose rim passes through p.
func (g *Gesture) radius(x float64, p scene.Point) float64 {
	_, up := g.lens.Scale()
	return rounded(max(math.Hypot(p.X-x, max(p.Z-g.scene.Tank.BedAt(x), 0)), slop/up), up)
}

// usualSize returns the size of an obstacle that is placed at x by a click.
func (g *Gesture) usualSize(x float64) float64 {
	_, up := g.lens.Scale()
	return rounded(max(-0.4*g.scene.Tank.BedAt(x), grip/up), up)
}

func overlaps(o scene.Obstacle, t *scene.Tank) bool {
	low, high := extent(o.Outline(t))
	return high.X > 0 && low.X < t.Length
}
