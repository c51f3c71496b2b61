package sim

import (
	"fmt"
	"math"

	"wavetank/sim/internal/markers"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

// WaveFigures describe a wave by linear theory, in the depth where it is made. For a group or an
// irregular sea they are those of its period.
type WaveFigures struct {
	Wavelength float64 // m
	Period     float64 // s
	Celerity   float64 // m/s
	GroupSpeed float64 // m/s
	KH         float64 // wavenumber times depth: shallow water is under 0.3, and deep water over 3
	Steepness  float64 // height over wavelength
	Ursell     float64 // H L² / h³: above 26 the wave is cnoidal
}

// SurfaceConstraint returns the constraint that the solver markers puts on the velocity at the
// surface of a valid scene: the scene's own if it has one, or else [scene.StressFree] where the
// grid resolves the viscous layer, and [scene.Irrotational] where it does not.
func SurfaceConstraint(s *scene.Scene) scene.Constraint {
	return scene.Constraint(markers.Constraint(s.Resolved()))
}

// FiguresOf returns the figures of a scene's wave, and false if that has no wavelength, as a
// solitary wave has none. The wave need not be one that can exist.
func FiguresOf(s *scene.Scene) (WaveFigures, bool) {
	w := s.Wave
	if len(s.Tank.Bed) == 0 {
		return WaveFigures{}, false
	}
	s = s.AtTide()
	water, k := wave.WaterAt(s, wave.MakerX(w)), 0.0
	switch {
	case wave.Made(w.Type):
		k = water.Wavenumber(2 * math.Pi / w.Period)
	case w.Type == scene.Standing:
		water.Depth, k = s.Tank.Depth(), 2*math.Pi/w.Wavelength
	}
	length, omega := 2*math.Pi/k, water.Frequency(k)
	if !(k > 0 && omega > 0) || math.IsInf(k, 1) {
		return WaveFigures{}, false
	}
	return WaveFigures{
		Wavelength: length, Period: 2 * math.Pi / omega, Celerity: omega / k, GroupSpeed: water.GroupSpeed(k),
		KH: k * water.Depth, Steepness: w.Height / length, Ursell: w.Height * length * length / math.Pow(water.Depth, 3),
	}, true
}

// Warnings says, in sentences for a student, why the wave of a valid scene may not come out as
// asked. What is wrong outright is left to [scene.Scene.Check].
func Warnings(s *scene.Scene) []string {
	if s.Check() != nil {
		return nil
	}
	s = s.Resolved()
	var warnings []string
	for _, warn := range [...]func(*scene.Scene) string{tooSteep, tooSoon, shortSponge, tooSmall} {
		if text := warn(s); text != "" {
			warnings = append(warnings, text)
		}
	}
	return warnings
}

func tooSteep(s *scene.Scene) string {
	w := s.Wave
	if !wave.Made(w.Type) {
		return ""
	}
	switch highest := wave.WaterAt(s, wave.MakerX(w)).Highest(w.Period); {
	case w.Type == scene.Regular && w.Height > safeShare(s)*highest:
		return fmt.Sprintf("No wave of this period is higher than %.3g m in this depth. This one is near that, and its first crests may break.", highest)
	case w.Type == scene.Irregular && wave.Tallest*w.Height > highest:
		return fmt.Sprintf("The highest waves of this sea would pass %.3g m, the most for its period and depth, so some will break.", highest)
	}
	return ""
}

// safeShare is how much of the highest wave a train may be. Its first crests outgrow the rest as
// they run out through its front, and may pass the limit. A piston's do so less in shallow water.
func safeShare(s *scene.Scene) float64 {
	const usual, shallowPiston = 0.55, 0.75 // the second holds up to kh = 1, and is gone by 2
	if s.Wave.Maker != scene.Piston {
		return usual
	}
	f, _ := FiguresOf(s)
	return shallowPiston + (usual-shallowPiston)*min(max(f.KH-1, 0), 1)
}

func tooSoon(s *scene.Scene) string {
	w := s.Wave
	if f, ok := FiguresOf(s); ok && w.Type == scene.Group {
		if needed := w.Focus/f.GroupSpeed + 2*w.Period; w.FocusTime < needed {
			return fmt.Sprintf("The group needs at least %.3g s to reach its focus, so only a part of it will be made.", needed)
		}
	}
	return ""
}

func shortSponge(s *scene.Scene) string {
	f, ok := FiguresOf(s)
	if ok && s.Tank.Right == scene.Absorb && s.Tank.Absorber < 0.75*f.Wavelength {
		return fmt.Sprintf("The sponge is %.3g m long and the wave %.3g m, so a part of the wave will come back.", s.Tank.Absorber, f.Wavelength)
	}
	return ""
}

func tooSmall(s *scene.Scene) string {
	m, err := methodFor(s)
	if err != nil || s.Wave.Type == scene.NoWave {
		return ""
	}
	const remedy = "or choose a finer quality or a smaller cell."
	length, height := m.smallest(s)
	if f, ok := FiguresOf(s); ok && f.Wavelength < length {
		return fmt.Sprintf("This solver's grid holds no wave shorter than %.2g m, so this one will fade. Lengthen it, %s", length, remedy)
	}
	if s.Wave.Height < height {
		return fmt.Sprintf("This solver's grid holds no wave lower than %.2g m, so this one will fade. Raise it, %s", height, remedy)
	}
	return ""
}
