package wave

import (
	"math"
	"testing"
)

// The speeds and masses are those of Tanaka's wave, as a spectral solver on 32,768 modes gives them.
func TestSolitaryWaveHasItsExactSpeedAndMass(t *testing.T) {
	for _, c := range []struct{ height, speed, mass float64 }{
		{0.1, 1.0485482, 0.755552},
		{0.5, 1.2157795, 1.791479},
		{0.7, 1.2788752, 2.026281},
	} {
		w, err := newSolitary(c.height)
		if err != nil {
			t.Fatal(err)
		}
		mass := 0.0
		for x := 0.005; x < 40; x += 0.01 {
			eta, _ := w.at(x)
			mass += 2 * 0.01 * eta
		}
		if math.Abs(w.speed-c.speed) > 1e-6 || math.Abs(mass-c.mass) > 1e-5 {
			t.Errorf("height %g: got speed %.7f and mass %.6f, want %.7f and %.6f", c.height, w.speed, mass, c.speed, c.mass)
		}
	}
}

func TestSolitaryWaveExistsFromTinyToNearlyHighest(t *testing.T) {
	for _, height := range []float64{1e-5, 0.01, 0.595, 0.78, 0.8, 0.83} {
		w, err := newSolitary(height)
		if err != nil {
			t.Fatal(err)
		}
		// Bernoulli's law at the crest bounds the speed from below, and the fastest wave makes 1.2942.
		if got := w.speed; got*got < max(1, 2*height) || got > 1.2943 {
			t.Errorf("height %g: got speed %.5f", height, got)
		}
	}
}

func TestStartComesToRestAtItsWallsAndIsUntouchedBetween(t *testing.T) {
	current := Start(func(x float64) (float64, float64) { return 0.1, 2 * x })
	start := current.Between(1, 9, 2)
	for x, want := range map[float64]float64{1: 0, 2: 1.5, 3: 2, 5: 2, 9: 0} {
		eta, before := start(x - 1e-6)
		_, after := start(x + 1e-6)
		if got := (after - before) / 2e-6; math.Abs(got-want) > 1e-5 || eta != 0.1 {
			t.Errorf("at x = %g: got a flow of %.6f under a height of %g, want %g", x, got, eta, want)
		}
	}
}
