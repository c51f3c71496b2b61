package kernel

import "gonum.org/v1/gonum/floats"

// An LDL is a small symmetric matrix whose first unknowns are eliminated in place, without
// pivoting, so its leading blocks must be definite, of either sign. Only the upper triangle
// is read. At a hundred unknowns it is many times faster than gonum's Cholesky.
type LDL struct {
	n, stride, pivots int
	data              []float64
	inverse           []float64 // of each pivot
	weights           []float64
}

// Reset makes m a zero matrix of order n, a multiple of [Lanes].
func (m *LDL) Reset(n int) {
	m.n, m.stride = n, n+Lanes // the update runs on to a multiple of two vectors
	m.data = Resize(m.data, n*m.stride)
	clear(m.data)
	m.inverse = Resize(m.inverse, n)
	m.weights = Resize(m.weights, n*Lanes)
}

// Row returns row i, to fill before [LDL.Eliminate] or to read the Schur complement after it.
func (m *LDL) Row(i int) []float64 { return m.data[i*m.stride:][:m.n] }

// Eliminate removes the first pivots unknowns, a multiple of [Lanes], and leaves the Schur
// complement in the other rows. It reports whether the first positive pivots were above zero
// and the rest below.
func (m *LDL) Eliminate(pivots, positive int) bool {
	m.pivots = pivots
	for i := 0; i < m.n; i += Lanes {
		done := min(i, pivots)
		for p := range done {
			from, to, scale := m.data[p*m.stride+i:][:Lanes], m.weights[p*Lanes:][:Lanes], m.inverse[p]
			to[0], to[1], to[2], to[3] = from[0]*scale, from[1]*scale, from[2]*scale, from[3]*scale
		}
		m.update(i, 0, m.weights[:done*Lanes])
		if i < pivots {
			m.factorPanel(i)
		}
	}
	for p, v := range m.inverse[:pivots] {
		if ok := p < positive && v > 0 || p >= positive && v < 0; !ok {
			return false
		}
	}
	return true
}

// factorPanel eliminates rows i to i+3 from one another. It works on their 4 × 4 corner, and
// then applies the combined row operations to the whole rows at once.
func (m *LDL) factorPanel(i int) {
	var corner, taken [Lanes][Lanes]float64 // taken[p][r]: how much of the original row p leaves row r
	for r := range corner {
		copy(corner[r][:], m.data[(i+r)*m.stride+i:])
	}
	for p := range Lanes {
		m.inverse[i+p] = 1 / corner[p][p]
		for r := p + 1; r < Lanes; r++ {
			share := corner[p][r] * m.inverse[i+p]
			for c := r; c < Lanes; c++ {
				corner[r][c] -= share * corner[p][c]
			}
			for q := range p {
				taken[q][r] -= share * taken[q][p]
			}
			taken[p][r] = share
		}
	}
	for p := range taken {
		copy(m.weights[p*Lanes:], taken[p][:])
	}
	m.update(i, i, m.weights[:Lanes*Lanes])
}

// update subtracts weighted rows, from row first on, from rows i to i+3, right of column i.
func (m *LDL) update(i, first int, weights []float64) {
	width := (m.n - i + 2*Lanes - 1) &^ (2*Lanes - 1)
	rows, from := m.data[i*m.stride+i:], m.data[first*m.stride+i:]
	if vectorised {
		updateAVX2(rows, from, weights, m.stride, width)
		return
	}
	updatePortable(rows, from, weights, m.stride, width)
}

// The rows may be among their own sources, so each column is read whole before it is written.
func updatePortable(rows, from, weights []float64, stride, width int) {
	for c := 0; c < width; c += 2 {
		var a0, a1, a2, a3, b0, b1, b2, b3 float64
		for w, at := weights, c; len(w) >= Lanes; w, at = w[Lanes:], at+stride {
			a, b := from[at], from[at+1]
			a0, a1, a2, a3 = a0+w[0]*a, a1+w[1]*a, a2+w[2]*a, a3+w[3]*a
			b0, b1, b2, b3 = b0+w[0]*b, b1+w[1]*b, b2+w[2]*b, b3+w[3]*b
		}
		for r, sum := range [Lanes][2]float64{{a0, b0}, {a1, b1}, {a2, b2}, {a3, b3}} {
			rows[r*stride+c] -= sum[0]
			rows[r*stride+c+1] -= sum[1]
		}
	}
}

// Reduce applies the elimination to a right-hand side. Its tail is then the Schur complement's.
func (m *LDL) Reduce(b []float64) {
	for p := range m.pivots {
		floats.AddScaled(b[p+1:m.n], -b[p]*m.inverse[p], m.Row(p)[p+1:])
	}
}

// Complete turns a reduced right-hand side, whose tail has been replaced by the solution of the
// Schur complement, into the whole solution.
func (m *LDL) Complete(b []float64) {
	for p := m.pivots - 1; p >= 0; p-- {
		b[p] = (b[p] - floats.Dot(m.Row(p)[p+1:], b[p+1:m.n])) * m.inverse[p]
	}
}
