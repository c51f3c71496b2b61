package picture

import (
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// A Focus is what the views must take in at one instant.
type Focus struct {
	X    float64 // the close-up centres on this
	Top  float64 // a height that is clear of every crest so far
	Lift float64 // how far the close-up has climbed a beach
}

// Towards returns the focus a share of the way from f to g.
func (f Focus) Towards(g Focus, share float64) Focus {
	return Focus{f.X + share*(g.X-f.X), f.Top + share*(g.Top-f.Top), f.Lift + share*(g.Lift-f.Lift)}
}

// A Camera gives each frame its [Focus]. It sees a run's frames once, in order, and depends
// on nothing else, so that playing, scrubbing and exporting agree.
//
// It stays with one crest until another is clearly higher or about to break, goes up the
// beach with its shoreline, and moves as a damped mass behind it.
type Camera struct {
	scene *scene.Scene
	depth float64 // m
	beat  float64 // s: the time in which a long wave travels one depth
	still bool    // it waits at one place for a breaker

	ashore bool // the wave has reached the beach

	time      float64
	crest     float64    // x of the crest that it follows
	stages    [3]float64 // that x with its speed limited, and then smoothed twice
	peak, top float64    // the highest crest so far, and the headroom that grows after it
	lift      float64
}

const (
	rivalMargin = 1.3  // a crest must be this much higher to take the camera
	topSpeed    = 3.0  // depths a beat, twice the speed of any wave
	inertia     = 0.15 // beats, for each smoothing
	steep       = 1.0  // the slope of a front that is about to break
	leastFront  = 0.02 // depths: anything lower is no front
	headroom    = 1.2  // of the highest crest
	calm        = 1e-3 // depths: anything lower is no crest
)

// NewCamera returns the camera for a run of s.
func NewCamera(s *scene.Scene) *Camera {
	depth := DepthOf(s)
	start := StartingFocus(s).X
	return &Camera{
		scene:  s,
		depth:  depth,
		beat:   math.Sqrt(depth / s.Tank.Gravity),
		still:  !travels(s),
		crest:  start,
		stages: [3]float64{start, start, start},
	}
}

// travels reports whether the scene has one wave to follow. Among a train's equal crests the
// close-up would only wander.
func travels(s *scene.Scene) bool {
	t := s.Wave.Type
	return t == scene.Solitary || t == scene.Hump || t == scene.Dam || t == scene.Group
}

// lookout returns the best place from which to watch a train of waves: where it should break,
// or meets an obstacle, or is measured.
func lookout(s *scene.Scene) float64 {
	const looks, breakingDepth = 200, 1.6 // wave heights
	t := &s.Tank
	if len(s.Obstacles) > 0 {
		return s.Obstacles[0].Outline(t)[0].X
	}
	for i := range looks {
		if x := t.Length * float64(i) / looks; x > s.Wave.X && -t.BedAt(x) < breakingDepth*s.Wave.Height {
			return x
		}
	}
	if n := len(s.Gauges); n > 0 {
		return s.Gauges[n/2].X
	}
	return t.Length / 3
}

// StartingFocus returns where the close-up looks before there is a frame.
func StartingFocus(s *scene.Scene) Focus {
	switch s.Wave.Type {
	case scene.Solitary, scene.Hump:
		return Focus{X: s.Wave.Crest}
	case scene.Dam:
		return Focus{X: s.Wave.Width}
	case scene.Regular, scene.Irregular:
		return Focus{X: lookout(s)}
	case scene.NoWave, scene.Standing:
		return Focus{X: s.Tank.Length / 2}
	default:
		return Focus{}
	}
}

// Follow takes the next frame, and returns its focus.
func (c *Camera) Follow(f *flow.Frame, sample flow.Sample) Focus {
	dt := f.Time - c.time
	if dt <= 0 {
		return Focus{c.stages[2], c.top, c.lift}
	}
	from, low := c.crest, c.peak
	highest := highestCrest(f)
	c.peak = max(c.peak, highest.Z)
	if shore := sample.Shoreline; shore != nil {
		c.peak = max(c.peak, headroom*shore.Z) // and room for its flag
	}
	c.choose(f, highest, sample.Shoreline, dt)
	c.time = f.Time

	// Short steps make the path the same however far apart the frames are.
	n := min(math.Ceil(4*dt/(inertia*c.beat)), 1000)
	stride, pull := topSpeed*c.depth/c.beat*dt/n, -math.Expm1(-dt/n/(inertia*c.beat))
	lift := c.climb()
	for i := 1.0; i <= n; i++ {
		c.lift += pull / 4 * (lift - c.lift)
		target := from + (c.crest-from)*i/n
		c.stages[0] += min(max(target-c.stages[0], -stride), stride)
		c.stages[1] += pull * (c.stages[0] - c.stages[1])
		c.stages[2] += pull * (c.stages[1] - c.stages[2])
		c.top += pull * (headroom*(low+(c.peak-low)*i/n) - c.top)
	}
	return Focus{c.stages[2], c.top, c.lift}
}

// climb returns how far the close-up may rise, on a beach, and still show the bed behind the wave.
func (c *Camera) climb() float64 {
	const usualAspect, looks = 4.5, 12
	t := &c.scene.Tank
	if shallowest(c.scene) >= 0 {
		return 0
	}
	low, high := closeHeights(c.scene, usualAspect)
	floor := math.Inf(1)
	for i := range looks + 1 {
		floor = min(floor, t.BedAt(c.stages[2]+usualAspect*(high-low)*(float64(i)/looks-0.5)))
	}
	return max(floor-0.28*(high-low)-low, 0)
}

// choose moves c.crest to the place that deserves the camera in f.
func (c *Camera) choose(f *flow.Frame, highest flow.Point, shore *flow.Point, dt float64) {
	front, breaking := c.steepFront(f)
	if shore != nil && !c.still {
		near := math.Abs(shore.X-c.crest) < 3*c.depth && shore.Z > leastFront*c.depth
		if c.ashore = c.ashore || near || !breaking && shore.Z > amplitude(c.scene)/5; c.ashore {
			c.crest = shore.X
			return
		}
	}
	if breaking {
		c.crest = front
		return
	}
	if c.still || highest.Z < calm*c.depth {
		return
	}
	own := c.crestNear(f, c.depth*(0.5+topSpeed/2*dt/c.beat))
	if highest.Z > rivalMargin*own.Z {
		own = highest
	}
	c.crest = own.X
}

// highestCrest returns the highest point of the surface, leaving out spray.
func highestCrest(f *flow.Frame) flow.Point {
	top := flow.Point{Z: math.Inf(-1)}
	for _, piece := range f.Surface() {
		for _, p := range piece {
			if p.Z > top.Z && !closed(piece) {
				top = p
			}
		}
	}
	return top
}

// steepFront returns the x of the top of a front that is about to break, or is breaking: of
// several, the one nearest to the camera, or in a single wave's splash, to a place
// ahead of it. Drops and bubbles do not count.
func (c *Camera) steepFront(f *flow.Frame) (x float64, ok bool) {
	x, aim := math.Inf(1), c.crest
	if !c.still {
		aim += c.depth / 2
	}
	for _, piece := range f.Surface() {
		if closed(piece) {
			continue
		}
		top, fall := piece[0], 0.0
		for i := 1; i <= len(piece); i++ {
			if i < len(piece) && math.Abs(piece[i].Z-piece[i-1].Z) > steep*(piece[i].X-piece[i-1].X) {
				fall += math.Abs(piece[i].Z - piece[i-1].Z)
				if piece[i].Z > top.Z {
					top = piece[i]
				}
				continue
			}
			if fall > leastFront*c.depth && math.Abs(top.X-aim) < math.Abs(x-aim) {
				x, ok = top.X, true
			}
			top, fall = piece[min(i, len(piece)-1)], 0
		}
	}
	return x, ok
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
