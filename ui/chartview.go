package ui

import (
	"image"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"wavetank/internal/paint"
	"wavetank/internal/picture"
	"wavetank/ui/internal/export"
	"wavetank/ui/internal/playback"
)

// A chartView shows a chart with a cursor at the time shown. Plotting takes far longer than
// moving the cursor, so it plots again only when the cursor has run off what was plotted.
type chartView struct {
	easel
	w     *window
	topic topic

	chart   *picture.Chart
	setting chartSetting
	reach   float64 // the time up to which the chart was plotted; negative before the first sample
	time    float64 // of the cursor
	of      *playback.Simulation
}

// A chartSetting is all that a chart depends on, but its samples.
type chartSetting struct {
	simulation, rival *playback.Simulation
	topic             topic
	palette           *picture.Palette
	pixels            image.Point
	scale             float64
	from, to          float64
}

// A topic is one of the things that a chart can plot: an index of [export.Topics].
type topic int

const (
	energyChart topic = iota
	gaugeChart
	pressureChart
	forceChart
	liftChart
	runupChart
)

// chooseCharts shows what the scene measures. A load takes the place of the energy, which tells
// little while a maker adds to it, or else that of the gauges.
func (w *window) chooseCharts() {
	first := func(otherwise topic, topics ...topic) topic {
		for _, t := range topics {
			if export.Topics[t].Topic(w.afloat, w.palette()).Plotted() {
				return t
			}
		}
		return otherwise
	}
	left, right := energyChart, first(gaugeChart, forceChart, pressureChart, gaugeChart, runupChart)
	if w.afloat.Wave.Period > 0 {
		left, right = first(energyChart, forceChart, pressureChart), first(gaugeChart, gaugeChart, runupChart)
	}
	w.charts[0].choose(left)
	w.charts[1].choose(right)
}

func (v *chartView) choose(t topic) {
	v.topic = t
	v.repaint()
}

// Tapped offers the other topics.
func (v *chartView) Tapped(e *fyne.PointEvent) {
	var choices []choice
	for t, entry := range export.Topics {
		subject := entry.Topic
		choices = append(choices, choice{subject(v.w.afloat, v.w.palette()).Title(), topic(t) == v.topic, func() { v.choose(topic(t)) }})
	}
	widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", menuItems(choices)...), v.w.frame.Canvas(), e.AbsolutePosition)
}

func (v *chartView) Cursor() desktop.Cursor { return desktop.PointerCursor }

func newChartView(w *window) *chartView {
	v := &chartView{w: w}
	v.setUp(v, fyne.NewSize(240, 104), v.draw)
	return v
}

func (v *chartView) update() {
	p := v.w.player
	if rival, _ := p.Rival(); rival != v.setting.rival || p.Time() != v.time || p.Simulation() != v.of || v.outrun() {
		v.time, v.of = p.Time(), p.Simulation()
		v.repaint()
	}
}

// outrun reports whether the class has seen more than was plotted. While the wave plays the
// curves may trail a little, or they would be plotted for every step of a slow solver.
func (v *chartView) outrun() bool {
	const trailing = 3 // points
	p, s := v.w.player, v.setting
	if v.reach < 0 {
		return !p.Recording().Empty()
	}
	slack := 0.0
	if p.Playing() {
		slack = (s.to - s.from) * trailing / v.bounds().Width()
	}
	return min(p.Seen(), p.Computed(), s.to) > v.reach+slack
}

// page returns the times that the chart spans: the whole timeline, or after a long play, the
// few durations around the cursor.
func page(p *playback.Player) (from, to float64) {
	span := min(p.Extent(), 4*p.Duration())
	from = max(math.Ceil(p.Time()/span)-1, 0) * span
	return from, from + span
}

func (v *chartView) draw(c *paint.Canvas) {
	p, r := v.w.player, v.w.player.Recording()
	from, to := page(p)
	rival, other := p.Rival()
	setting := chartSetting{p.Simulation(), rival, v.topic, v.w.palette(), c.Image().Rect.Size(), c.Scale(), from, to}
	if setting != v.setting || v.outrun() {
		subject := export.Topics[v.topic].Topic(p.Shot().Scene, setting.palette)
		if rival != nil {
			subject = subject.Against(export.Topics[v.topic].Topic(p.RivalShot().Scene, setting.palette), other.Samples)
		}
		v.chart = picture.NewChart(c, setting.palette, subject, r.Samples, from, to)
		v.chart.Choosable = !v.w.presenting
		if v.setting, v.reach = setting, p.Computed(); r.Empty() {
			v.reach = -1
		}
	}
	v.chart.Draw(c, p.Time(), p.Seen())
}
