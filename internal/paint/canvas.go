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
	texts  typesetter
}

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

// Reset sets the size in pixels and the pixels per point. It reuses the image if it can, and
// does not clear it.
func (c *Canvas) Reset(width, height int, scale float64) {
	if bounds := image.Rect(0, 0, width, height); c.img == nil || c.img.Rect != bounds {
		c.img = image.NewRGBA(bounds)
	}
	c.scale, c.clip = scale, c.img.Rect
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

// Fill paints what the polygons enclose, by non-zero winding.
func (c *Canvas) Fill(ink Ink, polygons ...[]Point) {
	if mask, area := c.enclosed(polygons); !area.Empty() {
		c.stencil(mask, area.Min, ink)
	}
}

// enclosed returns the pixels around some polygons, which may be none, and their coverage.
func (c *Canvas) enclosed(polygons [][]Point) (*image.Alpha, image.Rectangle) {
	window := Rect{float64(c.clip.Min.X), float64(c.clip.Min.Y), float64(c.clip.Max.X), float64(c.clip.Max.Y)}
	var area image.Rectangle
	clipped := make([][]Point, 0, len(polygons))
	for _, polygon := range polygons {
		inPixels := make([]Point, len(polygon))
		for i, p := range polygon {
			inPixels[i] = p.Times(c.scale)
		}
		if inPixels = window.cut(inPixels); len(inPixels) > 2 {
			b := Around(inPixels)
			area = area.Union(image.Rect(int(b.Left), int(b.Top), int(b.Right)+1, int(b.Bottom)+1))
			clipped = append(clipped, inPixels)
		}
	}
	if area = area.Intersect(c.clip); area.Empty() {
		return nil, area
	}
	return c.coverage(area, clipped), area
}

// coverage returns how much of each pixel of area the polygons cover. A mask that starts at
// the origin and has no padding takes the rasteriser's vector path.
func (c *Canvas) coverage(area image.Rectangle, polygons [][]Point) *image.Alpha {
	// Up to this size the rasteriser works in fixed point, which bends long, nearly upright edges.
	const fixedPointLimit = 512
	w, h := area.Dx(), area.Dy()
	if max(w, h) <= fixedPointLimit && h > fixedPointLimit/16 {
		w = fixedPointLimit + 1
	}
	c.raster.Reset(w, h)
	c.raster.DrawOp = draw.Src
	x0, y0 := float64(area.Min.X), float64(area.Min.Y)
	for _, polygon := range polygons {
		c.raster.MoveTo(float32(polygon[0].X-x0), float32(polygon[0].Y-y0))
		for _, p := range polygon[1:] {
			c.raster.LineTo(float32(p.X-x0), float32(p.Y-y0))
		}
		c.raster.ClosePath()
	}
	if cap(c.mask) < w*h {
		c.mask = make([]uint8, w*h)
	}
	mask := &image.Alpha{Pix: c.mask[:w*h], Stride: w, Rect: image.Rect(0, 0, w, h)}
	c.raster.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	mask.Rect.Max.X = area.Dx()
	return mask
}

// stencil lays ink through a mask whose origin is at the given pixel. Most of a mask is clear
// or solid, so it takes eight pixels at a time where it can.
func (c *Canvas) stencil(mask *image.Alpha, at image.Point, ink Ink) {
	area := mask.Rect.Add(at).Intersect(c.clip)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		shade := ink(float64(y) / c.scale)
		pair := uint64(pack(shade)) * (1<<32 + 1)
		row := c.row(area, y)
		cover := mask.Pix[mask.PixOffset(area.Min.X-at.X, y-at.Y):][:area.Dx()]
		for x := 0; x < len(cover); x++ {
			if x+8 <= len(cover) {
				eight := binary.LittleEndian.Uint64(cover[x:])
				solid := eight == math.MaxUint64 && shade.A == 0xff
				if solid {
					for i := range 4 {
						binary.LittleEndian.PutUint64(row[4*x+8*i:], pair)
					}
				}
				if solid || eight == 0 {
					x += 7
					continue
				}
			}
			blend(row[4*x:], shade, cover[x])
		}
	}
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
