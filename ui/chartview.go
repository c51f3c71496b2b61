package ui

import (
	"image"
	"math"

	"fyne.io/fyne/v2"

	"wavetank/internal/paint"
	"wavetank/internal/picture"
	"wavetank/sim/scene"
	"wavetank/ui/internal/playback"
)

// A chartView shows a chart with a cursor at the time shown. Plotting takes far longer than
// moving the cursor, so it plots again only when the cursor runs off what was plotted.
type chartView struct {
	easel
	w       *window
	subject func(*scene.Scene, *picture.Palette) picture.Subject

	chart   *picture.Chart
	setting chartSetting
	reach   float64 // the time up to which the chart was plotted
	time    float64 // of the cursor
	of      *playback.Simulation
}

// A chartSetting is all that a chart depends on, but its samples.
type chartSetting struct {
	simulation *playback.Simulation
	palette    *picture.Palette
	pixels     image.Point
	from, to   float64
}

func newChartView(w *window, subject func(*scene.Scene, *picture.Palette) picture.Subject) *chartView {
	v := &chartView{w: w, subject: subject}
	v.setUp(v, fyne.NewSize(240, 104), v.draw)
	return v
}

func (v *chartView) update() {
	p := v.w.player
	if p.Time() != v.time || p.Simulation() != v.of || v.reach < 0 && !p.Recording().Empty() {
		v.time, v.of = p.Time(), p.Simulation()
		v.repaint()
	}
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
	setting := chartSetting{p.Simulation(), v.w.palette(), c.Image().Rect.Size(), from, to}
	if setting != v.setting || min(p.Seen(), to) > v.reach {
		v.chart = picture.NewChart(c, setting.palette, v.subject(p.Simulation().Scene(), setting.palette), r.Samples, from, to)
		if v.setting, v.reach = setting, r.End(); r.Empty() {
			v.reach = -1
		}
	}
	v.chart.Draw(c, p.Time(), p.Seen())
}
