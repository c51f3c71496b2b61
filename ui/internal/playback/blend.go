package playback

import "wavetank/sim/flow"

// blended returns a frame with a field that is made from those of two others, on either side of it.
// Until the later one has been computed, the earlier stands for both.
func blended(f, before, after *flow.Frame) *flow.Frame {
	whole := *f
	whole.FieldBytes = before.FieldBytes + after.FieldBytes
	whole.Field = func() (flow.Field, error) {
		early, err := before.Field()
		if err != nil {
			return nil, err
		}
		late, err := after.Field()
		b := blend{early: early, late: late, since: f.Time - before.Time, until: after.Time - f.Time}
		if after != before {
			b.share = b.since / (after.Time - before.Time)
		}
		return b, err
	}
	return &whole
}

// A blend is the flow between two instants. It mixes what a particle of the water had at the one
// with what it will have at the other, so that an eddy travels and does not fade from place to place.
type blend struct {
	early, late  flow.Field
	since, until float64 // s
	share        float64 // of the late field
}

func (b blend) At(p flow.Point) (flow.State, bool) {
	early, late := read(b.early, p), read(b.late, p)
	here := b.mix(early, late)
	v := here.Velocity
	switch { // water that is here at only one of the instants may be passing through
	case early.wet && !late.wet:
		v = early.Velocity
	case late.wet && !early.wet:
		v = late.Velocity
	case !here.wet && !here.InAir:
		return here.State, false
	}
	carried := func(dt float64) flow.Point { return flow.Point{X: p.X + dt*v.X, Z: p.Z + dt*v.Z} }
	early, late = read(b.early, carried(-b.since)), read(b.late, carried(b.until))
	if along := b.mix(early, late); along.wet || early.InAir && late.InAir {
		here = along
	}
	return here.State, here.wet
}

// A reading is what a field gives at one place.
type reading struct {
	flow.State
	wet bool
}

func read(f flow.Field, p flow.Point) reading {
	s, wet := f.At(p)
	return reading{s, wet}
}

// mix weighs an early reading with a late one, if they are of one fluid. Otherwise it returns the
// nearer in time.
func (b blend) mix(early, late reading) reading {
	if early.wet != late.wet || early.InAir != late.InAir {
		if b.share < 0.5 {
			return early
		}
		return late
	}
	weigh := func(from, to float64) float64 { return from + b.share*(to-from) }
	return reading{flow.State{
		Velocity:  flow.Vector{X: weigh(early.Velocity.X, late.Velocity.X), Z: weigh(early.Velocity.Z, late.Velocity.Z)},
		Pressure:  weigh(early.Pressure, late.Pressure),
		Vorticity: weigh(early.Vorticity, late.Vorticity),
		InAir:     early.InAir,
	}, early.wet}
}
