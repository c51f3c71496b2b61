package measure

import (
	"errors"
	"fmt"
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
	"wavetank/sim/scene"
)

// loads measures pressure at the taps and its force on the obstacles.
type loads struct {
	scene *scene.Scene
	skins [][]panel // per obstacle; made at the first frame, which gives the resolution
}

// A panel is a short piece of an obstacle's face.
type panel struct {
	probe flow.Point  // just outside its middle
	rise  float64     // how far the probe is above the middle
	area  flow.Vector // its length, along the inward normal
}

// standOff, in cells, keeps a probe clear of the solid as a solver has rounded it.
const standOff = 0.1

func newLoads(s *scene.Scene) *loads { return &loads{scene: s} }

func (l *loads) read(cell float64, flowInside func() (flow.Field, error), s *flow.Sample) error {
	field, err := flowInside()
	if err != nil {
		return fmt.Errorf("pressure: %w", err)
	}
	if l.skins == nil {
		for _, o := range l.scene.Obstacles {
			l.skins = append(l.skins, skin(o.Outline(&l.scene.Tank), cell))
		}
	}
	sum := 0.0
	s.Pressures = make([]float64, len(l.scene.Taps))
	for i, p := range l.scene.Taps {
		s.Pressures[i] = l.pressure(field, p, 0)
		sum += s.Pressures[i]
	}
	s.Forces = make([]flow.Vector, len(l.skins))
	for i, panels := range l.skins {
		for _, p := range panels {
			pressure := l.pressure(field, p.probe, p.rise)
			s.Forces[i].X += pressure * p.area.X
			s.Forces[i].Z += pressure * p.area.Z
			sum += pressure
		}
	}
	if math.IsNaN(sum) || math.IsInf(sum, 0) {
		return errors.New("the pressure is no longer finite")
	}
	return nil
}

// pressure returns that a little below a probe. Air counts too, since a trapped pocket bears
// the pressure of the water round it.
func (l *loads) pressure(field flow.Field, probe flow.Point, below float64) float64 {
	state, wet := field.At(probe)
	switch fluid, gravity := l.scene.Fluid, l.scene.Tank.Gravity; {
	case wet:
		return state.Pressure + fluid.Density*gravity*below
	case state.InAir: // whose own weight is part of the atmosphere's pressure
		return state.Pressure - fluid.AirDensity*gravity*(l.scene.Tank.Top-probe.Z)
	default:
		return 0
	}
}

// skin divides an obstacle's face into panels of a cell or two.
func skin(outline []flow.Point, cell float64) []panel {
	var panels []panel
	for _, loop := range geom.Fill(geom.Path(outline, cell)) {
		for i, a := range loop {
			b := loop[(i+1)%len(loop)]
			n := math.Ceil(geom.Norm(b-a) / 2)
			inward := 1i * (b - a)
			for k := 0.5; k < n; k++ {
				middle := geom.Lerp(a, b, k/n)
				probe := geom.Point(middle-geom.Scale(inward, standOff/geom.Norm(inward)), cell)
				panels = append(panels, panel{probe, probe.Z - imag(middle)*cell, flow.Vector(geom.Point(inward, cell/n))})
			}
		}
	}
	return panels
}
