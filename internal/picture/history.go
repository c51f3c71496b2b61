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

// An Envelope holds the highest and the lowest that the surface has stood along the tank.
// It never changes. Nil is the envelope of no frames.
type Envelope struct {
	high, low [envelopeStations]float32 // high is under low where there has been no water
}

const envelopeStations = 400

// With returns the envelope that also takes in f, in a tank of some length. Spray does not count.
func (e *Envelope) With(f *flow.Frame, length float64) *Envelope {
	var next Envelope
	if e != nil {
		next = *e
	} else {
		for i := range next.high {
			next.high[i], next.low[i] = -math.MaxFloat32, math.MaxFloat32
		}
	}
	gap := length / (envelopeStations - 1)
	for _, piece := range f.Surface() {
		if closed(piece) {
			continue
		}
		for k := 1; k < len(piece); k++ {
			a, b := piece[k-1], piece[k]
			for i := max(int(math.Ceil(a.X/gap-1e-9)), 0); i < envelopeStations && float64(i) <= b.X/gap+1e-9 && a.X < b.X; i++ {
				z := float32(a.Z + (b.Z-a.Z)*(float64(i)*gap-a.X)/(b.X-a.X))
				next.high[i], next.low[i] = max(next.high[i], z), min(next.low[i], z)
			}
		}
	}
	if e != nil && next == *e {
		return e
	}
	return &next
}

// closed reports whether a piece of surface is a drop, a bubble or nothing.
func closed(piece []flow.Point) bool { return len(piece) == 0 || piece[0] == piece[len(piece)-1] }

// Height returns the distance from the lowest surface to the highest at a share of the tank's
// length, and false if there has been no water there.
func (e *Envelope) Height(share float64) (float64, bool) {
	if e == nil {
		return 0, false
	}
	i := int(min(max(share, 0), 1)*(envelopeStations-1) + 0.5)
	return float64(e.high[i]) - float64(e.low[i]), e.high[i] >= e.low[i]
}

func (p Plate) envelope() {
	e := p.Envelope
	if e == nil || !p.Dress.Envelope {
		return
	}
	var paths [][]paint.Point
	for _, side := range [...]*[envelopeStations]float32{&e.high, &e.low} {
		var path []paint.Point
		for i, z := range side {
			if e.high[i] < e.low[i] {
				paths, path = append(paths, path), nil
				continue
			}
			path = append(path, p.Lens.Project(scene.Point{X: p.Scene.Tank.Length * float64(i) / (envelopeStations - 1), Z: float64(z)}))
		}
		paths = append(paths, path)
	}
	p.Canvas.Stroke(1.5, p.Palette.Trace, paths...)
}
