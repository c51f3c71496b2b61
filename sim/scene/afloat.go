package scene

import (
	"cmp"
	"math"
)

// This file checks what depends on the level of the water: that there is some, and that the wave
// and the grid fit it.

const (
	// highestSolitary is the limiting height of a solitary wave, in depths.
	highestSolitary = 0.83
	// steepestStanding is the limiting height of a standing wave in deep water, in wavelengths.
	steepestStanding = 0.22
	// steepestGroup is the greatest height of a group, over that of the steepest steady wave. A
	// group is meant to break at its focus, but a higher one breaks as it leaves the maker.
	steepestGroup = 1.5
)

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
		if w.X >= t.Length && t.spans(w.X) {
			return wrong("wave.x", "is %s, at the right wall, but the maker sends its waves to the right; move it to the left", metres(w.X))
		}
		return cmp.Or(t.checkWet("wave.x", w.X), s.checkTrough(), s.checkSteepness(w.X, 1))
	case Group:
		return cmp.Or(t.checkWet("wave.focus", w.Focus), s.checkMaker(), s.checkTrough(), s.checkSteepness(0, steepestGroup))
	case Irregular:
		return cmp.Or(s.checkMaker(), s.checkTrough(), s.checkSteepness(0, 1))
	}
	return nil
}

func (s *Scene) checkMaker() *Error {
	if -s.Tank.BedAt(0) < size.least {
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
