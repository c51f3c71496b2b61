package picture

import (
	"image/color"

	"wavetank/internal/paint"
)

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
