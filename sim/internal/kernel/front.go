package kernel

import (
	"math"

	"wavetank/sim/internal/geom"
)

// A Sample is a curve, and up to four functions on it, near one point. The vector loop reads it
// as twenty numbers in this order.
type Sample struct {
	X, Z   geom.Parabola
	Reach  float64 // how far the parabolas hold, in the curve's parameter
	_      float64
	Values [4]geom.Parabola
}

// Foot takes one Newton step from t towards the curve's closest point to (x, z).
func (p *Sample) Foot(x, z, t float64) float64 {
	rx, rz := x-p.X.At(t), z-p.Z.At(t)
	tx, tz := p.X.C1+2*t*p.X.C2, p.Z.C1+2*t*p.Z.C2
	speed := tx*tx + tz*tz
	// Near the centre of curvature every point is as close as another, and the step must not blow up.
	stiffness := speed - 2*(rx*p.X.C2+rz*p.Z.C2)
	if stiffness < speed/4 {
		stiffness = speed / 4
	}
	t += (rx*tx + rz*tz) / stiffness
	if math.Abs(t) > p.Reach {
		return math.Copysign(p.Reach, t)
	}
	return t
}

// Extend gives each node of a strip the four functions at its closest point of the curve. The nodes,
// and the index of each one's sample, are those of [Nearest].
func Extend(out *[4][]float64, nearest, rows []int32, samples []Sample, left float64) {
	n := Lanes * len(rows)
	if vectorised {
		extendAVX2(out[0][:n], out[1][:n], out[2][:n], out[3][:n], nearest[:n], rows, &samples[0].X.C0, left)
		return
	}
	for k, i := range nearest[:n] {
		p := &samples[i]
		t := p.Foot(left+float64(k%Lanes), float64(rows[k/Lanes]), 0)
		out[0][k], out[1][k], out[2][k], out[3][k] = p.Values[0].At(t), p.Values[1].At(t), p.Values[2].At(t), p.Values[3].At(t)
	}
}
