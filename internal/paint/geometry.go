package paint

import (
	"math"
)

// A Point is a place on a canvas, or a step from one to another.
type Point struct{ X, Y float64 }

// Plus returns p + q.
func (p Point) Plus(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Minus returns p − q.
func (p Point) Minus(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Times returns p scaled by k.
func (p Point) Times(k float64) Point { return Point{k * p.X, k * p.Y} }

// Dot returns the scalar product.
func (p Point) Dot(q Point) float64 { return p.X*q.X + p.Y*q.Y }

// Length returns the distance from the origin.
func (p Point) Length() float64 { return math.Sqrt(p.Dot(p)) }

// Towards returns the point a share of the way from p to q.
func (p Point) Towards(q Point, share float64) Point { return p.Plus(q.Minus(p).Times(share)) }

// A Rect is an upright rectangle.
type Rect struct{ Left, Top, Right, Bottom float64 }

// Around returns the smallest rectangle that holds the points, of which there must be one.
func Around(points []Point) Rect {
	r := Rect{points[0].X, points[0].Y, points[0].X, points[0].Y}
	for _, p := range points[1:] {
		if !r.Holds(p) { // which is quicker than min and max
			r = Rect{min(r.Left, p.X), min(r.Top, p.Y), max(r.Right, p.X), max(r.Bottom, p.Y)}
		}
	}
	return r
}

// Width returns the distance from left to right.
func (r Rect) Width() float64 { return r.Right - r.Left }

// Height returns the distance from top to bottom.
func (r Rect) Height() float64 { return r.Bottom - r.Top }

// Centre returns the middle of r.
func (r Rect) Centre() Point { return Point{(r.Left + r.Right) / 2, (r.Top + r.Bottom) / 2} }

// Grown returns r with each side moved outwards by d.
func (r Rect) Grown(d float64) Rect { return Rect{r.Left - d, r.Top - d, r.Right + d, r.Bottom + d} }

// Holds reports whether p is in r.
func (r Rect) Holds(p Point) bool {
	return r.Left <= p.X && p.X <= r.Right && r.Top <= p.Y && p.Y <= r.Bottom
}

// Within returns the part of r inside s. If they do not meet, a side of it is negative.
func (r Rect) Within(s Rect) Rect {
	return Rect{max(r.Left, s.Left), max(r.Top, s.Top), min(r.Right, s.Right), min(r.Bottom, s.Bottom)}
}

// meets reports whether r and s share some area.
func (r Rect) meets(s Rect) bool {
	return r.Left < s.Right && s.Left < r.Right && r.Top < s.Bottom && s.Top < r.Bottom
}

// Winding returns how many times a polygon goes around p, which is zero outside it.
func Winding(polygon []Point, p Point) (turns int) {
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		if (a.Y <= p.Y) != (b.Y <= p.Y) && a.Towards(b, (p.Y-a.Y)/(b.Y-a.Y)).X > p.X {
			turns += int(math.Copysign(1, b.Y-a.Y))
		}
	}
	return turns
}

// Disc returns a circle as a polygon.
func Disc(centre Point, radius float64) []Point {
	return Rounded(Rect{centre.X, centre.Y, centre.X, centre.Y}.Grown(radius), radius)
}

// Rounded returns a rectangle with round corners as a polygon.
func Rounded(r Rect, radius float64) []Point {
	const sides = 8 // to a corner
	r = r.Grown(-radius)
	polygon := make([]Point, 0, 4*(sides+1))
	for quarter, centre := range [...]Point{{r.Right, r.Bottom}, {r.Left, r.Bottom}, {r.Left, r.Top}, {r.Right, r.Top}} {
		for i := range sides + 1 {
			sin, cos := math.Sincos(math.Pi / 2 * (float64(quarter) + float64(i)/sides))
			polygon = append(polygon, centre.Plus(Point{cos, sin}.Times(radius)))
		}
	}
	return polygon
}
