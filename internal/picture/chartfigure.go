package picture

import (
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	vgdraw "gonum.org/v1/plot/vg/draw"

	"wavetank/sim/flow"
)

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
	y := subject.ordinate(samples)
	g.y = y.span
	g.stroke(g.palette.Rule, 0.75, []vg.Point{g.at(g.x.low, 0), g.at(g.x.high, 0)})
	trace := func(curves []curve, samples []flow.Sample, dashes ...vg.Length) {
		for _, cv := range curves {
			var path []vg.Point
			for _, xy := range cv.points(samples, y.factor, 4*figureWidth) {
				path = append(path, g.at(xy.X, xy.Y))
			}
			g.stroke(cv.shade, curveWidth, path, dashes...)
		}
	}
	trace(subject.curves, samples)
	trace(subject.rivals, subject.rivalSamples, 5, 3)
	return y.unit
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
