package edit

import (
	"errors"
	"fmt"
	"math"

	"wavetank/internal/picture"
	"wavetank/sim/scene"
)

// A Setting is a number of a scene that the user can slide or type.
type Setting struct {
	Label, Unit string
	Key         string // the scene's, if some solver ignores it
	Value       float64
	Min, Max    float64 // of the slider; a typed value may lie outside
	Geometric   bool    // the slider multiplies instead of adding

	scene *scene.Scene
	set   func(s *scene.Scene, v float64)
}

func number(label, unit string, value, low, high float64, geometric bool, s *scene.Scene, set func(*scene.Scene, float64)) Setting {
	return Setting{Label: label, Unit: unit, Value: value, Min: low, Max: high, Geometric: geometric, scene: s, set: set}
}

// With returns the scene with the setting at v. It may be a wrong scene.
func (t Setting) With(v float64) *scene.Scene {
	s := t.scene.Clone()
	if v != t.Value {
		t.set(s, v)
	}
	return s
}

// Share returns where the value lies on the slider, from 0 to 1.
func (t Setting) Share() float64 {
	share := (t.Value - t.Min) / (t.Max - t.Min)
	if t.Geometric {
		share = math.Log(t.Value/t.Min) / math.Log(t.Max/t.Min)
	}
	if math.IsNaN(share) {
		return 0
	}
	return min(max(share, 0), 1)
}

// At returns a round value at some share of the slider.
func (t Setting) At(share float64) float64 {
	if t.Geometric {
		return picture.Figures(t.Min*math.Pow(t.Max/t.Min, share), 2)
	}
	return min(max(rounded(t.Min+share*(t.Max-t.Min), 50/(t.Max-t.Min)), t.Min), t.Max)
}

// The sliders' range of tanks, from a capillary flume to a coast.
const (
	shallowest, deepest = 0.02, 40 // m
	longest             = 1000     // depths
)

// steepest is the height of a standing wave that is just short of its limit, in wavelengths.
const steepest = 0.2

// WaveSettings returns the numbers of the scene's type of wave.
func WaveSettings(s *scene.Scene) []Setting {
	w, depth, length := s.Wave, picture.DepthOf(s.AtTide()), s.Tank.Length
	height := number("Height", "m", w.Height, picture.Figures(depth/100, 1), picture.Figures(0.8*depth, 2), false, s, func(s *scene.Scene, v float64) { s.Wave.Height = v })
	crest := number("Crest starts at", "m", w.Crest, 0, length, false, s, func(moved *scene.Scene, v float64) {
		moved.Wave.Crest = v
		settled(s, moved)
	})
	switch w.Type {
	case scene.Solitary:
		if under := s.Resolved().Wave.Depth; under > 0 {
			height.Min, height.Max = picture.Figures(under/100, 1), picture.Figures(0.78*under, 2)
		}
		return []Setting{height, crest}
	case scene.Hump:
		width := number("Half-width", "m", w.Width, min(depth, length)/4, length/2, true, s, func(s *scene.Scene, v float64) { s.Wave.Width = v })
		return []Setting{height, crest, width}
	case scene.Standing:
		height.Max = picture.Figures(min(steepest*w.Wavelength, depth), 2)
		height.Min = picture.Figures(height.Max/100, 1)
		wavelength := number("Wavelength", "m", w.Wavelength, min(depth, length)/2, 2*length, true, s, func(s *scene.Scene, v float64) { s.Wave.Wavelength = v })
		return []Setting{height, wavelength}
	case scene.Dam:
		height.Label, height.Max = "Level", picture.Figures(max(2*depth, length/5), 2)
		return []Setting{height, number("Dam at", "m", w.Width, length/50, length, false, s, func(s *scene.Scene, v float64) { s.Wave.Width = v })}
	case scene.Regular, scene.Group, scene.Irregular:
		beat := math.Sqrt(depth / s.Tank.Gravity)
		shortest := min(max(7*math.Sqrt(math.Abs(w.Height)/s.Tank.Gravity), 1.5*beat), 3*beat) // not too steep for its height
		height.Max = picture.Figures(0.4*depth, 2)
		settings := []Setting{height, number("Period", "s", w.Period, shortest, 24*beat, true, s, func(s *scene.Scene, v float64) { s.Wave.Period = v })}
		if w.Type == scene.Group {
			settings = append(settings,
				number("Focus at", "m", w.Focus, 0, length, false, s, func(s *scene.Scene, v float64) { s.Wave.Focus = v }),
				number("Focus time", "s", w.FocusTime, 3*w.Period, 60*w.Period, true, s, func(s *scene.Scene, v float64) { s.Wave.FocusTime = v }))
		}
		return settings
	default:
		return nil
	}
}

