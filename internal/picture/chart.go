package picture

import (
	"image"
	"sync"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	vgdraw "gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"wavetank/internal/paint"
	"wavetank/sim/flow"
)

// A Chart is a subject plotted once, so that its cursor can move cheaply.
type Chart struct {
	Choosable bool // its title is marked as a menu

	subject  Subject
	palette  *Palette
	samples  []flow.Sample
	from, to float64 // s

	y      ordinate
	step   float64 // between its ticks
	img    image.Image
	data   paint.Rect
	labels []label
}

type label struct {
	centre paint.Point
	text   string
}

const chartMargin, chartHeading = 24, 24 // points, at the left and the top

var plotText = sync.OnceValue(func() text.Handler {
	regular, _ := paint.Typefaces()
	return text.Plain{Fonts: font.NewCache(font.Collection{{Font: font.Font{Typeface: "Inter"}, Face: regular}})}
})

// NewChart plots the samples between two times, for a canvas of c's size and scale.
func NewChart(c *paint.Canvas, p *Palette, subject Subject, samples []flow.Sample, from, to float64) *Chart {
	samples, subject.rivalSamples = spanning(samples, from, to), spanning(subject.rivalSamples, from, to)
	ch := &Chart{subject: subject, palette: p, samples: samples, from: from, to: to, y: subject.ordinate(samples)}

	// At 72 dots to the inch, gonum/plot's lengths are pixels.
	px, size := vg.Length(c.Scale()), c.Image().Rect.Size()
	sheet := vgimg.NewWith(vgimg.UseWH(vg.Length(max(size.X, 1)), vg.Length(max(size.Y, 1))), vgimg.UseDPI(72), vgimg.UseBackgroundColor(p.Paper))
	page := vgdraw.Crop(vgdraw.New(lettered{sheet, ch, px}), chartMargin*px, -14*px, 4*px, -(chartHeading+2)*px)

	graph := plot.New()
	graph.BackgroundColor = nil
	bounds := c.Bounds()
	ch.axis(&graph.X, px, from, to, max(bounds.Width()/75, 1), " s")
	ch.step = ch.axis(&graph.Y, px, ch.y.low, ch.y.high, max((bounds.Height()-50)/20, 2), "")
	for _, cv := range subject.curves {
		line := &plotter.Line{LineStyle: vgdraw.LineStyle{Color: cv.shade, Width: 2 * px}, XYs: cv.points(samples, ch.y.factor, bounds.Width())}
		graph.Add(unranged{line})
	}
	for _, cv := range subject.rivals {
		dashed := vgdraw.LineStyle{Color: cv.shade, Width: 1.5 * px, Dashes: []vg.Length{5 * px, 3 * px}}
		graph.Add(unranged{&plotter.Line{LineStyle: dashed, XYs: cv.points(subject.rivalSamples, ch.y.factor, bounds.Width())}})
	}
	graph.Draw(page)

	area, height := graph.DataCanvas(page), vg.Length(size.Y)
	ch.data = paint.Rect{
		Left: float64(area.Min.X / px), Top: float64((height - area.Max.Y) / px),
		Right: float64(area.Max.X / px), Bottom: float64((height - area.Min.Y) / px),
	}
	ch.img = sheet.Image()
	return ch
}

// lettered is gonum/plot's canvas, but leaves the text for the chart to write, in the same
// hand as the rest of the window.
type lettered struct {
	*vgimg.Canvas
	chart *Chart
	px    vg.Length
}

func (l lettered) FillString(face font.Face, baseline vg.Point, text string) {
	_, height := l.Size()
	centre := paint.Point{X: float64((baseline.X + face.Width(text)/2) / l.px), Y: float64((height-baseline.Y)/l.px) - SmallType/3}
	l.chart.labels = append(l.chart.labels, label{centre, text})
}

// unranged hides a plotter's range, so that it does not stretch the axes.
type unranged struct{ plot.Plotter }

