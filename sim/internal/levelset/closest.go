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
	local []kernel.Sample // in cells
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
			s.local = append(s.local, kernel.Sample{X: x.Near(t), Z: z.Near(t), Reach: reach})
			p := &s.local[len(s.local)-1]
			for k := range functions {
				p.Values[k] = values[k].Near(t)
			}
			s.x, s.z = append(s.x, p.X.C0), append(s.z, p.Z.C0)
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
func (s *strip) findNearest(front *samples) []kernel.Sample {
	s.nearest = kernel.Resize(s.nearest, lanes*len(s.rows))
	kernel.Nearest(s.nearest, s.rows, front.x[s.from:s.to], front.z[s.from:s.to], float64(s.column))
	return front.local[s.from:s.to]
}

// distance returns the signed distance from the front's closest point to (x, z), and that point.
func distance(p *kernel.Sample, x, z float64) (d, t float64) {
	t = p.Foot(x, z, p.Foot(x, z, 0))
	r, tangent := complex(x-p.X.At(t), z-p.Z.At(t)), complex(p.X.C1+2*t*p.X.C2, p.Z.C1+2*t*p.Z.C2)
	across := geom.Cross(tangent, r)
	if math.Abs(t) == p.Reach {
		return math.Copysign(geom.Norm(r), across), t
	}
	return across / geom.Norm(tangent), t
}
