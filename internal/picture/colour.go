package picture

import (
	"image/color"
	"math"
	"sync"

	"gonum.org/v1/plot/palette"
	"gonum.org/v1/plot/palette/moreland"

	"wavetank/internal/paint"
	"wavetank/sim/scene"
)

// A scale maps a quantity to colours. It depends on the scene alone, so that a colour means the
// same throughout a run.
type scale struct {
	title, unit string
	low, high   float64
	ramp        *ramp
}

type ramp [256]color.NRGBA

// The ramps can be read without telling red from green: two grow steadily lighter, and the one
// for signed quantities runs from blue through grey to red.
var (
	seaRamp    = sync.OnceValue(func() *ramp { return rising(0x12306b, 0x1a6fae, 0x27aaa5, 0x9ad466, 0xfbe93c) })
	filmRamp   = sync.OnceValue(func() *ramp { return rising(0x3b0f70, 0xb5367a, 0xf47b20, 0xfad824) })
	signedRamp = sync.OnceValue(func() *ramp { return tabulated(moreland.SmoothBlueRed()) })
)

func rising(hexes ...uint32) *ramp {
	var controls []color.Color
	for _, hex := range hexes {
		controls = append(controls, rgb(hex))
	}
	m, err := moreland.NewLuminance(controls)
	if err != nil {
		panic(err)
	}
	return tabulated(m)
}

func tabulated(m palette.ColorMap) *ramp {
	var r ramp
	m.SetMin(0)
	m.SetMax(1)
	for i := range r {
		c, err := m.At((float64(i) + 0.5) / float64(len(r)))
		if err != nil {
			panic(err)
		}
		red, green, blue, _ := c.RGBA()
		r[i] = color.NRGBA{uint8(red >> 8), uint8(green >> 8), uint8(blue >> 8), 0xff}
	}
	return &r
}

func (r *ramp) at(share float32) color.NRGBA { return r[uint8(share*255+0.5)] }

func scaleOf(q Quantity, s *scene.Scene) scale {
	signed := func(title, unit string, limit float64) scale {
		return scale{title, unit, -roundUp(limit), roundUp(limit), signedRamp()}
	}
	switch q {
	case Pressure:
		return scale{"pressure", "Pa", 0, roundUp(unitWeight(s) * max(DepthOf(s)+amplitude(s)/2, amplitude(s))), seaRamp()}
	case WavePressure:
		head := amplitude(s)
		if s.Wave.Period > 0 && (s.Tank.Right == scene.Wall || len(s.Obstacles) > 0) {
			head *= 2 // it meets its reflection
		}
		return signed("wave pressure", "Pa", unitWeight(s)*head)
	case Vorticity:
		return signed("vorticity", "1/s", speedLimit(s)/max(amplitude(s)/5, DepthOf(s)/20))
	case Surfactant:
		return scale{"surfactant", "of full cover", 0, roundUp(max(2*s.Surfactant.Concentration, 0.01)), filmRamp()}
	default:
		return scale{"speed", "m/s", 0, speedLimit(s), seaRamp()}
	}
}

func (s scale) share(v float64) float64 {
	if math.IsNaN(v) {
		return 0
	}
	return min(max((v-s.low)/(s.high-s.low), 0), 1)
}

// amplitude returns how far the scene's wave starts above still water, or a little if it has none.
func amplitude(s *scene.Scene) float64 {
	a := math.Abs(s.Wave.Height)
	switch s.Wave.Type {
	case scene.Standing, scene.Regular, scene.Group:
		a /= 2
	case scene.NoWave:
		a = 0
	default:
	}
	if a == 0 {
		return DepthOf(s) / 20
	}
	return a
}

// speedLimit returns about the fastest that the scene's water will move.
func speedLimit(s *scene.Scene) float64 {
	a, g, depth := amplitude(s), s.Tank.Gravity, DepthOf(s)
	breaker := 2 * math.Sqrt(g*a)
	if s.Wave.Type == scene.Dam || shallowest(s) < 2*a {
		return roundUp(breaker)
	}
	frequency := math.Sqrt(g / depth) // stands for ω / tanh kh, which is never less
	if s.Wave.Period > 0 {
		frequency = max(frequency, 2*math.Pi/s.Wave.Period)
	} else if s.Wave.Wavelength > 0 {
		frequency = max(frequency, math.Sqrt(2*math.Pi*g/s.Wave.Wavelength))
	}
	return roundUp(min(1.3*a*frequency, breaker))
}

// roundUp returns a round number that is not much less than v, and whose half is round too.
func roundUp(v float64) float64 {
	decade := math.Pow(10, math.Floor(math.Log10(v)))
	for _, k := range [...]float64{1, 1.2, 1.6, 2, 3, 4, 5, 6, 8} {
		if k*decade >= 0.97*v {
			return k * decade
		}
	}
	return 10 * decade
}

