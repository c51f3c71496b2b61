package markers

import (
	"math"

	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/grid"
	"wavetank/sim/internal/kernel"
)

// nearest is the least distance, in cells, that single precision can keep between the surface
// and the centre of a wet cell.
const nearest = 0.01

// A cut is a place where the surface crosses the line between two cells' centres.
type cut struct {
	face, step int     // the cells are face − step and face
	share      float64 // of the way from the first to the second; then, from the wet one to the dry
	wet, dry   int
	head       float64
	kinetic    float64 // |u|²/2, times the square of the cosine between the line and the surface's normal
}

// A cutter finds the cells that are under the surface, and where it cuts them.
type cutter struct {
	wet   []float32  // 1 in each open cell whose centre is in the water
	cuts  []cut      // one to each open face between a wet cell and a dry
	tiles grid.Tiles // the water's, and those within a fit's reach of it

	flips         []bool  // the surface crosses the line down from this cell's centre an odd number of times
	spans, before []span  // per column, the rows that it crosses
	cutOf         []int32 // one more than the index of the cut in each slot
	tops          []int   // per column of tiles
	middle, given []complex128
	line, values  []complex128
}

type span struct{ lo, hi int }

func newCutter(b *basin) cutter {
	g := b.Grid
	k := cutter{
		wet: g.Field(), flips: make([]bool, g.Points()), cutOf: make([]int32, 2*g.Points()),
		spans: make([]span, g.Columns), before: make([]span, g.Columns), tops: make([]int, g.Stride/grid.Width),
	}
	for i := range g.Index(0, b.Still) {
		if b.Solid.Open(i) {
			k.wet[i] = 1
		}
	}
	for column := range k.spans {
		k.spans[column] = span{b.Still, b.Still}
	}
	return k
}

// cutCells cuts the grid with the surface as it lies in the middle of a step, and gives each cut
// its head there.
func (v *solver) cutCells(dt float64) {
	v.cutWith(dt/2, func(n int, middle, values []complex128) {
		c := &v.chains[n]
		v.surfacePressure(c, middle, values)
		for i, velocity := range c.velocity {
			velocity += geom.Scale(c.acceleration[i], dt/2)
			kinetic := geom.Dot(velocity, velocity) / 2
			values[i] = complex(real(values[i])+imag(middle[i])-float64(v.Still), kinetic)
		}
	})
}

// surfacePressure sets the pressure that balances the normal stress at each marker, when the
// chain lies along that path.
func (v *solver) surfacePressure(c *chain, path, pressure []complex128) {
	clear(pressure)
	if v.tension > 0 {
		v.spacer.spline.fit(path)
		for i := range len(path) - 1 {
			pressure[i] = complex(v.tension*min(max(v.spacer.spline.curvature(i), -1), 1), 0) // the grid holds nothing sharper
		}
		pressure[len(path)-1] = pressure[len(path)-2]
		smooth(pressure, func(int) float64 { return 1 })
	}
	// A viscous layer that the constraint leaves out damps a wave as much again as the normal
	// stress does (Lamb).
	stress := 4 * v.viscosity
	if v.constraint == stressFree {
		stress = 2 * v.viscosity
	}
	for i, strain := range c.strain {
		pressure[i] += geom.Scale(strain, stress)
	}
}

// cutWith cuts the grid with the surface as it will lie after that time. For each chain, give
// sets each marker's head and |u|²/2, as the real and the imaginary part of a value.
func (v *solver) cutWith(ahead float64, give func(chain int, middle, values []complex128)) {
	k := &v.cutter
	k.cuts, k.spans, k.before = k.cuts[:0], k.before, k.spans
	copy(k.spans, k.before)
	for n := range v.chains {
		c := &v.chains[n]
		k.middle, k.given = kernel.Resize(k.middle, len(c.at)), kernel.Resize(k.given, len(c.at))
		for i, p := range c.at {
			k.middle[i] = p + geom.Scale(c.velocity[i], ahead)
		}
		give(n, k.middle, k.given)
		k.line, k.values = v.spacer.trace(k.line[:0], k.middle, 1), v.spacer.trace(k.values[:0], k.given, 1)
		for column := c.left; column < c.right; column++ {
			k.spans[column] = span{v.Grid.Rows, 0}
		}
		k.cross(v.Grid, c.reach)
		k.flood(v.basin, c.reach)
	}
	k.keepNearest(v.basin)
	k.listTiles(v.Grid, v.pressure.Tiles())
}

