package markers

import (
	"math"
	"slices"
	"sort"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/grid"
	"wavetank/sim/internal/kernel"
	"wavetank/sim/internal/shore"
	"wavetank/sim/internal/tank"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

const (
	// thin is the least depth of still water, in cells, that leaves a fit its points.
	thin = 2
	// narrowest is the shortest reach, in cells. It holds all that a wall mirrors.
	narrowest = 12
	// headroom is the grid's height over the tank's. With no air there is no lid, and dry cells cost little.
	headroom = 2
)

// A basin is the tank as the method holds it. It never changes.
//
// A chain cannot wet or dry a solid. So a barrier with upright sides stands wherever the solid
// comes near still water, and each chain runs from one wall to another.
type basin struct {
	*tank.Tank
	drawn   *geom.Edges // the solid without the barriers, in the [tank.ShapeUnit]
	reaches []reach
	changes []flow.Change
	volume  float64    // of still water
	drawing wave.Units // those of an outline

	turns  []float32 // 1 at each corner of a cell that water can go all round
	sponge []float32
}

// A reach is the stretch of the tank that one chain spans.
type reach struct {
	left, right int // the grid lines of its walls
	body        int // reaches with the same number are joined under water
}

// newBasin's error is a reason to decline the scene.
func newBasin(s *scene.Scene, pool *kernel.Pool) (*basin, error) {
	tall := *s
	tall.Tank.Top *= headroom
	t, err := tank.New(&tall, wave.Scale(s), cellOf(s), pool)
	if err != nil {
		return nil, err
	}
	b := &basin{Tank: t, drawing: wave.UnitsOf(s), sponge: t.Damping(wave.SpongesOf(s))}
	drawn := t.Drawn(s)
	b.drawn = geom.NewEdges(drawn, 0, float64(t.Grid.Columns)/tank.ShapeUnit, 4.0/tank.ShapeUnit)
	t.Cut(b.wallIn(s, drawn))
	if len(b.reaches) == 0 {
		return nil, shore.ErrNoWater
	}
	b.findBodies()
	b.findTurns()
	b.letWallsSlip()
	return b, nil
}

// wallIn adds the barriers to the solid, with their sides on grid lines, and notes the reaches between them.
func (b *basin) wallIn(s *scene.Scene, drawn geom.Shape) geom.Shape {
	const unit, hair = tank.ShapeUnit, 1e-3
	g, cell := b.Grid, b.Units.Length
	top := float64(g.Rows+1) / unit
	var walls geom.Shape
	from := b.MakerLine(s)
	if from > 0 {
		walls = geom.Rect(complex(-1, float64(-b.Still-1))/unit, complex((float64(from)+hair)/unit, top))
		b.changes = append(b.changes, shore.BehindMaker(s, float64(from)*cell))
	}
	for _, r := range shore.Barriers(drawn, float64(from)/unit, float64(g.Columns)/unit, shore.Needs{
		Cell: 1.0 / unit, Depth: (thin - hair) / unit, Headroom: (thin - hair) / unit, Narrowest: (narrowest + 2.0) / unit,
		Height: wave.Height(s.Wave) / (unit * cell), Scale: wave.Scale(s) / (unit * cell),
	}) {
		left, right := int(math.Floor(r.Left*unit+hair)), int(math.Ceil(r.Right*unit-hair))
		if right = max(right, left+1); left-from >= narrowest {
			b.reaches = append(b.reaches, reach{left: from, right: left})
		}
		r.Left, r.Right, r.Foot = (float64(left)-hair)/unit, (float64(right)+hair)/unit, -(thin+hair)/unit
		walls, b.changes = append(walls, r.Shape(top)...), append(b.changes, r.Change(s, unit*cell))
		from = right
	}
	if g.Columns-from >= narrowest {
		b.reaches = append(b.reaches, reach{left: from, right: g.Columns})
	}
	return drawn.Union(walls)
}

// starts returns the surface with which each reach begins, in cells above still water.
func (b *basin) starts(s *scene.Scene) ([]wave.Start, error) {
	cell := b.Units.Length
	var reaches []shore.Reach
	for _, r := range b.reaches {
		reaches = append(reaches, shore.Reach{Left: float64(r.left) * cell, Right: float64(r.right) * cell, Body: r.body})
	}
	starts, err := shore.Starts(s, reaches, cell/2)
	for n := range starts {
		starts[n] = b.Units.Start(starts[n])
	}
	return starts, err
}

// besideWall moves a point, in metres, out of the sliver that lies between an upright face and the
// grid line on which its wall stands. It reports whether the point was in one.
func (b *basin) besideWall(p flow.Point) (flow.Point, bool) {
	const hair = 0.01
	cell := b.Units.Length
	x := p.X / cell
	n := sort.Search(len(b.reaches)-1, func(n int) bool { return 2*x < float64(b.reaches[n].right+b.reaches[n+1].left) })
	if _, buried := b.drawn.Below(complex(x, p.Z/cell) / tank.ShapeUnit); buried || x < 0 || x > float64(b.Grid.Columns) {
		return p, false
	}
	inside := min(max(x, float64(b.reaches[n].left)+hair), float64(b.reaches[n].right)-hair)
	return flow.Point{X: inside * cell, Z: p.Z}, inside != x && math.Abs(inside-x) < 1+2*hair
}

// findBodies numbers each reach by its chamber, and measures the still water.
func (b *basin) findBodies() {
	g := b.Grid
	for n := range b.reaches {
		r := &b.reaches[n]
		i := g.Index(r.left, b.Still-1)
		r.body = slices.IndexFunc(b.Solid.Chambers, func(runs []grid.Run) bool {
			return slices.ContainsFunc(runs, func(run grid.Run) bool { return run.From <= i && i < run.To })
		})
	}
	for _, area := range b.Solid.Area[:g.Index(0, b.Still)] {
		b.volume += float64(area)
	}
}

// findTurns marks the corners of cells that water can go all round.
func (b *basin) findTurns() {
	g, c := b.Grid, b.Solid
	b.turns = g.Field()
	for i := g.Index(0, 0); i < g.Index(0, g.Rows); i++ {
		if min(c.X[i], c.X[i-g.Stride], c.Z[i], c.Z[i-1]) > 0 {
			b.turns[i] = 1
		}
	}
}

// letWallsSlip takes the drag off the barriers' sides, as it is off the tank's own walls. It would
// pin the end of a chain, which the water would then roll over.
func (b *basin) letWallsSlip() {
	const full = 0.99
	g, c := b.Grid, b.Solid
	for _, r := range b.reaches {
		for _, side := range [2]struct{ column, inward int }{{r.left, 1}, {r.right - 1, -1}} {
			// Go down the wall to its foot, or to where the bed's own drag begins.
			for row := g.Rows - 1; row >= grid.FarFromWall; row-- {
				i := g.Index(side.column, row)
				if row < b.Still && (c.Open(i-side.inward) || c.Area[i-grid.FarFromWall*g.Stride] < full) {
					break
				}
				for k := range grid.FarFromWall + 1 {
					c.WallX[i+k*side.inward], c.WallZ[i+k*side.inward] = grid.FarFromWall, grid.FarFromWall
				}
			}
		}
	}
}
