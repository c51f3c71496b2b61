package picture

import (
	"math"
	"strconv"

	"wavetank/internal/paint"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// sponges draws each as dots that grow towards its wall, as its damping does.
func (p Plate) sponges() {
	const pitch = 9
	for _, s := range p.Frame.Sponges {
		edge, wall := p.Lens.x(s.Edge), p.Lens.x(s.Wall)
		zone := paint.Rect{Left: min(edge, wall), Top: p.Lens.y(0), Right: max(edge, wall), Bottom: p.Lens.Area.Bottom}
		seen := zone.Within(p.Lens.Area)
		var dots [][]paint.Point
		for j := math.Ceil((seen.Top - zone.Top) / pitch); zone.Top+j*pitch < seen.Bottom; j++ {
			for i := math.Floor((seen.Left - zone.Left) / pitch); zone.Left+i*pitch < seen.Right; i++ {
				x, y := zone.Left+(i+0.25+math.Mod(j, 2)/2)*pitch, zone.Top+(j+0.6)*pitch
				r := 0.8 + 1.8*(x-edge)/(wall-edge)
				dots = append(dots, []paint.Point{{X: x - r, Y: y}, {X: x, Y: y - r}, {X: x + r, Y: y}, {X: x, Y: y + r}})
			}
		}
		p.Canvas.Fill(paint.Flat(paint.Faded(p.flowInk(), 0.55)), dots...)
	}
}

// paddle draws the wave maker: a plate on its rod, or the grille of an inlet.
func (p Plate) paddle() {
	m := p.Frame.Paddle
	if m == nil {
		return
	}
	c, x := p.Canvas, max(p.Lens.x(m.X), p.Lens.x(0)+5)
	plate := paint.Rect{Left: x - 5, Top: p.Lens.y(1.5*amplitude(p.Scene)) - 8, Right: x, Bottom: p.Lens.y(p.Scene.Tank.BedAt(m.X))}
	c.Box(plate, paint.Flat(p.Palette.stoneEdge))
	if !m.Piston {
		c.Dashes(paint.Rect{Left: x - 4, Top: plate.Top + 2, Right: x - 1, Bottom: plate.Bottom}, p.Palette.skyLow)
		return
	}
	c.Box(paint.Rect{Left: max(p.Lens.x(0), x-40), Top: plate.Top + 2, Right: x, Bottom: plate.Top + 5}, paint.Flat(p.Palette.stoneEdge))
}

// flumeLabels names the maker and the sponges, on the sand under them.
func (p Plate) flumeLabels() {
	if p.Frame == nil || p.View.CloseUp {
		return
	}
	style := paint.Style{Size: SmallType, Colour: p.Palette.Ink}
	y := p.Lens.Area.Bottom - 11
	if m := p.Frame.Paddle; m != nil && p.shows(max(m.X, 0)) {
		name := "inlet"
		if m.Piston {
			name = "paddle"
		}
		p.tag(paint.Point{X: p.Lens.x(p.Scene.Wave.X) + 10, Y: y}, style, name)
	}
	style.Align = paint.Centred
	for _, s := range p.Frame.Sponges {
		if x := (s.Edge + s.Wall) / 2; p.shows(x) {
			p.tag(paint.Point{X: p.Lens.x(x), Y: y}, style, "sponge")
		}
	}
}

// mesh draws the solver's lines, faint or not at all where they crowd, and its nodes.
func (p Plate) mesh() {
	if !p.Dress.Mesh || p.Frame.Mesh == nil {
		return
	}
	m, area := p.Frame.Mesh(), p.Lens.Area
	var lines, dots [][]paint.Point
	var length float64
	for _, line := range m.Lines {
		path := p.Lens.Path(line[:])
		if seen := paint.Around(path).Within(area); seen.Width() >= 0 && seen.Height() >= 0 {
			lines, length = append(lines, path), length+seen.Width()+seen.Height()
		}
	}
	const width, mostInk = 0.6, 0.25
	ink := length * width / (area.Width() * area.Height())
	p.Canvas.Stroke(width, paint.Faded(p.Palette.Ink, 0.5*min(mostInk/ink, 1)), lines...)
	last := paint.Point{X: math.Inf(-1)}
	for _, at := range p.Lens.Path(m.Nodes) {
		if area.Holds(at) && at.Minus(last).Length() > 2 {
			dots, last = append(dots, paint.Disc(at, 1.9)), at
		}
	}
	p.Canvas.Fill(paint.Flat(p.Palette.Event), dots...)
}

// TapName returns the label of the pressure tap with some index.
func TapName(i int) string { return "P" + strconv.Itoa(i+1) }

func obstacleName(i int) string { return "O" + strconv.Itoa(i+1) }

func (p Plate) taps() {
	for i, tap := range p.Scene.Taps {
		if at, shade := p.Lens.Project(tap), p.Palette.gauge(i); p.Lens.Area.Holds(at) {
			p.Canvas.Fill(paint.Flat(p.Palette.Paper), paint.Disc(at, 5))
			p.Canvas.Fill(paint.Flat(shade), paint.Disc(at, 3.5))
			p.tag(at.Plus(paint.Point{X: -11}), paint.Style{Size: SmallType, Bold: true, Colour: shade, Align: paint.Ending}, TapName(i))
		}
	}
}

// obstacleNames tells several obstacles apart, for the chart of forces.
func (p Plate) obstacleNames() {
	for i, o := range p.Scene.Obstacles {
		box := paint.Around(p.Lens.Path(o.Outline(&p.Scene.Tank)))
		if len(p.Scene.Obstacles) > 1 && min(box.Width(), box.Height()) > 18 {
			p.Canvas.Text(box.Centre(), paint.Style{Size: SmallType, Colour: p.Palette.Ink, Align: paint.Centred}, obstacleName(i))
		}
	}
}

// runup flags the highest that the water has reached on the beach.
func (p Plate) runup() {
	e := p.Runup
	if !RanUp(e, p.Scene) || !p.shows(e.X) {
		return
	}
	at := p.Lens.Project(scene.Point{X: e.X, Z: e.Z})
	p.Canvas.Fill(paint.Flat(p.Palette.Accent), arrowhead(at.Plus(paint.Point{Y: 1}), at, 10))
	p.tag(at.Plus(paint.Point{Y: 20}), paint.Style{Size: SmallType, Bold: true, Colour: p.Palette.Accent, Align: paint.Centred}, "run-up "+Metres(e.Z, p.Scene))
}

// RanUp reports whether a run-up, which may be nil, is more than the stirring of the shoreline.
func RanUp(e *flow.Event, s *scene.Scene) bool { return e != nil && e.Z > amplitude(s)/10 }
