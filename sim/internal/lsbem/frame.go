package lsbem

import (
	"math"
	"slices"
	"sync"

	"wavetank/sim/flow"
	"wavetank/sim/internal/bem"
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/levelset"
	"wavetank/sim/internal/shore"
	"wavetank/sim/internal/wave"
)

// publish makes the frame for v.now.
func (v *solver) publish() {
	v.gap = v.now.narrowestGap(v.spacer.cell)
	u, b, bands := v.units, v.basin, v.bands
	kept := v.now.nodesOnly()
	kinetic, potential, volume := b.inTank(v.now)
	v.frame = &flow.Frame{
		Time: v.time, Solver: Name, Cell: v.spacer.cell * u.Length,
		Water:   []flow.Outline{v.outline()},
		Changes: b.changes, Paddle: v.ends.maker.Paddle(v.time), Sponges: v.ends.sponges.Zones,
		Kinetic:   max(kinetic, 0) * u.Energy(),
		Potential: potential * u.Energy(),
		Volume:    (b.volume + volume) * u.Area(),
		Field:     func() (flow.Field, error) { return newField(b, u, kept.nodesOnly()) },
		Mesh:      func() flow.Mesh { return b.mesh(bands, kept.nodesOnly(), u.Length) },
	}
}

// mesh returns the bands about a surface, and its nodes, as far as they lie in the tank.
func (b *basin) mesh(bands []*levelset.Band, s *surface, unit float64) flow.Mesh {
	var m flow.Mesh
	from := b.chambers[0].edge
	clip := func(p complex128) flow.Point {
		return geom.Point(complex(min(max(real(p), from), b.length), imag(p)), unit)
	}
	for i, band := range bands {
		p := &s.pieces[i]
		p.X.Fit(p.X.Value, geom.Odd)
		p.Z.Fit(p.Z.Value, geom.Even)
		for _, line := range band.Lines(&p.Curve) {
			if real(line[1]) >= from && real(line[0]) <= b.length {
				m.Lines = append(m.Lines, [2]flow.Point{clip(line[0]), clip(line[1])})
			}
		}
		for k, x := range p.X.Value {
			if from <= x && x <= b.length {
				m.Nodes = append(m.Nodes, clip(p.at(k)))
			}
		}
	}
	return m
}

// nodesOnly returns a copy of the nodes and their potential, from which all else follows.
func (s *surface) nodesOnly() *surface {
	c := newSurface(len(s.pieces))
	for i := range c.pieces {
		p, from := &c.pieces[i], &s.pieces[i]
		p.X.Value, p.Z.Value, p.phi.Value = slices.Clone(from.X.Value), slices.Clone(from.Z.Value), slices.Clone(from.phi.Value)
		p.film.Value = slices.Clone(from.film.Value)
	}
	return c
}

func (v *solver) outline() flow.Outline {
	o, b := &v.outliner, v.basin
	o.Begin(v.units)
	for i, r := range b.reaches {
		p := &v.now.pieces[i]
		if from, to := b.shown(p); from < to {
			left, right := max(r.left, b.chambers[0].edge), min(r.right, b.length)
			o.Piece(left, right, func() {
				add := func(x, t float64) {
					o.Add(complex(x, p.Z.At(t)), complex(p.u.At(t), p.w.At(t)))
					if b.skin.hasFilm() {
						o.Coat(max(p.film.At(t), 0))
					}
				}
				add(left, from)
				p.sample(from, to, v.spacer.cell/500, add)
				add(right, to)
			})
		}
	}
	return o.Finish(b.length)
}

// sample calls add along the piece's splines, strictly between two fractional indices, so often
// that the chords stay within tolerance of them.
func (p *piece) sample(from, to, tolerance float64, add func(x, index float64)) {
	const most, apart = 4, 0.01 // points to an element, and elements from an end
	for i := int(from); float64(i) < to; i++ {
		bend := complex(p.X.Bend[i]+p.X.Bend[i+1], p.Z.Bend[i]+p.Z.Bend[i+1]) / 2
		sag := math.Abs(geom.Cross(p.tangent(i), bend)) / geom.Norm(p.tangent(i)) / 8
		n := min(max(math.Ceil(math.Sqrt(sag/tolerance)), 1), most)
		for k := 0.0; k < n; k++ {
			if t := float64(i) + k/n; from+apart <= t && t <= to-apart {
				add(p.X.At(t), t)
			}
		}
	}
}

// A field is the flow inside the water.
type field struct {
	basin    *basin
	units    wave.Units
	interior *bem.Interior
}

// workspaces spares a field the megabyte or two that its equations take.
var workspaces = sync.Pool{New: func() any { return &laplace{} }}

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
