package lsbem

import (
	"math"

	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

// A chamber is a stretch of flat water beyond an open end of the tank, which no frame shows.
//
// The level set and the splines are mirrored in a wall, so no water may cross one. Instead the
// surface in a chamber is drawn towards a target, ever more firmly from its edge to its wall:
//
//	∂η/∂t = … − μ (η − η*),   ∂²φ/∂x∂t = … − μ ∂(φ − φ*)/∂x
//
// That sends the target into the tank and takes up whatever comes out of it, at any frequency.
// The target is the maker's wave, or still water at a radiating end.
type chamber struct {
	edge, wall float64 // values of x, which are the same at a closed end
	depth      float64
	firmest    float64 // μ at the wall
	makes      bool
}

// chambersOf returns the chambers at the left and the right end.
func chambersOf(s *scene.Scene, res resolution) [2]chamber {
	// decay is the greatest μ over the rate at which a group crosses the chamber. What the wall
	// does to the target then dies by five e-foldings on its way to the edge.
	const decay = 16
	const (
		longest  = 12  // depths: a long wave dies as well in a chamber shorter than itself
		untuned  = 6   // depths, for a wave with no period
		broad    = 1.5 // times as long, for the long side of a spectrum
		shortest = 24  // cells
		margin   = 1.1 // over the least depth, so that no barrier stands in it
	)
	u := wave.UnitsOf(s)
	at := func(x, outward float64, open bool) chamber {
		c := chamber{edge: geom.Snap(x / u.Length), wall: geom.Snap(x / u.Length)}
		water := wave.WaterAt(s, x)
		if c.depth = water.Depth / u.Length; !open || c.depth <= margin*res.thin() {
			return c
		}
		length, speed := untuned*water.Depth, math.Sqrt(water.Gravity*water.Depth)
		if k := wave.Tuned(s, water); k > 0 {
			length, speed = min(2*math.Pi/k, longest*water.Depth), water.GroupSpeed(k)
		}
		if s.Wave.Type == scene.Group || s.Wave.Type == scene.Irregular {
			length *= broad
		}
		length = max(length, shortest*res.cell*u.Length)
		c.wall, c.firmest = geom.Snap(c.edge+outward*length/u.Length), decay*speed/length*u.Time
		return c
	}
	made := wave.Made(s.Wave.Type)
	left := at(wave.MakerX(s.Wave), -1, made || s.Tank.Left == scene.Radiate)
	left.makes = made
	return [2]chamber{left, at(s.Tank.Length, 1, s.Tank.Right == scene.Radiate)}
}

func (c *chamber) open() bool { return c.wall != c.edge }

// into returns how far x lies from the edge to the wall, and zero in the tank.
func (c *chamber) into(x float64) float64 {
	if !c.open() {
		return 0
	}
	return min(max((x-c.edge)/(c.wall-c.edge), 0), 1)
}

func smoothStep(s float64) float64 {
	s = min(max(s, 0), 1)
	return s * s * (3 - 2*s)
}

// ends makes and absorbs the waves.
type ends struct {
	units    wave.Units
	chambers [2]chamber
	maker    *wave.Maker // nil if there is none
	sponges  wave.Sponges
	column   wave.Column

	keeper wave.Keeper
	excess float64 // m² in the tank, beyond what the maker's wave has carried in
}

func newEnds(s *scene.Scene, chambers [2]chamber) ends {
	e := ends{units: wave.UnitsOf(s), chambers: chambers, maker: wave.MakerOf(s), sponges: wave.SpongesOf(s)}
	if e.maker != nil && !chambers[1].open() { // an open end holds the level by itself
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
func (e *ends) act(s *surface, skin skin, time float64) {
	if e.firmest() == 0 {
		return
	}
	for i := range s.pieces {
		p := &s.pieces[i]
		var drag, pullBefore, missBefore, rateBefore float64
		for k, x := range p.X.Value {
			pull, lift, miss := 0.0, 0.0, p.phi.Value[k]
			for j := range e.chambers {
				if c := &e.chambers[j]; c.into(x) > 0 {
					eta, phi := e.target(c, x, time)
					pull = c.firmest * smoothStep(c.into(x))
					lift, miss = pull*(eta-p.Z.Value[k]), miss-phi
				}
			}
			rate := 0.0
			if pull == 0 {
				rate = e.sponges.Rate(x*e.units.Length) * e.units.Time
			}
			if k > 0 {
				drag += (rate + rateBefore) / 2 * (p.phi.Value[k] - p.phi.Value[k-1])
				if pull > 0 && pullBefore > 0 {
					drag += (pull + pullBefore) / 2 * (miss - missBefore)
				}
			}
			pullBefore, missBefore, rateBefore = pull, miss, rate
			s.power += p.power(k, lift, -drag)
			p.w.Value[k] += lift
			p.source.Value[k] -= drag
			if skin.hasFilm() {
				p.filmRate.Value[k] += pull * (skin.cover - p.film.Value[k])
			}
		}
		p.w.Fit(p.w.Value, geom.Even)
		p.source.Fit(p.source.Value, geom.Even)
		p.filmRate.Fit(p.filmRate.Value, geom.Even)
	}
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
