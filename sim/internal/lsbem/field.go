package lsbem

import (
	"math"
	"slices"
	"sync"

	"wavetank/sim/flow"
	"wavetank/sim/internal/bem"
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/shore"
	"wavetank/sim/internal/wave"
)

// A field is the flow inside the water.
type field struct {
	basin    *basin
	units    wave.Units
	interior *bem.Interior
}

// workspaces spares a field the megabyte or two that its equations take.
var workspaces = sync.Pool{New: func() any { return &laplace{problem: bem.Problem{FineCuts: true}} }}

// newField solves for the flow under a surface. Bernoulli's law gives ∂φ/∂t on the surface, and it
// is harmonic like φ, so the same equations give it everywhere, and with it the pressure.
func newField(b *basin, u wave.Units, s *surface) (flow.Field, error) {
	l := workspaces.Get().(*laplace)
	defer workspaces.Put(l)
	if err := l.solve(b, s); err != nil {
		return nil, err
	}
	var rate []float64
	var velocity []complex128
	for i := range s.pieces {
		p := &s.pieces[i]
		exact := make([]float64, p.nodes())
		for k := range exact {
			exact[k] = p.source.Value[k] - geom.Dot(p.velocity(k), p.velocity(k))
		}
		for k := range exact {
			rate, velocity = append(rate, sharpen(exact, k, geom.Even)), append(velocity, p.velocity(k))
		}
	}
	return &field{b, u, l.problem.Interior(l.phi, rate, velocity)}, nil
}

func (f *field) At(p flow.Point) (flow.State, bool) {
	// A tap on an end wall reads the water beside it.
	const hair = 1e-6
	at := complex(p.X/f.units.Length, p.Z/f.units.Length)
	if real(at) < 0 || real(at) > f.basin.length+hair {
		return flow.State{}, false
	}
	at = complex(min(max(real(at), hair), f.basin.length-hair), imag(at))
	velocity, rate, inside := f.interior.At(at)
	if !inside || real(at) < f.basin.chambers[0].edge {
		velocity, rate = 0, 0
		if !f.basin.liesStill(at) {
			return flow.State{}, false
		}
	}
	return flow.State{
		Velocity: flow.Vector(geom.Point(velocity, f.units.Speed())),
		Pressure: (-rate - geom.Dot(velocity, velocity)/2 - imag(at)) * f.units.Pressure(),
	}, true
}

// liesStill reports whether p is in the water that a barrier stands in, or that behind the maker.
func (b *basin) liesStill(p complex128) bool {
	under, inSolid := b.edges.Below(p)
	return imag(p) < 0 && !inSolid && !math.IsInf(under, -1) &&
		(real(p) < b.chambers[0].edge || slices.ContainsFunc(b.barriers, func(r shore.Barrier) bool { return r.Left <= real(p) && real(p) <= r.Right }))
}
