package bem

import (
	"math"
	"slices"
	"sort"

	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/kernel"
)

// An Interior gives a flow's velocity, and its potential's rate of change, anywhere in the water.
type Interior struct {
	cuts  []float64
	parts []part
	logs  kernel.Row
}

// A part is a block's boundary with the flow on it.
type part struct {
	nodes    kernel.Row
	inverse  []complex128 // of each side; zero at a jump
	velocity []complex128 // u − iw at each node, which is analytic
	rate     []float64    // at each node
	rateFlux []float64    // through each side
}

// Interior solves for the potential phi and for its rate of change, each given at the surface's
// nodes, as is the velocity there. The result does not share p's memory.
func (p *Problem) Interior(phi, rate []float64, velocity []complex128) *Interior {
	flux := make([]float64, len(phi))
	p.Solve(flux, phi)
	atNodes := p.nodalVelocity()
	copy(atNodes, velocity)
	p.Solve(flux, rate)
	in := &Interior{}
	for _, c := range p.mesh.cuts {
		in.cuts = append(in.cuts, c.x)
	}
	for i := range p.blocks {
		b := &p.blocks[i]
		t := part{
			nodes: kernel.Row{Re: slices.Clone(b.nodes.Re), Im: slices.Clone(b.nodes.Im)},
			rate:  slices.Clone(b.phi), rateFlux: slices.Clone(b.unknowns[:b.sides]),
		}
		for k, node := range b.path {
			t.velocity = append(t.velocity, complex(real(atNodes[node]), -imag(atNodes[node])))
			t.inverse = append(t.inverse, b.inverse.At(k))
		}
		for _, k := range b.jumps {
			t.inverse[min(k, len(b.path)-1)] = 0
		}
		t.inverse = t.inverse[:len(b.path)-1]
		in.parts = append(in.parts, t)
	}
	return in
}

// nodalVelocity interpolates the last solution's velocity from the elements to their nodes.
func (p *Problem) nodalVelocity() []complex128 {
	sum, weights := make([]complex128, len(p.mesh.nodes)), make([]float64, len(p.mesh.nodes))
	for i := range p.blocks {
		b := &p.blocks[i]
		for k := range len(b.path) - 1 {
			if slices.Contains(b.jumps, k) {
				continue
			}
			inverse := b.inverse.At(k)
			u := complex(b.phi[k+1]-b.phi[k], b.unknowns[k]) * complex(real(inverse), -imag(inverse))
			// The shorter element is the nearer, but the velocity on a mere chip is rounding.
			const chip = 2e-3
			weight := geom.Norm(inverse) / math.Pow(1+chip*chip*geom.Dot(inverse, inverse), 2)
			for _, node := range b.path[k : k+2] {
				sum[node] += geom.Scale(u, weight)
				weights[node] += weight
			}
		}
	}
	for i := range sum {
		sum[i] = geom.Scale(sum[i], 1/weights[i])
	}
	return sum
}

// At returns the velocity, by Cauchy's integral, and the potential's rate of change, by Green's
// identity. Both integrals are exact for the elements, so they hold right up to the boundary.
func (in *Interior) At(p complex128) (velocity complex128, rate float64, inside bool) {
	const hair = 1e-9 // keeps p off a cut, on which the integrals jump
	i := sort.SearchFloat64s(in.cuts, real(p)+hair)
	if i > 0 {
		p = complex(max(real(p), in.cuts[i-1]+hair), imag(p))
	}
	t := &in.parts[i]
	in.logs.Resize(len(t.nodes.Re))
	kernel.Logs(&in.logs, &t.nodes, p)
	var turned float64
	var cauchy complex128
	for k, inverse := range t.inverse {
		if inverse == 0 {
			continue
		}
		log := complex(in.logs.Re[k+1]-in.logs.Re[k], kernel.Wrap(in.logs.Im[k+1]-in.logs.Im[k]))
		along := (p - t.nodes.At(k)) * inverse // where p lies, with the element from 0 to 1
		change := t.velocity[k+1] - t.velocity[k]
		cauchy += (t.velocity[k]+change*along)*log + change
		rate -= t.rateFlux[k]*(in.logs.Re[k]+real((1-along)*log)-1) + t.rate[k]*imag(log) + (t.rate[k+1]-t.rate[k])*imag(along*log)
		turned += imag(log)
	}
	// The boundary runs clockwise, so Cauchy's integral is −2πi times the conjugate velocity.
	return complex(-imag(cauchy), -real(cauchy)) / (2 * math.Pi), rate / (2 * math.Pi), turned < -math.Pi
}
