// Package wave holds wave theory, in SI, for every solver to use: the surface that a scene starts
// from, the [Maker] of a train of waves, the [Gate] that lets waves in and out, and [Sponges].
package wave

import (
	"fmt"
	"math"

	"wavetank/sim/scene"
)

// A Start gives the surface's height at x, and the velocity potential on it, at t = 0.
type Start func(x float64) (eta, phi float64)

// Still is the Start of water at rest.
func Still(float64) (eta, phi float64) { return 0, 0 }

// Between returns the start with its flow brought to rest at two walls, over that length before each.
// Water that started by running into a wall would shoot up it at once.
func (s Start) Between(left, right, length float64) Start {
	length = min(length, (right-left)/2)
	flowAt := func(x float64) float64 {
		dx := 1e-4 * length
		_, before := s(x - dx)
		_, after := s(x + dx)
		return (after - before) / (2 * dx)
	}
	atLeft, atRight := flowAt(left), flowAt(right)
	// stop is the potential that takes a unit flow out at a wall, at that distance from it.
	stop := func(distance float64) float64 {
		near := max(1-distance/length, 0)
		return length * near * near * near / 3
	}
	return func(x float64) (float64, float64) {
		eta, phi := s(x)
		return eta, phi + atLeft*stop(x-left) - atRight*stop(right-x)
	}
}

// Smooth lists the waves that have a [Start]: all but a dam, whose surface is upright.
var Smooth = []scene.WaveType{
	scene.NoWave, scene.Solitary, scene.Hump, scene.Standing, scene.Regular, scene.Group, scene.Irregular,
}

// StartOf returns the surface with which a resolved scene begins.
func StartOf(s *scene.Scene) (Start, error) {
	w := s.Wave
	switch w.Type {
	case scene.NoWave, scene.Regular, scene.Group, scene.Irregular:
		return Still, nil
	case scene.Solitary:
		return solitaryStart(w, s.Tank.Gravity)
	case scene.Hump:
		return func(x float64) (float64, float64) {
			return w.Height / 2 * (1 + math.Cos(math.Pi*min(math.Abs(x-w.Crest)/w.Width, 1))), 0
		}, nil
	case scene.Standing:
		return standingStart(w, s.Tank.Depth()), nil
	default:
		return nil, fmt.Errorf("a %s wave does not start from a surface and its potential", w.Type)
	}
}

// solitaryStart adds the wave's mirror image in the left wall, so that no water crosses that wall.
func solitaryStart(w scene.Wave, gravity float64) (Start, error) {
	exact, err := newSolitary(w.Height / w.Depth)
	if err != nil {
		return nil, err
	}
	return func(x float64) (float64, float64) {
		eta, phi := exact.at((x - w.Crest) / w.Depth)
		mirrorEta, mirrorPhi := exact.at((-x - w.Crest) / w.Depth)
		return w.Depth * (eta + mirrorEta), w.Depth * math.Sqrt(gravity*w.Depth) * (phi + mirrorPhi)
	}, nil
}

// standingStart is the second-order standing wave at the instant of rest
// (Mehmood, Graham, Langfeld and Greaves, equation 10).
func standingStart(w scene.Wave, depth float64) Start {
	a, k := w.Height/2, 2*math.Pi/w.Wavelength
	cosh, sinh := math.Cosh(k*depth), math.Sinh(k*depth)
	second := k * a * a / 2 * (1 - 1/(4*cosh*cosh) + 3/(4*sinh*sinh))
	return func(x float64) (float64, float64) { return a*math.Cos(k*x) + second*math.Cos(2*k*x), 0 }
}
