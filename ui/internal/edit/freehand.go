package edit

import (
	"math"
	"slices"

	"wavetank/internal/paint"
)

// Freehand strokes are tidied on the screen, where the hand's errors are. Lengths are in points.
const (
	pace      = 2.0 // between the points at which a stroke is smoothed
	passes    = 10  // of smoothing, which then spreads over some five points
	tolerance = 0.9 // a point that is nearer than this to the line of its neighbours is dropped
)

// tidied returns a stroke without the hand's jitter, and with no more points than its shape needs.
func tidied(stroke []paint.Point) []paint.Point {
	return simplified(smoothed(resampled(stroke)))
}

// resampled returns points at an even pace along a path, and its last one.
func resampled(path []paint.Point) []paint.Point {
	even := []paint.Point{path[0]}
	next := pace
	for i := 1; i < len(path); i++ {
		length := path[i].Minus(path[i-1]).Length()
		for ; next < length; next += pace {
			even = append(even, path[i-1].Towards(path[i], next/length))
		}
		next -= length
	}
	return append(even, path[len(path)-1])
}

// smoothed blurs a path in place, leaving its ends.
func smoothed(path []paint.Point) []paint.Point {
	for range passes {
		before := path[0]
		for i := 1; i < len(path)-1; i++ {
			before, path[i] = path[i], path[i].Towards(before.Towards(path[i+1], 0.5), 0.5)
		}
	}
	return path
}

// simplified drops the points that a path does not need (Ramer, Douglas and Peucker).
func simplified(path []paint.Point) []paint.Point {
	first, last := path[0], path[len(path)-1]
	worst, most := 0, tolerance
	for i, p := range path {
		if d := distanceToSide(p, first, last); d > most {
			worst, most = i, d
		}
	}
	if worst == 0 {
		return []paint.Point{first, last}
	}
	return append(simplified(path[:worst+1]), simplified(path[worst:])[1:]...)
}

// profile returns a stroke as a height for each x, from left to right. Where the hand doubled
// back, the profile is a cliff.
func profile(stroke []paint.Point) []paint.Point {
	path := smoothed(resampled(stroke))
	if path[0].X > path[len(path)-1].X {
		slices.Reverse(path)
	}
	for i := 1; i < len(path); i++ {
		path[i].X = max(path[i].X, path[i-1].X)
	}
	return simplified(path)
}

// body returns the polygon that a stroke stands for: what it encloses, or if it is more of a
// line than a loop, a wall along it. It returns nil for a mere dot.
func body(stroke []paint.Point) []paint.Point {
	const wall = 6 // thickness
	path := tidied(stroke)
	box := paint.Around(path)
	diagonal := math.Hypot(box.Width(), box.Height())
	if diagonal < grip {
		return nil
	}
	first, last := path[0], path[len(path)-1]
	if slices.ContainsFunc(path, func(p paint.Point) bool { return distanceToSide(p, first, last) > max(wall, diagonal/8) }) {
		return path
	}
	if first == last {
		return nil
	}
	along := last.Minus(first)
	aside := paint.Point{X: along.Y, Y: -along.X}.Times(wall / 2 / along.Length())
	polygon := make([]paint.Point, 2*len(path))
	for i, p := range path {
		polygon[i], polygon[len(polygon)-1-i] = p.Plus(aside), p.Minus(aside)
	}
	return polygon
}
