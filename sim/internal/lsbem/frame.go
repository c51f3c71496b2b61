package lsbem

import (
	"math"
	"slices"
	"sync"

	"wavetank/sim/flow"
	"wavetank/sim/internal/bem"
	"wavetank/sim/internal/geom"
)

// publish makes the frame for v.now.
func (v *solver) publish() {
	v.gap = v.now.narrowestGap(v.spacer.cell)
	u, b := v.units, v.basin
	area := u.length * u.length
	kept := v.now.nodesOnly()
	v.frame = &flow.Frame{
		Time: v.time, Solver: Name, Cell: v.spacer.cell * u.length,
		Water:     []flow.Outline{v.outline()},
		Changes:   b.changes,
		Kinetic:   max(v.now.kinetic, 0) * u.pressure() * area,
		Potential: v.now.potential * u.pressure() * area,
		Volume:    (b.volume + v.now.volume) * area,
		Field:     func() (flow.Field, error) { return newField(b, u, kept.nodesOnly()) },
	}
}

// nodesOnly returns a copy of the nodes and their potential, from which all else follows.
func (s *surface) nodesOnly() *surface {
	c := newSurface(len(s.pieces))
	for i := range c.pieces {
		p, from := &c.pieces[i], &s.pieces[i]
		p.X.Value, p.Z.Value, p.phi.Value = slices.Clone(from.X.Value), slices.Clone(from.Z.Value), slices.Clone(from.phi.Value)
	}
	return c
}

// outline joins the pieces, across the still water of the barriers, and closes them under the bed.
func (v *solver) outline() flow.Outline {
	o := &v.scratch
	o.Points, o.Velocity = o.Points[:0], o.Velocity[:0]
	add := func(at, velocity complex128) {
		o.Points = append(o.Points, geom.Point(at, v.units.length))
		o.Velocity = append(o.Velocity, flow.Vector(geom.Point(velocity, v.units.speed())))
	}
	const underBed = -1.1i
	var free []flow.Span
	add(underBed, 0)
	add(0, 0)
	for i, r := range v.basin.reaches {
		add(complex(r.left, 0), 0)
		from := len(o.Points)
		v.now.pieces[i].sample(v.spacer.cell/500, add)
		free = append(free, flow.Span{From: from, To: len(o.Points)})
		add(complex(r.right, 0), 0)
	}
	add(complex(v.basin.length, 0), 0)
	add(complex(v.basin.length, 0)+underBed, 0)
	return flow.Outline{Points: slices.Clone(o.Points), Velocity: slices.Clone(o.Velocity), Free: free}
}

// sample calls add along the piece's splines, so often that the chords stay within tolerance of them.
func (p *piece) sample(tolerance float64, add func(at, velocity complex128)) {
	const most = 4 // to an element
	last := p.nodes() - 1
	for i := range last {
		bend := complex(p.X.Bend[i]+p.X.Bend[i+1], p.Z.Bend[i]+p.Z.Bend[i+1]) / 2
		sag := math.Abs(geom.Cross(p.tangent(i), bend)) / geom.Norm(p.tangent(i)) / 8
		n := min(math.Ceil(math.Sqrt(sag/tolerance)), most)
		add(p.at(i), p.velocity(i))
		for k := 1.0; k < n; k++ {
			t := float64(i) + k/n
			add(complex(p.X.At(t), p.Z.At(t)), complex(p.u.At(t), p.w.At(t)))
		}
	}
	add(p.at(last), p.velocity(last))
}

// A field is the flow inside the water.
type field struct {
	basin    *basin
	units    units
	interior *bem.Interior
}

// workspaces spares a field the megabyte or two that its equations take.
var workspaces = sync.Pool{New: func() any { return &laplace{} }}

// newField solves for the flow under a surface. Bernoulli's law gives ∂φ/∂t on the surface, and it
// is harmonic like φ, so the same equations give it everywhere, and with it the pressure.
func newField(b *basin, u units, s *surface) (flow.Field, error) {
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
			exact[k] = -geom.Dot(p.velocity(k), p.velocity(k))/2 - p.Z.Value[k]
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
	at := complex(p.X/f.units.length, p.Z/f.units.length)
	if real(at) < 0 || real(at) > f.basin.length+hair {
		return flow.State{}, false
	}
	at = complex(min(max(real(at), hair), f.basin.length-hair), imag(at))
	velocity, rate, inside := f.interior.At(at)
	if !inside {
		velocity, rate = 0, 0
		if !f.basin.liesStill(at) {
			return flow.State{}, false
		}
	}
	return flow.State{
		Velocity: flow.Vector(geom.Point(velocity, f.units.speed())),
		Pressure: (-rate - geom.Dot(velocity, velocity)/2 - imag(at)) * f.units.pressure(),
	}, true
}

// liesStill reports whether p is in the water that a barrier stands in.
func (b *basin) liesStill(p complex128) bool {
	under, inSolid := b.edges.Below(p)
	return imag(p) < 0 && !inSolid && !math.IsInf(under, -1) &&
		slices.ContainsFunc(b.barriers, func(r barrier) bool { return r.left <= real(p) && real(p) <= r.right })
}
