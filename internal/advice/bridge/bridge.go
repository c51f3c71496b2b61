// Package bridge carries a few answers out of sim/internal, which nothing outside sim may import,
// without making them a part of sim's API. Package sim sets the functions as it is initialised.
// Call them through package advice, which documents them and sees to it that they are set.
package bridge

import "wavetank/sim/scene"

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

// The functions that package sim sets.
var (
	FiguresOf         func(*scene.Scene) (WaveFigures, bool)
	Warnings          func(*scene.Scene) []string
	SurfaceConstraint func(*scene.Scene) scene.Constraint
)
