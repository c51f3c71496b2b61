package shore

import (
	"slices"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/wave"
)

// Sag is how far, in cells, the chords of an outline should lie from the surface.
const Sag = 0.002

// An Outliner joins the pieces of a surface, across the still water of the barriers between them,
// and closes them under the bed. It reuses its memory from one outline to the next.
type Outliner struct {
	outline flow.Outline
	speed   float64
	length  float64
}

// Begin starts an outline whose points come in those units.
func (o *Outliner) Begin(u wave.Units) {
	*o = Outliner{flow.Outline{Points: o.outline.Points[:0], Velocity: o.outline.Velocity[:0]}, u.Speed(), u.Length}
	o.Add(UnderBed, 0)
	o.Add(0, 0)
}

// Piece adds the free surface between two walls, for which points calls [Outliner.Add].
func (o *Outliner) Piece(left, right float64, points func()) {
	o.Add(complex(left, 0), 0)
	from := len(o.outline.Points)
	points()
	o.outline.Free = append(o.outline.Free, flow.Span{From: from, To: len(o.outline.Points)})
	o.Add(complex(right, 0), 0)
}

// Add appends a point, and the water's velocity there.
func (o *Outliner) Add(at, velocity complex128) {
	o.outline.Points = append(o.outline.Points, geom.Point(at, o.length))
	o.outline.Velocity = append(o.outline.Velocity, flow.Vector(geom.Point(velocity, o.speed)))
}

// Coat gives the last point a concentration of surfactant.
func (o *Outliner) Coat(concentration float64) {
	o.padSurfactant()
	o.outline.Surfactant[len(o.outline.Points)-1] = concentration
}

func (o *Outliner) padSurfactant() {
	o.outline.Surfactant = append(o.outline.Surfactant, make([]float64, len(o.outline.Points)-len(o.outline.Surfactant))...)
}

// Finish returns the outline, in a tank of that length.
func (o *Outliner) Finish(length float64) flow.Outline {
	o.Add(complex(length, 0), 0)
	o.Add(complex(length, 0)+UnderBed, 0)
	if o.outline.Surfactant != nil {
		o.padSurfactant()
	}
	done := o.outline
	done.Points, done.Velocity = slices.Clone(done.Points), slices.Clone(done.Velocity)
	return done
}
