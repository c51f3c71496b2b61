package picture

import (
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// A Subject is what a chart plots against time.
type Subject struct {
	title  string
	unit   string
	curves []curve
	least  float64 // the axis reaches at least this, so that it does not magnify noise
	floats bool    // the axis leaves zero out, and spans at least the least, so that a swing shows over a steady load
	scaled bool    // the unit takes a prefix, as in kJ
	absent string  // what to say when there are no curves

	rivals       []curve // of a second run
	rivalSamples []flow.Sample
}

// Title returns the subject's name.
func (s Subject) Title() string { return s.title }

// Against returns the subject with a second run's curves, which are drawn in dashes.
func (s Subject) Against(other Subject, samples []flow.Sample) Subject {
	s.rivals, s.rivalSamples = other.curves, samples
	return s
}

// Energy returns the subject of the energy chart.
func Energy(s *scene.Scene, p *Palette) Subject {
	return Subject{
		title: "Energy", unit: "J/m", scaled: true,
		least: 1e-6 * unitWeight(s) * math.Pow(DepthOf(s), 3),
		curves: []curve{
			{"total", p.Ink, flow.Sample.Total},
			{"kinetic", p.Accent, func(s flow.Sample) float64 { return s.Kinetic }},
			{"potential", p.Event, func(s flow.Sample) float64 { return s.Potential }},
		},
	}
}

// Gauges returns the subject of the chart of surface heights.
func Gauges(s *scene.Scene, p *Palette) Subject {
	subject := Subject{
		title: "Surface at the gauges", unit: "m",
		least:  0.87 * amplitude(s),
		absent: "Press G, then click in the tank to add a gauge.",
	}
	for i := range s.Gauges {
		subject.curves = append(subject.curves, curve{GaugeName(i), p.gauge(i), func(s flow.Sample) float64 { return item(s.Gauges, i) }})
	}
	return subject
}

// Pressures returns the subject of the chart of the taps.
func Pressures(s *scene.Scene, p *Palette) Subject {
	subject := Subject{
		title: "Pressure at the taps", unit: "Pa", scaled: true, floats: true,
		least:  2 * unitWeight(s) * amplitude(s),
		absent: "Press P, then click in the water to add a pressure tap.",
	}
	for i := range s.Taps {
		subject.curves = append(subject.curves, curve{TapName(i), p.gauge(i), func(s flow.Sample) float64 { return item(s.Pressures, i) }})
	}
	return subject
}

// Forces returns the subject of the chart of the obstacles' horizontal forces.
func Forces(s *scene.Scene, p *Palette) Subject {
	return forces(s, p, "Force along the tank", func(f flow.Vector) float64 { return f.X })
}

// Lifts returns the subject of the chart of the obstacles' vertical forces.
func Lifts(s *scene.Scene, p *Palette) Subject {
	return forces(s, p, "Force upwards", func(f flow.Vector) float64 { return f.Z })
}

func forces(s *scene.Scene, p *Palette, title string, part func(flow.Vector) float64) Subject {
	subject := Subject{
		title: title, unit: "N/m", scaled: true,
		least:  0.01 * unitWeight(s) * amplitude(s) * DepthOf(s),
		absent: "Draw an obstacle to measure the force on it.",
	}
	for i := range s.Obstacles {
		subject.curves = append(subject.curves, curve{obstacleName(i), p.gauge(i), func(s flow.Sample) float64 { return part(item(s.Forces, i)) }})
	}
	return subject
}

// Shoreline returns the subject of the chart of run-up.
func Shoreline(s *scene.Scene, p *Palette) Subject {
	subject := Subject{title: "Run-up", unit: "m", least: amplitude(s), absent: "Draw a beach that rises out of the water."}
	if shallowest(s) < 0 {
		subject.curves = []curve{{"shoreline", p.Accent, func(s flow.Sample) float64 {
			if s.Shoreline == nil {
				return 0
			}
			return s.Shoreline.Z
		}}}
	}
	return subject
}

// item returns a reading, or zero if the run did not take it.
func item[T float64 | flow.Vector](readings []T, i int) (reading T) {
	if i < len(readings) {
		return readings[i]
	}
	return reading
}

// Plotted reports whether the subject has anything to plot.
func (s Subject) Plotted() bool { return len(s.curves) > 0 }
