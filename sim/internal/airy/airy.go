// Package airy holds the linear theory of water waves, and the limit of their height. It is apart
// from package wave so that a scene can be checked against it.
//
//	ω² = (g k + σ k³ / ρ) tanh kh
package airy

import "math"

// Water is a layer of even depth, in SI.
type Water struct {
	Depth, Gravity float64
	Tension        float64 // surface tension over density, m³/s²
}

// Frequency returns ω for a wavenumber.
func (w Water) Frequency(k float64) float64 {
	return math.Sqrt((w.Gravity + w.Tension*k*k) * k * math.Tanh(k*w.Depth))
}

// GroupSpeed returns dω/dk for a wavenumber above zero.
func (w Water) GroupSpeed(k float64) float64 {
	capillary, kh := w.Tension*k*k, k*w.Depth
	return w.Frequency(k) / k * (0.5 + capillary/(w.Gravity+capillary) + kh/math.Sinh(2*kh))
}

// Wavenumber returns k for a frequency ω above zero.
func (w Water) Wavenumber(omega float64) float64 {
	// Newton's method on log ω against log k, whose slope stays between 1/2 and 2.
	deep := omega * omega / w.Gravity
	k := deep / math.Sqrt(math.Tanh(deep*w.Depth))
	for range 50 {
		now := w.Frequency(k)
		step := math.Log(omega/now) * now / (k * w.GroupSpeed(k))
		if k *= math.Exp(step); math.Abs(step) < 1e-13 {
			break
		}
	}
	return k
}

// Wavelength returns the length of a low wave with that period.
func (w Water) Wavelength(period float64) float64 {
	return 2 * math.Pi / w.Wavenumber(2*math.Pi/period)
}

// Highest returns the height of the steepest steady wave with that period, to a few per cent.
// It is Fenton's rational fit to Williams's waves, which go from 0.141 wavelengths in deep water
// to 0.833 depths in shallow.
func (w Water) Highest(period float64) float64 {
	const stretch = 1.15 // the steepest wave is about this much longer than a low one
	l := stretch * w.Wavelength(period) / w.Depth
	return w.Depth * l * (0.141063 + l*(0.0095721+l*0.0077829)) / (1 + l*(0.0788340+l*(0.0317567+l*0.0093407)))
}
