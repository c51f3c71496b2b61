package paint

import (
	"encoding/binary"
	"image"
	"image/color"
)

// A Shader colours a run of pixels, whose first centre is at start and which are step apart.
// The colours must be opaque.
type Shader func(run []color.NRGBA, start Point, step float64)

// Shade is [Canvas.Fill] with a colour for each pixel. It asks only for those that it paints.
func (c *Canvas) Shade(shader Shader, polygons ...[]Point) {
	shades := make([]color.NRGBA, tileWidth)
	c.rasterise(polygons, func(mask *image.Alpha, at image.Point) { c.shade(mask, at, shader, shades) })
}

func (c *Canvas) shade(mask *image.Alpha, at image.Point, shader Shader, shades []color.NRGBA) {
	area := mask.Rect.Add(at)
	for y := range area.Dy() {
		row, cover := c.row(area, area.Min.Y+y), mask.Pix[y*mask.Stride:][:area.Dx()]
		for from := 0; from < len(cover); from++ {
			to := from
			for to < len(cover) && cover[to] != 0 {
				to++
			}
			if to == from {
				continue
			}
			shader(shades[from:to], Point{float64(area.Min.X+from) + 0.5, float64(area.Min.Y+y) + 0.5}.Times(1/c.scale), 1/c.scale)
			for ; from < to; from++ {
				if cover[from] == 0xff {
					binary.LittleEndian.PutUint32(row[4*from:], pack(shades[from]))
				} else {
					blend(row[4*from:], shades[from], cover[from])
				}
			}
		}
	}
}