// coloured reports whether the water is drawn in the colours of a quantity.
func (p Plate) coloured() bool {
	return p.Lattice != nil && p.Dress.Colour.inside() && p.Lattice.quantity == p.Dress.Colour
}

// shader interpolates the lattice's colours.
func (p Plate) shader() paint.Shader {
	l, colours := p.Lattice, scaleOf(p.Dress.Colour, p.Scene).ramp
	across, _ := p.Lens.Scale()
	return func(run []color.NRGBA, start paint.Point, step float64) {
		column, row := l.index(p.Lens.Place(start))
		j, b := split(row, l.rows)
		below, above := l.shades[j*l.columns:], l.shades[(j+1)*l.columns:]
		stride, last := step/across/l.dx, -1
		var left, right float32
		for k := range run {
			i, a := max(int(column), 0), float32(0)
			if i > l.columns-2 {
				i, a = l.columns-2, 1
			} else if column > 0 {
				a = float32(column - float64(i))
			}
			if i != last {
				left, right, last = below[i]+b*(above[i]-below[i]), below[i+1]+b*(above[i+1]-below[i+1]), i
			}
			run[k] = colours.at(left + a*(right-left))
			column += stride
		}
	}
}

// flowInk returns a colour for lines that shows against the water's.
func (p Plate) flowInk() color.NRGBA {
	if p.coloured() && scaleOf(p.Dress.Colour, p.Scene).low < 0 {
		return paint.Faded(Light.Ink, 0.7)
	}
	return paint.Faded(Light.Paper, 0.8)
}

// film colours the surface by its surfactant, in a few strokes of one shade each.
func (p Plate) film() {
	const shades = 32
	s := scaleOf(Surfactant, p.Scene)
	var paths [shades][][]paint.Point
	for _, o := range p.Frame.Water {
		if o.Surfactant == nil {
			continue
		}
		for _, span := range o.Free {
			shade := func(i int) int { return int(s.share(o.Surfactant[i])*(shades-1) + 0.5) }
			for from, i := span.From, span.From+1; i < span.To; i++ {
				if shade(i) != shade(from) || i == span.To-1 {
					paths[shade(from)] = append(paths[shade(from)], p.Lens.Path(o.Points[from:min(i+2, span.To)]))
					from = i
				}
			}
		}
	}
	for i, some := range paths {
		p.Canvas.Stroke(6, s.ramp.at(float32(i)/(shades-1)), some...)
	}
}

// key explains the colours and the arrows, at the bottom right of the plot.
func (p Plate) key() {
	const barWidth, pad = 130, 8
	c := p.Canvas
	style := paint.Style{Size: SmallType, Colour: p.Palette.Ink}
	right, y := p.Lens.Area.Right-6, p.Lens.Area.Bottom-17
	// card makes room for some content with text on either side, and returns where that goes.
	card := func(before string, width float64, after string) paint.Rect {
		r := paint.Rect{Right: right - pad - c.Width(style, after) - 6, Top: y - 5, Bottom: y + 5}
		r.Left = r.Right - width
		left := r.Left - 6 - c.Width(style, before)
		c.Fill(paint.Flat(paint.Faded(p.Palette.Paper, 0.92)), paint.Rounded(paint.Rect{Left: left - pad, Top: y - 11, Right: right, Bottom: y + 11}, 5))
		c.Text(paint.Point{X: left, Y: y}, style, before)
		c.Text(paint.Point{X: r.Right + 6, Y: y}, style, after)
		right = left - pad - 6
		return r
	}
	if p.Dress.Colour != Plain {
		s := scaleOf(p.Dress.Colour, p.Scene)
		if s.unit == "Pa" && s.high >= 1000 {
			s.unit, s.low, s.high = "kPa", s.low/1000, s.high/1000
		}
		bar := card(s.title+"   "+Brief(s.low), barWidth, Brief(s.high)+" "+s.unit)
		for x := 0.0; x < barWidth; x++ {
			c.Box(paint.Rect{Left: bar.Left + x, Top: bar.Top, Right: bar.Left + x + 1.5, Bottom: bar.Bottom}, paint.Flat(s.ramp.at(float32(x/barWidth))))
		}
		for _, share := range [...]float64{0.25, 0.5, 0.75} {
			x := bar.Left + share*barWidth
			c.Box(paint.Rect{Left: x, Top: bar.Bottom, Right: x + 1, Bottom: bar.Bottom + 3}, paint.Flat(p.Palette.Ink))
		}
	}
	if p.Dress.Arrows {
		r := card("", arrowLength/2, Brief(speedLimit(p.Scene)/2)+" m/s")
		from, to := paint.Point{X: r.Left, Y: y}, paint.Point{X: r.Right, Y: y}
		c.Stroke(1.25, p.Palette.Ink, []paint.Point{from, to.Towards(from, 0.2)})
		c.Fill(paint.Flat(p.Palette.Ink), arrowhead(from, to, 6))
	}
}