// TankSettings returns the tank's length and depth, which stretch all that is in it, the tide,
// the duration, and the length of any sponge.
func TankSettings(s *scene.Scene) []Setting {
	depth, length := picture.DepthOf(s), s.Tank.Length
	crossing := length / math.Sqrt(s.Tank.Gravity*depth)
	duration := s.Duration
	if s.Tank.Depth() > 0 {
		duration = s.Resolved().Duration
	}
	swing := picture.Figures(depth/2, 1)
	settings := []Setting{
		number("Length", "m", length, depth, longest*depth, true, s, func(s *scene.Scene, v float64) { stretch(s, v/length, 1) }),
		number("Depth", "m", depth, max(shallowest, length/longest), max(min(deepest, length), 2*shallowest), true, s, func(s *scene.Scene, v float64) { stretch(s, 1, v/depth) }),
		number("Tide", "m", s.Tank.Tide, -swing, swing, false, s, func(s *scene.Scene, v float64) { s.Tank.Tide, s.Wave.Depth = v, 0 }),
		number("Duration", "s", duration, crossing/4, 20*crossing, true, s, func(s *scene.Scene, v float64) { s.Duration = v }),
	}
	if t := s.Tank; (t.Left == scene.Absorb || t.Right == scene.Absorb) && t.Depth() > 0 {
		settings = append(settings, number("Sponge", "m", s.Resolved().Tank.Absorber, length/50, length/2.5, false, s, func(s *scene.Scene, v float64) { s.Tank.Absorber = v }))
	}
	return settings
}

// stretch scales a scene across and up, and its duration with the time to cross it.
func stretch(s *scene.Scene, across, up float64) {
	scale := func(k float64, values ...*float64) {
		for _, v := range values {
			if k != 1 {
				*v = picture.Figures(*v*k, 10) // which drops the rounding of the product
			}
		}
	}
	points := func(list []scene.Point) {
		for i := range list {
			scale(across, &list[i].X)
			scale(up, &list[i].Z)
		}
	}
	t, w := &s.Tank, &s.Wave
	scale(across, &t.Length, &t.Absorber, &w.Crest, &w.Width, &w.Wavelength, &w.X, &w.Focus)
	scale(up, &t.Tide, &t.Top, &w.Height, &w.Depth, &s.Numerics.Cell)
	scale(math.Sqrt(up), &w.Period)
	scale(across/math.Sqrt(up), &w.FocusTime)
	s.Duration = picture.Figures(s.Duration*across/math.Sqrt(up), 3)
	if w.Type == scene.Standing {
		w.Height = min(w.Height, picture.Figures(steepest*w.Wavelength, 2))
	}
	points(t.Bed)
	points(s.Taps)
	for i := range s.Gauges {
		scale(across, &s.Gauges[i].X)
	}
	for i := range s.Obstacles {
		o := &s.Obstacles[i]
		scale(across, &o.X, &o.Width)
		scale(up, &o.Radius, &o.Top)
		if o.Bottom != nil {
			scale(up, o.Bottom)
		}
		points(o.Points)
	}
}

// WithWave returns s with a wave of another type: the gentle one that a scene file gets when
// it names only the type.
func WithWave(s *scene.Scene, kind scene.WaveType) (*scene.Scene, error) {
	if kind == s.Wave.Type {
		return s, nil
	}
	file := fmt.Appendf(nil, "[wave]\ntype = %q\n[tank]\nlength = %v\ngravity = %v\nbed = [", kind, s.Tank.Length, s.Tank.Gravity)
	for _, p := range s.AtTide().Tank.Bed {
		file = fmt.Appendf(file, "[%v, %v],", p.X, p.Z)
	}
	bare, err := scene.Parse("", append(file, ']'))
	if wrong, ok := errors.AsType[*scene.Error](err); ok {
		wrong.Line = 0 // the user has seen no file
	}
	if err != nil {
		return nil, err
	}
	s = s.Clone()
	s.Wave = bare.Wave
	return s, nil
}

// Ashore undoes [scene.Scene.AtTide] for a scene that was edited as the views show it.
func Ashore(afloat *scene.Scene, tide float64) *scene.Scene {
	s := afloat.Clone()
	s.Tank.Tide = -tide
	s = s.AtTide()
	s.Tank.Tide = tide
	return s
}
