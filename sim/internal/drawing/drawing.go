// Package drawing makes scenes as a careless hand would draw them, for tests.
package drawing

import (
	"math"
	"math/rand/v2"
	"slices"

	"wavetank/sim/scene"
)

// Random returns the valid scene that belongs to a seed, at a depth between 2 cm and 40 m. Its bed
// has slopes, steps, spikes, pits and lagoons, its obstacles lie anywhere, and its wave is of any
// kind, up to about the highest that can exist.
func Random(seed uint64) *scene.Scene {
	h := hand{Rand: rand.New(rand.NewPCG(seed, 0))}
	for {
		h.depth = 0.02 * math.Pow(2000, h.Float64())
		s := scene.New(h.length(4, 12), h.depth)
		h.tick = math.Sqrt(h.depth / s.Tank.Gravity)
		s.Quality, s.Duration = scene.Draft, h.time(4, 12)
		s.Tank.Bed = h.bed(s.Tank.Length)
		for range h.IntN(3) * h.IntN(3) {
			s.Obstacles = append(s.Obstacles, h.obstacles(s.Tank.Length)...)
		}
		s.Wave = h.wave(s.Tank.Length)
		h.fiddle(s)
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
	tick  float64 // the time in which a long wave goes one depth
}

func (h hand) between(lo, hi float64) float64 { return lo + (hi-lo)*h.Float64() }

// length returns a length between two numbers of depths.
func (h hand) length(lo, hi float64) float64 { return h.depth * h.between(lo, hi) }

func (h hand) time(lo, hi float64) float64 { return h.tick * h.between(lo, hi) }

func (h hand) oneIn(n int) bool { return h.IntN(n) == 0 }

// fiddle changes a few of the settings that most students leave alone.
func (h hand) fiddle(s *scene.Scene) {
	if h.oneIn(6) {
		s.Tank.Right = [2]scene.End{scene.Absorb, scene.Radiate}[h.IntN(2)]
	}
	if h.oneIn(8) {
		s.Tank.Friction = h.between(0, 0.03)
	}
	if h.oneIn(8) {
		s.Fluid.SurfaceTension = 0.072
	}
	if h.oneIn(12) {
		s.Fluid.Viscosity = h.length(0, 0.01) * h.depth / h.tick
	}
	if h.oneIn(12) {
		s.Tank.Top = h.length(0.3, 1)
	}
	if h.oneIn(8) {
		s.Tank.Left = [2]scene.End{scene.Absorb, scene.Radiate}[h.IntN(2)]
	}
	if h.oneIn(3) && s.Wave.Type == scene.Regular {
		s.Wave.X = h.between(0, 0.4) * s.Tank.Length
	}
	if h.oneIn(8) {
		s.Numerics.Surface = [3]scene.Constraint{scene.StressFree, scene.Incompressible, scene.Irrotational}[h.IntN(3)]
	}
}

func (h hand) bed(length float64) []scene.Point {
	at := scene.Point{X: h.between(0.15, 0.4) * length, Z: -h.depth}
	bed := []scene.Point{{Z: at.Z}, at}
	highest := h.length(-0.5, 0.5)
	for {
		level := h.between(-h.depth, highest)
		var next []scene.Point
		switch h.IntN(7) {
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
		case 3: // a bank about as high as the sea, with a lagoon behind it
			crest := scene.Point{X: at.X + h.length(0.1, 1.5), Z: h.length(-0.03, 0.15)}
			next = []scene.Point{crest, {X: crest.X + h.length(0.05, 0.8), Z: h.length(-0.8, -0.02)}}
		default:
			next = []scene.Point{{X: at.X + h.length(0.5, 4), Z: level}}
		}
		if at = next[len(next)-1]; at.X >= length {
			return append(bed, scene.Point{X: length, Z: at.Z})
		}
		bed = slices.Concat(bed, next)
	}
}

func (h hand) obstacles(length float64) []scene.Obstacle {
	x := h.between(0.3, 1) * length
	if h.oneIn(6) { // against a wall
		x = float64(h.IntN(2)) * length
	}
	switch h.IntN(5) {
	case 0:
		return []scene.Obstacle{{Shape: scene.Semicircle, X: x, Radius: h.length(0.02, 0.9)}}
	case 1:
		return []scene.Obstacle{h.box(x)}
	case 2: // a slit, which may be narrower than a cell
		left := h.box(x)
		right := left
		right.X += left.Width + h.length(0.001, 0.08)
		return []scene.Obstacle{left, right}
	default: // a scribble, which crosses itself
		o, z, size := scene.Obstacle{Shape: scene.Polygon}, h.length(-1.1, 0.2), h.between(0.05, 0.5)
		for range 3 + h.IntN(12) {
			o.Points = append(o.Points, scene.Point{X: x + h.length(-size, size), Z: z + h.length(-size, size)})
		}
		return []scene.Obstacle{o}
	}
}

func (h hand) box(x float64) scene.Obstacle {
	o := scene.Obstacle{Shape: scene.Box, X: x, Width: h.length(0.002, 1.5), Top: h.length(-0.9, 0.5)}
	if h.oneIn(2) {
		o.Bottom = new(o.Top - h.length(0.005, 0.6))
	}
	return o
}

func (h hand) wave(length float64) scene.Wave {
	switch h.IntN(12) {
	case 0, 1:
		return scene.Wave{Type: scene.Hump, Height: h.length(0.02, 0.8), Crest: h.between(0, 0.3) * length, Width: h.length(0.7, 3)}
	case 2, 3:
		return scene.Wave{Type: scene.Standing, Height: h.length(0.01, 0.4), Wavelength: h.length(2, 8)}
	case 4:
		return scene.Wave{Type: scene.Dam, Height: h.length(0.05, 1), Width: h.between(0.05, 0.4) * length}
	case 5:
		maker := [2]scene.Maker{scene.Stokes, scene.Piston}[h.IntN(2)]
		return scene.Wave{Type: scene.Regular, Height: h.length(0.02, 0.6), Period: h.time(3.5, 10), Maker: maker}
	case 6:
		if h.oneIn(2) {
			return scene.Wave{Type: scene.Irregular, Height: h.length(0.02, 0.3), Period: h.time(4, 10), Seed: h.Int64N(100)}
		}
		return scene.Wave{Type: scene.Group, Height: h.length(0.02, 0.5), Period: h.time(3.5, 6), Focus: h.between(0.1, 0.5) * length, FocusTime: h.time(6, 12)}
	case 7:
		return scene.Wave{Type: scene.Solitary, Height: h.length(0.7, 0.83), Crest: h.between(0, 0.15) * length}
	default:
		return scene.Wave{Type: scene.Solitary, Height: h.length(0.02, 0.7), Crest: h.between(0, 0.15) * length}
	}
}
