package analysis

import (
	"fmt"
	"math"

	"wavetank/sim/scene"
)

// A Theory is a textbook result that can be laid over the tank.
type Theory string

// The theories. Each sees the bed, but no obstacle.
const (
	Airy     Theory = "airy"     // the surface of a low wave, regular or standing
	Orbits   Theory = "orbits"   // the paths of the water under the first gauge
	Pressure Theory = "pressure" // the swing of pressure under the first gauge
	Shoaling Theory = "shoaling" // the height that keeps a periodic wave's flux of energy
	Green    Theory = "green"    // the height of a long wave, as depth to the power −1/4
	Miche    Theory = "miche"    // the greatest height that the depth can carry
	RunUp    Theory = "runup"    // how far a solitary wave climbs a plane beach
)

// Theories lists them all.
func Theories() []Theory { return []Theory{Airy, Orbits, Pressure, Shoaling, Green, Miche, RunUp} }

// A Mark is a part of a theory's picture, in tank coordinates.
type Mark struct {
	Label string
	At    scene.Point     // where the label belongs; it is on the first line
	Lines [][]scene.Point // each has two points or more; a closed one ends on its first
}

// Marks returns what the theory predicts for a scene at a time. It is quick enough to call for
// every picture, and returns nothing where the theory does not apply.
func (t Theory) Marks(s *scene.Scene, time float64) []Mark {
	if s.Wave.Type == scene.Standing && t == Airy {
		return standingSurface(s, time)
	}
	way := ray(s)
	if len(way) < 2 || !(s.Wave.Height > 0) {
		return nil
	}
	regular, solitary := s.Wave.Type == scene.Regular, s.Wave.Type == scene.Solitary
	switch {
	case t == Airy && regular:
		return trainSurface(s, way, time)
	case t == Orbits && regular:
		return orbits(underGauge(s, way))
	case t == Pressure && regular:
		return pressureSwing(underGauge(s, way))
	case t == Shoaling && periodic(s.Wave):
		return heights(s, way, "linear shoaling", 0.85, func(at station) float64 { return at.height })
	case t == Green && (solitary || periodic(s.Wave)):
		return heights(s, way, "Green's law", 0.6, func(at station) float64 {
			return s.Wave.Height * math.Pow(way[0].depth/at.depth, 0.25)
		})
	case t == Miche && periodic(s.Wave):
		return heights(s, way, "Miche's limit", 0.3, func(at station) float64 {
			return 0.142 * at.wavelength * math.Tanh(2*math.Pi*at.depth/at.wavelength)
		})
	case t == Miche && solitary: // McCowan's limit stands in for a wave with no length
		return heights(s, way, "0.78 × depth", 0.3, func(at station) float64 { return 0.78 * at.depth })
	case t == RunUp && solitary:
		return runUp(s)
	}
	return nil
}

// heights draws a wave's height along the tank: a solitary wave's as the path of its crest, and a
// periodic wave's evenly about still water. It leaves out what is far above the wave. The label
// stands a share of the way along, so that those of several theories keep apart.
func heights(s *scene.Scene, way []station, label string, share float64, height func(station) float64) []Mark {
	const tallest = 2.5 // times the wave
	sides := []float64{1}
	if periodic(s.Wave) {
		sides = []float64{0.5, -0.5}
	}
	var lines [][]scene.Point
	for _, side := range sides {
		var line []scene.Point
		for i, at := range way {
			h := height(at)
			shown := h <= tallest*s.Wave.Height
			if shown {
				line = append(line, scene.Point{X: at.x, Z: side * h})
			}
			if !shown || i == len(way)-1 {
				if len(line) > 1 {
					lines = append(lines, line)
				}
				line = nil
			}
		}
	}
	if len(lines) == 0 {
		return nil
	}
	return []Mark{{label, lines[0][int(share*float64(len(lines[0])))], lines}}
}

// runUp draws the level of Synolakis's law, which is for a wave that does not break:
//
//	R / h = 2.831 √(cot β) (H / h)^(5/4)    while H / h < 0.818 (cot β)^(−10/9)
func runUp(s *scene.Scene) []Mark {
	b := beachOf(s, s.Tank.Length)
	if b.top.Z < 0 || b.slope() == 0 {
		return nil
	}
	depth, cot := -b.toe.Z, 1/b.slope()
	share := s.Wave.Height / depth
	level := 2.831 * depth * math.Sqrt(cot) * math.Pow(share, 1.25)
	label := fmt.Sprintf("run-up law: %.3g m", level)
	if share > 0.818*math.Pow(cot, -10.0/9) {
		label += ", if it did not break"
	}
	from := scene.Point{X: max(0, b.top.X-depth), Z: level}
	to := scene.Point{X: min(s.Tank.Length, b.top.X+level*cot+depth), Z: level}
	return []Mark{{label, from, [][]scene.Point{{from, to}}}}
}
