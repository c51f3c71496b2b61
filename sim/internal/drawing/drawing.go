// Package drawing makes scenes as a careless hand would draw them, for tests.
package drawing

import (
	"math"
	"math/rand/v2"
	"slices"

	"wavetank/sim/scene"
)

// Random returns the valid scene that belongs to a seed: a bed with slopes, steps, spikes and
// pits, up to four obstacles anywhere, and a wave, at a depth between 2 cm and 40 m.
func Random(seed uint64) *scene.Scene {
	h := hand{Rand: rand.New(rand.NewPCG(seed, 0))}
	for {
		h.depth = 0.02 * math.Pow(2000, h.Float64())
		s := scene.New(h.length(4, 12), h.depth)
		s.Quality = scene.Draft
		s.Duration = h.between(4, 9) * math.Sqrt(h.depth/s.Tank.Gravity)
		s.Tank.Bed = h.bed(s.Tank.Length)
		for range h.IntN(5) {
			s.Obstacles = append(s.Obstacles, h.obstacle(s.Tank.Length))
		}
		s.Wave = h.wave(s.Tank.Length)
		s.Gauges = []scene.Gauge{{X: h.between(0, s.Tank.Length)}}
		s.Taps = []scene.Point{{X: h.between(0, s.Tank.Length), Z: h.length(-1, 0)}}
		if s.Check() == nil {
			return s
		}
	}
}

type hand struct {
	*rand.Rand
	depth float64
}

func (h hand) between(lo, hi float64) float64 { return lo + (hi-lo)*h.Float64() }

// length returns a length between two numbers of depths.
func (h hand) length(lo, hi float64) float64 { return h.depth * h.between(lo, hi) }

func (h hand) bed(length float64) []scene.Point {
	at := scene.Point{X: h.between(0.15, 0.4) * length, Z: -h.depth}
	bed := []scene.Point{{Z: at.Z}, at}
	highest := h.length(-0.5, 0.5)
	for {
		level := h.between(-h.depth, highest)
		var next []scene.Point
		switch h.IntN(6) {
		case 0: // a cliff
			next = []scene.Point{{X: at.X, Z: level}, {X: at.X + h.length(0.1, 1), Z: level}}
		case 1: // a spike or a pit, perhaps thinner than a cell
			width := h.length(0.002, 0.2)
			next = []scene.Point{{X: at.X + width, Z: level}, {X: at.X + 2*width, Z: at.Z}}
		case 2: // a shaky stroke
			for i, p := 0, at; i < 20; i++ {
				p = scene.Point{X: p.X + h.length(0.01, 0.08), Z: max(p.Z+h.length(-0.03, 0.04), -h.depth)}
				next = append(next, p)
			}
		default:
			next = []scene.Point{{X: at.X + h.length(0.5, 4), Z: level}}
		}
		if at = next[len(next)-1]; at.X >= length {
			return append(bed, scene.Point{X: length, Z: at.Z})
		}
		bed = slices.Concat(bed, next)
	}
}

func (h hand) obstacle(length float64) scene.Obstacle {
	x := h.between(0.3, 1) * length
	switch h.IntN(4) {
	case 0:
		return scene.Obstacle{Shape: scene.Semicircle, X: x, Radius: h.length(0.02, 0.9)}
	case 1:
		o := scene.Obstacle{Shape: scene.Box, X: x, Width: h.length(0.002, 1.5), Top: h.length(-0.9, 0.5)}
		if h.IntN(2) == 0 {
			o.Bottom = new(o.Top - h.length(0.005, 0.6))
		}
		return o
	default: // a scribble, which crosses itself
		o, z, size := scene.Obstacle{Shape: scene.Polygon}, h.length(-1.1, 0.2), h.between(0.05, 0.5)
		for range 3 + h.IntN(12) {
			o.Points = append(o.Points, scene.Point{X: x + h.length(-size, size), Z: z + h.length(-size, size)})
		}
		return o
	}
}

func (h hand) wave(length float64) scene.Wave {
	switch h.IntN(5) {
	case 0:
		return scene.Wave{Type: scene.Hump, Height: h.length(0.02, 0.8), Crest: h.between(0, 0.3) * length, Width: h.length(0.7, 3)}
	case 1:
		return scene.Wave{Type: scene.Standing, Height: h.length(0.01, 0.2), Wavelength: h.length(2, 8)}
	default:
		return scene.Wave{Type: scene.Solitary, Height: h.length(0.02, 0.75), Crest: h.between(0, 0.15) * length}
	}
}
