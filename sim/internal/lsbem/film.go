package lsbem

import (
	"math"

	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/kernel"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

// A skin is the surface's tension, and the insoluble surfactant that lowers it:
//
//	Dφ/Dt = … − σ (1 − β c) κ
//	Dc/Dt = −c Div u + α ∂²c/∂s²
//
// Where the tension varies it also pulls along the surface. Only viscosity can bear that
// Marangoni stress, so potential flow has none.
type skin struct {
	tension, elasticity, diffusivity float64
	cover                            float64 // the concentration at rest
}

func skinOf(s *scene.Scene) skin {
	u := wave.UnitsOf(s)
	return skin{
		tension:    u.Tension(s),
		elasticity: s.Surfactant.Elasticity, diffusivity: s.Surfactant.Diffusivity / (u.Length * u.Speed()),
		cover: s.Surfactant.Concentration,
	}
}

func (k skin) hasFilm() bool { return k.cover > 0 }

// tensionAt returns the tension under a concentration. A film crowded past 1/β leaves none.
func (k skin) tensionAt(c float64) float64 { return k.tension * max(1-k.elasticity*c, 0) }

// film returns the one spline for a band that carries a film, and none otherwise.
func (k skin) film(s *geom.Spline) []*geom.Spline {
	if k.hasFilm() {
		return []*geom.Spline{s}
	}
	return nil
}

// at returns a piece's concentration at a fractional index.
func (k skin) at(p *piece, t float64) float64 {
	if k.hasFilm() {
		return p.film.At(t)
	}
	return 0
}

// curvature is positive at a crest.
func (p *piece) curvature(i int) float64 {
	tangent := p.tangent(i)
	length := geom.Norm(tangent)
	return geom.Cross(complex(p.X.Bend[i], p.Z.Bend[i]), tangent) / (length * length * length)
}

// pull adds the tension to the source of a piece whose flow is known. It returns the energy of
// the stretched surface at its tension of rest, and the power of the rest of the tension.
func (k skin) pull(p *piece) (energy, power float64) {
	if k.tension == 0 {
		return 0, 0
	}
	resting := k.tensionAt(k.cover)
	for i, c := range p.film.Value {
		curvature, length := p.curvature(i), geom.Norm(p.tangent(i))
		p.source.Value[i] -= k.tensionAt(c) * curvature
		energy += p.weight(i) * resting * (length - p.X.Slope[i])
		power += p.weight(i) * (resting - k.tensionAt(c)) * curvature * p.outward.Value[i] * length
	}
	p.source.Fit(p.source.Value, geom.Even)
	return energy, power
}

// spread sets the rate at which each particle's concentration changes.
func (k skin) spread(p *piece) {
	if !k.hasFilm() {
		return
	}
	p.film.Fit(p.film.Value, geom.Even)
	rates := kernel.Resize(p.filmRate.Value, p.nodes())
	for i, c := range p.film.Value {
		tangent := p.tangent(i)
		square := geom.Dot(tangent, tangent)
		stretching := geom.Dot(tangent, complex(p.u.Slope[i], p.w.Slope[i])) / square
		uneven := geom.Dot(tangent, complex(p.X.Bend[i], p.Z.Bend[i])) / square // of the nodes' spacing
		rates[i] = -c*stretching + k.diffusivity*(p.film.Bend[i]-uneven*p.film.Slope[i])/square
	}
	p.filmRate.Fit(rates, geom.Even)
}

// fastest returns the greatest rate at which a ripple of nodes so far apart turns, or diffuses away.
func (k skin) fastest(spacing float64) float64 {
	const bend, outflow = 6.1, 2.4 // the most that the spline's second derivative, and ∂φ/∂n, can be
	rate := math.Sqrt((math.Pi + k.tension*bend*outflow/(spacing*spacing)) / spacing)
	if k.hasFilm() {
		rate = max(rate, k.diffusivity*bend/(spacing*spacing))
	}
	return rate
}
