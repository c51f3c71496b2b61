package picture

import (
	"math"

	"wavetank/internal/paint"
	"wavetank/sim/scene"
)

// Instruments are what a user has laid in the tank that is no part of the scene.
type Instruments struct {
	Trails [][]scene.Point // each ends at a tracer particle
	Ruler  Ruler
}

// A Ruler is its two ends. There is none while they are one.
type Ruler [2]scene.Point

// Instruments draws them over the plate.
func (p Plate) Instruments(in Instruments) {
	p.Canvas.Clip(p.Lens.Area)
	for _, trail := range in.Trails {
		p.tracer(p.Lens.Path(trail))
	}
	if in.Ruler[0] != in.Ruler[1] {
		p.ruler(in.Ruler)
	}
	p.Canvas.Clip(p.Canvas.Bounds())
}

func (p Plate) tracer(path []paint.Point) {
	yellow := rgb(0xffe14d)
	p.Canvas.Stroke(3, paint.Faded(Light.Ink, 0.45), path)
	p.Canvas.Stroke(1.75, yellow, path)
	p.Canvas.Fill(paint.Flat(Light.Ink), paint.Disc(path[len(path)-1], 4.5))
	p.Canvas.Fill(paint.Flat(yellow), paint.Disc(path[len(path)-1], 3.25))
}

func (p Plate) ruler(r Ruler) {
	ends := p.Lens.Path(r[:])
	along := ends[1].Minus(ends[0])
	bar := paint.Point{X: along.Y, Y: -along.X}.Times(6 / along.Length())
	lines := [][]paint.Point{ends, {ends[0].Plus(bar), ends[0].Minus(bar)}, {ends[1].Plus(bar), ends[1].Minus(bar)}}
	p.Canvas.Stroke(4, p.Palette.Paper, lines...)
	p.Canvas.Stroke(2, p.Palette.Ink, lines...)
	if middle := ends[0].Towards(ends[1], 0.5); p.Lens.Area.Holds(middle) {
		p.Readout(middle, rulerText(p.Scene, r[0], r[1]))
	}
}

func rulerText(s *scene.Scene, a, b scene.Point) string {
	run, rise := math.Abs(b.X-a.X), math.Abs(b.Z-a.Z)
	length := Metres(math.Hypot(run, rise), s)
	if run == 0 || rise == 0 {
		return length
	}
	return length + " · " + Metres(run, s) + " along · " + Metres(rise, s) + " up · " + Slope(run, rise)
}
