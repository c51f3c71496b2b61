package playback

import "wavetank/sim/flow"

// blended returns a frame with a field that is made from those of two others, on either side of it.
func blended(f, before, after *flow.Frame) *flow.Frame {
	whole := *f
	whole.FieldBytes = before.FieldBytes + after.FieldBytes
	whole.Field = func() (flow.Field, error) {
		early, err := before.Field()
		if err != nil {
			return nil, err
		}
		late, err := after.Field()
		return blend{early, late, f.Time - before.Time, after.Time - f.Time}, err
	}
	return &whole
}

// A blend is the flow between two instants. It mixes what a particle of the water had at the one
// with what it will have at the other, so that an eddy travels and does not fade from place to place.
type blend struct {
	early, late  flow.Field
	since, until float64 // s
}

func (b blend) At(p flow.Point) (flow.State, bool) {
	here, wet, _ := b.mix(p, p)
	if !wet {
		return here, false
	}
	carried := func(dt float64) flow.Point {
		return flow.Point{X: p.X + dt*here.Velocity.X, Z: p.Z + dt*here.Velocity.Z}
	}
	if along, wet, alike := b.mix(carried(-b.since), carried(b.until)); wet && alike {
		return along, true
	}
	return here, true
}

// mix weighs the early state at one place with the late state at another, if they are of one
// fluid. Otherwise it returns the nearer in time.
func (b blend) mix(from, to flow.Point) (s flow.State, wet, alike bool) {
	early, wasWet := b.early.At(from)
	late, willBeWet := b.late.At(to)
	share := b.since / (b.since + b.until)
	if wasWet != willBeWet || early.InAir != late.InAir {
		if share < 0.5 {
			return early, wasWet, false
		}
		return late, willBeWet, false
	}
	weigh := func(a, b float64) float64 { return a + share*(b-a) }
	return flow.State{
		Velocity:  flow.Vector{X: weigh(early.Velocity.X, late.Velocity.X), Z: weigh(early.Velocity.Z, late.Velocity.Z)},
		Pressure:  weigh(early.Pressure, late.Pressure),
		Vorticity: weigh(early.Vorticity, late.Vorticity),
		InAir:     early.InAir,
	}, wasWet, true
}
