package airy

import (
	"math"
	"testing"
)

func TestWavenumberInvertsFrequency(t *testing.T) {
	for _, tension := range []float64{0, 7.2e-5} {
		water := Water{Depth: 0.5, Gravity: 9.81, Tension: tension}
		for k := 1e-3; k < 1e5; k *= 3 {
			if got := water.Wavenumber(water.Frequency(k)); math.Abs(got/k-1) > 1e-10 {
				t.Errorf("tension %g: got k = %g, want %g", tension, got, k)
			}
			slope := (water.Frequency(1.0001*k) - water.Frequency(0.9999*k)) / (0.0002 * k)
			if got := water.GroupSpeed(k); math.Abs(got/slope-1) > 1e-6 {
				t.Errorf("tension %g, k = %g: got a group speed of %g, want %g", tension, k, got, slope)
			}
		}
	}
}

func TestHighestWaveMeetsItsDeepAndShallowLimits(t *testing.T) {
	// Stokes's highest wave is 0.1411 of its length, which is 1.193 times a low wave's.
	deep := Water{Depth: 100, Gravity: 9.81}
	if got, want := deep.Highest(1), 0.1411*1.193*deep.Wavelength(1); math.Abs(got/want-1) > 0.04 {
		t.Errorf("deep water: got %.4f m, want %.4f", got, want)
	}
	if got := (Water{Depth: 1, Gravity: 9.81}).Highest(1000); math.Abs(got-0.833) > 0.002 {
		t.Errorf("shallow water: got %.4f depths, want 0.833", got)
	}
}
