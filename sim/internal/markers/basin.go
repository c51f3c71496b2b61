package markers

import (
	"math"
	"slices"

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

func decline(reason string) error { return &flow.Declined{Solver: Name, Reason: reason} }

func newBasin(s *scene.Scene, pool *kernel.Pool) (*basin, error) {
	if !(s.Tank.Depth() > 0) {
		return nil, decline(shore.NoWater)
	}
	tall := *s
	tall.Tank.Top *= headroom
	t, err := tank.New(&tall, wave.Scale(s), cellOf(s), pool)
	if err != nil {
		return nil, decline(err.Error())
	}
	b := &basin{Tank: t, drawing: wave.UnitsOf(s), sponge: t.Damping(wave.SpongesOf(s))}
	t.Cut(b.wallIn(s, t.Drawn(s)))
	if len(b.reaches) == 0 {
		return nil, decline(shore.NoWater)
	}
	if x, local := wave.Origin(s.Wave); local && !slices.ContainsFunc(b.reaches, func(r reach) bool {
		return float64(r.left)-0.5 <= x/t.Units.Length && x/t.Units.Length <= float64(r.right)+0.5
	}) {
		return nil, decline(shore.NotOverWater(x))
	}
	b.findBodies()
	b.findTurns()
	return b, nil
}

// wallIn adds the barriers to the solid, with their sides on grid lines, and notes the reaches between them.
func (b *basin) wallIn(s *scene.Scene, drawn geom.Shape) geom.Shape {
	const unit, hair = tank.ShapeUnit, 1e-3
	g, cell := b.Grid, b.Units.Length
	var walls geom.Shape
	wall := func(left, right int, foot float64) {
		lo, hi := complex(float64(left)-hair, foot), complex(float64(right)+hair, float64(g.Rows+1))
		walls = append(walls, geom.Rect(lo/unit, hi/unit)...)
	}
	from := makerLine(s, b.Tank)
	if from > 0 {
		wall(-1, from, float64(-b.Still-1))
		b.changes = append(b.changes, shore.BehindMaker(s, float64(from)*cell))
	}
	// Air under an overhang needs the same room as water over a shoal.
	sunk := drawn.Map(func(p complex128) complex128 { return p - (thin-hair)*1i/unit })
	for _, r := range shore.Barriers(sunk, float64(from)/unit, float64(g.Columns)/unit, 2*(thin-hair)/unit, (narrowest+2.0)/unit) {
		left, right := int(math.Floor(r.Left*unit+hair)), int(math.Ceil(r.Right*unit-hair))
		if right = max(right, left+1); left-from >= narrowest {
			b.reaches = append(b.reaches, reach{left: from, right: left})
		}
		wall(left, right, -thin-hair)
		toDepths := cell / b.drawing.Length
		b.changes = append(b.changes, shore.Barrier{Left: float64(left) * toDepths, Right: float64(right) * toDepths, Foot: -thin * toDepths}.Change(s))
		from = right
	}
	if g.Columns-from >= narrowest {
		b.reaches = append(b.reaches, reach{left: from, right: g.Columns})
	}
	return drawn.Union(walls)
}

// makerLine returns the grid line nearest the wave maker, or the left wall's if there is none.
func makerLine(s *scene.Scene, t *tank.Tank) int {
	return min(int(math.Round(wave.MakerX(s.Wave)/t.Units.Length)), t.Grid.Columns-1)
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
