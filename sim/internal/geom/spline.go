package geom

// A Mirror says how a quantity on the surface continues past the wall at each end.
type Mirror bool

// A height is even about a wall; the distance along the tank, and speed along it, are odd.
const (
	Even Mirror = false
	Odd  Mirror = true
)

// at returns v[i], for an index up to len(v) − 1 past either end.
func (m Mirror) at(v []float64, i int) float64 {
	end := min(max(i, 0), len(v)-1)
	if i == end || m == Even {
		return v[2*end-i]
	}
	return 2*v[end] - v[2*end-i]
}

// Bend returns the second difference of v at i.
func (m Mirror) Bend(v []float64, i int) float64 { return m.at(v, i-1) - 2*v[i] + m.at(v, i+1) }

// A Spline passes through values at the whole numbers, from wall to wall, with two continuous
// derivatives. It is a quintic between nodes, and sixth-order accurate.
type Spline struct {
	Value, Slope, Bend []float64 // at the nodes
}

// Fit passes the spline through four values or more, which it keeps without copying.
func (s *Spline) Fit(values []float64, m Mirror) {
	s.Value, s.Slope, s.Bend = values, s.Slope[:0], s.Bend[:0]
	var ends [7]float64
	for i := range values {
		v := &ends
		if i >= 3 && i+3 < len(values) {
			v = (*[7]float64)(values[i-3:])
		} else {
			for k := range ends {
				ends[k] = m.at(values, i+k-3)
			}
		}
		s.Slope = append(s.Slope, (45*(v[4]-v[2])-9*(v[5]-v[1])+v[6]-v[0])*(1.0/60))
		s.Bend = append(s.Bend, (270*(v[4]+v[2])-27*(v[5]+v[1])+2*(v[6]+v[0])-490*v[3])*(1.0/180))
	}
}

// A Quintic is a spline's polynomial between two nodes, lowest power first.
type Quintic [6]float64

// Between returns the polynomial from node i, at 0, to node i+1, at 1.
func (s *Spline) Between(i int) Quintic {
	c0, c1, c2 := s.Value[i], s.Slope[i], s.Bend[i]/2
	value, slope, bend := s.Value[i+1]-c0-c1-c2, s.Slope[i+1]-c1-2*c2, s.Bend[i+1]/2-c2
	return Quintic{c0, c1, c2, 10*value - 4*slope + bend, -15*value + 7*slope - 2*bend, 6*value - 3*slope + bend}
}

// At returns the spline's value at t, from 0 to the last node's index.
func (s *Spline) At(t float64) float64 {
	i := min(int(t), len(s.Value)-2)
	q := s.Between(i)
	return q.Near(t - float64(i)).C0
}

// A Parabola is a function near a point, to second order.
type Parabola struct{ C0, C1, C2 float64 }

// Near returns the polynomial's expansion about t.
func (q *Quintic) Near(t float64) Parabola {
	a4 := q[4] + t*q[5]
	a3, b3 := q[3]+t*a4, a4+t*q[5]
	a2, b2, c2 := q[2]+t*a3, a3+t*b3, b3+t*q[5]
	a1, b1, c1 := q[1]+t*a2, a2+t*b2, b2+t*c2
	return Parabola{q[0] + t*a1, a1 + t*b1, b1 + t*c1}
}

// At returns the function's value at that offset from the point.
func (p Parabola) At(t float64) float64 { return p.C0 + t*(p.C1+t*p.C2) }
