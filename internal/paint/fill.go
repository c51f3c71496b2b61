package paint

import (
	"encoding/binary"
	"image"
	"image/draw"
	"math"
	"slices"
)

// A shape is rasterised in tiles, each shrunk to what it holds. Within this size the rasteriser works
// in fixed point, which is several times as fast, and a long thin line costs few pixels.
const tileWidth, tileHeight = 256, 512

// Fill paints what the polygons enclose, by non-zero winding.
func (c *Canvas) Fill(ink Ink, polygons ...[]Point) {
	c.rasterise(polygons, func(mask *image.Alpha, at image.Point) { c.stencil(mask, at, ink) })
}

// rasterise passes on how much of each pixel the polygons cover, tile by tile.
func (c *Canvas) rasterise(polygons [][]Point, take func(mask *image.Alpha, at image.Point)) {
	c.points = c.points[:0]
	inPixels := make([][]Point, len(polygons))
	for i, polygon := range polygons {
		start := len(c.points)
		for _, p := range polygon {
			c.points = append(c.points, p.Times(c.scale))
		}
		inPixels[i] = c.points[start:]
	}
	c.tile(c.clip, inPixels, take)
}

// tile halves a window until what it shows of the polygons fits a tile.
func (c *Canvas) tile(window image.Rectangle, polygons [][]Point, take func(*image.Alpha, image.Point)) {
	defer func(used int) { c.points = c.points[:used] }(len(c.points))
	frame := Rect{float64(window.Min.X), float64(window.Min.Y), float64(window.Max.X), float64(window.Max.Y)}
	var area image.Rectangle
	seen := make([][]Point, 0, len(polygons))
	for _, polygon := range polygons {
		if piece, b := c.cut(polygon, frame); len(piece) > 2 {
			area = area.Union(image.Rect(int(b.Left), int(b.Top), int(b.Right)+1, int(b.Bottom)+1))
			seen = append(seen, piece)
		}
	}
	area = area.Intersect(window)
	first, second := area, area
	switch {
	case area.Empty():
		return
	case area.Dx() > tileWidth:
		first.Max.X -= area.Dx() / 2
		second.Min.X = first.Max.X
	case area.Dy() > tileHeight:
		first.Max.Y -= area.Dy() / 2
		second.Min.Y = first.Max.Y
	default:
		take(c.coverage(area, seen), area.Min)
		return
	}
	c.tile(first, seen, take)
	c.tile(second, seen, take)
}

// cut returns the part of a polygon inside r (Sutherland and Hodgman), and the rectangle around it.
func (c *Canvas) cut(polygon []Point, r Rect) ([]Point, Rect) {
	if len(polygon) < 3 {
		return nil, Rect{}
	}
	b := Around(polygon)
	if !b.meets(r) {
		return nil, Rect{}
	}
	if b.Within(r) == b {
		return polygon, b
	}
	for _, side := range [...]struct {
		crossed bool
		inward  Point
		offset  float64
	}{
		{b.Left < r.Left, Point{1, 0}, r.Left}, {b.Right > r.Right, Point{-1, 0}, -r.Right},
		{b.Top < r.Top, Point{0, 1}, r.Top}, {b.Bottom > r.Bottom, Point{0, -1}, -r.Bottom},
	} {
		if !side.crossed {
			continue
		}
		points, from := c.points, polygon[len(polygon)-1]
		for _, to := range polygon {
			before, after := from.Dot(side.inward)-side.offset, to.Dot(side.inward)-side.offset
			if before*after < 0 {
				points = append(points, from.Towards(to, before/(before-after)))
			}
			if from = to; after >= 0 {
				points = append(points, to)
			}
		}
		if polygon, c.points = points[len(c.points):], points; len(polygon) < 3 {
			return nil, Rect{}
		}
	}
	return polygon, Around(polygon)
}

// coverage returns how much of each pixel of area the polygons cover. A mask that starts at
// the origin and has no padding takes the rasteriser's vector path.
func (c *Canvas) coverage(area image.Rectangle, polygons [][]Point) *image.Alpha {
	const longest = 16 // rows: in fixed point a longer edge would bend, if it is nearly upright
	w, h := area.Dx(), area.Dy()
	c.raster.Reset(w, h)
	c.raster.DrawOp = draw.Src
	local := func(p Point) (x, y float32) {
		return float32(p.X - float64(area.Min.X)), float32(p.Y - float64(area.Min.Y))
	}
	for _, polygon := range polygons {
		from := polygon[len(polygon)-1]
		c.raster.MoveTo(local(from))
		for _, to := range polygon {
			rows := math.Abs(to.Y - from.Y)
			for done := float64(longest); done < rows; done += longest {
				c.raster.LineTo(local(from.Towards(to, done/rows)))
			}
			c.raster.LineTo(local(to))
			from = to
		}
	}
	c.mask = slices.Grow(c.mask[:0], w*h)
	mask := &image.Alpha{Pix: c.mask[:w*h], Stride: w, Rect: image.Rect(0, 0, w, h)}
	c.raster.Draw(mask, mask.Rect, image.Opaque, image.Point{})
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
