package markers

import "wavetank/sim/internal/geom"

// measure returns the area between a line and that level, its moment about the level, and the
// line's length.
func measure(line []complex128, level float64) (area, moment, length float64) {
	for i := 1; i < len(line); i++ {
		a, b, side := imag(line[i-1])-level, imag(line[i])-level, line[i]-line[i-1]
		area += real(side) * (a + b) / 2
		moment += real(side) * (a*a + a*b + b*b) / 6
		length += geom.Norm(side)
	}
	return area, moment, length
}

// keepVolume moves each body's surface along its normal by what the step has lost. Giving it back
// at once, and evenly, does no work on a wave.
func (v *solver) keepVolume() {
	for body, want := range v.volumes {
		lost, span := want, 0.0
		for n := range v.chains {
			if c := &v.chains[n]; c.body == body {
				area, _, length := measure(c.line, float64(v.Still))
				lost, span = lost-area, span+length
			}
		}
		for n := range v.chains {
			if c := &v.chains[n]; c.body == body {
				c.lift(lost / span)
			}
		}
	}
}

func (c *chain) lift(by float64) {
	before := c.at[pad-1]
	for i := pad; i <= c.last(); i++ {
		along := c.at[i+1] - before
		shift := geom.Scale(1i*along, by/(geom.Norm(along)+tiny))
		before = c.at[i]
		c.at[i] += shift
		if k := 2 * (i - pad); i < c.last() {
			c.line[k+1] += shift
		}
	}
	c.mirror()
	for i := pad; i <= c.last(); i++ {
		c.line[2*(i-pad)] = c.at[i]
	}
}
