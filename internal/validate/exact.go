package main

import (
	"fmt"
	"math"

	"gonum.org/v1/plot/plotter"

	"wavetank/internal/analysis"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// dispersion holds a low standing wave to Airy's period.
func dispersion() table {
	depths := []float64{0.3, 0.6, 1, 2, 3}
	t, f := table{figures("kh", 1, depths...)}, newFigure("kh", "error of the period, %")
	for _, solver := range methods {
		row, line := []string{"`" + solver + "`"}, plotter.XYs{}
		for _, kh := range depths {
			s := tank([]float64{0, -1, math.Pi / kh, -1}, 0)
			want := 2 * math.Pi / math.Sqrt(s.Tank.Gravity*kh*math.Tanh(kh))
			s.Wave, s.Fluid.Viscosity, s.Duration = scene.Wave{Type: scene.Standing, Height: 0.002, Wavelength: 2 * math.Pi / kh}, 0, 4*want
			waves, got := run(s, solver, 0).gauge(0).Waves(), 0.0
			for _, w := range waves {
				got += w.Period / float64(len(waves))
			}
			row, line = append(row, off(got, want)), append(line, plotter.XY{X: kh, Y: 100 * (got/want - 1)})
		}
		t = append(t, row)
		f.line(solver, line)
	}
	f.Y.Max += (f.Y.Max - f.Y.Min) / 2 // room for the legend
	f.save("dispersion")
	return t
}

// solitary sends a steep solitary wave over a flat bed, where it should not change.
func solitary() table {
	const height, speed, way = 0.5, 1.2157795, 20
	s := tank([]float64{0, -1, 40, -1}, 10+way)
	s.Tank.Gravity, s.Tank.Top, s.Fluid.Viscosity, s.Duration = 1, 0.8, 0, way/speed
	s.Wave = scene.Wave{Type: scene.Solitary, Height: height, Crest: 10}
	t := table{{"solver", "height", "way run", "energy", "volume"}}
	for _, solver := range methods {
		for _, who := range []string{solver + "/draft", solver + "/standard"} {
			r := run(s, who, 0)
			first, last := r.samples[0], r.last()
			t = append(t, []string{
				"`" + who + "`", off(last.Crest.Z, height), off(last.Crest.X-10, way),
				off(last.Total(), first.Total()), fmt.Sprintf("%.0e", last.Volume/first.Volume-1),
			})
		}
	}
	return t
}

// plunger finds the breaking point of Garzon, Adalsteinsson, Gray and Sethian's case (b).
func plunger() table {
	s := tank([]float64{0, -1, 5.4, -1, 18, -0.16, 22, -0.16})
	s.Wave, s.Duration = scene.Wave{Type: scene.Solitary, Height: 0.6, Crest: 5.55, Depth: 1}, 2.8
	t := table{
		{"", "time, s", "place, m", "crest, m"},
		figures("converged", 3, 2.497, 15.961, 0.684), {"the paper", "2.34", "15.20", "0.662"},
	}
	f := newFigure("x, m", "z at 2.8 s, m")
	for _, who := range []string{"lsbem/draft", "lsbem/standard", "lsbem/fine", "markers/standard", "weno/draft", "weno/standard", "weno/fine"} {
		r := run(s, who, s.Duration)
		if b := r.Events.Breaking; b != nil {
			t = append(t, figures("`"+who+"`", 3, b.Time, b.X, b.Z))
		}
		if len(r.frames) > 1 && who != "lsbem/draft" && who != "weno/draft" {
			var line plotter.XYs
			for _, p := range r.frames[1].Surface()[0] {
				line = append(line, plotter.XY{X: p.X, Y: p.Z})
			}
			f.line(who, line)
		}
	}
	f.X.Min, f.X.Max, f.Y.Min, f.Y.Max, f.Legend.Left = 16, 18.5, 0, 0.85, false
	f.save("plunger")
	return t
}

// flume is the last case of Mehmood, Graham, Langfeld and Greaves.
func flume() table {
	s := tank([]float64{0, -0.28, 8.85, -0.28}, 0.55, 3.55, 5.45)
	s.Duration, s.Tank.Right, s.Tank.Absorber = 12, scene.Absorb, 2.7
	s.Wave = scene.Wave{Type: scene.Regular, Height: 0.05, Period: 1, Maker: scene.Piston, Ramp: scene.Linear}
	t := table{{"height at", "0.55 m", "3.55 m", "5.45 m"}}
	for _, solver := range methods {
		r, row := run(s, solver, 0), []string{"`" + solver + "`"}
		for i := range s.Gauges {
			w, _ := analysis.AtGauge(s, r.samples, i)
			row = append(row, off(w.Height, s.Wave.Height))
		}
		t = append(t, row)
	}
	return t
}

// cylinder is the first case of Kasem and Sasaki.
func cylinder() table {
	const depth, smoothing = 0.16316, 0.1
	s := tank([]float64{0, -depth, 6.2, -depth})
	s.Duration, s.Tank.Top, s.Tank.Left, s.Tank.Right, s.Tank.Absorber = 7.1, 0.196, scene.Absorb, scene.Absorb, 0.49
	s.Wave = scene.Wave{Type: scene.Regular, Height: 0.06526, Period: 1, Maker: scene.Piston, X: 0.816}
	s.Obstacles = []scene.Obstacle{{Shape: scene.Semicircle, X: 4.895, Radius: 0.1876}}
	t, f := table{{"", "at an instant", "over 0.1 s"}, {"the paper", "0.25", ""}}, newFigure("time, s", "force / ρgd²")
	for _, who := range []string{"weno/draft", "weno/standard"} {
		force := analysis.Read(run(s, who, 0).samples, func(at flow.Sample) float64 {
			return at.Forces[0].X / (s.Fluid.Density * s.Tank.Gravity * depth * depth)
		})
		held, line := 0.0, plotter.XYs{}
		for _, at := range force.Between(5.8, 7) {
			held = min(held, force.Between(at.Time-smoothing/2, at.Time+smoothing/2).Mean())
		}
		for _, at := range force.Between(3.5, 7.1) {
			line = append(line, plotter.XY{X: at.Time, Y: at.Value})
		}
		t = append(t, figures("`"+who+"`", 2, -force.Between(5.8, 7).Lowest().Value, -held))
		f.line(who, line)
	}
	f.Legend.Top = false
	f.save("cylinder")
	return t
}
