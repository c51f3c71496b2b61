package geom

import (
	"cmp"
	"slices"
	"sort"

	"wavetank/sim/scene"
)

// SolidOf returns the bed and the obstacles as one shape, in that unit of length, for a grid of
// that cell, and simplified to that tolerance.
// The bed reaches one unit past each wall and below its lowest point.
func SolidOf(s *scene.Scene, unit, cell, tolerance float64) Shape {
	bed := sketch(Path(thin(s.Tank.Bed, cell*unit), unit), tolerance, cell)
	lo, hi := Bounds(bed)
	left, right, under := real(lo)-1, real(hi)+1, imag(lo)-1
	loop := append([]complex128{complex(left, under), complex(left, imag(bed[0]))}, bed...)
	loop = append(loop, complex(right, imag(bed[len(bed)-1])), complex(right, under))
	var obstacles Shape
	for _, o := range s.Obstacles {
		obstacles = append(obstacles, Fill(simplify(Path(o.Outline(&s.Tank), unit), tolerance))...)
	}
	// A scribble leaves thousands of holes that are too small to hold water, and slow what follows.
	return slices.DeleteFunc(Fill(loop).Union(obstacles), func(loop []complex128) bool {
		area := loopArea(loop)
		return -cell*cell < area && area < 0
	})
}

// sketch simplifies a bed to the tolerance. One that still has too many corners for the operations
// on shapes, whose cost grows as their square, is simplified further, by up to a cell.
func sketch(bed []complex128, tolerance, cell float64) []complex128 {
	const mostCorners = 5000
	simple := simplify(bed, tolerance)
	for len(simple) > mostCorners && tolerance < cell {
		tolerance = min(3*tolerance, cell)
		simple = simplify(bed, tolerance)
	}
	return simple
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
