package wave

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// anderson speeds up a fixed-point iteration by Anderson's mixing: of the last few iterates it takes
// the blend whose residual is least.
type anderson struct{ results, residuals [][]float64 }

// mix takes the result of iterating from a guess, and replaces it with the next guess.
func (a *anderson) mix(result, guess []float64) {
	const memory = 12
	if len(a.results) == memory {
		a.results, a.residuals = a.results[:0], a.residuals[:0]
	}
	a.results = append(a.results, slices.Clone(result))
	a.residuals = append(a.residuals, floats.SubTo(make([]float64, len(result)), result, guess))
	n := len(a.results)
	products := mat.NewSymDense(n, nil)
	for i, p := range a.residuals {
		for j, q := range a.residuals[:i+1] {
			products.SetSym(j, i, floats.Dot(p, q))
		}
	}
	var factor mat.Cholesky
	var weights mat.VecDense
	if !factor.Factorize(products) || factor.SolveVecTo(&weights, mat.NewVecDense(n, slices.Repeat([]float64{1}, n))) != nil {
		*a = anderson{} // the residuals are no longer independent
		return
	}
	clear(result)
	for i, r := range a.results {
		floats.AddScaled(result, weights.AtVec(i)/mat.Sum(&weights), r)
	}
}
