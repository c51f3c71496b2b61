package ui

import (
	"math"

	"wavetank/internal/paint"
	"wavetank/internal/picture"
	"wavetank/sim/scene"
	"wavetank/ui/internal/playback"
)

// instruments are what the user has laid in the tank that is no part of the scene.
type instruments struct {
	tracers playback.Tracers
	ruler   [2]scene.Point // there is none while its ends are one
}

func (w *window) clearInstruments() {
	w.instruments = instruments{}
	w.repaintTank()
}

func (w *window) dropTracer(at scene.Point) {
	if !picture.Wet(w.shot, at) {
		w.announce("Click in the water to drop a tracer.")
		return
	}
	w.tracers.Drop(at, w.player.Time())
	w.repaintTank()
}

func (w *window) drawInstruments(p picture.Plate) {
	c, s := p.Canvas, p.Scene
	c.Clip(p.Lens.Area)
	defer c.Clip(c.Bounds())
	if w.sketch == nil && w.trial == nil {
		now, length := w.player.Time(), w.player.Duration()
		if s.Wave.Period > 0 {
			length = 3 * s.Wave.Period
		}
		for _, t := range w.tracers.List() {
			p.Trail(t.Trail(now-length, now))
		}
	}
	if a, b := w.ruler[0], w.ruler[1]; a != b {
		ends := p.Lens.Path(w.ruler[:])
		along := ends[1].Minus(ends[0])
		bar := paint.Point{X: along.Y, Y: -along.X}.Times(6 / along.Length())
		lines := [][]paint.Point{ends, {ends[0].Plus(bar), ends[0].Minus(bar)}, {ends[1].Plus(bar), ends[1].Minus(bar)}}
		c.Stroke(4, p.Palette.Paper, lines...)
		c.Stroke(2, p.Palette.Ink, lines...)
		if middle := ends[0].Towards(ends[1], 0.5); p.Lens.Area.Holds(middle) {
			drawReadout(p, middle, rulerText(s, a, b))
		}
	}
}

func rulerText(s *scene.Scene, a, b scene.Point) string {
	run, rise := math.Abs(b.X-a.X), math.Abs(b.Z-a.Z)
	length := picture.Metres(math.Hypot(run, rise), s)
	if run == 0 || rise == 0 {
		return length
	}
	return length + " · " + picture.Metres(run, s) + " along · " + picture.Metres(rise, s) + " up · " + picture.Slope(run, rise)
}

// squared returns the end of a ruler, made level with its start or upright over it if it nearly is.
func squared(start, end paint.Point) paint.Point {
	const snap = 5
	if math.Abs(end.Y-start.Y) < snap {
		end.Y = start.Y
	}
	if math.Abs(end.X-start.X) < snap {
		end.X = start.X
	}
	return end
}

// probeText describes the water or the air at a probe, and is empty if there is neither.
func probeText(f playback.Finding) string {
	if !f.Probing || !f.Wet && !f.State.InAir {
		return ""
	}
	v := f.State.Velocity
	step := math.Sqrt(f.Scene.Tank.Gravity*picture.DepthOf(f.Scene)) / 200
	speed := picture.Number(math.Hypot(v.X, v.Z), step) + " m/s (u " + picture.Number(v.X, step) + ", w " + picture.Number(v.Z, step) + ")"
	if f.State.InAir {
		return "air · " + speed
	}
	pressure := picture.Number(f.State.Pressure, 1) + " Pa"
	if math.Abs(f.State.Pressure) >= 1000 {
		pressure = picture.Number(f.State.Pressure/1000, 0.01) + " kPa"
	}
	return "z " + picture.Metres(f.Probe.Z, f.Scene) + " · " + speed + " · " + pressure
}
