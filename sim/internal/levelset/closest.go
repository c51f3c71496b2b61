package levelset

import (
	"math"

	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/kernel"
)

// A Curve is the front, from the left wall to the right.
type Curve struct{ X, Z geom.Spline }

// samples are points of the front, so close together that a parabola joins them.
type samples struct {
	x, z  []float64
	local []sample
}

// A sample is the front, in cells, and up to four functions on it, near one point.
type sample struct {
	x, z   geom.Parabola
	values [4]geom.Parabola
	reach  float64 // how far the parabolas hold, in the curve's parameter
}

// sampleFront samples the curve and the functions, and tells each strip which samples are near it.
func (b *Band) sampleFront(c *Curve, functions ...*geom.Spline) {
	const spacing = 2 // cells, at most; and no less than two samples to a node
	s := &b.front
	s.x, s.z, s.local = s.x[:0], s.z[:0], s.local[:0]
	last := len(c.X.Value) - 2
	for i := range last + 1 {
		x, z := c.X.Between(i), c.Z.Between(i)
		x[0], z[0] = x[0]-real(b.origin), z[0]-imag(b.origin)
		for k := range x {
			x[k], z[k] = x[k]*(1/b.cell), z[k]*(1/b.cell)
		}
		var values [4]geom.Quintic
		for k, f := range functions {
			values[k] = f.Between(i)
		}
		n := max(2, int(math.Sqrt(x[1]*x[1]+z[1]*z[1])/spacing)+1)
		reach := 1 / float64(n)
		if i == last {
			n++
		}
		for j := range n {
			t := float64(j) * reach
			s.local = append(s.local, sample{x: x.Near(t), z: z.Near(t), reach: reach})
			p := &s.local[len(s.local)-1]
			for k := range functions {
				p.values[k] = values[k].Near(t)
			}
			s.x, s.z = append(s.x, p.x.C0), append(s.z, p.z.C0)
		}
	}
	b.shareSamples()
}

// shareSamples gives each strip the run of samples from the first to the last within its reach.
func (b *Band) shareSamples() {
	const reach = halfWidth + Travel + 1
	x := b.front.x
	from, to := 0, len(x)
	for i := range b.strips {
		left := &b.strips[i]
		for from < len(x)-1 && x[from] < float64(left.column)-reach {
			from++
		}
		right := &b.strips[len(b.strips)-1-i]
		for to > 1 && x[to-1] > float64(right.column)+lanes-1+reach {
			to--
		}
		left.from, right.to = from, to
	}
}

// findNearest finds the nearest sample to each of the strip's nodes, and returns the samples
// that s.nearest indexes.
func (s *strip) findNearest(front *samples) []sample {
	s.nearest = kernel.Resize(s.nearest, lanes*len(s.rows))
	kernel.Nearest(s.nearest, s.rows, front.x[s.from:s.to], front.z[s.from:s.to], float64(s.column))
	return front.local[s.from:s.to]
}

// foot takes one Newton step from t towards the front's closest point to (x, z).
func (p *sample) foot(x, z, t float64) float64 {
	rx, rz := x-p.x.At(t), z-p.z.At(t)
	tx, tz := p.x.C1+2*t*p.x.C2, p.z.C1+2*t*p.z.C2
	speed := tx*tx + tz*tz
	// Near the centre of curvature every point is as close as another, and the step must not blow up.
	stiffness := speed - 2*(rx*p.x.C2+rz*p.z.C2)
	if stiffness < speed/4 {
		stiffness = speed / 4
	}
	t += (rx*tx + rz*tz) / stiffness
	if math.Abs(t) > p.reach {
		return math.Copysign(p.reach, t)
	}
	return t
}

// distance returns the signed distance from the front's closest point to (x, z), and that point.
func (p *sample) distance(x, z float64) (d, t float64) {
	t = p.foot(x, z, p.foot(x, z, 0))
	r, tangent := complex(x-p.x.At(t), z-p.z.At(t)), complex(p.x.C1+2*t*p.x.C2, p.z.C1+2*t*p.z.C2)
	across := geom.Cross(tangent, r)
	if math.Abs(t) == p.reach {
		return math.Copysign(geom.Norm(r), across), t
	}
	return across / geom.Norm(tangent), t
}
