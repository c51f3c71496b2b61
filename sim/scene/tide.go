package scene

import "math"

// AtTide returns a copy of s whose heights are measured from the still water that the tide
// brings: the bed, the obstacles and the taps are lower by [Tank.Tide], which becomes zero.
// The wave and [Tank.Top] ride on the water, and stay as they are.
//
// That is the scene which the solvers run, and the datum of their results. s need not be valid.
func (s *Scene) AtTide() *Scene {
	r, tide := s.Clone(), s.Tank.Tide
	if tide == 0 {
		return r
	}
	lower := func(z *float64) { *z = tidy(*z - tide) }
	lowerAll := func(points []Point) {
		for i := range points {
			lower(&points[i].Z)
		}
	}
	r.Tank.Tide = 0
	lowerAll(r.Tank.Bed)
	lowerAll(r.Taps)
	for i := range r.Obstacles {
		o := &r.Obstacles[i]
		lowerAll(o.Points)
		if o.Shape == Box {
			lower(&o.Top)
		}
		if o.Bottom != nil {
			lower(o.Bottom)
		}
	}
	return r
}

// tidy rounds a length to a picometre, so that a difference such as 0.4 − 0.1 reads well in a file.
func tidy(v float64) float64 { return math.Round(v*1e12) / 1e12 }

// checkAtTide checks what depends on the level of the water.
func (s *Scene) checkAtTide() *Error {
	if s.Tank.Tide == 0 {
		return s.checkAfloat()
	}
	r := s.AtTide()
	if floor := s.Tank.lowest(0, s.Tank.Length); s.Wave.Type != Dam && r.Tank.Depth() < size.least {
		return wrong("tank.tide", "is %s, which leaves the tank dry; raise it above the bed's lowest point, %s", metres(s.Tank.Tide), metres(floor))
	}
	bad := firstFault(r.checkKeys, r.checkAfloat)
	if bad != nil {
		bad.Message += " (with a tide of " + metres(s.Tank.Tide) + ")"
	}
	return bad
}
