package sim

import (
	"math"
	"strings"
	"testing"

	"wavetank/sim/scene"
)

func TestFiguresAreAirys(t *testing.T) {
	s := scene.New(20, 1)
	s.Wave = scene.Wave{Type: scene.Regular, Height: 0.12, Period: 1.5}
	f, ok := FiguresOf(s)
	got := []float64{f.Wavelength, f.Period, f.Celerity, f.GroupSpeed, f.KH, f.Steepness, f.Ursell}
	for i, want := range []float64{3.3513, 1.5, 2.2342, 1.3143, 1.8748, 0.035807, 1.3477} {
		if !ok || math.Abs(got[i]/want-1) > 1e-3 {
			t.Errorf("figure %d: got %g, want %g", i, got[i], want)
		}
	}
	for _, w := range []scene.Wave{{Type: scene.Solitary, Height: 0.1}, {Type: scene.Regular}, {Type: scene.Standing}} {
		s.Wave = w
		if f, ok := FiguresOf(s); ok {
			t.Errorf("%+v has no wavelength, but got %+v", w, f)
		}
	}
}

func TestWarningsComeBeforeAWaveThatWillDisappoint(t *testing.T) {
	for _, c := range []struct {
		wave scene.Wave
		want string
	}{
		{scene.Wave{Type: scene.Regular, Height: 0.12, Period: 1.5}, ""},
		{scene.Wave{Type: scene.Regular, Height: 0.42, Period: 1.5}, "may break"},
		{scene.Wave{Type: scene.Regular, Height: 0.27, Period: 1.4, Maker: scene.Piston}, "may break"},
		{scene.Wave{Type: scene.Regular, Height: 0.44, Period: 2.5, Maker: scene.Piston}, ""}, // as near its limit, but in shallower water
		{scene.Wave{Type: scene.Regular, Height: 0.44, Period: 2.5}, "may break"},
		{scene.Wave{Type: scene.Irregular, Height: 0.3, Period: 1.5}, "some will break"},
		{scene.Wave{Type: scene.Group, Height: 0.1, Period: 1.5, Focus: 10, FocusTime: 5}, "reach its focus"},
		{scene.Wave{Type: scene.Regular, Height: 0.01, Period: 6}, "will come back"},
	} {
		s := scene.New(20, 1)
		s.Solver, s.Wave, s.Tank.Right = "lsbem", c.wave, scene.Absorb
		if got := strings.Join(Warnings(s), " "); !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%+v: got %q, want %q", c.wave, got, c.want)
		}
	}
}

func TestWaveTooSteepToExistIsRefused(t *testing.T) {
	s := scene.New(20, 1)
	s.Wave = scene.Wave{Type: scene.Regular, Height: 0.3, Period: 1}
	if _, err := Start(s, Options{}); err == nil || !strings.Contains(err.Error(), "wave.height") {
		t.Errorf("got %v, want an error that names wave.height", err)
	}
}
