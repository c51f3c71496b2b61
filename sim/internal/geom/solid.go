package geom

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"wavetank/sim/scene"
)

// SolidOf returns the bed and the obstacles as one shape, in that unit of length, for a grid of
// that cell, and simplified to that tolerance.
// The bed reaches one unit past each wall and below its lowest point.
func SolidOf(s *scene.Scene, unit, cell, tolerance float64) Shape {
	bed := Simplify(Path(thin(s.Tank.Bed, cell*unit), unit), tolerance)
	lo, hi := Bounds(bed)
	left, right, under := real(lo)-1, real(hi)+1, imag(lo)-1
	loop := append([]complex128{complex(left, under), complex(left, imag(bed[0]))}, bed...)
	loop = append(loop, complex(right, imag(bed[len(bed)-1])), complex(right, under))
	var obstacles Shape
	for _, o := range s.Obstacles {
		obstacles = append(obstacles, Fill(Simplify(Path(o.Outline(&s.Tank), unit), tolerance))...)
	}
	return Fill(loop).Union(obstacles)
}

// thin replaces each stretch of a bed that crowds many points into one cell with its highest.
// The noise of a dense survey would otherwise be traced point by point.
func thin(bed []scene.Point, cell float64) []scene.Point {
	const crowd = 8
	thinned := []scene.Point{bed[0]}
	for rest := bed[1 : len(bed)-1]; len(rest) > 0; {
		n := sort.Search(len(rest), func(i int) bool { return rest[i].X > rest[0].X+cell })
		if n > crowd {
			thinned = append(thinned, slices.MaxFunc(rest[:n], func(p, q scene.Point) int { return cmp.Compare(p.Z, q.Z) }))
		} else {
			thinned = append(thinned, rest[:n]...)
		}
		rest = rest[n:]
	}
	return append(thinned, bed[len(bed)-1])
}

// Edges finds the sides of a shape that lie near a place, quickly.
type Edges struct {
	left, width float64
	bins        [][][2]complex128 // the sides that reach into each strip of x
}

// NewEdges indexes the shape's sides between two values of x, in strips of that width.
func NewEdges(s Shape, left, right, width float64) *Edges {
	e := &Edges{left: left, width: width, bins: make([][][2]complex128, int((right-left)/width)+1)}
	for _, loop := range s {
		for i, a := range loop {
			b := loop[(i+1)%len(loop)]
			for k := e.bin(min(real(a), real(b))); k <= e.bin(max(real(a), real(b))); k++ {
				e.bins[k] = append(e.bins[k], [2]complex128{a, b})
			}
		}
	}
	return e
}

func (e *Edges) bin(x float64) int { return min(max(int((x-e.left)/e.width), 0), len(e.bins)-1) }

// Cross reports whether the segment from a to b crosses a side.
func (e *Edges) Cross(a, b complex128) bool {
	for _, bin := range e.bins[e.bin(min(real(a), real(b))) : e.bin(max(real(a), real(b)))+1] {
		for _, side := range bin {
			if Crosses(a, b, side[0], side[1]) {
				return true
			}
		}
	}
	return false
}

// Below returns the height of the first side under p, which is −∞ if there is none, and whether
// p lies inside the shape.
func (e *Edges) Below(p complex128) (z float64, inside bool) {
	z = math.Inf(-1)
	for _, side := range e.bins[e.bin(real(p))] {
		a, b := side[0], side[1]
		if (real(a) <= real(p)) == (real(b) <= real(p)) {
			continue
		}
		if at := imag(Lerp(a, b, (real(p)-real(a))/real(b-a))); at <= imag(p) && at > z {
			z, inside = at, real(b) > real(a)
		}
	}
	return z, inside
}

// Crossings returns, in order, the heights at which the sides cross the upright line at x.
func (e *Edges) Crossings(x float64) []float64 {
	var heights []float64
	for _, side := range e.bins[e.bin(x)] {
		if a, b := side[0], side[1]; (real(a) <= x) != (real(b) <= x) {
			heights = append(heights, imag(Lerp(a, b, (x-real(a))/real(b-a))))
		}
	}
	slices.Sort(heights)
	return heights
}

// Distance returns the distance from p to the nearest side, or limit if that is less.
func (e *Edges) Distance(p complex128, limit float64) float64 {
	for _, bin := range e.bins[e.bin(real(p)-limit) : e.bin(real(p)+limit)+1] {
		for _, side := range bin {
			limit = min(limit, Distance(p, side[0], side[1]))
		}
	}
	return limit
}
