package markers

import (
	"math"

	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/shore"
)

const (
	// gridGap, in cells, is the narrowest air that the grid can hold: across less, the jet and the
	// water under it would share faces.
	gridGap = 2.5
	// touching, in cells, is the gap at which a jet has landed.
	touching = 0.25
	// detour is the least ratio of the way round a gap to the way across it. In a half circle,
	// which is a hollow and no gap, it is π/2.
	detour = 2.5
)

// A gap is the air between two stretches of the surface that face each other.
type gap struct {
	width   float64
	closing float64 // the speed at which it narrows
	at      complex128
}

// flight returns the time in which a jet will land, if that is too soon for the grid to follow.
func (g gap) flight() (float64, bool) {
	const longest = 1.5 // about what water takes to fall one cell from rest
	flight := (g.width - 0.7*touching) / g.closing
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

// limit returns the end of the run, if the surface has come to one.
func (v *solver) limit() error {
	if p, met := v.aground(); met {
		if imag(p) >= float64(v.Grid.Rows)-1 {
			return shore.Limit("The water shot far above the tank at x = %.3g m. Raise tank.top to follow it further.", v.Point(p).X)
		}
		return shore.Aground(v.Point(p).X)
	}
	v.gap.width = math.Inf(1)
	for n := range v.chains {
		c := &v.chains[n]
		if p, met := c.strikesWall(); met {
			return shore.TrapsAir(v.Point(p).X)
		}
		if p, thin := c.climbsWall(); thin {
			return shore.ClimbsWall(v.Point(p).X)
		}
		if p, torn := c.narrow(&v.gap); torn {
			return shore.Limit("The water drew out thinner than the grid at x = %.3g m. This solver cannot break it into drops.", v.Point(p).X)
		}
	}
	if _, falling := v.gap.flight(); v.gap.width <= touching || v.landing && !falling {
		return shore.Lands(v.Point(v.gap.at).X)
	}
	return nil
}

// aground returns a marker that has met the solid or the grid's top, or has fallen past the foot of its wall.
func (v *solver) aground() (complex128, bool) {
	const clearance = 0.5
	for _, c := range v.chains {
		for i := pad; i <= c.last(); i++ {
			p := complex(min(max(real(c.at[i]), float64(c.left)+0.1), float64(c.right)-0.1), imag(c.at[i]))
			if imag(p) < clearance || imag(p) >= float64(v.Grid.Rows) {
				return p, true
			}
			for _, q := range [2]complex128{p, p - clearance*1i} {
				if v.Solid.Contains(q, v.Grid.CellAt(q)) {
					return p, true
				}
			}
		}
		for _, p := range [2]complex128{c.at[pad] - 0.5, c.at[c.last()] + 0.5} {
			if q := p - clearance*1i; v.Solid.Open(v.Grid.CellAt(q)) {
				return p, true
			}
		}
	}
	return 0, false
}

// strikesWall returns a marker that is about to meet a wall across the air.
func (c *chain) strikesWall() (complex128, bool) {
	for i := pad + 3; i <= c.last()-3; i++ {
		rising := imag(c.at[i+1]) > imag(c.at[i-1])
		if x := real(c.at[i]); x < float64(c.left)+1 && rising && real(c.velocity[i]) < 0 ||
			x > float64(c.right)-1 && !rising && real(c.velocity[i]) > 0 {
			return c.at[i], true
		}
	}
	return 0, false
}

// climbsWall returns a marker at which a long sheet of water on a wall is too thin for the grid.
// Its tip would spread like a mushroom.
func (c *chain) climbsWall() (complex128, bool) {
	const thinnest, longest = 1.5, 8 // cells
	length := 0
	for i := pad; i <= c.last(); i++ {
		x, rising := real(c.at[i]), imag(c.at[i+1]) > imag(c.at[i-1])
		if onWall := x < float64(c.left)+thinnest && !rising || x > float64(c.right)-thinnest && rising; !onWall {
			length = 0
		} else if length++; length > longest {
			return c.at[i], true
		}
	}
	return 0, false
}

// narrow replaces best with any narrower gap in front of a steep or overhanging marker. It returns
// a place where the two sides of a sheet of water have met, if there is one.
func (c *chain) narrow(best *gap) (complex128, bool) {
	for i := pad; i < c.last(); i++ {
		p, along := c.at[i], tangent(c.at, i)
		if real(along) > 0.4 {
			continue
		}
		for j := pad; j < c.last(); j++ {
			a, b := c.at[j], c.at[j+1]
			if far := geom.Norm(a-p) - (gridGap + 2); far > 0 {
				j += int(far / 1.2) // markers are at most that far apart
				continue
			}
			w := geom.Foot(p, a, b)
			across := geom.Lerp(a, b, w) - p
			width, round := geom.Norm(across), math.Abs(float64(j-i)+w)
			if round < 2 {
				continue
			}
			if j != i-1 && j != i+1 && geom.Crosses(p, c.at[i+1], a, b) {
				if c.enclosesWater(min(i, j), max(i, j)) {
					return p, true
				}
				*best = gap{at: p}
			}
			if width < min(gridGap, best.width) && round > detour*width && geom.Cross(along, across) > 0 && geom.Cross(b-a, across) < 0 {
				*best = gap{width, geom.Dot(c.velocity[i]-geom.Lerp(c.velocity[j], c.velocity[j+1], w), across) / (width + tiny), p}
			}
		}
	}
	return 0, false
}

// enclosesWater reports whether the loop between two sides that cross runs clockwise.
func (c *chain) enclosesWater(i, j int) bool { return geom.Shape{c.at[i+1 : j+1]}.Area() < 0 }
