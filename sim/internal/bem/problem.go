// Package bem solves Laplace's equation in the water by symmetric Galerkin boundary elements,
// for a potential that is given on the free surface and has no flux through the solid.
//
//	V q = (½ + K) φ                 Green's identity, averaged over each element
//	∫ q N = W φ + (½ + K)ᵀ q        its normal derivative, weighted by each node's hat N
//
// The potential φ is linear on each straight element and the flux q constant, and every integral
// is exact. The map from φ to q is then symmetric and conserves volume, as the true one does.
//
// Upright cuts divide the water into blocks, each with equations of its own, which meet only in
// the potential on the cuts. The cost so grows in proportion to the tank's length, and the blocks
// are worked on in parallel.
package bem

import (
	"errors"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"

	"wavetank/sim/internal/kernel"
)

// errSingular says that parts of the boundary lie on one another.
var errSingular = errors.New("the boundary's equations are singular")

// A Problem is the equations for one shape of the water. Its zero value is ready for
// [Problem.Factor], which reuses its memory.
type Problem struct {
	// FineCuts divides the cuts more finely. The flux through the surface does without that, but
	// [Problem.Interior] is about 1 % wrong beside a coarse cut under a breaker.
	FineCuts bool

	pool   *kernel.Pool
	mesh   mesh
	blocks []block

	joints blas64.TriangularBand // the factor of the equations on the cuts
	onCuts []float64             // their right-hand side, then their solution
}

// Factor sets up the equations. Each piece of the surface runs left to right, between the walls
// of the solid's chains; its nodes are numbered on from those of the piece before.
func (p *Problem) Factor(solid *Solid, pieces [][]complex128, pool *kernel.Pool) error {
	p.pool = pool
	const finer = 3
	grading := solid.grading
	if p.FineCuts {
		grading /= finer
	}
	p.mesh.build(solid, pieces, grading)
	p.blocks = kernel.Reuse(p.blocks, len(p.mesh.cuts)+1)
	pool.Each(len(p.blocks), func(i int) { p.blocks[i].factor(&p.mesh, i) })
	return p.factorJoints()
}

// factorJoints sums the blocks' Schur complements into a banded matrix, and factors it.
func (p *Problem) factorJoints() error {
	n, width := p.mesh.cutNodes, 1
	for i := range p.blocks {
		if !p.blocks[i].definite {
			return errSingular
		}
		width = max(width, p.blocks[i].joints)
	}
	data := kernel.Resize(p.joints.Data, n*width)
	clear(data)
	for i := range p.blocks {
		b := &p.blocks[i]
		for r := range b.joints {
			for c, v := range b.matrix.Row(b.pivots + r)[b.pivots+r : b.pivots+b.joints] {
				data[(b.firstJoint+r)*width+c] -= v
			}
		}
	}
	var ok bool
	p.joints, ok = lapack64.Pbtrf(blas64.SymmetricBand{Uplo: blas.Upper, N: n, K: width - 1, Stride: width, Data: data})
	if !ok {
		return errSingular
	}
	return nil
}

// Solve takes the potential at the surface's nodes, and gives the outward flux at each, weighted
// by the node's hat function: ∫ q N ds.
func (p *Problem) Solve(flux, phi []float64) {
	p.pool.Each(len(p.blocks), func(i int) { p.blocks[i].reduce(phi) })
	p.onCuts = kernel.Resize(p.onCuts, p.mesh.cutNodes)
	clear(p.onCuts)
	for i := range p.blocks {
		b := &p.blocks[i]
		for r, v := range b.unknowns[b.pivots:][:b.joints] {
			p.onCuts[b.firstJoint+r] -= v
		}
	}
	lapack64.Pbtrs(p.joints, blas64.General{Rows: len(p.onCuts), Cols: 1, Stride: 1, Data: p.onCuts})
	p.pool.Each(len(p.blocks), func(i int) { p.blocks[i].complete(p.onCuts) })
	clear(flux)
	for i := range p.blocks {
		b := &p.blocks[i]
		for k, node := range b.path {
			if b.unknown[k] == given {
				flux[node] += b.flux[k]
			}
		}
	}
}
