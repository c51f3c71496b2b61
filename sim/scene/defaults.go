package scene

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"wavetank/sim/internal/airy"
)

// Resolved returns the scene as it is run: a copy of s [Scene.AtTide], with every automatic value
// worked out, but for the [Numerics], which are the solver's to choose. The scene must pass
// [Scene.Check].
func (s *Scene) Resolved() *Scene {
	r := s.AtTide()
	t, w := &r.Tank, &r.Wave
	if w.Type == Solitary {
		w.Depth = w.solitaryDepth(t)
	}
	if w.Type == Regular {
		w.Maker, w.Ramp = cmp.Or(w.Maker, Stokes), cmp.Or(w.Ramp, Sine)
	}
	if r.Duration == 0 {
		// In a short, deep tank even the longest wave does not feel the bed.
		felt := min(r.waterDepth(), t.Length/math.Pi)
		r.Duration = min(rounded(2*t.Length/math.Sqrt(t.Gravity*felt)), positive.most)
	}
	t.Top = r.top()
	if t.Absorber == 0 && t.sponges() > 0 {
		t.Absorber = r.absorber()
	}
	return r
}

// waterDepth returns the greatest depth of still water, or of that behind a dam.
func (s *Scene) waterDepth() float64 {
	if s.Wave.Type == Dam {
		return max(s.Tank.Depth(), s.Wave.Height-s.Tank.lowest(0, s.Wave.Width))
	}
	return s.Tank.Depth()
}

// top returns the height of the air. A wave doubles as it meets a wall.
func (s *Scene) top() float64 {
	switch {
	case s.Tank.Top != 0:
		return s.Tank.Top
	case s.Wave.Type == NoWave:
		return s.waterDepth() / 2
	}
	return max(2*s.Wave.Height, s.waterDepth()/2)
}

// absorber returns a sponge's length: two wavelengths, or as much as the tank can spare.
func (s *Scene) absorber() float64 {
	t, w := &s.Tank, &s.Wave
	length := t.Length / 4
	if w.Type == Regular || w.Type == Group || w.Type == Irregular {
		length = min(2*s.water(t.Depth()).Wavelength(w.Period), t.Length/3)
	}
	return rounded(length)
}

func (s *Scene) water(depth float64) airy.Water {
	return airy.Water{Depth: depth, Gravity: s.Tank.Gravity, Tension: s.Fluid.SurfaceTension / s.Fluid.Density}
}

func (t *Tank) sponges() int {
	n := 0
	for _, end := range [...]End{t.Left, t.Right} {
		if end == Absorb {
			n++
		}
	}
	return n
}

func (w *Wave) solitaryDepth(t *Tank) float64 { return cmp.Or(w.Depth, -t.BedAt(w.Crest)) }

// fillIn gives the keys that a file left out values that make a gentle wave in this tank.
func (w *Wave) fillIn(t *Tank, omitted func(key string) bool) {
	set := func(key string, field *float64, v float64) {
		if omitted(key) && w.section().has(key) {
			*field = rounded(v)
		}
	}
	depth := cmp.Or(t.Depth(), t.Length/4)
	speed := math.Sqrt(t.Gravity * depth)

	set("crest", &w.Crest, t.wetPlace(t.Length/4))
	set("wavelength", &w.Wavelength, 2*t.Length) // the slowest way to slosh
	set("period", &w.Period, 6*depth/speed)      // kh is then about 1.3
	set("focus", &w.Focus, t.wetPlace(t.Length/2))
	if w.Type == Group && w.Period > 0 {
		// The shortest waves that count, at 1.5 times the frequency, must have time to get there.
		water := airy.Water{Depth: depth, Gravity: t.Gravity}
		set("focus_time", &w.FocusTime, 3*w.Period+math.Abs(w.Focus)/water.GroupSpeed(water.Wavenumber(3*math.Pi/w.Period)))
	}
	switch w.Type {
	case Solitary, Hump:
		set("height", &w.Height, 0.3*cmp.Or(max(0, w.solitaryDepth(t)), depth))
		set("width", &w.Width, min(3*depth, t.Length/4))
	case Dam:
		set("width", &w.Width, t.Length/4)
		set("height", &w.Height, max(0, t.lowest(0, w.Width))+depth/2)
	case Standing:
		set("height", &w.Height, min(depth/10, w.Wavelength/20))
	default:
		// A short wave's limit is its length, g T² / 2π in deep water.
		set("height", &w.Height, min(depth/10, t.Gravity*w.Period*w.Period/(2*math.Pi)/20))
	}
}

// wetPlace returns x if there is water there, and else the deepest place.
func (t *Tank) wetPlace(x float64) float64 {
	if t.BedAt(x) < 0 {
		return x
	}
	return slices.MinFunc(t.Bed, byHeight).X
}

// rounded keeps four digits of an estimate, so that it reads well in a file.
func rounded(v float64) float64 {
	r, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', 3, 64), 64) // it parses what it formats
	return r
}
