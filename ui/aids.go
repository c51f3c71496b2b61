package ui

import (
	"math"
	"sort"

	"wavetank/internal/paint"
	"wavetank/internal/picture"
	"wavetank/sim/scene"
	"wavetank/ui/internal/edit"
)

// drawAids draws what helps with editing, and has no place in an export.
func (v *tankView) drawAids(p picture.Plate) {
	w := v.w
	var active edit.Target
	switch {
	case v.gesture != nil:
		active = v.held
	case w.drafting(): // the selection is of another scene
	case v.hovering && v.pointing():
		active = v.target(w.tool)
	}
	p.Canvas.Clip(p.Lens.Area.Grown(6))
	if (w.tool == edit.Move || w.tool == edit.Bed || w.tool == edit.Erase) && (v.hovering || !w.presenting) {
		drawSlopes(p)
		drawBedPoints(p)
	}
	if !w.drafting() {
		drawTarget(p, w.selected, true)
	}
	drawTarget(p, active, v.gesture != nil)
	if v.gesture != nil && w.tool == edit.Obstacle && v.gesture.Target().Kind == edit.Nothing {
		p.Canvas.Stroke(2, p.Palette.Accent, v.gesture.Stroke())
	}
	p.Canvas.Clip(p.Canvas.Bounds())
	if v.gesture != nil || v.hovering && v.pointing() && v.pressed == 0 {
		lines := []string{readout(p.Scene, active, p.Lens.Place(v.pointer))}
		if text := probeText(v.inspector.Finding()); text != "" && active.Kind == edit.Nothing {
			lines = append(lines, text)
		}
		p.Readout(v.pointer, lines...)
	}
}

// drawSlopes labels the sides of the bed that have room for it.
func drawSlopes(p picture.Plate) {
	const room, below = 70, 14
	bed, l := p.Lens.InView(p.Scene.Tank.Bed), p.Lens
	style := paint.Style{Size: picture.BodyType, Colour: p.Palette.SandInk, Align: paint.Centred}
	across, _ := l.Scale()
	for i := 1; i < len(bed); i++ {
		a, b := bed[i-1], bed[i]
		from, to := max(a.X, l.Min.X), min(b.X, l.Max.X)
		if (to-from)*across < room || a.Z == b.Z {
			continue
		}
		x := (from + to) / 2
		at := l.Project(scene.Point{X: x, Z: p.Scene.Tank.BedAt(x)})
		side := l.Project(b).Minus(l.Project(a))
		at.Y += below + 20*math.Abs(side.Y/side.X)
		text := picture.Slope(b.X-a.X, b.Z-a.Z)
		half := p.Canvas.Width(style, text) / 2
		if box := (paint.Rect{Left: at.X - half, Top: at.Y, Right: at.X + half, Bottom: at.Y}).Grown(9); l.Area.Grown(-7).Holds(at) && !p.Canvas.Written(box) {
			p.Canvas.Text(at, style, text)
		}
	}
}

// drawBedPoints marks the points of the bed, smaller where they crowd, and not at all where
// they would hide it.
func drawBedPoints(p picture.Plate) {
	bed, radius := p.Lens.InView(p.Scene.Tank.Bed), 4.0
	switch spacing := p.Lens.Area.Width() / float64(len(bed)); {
	case spacing < 8:
		return
	case spacing < 50:
		radius = 2.75
	}
	for _, at := range p.Lens.Path(bed) {
		if !p.Lens.Area.Grown(1).Holds(at) {
			continue
		}
		p.Canvas.Fill(paint.Flat(p.Palette.SandInk), paint.Disc(at, radius))
		p.Canvas.Fill(paint.Flat(p.Palette.Paper), paint.Disc(at, radius-1.1))
	}
}

// drawTarget highlights a part of the scene; an obstacle with its handles, if asked.
func drawTarget(p picture.Plate, t edit.Target, handles bool) {
	c, l, s := p.Canvas, p.Lens, p.Scene
	knob := func(at scene.Point) {
		c.Fill(paint.Flat(p.Palette.Paper), paint.Disc(l.Project(at), 6))
		c.Fill(paint.Flat(p.Palette.Event), paint.Disc(l.Project(at), 4.5))
	}
	switch t.Kind {
	case edit.BedPoint:
		knob(s.Tank.Bed[t.Index])
	case edit.Staff:
		knob(scene.Point{X: s.Gauges[t.Index].X})
	case edit.Port:
		knob(s.Taps[t.Index])
	case edit.Body, edit.Handle:
		outline := l.Path(s.Obstacles[t.Index].Outline(&s.Tank))
		c.Stroke(2, p.Palette.Event, append(outline, outline[0]))
		if handles {
			for _, at := range edit.Handles(s, t.Index) {
				knob(at)
			}
		}
	case edit.Nothing:
	}
}

// readout describes the target in figures, or if there is none, the bed at the pointer.
func readout(s *scene.Scene, t edit.Target, pointer scene.Point) string {
	bed := s.Tank.Bed
	metres := func(v float64) string { return picture.Metres(v, s) }
	level := func(name string, z float64) string {
		if z > 0 {
			return name + metres(z) + " above the water"
		}
		return name + metres(-z) + " deep"
	}
	slope := func(i int) string { return picture.Slope(bed[i].X-bed[i-1].X, bed[i].Z-bed[i-1].Z) }
	switch t.Kind {
	case edit.BedPoint:
		i := t.Index
		text := "x " + metres(bed[i].X) + " · " + level("", bed[i].Z)
		if i > 0 {
			text += " · left " + slope(i)
		}
		if i < len(bed)-1 {
			text += " · right " + slope(i+1)
		}
		return text
	case edit.Staff:
		return picture.GaugeName(t.Index) + " at " + metres(s.Gauges[t.Index].X)
	case edit.Port:
		return picture.TapName(t.Index) + " at " + metres(s.Taps[t.Index].X) + " · " + level("", s.Taps[t.Index].Z)
	case edit.Body, edit.Handle:
		if o := s.Obstacles[t.Index]; o.Shape == scene.Semicircle {
			return "x " + metres(o.X) + " · radius " + metres(o.Radius)
		}
		corners := edit.Handles(s, t.Index)
		low, high := corners[0], corners[2]
		return metres(high.X-low.X) + " wide · " + metres(high.Z-low.Z) + " high · " + level("top ", high.Z)
	default:
		x := min(max(pointer.X, 0), s.Tank.Length)
		side := min(max(sort.Search(len(bed), func(i int) bool { return bed[i].X >= x }), 1), len(bed)-1)
		return "x " + metres(x) + " · " + level("bed ", s.Tank.BedAt(x)) + " · " + slope(side)
	}
}
