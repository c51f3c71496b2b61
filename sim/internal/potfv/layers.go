package potfv

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// layers divides every column in the same shares. Node 0 is on the surface and the last on the
// bed; they lie at Gauss-Lobatto points, crowded upward, and each layer is as thick as its node's
// weight. The vertical gradient is that of the polynomial through the whole column, which sums by
// parts, so what leaves one layer enters the next.
//
// The unknowns are φ less its value on the surface, so there are as many as rows.
type layers struct {
	rows    int
	stretch float64
	place   []float64  // of each node, evenly mapped from 0 to 1
	down    []float64  // its depth, as a share of the column
	thick   []float64  // its layer, likewise
	bary    []float64  // its barycentric weight
	rise    *mat.Dense // gives ∂/∂σ at the nodes, where σ = 1 − down

	// The terms of the flux between two columns: see [span].
	within, between []float64 // each holds one matrix a term
	tilt            [2][]float64
}

// terms counts the matrices that make up a block of the equations.
const terms = 6

func newLayers(rows int, stretch float64) *layers {
	n := rows + 1
	l := &layers{rows: rows, stretch: stretch, rise: mat.NewDense(n, n, nil)}
	for j := range n {
		x, legendre := lobatto(rows, j)
		place := (1 + x) / 2
		l.place, l.bary = append(l.place, place), append(l.bary, 1/legendre)
		l.down = append(l.down, math.Expm1(stretch*place)/math.Expm1(stretch))
		l.thick = append(l.thick, math.Exp(stretch*place)/(legendre*legendre))
	}
	floats.Scale(1/floats.Sum(l.thick), l.thick)
	for j := range n {
		row := l.rise.RawRowView(j)
		for k := range row {
			if k != j {
				row[k] = l.bary[k] / l.bary[j] / (l.place[j] - l.place[k])
			}
		}
		row[j] = -floats.Sum(row)
		floats.Scale(-math.Expm1(stretch)/(stretch*math.Exp(stretch*l.place[j])), row)
	}
	l.tabulate()
	return l
}

// lobatto returns point j of the rule of that degree, from −1 to 1, and Legendre's polynomial there.
func lobatto(degree, j int) (x, legendre float64) {
	x = -math.Cos(math.Pi * float64(j) / float64(degree))
	for range 50 { // Newton's method on (1 − x²) P′
		before := 1.0
		legendre = x
		for k := 2.0; k <= float64(degree); k++ {
			before, legendre = legendre, ((2*k-1)*x*legendre-(k-1)*before)/k
		}
		x -= (x*legendre - before) / (float64(degree+1) * legendre)
	}
	return x, legendre
}

func (l *layers) tabulate() {
	n := l.rows + 1
	var weights [3]*mat.DiagDense // thick · downᵖ
	for p, values := 0, slices.Clone(l.thick); p < len(weights); p++ {
		weights[p] = mat.NewDiagDense(n, slices.Clone(values))
		floats.Mul(values, l.down)
	}
	add := func(within, between mat.Matrix) {
		for j := 1; j < n; j++ {
			for k := 1; k < n; k++ {
				l.within, l.between = append(l.within, within.At(j, k)), append(l.between, between.At(j, k))
			}
		}
	}
	add(weights[0], weights[0])
	for p := range l.tilt {
		var cross, sum, difference mat.Dense
		cross.Mul(weights[p], l.rise)
		sum.Add(&cross, cross.T())
		difference.Sub(&cross, cross.T())
		add(&sum, &difference)
		for k := 1; k < n; k++ {
			l.tilt[p] = append(l.tilt[p], mat.Sum(cross.ColView(k)))
		}
	}
	for _, w := range weights {
		var upright mat.Dense
		upright.Product(l.rise.T(), w, l.rise)
		add(&upright, &upright)
	}
}

// interpolate sets each node's weight in the value at a share of the way down a column.
func (l *layers) interpolate(weights []float64, down float64) {
	place := math.Log1p(down*math.Expm1(l.stretch)) / l.stretch
	for j, at := range l.place {
		if math.Abs(place-at) < 1e-14 {
			clear(weights)
			weights[j] = 1
			return
		}
		weights[j] = l.bary[j] / (place - at)
	}
	floats.Scale(1/floats.Sum(weights), weights)
}
