package levelset

import "wavetank/sim/internal/geom"

// Lines returns the grid's lines within a band about a curve, for drawing. It reads nothing that
// changes, so any goroutine may call it while the band moves on.
func (b *Band) Lines(c *Curve) [][2]complex128 {
	near := make([]bool, b.width*b.height)
	for i := range len(c.X.Value) - 1 {
		steps := int(geom.Norm(complex(c.X.Value[i+1]-c.X.Value[i], c.Z.Value[i+1]-c.Z.Value[i]))/b.cell) + 1
		for k := range steps + 1 {
			t := float64(i) + float64(k)/float64(steps)
			x, z := b.toCells(complex(c.X.At(t), c.Z.At(t)))
			for j := max(int(z)-halfWidth, 0); j <= min(int(z)+halfWidth, b.height-2); j++ {
				for column := max(int(x)-halfWidth, margin); column <= min(int(x)+halfWidth, b.last); column++ {
					if off := complex(float64(column)-x, float64(j)-z); geom.Dot(off, off) <= halfWidth*halfWidth {
						near[j*b.width+column] = true
					}
				}
			}
		}
	}
	place := func(at int) complex128 { return b.fromCells(float64(at%b.width), float64(at/b.width)) }
	var lines [][2]complex128
	for at, in := range near {
		for _, step := range [2]int{1, b.width} {
			if !in || !near[at+step] || at >= step && near[at-step] {
				continue // a line starts at the first of a run of nodes
			}
			end := at + step
			for near[end+step] {
				end += step
			}
			lines = append(lines, [2]complex128{place(at), place(end)})
		}
	}
	return lines
}
