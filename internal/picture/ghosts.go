package picture

import (
	"math"

	"wavetank/internal/paint"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// Ghosts are some earlier frames, the latest first. Those that there have not been yet are nil.
type Ghosts [5]*flow.Frame

// GhostInterval returns the time between a scene's ghosts, which stand at its multiples.
func GhostInterval(s *scene.Scene) float64 {
	g := s.Tank.Gravity
	interval := 0.6 * math.Sqrt(DepthOf(s)/g)
	if s.Wave.Period > 0 {
		return min(interval, s.Wave.Period/12)
	}
	if s.Wave.Wavelength > 0 {
		return min(interval, math.Sqrt(2*math.Pi*s.Wave.Wavelength/g)/12)
	}
	return interval
}

func (p Plate) ghosts() {
	for i, f := range p.Ghosts {
		if f != nil && p.Dress.Ghosts {
			p.Canvas.Stroke(1, paint.Faded(p.Palette.brink, 0.6-0.09*float64(i)), p.surfaceOf(f)...)
		}
	}
}

func (p Plate) surfaceOf(f *flow.Frame) (paths [][]paint.Point) {
	for _, piece := range f.Surface() {
		paths = append(paths, p.Lens.Path(piece))
	}
	return paths
}

// closed reports whether a piece of surface is a drop, a bubble or nothing.
func closed(piece []flow.Point) bool { return len(piece) == 0 || piece[0] == piece[len(piece)-1] }

func (p Plate) envelope() {
	if p.Envelope == nil || !p.Dress.Envelope {
		return
	}
	var paths [][]paint.Point
	var high, low []paint.Point
	ranges := p.Envelope.Ranges()
	for i, r := range ranges {
		high = append(high, p.Lens.Project(scene.Point{X: r.X, Z: r.Crest}))
		low = append(low, p.Lens.Project(scene.Point{X: r.X, Z: r.Trough}))
		if i == len(ranges)-1 || ranges[i+1].X-r.X > p.Scene.Tank.Length/100 { // dry land comes next
			paths, high, low = append(paths, high, low), nil, nil
		}
	}
	p.Canvas.Stroke(1.5, p.Palette.Trace, paths...)
}
