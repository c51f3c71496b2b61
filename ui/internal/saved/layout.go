package saved

import (
	"wavetank/sim"
	"wavetank/sim/flow"
)

// What follows is the layout of format 1. Reading ignores what a chunk holds beyond it, so a
// value may be added at a chunk's end. Any other change is a new format.

// How finely each quantity is kept, in bits of its largest value.
const (
	placeBits    = 20
	velocityBits = 10
	pressureBits = 12
	coverBits    = 12
)

func (c *codec) point(p *flow.Point) { c.numbers(&p.X, &p.Z) }

func (c *codec) frame(f *flow.Frame) {
	c.numbers(&f.Time, &f.Cell, &f.Kinetic, &f.Potential, &f.Volume)
	c.text(&f.Solver)
	list(c, &f.Water, c.outline)
	list(c, &f.Changes, func(change *flow.Change) {
		c.text(&change.Text)
		c.point(&change.Min)
		c.point(&change.Max)
	})
	optional(c, &f.Paddle, func(p *flow.Paddle) {
		c.numbers(&p.X, &p.Speed)
		c.flag(&p.Piston)
	})
	list(c, &f.Sponges, func(s *flow.Sponge) { c.numbers(&s.Edge, &s.Wall) })
}

func (c *codec) outline(o *flow.Outline) {
	length(c, &o.Points)
	length(c, &o.Velocity)
	length(c, &o.Surfactant)
	n := len(o.Points)
	if !c.require(n > 0 && len(o.Velocity) == n && (len(o.Surfactant) == 0 || len(o.Surfactant) == n)) {
		return
	}
	c.column(n, placeBits, func(i int) *float64 { return &o.Points[i].X })
	c.column(n, placeBits, func(i int) *float64 { return &o.Points[i].Z })
	c.column(n, velocityBits, func(i int) *float64 { return &o.Velocity[i].X })
	c.column(n, velocityBits, func(i int) *float64 { return &o.Velocity[i].Z })
	c.column(len(o.Surfactant), coverBits, func(i int) *float64 { return &o.Surfactant[i] })
	list(c, &o.Free, func(s *flow.Span) {
		c.integer(&s.From)
		c.integer(&s.To)
		c.require(0 <= s.From && s.From <= s.To && s.To <= n)
	})
}

func (c *codec) lattice(l *lattice) {
	c.point(&l.origin)
	c.numbers(&l.step.X, &l.step.Z)
	c.integer(&l.columns)
	list(c, &l.nodes, func(n *node) { c.integer((*int)(&n.fluid)) })
	if !c.require(l.step.X > 0 && l.step.Z > 0 && l.columns > 0 && len(l.nodes)%l.columns == 0) {
		return
	}
	var filled []*node
	for i := range l.nodes {
		if n := &l.nodes[i]; n.fluid != noFluid && c.require(n.fluid == water || n.fluid == air) {
			filled = append(filled, n)
		}
	}
	c.column(len(filled), velocityBits, func(i int) *float64 { return &filled[i].velocity.X })
	c.column(len(filled), velocityBits, func(i int) *float64 { return &filled[i].velocity.Z })
	c.column(len(filled), pressureBits, func(i int) *float64 { return &filled[i].pressure })
	c.column(len(filled), velocityBits, func(i int) *float64 { return &filled[i].vorticity })
}

func (c *codec) samples(samples *[]flow.Sample) {
	number := func(v *float64) { c.numbers(v) }
	list(c, samples, func(s *flow.Sample) {
		c.numbers(&s.Time, &s.Kinetic, &s.Potential, &s.Volume)
		list(c, &s.Gauges, number)
		list(c, &s.Pressures, number)
		list(c, &s.Forces, func(f *flow.Vector) { c.numbers(&f.X, &f.Z) })
		c.point(&s.Crest)
		optional(c, &s.Shoreline, c.point)
	})
}

func (c *codec) summary(s *sim.Summary) {
	c.text(&s.Solver)
	c.text((*string)(&s.Status))
	c.text(&s.Reason)
	c.numbers(&s.Time)
	c.integer(&s.Steps)
	c.text(&s.Kernels)
	for _, event := range [...]**flow.Event{&s.Events.Breaking, &s.Events.Touchdown, &s.Events.Handover, &s.Events.Runup} {
		optional(c, event, func(e *flow.Event) { c.numbers(&e.Time, &e.X, &e.Z) })
	}
}
