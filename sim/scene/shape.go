package scene

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

// arcSides is the number of sides in a semicircle's outline; its area is then right to 0.02 %.
const arcSides = 96

// BedAt returns the height of the bed at x. At a step it returns the right-hand side's.
func (t *Tank) BedAt(x float64) float64 {
	i := sort.Search(len(t.Bed), func(i int) bool { return t.Bed[i].X > x })
	switch i {
	case 0:
		return t.Bed[0].Z
	case len(t.Bed):
		return t.Bed[i-1].Z
	}
	a, b := t.Bed[i-1], t.Bed[i]
	return a.Z + (b.Z-a.Z)*(x-a.X)/(b.X-a.X)
}

// Depth returns the greatest depth of still water, which is zero in a dry tank.
func (t *Tank) Depth() float64 {
	return max(0, -t.lowest(0, t.Length))
}

// lowest returns the height of the bed's lowest point between two places.
func (t *Tank) lowest(from, to float64) float64 {
	z := min(t.BedAt(from), t.BedAt(to))
	first := sort.Search(len(t.Bed), func(i int) bool { return t.Bed[i].X >= from })
	for _, p := range t.Bed[first:] {
		if p.X > to {
			break
		}
		z = min(z, p.Z)
	}
	return z
}

// summit returns the first of the bed's highest points.
func (t *Tank) summit() Point { return slices.MaxFunc(t.Bed, byHeight) }

func byHeight(a, b Point) int { return cmp.Compare(a.Z, b.Z) }

// Outline returns the obstacle as a closed polygon, whose last point joins its first.
// One that stands on the bed reaches down to the bed's lowest point beneath it, so that no
// water passes under it on a slope.
func (o Obstacle) Outline(t *Tank) []Point {
	switch o.Shape {
	case Semicircle:
		base := t.BedAt(o.X)
		outline := make([]Point, 0, arcSides+3)
		for i := range arcSides {
			sin, cos := math.Sincos(math.Pi * float64(i) / arcSides)
			outline = append(outline, Point{o.X + o.Radius*cos, base + o.Radius*sin})
		}
		left, right := o.X-o.Radius, o.X+o.Radius
		outline = append(outline, Point{left, base})
		if foot := t.lowest(left, right); foot < base {
			outline = append(outline, Point{left, foot}, Point{right, foot})
		}
		return outline
	case Box:
		left, right := o.X-o.Width/2, o.X+o.Width/2
		foot := min(t.lowest(left, right), o.Top)
		if o.Bottom != nil {
			foot = *o.Bottom
		}
		return []Point{{left, foot}, {right, foot}, {right, o.Top}, {left, o.Top}}
	default:
		return slices.Clone(o.Points)
	}
}
