package picture

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	vgdraw "gonum.org/v1/plot/vg/draw"

	"wavetank/internal/paint"
	"wavetank/sim/flow"
)

// A Figure is a drawing for a slide or a paper. It is made of lines and letters, so that it
// can be written as SVG, PDF or PNG alike.
type Figure struct {
	Width, Height vg.Length
	Draw          func(vgdraw.Canvas)
}

// The lengths of a figure, in points. Its width is that of a slide, ten inches.
const (
	figureWidth            = 720
	titleType, figureType  = 18, 13
	titleHeight            = 40
	axesLeft, axesRight    = 72, 20
	axesBottom, curveWidth = 48, 1.75
)

func figureStyle(size vg.Length, shade color.Color, align text.XAlignment) text.Style {
	return text.Style{Color: shade, Font: font.Font{Typeface: "Inter", Size: size}, XAlign: align, YAlign: text.YCenter, Handler: plotText()}
}

// beginFigure lays the paper, and writes a title with a remark at its right.
func beginFigure(c vgdraw.Canvas, p *Palette, title, remark string) {
	c.FillPolygon(p.Paper, []vg.Point{c.Min, {X: c.Max.X, Y: c.Min.Y}, c.Max, {X: c.Min.X, Y: c.Max.Y}})
	y, small, large := c.Max.Y-titleHeight/2, figureStyle(figureType, p.Muted, text.XRight), figureStyle(titleType, p.Ink, text.XLeft)
	if remark = oneLine(remark, small, figureWidth/2); remark != "" {
		c.FillText(small, vg.Point{X: c.Max.X - axesRight, Y: y}, remark)
	}
	if title = oneLine(title, large, figureWidth-axesLeft-2*axesRight-small.Width(remark)); title != "" {
		c.FillText(large, vg.Point{X: axesLeft, Y: y}, title)
	}
}

func oneLine(typed string, style text.Style, room vg.Length) string {
	return paint.Shorten(typed, room.Points(), func(letter string) float64 { return style.Width(letter).Points() })
}

// A graph is a part of a figure with a scale along each side. Unlike a [plot.Plot] it keeps
// exactly the area that it is given, which true scale and stacked panels both need.
type graph struct {
	vgdraw.Canvas // the area within the axes
	palette       *Palette
	x, y          span
}

type span struct{ low, high float64 }

func (s span) length() float64 { return s.high - s.low }

func (g graph) at(x, y float64) vg.Point {
	var linear plot.LinearScale
	return vg.Point{X: g.X(linear.Normalize(g.x.low, g.x.high, x)), Y: g.Y(linear.Normalize(g.y.low, g.y.high, y))}
}

func (g graph) path(points []flow.Point) []vg.Point {
	path := make([]vg.Point, len(points))
	for i, p := range points {
		path[i] = g.at(p.X, p.Z)
	}
	return path
}

func (g graph) stroke(shade color.Color, width vg.Length, path []vg.Point, dashes ...vg.Length) {
	g.StrokeLines(vgdraw.LineStyle{Color: shade, Width: width, Dashes: dashes}, g.ClipLinesXY(path)...)
}

func (g graph) fill(shade color.Color, path []vg.Point) { g.FillPolygon(shade, g.ClipPolygonXY(path)) }

// axes draws the two scales. Without a name for it, the lower one has marks alone.
func (g graph) axes(across, up string) {
	const tick, gapAcross, gapUp = 4, 60, 26
	line := vgdraw.LineStyle{Color: g.palette.Muted, Width: 0.75}
	g.StrokeLines(line, []vg.Point{{X: g.Min.X, Y: g.Max.Y}, g.Min, {X: g.Max.X, Y: g.Min.Y}})

	values, step := ticks(g.x.low, g.x.high, g.x.length()*gapAcross/float64(g.Size().X))
	for _, v := range values {
		x := g.at(v, 0).X
		if g.StrokeLine2(line, x, g.Min.Y, x, g.Min.Y-tick); across != "" {
			g.FillText(figureStyle(figureType, g.palette.Muted, text.XCenter), vg.Point{X: x, Y: g.Min.Y - 13}, Number(v, step))
		}
	}
	values, step = ticks(g.y.low, g.y.high, g.y.length()*gapUp/float64(g.Size().Y))
	for _, v := range values {
		y := g.at(0, v).Y
		g.StrokeLine2(line, g.Min.X, y, g.Min.X-tick, y)
		g.FillText(figureStyle(figureType, g.palette.Muted, text.XRight), vg.Point{X: g.Min.X - tick - 3, Y: y + 1}, Number(v, step))
	}
	name := figureStyle(figureType, g.palette.Ink, text.XCenter)
	if across != "" {
		g.FillText(name, vg.Point{X: g.Center().X, Y: g.Min.Y - 32}, across)
	}
	name.Rotation = math.Pi / 2
	g.FillText(name, vg.Point{X: 14, Y: g.Center().Y}, up)
}
