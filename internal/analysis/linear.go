// Package analysis turns the samples and frames of a run into what an engineer quotes: the height
// and period at a gauge, harmonics, the envelope and the breaker. It also gives the theory to hold
// them against, as marks to draw over the tank.
//
// A scene given to it must have a bed, and be at its tide, as [scene.Scene.Resolved] leaves it.
package analysis

import (
	"math"

	"wavetank/sim"
	"wavetank/sim/scene"
)

// stations is the number of intervals in a curve along the tank.
const stations = 480

// periodic reports whether a wave comes from a maker, and so has a period.
func periodic(w scene.Wave) bool {
	return w.Type == scene.Regular || w.Type == scene.Group || w.Type == scene.Irregular
}

// origin returns where a scene's wave sets out.
func origin(w scene.Wave) float64 {
	switch w.Type {
	case scene.Regular:
		return w.X
	case scene.Solitary, scene.Hump:
		return w.Crest
	default:
		return 0
	}
}

// depthAt returns the depth of still water over the bed, which is negative on land.
func depthAt(s *scene.Scene, x float64) float64 { return -s.Tank.BedAt(x) }

// linearIn returns the figures of a low wave with the scene's period in that depth of its water.
func linearIn(s *scene.Scene, depth float64) sim.WaveFigures {
	flat := scene.New(s.Tank.Length, depth)
	flat.Tank.Gravity, flat.Fluid = s.Tank.Gravity, s.Fluid
	flat.Wave = scene.Wave{Type: scene.Regular, Period: s.Wave.Period}
	figures, _ := sim.FiguresOf(flat) // they are zero on land
	return figures
}

// A station is what linear theory knows of a wave at one place on its way.
type station struct {
	x, depth float64

	// The rest is for a periodic wave.
	wavelength float64
	height     float64 // that keeps its flux of energy
	phase      float64 // radians since the maker
	arrival    float64 // s: when energy that left the maker at t = 0 gets here
}

// ray follows the wave to the right, as far as the shore, a sponge or the wall. It sees the bed
// but no obstacle, and is empty for a wave that sets out on land.
func ray(s *scene.Scene) []station {
	const shallowest = 0.02 // of the first depth: every law of shoaling is infinite at the shore
	from, to := origin(s.Wave), s.Tank.Length
	if s.Tank.Right == scene.Absorb {
		to -= s.Tank.Absorber
	}
	if !(from < to) || periodic(s.Wave) && !(s.Wave.Period > 0) {
		return nil
	}
	var way []station
	var before sim.WaveFigures
	dx := (to - from) / stations
	for i := range stations + 1 {
		at := station{x: from + float64(i)*dx, height: s.Wave.Height}
		if at.depth = depthAt(s, at.x); at.depth <= max(0, shallowest*depthAt(s, from)) {
			break
		}
		if periodic(s.Wave) {
			here := linearIn(s, at.depth)
			at.wavelength = here.Wavelength
			if i > 0 {
				last := way[i-1]
				at.height = last.height * math.Sqrt(before.GroupSpeed/here.GroupSpeed)
				at.phase = last.phase + math.Pi*dx*(1/before.Wavelength+1/here.Wavelength)
				at.arrival = last.arrival + dx/2*(1/before.GroupSpeed+1/here.GroupSpeed)
			}
			before = here
		}
		way = append(way, at)
	}
	return way
}

// periodOf returns the period of a scene's wave, which is zero if it has none.
func periodOf(s *scene.Scene) float64 {
	figures, _ := sim.FiguresOf(s)
	return figures.Period
}
