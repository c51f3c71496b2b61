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

// drawBed puts the stroke in place of the stretch of bed that it spans. Its ends join the old
// bed by ramps, or run on to a wall that is near.
func (g *Gesture) drawBed(t *scene.Tank) {
	const wallReach = 3 * grip
	var drawn []scene.Point
	for _, p := range profile(g.stroke) {
		drawn = append(drawn, g.place(p))
	}
	across, up := g.lens.Scale()
	join := func(end scene.Point, wall float64) scene.Point {
		room := math.Abs(wall - end.X)
		if room*across < wallReach {
			return scene.Point{X: wall, Z: end.Z}
		}
		ramp := max(math.Abs(end.Z-t.BedAt(end.X))*up, grip) / across
		x := min(max(g.round(scene.Point{X: end.X + math.Copysign(ramp, wall-end.X)}).X, 0), t.Length)
		return scene.Point{X: x, Z: rounded(t.BedAt(x), up*100)}
	}
	first, last := join(drawn[0], 0), join(drawn[len(drawn)-1], t.Length)
	left := slices.DeleteFunc(slices.Clone(t.Bed), func(p scene.Point) bool { return p.X >= first.X })
	right := slices.DeleteFunc(t.Bed, func(p scene.Point) bool { return p.X <= last.X })
	t.Bed = withoutSlivers(slices.Concat(left, []scene.Point{first}, drawn, []scene.Point{last}, right))
}

// withoutSlivers drops the points of a bed that bound no area: repeats, the middle of three
// at one x or on one level, and steps against the walls.
func withoutSlivers(bed []scene.Point) []scene.Point {
	var kept []scene.Point
	for _, p := range slices.Compact(bed) {
		n := len(kept)
		if n == 1 && kept[0].X == p.X || n > 1 && (kept[n-2].X == p.X || kept[n-2].Z == p.Z && kept[n-1].Z == p.Z) {
			kept = kept[:n-1]
		}
		kept = append(kept, p)
	}
	if n := len(kept); kept[n-1].X == kept[n-2].X {
		kept = kept[:n-1]
	}
	return kept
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

// levelled snaps p to the height of a neighbour that it nearly matches, to make flat shelves easy.
func (g *Gesture) levelled(p scene.Point, neighbours ...scene.Point) scene.Point {
	_, up := g.lens.Scale()
	for _, n := range neighbours {
		if math.Abs(n.Z-p.Z)*up < slop {
			p.Z = n.Z
		}
	}
	return p
}

func (g *Gesture) shifted(o scene.Obstacle, low, high, by scene.Point) scene.Obstacle {
	add := func(p scene.Point) scene.Point { return scene.Point{X: p.X + by.X, Z: p.Z + by.Z} }
	switch o.Shape {
	case scene.Semicircle:
		o.X = g.round(add(scene.Point{X: o.X})).X
	case scene.Box:
		_, up := g.lens.Scale()
		low, high = add(low), add(high)
		if o.Bottom == nil && by.Z*up < grip { // it slides along the bed until it is lifted
			low.Z = math.Inf(-1)
		}
		width := o.Width
		o = g.box(low, high)
		o.Width = width
	case scene.Polygon:
		for i, p := range o.Points {
			o.Points[i] = g.fine(add(p))
		}
	}
	return o
}

// resized returns o with the handle that was at from brought to another place, and its
// opposite corner still at anchor.
func (g *Gesture) resized(o scene.Obstacle, anchor, from, to scene.Point) scene.Obstacle {
	switch o.Shape {
	case scene.Semicircle:
		o.Radius = g.radius(o.X, to)
	case scene.Box:
		o = g.box(anchor, to)
	case scene.Polygon:
		across, up := g.lens.Scale()
		stretch := func(v, anchor, from, to, scale float64) float64 {
			if from == anchor {
				return v
			}
			return anchor + (v-anchor)*max((to-anchor)/(from-anchor), slop/scale/math.Abs(from-anchor))
		}
		for i, p := range o.Points {
			o.Points[i] = g.fine(scene.Point{X: stretch(p.X, anchor.X, from.X, to.X, across), Z: stretch(p.Z, anchor.Z, from.Z, to.Z, up)})
		}
	}
	return o
}

// box returns the box between two corners. One that reaches the bed stands on it.
func (g *Gesture) box(a, b scene.Point) scene.Obstacle {
	across, up := g.lens.Scale()
	o := scene.Obstacle{
		Shape: scene.Box,
		X:     g.fine(scene.Point{X: (a.X + b.X) / 2}).X,
		Width: rounded(max(math.Abs(a.X-b.X), slop/across), across),
		Top:   rounded(max(a.Z, b.Z), up),
	}
	bed := g.scene.Tank.BedAt(o.X)
	if bottom := min(a.Z, b.Z, o.Top-slop/up); (bottom-bed)*up > slop {
		o.Bottom = new(rounded(bottom, up))
	} else {
		o.Top = max(o.Top, rounded(bed+slop/up, up))
	}
	return o
}

// radius returns that of the half disc at x whose rim passes through p.
func (g *Gesture) radius(x float64, p scene.Point) float64 {
	_, up := g.lens.Scale()
	return rounded(max(math.Hypot(p.X-x, max(p.Z-g.scene.Tank.BedAt(x), 0)), slop/up), up)
}

// usualSize returns the size of an obstacle that is placed at x by a click.
func (g *Gesture) usualSize(x float64) float64 {
	_, up := g.lens.Scale()
	return rounded(max(-0.4*g.scene.Tank.BedAt(x), grip/up), up)
}

func overlaps(o scene.Obstacle, t *scene.Tank) bool {
	low, high := extent(o.Outline(t))
	return high.X > 0 && low.X < t.Length
}

// place returns the place under p, between the walls.
func (g *Gesture) place(p paint.Point) scene.Point {
	place := g.round(g.lens.Place(p))
	place.X = min(max(place.X, 0), g.scene.Tank.Length)
	return place
}

// round drops the figures of p that are finer than the screen shows, to keep scene files readable.
func (g *Gesture) round(p scene.Point) scene.Point {
	across, up := g.lens.Scale()
	return scene.Point{X: rounded(p.X, across), Z: rounded(p.Z, up)}
}

// fine is round for the points of a shape, which must survive many moves.
func (g *Gesture) fine(p scene.Point) scene.Point {
	across, up := g.lens.Scale()
	return scene.Point{X: rounded(p.X, 100*across), Z: rounded(p.Z, 100*up)}
}

// rounded returns v with the fewest decimals that resolve one part in scale.
func rounded(v, scale float64) float64 {
	k := math.Pow(10, math.Ceil(math.Log10(scale)))
	return math.Round(v*k)/k + 0 // adding zero turns −0 into 0
}
