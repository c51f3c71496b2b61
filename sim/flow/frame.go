// Package flow holds what every solver gives and everything else reads: the [Frame], the
// [Solver] that makes frames, and the measurements taken from them.
//
// Units are SI. Energies, forces and volumes are per metre of tank width.
package flow

import "wavetank/sim/scene"

// A Point is a place in the tank.
type Point = scene.Point

// A Vector is a velocity or a force.
type Vector struct{ X, Z float64 }

// A Frame is the water at one instant. It never changes once a solver has returned it,
// so any goroutine may read it.
type Frame struct {
	Time   float64
	Solver string  // the method that computed it
	Cell   float64 // the solver's resolution, m

	Water   []Outline
	Changes []Change // where the solver departs from the scene
	Paddle  *Paddle  // nil if the scene has no wave maker
	Sponges []Sponge

	Kinetic   float64 // J/m
	Potential float64 // J/m, zero for still water
	Volume    float64 // m²

	// Field returns the flow inside the water. Making it costs about as much as a time step,
	// so keep the result while you sample it.
	//
	// A solver on a grid has too much of it to keep for every step. Its Field is nil unless the
	// frame was asked for whole, and then holds FieldBytes of memory.
	Field      func() (Field, error)
	FieldBytes int

	// Mesh returns the solver's mesh, for drawing. It is nil if the solver shows none.
	Mesh func() Mesh
}

// A Paddle is the wave maker: an upright plane from the bed up through the surface.
type Paddle struct {
	X, Speed float64
	Piston   bool // it is a plate that moves; otherwise it is a fixed inlet that the water flows through
}

// A Sponge damps the water's motion, ever more firmly from its edge to the tank's wall.
type Sponge struct{ Edge, Wall float64 } // values of x

// A Mesh shows where a solver computes.
type Mesh struct {
	Lines [][2]Point
	Nodes []Point // the points that carry the surface
}

// An Outline is a closed loop with water on its right-hand side: clockwise around a body of
// water, anticlockwise around a bubble. Between its stretches of free surface it may run
// anywhere inside the solid, so draw the solid over it.
type Outline struct {
	Points   []Point  // the last joins the first
	Velocity []Vector // of the water at each point; zero inside the solid
	Free     []Span   // the stretches that are free surface; a closed one ends on a copy of its first point

	// Surfactant is the concentration at each point, as a share of full cover. It is nil if the
	// solver carries none.
	Surfactant []float64
}

// A Span is the stretch Points[From:To] of an outline.
type Span struct{ From, To int }

// A Change is a part of the scene that a solver cannot hold, and has simplified.
type Change struct {
	Text     string // what was changed, in a few words
	Min, Max Point  // the corners of the place; it is treated as solid, and its water lies still
}

// A Field is the flow inside the water at one instant. It is for one goroutine at a time.
type Field interface {
	// At returns the state of the water at p, and false if there is no water there.
	// A solver that has air then gives the air's state, marked InAir.
	At(p Point) (State, bool)
}

// State is what the water does at one place.
type State struct {
	Velocity  Vector
	Pressure  float64 // Pa above the atmosphere's
	Vorticity float64 // 1/s, anticlockwise
	InAir     bool
}

// Surface returns each piece of the free surface, in order, from solid to solid or closed.
// The pieces share the frame's memory and must not be changed.
func (f *Frame) Surface() [][]Point {
	var pieces [][]Point
	for _, o := range f.Water {
		for _, s := range o.Free {
			pieces = append(pieces, o.Points[s.From:s.To:s.To])
		}
	}
	return pieces
}

// Drift returns the frame as it looks at a nearby time t, with the surface carried along at
// its own velocity. It lets a player show slow motion between two steps. The error grows as
// the square of the interval, and all but the time, the outlines and the paddle is still f's.
func (f *Frame) Drift(t float64) *Frame {
	dt := t - f.Time
	moved := *f
	moved.Time = t
	if p := f.Paddle; p != nil {
		moved.Paddle = &Paddle{X: p.X + dt*p.Speed, Speed: p.Speed, Piston: p.Piston}
	}
	moved.Water = make([]Outline, len(f.Water))
	for i, o := range f.Water {
		points := make([]Point, len(o.Points))
		for j, p := range o.Points {
			points[j] = Point{X: p.X + dt*o.Velocity[j].X, Z: p.Z + dt*o.Velocity[j].Z}
		}
		o.Points = points
		moved.Water[i] = o
	}
	return &moved
}
