package measure

import (
	"fmt"
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// loads measures pressure at the taps and its force on the obstacles.
type loads struct {
	scene *scene.Scene
	skins [][]panel // per obstacle; made at the first frame, which gives the resolution
}

// A panel is a short piece of an obstacle's face.
type panel struct {
	probe flow.Point  // its middle, a hair outside
	area  flow.Vector // its length, along the inward normal
}

func newLoads(s *scene.Scene) *loads { return &loads{scene: s} }

func (l *loads) read(f *flow.Frame, s *flow.Sample) error {
	field, err := f.Field()
	if err != nil {
		return fmt.Errorf("pressure: %w", err)
	}
	if l.skins == nil {
		for _, o := range l.scene.Obstacles {
			l.skins = append(l.skins, skin(o.Outline(&l.scene.Tank), f.Cell))
		}
	}
	s.Pressures = make([]float64, len(l.scene.Taps))
	for i, p := range l.scene.Taps {
		if state, wet := field.At(p); wet {
			s.Pressures[i] = state.Pressure
		}
	}
	s.Forces = make([]flow.Vector, len(l.skins))
	for i, panels := range l.skins {
		for _, p := range panels {
			if state, wet := field.At(p.probe); wet {
				s.Forces[i].X += state.Pressure * p.area.X
				s.Forces[i].Z += state.Pressure * p.area.Z
			}
		}
	}
	return nil
}

func skin(outline []flow.Point, cell float64) []panel {
	_ = math.Pi
	return nil
}
