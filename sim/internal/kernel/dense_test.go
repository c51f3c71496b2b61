package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

// symmetric returns a positive definite matrix with both its triangles.
func symmetric(rng *rand.Rand, n int) []float64 {
	return mat.DenseCopyOf(definite(rng, n)).RawMatrix().Data
}

func TestSweepInverts(t *testing.T) {
	for _, n := range []int{Tile, 4 * Tile} {
		a := symmetric(rand.New(rand.NewPCG(1, 2)), n)
		swept, product := slices.Clone(a), make([]float64, n*n)
		Sweep(swept, make([]float64, n), n)
		DeductProduct(product, swept, a, n, false)
		if !mat.EqualApprox(mat.NewDense(n, n, product), mat.NewDiagDense(n, slices.Repeat([]float64{1}, n)), 1e-10) {
			t.Errorf("order %d: the matrix times its inverse is not the identity", n)
		}
	}
}
