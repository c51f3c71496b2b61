package picture

import (
	"image/color"
	"math"
	"strings"
	"unicode"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	vgdraw "gonum.org/v1/plot/vg/draw"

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

// oneLine returns what a user typed as printable text, cut to a width.
func oneLine(typed string, style text.Style, width vg.Length) string {
	letters := []rune(strings.Join(strings.FieldsFunc(typed, func(r rune) bool { return r == ' ' || !unicode.IsGraphic(r) }), " "))
	for i, letter := range letters {
		if width -= style.Width(string(letter)); width < 0 {
			return string(letters[:max(i-2, 0)]) + "…"
		}
	}
	return string(letters)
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

// Plotted reports whether the subject has anything to plot.
func (s Subject) Plotted() bool { return len(s.curves) > 0 }

// ChartFigure returns subjects plotted one above another, over the time of some samples, of
// which there must be two or more. Breaking may be nil.
func ChartFigure(title, remark string, p *Palette, subjects []Subject, samples []flow.Sample, breaking *flow.Event) Figure {
	const heading, gap = 24, 12
	panel := vg.Length(max(317/len(subjects), 158)) // one or two fill a slide of 16 : 9
	times := span{samples[0].Time, samples[len(samples)-1].Time}
	if other := subjects[0].rivalSamples; len(other) > 0 {
		times.high = max(times.high, other[len(other)-1].Time)
	}
	return Figure{figureWidth, titleHeight + axesBottom + panel*vg.Length(len(subjects)), func(c vgdraw.Canvas) {
		beginFigure(c, p, title, remark)
		for i, subject := range subjects {
			foot, across := axesBottom+panel*vg.Length(len(subjects)-1-i), ""
			if i == len(subjects)-1 {
				across = "time (s)"
			} else {
				foot += gap / 2
			}
			g := graph{Canvas: vgdraw.Crop(c, axesLeft, -axesRight, foot, -(titleHeight + heading + panel*vg.Length(i))), palette: p, x: times}
			unit := g.plot(subject, samples)
			g.legend(subject, g.Max.Y+heading/2)
			g.axes(across, unit)
			if breaking != nil && times.low <= breaking.Time && breaking.Time <= times.high {
				x := g.at(breaking.Time, 0).X
				g.stroke(p.Muted, 0.75, []vg.Point{{X: x, Y: g.Min.Y}, {X: x, Y: g.Max.Y}}, 3, 3)
				if i == 0 {
					g.FillText(figureStyle(figureType-1, p.Muted, text.XRight), vg.Point{X: x - 4, Y: g.Min.Y + 11}, "breaks")
				}
			}
		}
	}}
}

// plot sets the graph's heights, draws the subject's curves, and returns the unit of the heights.
func (g *graph) plot(subject Subject, samples []flow.Sample) (unit string) {
	ch := &Chart{subject: subject, samples: samples, factor: 1}
	low, high := ch.heights()
	unit = subject.unit
	if subject.scaled {
		power := min(max(math.Floor(math.Log10(max(high, -low))/3), -2), 2)
		ch.factor, unit = math.Pow(1000, -power), [...]string{"µ", "m", "", "k", "M"}[int(power)+2]+unit
	}
	g.y = span{low * ch.factor, high * ch.factor}
	g.stroke(g.palette.Rule, 0.75, []vg.Point{g.at(g.x.low, 0), g.at(g.x.high, 0)})
	trace := func(curves []curve, samples []flow.Sample, dashes ...vg.Length) {
		for _, cv := range curves {
			var path []vg.Point
			for _, xy := range ch.points(cv, samples, 4*figureWidth) {
				path = append(path, g.at(xy.X, xy.Y))
			}
			g.stroke(cv.shade, curveWidth, path, dashes...)
		}
	}
	trace(subject.curves, samples)
	trace(subject.rivals, subject.rivalSamples, 5, 3)
	return unit
}

// legend writes the subject's title, and as many of its curves' names as there is room for.
func (g graph) legend(subject Subject, y vg.Length) {
	const dash, gap = 16, 16
	style := figureStyle(figureType, g.palette.Ink, text.XLeft)
	g.FillText(style, vg.Point{X: g.Min.X, Y: y}, subject.title)
	x := g.Min.X + style.Width(subject.title) + 2*gap
	for _, cv := range subject.curves {
		end := x + dash + 5 + style.Width(cv.name)
		if end > g.Max.X {
			return
		}
		g.StrokeLine2(vgdraw.LineStyle{Color: cv.shade, Width: 2.5}, x, y-1, x+dash, y-1)
		g.FillText(style, vg.Point{X: x + dash + 5, Y: y}, cv.name)
		x = end + gap
	}
}
