package markers

import (
	"math"

	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/shore"
)

// gridGap, in cells, is the narrowest air that the grid can hold: across less, the jet and the
// water under it would share faces.
const gridGap = 2.5

// A gap is the air between two stretches of the surface that face each other.
type gap struct {
	width   float64
	closing float64 // the speed at which it narrows
	at      complex128
}

// flight returns the time in which a jet will land, if that is too soon for the grid to follow.
func (g gap) flight() (float64, bool) {
	const longest = 1.5 // about what water takes to fall one cell from rest
	flight := (g.width - shore.Landed) / g.closing
	return flight, g.width < gridGap && g.closing > 0 && flight < longest
}

// land takes a step of a jet's last fall, in which each marker keeps its acceleration and the
// flow in the water is left as it is. The energy of the fall becomes kinetic.
func (v *solver) land(flight, until float64) error {
	dt, then := v.Units.Until(v.time, until, min(flight, v.courant/v.speed))
	_, before := v.totals()
	for _, c := range v.chains {
		for i, a := range c.acceleration {
			c.at[i] += geom.Scale(c.velocity[i]+geom.Scale(a, dt/2), dt)
			c.velocity[i] += geom.Scale(a, dt)
		}
	}
	v.redistribute(dt)
	v.keepVolume()
	v.showFall()
	_, after := v.totals()
	v.kinetic += before - after
	v.time, v.frame, v.landing = then, v.newFrame(then), true
	return v.limit()
}

// showFall gives the faces that a falling jet has reached since the last full step its markers' velocity.
func (v *solver) showFall() {
	claims := &v.fitter.claims
	for _, c := range v.chains {
		claims.stake(v.Grid, c.reach, c.at, 0.5i, v.Solid.X, v.known.x)
		for _, claim := range claims.list {
			v.velocity.x[claim.point] = float32(real(c.velocity[claim.marker]))
		}
		claims.stake(v.Grid, c.reach, c.at, 0.5, v.Solid.Z, v.known.z)
		for _, claim := range claims.list {
			v.velocity.z[claim.point] = float32(imag(c.velocity[claim.marker]))
		}
	}
}

// narrow replaces best with any narrower gap in front of a steep or overhanging marker. It returns
// a place where the two sides of a sheet of water have met, if there is one.
func (c *chain) narrow(best *gap) (complex128, bool) {
	const apart = 1.2 // the most between two markers
	for i := pad; i < c.last(); i++ {
		p, along := c.at[i], tangent(c.at, i)
		if real(along) > shore.Steep {
			continue
		}
		for j := pad; j < c.last(); j++ {
			a, b := c.at[j], c.at[j+1]
			if far := geom.Norm(a-p) - (gridGap + 2); far > 0 {
				j += int(far / apart)
				continue
			}
			w := geom.Foot(p, a, b)
			across := geom.Lerp(a, b, w) - p
			width, round := geom.Norm(across), math.Abs(float64(j-i)+w)
			if round < 2 {
				continue
			}
			if j != i-1 && j != i+1 && geom.Crosses(p, c.at[i+1], a, b) {
				if !c.enclosesAir(min(i, j), max(i, j)) {
					return p, true
				}
				*best = gap{at: p}
			}
			if width < min(gridGap, best.width) && round > shore.Detour*width && geom.Cross(along, across) > 0 && geom.Cross(b-a, across) < 0 {
				*best = gap{width, geom.Dot(c.velocity[i]-geom.Lerp(c.velocity[j], c.velocity[j+1], w), across) / (width + tiny), p}
			}
		}
	}
	return 0, false
}

// enclosesAir reports whether the loop between two sides that cross is a pocket of air. A sheet of
// water that has turned inside out runs the same way round, but holds next to nothing.
func (c *chain) enclosesAir(i, j int) bool {
	const thinnest = 0.25 // cells of area to a marker
	return geom.Shape{c.at[i+1 : j+1]}.Area() > thinnest*float64(j-i)
}
