package edit

import (
	"math"
	"slices"

	"wavetank/internal/paint"
	"wavetank/internal/picture"
	"wavetank/sim/scene"
)

// A Tool says what a press of the pointer does.
type Tool int

// The tools.
const (
	Move Tool = iota
	Bed
	Obstacle
	HalfDisc
	Box
	Gauge
	Tap
	Tracer // this and the ruler leave the scene as it is
	Ruler
	Erase
)

// A Kind is a sort of thing that the pointer can take hold of.
type Kind int

// The kinds of target.
const (
	Nothing  Kind = iota
	BedPoint      // Index counts the bed's points
	Body          // Index counts the obstacles
	Handle        // one that resizes obstacle Index
	Staff         // Index counts the gauges
	Port          // Index counts the pressure taps
)

// A Target is a part of a scene.
type Target struct {
	Kind   Kind
	Index  int
	corner int // of a Handle: an index into Handles
}

// grip is how near the pointer must be to a thing to take it, in points.
const grip = 8

// Find returns what the tool would take hold of at p. Only the selected obstacle has handles.
func Find(s *scene.Scene, l picture.Lens, tool Tool, selected Target, p paint.Point) Target {
	if selected.Kind == Body && tool != Erase {
		if i := nearest(l.Path(Handles(s, selected.Index)), p); i >= 0 {
			return Target{Handle, selected.Index, i}
		}
	}
	anything := tool == Move || tool == Erase
	if anything || tool == Tap {
		if i := nearest(l.Path(s.Taps), p); i >= 0 {
			return Target{Kind: Port, Index: i}
		}
	}
	if anything || tool == Bed {
		if i := nearest(l.Path(s.Tank.Bed), p); i >= 0 {
			return Target{Kind: BedPoint, Index: i}
		}
	}
	for i, o := range slices.Backward(s.Obstacles) {
		body := Target{Kind: Body, Index: i}
		if (anything || body == selected) && touches(l.Path(o.Outline(&s.Tank)), p) {
			return body
		}
	}
	if anything || tool == Gauge {
		staffs := make([]paint.Point, len(s.Gauges))
		for i, g := range s.Gauges {
			staffs[i] = paint.Point{X: l.Project(scene.Point{X: g.X}).X, Y: p.Y}
		}
		if i := nearest(staffs, p); i >= 0 {
			return Target{Kind: Staff, Index: i}
		}
	}
	return Target{}
}

// Handles returns the places by which an obstacle is resized: the top and the sides of a half
// disc, and the corners of the box around anything else, anticlockwise from the bottom left.
func Handles(s *scene.Scene, obstacle int) []scene.Point {
	o := s.Obstacles[obstacle]
	if o.Shape == scene.Semicircle {
		base := s.Tank.BedAt(o.X)
		return []scene.Point{{X: o.X, Z: base + o.Radius}, {X: o.X - o.Radius, Z: base}, {X: o.X + o.Radius, Z: base}}
	}
	low, high := extent(o.Outline(&s.Tank))
	return []scene.Point{low, {X: high.X, Z: low.Z}, high, {X: low.X, Z: high.Z}}
}

// Delete returns s without the target. The ends of the bed stay, since it must reach the walls.
func Delete(s *scene.Scene, t Target) *scene.Scene {
	d := s.Clone()
	switch t.Kind {
	case BedPoint:
		if 0 < t.Index && t.Index < len(d.Tank.Bed)-1 {
			d.Tank.Bed = without(d.Tank.Bed, t.Index)
		}
	case Body, Handle:
		d.Obstacles = without(d.Obstacles, t.Index)
	case Staff:
		d.Gauges = without(d.Gauges, t.Index)
	case Port:
		d.Taps = without(d.Taps, t.Index)
	case Nothing:
	}
	return settled(s, d)
}

// without deletes an item. An emptied list is nil, as in a scene that never had one.
func without[T scene.Point | scene.Obstacle | scene.Gauge](list []T, i int) []T {
	if len(list) == 1 {
		return nil
	}
	return slices.Delete(list, i, i+1)
}

// settled returns the edit of a scene, having let its solitary wave take the depth under its
// crest if that depth has changed, and lifted any tap that the bed has buried.
func settled(before, after *scene.Scene) *scene.Scene {
	if math.Abs(before.Tank.BedAt(before.Wave.Crest)-after.Tank.BedAt(after.Wave.Crest)) > 1e-9 {
		after.Wave.Depth = 0
	}
	for i, tap := range after.Taps {
		if bed := after.Tank.BedAt(tap.X); tap.Z < bed && bed != before.Tank.BedAt(tap.X) {
			after.Taps[i].Z = bed + picture.DepthOf(after)/100
		}
		after.Taps[i].Z = max(after.Taps[i].Z, -after.Tank.Depth())
	}
	return after
}

func extent(points []scene.Point) (low, high scene.Point) {
	low, high = points[0], points[0]
	for _, p := range points {
		low = scene.Point{X: min(low.X, p.X), Z: min(low.Z, p.Z)}
		high = scene.Point{X: max(high.X, p.X), Z: max(high.Z, p.Z)}
	}
	return low, high
}

// nearest returns the index of the point nearest to p and within grip of it, or −1.
func nearest(points []paint.Point, p paint.Point) int {
	best, least := -1, float64(grip)
	for i, q := range points {
		if d := q.Minus(p).Length(); d <= least {
			best, least = i, d
		}
	}
	return best
}

// touches reports whether p is inside a polygon, by non-zero winding, or on its edge.
func touches(polygon []paint.Point, p paint.Point) bool {
	for i, a := range polygon {
		if distanceToSide(p, a, polygon[(i+1)%len(polygon)]) <= grip/2 {
			return true
		}
	}
	return paint.Winding(polygon, p) != 0
}

func distanceToSide(p, a, b paint.Point) float64 {
	share := 0.0
	if side := b.Minus(a); side.Dot(side) > 0 {
		share = min(max(p.Minus(a).Dot(side)/side.Dot(side), 0), 1)
	}
	return a.Towards(b, share).Minus(p).Length()
}
