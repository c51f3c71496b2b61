package playback

import (
	"wavetank/internal/picture"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// An errand is work on a goroutine of its own, whose result is looked for once a frame.
// The zero value is idle.
type errand[T Finding | []Tracer] struct{ result chan T }

func (e *errand[T]) idle() bool { return e.result == nil }

// start runs work. If that panics, the result is the fallback: a fault in a solver's field must
// not cost the user's drawing.
func (e *errand[T]) start(fallback T, work func() T) {
	result := make(chan T, 1)
	e.result = result
	go func() {
		defer func() {
			if recover() != nil {
				result <- fallback
			}
		}()
		result <- work()
	}()
}

func (e *errand[T]) collect() (result T, done bool) {
	select {
	case result = <-e.result:
		e.result = nil
		return result, true
	default:
		return result, false
	}
}

// An Inquiry asks for the flow inside the water, as one view shows it.
type Inquiry struct {
	Scene *scene.Scene
	Flow  *flow.Frame // nil asks for nothing
	Lens  picture.Lens
	Dress picture.Dress

	Probing bool
	Probe   scene.Point
}

// A Finding answers an inquiry.
type Finding struct {
	Inquiry
	Lattice *picture.Lattice // nil if the dress needs none
	State   flow.State       // at the probe
	Wet     bool

	field flow.Field // only the errand under way may use it
}

// An Inspector looks into the water off the window's goroutine. It answers one inquiry at a
// time, and skips those that come meanwhile. The zero value is ready.
type Inspector struct {
	errand errand[Finding]
	found  Finding
}

// Finding returns the latest answer.
func (in *Inspector) Finding() Finding { return in.found }

// Update puts an inquiry, and reports whether there is a new answer, to it or to an earlier one.
func (in *Inspector) Update(q Inquiry) (changed bool) {
	if found, ok := in.errand.collect(); ok {
		in.found, changed = found, true
	}
	if q.Flow == nil || !q.Probing && !q.Dress.NeedsField() {
		q = Inquiry{}
	}
	switch last := in.found; {
	case !in.errand.idle() || q == last.Inquiry:
	case q.Flow == nil:
		in.found, changed = Finding{}, true
	default:
		in.errand.start(Finding{Inquiry: q}, func() Finding { return last.next(q) })
	}
	return changed
}

// next answers q, with whatever of f still serves.
func (f Finding) next(q Inquiry) Finding {
	if q.Flow != f.Flow || f.field == nil {
		field, err := q.Flow.Field()
		if err != nil {
			return Finding{Inquiry: q} // the water stays plain
		}
		f = Finding{field: field}
	}
	switch {
	case !q.Dress.NeedsField():
		f.Lattice = nil
	case q.Dress != f.Dress || !f.Lattice.Serves(q.Lens):
		f.Lattice = picture.NewLattice(f.field, picture.Shot{Scene: q.Scene, Flow: q.Flow}, q.Lens, q.Dress)
	}
	if f.Inquiry = q; q.Probing {
		f.State, f.Wet = f.field.At(q.Probe)
	}
	return f
}
