package analysis

import (
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// A Breaker is a wave at the instant when its front turns vertical.
type Breaker struct {
	X      float64 // of the front
	Height float64 // of the crest: above the trough in front for a periodic wave, else above still water
	Depth  float64 // of still water under the front, over any obstacle; zero on land
}

// Index returns the height over the depth, and false on land.
func (b Breaker) Index() (float64, bool) { return b.Height / b.Depth, b.Depth > 0 }

// BreakerAt measures the wave of a run's breaking event. The frame, which gives the trough,
// should be the nearest to that event; with none the height is taken from still water.
func BreakerAt(s *scene.Scene, at flow.Event, f *flow.Frame) Breaker {
	b := Breaker{X: at.X, Height: at.Z, Depth: max(0, -solidAt(s, at.X, at.Z))}
	if f == nil || !periodic(s.Wave) {
		return b
	}
	reach := linearIn(s, depthAt(s, at.X)).Wavelength
	for _, piece := range f.Surface() {
		for _, p := range piece {
			if piece[0].X < piece[len(piece)-1].X && at.X <= p.X && p.X <= at.X+reach {
				b.Height = max(b.Height, at.Z-p.Z)
			}
		}
	}
	return b
}

// solidAt returns the height of the highest solid at x that is under a ceiling.
func solidAt(s *scene.Scene, x, ceiling float64) float64 {
	z := s.Tank.BedAt(x)
	for _, o := range s.Obstacles {
		outline := o.Outline(&s.Tank)
		for i, a := range outline {
			if b := outline[(i+1)%len(outline)]; (a.X <= x) != (b.X <= x) {
				if side := a.Z + (b.Z-a.Z)*(x-a.X)/(b.X-a.X); side < ceiling {
					z = max(z, side)
				}
			}
		}
	}
	return z
}

// A Kind is a way to meet a beach.
type Kind string

// The kinds, from the gentlest beach to the steepest.
const (
	Spilling Kind = "spilling"
	Plunging Kind = "plunging"
	Surging  Kind = "surging"
	Unbroken Kind = "not breaking"
)

// A Prediction is the kind of breaker that a plane beach of the bed's mean slope would give.
type Prediction struct {
	Kind   Kind
	Number string // "Iribarren number" or "slope parameter"
	Value  float64
	Slope  float64 // rise over run
}

// Predict classes the scene's wave on its beach, as far as the breaking event if there is one.
// It returns false if the wave is neither solitary nor periodic, or the bed does not rise before it.
//
//	ξ₀ = slope / √(H₀ / L₀)        periodic: H₀ and L₀ are in deep water
//	S₀ = 1.521 slope / √(H / h)    solitary (Grilli, Svendsen and Subramanya)
func Predict(s *scene.Scene, breaking *flow.Event) (Prediction, bool) {
	end := s.Tank.Length
	if breaking != nil {
		end = breaking.X
	}
	w, depth := s.Wave, depthAt(s, origin(s.Wave))
	p := Prediction{Slope: beachOf(s, end).slope()}
	if !(p.Slope > 0 && depth > 0 && w.Height > 0) {
		return Prediction{}, false
	}
	var plunges, surges, stays float64 // the values at which each kind begins
	switch {
	case w.Type == scene.Solitary:
		p.Number, p.Value = "slope parameter", 1.521*p.Slope/math.Sqrt(w.Height/depth)
		plunges, surges, stays = 0.025, 0.3, 0.37
	case periodic(w):
		length := s.Tank.Gravity * w.Period * w.Period / (2 * math.Pi)
		height := w.Height * math.Sqrt(linearIn(s, depth).GroupSpeed/(length/w.Period/2))
		p.Number, p.Value = "Iribarren number", p.Slope/math.Sqrt(height/length)
		plunges, surges, stays = 0.5, 3.3, math.Inf(1)
	default:
		return Prediction{}, false
	}
	switch {
	case p.Value < plunges:
		p.Kind = Spilling
	case p.Value < surges:
		p.Kind = Plunging
	case p.Value < stays:
		p.Kind = Surging
	default:
		p.Kind = Unbroken
	}
	return p, true
}

// A beach is the rise of the bed that a wave climbs.
type beach struct{ toe, top scene.Point }

// slope is zero for a bed that does not rise, or rises in one step.
func (b beach) slope() float64 {
	if b.top.X <= b.toe.X {
		return 0
	}
	return (b.top.Z - b.toe.Z) / (b.top.X - b.toe.X)
}

// beachOf returns the greatest rise of the bed between the wave's origin and the shore, or an end
// before that.
func beachOf(s *scene.Scene, end float64) beach {
	from := origin(s.Wave)
	way := []scene.Point{{X: from, Z: s.Tank.BedAt(from)}}
	for _, p := range s.Tank.Bed {
		if from < p.X && p.X < end {
			way = append(way, p)
		}
	}
	way = append(way, scene.Point{X: end, Z: s.Tank.BedAt(end)})

	var best beach
	toe := way[0]
	for i := 1; i < len(way) && way[i-1].Z < 0 && from < end; i++ {
		a, p := way[i-1], way[i]
		if p.Z > 0 {
			p = scene.Point{X: a.X + (p.X-a.X)*a.Z/(a.Z-p.Z)}
		}
		if p.Z <= toe.Z {
			toe = p
		} else if p.Z-toe.Z > best.top.Z-best.toe.Z {
			best = beach{toe, p}
		}
	}
	return best
}
