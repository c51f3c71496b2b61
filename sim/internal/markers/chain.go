package markers

import (
	"math"
	"slices"

	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/kernel"
)

// pad is the number of markers past each wall. They are the mirror images of those inside, so
// that nothing that runs along a chain has to know of its ends.
const pad = 4

// A chain is one piece of the surface. Its markers lie about a cell apart, from left to right,
// with the water on their right-hand side.
type chain struct {
	reach
	at, velocity, acceleration []complex128
	strain                     []complex128 // ∂uₙ/∂n, as its real part

	// The spline as a polyline through the markers and the points between them, from wall to wall.
	line []complex128
}

// last returns the marker on the right wall. The one on the left wall is number pad.
func (c *chain) last() int { return len(c.at) - 1 - pad }

func (c *chain) fields() [4]*[]complex128 {
	return [4]*[]complex128{&c.at, &c.velocity, &c.acceleration, &c.strain}
}

// tangent returns the unit tangent at point i of a path.
func tangent(path []complex128, i int) complex128 {
	along := path[min(i+1, len(path)-1)] - path[max(i-1, 0)]
	return geom.Scale(along, 1/(geom.Norm(along)+tiny))
}

// mirror puts the end markers on their walls, and reflects the chain in them.
func (c *chain) mirror() {
	last := c.last()
	c.at[pad], c.at[last] = complex(float64(c.left), imag(c.at[pad])), complex(float64(c.right), imag(c.at[last]))
	for _, end := range [2][2]int{{pad, -1}, {last, 1}} {
		for k := 1; k <= pad; k++ {
			in, out := end[0]-k*end[1], end[0]+k*end[1]
			for _, f := range [3][]complex128{c.at, c.velocity, c.acceleration} {
				f[out] = complex(2*real(f[end[0]])-real(f[in]), imag(f[in]))
			}
			c.strain[out] = c.strain[in]
		}
	}
}

// facesWall reports whether marker i is within a cell of a wall, with air between.
func (c *chain) facesWall(i int) bool {
	if imag(c.at[i+1]) > imag(c.at[i-1]) {
		return real(c.at[i]) < float64(c.left)+1
	}
	return real(c.at[i]) > float64(c.right)-1
}

// closeCracks drops the markers at each end that line a crack of air between the water and the wall,
// if it is nowhere a cell wide. The grid cannot see such a crack, so no pressure would close it.
func (c *chain) closeCracks() {
	const shallowest = 2 // markers
	most := (c.last() - pad) / 4
	depth := func(end, inward int) (deepest int) {
		for n := 1; n < most && math.Abs(real(c.at[end+n*inward]-c.at[end])) < 1; n++ {
			if n >= shallowest && c.facesWall(end+n*inward) {
				deepest = n
			}
		}
		return deepest
	}
	left, right := depth(pad, 1), depth(c.last(), -1)
	if left+right == 0 {
		return
	}
	for _, field := range c.fields() {
		*field = slices.Delete((*field)[:len(*field)-right], 0, left)
	}
	for _, end := range [2]int{pad, c.last()} {
		c.velocity[end], c.acceleration[end] = complex(0, imag(c.velocity[end])), complex(0, imag(c.acceleration[end]))
	}
	c.mirror()
}

// A spacer holds the memory in which chains are redistributed.
type spacer struct {
	spline       spline
	along, where []float64
	spare        []complex128
}

// respace sets the markers evenly along their spline, between the places where it meets the walls.
// Markers come and go as the surface stretches, and as water passes through an open end.
func (s *spacer) respace(c *chain) {
	s.spline.fit(c.at)
	from, to := s.meets(c, float64(c.left), -1), s.meets(c, float64(c.right), 1)
	s.along = kernel.Resize(s.along, len(c.at))
	s.along[0] = 0
	for i := 1; i < len(c.at); i++ {
		s.along[i] = s.along[i-1] + geom.Norm(c.at[i]-c.at[i-1]) + tiny
	}
	lengthTo := func(t float64) float64 {
		i := min(int(t), len(c.at)-2)
		return s.along[i] + (t-float64(i))*(s.along[i+1]-s.along[i])
	}
	start, length := lengthTo(from), lengthTo(to)-lengthTo(from)
	n := max(int(math.Round(length)), 2*pad)
	s.where = kernel.Resize(s.where, n+1)
	for k, i := 0, 0; k <= n; k++ {
		want := start + length*float64(k)/float64(n)
		for i+2 < len(s.along) && s.along[i+1] < want {
			i++
		}
		s.where[k] = float64(i) + (want-s.along[i])/(s.along[i+1]-s.along[i])
	}
	for f, field := range c.fields() {
		if f > 0 {
			s.spline.fit(*field)
		}
		s.spare = kernel.Resize(s.spare, n+1+2*pad)
		for k, t := range s.where {
			s.spare[pad+k] = s.spline.value(t)
		}
		*field, s.spare = s.spare, *field
	}
	c.mirror()
}

// meets returns where the spline first meets a wall, going out from the chain's middle.
func (s *spacer) meets(c *chain, wall float64, outward int) float64 {
	beyond := func(p complex128) bool { return (real(p)-wall)*float64(outward) >= 0 }
	i := len(c.at)/2 + outward
	for i > 0 && i < len(c.at)-1 && !beyond(c.at[i]) {
		i += outward
	}
	inside, outside := float64(i-outward), float64(i)
	const halvings = 32
	for range halvings {
		if middle := (inside + outside) / 2; beyond(s.spline.value(middle)) {
			outside = middle
		} else {
			inside = middle
		}
	}
	return outside
}

// trace appends each value, and the spline's half way to the next. It leaves out that many at each end.
func (s *spacer) trace(line, values []complex128, skip int) []complex128 {
	s.spline.fit(values)
	last := len(values) - 1 - skip
	for i := skip; i < last; i++ {
		line = append(line, values[i], s.spline.value(float64(i)+0.5))
	}
	return append(line, values[last])
}

const (
	// The smoothing's weight grows by so much for each radian of the shortest ripple, and for each
	// cell that a marker travels.
	smoothingAtRest, smoothingUnderWay = 0.03, 0.1
)

// redistribute spaces the markers evenly, and smooths them.
func (v *solver) redistribute(dt float64) {
	atRest := smoothingAtRest * v.fastestRipple()
	for n := range v.chains {
		c := &v.chains[n]
		c.closeCracks()
		v.spacer.respace(c)
		smooth(c.at, func(i int) float64 { return min(dt*(atRest+smoothingUnderWay*geom.Norm(c.velocity[i])), 1) })
		c.mirror()
		c.line = v.spacer.trace(c.line[:0], c.at, pad)
	}
}
