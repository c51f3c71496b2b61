package edit

import (
	"math"
	"slices"

	"wavetank/internal/paint"
	"wavetank/internal/picture"
	"wavetank/sim/scene"
)

// A Gesture is one press, drag and release of the pointer. At every instant it can say what
// the scene would be if it ended there.
type Gesture struct {
	scene  *scene.Scene // as it was at the press
	lens   picture.Lens
	tool   Tool
	target Target
	stroke []paint.Point
	moved  bool // it is a drag, not a click
}

// slop is how far the pointer may slip in a click, in points.
const slop = 3

// Begin starts a gesture at p, on the target that [Find] gave.
func Begin(s *scene.Scene, l picture.Lens, tool Tool, target Target, p paint.Point) *Gesture {
	return &Gesture{scene: s, lens: l, tool: tool, target: target, stroke: []paint.Point{p}}
}

// Extend follows the pointer to p.
func (g *Gesture) Extend(p paint.Point) {
	// The pointer may leave the view, but what it draws stays near enough to be found again.
	r := g.lens.Area.Grown(g.lens.Area.Height() / 4)
	p = paint.Point{X: min(max(p.X, r.Left), r.Right), Y: min(max(p.Y, r.Top), r.Bottom)}
	g.stroke = append(g.stroke, p)
	g.moved = g.moved || p.Minus(g.stroke[0]).Length() > slop
}

// Target returns what the gesture took hold of.
func (g *Gesture) Target() Target { return g.target }

// Stroke returns the pointer's path so far.
func (g *Gesture) Stroke() []paint.Point { return g.stroke }

// Result returns the scene as the gesture leaves it, and what is then selected.
func (g *Gesture) Result() (*scene.Scene, Target) {
	if g.tool == Erase {
		return g.erase(), Target{}
	}
	s := g.scene.Clone()
	selected := g.target
	switch {
	case g.target.Kind == Nothing:
		selected = g.create(s)
	case g.moved:
		g.drag(s)
	}
	if selected.Kind == Handle {
		selected = Target{Kind: Body, Index: selected.Index}
	}
	return settled(g.scene, s), selected
}

func (g *Gesture) erase() *scene.Scene {
	s := Delete(g.scene, g.target)
	if g.moved {
		for _, p := range resampled(g.stroke) {
			if t := Find(s, g.lens, Erase, Target{}, p); t.Kind != Nothing {
				s = Delete(s, t)
			}
		}
	}
	return s
}

// create adds what the tool makes to s, and returns it.
func (g *Gesture) create(s *scene.Scene) Target {
	from, to := g.place(g.stroke[0]), g.place(g.stroke[len(g.stroke)-1])
	var o scene.Obstacle
	switch g.tool {
	case Bed:
		if g.moved {
			g.drawBed(&s.Tank)
			return Target{}
		}
		i, _ := slices.BinarySearchFunc(s.Tank.Bed, from.X, func(p scene.Point, x float64) int { return int(math.Copysign(1, p.X-x)) })
		i = min(max(i, 1), len(s.Tank.Bed)-1)
		s.Tank.Bed = slices.Insert(s.Tank.Bed, i, from)
		return Target{Kind: BedPoint, Index: i}
	case Gauge:
		s.Gauges = append(s.Gauges, scene.Gauge{X: to.X})
		return Target{Kind: Staff, Index: len(s.Gauges) - 1}
	case Tap:
		s.Taps = append(s.Taps, g.overBed(to))
		return Target{Kind: Port, Index: len(s.Taps) - 1}
	case Obstacle:
		o = scene.Obstacle{Shape: scene.Polygon}
		for _, p := range body(g.stroke) {
			o.Points = append(o.Points, g.round(g.lens.Place(p)))
		}
		if o.Points == nil || !overlaps(o, &s.Tank) {
			return Target{}
		}
	case HalfDisc:
		o = scene.Obstacle{Shape: scene.Semicircle, X: from.X, Radius: g.radius(from.X, to)}
		if !g.moved {
			o.Radius = g.usualSize(from.X)
		}
	case Box:
		if !g.moved {
			size, bed := g.usualSize(from.X), s.Tank.BedAt(from.X)
			from, to = scene.Point{X: from.X - size, Z: bed}, scene.Point{X: from.X + size, Z: max(from.Z, bed+size)}
		}
		o = g.box(from, to)
	case Move, Tracer, Ruler, Erase:
		return Target{}
	}
	s.Obstacles = append(s.Obstacles, o)
	return Target{Kind: Body, Index: len(s.Obstacles) - 1}
}

// drag moves or resizes the target in s.
func (g *Gesture) drag(s *scene.Scene) {
	i := g.target.Index
	step := g.stroke[len(g.stroke)-1].Minus(g.stroke[0])
	carried := func(p scene.Point) scene.Point { return g.place(g.lens.Project(p).Plus(step)) }
	switch g.target.Kind {
	case BedPoint:
		bed := s.Tank.Bed
		p := carried(bed[i])
		if i == 0 || i == len(bed)-1 {
			p.X = bed[i].X
		} else {
			p.X = min(max(p.X, bed[i-1].X), bed[i+1].X)
		}
		bed[i] = g.levelled(p, bed[max(i-1, 0)], bed[min(i+1, len(bed)-1)])
	case Staff:
		s.Gauges[i].X = carried(scene.Point{X: s.Gauges[i].X}).X
	case Port:
		s.Taps[i] = g.overBed(carried(s.Taps[i]))
	case Body:
		low, high := extent(s.Obstacles[i].Outline(&s.Tank))
		centre := scene.Point{X: (low.X + high.X) / 2, Z: (low.Z + high.Z) / 2}
		to := carried(centre)
		s.Obstacles[i] = g.shifted(s.Obstacles[i], low, high, scene.Point{X: to.X - centre.X, Z: to.Z - centre.Z})
	case Handle:
		handles := Handles(s, i)
		held := handles[g.target.corner]
		s.Obstacles[i] = g.resized(s.Obstacles[i], handles[(g.target.corner+2)%len(handles)], held, carried(held))
	case Nothing:
	}
}

// overBed lifts a place that is in the sand to just over it, where there is a pressure to read.
func (g *Gesture) overBed(p scene.Point) scene.Point {
	_, up := g.lens.Scale()
	p.Z = max(p.Z, rounded(g.scene.Tank.BedAt(p.X)+2/up, up))
	return p
}
