package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"

	"wavetank/sim/scene"
)

// bar compares with the harmonics that Delft Hydraulics measured, as reported by Dingemans.
func bar() table {
	places := []float64{3.04, 9.44, 20.04, 26.04, 30.44, 37.04}
	measured := [3][]float64{ // mm
		{21.2, 19.2, 25.0, 18.5, 12.1, 12.3}, {0.9, 0.8, 3.9, 12.9, 19.0, 14.9}, {0.2, 0.2, 0.8, 11.6, 8.5, 10.4},
	}
	s := tank([]float64{0, -0.8, 11.01, -0.8, 23.04, -0.2, 27.04, -0.2, 33.07, -0.8, 56, -0.8}, places...)
	s.Duration, s.Tank.Right, s.Tank.Absorber = 60, scene.Absorb, 15
	s.Wave = scene.Wave{Type: scene.Regular, Height: 0.041, Period: 2.857}
	for x := 0.5; x < 40; x += 0.5 {
		s.Gauges = append(s.Gauges, scene.Gauge{X: x})
	}
	solvers := []string{"potfv", "lsbem"}
	runs := []result{run(s, solvers[0], 0), run(s, solvers[1], 0)}
	t, f := table{figures("mm at x, m", 2, places...)}, newFigure("x, m", "amplitude by potfv, mm")
	for n, want := range measured {
		name := [3]string{"first", "second", "third"}[n]
		t = append(t, figures("**"+name+", measured**", 1, want...))
		var line, dots plotter.XYs
		for k, r := range runs {
			var got []float64
			for i, g := range s.Gauges {
				got = append(got, 1000*r.gauge(i).Between(40, 60).Harmonics(s.Wave.Period, 3)[n])
				if k == 0 && i >= len(places) {
					line = append(line, plotter.XY{X: g.X, Y: got[i]})
				}
			}
			t = append(t, figures("`"+solvers[k]+"`", 1, got[:len(places)]...))
		}
		for i, x := range places {
			dots = append(dots, plotter.XY{X: x, Y: want[i]})
		}
		f.line(name+" harmonic", line)
		f.dots([3]string{2: "measured"}[n], dots)
	}
	f.Y.Max = 36
	f.save("bar")
	return t
}

// shoaling compares with the crests that Grilli, Subramanya, Svendsen and Veeramony measured.
func shoaling() table {
	measured := []float64{0.199, 0.268, 0.282, 0.292, 0.320}
	s := tank([]float64{0, -1, 24, -1, 66, 0.2104}, 19, 44.96, 46.55, 47.68, 48.68)
	s.Tank.Gravity, s.Duration, s.Wave = 1, 38.5, scene.Wave{Type: scene.Solitary, Height: 0.2, Crest: 10}
	t := table{figures("still depth", 3, 1, 0.396, 0.350, 0.318, 0.289), figures("measured", 3, measured...)}
	for _, solver := range []string{"lsbem", "potfv"} {
		r, got := run(s, solver, 0), []float64{}
		for i := range measured {
			got = append(got, r.gauge(i).Highest().Value)
		}
		t = append(t, figures("`"+solver+"`", 3, got...))
	}
	return t
}

// surf compares with Hansen and Svendsen's regular waves on a 1:34.26 slope.
func surf() table {
	const toe, depth = 2, 0.36
	t, f := table{{"", "largest height, mm", "from the toe, m"}}, newFigure("distance from the toe, m", "wave height, mm")
	for i, c := range []struct {
		name                               string
		period, height, duration, most, at float64
	}{{"plunging", 3.33, 0.041, 27, 94.0, 9.15}, {"spilling", 1.67, 0.069, 24, 103.6, 8.22}} {
		s := tank([]float64{0, -depth, toe, -depth, toe + 14, 14/34.26 - depth})
		s.Wave, s.Duration, s.Tank.Top = scene.Wave{Type: scene.Regular, Height: c.height, Period: c.period}, c.duration, 0.14
		var line plotter.XYs
		for _, r := range run(s, "auto", 0).envelope.Ranges() {
			line = append(line, plotter.XY{X: r.X - toe, Y: 1000 * r.Height()})
		}
		top := slices.MaxFunc(line, func(a, b plotter.XY) int { return cmp.Compare(a.Y, b.Y) })
		t = append(t,
			[]string{"**" + c.name + ", measured**", fmt.Sprintf("%.0f", c.most), fmt.Sprintf("%.2f", c.at)},
			[]string{"`auto`", fmt.Sprintf("%.0f", top.Y), fmt.Sprintf("%.2f", top.X)})
		f.line(c.name, line)
		f.dots([2]string{1: "measured, at the toe and at most"}[i], plotter.XYs{{X: 0, Y: 1000 * c.height}, {X: c.at, Y: c.most}})
	}
	f.Y.Max = 130
	f.save("surf")
	return t
}

// runup compares with Synolakis's law, and with his measurement of a wave that breaks.
func runup() table {
	t := table{{"wave", "expected", "`auto`"}}
	for _, c := range []struct {
		name                                    string
		height, toe, cot, friction, until, want float64
	}{
		{"0.08 on 1:4, by the law", 0.08, 22, 4, 0, 24, 2.831 * 2 * math.Pow(0.08, 1.25)},
		{"0.28 on 1:19.85, measured", 0.28, 14, 19.85, 0.002, 50, 0.53},
	} {
		s := tank([]float64{0, -1, c.toe, -1, c.toe + 1.8*c.cot, 0.8})
		s.Tank.Gravity, s.Tank.Friction, s.Tank.Top, s.Duration = 1, c.friction, 0.9, c.until
		s.Wave = scene.Wave{Type: scene.Solitary, Height: c.height, Crest: 9.25}
		t = append(t, figures(c.name, 3, c.want, run(s, "auto", 0).Events.Runup.Z))
	}
	return t
}

// dam compares with the surge that Martin and Moyce measured.
func dam() table {
	const from, to, measured = 0.08, 0.18, 1.36
	s := tank([]float64{0, 0, 0.4572, 0})
	s.Wave, s.Tank.Top, s.Duration = scene.Wave{Type: scene.Dam, Height: 0.1143, Width: 0.05715}, 0.17, to
	t := table{{"", "speed of the front, m/s"}, figures("measured", 2, measured)}
	for _, who := range []string{"weno/draft", "weno/standard", "weno/fine"} {
		var fronts []float64
		for _, frame := range run(s, who, 0.02).frames {
			front := 0.0
			for _, piece := range frame.Surface() {
				front = max(front, piece[len(piece)-1].X)
			}
			fronts = append(fronts, front)
		}
		t = append(t, figures("`"+who+"`", 2, (fronts[len(fronts)-1]-fronts[int(math.Round(from/0.02))])/(to-from)))
	}
	return t
}
