package weno

import (
	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/shore"
	"wavetank/sim/internal/tank"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

// backwater is the still water behind a maker that stands inside the tank. To the grid it is
// solid, or the stencils at the maker would reach into it and change the wave.
type backwater struct {
	edge    float64 // m
	volume  float64 // m²
	water   []flow.Outline
	changes []flow.Change
}

// wallOffBackwater adds to the solid what lies behind the maker.
func wallOffBackwater(s *scene.Scene, t *tank.Tank, solid geom.Shape) (geom.Shape, backwater) {
	const unit, hair = tank.ShapeUnit, 1e-3
	line, bottom := float64(t.MakerLine(s)), float64(-t.Still-1)
	if line == 0 {
		return solid, backwater{}
	}
	cell := t.Units.Length
	x, z := line*cell, bottom*cell
	wall := geom.Rect(complex(-1, bottom)/unit, complex(line+hair, float64(t.Grid.Rows+1))/unit)
	return solid.Union(wall), backwater{
		edge:    max(x, wave.MakerX(s.Wave)),
		volume:  geom.Rect(complex(0, bottom)/unit, complex(line/unit, 0)).Without(solid).Area() * unit * unit * cell * cell,
		water:   []flow.Outline{{Points: []flow.Point{{Z: z}, {}, {X: x}, {X: x, Z: z}}, Velocity: make([]flow.Vector, 4)}},
		changes: []flow.Change{shore.BehindMaker(s, x)},
	}
}