// cross lists the places where the line crosses the rows and the columns of centres in a reach.
func (k *cutter) cross(g *grid.Grid, r reach) {
	// floor returns the last row or column whose centre is at or before v.
	floor := func(v float64) int { return int(math.Floor(v - 0.5)) }
	for n := 1; n < len(k.line); n++ {
		a, b := k.line[n-1], k.line[n]
		add := func(face, step int, share, w float64) {
			value := geom.Lerp(k.values[n-1], k.values[n], w)
			across := real(b - a)
			if step == 1 {
				across = imag(b - a)
			}
			kinetic := imag(value) * across * across / geom.Dot(b-a, b-a)
			k.cuts = append(k.cuts, cut{face: face, step: step, share: share, head: real(value), kinetic: kinetic})
		}
		from, to := floor(real(a)), floor(real(b))
		for column := max(min(from, to)+1, r.left); column <= min(max(from, to), r.right-1); column++ {
			w := (float64(column) + 0.5 - real(a)) / real(b-a)
			z := imag(a) + w*imag(b-a)
			row := min(max(floor(z)+1, 0), g.Rows)
			i := g.Index(column, row)
			k.flips[i] = !k.flips[i]
			k.spans[column] = span{min(k.spans[column].lo, row), max(k.spans[column].hi, row)}
			add(i, g.Stride, z+0.5-float64(row), w)
		}
		from, to = floor(imag(a)), floor(imag(b))
		for row := max(min(from, to)+1, 0); row <= min(max(from, to), g.Rows-1); row++ {
			w := (float64(row) + 0.5 - imag(a)) / imag(b-a)
			x := real(a) + w*real(b-a)
			if column := floor(x) + 1; column > r.left && column < r.right {
				add(g.Index(column, row), 1, x+0.5-float64(column), w)
			}
		}
	}
}

// flood goes up each column of a reach, through the rows where the surface is or has just been.
func (k *cutter) flood(b *basin, r reach) {
	for column := r.left; column < r.right; column++ {
		now, before, under := k.spans[column], k.before[column], true
		for row := min(now.lo, before.lo); row <= max(now.hi, before.hi); row++ {
			i := b.Grid.Index(column, row)
			under, k.flips[i], k.wet[i] = under != k.flips[i], false, 0
			if under && b.Solid.Open(i) {
				k.wet[i] = 1
			}
		}
	}
}

// keepNearest keeps, on each open face between a wet cell and a dry, the cut nearest the wet one.
func (k *cutter) keepNearest(b *basin) {
	kept := k.cuts[:0]
	for _, c := range k.cuts {
		if k.wet[c.face] == k.wet[c.face-c.step] || c.of(pair{b.Solid.X, b.Solid.Z})[c.face] == 0 {
			continue
		}
		if c.wet, c.dry = c.face-c.step, c.face; k.wet[c.face] > 0 {
			c.wet, c.dry, c.share = c.dry, c.wet, 1-c.share
		}
		c.share = min(max(c.share, nearest), 1)
		if other := &k.cutOf[c.slot()]; *other == 0 {
			kept = append(kept, c)
			*other = int32(len(kept))
		} else if c.share < kept[*other-1].share {
			kept[*other-1] = c
		}
	}
	for _, c := range kept {
		k.cutOf[c.slot()] = 0
	}
	k.cuts = kept
}

// slot numbers the cut's face among those of both directions.
func (c *cut) slot() int { return 2*c.face + min(c.step-1, 1) }

// of returns the part of a vector that is normal to the cut's face.
func (c *cut) of(p pair) []float32 {
	if c.step == 1 {
		return p.x
	}
	return p.z
}

// listTiles picks the tiles that are under the surface, or near enough to it to be written.
func (k *cutter) listTiles(g *grid.Grid, open grid.Tiles) {
	const beyond = 6 // cells: a step's travel, a jet's tip between two centres, and the extension
	for t := range k.tops {
		first := t*grid.Width - grid.Margin
		k.tops[t] = 0
		for column := max(first-beyond, 0); column < min(first+grid.Width+beyond, g.Columns); column++ {
			k.tops[t] = max(k.tops[t], g.Index(0, max(k.spans[column].hi, k.before[column].hi)+beyond))
		}
	}
	k.tiles = k.tiles[:0]
	rowStart := 0
	for _, tile := range open {
		for int(tile) >= rowStart+g.Stride {
			rowStart += g.Stride
		}
		if rowStart < k.tops[(int(tile)-rowStart)/grid.Width] {
			k.tiles = append(k.tiles, tile)
		}
	}
}
