// Package geom holds plane geometry. A point or a vector (x, z) is the complex number x + iz.
package geom

import (
	"math"

	"wavetank/sim/scene"
)

// Dot returns the scalar product of two vectors.
func Dot(a, b complex128) float64 { return real(a)*real(b) + imag(a)*imag(b) }

// Cross returns the vector product, which is positive when b points to the left of a.
func Cross(a, b complex128) float64 { return real(a)*imag(b) - imag(a)*real(b) }

// Norm returns a vector's length.
func Norm(a complex128) float64 { return math.Sqrt(Dot(a, a)) }

// Scale returns a vector times a number.
func Scale(a complex128, by float64) complex128 { return complex(real(a)*by, imag(a)*by) }

// Lerp returns the point a share w of the way from a to b.
func Lerp(a, b complex128, w float64) complex128 { return a + Scale(b-a, w) }

// Foot returns how far along the segment from a to b its nearest point to p lies, from 0 to 1.
func Foot(p, a, b complex128) float64 {
	if a == b {
		return 0
	}
	return min(max(Dot(p-a, b-a)/Dot(b-a, b-a), 0), 1)
}

// Distance returns the distance from p to the segment from a to b.
func Distance(p, a, b complex128) float64 { return Norm(Lerp(a, b, Foot(p, a, b)) - p) }

// Crosses reports whether the segments ab and cd cross.
func Crosses(a, b, c, d complex128) bool {
	return (Cross(b-a, c-a) > 0) != (Cross(b-a, d-a) > 0) && (Cross(d-c, a-c) > 0) != (Cross(d-c, b-c) > 0)
}

// Path returns the points in that unit of length.
func Path(points []scene.Point, unit float64) []complex128 {
	path := make([]complex128, len(points))
	for i, p := range points {
		path[i] = complex(p.X/unit, p.Z/unit)
	}
	return path
}

// Point returns p, given in that unit of length, in metres.
func Point(p complex128, unit float64) scene.Point {
	return scene.Point{X: real(p) * unit, Z: imag(p) * unit}
}

// simplify drops the points that the path can do without and stay within tolerance of them all
// (Douglas and Peucker). It keeps both ends.
func simplify(path []complex128, tolerance float64) []complex128 {
	const longest = 1024 // points in a stretch that is split at its furthest, wherever that is
	if len(path) < 3 {
		return path
	}
	kept, from := []complex128{path[0]}, 0
	for ends := []int{len(path) - 1}; len(ends) > 0; {
		to, worst, furthest := ends[len(ends)-1], 0, tolerance
		for i := from + 1; i < to; i++ {
			if d := Distance(path[i], path[from], path[to]); d > furthest {
				worst, furthest = i, d
			}
		}
		if worst == 0 {
			kept, from, ends = append(kept, path[to]), to, ends[:len(ends)-1]
			continue
		}
		// On a long saw-tooth the furthest point is always near an end, which would take n² steps.
		if long := to - from; long > longest {
			worst = min(max(worst, from+long/8), to-long/8)
		}
		ends = append(ends, worst)
	}
	return kept
}
