package picture

import (
	"math"
	"slices"

	"wavetank/internal/paint"
	"wavetank/sim/scene"
)

// A weaver lays streamlines about evenly over a view: each is followed both ways from its seed
// until it comes near another. The seeds are fixed to the tank, which keeps the lines steady.
type weaver struct {
	*Lattice
	across, up float64 // points to a metre
	slowest    float64 // m/s: slower water has no direction worth showing
	taken      map[[2]int32]visit
	line       int32
}

// A visit says which line has passed through a square, and at which of its steps.
type visit struct{ line, step int32 }

// In points.
const (
	streamStep     = 3
	streamSquare   = 7 // two lines do not share one
	shortestStream = 36
)

func (l *Lattice) traceStreamlines(lens Lens, speedLimit float64) {
	w := weaver{Lattice: l, slowest: speedLimit / 100, taken: map[[2]int32]visit{}}
	w.across, w.up = lens.Scale()
	every := func(points, scale, gap float64) int { return max(int(math.Round(points/scale/gap)), 1) }
	columns, rows := every(24, w.across, l.dx), every(14, w.up, l.dz)
	left, bottom := int(math.Round(l.first.X/l.dx)), int(math.Floor(l.first.Z/l.dz))
	for _, m := range [...]medium{water, air} {
		for i, n := range l.nodes {
			if column, row := i%l.columns, i/l.columns; n.medium == m && (left+column)%columns == 0 && (bottom+row)%rows == 0 {
				w.weave(l.place(float64(column), float64(row)), m)
			}
		}
	}
}

func (w *weaver) square(p scene.Point) [2]int32 {
	return [2]int32{int32(math.Floor(p.X * w.across / streamSquare)), int32(math.Floor(p.Z * w.up / streamSquare))}
}

func (w *weaver) weave(seed scene.Point, m medium) {
	at := w.square(seed)
	for i := range int32(9) {
		if _, crowded := w.taken[[2]int32{at[0] + i%3 - 1, at[1] + i/3 - 1}]; crowded {
			return
		}
	}
	w.line++
	line := w.follow(seed, m, -1)
	slices.Reverse(line)
	line = slices.Concat(line, []scene.Point{seed}, w.follow(seed, m, 1))
	if len(line)*streamStep >= shortestStream {
		w.streamlines[m] = append(w.streamlines[m], line)
		return
	}
	for _, p := range line {
		delete(w.taken, w.square(p))
	}
}

// follow returns the line from p, with the flow or against it, by the midpoint rule.
func (w *weaver) follow(p scene.Point, m medium, sense int32) (line []scene.Point) {
	const most, loop = 600, 8 // steps: in a line, and before it may be said to have met itself
	advance := func(by scene.Point, share float64) (scene.Point, bool) {
		v, in := w.velocity(by)
		k := float64(sense) * share * streamStep / paint.Point{X: v.X * w.across, Y: v.Z * w.up}.Length()
		return scene.Point{X: p.X + k*v.X, Z: p.Z + k*v.Z}, in == m && v.X*v.X+v.Z*v.Z > w.slowest*w.slowest
	}
	for step := sense; len(line) < most; step += sense {
		middle, ok := advance(p, 0.5)
		if ok {
			p, ok = advance(middle, 1)
		}
		if !ok {
			break
		}
		earlier, met := w.taken[w.square(p)]
		if met && (earlier.line != w.line || sense*(step-earlier.step) > loop) {
			break
		}
		if !met {
			w.taken[w.square(p)] = visit{w.line, step}
		}
		line = append(line, p)
	}
	return line
}

// streamlines draws those in one medium, each with arrowheads along it.
func (p Plate) streamlines(m medium) {
	if !p.Dress.Streamlines || p.Lattice == nil {
		return
	}
	const between = 60 // steps from one arrowhead to the next
	var paths, heads [][]paint.Point
	for _, line := range p.Lattice.streamlines[m] {
		path := p.Lens.Path(line)
		paths = append(paths, path)
		for i := min(len(path), between) / 2; i < len(path)-2; i += between {
			heads = append(heads, arrowhead(path[i-1], path[i+1], 6))
		}
	}
	shade := p.flowInk()
	if m == air {
		shade = paint.Faded(p.Palette.Muted, 0.55)
	}
	p.Canvas.Stroke(1, shade, paths...)
	p.Canvas.Fill(paint.Flat(shade), heads...)
}

// arrowhead returns a triangle with its tip at to.
func arrowhead(from, to paint.Point, size float64) []paint.Point {
	along := to.Minus(from).Times(size / to.Minus(from).Length())
	base, side := to.Minus(along), paint.Point{X: along.Y, Y: -along.X}.Times(0.42)
	return []paint.Point{to, base.Plus(side), base.Minus(side)}
}

// arrowLength is that of a velocity at the limit of the colour bar, in points.
const arrowLength = 56

// arrows draws the water's velocity. In a stretched view they lean as the water's paths do.
func (p Plate) arrows() {
	l := p.Lattice
	if !p.Dress.Arrows || l == nil {
		return
	}
	across, up := p.Lens.Scale()
	dx, dz := l.dx*math.Ceil(28/across/l.dx), l.dz*math.Ceil(15/up/l.dz)
	limit := speedLimit(p.Scene)
	var shafts, heads [][]paint.Point
	for j := math.Floor(p.Lens.Min.Z / dz); j*dz < p.Lens.Max.Z; j++ {
		for i := math.Floor(p.Lens.Min.X / dx); i*dx < p.Lens.Max.X; i++ {
			at := scene.Point{X: (i + math.Mod(j, 2)/2) * dx, Z: (j + 0.5) * dz}
			v, m := l.velocity(at)
			length := arrowLength * min(math.Hypot(v.X, v.Z)/limit, 1.25)
			if m != water || length < 2 {
				continue
			}
			half := paint.Point{X: v.X * across, Y: -v.Z * up}
			half = half.Times(length / 2 / half.Length())
			from, to, size := p.Lens.Project(at).Minus(half), p.Lens.Project(at).Plus(half), min(0.7*length, 6)
			shafts, heads = append(shafts, []paint.Point{from, to.Towards(from, 0.9*size/length)}), append(heads, arrowhead(from, to, size))
		}
	}
	p.Canvas.Stroke(1.25, p.flowInk(), shafts...)
	p.Canvas.Fill(paint.Flat(p.flowInk()), heads...)
}
