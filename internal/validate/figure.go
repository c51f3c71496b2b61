package main

import (
	"image/color"
	"log"

	"wavetank/internal/ink"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A figure is a plot with a line for each solver, and dots for what it should give.
type figure struct {
	*plot.Plot
	lines int
}

func newFigure(x, y string) *figure {
	f := &figure{Plot: plot.New()}
	f.X.Label.Text, f.Y.Label.Text, f.Legend.Top, f.Legend.Left = x, y, true, true
	f.Add(&plotter.Grid{Horizontal: draw.LineStyle{Color: color.Gray{Y: 225}, Width: 0.5}})
	return f
}

func (f *figure) line(name string, points plotter.XYs) {
	l := &plotter.Line{XYs: points, LineStyle: draw.LineStyle{Color: ink.Of(f.lines), Width: 1.2}}
	f.lines++
	f.Add(l)
	f.Legend.Add(name, l)
}

func (f *figure) dots(name string, points plotter.XYs) {
	d := &plotter.Scatter{XYs: points, GlyphStyle: draw.GlyphStyle{Color: color.Black, Radius: 2.5, Shape: draw.CircleGlyph{}}}
	f.Add(d)
	if name != "" {
		f.Legend.Add(name, d)
	}
}

func (f *figure) save(name string) {
	if err := f.Save(20*vg.Centimeter, 8*vg.Centimeter, "docs/validation/"+name+".png"); err != nil {
		log.Fatal(err)
	}
}
