package markers

import (
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/kernel"
)

// A spline is the cubic spline through points at the whole numbers. Its first and last pieces
// are parabolas.
type spline struct {
	points []complex128
	bends  []complex128 // a sixth of the second derivative at each
}

// pivots are the reciprocals of the first pivots of the spline's equations; the last holds for all the rest.
var pivots = func() (p [20]float64) {
	p[1] = 1.0 / 5
	for i := 2; i < len(p); i++ {
		p[i] = 1 / (4 - p[i-1])
	}
	return p
}()

// fit passes the spline through four points or more, which it keeps without copying.
func (s *spline) fit(points []complex128) {
	last := len(points) - 1
	s.points, s.bends = points, kernel.Resize(s.bends, last+1)
	m := s.bends
	m[0] = 0
	for i := 1; i < last; i++ {
		m[i] = geom.Scale(points[i-1]-points[i]+(points[i+1]-points[i])-m[i-1], pivots[min(i, len(pivots)-1)])
	}
	m[last-1] = geom.Scale(m[last-1], 1/(1+pivots[min(last-1, len(pivots)-1)]))
	for i := last - 2; i > 0; i-- {
		m[i] -= geom.Scale(m[i+1], pivots[min(i, len(pivots)-1)])
	}
	m[0], m[last] = m[1], m[last-1]
}

func (s *spline) value(t float64) complex128 {
	i := min(int(t), len(s.points)-2)
	t -= float64(i)
	bend := geom.Scale(s.bends[i], 2-t) + geom.Scale(s.bends[i+1], 1+t)
	return geom.Lerp(s.points[i], s.points[i+1], t) - geom.Scale(bend, t*(1-t))
}

// slope returns the derivative at point i, which is not the last.
func (s *spline) slope(i int) complex128 {
	return s.points[i+1] - s.points[i] - (s.bends[i] + s.bends[i] + s.bends[i+1])
}

// curvature returns that at point i, which is positive where the spline turns right, as on a crest.
func (s *spline) curvature(i int) float64 {
	slope := s.slope(i)
	speed := geom.Norm(slope)
	return -6 * geom.Cross(slope, s.bends[i]) / (speed*speed*speed + tiny)
}

// smooth is the five-point filter of Longuet-Higgins and Cokelet, relaxed. With a weight of 1 it
// takes out a zigzag, and with any it leaves a cubic alone. It keeps two points at each end.
func smooth(points []complex128, weight func(i int) float64) {
	a, b := points[0], points[1]
	for i := 2; i+2 < len(points); i++ {
		c := points[i]
		fourth := a - c + (points[i+2] - c) - geom.Scale(b-c+(points[i+1]-c), 4)
		points[i] -= geom.Scale(fourth, weight(i)/16)
		a, b = b, c
	}
}
