package ui

import (
	"math"

	"wavetank/internal/paint"
	"wavetank/internal/picture"
	"wavetank/ui/internal/playback"
)

// instruments are what the user has laid in the tank that is no part of the scene.
type instruments struct {
	tracers playback.Tracers
	ruler   picture.Ruler
}

func (w *window) clearInstruments() {
	w.instruments = instruments{}
	w.repaintTank()
}

func (w *window) dropTracer(l picture.Lens, p paint.Point) {
	at, turns := l.Place(p), 0
	if f := w.shot.Frame; f != nil && at.Z >= w.shot.Scene.Tank.BedAt(at.X) {
		for _, o := range f.Water {
			turns += paint.Winding(l.Path(o.Points), p)
		}
	}
	if turns == 0 {
		w.announce("Click in the water to drop a tracer.")
		return
	}
	w.tracers.Drop(at, w.player.Time())
	w.repaintTank()
}

// shownInstruments leaves the tracers out while the water in view is not the run's.
func (w *window) shownInstruments() picture.Instruments {
	shown := picture.Instruments{Ruler: w.ruler}
	if !w.drafting() {
		shown.Trails = w.tracers.Trails(w.player.Simulation(), w.player.Time())
	}
	return shown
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
