package paint

import (
	"image/color"
	"slices"
)

// Stroke draws lines of the given width through the points of each path.
func (c *Canvas) Stroke(width float64, shade color.NRGBA, paths ...[]Point) {
	ribbons := make([][]Point, 0, len(paths))
	for _, path := range paths {
		// Points nearer than this show nothing, and their directions are noise.
		if path = spaced(path, 0.5/c.scale); len(path) > 1 {
			out := edge(make([]Point, 0, 2*len(path)), path, width/2)
			slices.Reverse(path)
			ribbons = append(ribbons, edge(out, path, width/2))
		}
	}
	c.Fill(Flat(shade), ribbons...)
}

// Dashes draws a crisp dashed line that fills a thin rectangle, along its longer side.
func (c *Canvas) Dashes(r Rect, shade color.NRGBA) {
	const dash, period = 4, 8
	ink := Flat(shade)
	r = r.Within(c.Bounds())
	if r.Width() < 0 || r.Height() < 0 {
		return
	}
	if r.Width() > r.Height() {
		for x := r.Left; x < r.Right; x += period {
			c.Box(Rect{x, r.Top, min(x+dash, r.Right), r.Bottom}, ink)
		}
		return
	}
	for y := r.Top; y < r.Bottom; y += period {
		c.Box(Rect{r.Left, y, r.Right, min(y+dash, r.Bottom)}, ink)
	}
}

// spaced returns a copy of path without the points that are within gap of the one before.
func spaced(path []Point, gap float64) []Point {
	kept := make([]Point, 0, len(path))
	for i, p := range path {
		if i == 0 || p.Minus(kept[len(kept)-1]).Length() >= gap {
			kept = append(kept, p)
		}
	}
	return kept
}

// edge appends the line that runs beside path at a distance. Gentle corners are mitred, and
// sharp ones bevelled.
func edge(out, path []Point, distance float64) []Point {
	normal := func(i int) Point {
		i = min(max(i, 1), len(path)-1)
		d := path[i].Minus(path[i-1])
		return Point{d.Y, -d.X}.Times(1 / d.Length())
	}
	for i, p := range path {
		before, after := normal(i), normal(i+1)
		if cos := before.Dot(after); cos > -0.1 {
			out = append(out, p.Plus(before.Plus(after).Times(distance/(1+cos))))
		} else {
			out = append(out, p.Plus(before.Times(distance)), p.Plus(after.Times(distance)))
		}
	}
	return out
}
