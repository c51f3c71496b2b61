package geom

import (
	"math"
	"math/rand/v2"
	"slices"

	clipper "github.com/ctessum/go.clipper"
)

// A Shape is a set of closed loops that do not cross: anticlockwise around its parts, and
// clockwise around their holes. Lengths should be in a unit near the tank's depth.
type Shape [][]complex128

// Grain is the spacing of the grid to which the operations on shapes round their points.
const Grain = 1.0 / (1 << 20)

// Rect returns the rectangle with those lower left and upper right corners.
func Rect(lo, hi complex128) Shape {
	return Shape{{lo, complex(real(hi), imag(lo)), hi, complex(real(lo), imag(hi))}}
}

// Fill returns the inside of a loop, which may cross itself, by non-zero winding.
func Fill(loop []complex128) Shape {
	if tangled(loop) {
		loop = shaken(loop)
	}
	return Shape{loop}.Union(nil)
}

// tangled reports whether a loop of few points, such as are clicked on a lattice, crosses itself.
func tangled(loop []complex128) bool {
	const few = 200
	for i := 1; i < len(loop) && len(loop) <= few; i++ {
		for j := i + 2; j < len(loop)+min(i-1, 1); j++ {
			if Crosses(loop[i-1], loop[i], loop[j-1], loop[j%len(loop)]) {
				return true
			}
		}
	}
	return false
}

// shake is the side of the square in which [shaken] moves a point.
const shake = 512 * Grain

// shaken moves each point a little, and the same way every time. Clipper fills about one in a hundred
// scribbles wrongly if several of their sides lie on one line, to within some grains.
func shaken(loop []complex128) []complex128 {
	random := rand.New(rand.NewPCG(uint64(len(loop)), 0))
	moved := make([]complex128, len(loop))
	for i, p := range loop {
		moved[i] = p + complex(shake*(random.Float64()-0.5), shake*(random.Float64()-0.5))
	}
	return moved
}

// Union returns what lies in s or in t. Either may be several shapes appended to one another.
func (s Shape) Union(t Shape) Shape { return s.clip(clipper.CtUnion, t) }

// Intersect returns what lies in both s and t.
func (s Shape) Intersect(t Shape) Shape { return s.clip(clipper.CtIntersection, t) }

// Without returns what lies in s and not in t.
func (s Shape) Without(t Shape) Shape { return s.clip(clipper.CtDifference, t) }

// Grow moves every side outward by that distance, or inward if it is negative.
func (s Shape) Grow(by float64) Shape {
	offset := clipper.NewClipperOffset()
	offset.MiterLimit = 4
	offset.AddPaths(s.paths(), clipper.JtMiter, clipper.EtClosedPolygon)
	return shapeOf(offset.Execute(by / Grain))
}

// Solid returns s with its holes filled.
func (s Shape) Solid() Shape {
	return slices.DeleteFunc(slices.Clone(s), func(loop []complex128) bool { return loopArea(loop) <= 0 }).Union(nil)
}

// Area returns the area inside the shape.
func (s Shape) Area() float64 {
	sum := 0.0
	for _, loop := range s {
		sum += loopArea(loop)
	}
	return sum
}

// Bounds returns the corners of the smallest rectangle around the points.
func Bounds(points []complex128) (lo, hi complex128) {
	lo, hi = points[0], points[0]
	for _, p := range points {
		lo = complex(min(real(lo), real(p)), min(imag(lo), imag(p)))
		hi = complex(max(real(hi), real(p)), max(imag(hi), imag(p)))
	}
	return lo, hi
}

// Snap rounds v to the grid that shapes lie on.
func Snap(v float64) float64 { return math.Round(v/Grain) * Grain }

func loopArea(loop []complex128) float64 {
	sum := 0.0
	for i := 2; i < len(loop); i++ {
		sum += Cross(loop[i-1]-loop[0], loop[i]-loop[0])
	}
	return sum / 2
}

func (s Shape) clip(operation clipper.ClipType, t Shape) Shape {
	c := clipper.NewClipper(clipper.IoNone)
	c.AddPaths(s.paths(), clipper.PtSubject, true)
	c.AddPaths(t.paths(), clipper.PtClip, true)
	result, _ := c.Execute1(operation, clipper.PftNonZero, clipper.PftNonZero) // false with no input
	return shapeOf(result)
}

// paths turns the shape a quarter turn. Clipper sweeps along Y, and pays at each point for every
// side that its line cuts: few down a tank, but as many as a rough bed has along it.
func (s Shape) paths() clipper.Paths {
	paths := make(clipper.Paths, len(s))
	for i, loop := range s {
		for _, p := range loop {
			paths[i] = append(paths[i], &clipper.IntPoint{X: clipper.Round(-imag(p) / Grain), Y: clipper.Round(real(p) / Grain)})
		}
	}
	return paths
}

func shapeOf(paths clipper.Paths) Shape {
	var s Shape
	for _, path := range paths {
		loop := make([]complex128, len(path))
		for i, p := range path {
			loop[i] = complex(float64(p.Y)*Grain, float64(-p.X)*Grain)
		}
		if loop = slices.Compact(loop); len(loop) >= 3 {
			s = append(s, loop)
		}
	}
	return s
}

// Map returns the shape with each point moved by f.
func (s Shape) Map(f func(complex128) complex128) Shape {
	moved := make(Shape, len(s))
	for i, loop := range s {
		for _, p := range loop {
			moved[i] = append(moved[i], f(p))
		}
	}
	return moved
}
