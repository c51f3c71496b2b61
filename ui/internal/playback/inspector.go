package playback

import (
	"wavetank/internal/picture"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
	"wavetank/ui/internal/errand"
)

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
	errand errand.Errand
	found  Finding
}

// Finding returns the latest answer.
func (in *Inspector) Finding() Finding { return in.found }

// Update puts an inquiry, and reports whether there is a new answer, to it or to an earlier one.
func (in *Inspector) Update(q Inquiry) (changed bool) {
	changed = in.errand.Finish()
	if q.Flow == nil || !q.Probing && !q.Dress.NeedsField() {
		q = Inquiry{}
	}
	switch last := in.found; {
	case !in.errand.Idle() || q == last.Inquiry:
	case q.Flow == nil:
		in.found, changed = Finding{}, true
	default:
		found := Finding{Inquiry: q} // if the work fails, the water stays plain
		in.errand.Start(func() (err error) {
			found, err = last.next(q)
			return err
		}, func(error) { in.found = found })
	}
	return changed
}

// next answers q, with whatever of f still serves.
func (f Finding) next(q Inquiry) (Finding, error) {
	if q.Flow != f.Flow || f.field == nil {
		field, err := q.Flow.Field()
		if err != nil {
			return Finding{Inquiry: q}, err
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
	return f, nil
}
