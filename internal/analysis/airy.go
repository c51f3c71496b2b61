package analysis

import (
	"fmt"
	"math"
	"slices"

	"wavetank/sim/scene"
)

// trainSurface draws a regular wave as far as its energy has come, with its echo from a wall.
func trainSurface(s *scene.Scene, way []station, time float64) []Mark {
	omega, end := 2*math.Pi/s.Wave.Period, way[len(way)-1]
	echoes := s.Tank.Right == scene.Wall && len(way) == stations+1
	// The maker takes a period to start, so the middle of the front leaves it half a period late.
	front := time - s.Wave.Period/2
	wave := func(height, phase, arrival float64) float64 {
		return min(max(0.5+(front-arrival)/s.Wave.Period, 0), 1) * height / 2 * math.Cos(phase-omega*time)
	}
	line := make([]scene.Point, len(way))
	for i, at := range way {
		line[i] = scene.Point{X: at.x, Z: wave(at.height, at.phase, at.arrival)}
		if echoes {
			line[i].Z += wave(at.height, 2*end.phase-at.phase, 2*end.arrival-at.arrival)
		}
	}
	marks := []Mark{{"Airy", line[len(line)/8], [][]scene.Point{line}}}
	if i := slices.IndexFunc(way, func(at station) bool { return at.arrival > front }); i > 0 {
		top, bottom := scene.Point{X: way[i].x, Z: way[i].height}, scene.Point{X: way[i].x, Z: -way[i].depth}
		marks = append(marks, Mark{"group speed", top, [][]scene.Point{{top, bottom}}})
	}
	return marks
}

func standingSurface(s *scene.Scene, time float64) []Mark {
	period := periodOf(s)
	if period == 0 {
		return nil
	}
	amplitude := s.Wave.Height / 2 * math.Cos(2*math.Pi*time/period)
	line := make([]scene.Point, stations+1)
	for i := range line {
		x := s.Tank.Length * float64(i) / stations
		line[i] = scene.Point{X: x, Z: amplitude * math.Cos(2*math.Pi*x/s.Wave.Wavelength)}
	}
	return []Mark{{"Airy", line[len(line)/8], [][]scene.Point{line}}}
}

// underGauge returns the station at the first gauge, or with no gauge, a third of the way along.
func underGauge(s *scene.Scene, way []station) station {
	if len(s.Gauges) == 0 {
		return way[len(way)/3]
	}
	x := min(max(s.Gauges[0].X, way[0].x), way[len(way)-1].x)
	at := way[int(math.Round((x-way[0].x)/(way[1].x-way[0].x)))]
	at.x = x
	return at
}

// decay returns cosh k(z + h) and sinh k(z + h), each over cosh kh.
func (at station) decay(z float64) (cosh, sinh float64) {
	k := 2 * math.Pi / at.wavelength
	direct, mirrored, whole := math.Exp(k*z), math.Exp(-k*(z+2*at.depth)), 1+math.Exp(-2*k*at.depth)
	return (direct + mirrored) / whole, (direct - mirrored) / whole
}

// orbits draws the ellipses at a tenth, a half and nine tenths of the depth.
func orbits(at station) []Mark {
	const sides = 48
	_, tanh := at.decay(0)
	var lines [][]scene.Point
	for _, share := range [...]float64{0.5, 0.1, 0.9} {
		z := -share * at.depth
		across, up := at.decay(z)
		ellipse := make([]scene.Point, sides+1)
		for i := range ellipse {
			sin, cos := math.Sincos(2 * math.Pi * float64(i%sides) / sides)
			ellipse[i] = scene.Point{X: at.x + at.height/2*across/tanh*cos, Z: z + at.height/2*up/tanh*sin}
		}
		lines = append(lines, ellipse)
	}
	return []Mark{{"Airy's orbits", lines[0][0], lines}}
}

// pressureSwing draws a graph from the surface to the bed, whose width is the swing of pressure.
func pressureSwing(at station) []Mark {
	const levels = 32
	line := make([]scene.Point, levels+1)
	for i := range line {
		z := -at.depth * float64(i) / levels
		share, _ := at.decay(z)
		line[i] = scene.Point{X: at.x + share*at.depth, Z: z}
	}
	onBed, _ := at.decay(-at.depth)
	axes := []scene.Point{line[0], {X: at.x}, {X: at.x, Z: -at.depth}}
	return []Mark{{fmt.Sprintf("Airy's pressure: %.0f %% at the bed", 100*onBed), line[3*levels/4], [][]scene.Point{line, axes}}}
}
