package scene

import (
	"math"

	"wavetank/internal/plaintext"
	"wavetank/internal/tomlscan"
)

// slack forgives the rounding in a value that was computed to lie on a limit.
const slack = 1e-9

// Check returns an [*Error] for the first thing that is wrong with the scene, or nil.
// It takes time in proportion to the number of points.
func (s *Scene) Check() error {
	if bad := s.check(); bad != nil {
		return bad
	}
	return nil
}

func (s *Scene) check() *Error {
	return firstFault(s.checkCounts, s.checkKeys, s.Tank.checkBed, s.checkAtTide, s.checkObstacles, s.checkInstruments, s.checkFluid)
}

// firstFault runs checks that each rest on those before.
func firstFault(stages ...func() *Error) *Error {
	for _, stage := range stages {
		if bad := stage(); bad != nil {
			return bad
		}
	}
	return nil
}

func (s *Scene) checkCounts() *Error {
	for i, n := range [...]int{len(s.Obstacles), len(s.Gauges), len(s.Taps)} {
		if n > maxListed {
			return tooMany(listNames[i], n)
		}
	}
	points := len(s.Tank.Bed)
	for i, o := range s.Obstacles {
		if points += len(o.Points); points > tomlscan.MaxPointsInAll && len(o.Points) > 0 {
			return wrong(section{name: "obstacle", index: i + 1}.path("points"), "takes the scene past the limit of %s points in all; thin it out",
				plaintext.Count(tomlscan.MaxPointsInAll))
		}
	}
	return nil
}

func tooMany(name string, n int) *Error {
	return wrong(name, "is given %s times, but the limit is %d %ss; delete some", plaintext.Count(n), maxListed, name)
}

func (s *Scene) checkKeys() *Error {
	for _, section := range s.sections() {
		for _, k := range section.keys {
			if bad := k.value.check(); bad != nil {
				bad.Key = section.path(k.name)
				return bad
			}
		}
	}
	return nil
}

func (t *Tank) checkBed() *Error {
	for i := 1; i < len(t.Bed); i++ {
		if x, before := t.Bed[i].X, t.Bed[i-1].X; x < before {
			return wrong("tank.bed", "runs backwards at point %d, from x = %s to %s; list its points from left to right, and make an overhang with an obstacle",
				i+1, metres(before), metres(x)).atPoint(i)
		}
	}
	last := len(t.Bed) - 1
	if x := t.Bed[0].X; math.Abs(x) > slack*math.Abs(t.Length) {
		return wrong("tank.bed", "starts at x = %s, but must start at the left wall, x = 0", metres(x)).atPoint(0)
	}
	if x := t.Bed[last].X; math.Abs(x-t.Length) > slack*t.Length {
		return wrong("tank.bed", "ends at x = %s, but the tank is %s long; end the bed there, or change tank.length",
			metres(x), metres(t.Length)).atPoint(last)
	}
	return nil
}

func (s *Scene) checkObstacles() *Error {
	const furthest = 100 // times the tank's size: an obstacle that reaches so far has the wrong unit
	t := &s.Tank
	reach := furthest * max(t.Length, math.Abs(t.lowest(0, t.Length)))
	for i, o := range s.Obstacles {
		path := section{name: "obstacle", index: i + 1}.path
		place, extent, left, right := "x", "radius", o.X-o.Radius, o.X+o.Radius
		switch o.Shape {
		case Semicircle:
		case Box:
			extent, left, right = "width", o.X-o.Width/2, o.X+o.Width/2
			if o.Bottom != nil && *o.Bottom >= o.Top {
				return wrong(path("bottom"), "is %s, but must be below the box's top, %s; z points up", metres(*o.Bottom), metres(o.Top))
			}
		case Polygon:
			place, extent, left, right = "points", "points", math.Inf(1), math.Inf(-1)
			for _, p := range o.Points {
				left, right = min(left, p.X), max(right, p.X)
			}
		}
		switch {
		case right < 0 || left > t.Length:
			return wrong(path(place), "puts the whole obstacle outside the tank; move it to between x = 0 and %s", metres(t.Length))
		case right-left > reach:
			return wrong(path(extent), "makes the obstacle %s wide, in a tank %s long; lengths are in metres", metres(right-left), metres(t.Length))
		}
	}
	return nil
}

func (s *Scene) checkInstruments() *Error {
	t := &s.Tank
	for i, g := range s.Gauges {
		if !t.spans(g.X) {
			return t.outside(section{name: "gauge", index: i + 1}.path("x"), g.X)
		}
	}
	floor, ceiling := t.lowest(0, t.Length), math.Inf(1)
	if t.Top != 0 && len(s.Taps) > 0 {
		ceiling = max(t.Tide+t.Top, t.summit().Z)
	}
	for i, p := range s.Taps {
		path := section{name: "tap", index: i + 1}.path
		if !t.spans(p.X) {
			return t.outside(path("x"), p.X)
		}
		if p.Z < floor {
			return wrong(path("z"), "is %s, which is below the deepest part of the bed, %s; raise it", metres(p.Z), metres(floor))
		}
		if p.Z > ceiling+slack*t.Top {
			return wrong(path("z"), "is %s, which is above the top of the tank, %s; lower it, or raise tank.top", metres(p.Z), metres(ceiling))
		}
	}
	return nil
}

func (s *Scene) checkFluid() *Error {
	if f := s.Fluid; f.AirDensity >= f.Density {
		return wrong("fluid.density", "is %s, but must be more than that of the air above it, %s; water's is 1000",
			amount(f.Density, "kg/m³"), amount(f.AirDensity, "kg/m³"))
	}
	if f := s.Surfactant; f.Elasticity*f.Concentration > 1 {
		return wrong("surfactant.elasticity", "is %s, which would make the tension negative; at this concentration it can be at most %s",
			amount(f.Elasticity, ""), amount(rounded(1/f.Concentration), ""))
	}
	return nil
}

func (t *Tank) spans(x float64) bool { return 0 <= x && x <= t.Length*(1+slack) }

func (t *Tank) outside(key string, x float64) *Error {
	return wrong(key, "is %s, which is outside the tank; move it to between 0 and %s", metres(x), metres(t.Length))
}