// axis styles an axis with at most some ticks, and returns their spacing.
func (ch *Chart) axis(a *plot.Axis, px vg.Length, low, high, most float64, unit string) float64 {
	values, step := ticks(low, high, (high-low)/most)
	marks := make(plot.ConstantTicks, len(values))
	for i, v := range values {
		marks[i] = plot.Tick{Value: v, Label: Number(v, step) + unit}
	}
	a.Min, a.Max, a.Padding = low, high, 0
	a.Color, a.Width = ch.palette.Rule, px
	a.Tick.Marker, a.Tick.Length = marks, 4*px
	a.Tick.Color, a.Tick.Width = ch.palette.Rule, px
	a.Tick.Label.Handler = plotText()
	a.Tick.Label.Font = font.Font{Typeface: "Inter", Size: SmallType * px}
	return step
}

// Draw paints the chart with its cursor at time t. The curves grow up to the time seen, and
// are faint between the cursor and there.
func (ch *Chart) Draw(c *paint.Canvas, t, seen float64) {
	c.Cover(ch.img)
	p, data := ch.palette, ch.data
	x := func(t float64) float64 {
		return data.Left + data.Width()*min(max((t-ch.from)/(ch.to-ch.from), 0), 1)
	}
	if x(seen) > x(t) {
		c.Box(paint.Rect{Left: x(t) + 1, Top: data.Top - 2, Right: x(seen) + 1, Bottom: data.Bottom - 1}, paint.Flat(paint.Faded(p.Paper, 0.7)))
	}
	c.Box(paint.Rect{Left: x(seen) + 1, Top: data.Top - 2, Right: data.Right + 2, Bottom: data.Bottom + 2}, paint.Flat(p.Paper))
	c.Box(paint.Rect{Left: data.Left, Top: data.Bottom - 0.5, Right: data.Right, Bottom: data.Bottom + 0.5}, paint.Flat(p.Rule))
	if len(ch.subject.curves)+len(ch.subject.rivals) == 0 {
		c.Text(data.Centre(), paint.Style{Size: BodyType, Colour: p.Muted, Align: paint.Centred}, ch.subject.absent)
	} else {
		c.Box(paint.Rect{Left: x(t) - 0.5, Top: data.Top, Right: x(t) + 0.5, Bottom: data.Bottom}, paint.Flat(p.Muted))
	}
	for _, l := range ch.labels {
		c.Text(l.centre, paint.Style{Size: SmallType, Colour: p.Muted, Align: paint.Centred}, l.text)
	}
	ch.heading(c, t)
}

// heading writes the title, and each curve's name with its value at time t.
func (ch *Chart) heading(c *paint.Canvas, t float64) {
	const gap = 10
	title := ch.subject.title + ", " + ch.y.unit
	style := paint.Style{Size: BodyType, Bold: true, Colour: ch.palette.Ink}
	at := paint.Point{X: chartMargin, Y: chartHeading / 2}
	c.Text(at, style, title)
	at.X += c.Width(style, title) + gap
	if ch.Choosable {
		c.Fill(paint.Flat(ch.palette.Ink), []paint.Point{{X: at.X - 4, Y: at.Y - 2}, {X: at.X + 4, Y: at.Y - 2}, {X: at.X, Y: at.Y + 3}})
		at.X += gap / 2
	}
	at.X += gap

	style.Size = SmallType
	room, slot := c.Bounds().Right-at.X, c.Width(style, " −"+Number(ch.y.high, ch.step/50))
	need := 0.0
	for _, cv := range ch.subject.curves {
		need += c.Width(style, cv.name) + slot + gap
	}
	values := need <= room && len(ch.samples) > 0
	for _, cv := range ch.subject.curves {
		style.Colour, style.Bold = cv.shade, true
		c.Text(at, style, cv.name)
		at.X += c.Width(style, cv.name)
		if values {
			style.Bold = false
			c.Text(at, style, " "+Number(cv.at(ch.samples, t)*ch.y.factor, ch.step/50))
			at.X += slot
		}
		if at.X += gap; at.X > c.Bounds().Right {
			return
		}
	}
}
