// Package paint draws anti-aliased shapes and text on an image, fast enough to animate.
//
// Lengths are in points, with y downwards. A canvas turns them into pixels by its scale, so
// one drawing serves a projector, a dense screen and a poster.
package paint

import (
	"encoding/binary"
	"image"
	"image/color"
	"image/draw"
	"math"

	"golang.org/x/image/vector"
)

// A Canvas is an image and the scratch memory for drawing on it. The zero value is ready for
// [Canvas.Reset]. It is for one goroutine at a time.
type Canvas struct {
	img   *image.RGBA
	scale float64
	clip  image.Rectangle

	raster vector.Rasterizer
	mask   []uint8
	points []Point // holds the polygons of one fill, and their pieces
	texts  typesetter

	written []Rect // around each line of text since the canvas was last reset or covered
}

// Reset sets the size in pixels and the pixels per point. It reuses the image if it can, and
// does not clear it.
func (c *Canvas) Reset(width, height int, scale float64) {
	if bounds := image.Rect(0, 0, width, height); c.img == nil || c.img.Rect != bounds {
		c.img = image.NewRGBA(bounds)
	}
	c.scale, c.clip, c.written = scale, c.img.Rect, c.written[:0]
}

// Cover hides all that has been drawn under an image of the canvas's size.
func (c *Canvas) Cover(img image.Image) {
	draw.Draw(c.img, c.img.Rect, img, image.Point{}, draw.Src)
	c.written = c.written[:0]
}

// Detach returns the image and gives it up: the next [Canvas.Reset] makes a new one.
func (c *Canvas) Detach() *image.RGBA {
	img := c.img
	c.img = nil
	return img
}

// Image returns the picture, which the canvas goes on drawing on.
func (c *Canvas) Image() *image.RGBA { return c.img }

// Scale returns the pixels per point.
func (c *Canvas) Scale() float64 { return c.scale }

// Bounds returns the whole canvas.
func (c *Canvas) Bounds() Rect {
	return Rect{Right: float64(c.img.Rect.Dx()) / c.scale, Bottom: float64(c.img.Rect.Dy()) / c.scale}
}

// Clip confines drawing to r, in place of any earlier clip.
func (c *Canvas) Clip(r Rect) { c.clip = c.pixels(r).Intersect(c.img.Rect) }

// pixels rounds r to whole pixels, keeping at least one each way.
func (c *Canvas) pixels(r Rect) image.Rectangle {
	const far = 1 << 24 // beyond any image, and well within an int
	round := func(v float64) int { return int(math.Round(min(max(v*c.scale, -far), far))) }
	at := image.Pt(round(r.Left), round(r.Top))
	return image.Rectangle{at, image.Pt(max(round(r.Right), at.X+1), max(round(r.Bottom), at.Y+1))}
}

// Box fills r with crisp edges.
func (c *Canvas) Box(r Rect, ink Ink) {
	area := c.pixels(r).Intersect(c.clip)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row, shade := c.row(area, y), ink(float64(y)/c.scale)
		if shade.A != 0xff {
			for ; len(row) > 0; row = row[4:] {
				blend(row, shade, 0xff)
			}
			continue
		}
		binary.LittleEndian.PutUint32(row, pack(shade))
		for done := 4; done < len(row); done *= 2 {
			copy(row[done:], row[:done])
		}
	}
}

// Border draws a crisp line of the given width just inside r.
func (c *Canvas) Border(r Rect, width float64, shade color.NRGBA) {
	ink := Flat(shade)
	c.Box(Rect{r.Left, r.Top, r.Right, r.Top + width}, ink)
	c.Box(Rect{r.Left, r.Bottom - width, r.Right, r.Bottom}, ink)
	c.Box(Rect{r.Left, r.Top, r.Left + width, r.Bottom}, ink)
	c.Box(Rect{r.Right - width, r.Top, r.Right, r.Bottom}, ink)
}

func (c *Canvas) row(area image.Rectangle, y int) []uint8 {
	return c.img.Pix[c.img.PixOffset(area.Min.X, y):][:4*area.Dx()]
}

func pack(c color.NRGBA) uint32 {
	return uint32(c.R) | uint32(c.G)<<8 | uint32(c.B)<<16 | uint32(c.A)<<24
}

func blend(pixel []uint8, c color.NRGBA, cover uint8) {
	a := uint32(c.A) * uint32(cover) / 0xff
	for i, v := range [4]uint8{c.R, c.G, c.B, 0xff} {
		pixel[i] = uint8((uint32(v)*a + uint32(pixel[i])*(0xff-a) + 0x7f) / 0xff)
	}
}
