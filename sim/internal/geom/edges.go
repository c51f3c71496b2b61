package geom

import (
	"math"
	"slices"
)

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

// between returns the bins between two values of x.
func (e *Edges) between(a, b float64) [][][2]complex128 {
	return e.bins[e.bin(min(a, b)) : e.bin(max(a, b))+1]
}

// Cross reports whether the segment from a to b crosses a side.
func (e *Edges) Cross(a, b complex128) bool {
	for _, bin := range e.between(real(a), real(b)) {
		for _, side := range bin {
			if Crosses(a, b, side[0], side[1]) {
				return true
			}
		}
	}
	return false
}

// First returns the first place where the segment from a to b crosses a side, if it does.
func (e *Edges) First(a, b complex128) (at complex128, found bool) {
	for _, bin := range e.between(real(a), real(b)) {
		for _, side := range bin {
			if Crosses(a, b, side[0], side[1]) {
				along := side[1] - side[0]
				b, found = Lerp(a, b, Cross(side[0]-a, along)/Cross(b-a, along)), true
			}
		}
	}
	return b, found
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
	for _, bin := range e.between(real(p)-limit, real(p)+limit) {
		for _, side := range bin {
			limit = min(limit, Distance(p, side[0], side[1]))
		}
	}
	return limit
}
