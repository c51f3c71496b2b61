package markers

import (
	"math"

	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/shore"
)

// audit returns the end of the run if a step has added energy at a bend too sharp for the grid,
// as when a front slaps a wall. It cannot tell where a port works on the water.
func (v *solver) audit() error {
	const jolt = 0.008 // of the wave's energy
	_, potential := v.totals()
	gain := v.kinetic + potential - v.energy
	v.energy = v.kinetic + potential
	if v.most = max(v.most, v.energy); gain <= jolt*v.most || len(v.ends.ports) > 0 {
		return nil
	}
	var at complex128
	least, atWall := float64(shore.Sharp), false
	for _, c := range v.chains {
		for i := pad; i <= c.last(); i++ {
			if radius := 1 / geom.Norm(c.at[i+1]-2*c.at[i]+c.at[i-1]); radius < least {
				least, at = radius, c.at[i]
				atWall = min(real(at)-float64(c.left), float64(c.right)-real(at)) < shore.Sharp
			}
		}
	}
	switch {
	case least == shore.Sharp:
		return nil
	case atWall:
		return shore.ClimbsWall(v.Point(at).X)
	}
	return shore.TooSharp(v.Point(at).X)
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
			if v.ends.openAt(n, 2*real(p) < float64(c.left+c.right)) {
				return shore.BreaksInGate(v.Point(p).X)
			}
			return shore.TrapsAir(v.Point(p).X)
		}
		if p, thin := c.climbsWall(); thin {
			return shore.ClimbsWall(v.Point(p).X)
		}
		if p, torn := c.narrow(&v.gap); torn {
			return shore.Limit("The water drew out thinner than the grid at x = %.3g m. This solver cannot break it into drops.", v.Point(p).X)
		}
	}
	if _, falling := v.gap.flight(); v.gap.width <= shore.Touching || v.landing && !falling {
		return shore.Lands(v.Point(v.gap.at).X)
	}
	return nil
}

// aground returns a marker that has met the solid or the grid's top, or has fallen past the foot of its wall.
func (v *solver) aground() (complex128, bool) {
	const clearance, inside = 0.5, 0.1 // cells: over the solid, and off a wall
	for _, c := range v.chains {
		for i := pad; i <= c.last(); i++ {
			p := complex(min(max(real(c.at[i]), float64(c.left)+inside), float64(c.right)-inside), imag(c.at[i]))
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
	const corner = 3 // markers that may lie that near because the surface ends on the wall
	for i := pad + corner; i <= c.last()-corner; i++ {
		if nearer := (real(c.velocity[i]) < 0) == (2*real(c.at[i]) < float64(c.left+c.right)); nearer && c.facesWall(i) {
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
