package weno

import (
	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/tank"
)

// Frame returns the surface and the totals. The flow inside is large, so only Keep adds it.
func (v *solver) Frame() *flow.Frame {
	if v.frame != nil {
		return v.frame
	}
	u := v.Units
	area := u.Length * u.Length
	v.frame = &flow.Frame{
		Time: v.time, Solver: Name, Cell: u.Length,
		Water: append(v.outlines(), v.backwater.water...), Changes: v.backwater.changes,
		Paddle: v.ends.maker.Paddle(v.time), Sponges: v.ends.zones,
		Kinetic: v.totals.kinetic * u.Pressure() * area, Potential: v.totals.potential * u.Pressure() * area,
		Volume: v.totals.volume*area + v.backwater.volume,
		Mesh:   v.Mesh,
	}
	v.frame.Potential += v.fluid.tension * u.Pressure() * u.Length * stretch(v.frame)
	return v.frame
}

// stretch returns how much longer the free surface is than it would be if it lay flat.
func stretch(f *flow.Frame) (excess float64) {
	for _, o := range f.Water {
		for _, span := range o.Free {
			for i := span.From + 1; i < span.To; i++ {
				a, b := o.Points[i-1], o.Points[i]
				excess += geom.Norm(complex(b.X-a.X, b.Z-a.Z)) - (b.X - a.X)
			}
		}
	}
	return excess
}

func (v *solver) flow() tank.Flow {
	return tank.Flow{Psi: v.psi, Pressure: v.p, U: v.water.x, W: v.water.z, AirU: v.velocity.x, AirW: v.velocity.z}
}

// Field returns the present flow. It is good until the next step.
func (v *solver) Field() flow.Field { return v.Tank.Field(v.flow()) }

// Keep returns the present frame with a copy of its flow.
func (v *solver) Keep() *flow.Frame {
	kept := *v.Frame()
	if !v.failed {
		field, bytes := v.Pack(v.flow(), v.pressure.Tiles())
		kept.Field, kept.FieldBytes = func() (flow.Field, error) { return field, nil }, bytes
	}
	return &kept
}
