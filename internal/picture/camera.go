package picture

import (
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// A Camera says where the close-up looks. It sees a run's frames once, in order, and depends
// on nothing else, so that playing, scrubbing and exporting agree.
//
// It stays with one crest until another is clearly higher or starts to break, and moves as a
// damped mass behind it.
type Camera struct {
	depth float64 // m
	beat  float64 // s: the time in which a long wave travels one depth
	still bool    // the wave goes nowhere

	broken bool
	time   float64
	crest  float64    // x of the crest that it follows
	stages [3]float64 // that x with its speed limited, and then smoothed twice
}

const (
	rivalMargin = 1.3  // a crest must be this much higher to take the camera
	topSpeed    = 3.0  // depths a beat, twice the speed of any wave
	inertia     = 0.15 // beats, for each smoothing
	loyalty     = 5.0  // beats for which a breaking wave keeps the camera
	calm        = 1e-3 // depths: anything lower is no crest
)

// NewCamera returns the camera for a run of s.
func NewCamera(s *scene.Scene) *Camera {
	depth := DepthOf(s)
	start := StartingFocus(s)
	return &Camera{
		depth:  depth,
		beat:   math.Sqrt(depth / s.Tank.Gravity),
		still:  !travels(s),
		crest:  start,
		stages: [3]float64{start, start, start},
	}
}

func travels(s *scene.Scene) bool {
	return s.Wave.Type != scene.NoWave && s.Wave.Type != scene.Standing
}

// StartingFocus returns where the close-up looks before there is a frame.
func StartingFocus(s *scene.Scene) float64 {
	switch s.Wave.Type {
	case scene.Solitary, scene.Hump:
		return s.Wave.Crest
	case scene.NoWave, scene.Standing:
		return s.Tank.Length / 2
	default:
		return 0
	}
}

// Follow takes the next frame, and returns the x to centre on.
func (c *Camera) Follow(f *flow.Frame, sample flow.Sample, events flow.Events) float64 {
	dt := f.Time - c.time
	if dt <= 0 {
		return c.stages[2]
	}
	from := c.crest
	c.choose(f, sample.Crest, events.Breaking, dt)
	c.time = f.Time

	// Short steps make the path the same however far apart the frames are.
	n := min(math.Ceil(4*dt/(inertia*c.beat)), 1000)
	stride, pull := topSpeed*c.depth/c.beat*dt/n, -math.Expm1(-dt/n/(inertia*c.beat))
	for i := 1.0; i <= n; i++ {
		target := from + (c.crest-from)*i/n
		c.stages[0] += min(max(target-c.stages[0], -stride), stride)
		c.stages[1] += pull * (c.stages[0] - c.stages[1])
		c.stages[2] += pull * (c.stages[1] - c.stages[2])
	}
	return c.stages[2]
}

// choose moves c.crest to the crest that deserves the camera in f.
func (c *Camera) choose(f *flow.Frame, highest flow.Point, breaking *flow.Event, dt float64) {
	if breaking != nil && !c.broken && breaking.Time <= f.Time {
		c.broken, c.still, c.crest = true, false, breaking.X
	}
	if c.still || highest.Z < calm*c.depth {
		return
	}
	own := c.crestNear(f, c.depth*(0.5+topSpeed/2*dt/c.beat))
	loyal := c.broken && breaking != nil && f.Time < breaking.Time+loyalty*c.beat
	if highest.Z > rivalMargin*own.Z && !loyal {
		own = highest
	}
	c.crest = own.X
}

// crestNear returns the highest point of the surface within a distance of the crest. Of twins,
// such as the halves of a hump, it takes the one on the right, where the beach is.
func (c *Camera) crestNear(f *flow.Frame, distance float64) flow.Point {
	const tilt = 0.002
	best, score := flow.Point{X: c.crest}, math.Inf(-1)
	for _, piece := range f.Surface() {
		for _, p := range piece {
			if z := p.Z + tilt*math.Abs(p.Z)*(p.X-c.crest)/c.depth; math.Abs(p.X-c.crest) <= distance && z > score {
				best, score = p, z
			}
		}
	}
	return best
}
