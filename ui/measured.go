package ui

import (
	"math"
	"sort"

	"wavetank/internal/analysis"
	"wavetank/internal/picture"
	"wavetank/sim/flow"
	"wavetank/ui/internal/playback"
)

// A measurement is a run as far as the class has seen it. Its figures give nothing away before that.
type measurement struct {
	picture.Shot
	recording *playback.Recording
	now, seen float64
	terse     bool // leave out what has not happened
}

const unknown = "–"

func (m measurement) rows() []row {
	rows := m.breakerRows()
	if picture.RanUp(m.Runup, m.Scene) {
		rows = append(rows, row{"Run-up", picture.Metres(m.Runup.Z, m.Scene)})
	}
	return append(rows, m.gaugeRows()...)
}

func (m measurement) breakerRows() []row {
	s, event := m.Scene, picture.Past(m.recording.Summary.Events.Breaking, m.seen)
	whole := m.seen >= m.Duration && m.recording.End() >= m.Duration
	place, height, depth, ratio := unknown, unknown, unknown, unknown
	if event != nil {
		frame, _ := m.recording.At(event.Time)
		b := analysis.BreakerAt(s, *event, frame)
		place, height, depth = picture.Metres(b.X, s), picture.Metres(b.Height, s), picture.Metres(b.Depth, s)
		if index, ok := b.Index(); ok {
			ratio = picture.Number(index, 0.01)
		}
	} else if whole {
		place = "did not break"
	}
	if m.Earlier != nil && (event == nil || event.X != m.Earlier.X) {
		place += " (was " + picture.Metres(m.Earlier.X, s) + ")"
	}
	prediction, beach := analysis.Predict(s, event)
	var rows []row
	switch {
	case event != nil || beach && !whole && !m.terse:
		rows = []row{{"Breaks at", place}, {"Height there", height}, {"Depth there", depth}, {"Height over depth", ratio}}
	case m.Earlier != nil || beach && whole:
		rows = []row{{"Breaks at", place}}
	}
	dry := s.Tank.BedAt(s.Tank.Length) > 0
	if beach && (event != nil || whole && dry) {
		rows = append(rows, row{capitalised(prediction.Number), picture.Number(prediction.Value, 0.01)}, row{"Type that it predicts", string(prediction.Kind)})
	}
	return rows
}

// gaugeRows gives the height and the period of the wave at each gauge.
func (m measurement) gaugeRows() (rows []row) {
	const most = 12
	samples := m.recording.Samples
	samples = samples[:sort.Search(len(samples), func(i int) bool { return samples[i].Time > m.now })]
	for i := range min(len(m.Scene.Gauges), most) {
		rows = append(rows, row{"Wave at " + picture.GaugeName(i), m.waveAt(samples, i)})
	}
	return rows
}

func (m measurement) waveAt(samples []flow.Sample, gauge int) string {
	if len(samples) == 0 || gauge >= len(samples[0].Gauges) {
		return unknown
	}
	wave, ok := analysis.AtGauge(m.Scene, samples, gauge)
	if !ok {
		return unknown
	}
	text := "H " + picture.Number(wave.Height, max(math.Abs(m.Scene.Wave.Height), wave.Height)/80) + " m"
	if wave.Period > 0 {
		text += ", T " + picture.Brief(wave.Period) + " s"
	}
	return text
}
