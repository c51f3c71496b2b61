// Package picture draws the tank and its charts. The window and the exports both use it, so
// they agree; it knows nothing of Fyne.
package picture

import (
	"slices"

	"wavetank/internal/analysis"
	"wavetank/internal/paint"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// A Shot is what there is to see at one instant.
type Shot struct {
	Scene    *scene.Scene // at its tide
	Frame    *flow.Frame  // nil shows still water
	Focus    Focus        // from a [Camera]
	Duration float64      // of the run, s; it sets how finely times are written
	Breaking *flow.Event  // nil until it has happened
	Earlier  *flow.Event  // where the wave broke before the last edit, if it did
	Runup    *flow.Event  // the shoreline's highest point so far, if it has moved

	Flow     *flow.Frame // the nearest frame that has a Field, if there is one
	Ghosts   Ghosts
	Envelope *analysis.Envelope
}

// Sizes of type, in points.
const (
	SmallType = 12
	BodyType  = 13
)

// PlotArea returns the part of r that shows the tank, inside the margins for its axes.
func PlotArea(r paint.Rect) paint.Rect {
	area := paint.Rect{Left: r.Left + 52, Top: r.Top + 2, Right: r.Right - 14, Bottom: r.Bottom - 22}
	area.Right, area.Bottom = max(area.Right, area.Left+1), max(area.Bottom, area.Top+1)
	return area
}

// A Plate is one view of a shot, laid on a canvas.
type Plate struct {
	Canvas  *paint.Canvas
	Palette *Palette
	View    View
	Lens    Lens
	Shot

	Dress   Dress
	Lattice *Lattice // nil leaves out what is inside the water
	Title   string   // goes before the caption
	Second  bool     // it stands under another run, whose key serves both
	Inset   *Lens    // another view, whose extent is outlined in this one
}

// Draw paints the tank, its marks and its axes, on paper that is already there.
func (p Plate) Draw() {
	c, l := p.Canvas, p.Lens
	c.Clip(l.Area)
	tank := p.tank()
	if tank.Width() < l.Area.Width()-1 {
		c.Box(l.Area, paint.Flat(p.Palette.Panel))
	}
	if tank.Width() > 0 {
		c.Clip(tank)
		c.Box(tank, paint.Gradient(l.Area.Top, p.Palette.skyHigh, l.Area.Bottom, p.Palette.skyLow))
		p.water()
		p.solid()
	}
	c.Clip(l.Area)
	p.walls()
	p.inset()
	p.tag(paint.Point{X: l.Area.Left + 8, Y: p.row(0)}, paint.Style{Size: SmallType, Colour: p.Palette.Muted}, p.caption())
	p.obstacleNames()
	p.breakingPoints()
	p.gauges()
	p.taps()
	p.flumeLabels()
	p.runup()
	p.changes()
	if p.Inset == nil && !p.Second {
		p.key()
	}
	c.Clip(c.Bounds())
	p.axes()
}

func (p Plate) inset() {
	other := p.Inset
	if other == nil || other.Min.X <= 0 && other.Max.X >= p.Scene.Tank.Length {
		return
	}
	r := p.Lens.box(other.Min, other.Max).Within(p.Lens.Area.Grown(-1.5))
	if r.Width() > 0 && r.Height() > 0 {
		p.Canvas.Stroke(1.25, paint.Faded(p.Palette.Event, 0.85), []paint.Point{
			{X: r.Left, Y: r.Top}, {X: r.Right, Y: r.Top}, {X: r.Right, Y: r.Bottom}, {X: r.Left, Y: r.Bottom}, {X: r.Left, Y: r.Top},
		})
	}
}

// tank returns the part of the plot between the walls.
func (p Plate) tank() paint.Rect {
	r := p.Lens.Area
	r.Left, r.Right = max(r.Left, p.Lens.x(0)), min(r.Right, p.Lens.x(p.Scene.Tank.Length))
	return r
}

func (p Plate) water() {
	const lineWidth = 2
	c, l := p.Canvas, p.Lens
	depth := DepthOf(p.Scene)
	ink := paint.Gradient(l.y(max(0.8*reach(p.Scene), 0.2*depth)), p.Palette.shallow, l.y(-0.85*depth), p.Palette.deep)
	if p.Frame == nil {
		level := l.y(0)
		c.Box(paint.Rect{Left: l.Area.Left, Top: level, Right: l.Area.Right, Bottom: max(l.Area.Bottom, level)}, ink)
		c.Stroke(lineWidth, p.Palette.brink, []paint.Point{{X: l.Area.Left, Y: level}, {X: l.Area.Right, Y: level}})
		return
	}
	var bodies, surface, specks [][]paint.Point
	for _, o := range p.Frame.Water {
		body := l.Path(o.Points)
		bodies = append(bodies, body)
		for _, s := range o.Free {
			// The full line would blot a small drop or bubble out.
			if piece := body[s.From:s.To]; len(piece) > 0 && paint.Around(piece).Width() < 8*lineWidth && closed(o.Points[s.From:s.To]) {
				specks = append(specks, piece)
			} else {
				surface = append(surface, piece)
			}
		}
	}
	p.streamlines(air)
	if p.coloured() {
		c.Shade(p.shader(), bodies...)
	} else {
		c.Fill(ink, bodies...)
	}
	p.sponges()
	p.streamlines(water)
	p.arrows()
	for _, change := range p.Frame.Changes { // an outline may run through these, as through any solid
		if r, ok := p.wet(change); ok {
			c.Box(r, ink)
			p.hatch(r)
		}
	}
	c.Dashes(paint.Rect{Left: l.Area.Left, Top: l.y(0) - 0.5, Right: l.Area.Right, Bottom: l.y(0) + 0.5}, paint.Faded(p.Palette.brink, 0.3))
	p.ghosts()
	c.Stroke(lineWidth, p.Palette.brink, surface...)
	c.Stroke(lineWidth/2, p.Palette.brink, specks...)
	if p.Dress.Colour == Surfactant {
		p.film()
	}
	p.mesh()
	p.envelope()
	p.paddle()
}

// solid draws the obstacles and then the bed, which hides their buried parts.
func (p Plate) solid() {
	c, l := p.Canvas, p.Lens
	for _, o := range p.Scene.Obstacles {
		if outline := l.Path(o.Outline(&p.Scene.Tank)); len(outline) > 0 {
			c.Fill(paint.Flat(p.Palette.stone), outline)
			c.Stroke(1.5, p.Palette.stoneEdge, append(outline, outline[0]))
		}
	}
	bed := l.bedPath(p.Scene.Tank.Bed)
	floor := max(l.Area.Bottom, paint.Around(bed).Bottom) + 1
	c.Fill(paint.Flat(p.Palette.sand), slices.Concat(bed, []paint.Point{{X: bed[len(bed)-1].X, Y: floor}, {X: bed[0].X, Y: floor}}))
	c.Stroke(1.5, p.Palette.sandEdge, bed)
}

// walls draws the ends of the tank where they stand clear of the plot's own edges.
func (p Plate) walls() {
	area, tank := p.Lens.Area, p.tank()
	for _, wall := range [...]paint.Rect{
		{Left: tank.Left - 3, Top: area.Top, Right: tank.Left, Bottom: area.Bottom},
		{Left: tank.Right, Top: area.Top, Right: tank.Right + 3, Bottom: area.Bottom},
	} {
		p.Canvas.Box(wall, paint.Flat(p.Palette.stoneEdge))
	}
}
