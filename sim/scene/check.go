package scene

import (
	"cmp"
	"math"
)

const (
	// highestSolitary is the limiting height of a solitary wave, in depths.
	highestSolitary = 0.83
	// steepestStanding is the limiting height of a standing wave in deep water, in wavelengths.
	steepestStanding = 0.22
	// steepestGroup is the greatest height of a group, over that of the steepest steady wave. A
	// group is meant to break at its focus, but a higher one breaks as it leaves the maker.
	steepestGroup = 1.5
	// slack forgives the rounding in a value that was computed to lie on a limit.
	slack = 1e-9
)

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
	return nil
}

func tooMany(name string, n int) *Error {
	return wrong(name, "is given %s times, but the limit is %d %ss; delete some", grouped(n), maxListed, name)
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

// checkAfloat checks the water of a scene that has no tide.
func (s *Scene) checkAfloat() *Error {
	return firstFault(s.checkWater, s.checkWave, s.checkRoom, s.checkCells)
}

func (s *Scene) checkWater() *Error {
	t, w := &s.Tank, &s.Wave
	switch {
	case w.Type != Dam && t.Depth() < size.least:
		return wrong("tank.bed", "is nowhere below still water, so the tank is dry; z points up, so a bed 1 m deep has z = -1")
	case w.Type == Dam && w.Height < t.lowest(0, w.Width)+size.least:
		return wrong("wave.height", "is %s, but the bed behind the dam is nowhere lower than that; raise the water", metres(w.Height))
	}
	return nil
}

func (s *Scene) checkWave() *Error {
	t, w := &s.Tank, &s.Wave
	switch w.Type {
	case NoWave:
	case Solitary:
		if bad := t.checkWet("wave.crest", w.Crest); bad != nil {
			return bad
		}
		if depth := w.solitaryDepth(t); w.Height > highestSolitary*depth*(1+slack) {
			return wrong("wave.height", "is %s, but no solitary wave is higher than %s in %s of water; lower it, or start it in deeper water",
				metres(w.Height), metres(rounded(highestSolitary*depth)), metres(rounded(depth)))
		}
	case Hump:
		return t.checkWet("wave.crest", w.Crest)
	case Standing:
		if most := steepestStanding * w.Wavelength; w.Height > most*(1+slack) {
			return wrong("wave.height", "is %s, but no standing wave %s long is higher than %s; lower it, or lengthen the wave",
				metres(w.Height), metres(w.Wavelength), metres(rounded(most)))
		}
		return s.checkTrough()
	case Dam:
		if w.Width > t.Length {
			return wrong("wave.width", "is %s, but the dam must stand inside the tank, which is %s long", metres(w.Width), metres(t.Length))
		}
	case Regular:
		return cmp.Or(t.checkWet("wave.x", w.X), s.checkTrough(), s.checkSteepness(w.X, 1))
	case Group:
		return cmp.Or(t.checkWet("wave.focus", w.Focus), s.checkMaker(), s.checkTrough(), s.checkSteepness(0, steepestGroup))
	case Irregular:
		return cmp.Or(s.checkMaker(), s.checkTrough(), s.checkSteepness(0, 1))
	}
	return nil
}

func (s *Scene) checkMaker() *Error {
	if s.Tank.BedAt(0) >= 0 {
		return wrong("tank.bed", "is dry at the left wall, where the waves are made; put the deep end there").atPoint(0)
	}
	return nil
}

// checkSteepness holds the wave from a maker at x to a multiple of the steepest steady wave.
func (s *Scene) checkSteepness(x, multiple float64) *Error {
	w, depth := &s.Wave, -s.Tank.BedAt(x)
	if most := rounded(multiple * s.water(depth).Highest(w.Period)); depth > 0 && w.Height > most {
		return wrong("wave.height", "is %s, but with a period of %s in %s of water it would break at the maker above %s; lower it, or lengthen the period",
			metres(w.Height), amount(w.Period, "s"), metres(rounded(depth)), metres(most))
	}
	return nil
}

func (s *Scene) checkTrough() *Error {
	if depth := s.Tank.Depth(); s.Wave.Height >= 2*depth {
		return wrong("wave.height", "is %s, so its trough would reach the bed in %s of water; lower it", metres(s.Wave.Height), metres(depth))
	}
	return nil
}

// checkRoom looks for room for the wave under the lid and between the sponges.
func (s *Scene) checkRoom() *Error {
	t, crest := &s.Tank, s.Wave.Height/2
	switch s.Wave.Type {
	case NoWave:
		crest = 0
	case Solitary, Hump, Dam:
		crest = s.Wave.Height
	default:
	}
	if t.Top != 0 && t.Top <= crest {
		return wrong("tank.top", "is %s, but the wave reaches %s; raise it, or leave the key out to have it chosen for you", metres(t.Top), metres(crest))
	}
	if float64(t.sponges())*t.Absorber >= t.Length {
		return wrong("tank.absorber", "is %s, which leaves no open water in a tank %s long; shorten it", metres(t.Absorber), metres(t.Length))
	}
	return nil
}

func (s *Scene) checkObstacles() *Error {
	for i, o := range s.Obstacles {
		path := section{name: "obstacle", index: i + 1}.path
		key, left, right := "x", o.X-o.Radius, o.X+o.Radius
		switch o.Shape {
		case Semicircle:
		case Box:
			left, right = o.X-o.Width/2, o.X+o.Width/2
			if o.Bottom != nil && *o.Bottom >= o.Top {
				return wrong(path("bottom"), "is %s, but must be below the box's top, %s; z points up", metres(*o.Bottom), metres(o.Top))
			}
		case Polygon:
			key, left, right = "points", math.Inf(1), math.Inf(-1)
			for _, p := range o.Points {
				left, right = min(left, p.X), max(right, p.X)
			}
		}
		if right < 0 || left > s.Tank.Length {
			return wrong(path(key), "puts the whole obstacle outside the tank; move it to between x = 0 and %s", metres(s.Tank.Length))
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
	floor := t.lowest(0, t.Length)
	for i, p := range s.Taps {
		path := section{name: "tap", index: i + 1}.path
		if !t.spans(p.X) {
			return t.outside(path("x"), p.X)
		}
		if p.Z < floor {
			return wrong(path("z"), "is %s, which is below the deepest part of the bed, %s; raise it", metres(p.Z), metres(floor))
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

func (s *Scene) checkCells() *Error {
	cell, t := s.Numerics.Cell, &s.Tank
	if cell == 0 {
		return nil
	}
	area := t.Length * (t.Depth() + s.top())
	if area/(cell*cell) > maxCells {
		return wrong("numerics.cell", "is %s, which makes more than the limit of %d million cells; use a cell of at least %s",
			metres(cell), maxCells/1_000_000, metres(rounded(1.001*math.Sqrt(area/maxCells))))
	}
	if most := min(t.Length, s.waterDepth()); cell > most {
		return wrong("numerics.cell", "is %s, which is more than the water's depth or length, %s; use a smaller cell", metres(cell), metres(most))
	}
	return nil
}

func (t *Tank) spans(x float64) bool { return 0 <= x && x <= t.Length*(1+slack) }

func (t *Tank) outside(key string, x float64) *Error {
	return wrong(key, "is %s, which is outside the tank; move it to between 0 and %s", metres(x), metres(t.Length))
}

// checkWet requires water under a place where a wave starts.
func (t *Tank) checkWet(key string, x float64) *Error {
	switch {
	case !t.spans(x):
		return t.outside(key, x)
	case -t.BedAt(x) < size.least:
		return wrong(key, "is %s, but there is no water there; move it to where the bed is below still water", metres(x))
	}
	return nil
}
