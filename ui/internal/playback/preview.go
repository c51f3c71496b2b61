package playback

import (
	"wavetank/internal/picture"
	"wavetank/sim/scene"
)

// A Preview shows how a scene starts while its settings are still being dragged. It computes
// one scene at a time, and skips those that come meanwhile. The zero value is ready.
type Preview struct {
	pending *Simulation
	scene   *scene.Scene // that the shot is of
	shot    picture.Shot
}

// Update asks for the start of s, and reports whether [Preview.Shot] has changed.
func (p *Preview) Update(s *scene.Scene) (changed bool) {
	if p.pending != nil {
		r := p.pending.Recording()
		if !r.Over {
			return false
		}
		p.scene, p.shot, p.pending, changed = p.pending.scene, p.pending.Shot(r, 0), nil, true
	}
	if s != p.scene {
		p.pending = Simulate(s)
		p.pending.Stop() // it still gives its first frame
	}
	return changed
}

// Shot returns the start of the latest scene that is ready, and false if none is.
func (p *Preview) Shot() (picture.Shot, bool) { return p.shot, p.shot.Scene != nil }
