package measure

import (
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
	"wavetank/sim/scene"
)

// A front is the steepest place of a frame's surface.
type front struct {
	run   float64 // cosine of the surface's slope: 1 is level, 0 vertical, less overhangs
	event flow.Event
}

// watch notes the events that happen between the frame before and f.
func (in *Instruments) watch(f *flow.Frame, surface [][]flow.Point) {
	if in.events.Breaking == nil {
		in.watchFront(f, surface)
	}
	if in.events.Breaking != nil && in.events.Touchdown == nil {
		if p, landed := in.watchJet(surface, f.Cell); landed {
			in.events.Touchdown = &flow.Event{Time: f.Time, X: p.X, Z: p.Z}
		}
	}
}

func (in *Instruments) watchFront(f *flow.Frame, surface [][]flow.Point) {
	now := in.steepest(surface, f)
	in.wasGentle = in.wasGentle || now.run > gentle
	if in.wasGentle && now.run < 0 && in.front.run > 0 {
		a, b, w := in.front.event, now.event, in.front.run/(in.front.run-now.run)
		if math.Abs(b.X-a.X) > sameFront*f.Cell {
			a = b
		}
		in.events.Breaking = &flow.Event{
			Time: in.front.event.Time + w*(f.Time-in.front.event.Time),
			X:    a.X + w*(b.X-a.X),
			Z:    a.Z + w*(b.Z-a.Z),
		}
	}
	in.front = now
}

func (in *Instruments) watchJet(surface [][]flow.Point, cell float64) (at flow.Point, landed bool) {
	if at, landed = landing(&in.scene.Tank, surface, contact*cell); landed {
		return at, true
	}
	if at, landed = pocket(surface, cell); landed {
		return at, true
	}
	// A jet of a cell or two merges with the water under it, and closes in no air.
	if lip, near := landing(&in.scene.Tank, surface, merging*cell); near {
		in.lip = &lip
	} else if in.lip != nil {
		return *in.lip, true
	}
	return at, false
}

const (
	sameFront = 10  // cells: no front moves further in a step
	gentle    = 0.3 // a dam starts steeper than this, and its fall is no breaking
	merging   = 3   // cells: a jet that was this near the water, and is gone, has met it
	contact   = 0.4 // cells: a jet this near the water has met it
)

// steepest returns the steepest front. Drops and bubbles have none, and nor has the rounded edge
// of a film on the bed.
func (in *Instruments) steepest(surface [][]flow.Point, f *flow.Frame) front {
	const film = 3 // cells
	best := front{run: 1, event: flow.Event{Time: f.Time}}
	for _, piece := range surface {
		if piece[len(piece)-1].X-piece[0].X < sameFront*f.Cell {
			continue
		}
		at := 0
		for i := 1; i < len(piece); i++ {
			dx, dz := piece[i].X-piece[i-1].X, piece[i].Z-piece[i-1].Z
			if length := math.Sqrt(dx*dx + dz*dz); dx < best.run*length &&
				piece[i].Z-in.scene.Tank.BedAt(piece[i].X) > film*f.Cell {
				best.run, at = dx/length, i
			}
		}
		if at > 0 {
			best.event.X = (piece[at].X + piece[at-1].X) / 2
			best.event.Z = crestAbove(piece, at)
		}
	}
	return best
}

// crestAbove climbs from the side that ends at point i to the top of its wave.
func crestAbove(piece []flow.Point, i int) float64 {
	step := 1
	if piece[i-1].Z > piece[i].Z {
		step = -1
	}
	for i+step >= 0 && i+step < len(piece) && piece[i+step].Z >= piece[i].Z {
		i += step
	}
	return piece[i].Z
}

// JetWithin reports whether a jet has come within that distance of the water or the bed in front of it.
func JetWithin(s *scene.Scene, f *flow.Frame, reach float64) bool {
	_, near := landing(&s.Tank, f.Surface(), reach)
	return near
}

// landing looks for the lip of a jet that is within reach of the water or the bed in front of it.
func landing(tank *scene.Tank, surface [][]flow.Point, reach float64) (flow.Point, bool) {
	for _, points := range surface {
		piece := geom.Path(points, reach)
		along := make([]float64, len(piece))
		for i := 1; i < len(piece); i++ {
			along[i] = along[i-1] + geom.Norm(piece[i]-piece[i-1])
		}
		for i := 1; i+1 < len(piece); i++ {
			tangent, p := piece[i+1]-piece[i-1], points[i]
			if real(tangent) > geom.Norm(tangent)/2 {
				continue // too gentle for a jet
			}
			onBed := real(tangent) < 0 && p.Z-tank.BedAt(p.X) <= reach && along[i] > 10 && along[len(along)-1]-along[i] > 10
			if onBed || faces(piece, along, i, tangent) {
				return p, true
			}
		}
	}
	return flow.Point{}, false
}

// faces reports whether point i looks across less than a unit of air at a part of its own piece
// that is much further away along it.
func faces(piece []complex128, along []float64, i int, tangent complex128) bool {
	p := piece[i]
	for j := 1; j < len(piece); j++ {
		a, b := piece[j-1], piece[j]
		if geom.Cross(b-a, p-a) <= 0 || real(p) < min(real(a), real(b))-1 || real(p) > max(real(a), real(b))+1 {
			continue
		}
		w := geom.Foot(p, a, b)
		across := geom.Lerp(a, b, w) - p
		round := math.Abs(along[j-1] + w*(along[j]-along[j-1]) - along[i])
		if width := geom.Norm(across); width <= 1 && round > 2*width+0.5 && geom.Cross(tangent, across) > 0 {
			return true
		}
	}
	return false
}

// pocket looks for air that a jet has closed in between two frames, and returns its point that
// is nearest the rest of the surface.
func pocket(surface [][]flow.Point, cell float64) (at flow.Point, found bool) {
	const smallest = 2 // square cells
	nearest := math.Inf(1)
	for i, points := range surface {
		// A pocket runs anticlockwise; if the bed closes it, then from right to left.
		if points[len(points)-1].X > points[0].X || (geom.Shape{geom.Path(points, cell)}).Area() < smallest {
			continue
		}
		for j, other := range surface {
			for _, p := range points {
				for _, q := range other {
					if d := (p.X-q.X)*(p.X-q.X) + (p.Z-q.Z)*(p.Z-q.Z); j != i && d < nearest {
						at, nearest, found = p, d, true
					}
				}
			}
		}
	}
	return at, found
}
