package playback

import (
	"context"

	"wavetank/internal/picture"
	"wavetank/sim/scene"
	"wavetank/ui/internal/errand"
)

// A Preview shows how a scene starts while its settings are still being dragged. It computes
// one scene at a time, and skips those that come meanwhile. The zero value is ready.
type Preview struct {
	errand errand.Errand
	scene  *scene.Scene // that the shot is of
	shot   picture.Shot
}

// Update asks for the start of s, and reports whether [Preview.Shot] has changed.
func (p *Preview) Update(s *scene.Scene) (changed bool) {
	if changed = p.errand.Finish(); !p.errand.Idle() || s == p.scene {
		return changed
	}
	var shot picture.Shot // if the work fails, there is none
	p.errand.Start(func() error {
		m := Simulate(s)
		defer m.Stop()
		r, err := m.Await(context.Background(), 0)
		if err == nil {
			shot = m.Shot(r, 0)
		}
		return err
	}, func(error) { p.scene, p.shot = s, shot })
	return changed
}

// Shot returns the start of the latest scene that is ready, and false if none is.
func (p *Preview) Shot() (picture.Shot, bool) { return p.shot, p.shot.Scene != nil }
