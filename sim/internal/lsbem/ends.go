package lsbem

import (
	"math"
	"slices"

	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

// ends makes and absorbs the waves.
type ends struct {
	units    wave.Units
	chambers [2]chamber
	maker    *wave.Maker // nil if there is none
	sponges  wave.Sponges
	column   wave.Column
	drags    []drag // by body

	keeper wave.Keeper
	excess float64 // m² in the tank, beyond what the maker's wave has carried in
}

func newEnds(s *scene.Scene, b *basin) ends {
	e := ends{units: wave.UnitsOf(s), chambers: b.chambers, maker: wave.MakerOf(s), sponges: wave.SpongesOf(s)}
	bodies := slices.MaxFunc(b.reaches, func(p, q reach) int { return p.body - q.body }).body + 1
	e.drags = make([]drag, bodies)
	if e.maker != nil && !b.chambers[1].open() { // an open end holds the level by itself
		e.keeper = e.maker.Keeper(s)
	}
	return e
}

// firmest returns the greatest μ, which is zero if the tank keeps its energy.
func (e *ends) firmest() float64 {
	return max(e.chambers[0].firmest, e.chambers[1].firmest, e.sponges.Firmest()*e.units.Time)
}

// target returns the surface that a chamber is drawn towards, at a time in seconds.
func (e *ends) target(c *chamber, x, time float64) (eta, phi float64) {
	const fade = 0.2 // the share of the chamber over which the wave dies towards the wall
	if !c.makes {
		return 0, 0
	}
	u := e.units
	e.maker.Fill(&e.column, x*u.Length, time)
	_, phi = e.column.At(e.column.Eta)
	share := smoothStep((1 - c.into(x)) / fade)
	// A level with no current is half a long wave going each way.
	level := -2 * e.keeper.Refund() / (u.Speed() * math.Sqrt(c.depth))
	return (share*e.column.Eta + level) / u.Length, share * phi / (u.Length * u.Speed())
}

// act adds the chambers' pull and the sponges' drag to a solved surface's velocity and source,
// and adds the power that they put in.
func (e *ends) act(s *surface, b *basin, time float64) {
	if e.firmest() == 0 {
		return
	}
	clear(e.drags)
	for i := range s.pieces {
		p, drag := &s.pieces[i], &e.drags[b.reaches[i].body]
		for k, x := range p.X.Value {
			here, lift := e.gripAt(x, p.Z.Value[k], p.phi.Value[k], time)
			drag.reach(here)
			s.power += p.power(k, lift, -drag.sum)
			p.w.Value[k] += lift
			p.source.Value[k] -= drag.sum
			if b.skin.hasFilm() {
				p.filmRate.Value[k] += here.pull * (b.skin.cover - p.film.Value[k])
			}
		}
		p.w.Fit(p.w.Value, geom.Even)
		p.source.Fit(p.source.Value, geom.Even)
		p.filmRate.Fit(p.filmRate.Value, geom.Even)
	}
}

// A grip is how the ends hold one node of the surface.
type grip struct {
	pull, miss float64 // a chamber's μ, and φ − φ*
	rate, phi  float64 // a sponge's μ, and φ
}

// gripAt returns the grip on a node at a time in seconds, and the speed at which a chamber lifts it.
func (e *ends) gripAt(x, z, phi, time float64) (g grip, lift float64) {
	for j := range e.chambers {
		if c := &e.chambers[j]; c.into(x) > 0 {
			eta, target := e.target(c, x, time)
			pull := c.firmest * smoothStep(c.into(x))
			return grip{pull: pull, miss: phi - target, phi: phi}, pull * (eta - z)
		}
	}
	return grip{rate: e.sponges.Rate(x*e.units.Length) * e.units.Time, phi: phi}, 0
}

// A drag is ∫ μ ∂φ/∂x dx along the surface of one body of water. It goes on past a floating
// obstacle, or it would press harder on one side of that than on the other.
type drag struct {
	sum   float64
	last  grip
	begun bool
}

// reach carries the integral on to the next node.
func (d *drag) reach(g grip) {
	if d.begun {
		d.sum += (g.rate + d.last.rate) / 2 * (g.phi - d.last.phi)
		if g.pull > 0 && d.last.pull > 0 {
			d.sum += (g.pull + d.last.pull) / 2 * (g.miss - d.last.miss)
		}
	}
	d.last, d.begun = g, true
}

// power returns the rate at which the energy grows if node k rises, and its potential grows, at
// those rates beyond the flow's own.
func (p *piece) power(k int, lift, source float64) float64 {
	across, velocity := p.outward.Value[k]*geom.Norm(p.tangent(k)), p.velocity(k)
	head := (p.Z.Value[k]+geom.Dot(velocity, velocity)/2)*p.X.Slope[k] - imag(velocity)*across
	return p.weight(k) * (across*source + head*lift)
}

// keep tells the keeper the tank's volume above still water, in m², after a step of dt seconds.
func (e *ends) keep(volume, time, dt float64) {
	if e.maker == nil {
		return
	}
	e.maker.Fill(&e.column, e.maker.X, time)
	excess := volume - e.column.Passed()
	e.keeper.Add(excess-e.excess, dt)
	e.excess = excess
}
