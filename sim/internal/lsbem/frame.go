package lsbem

import (
	"math"
	"slices"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/levelset"
	"wavetank/sim/internal/shore"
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
				p.sample(from, to, shore.Sag*v.spacer.cell, add)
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
