package cli

import (
	"cmp"
	"errors"
	"image/color"
	"io"
	"math"
	"slices"
	"strings"

	"wavetank/internal/ink"
	"wavetank/internal/plaintext"

	"github.com/spf13/cobra"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
)

// plotted is the value of the --plot flag: the name of a measure, or empty.
type plotted string

func measureNames() []string {
	names := make([]string, len(measures))
	for i, m := range measures {
		names[i] = m.name
	}
	return names
}

func (p *plotted) register(cmd *cobra.Command) {
	cmd.Flags().Var(p, "plot", "plot this column of the table against the first key (default breaking.x, or else runup.z)")
	offer(cmd, "plot", measureNames()...)
}

func (p *plotted) String() string { return string(*p) }
func (p *plotted) Type() string   { return "COLUMN" }

func (p *plotted) Set(name string) error {
	if !slices.Contains(measureNames(), name) {
		return errors.New("choose from " + strings.Join(measureNames(), ", "))
	}
	*p = plotted(name)
	return nil
}

// measure returns what to plot, and whether any run has a value of it.
func (p *plotted) measure(f findings) (measure, bool) {
	named := func(name string) measure { return measures[slices.Index(measureNames(), name)] }
	wanted := []string{"breaking.x", "runup.z"}
	if *p != "" {
		wanted = []string{string(*p)}
	}
	for _, name := range wanted {
		for n := range f.runs {
			if _, ok := f.value(n, named(name)); ok {
				return named(name), true
			}
		}
	}
	return named(wanted[0]), false
}

// value returns a measure of a run that ended well.
func (f findings) value(n int, m measure) (float64, bool) {
	if s := f.runs[n]; s != nil && s.endedWell() && m.read(s) != nil {
		return *m.read(s), true
	}
	return 0, false
}

// draw plots a measure against the first key, with a curve for each combination of the others.
// A run with no value leaves a gap.
func (f findings) draw(w io.Writer, m measure) error {
	const mostLabels = 12 // on an axis, or in the legend
	first := f.study.Vary[0]
	ticks, numeric := first.ticks()
	graph := plot.New()
	graph.X.Label.Text, graph.Y.Label.Text = first.Key, m.title
	if !numeric || len(ticks) <= mostLabels {
		graph.X.Tick.Marker = plot.ConstantTicks(ticks)
	}
	order := make([]int, len(ticks))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(ticks[a].Value, ticks[b].Value) })
	graph.Add(&plotter.Grid{Horizontal: draw.LineStyle{Color: color.Gray{225}, Width: 0.5}})

	legend := plot.NewLegend()
	curves := f.study.size() / len(ticks)
	for c := range curves {
		dots := &plotter.Scatter{GlyphStyle: draw.GlyphStyle{Color: ink.Of(c), Radius: 3.5, Shape: plotutil.Shape(c)}}
		line := &plotter.Line{LineStyle: draw.LineStyle{Color: dots.Color, Width: 1.5}}
		for _, i := range order {
			y, ok := f.value(i*curves+c+1, m)
			if !ok || !numeric {
				graph.Add(line)
				line = &plotter.Line{LineStyle: line.LineStyle}
			}
			if ok {
				at := plotter.XY{X: ticks[i].Value, Y: y}
				dots.XYs, line.XYs = append(dots.XYs, at), append(line.XYs, at)
			}
		}
		graph.Add(line, dots)
		if 1 < curves && curves <= mostLabels {
			legend.Add(f.study.label(c+1, 1), dots)
		}
	}
	graph.X.Min, graph.X.Max = padded(ticks[order[0]].Value, ticks[order[len(order)-1]].Value)
	graph.Y.Min, graph.Y.Max = padded(graph.Y.Min, graph.Y.Max)
	return writePlot(w, graph, legend)
}

// ticks places the axis's values: at themselves if they are all numbers, and else evenly.
func (a axis) ticks() (ticks []plot.Tick, numeric bool) {
	numeric = true
	for i, text := range a.Values {
		v, ok := a.number(i)
		numeric = numeric && ok && !math.IsNaN(v) && !math.IsInf(v, 0)
		ticks = append(ticks, plot.Tick{Value: v, Label: plaintext.Printable(text)})
	}
	if !numeric {
		for i := range ticks {
			ticks[i].Value = float64(i)
		}
	}
	return ticks, numeric
}

func padded(low, high float64) (float64, float64) {
	margin := cmp.Or(high-low, math.Abs(low), 1) / 20
	return low - margin, high + margin
}

// writePlot lays the legend beside the graph, where it hides nothing, on a slide of 1600 x 900.
func writePlot(w io.Writer, graph *plot.Plot, legend plot.Legend) error {
	const margin = 12 // points
	sheet := vgimg.NewWith(vgimg.UseWH(8*vg.Inch, 4.5*vg.Inch), vgimg.UseDPI(200))
	page := draw.Crop(draw.New(sheet), margin, -margin, margin, -margin)
	legend.Top, legend.Padding = true, 4
	legend.Draw(page)
	graph.Draw(draw.Crop(page, 0, -min(legend.Rectangle(page).Size().X+margin, page.Size().X/2), 0, 0))
	_, err := vgimg.PngCanvas{Canvas: sheet}.WriteTo(w)
	return err
}
