package paint

import (
	"image/color"
)

// An Ink gives a colour to each height, which makes flat colours and vertical gradients.
type Ink func(y float64) color.NRGBA

// Flat returns the ink of one colour.
func Flat(c color.NRGBA) Ink { return func(float64) color.NRGBA { return c } }

// Gradient returns the ink that passes from a at height top to b at height bottom.
func Gradient(top float64, a color.NRGBA, bottom float64, b color.NRGBA) Ink {
	return func(y float64) color.NRGBA {
		w := min(max((y-top)/(bottom-top), 0), 1)
		mix := func(p, q uint8) uint8 { return uint8(float64(p) + w*(float64(q)-float64(p)) + 0.5) }
		return color.NRGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), mix(a.A, b.A)}
	}
}

// Faded returns c with a share of its opacity.
func Faded(c color.NRGBA, share float64) color.NRGBA {
	c.A = uint8(float64(c.A) * share)
	return c
}
