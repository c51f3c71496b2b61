package picture

import (
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// A Lattice is the flow, sampled a few points apart in and around one view. Asking a solver for
// every pixel would take a hundred times longer. It never changes once it is made.
//
// Its nodes are fixed to the tank, so that nothing shimmers as the close-up moves.
type Lattice struct {
	first         scene.Point // the bottom left node
	gap           float64     // between nodes, in points
	dx, dz        float64
	seen          [2]scene.Point // the corners of the views that it covers
	columns, rows int
	nodes         []node // row by row, upwards

	quantity    Quantity
	shades      []float32 // for each node, the quantity's place on its colour bar, from 0 to 1
	streamlines [media][][]scene.Point
}

type node struct {
	u, w      float32
	head      float32 // pressure less that of still water
	vorticity float32
	medium    medium
}

type medium uint8

const (
	neither medium = iota // the solid, or air that the solver leaves out
	water
	air
	media
)

// NewLattice samples the field of shot.Flow for what a dress shows through a lens.
func NewLattice(field flow.Field, shot Shot, lens Lens, dress Dress) *Lattice {
	l := layLattice(shot, lens)
	weight, ceiling := unitWeight(shot.Scene), math.Inf(1)
	if shot.Flow.FieldBytes == 0 || !dress.Streamlines {
		ceiling = highestWater(shot.Flow) // there is nothing to show above it
	}
	for i := range l.nodes {
		p := l.place(float64(i%l.columns), float64(i/l.columns))
		if p.Z > ceiling {
			break
		}
		if p.Z < shot.Scene.Tank.BedAt(p.X) {
			continue
		}
		s, wet := field.At(p)
		n := node{float32(s.Velocity.X), float32(s.Velocity.Z), float32(s.Pressure + weight*p.Z), float32(s.Vorticity), neither}
		if wet {
			n.medium = water
		} else if s.InAir {
			n.medium = air
		}
		l.nodes[i] = n
	}
	if dress.Streamlines {
		l.traceStreamlines(lens, speedLimit(shot.Scene))
	}
	if dress.Colour.inside() {
		l.shade(shot, dress.Colour)
	}
	return l
}

func layLattice(shot Shot, lens Lens) *Lattice {
	const lead = 0.12 // of the view's width: the close-up moves on while the lattice is made
	gap := 8.0        // points; potential flow is smooth, and dear to sample
	if shot.Flow.FieldBytes > 0 {
		gap = 4
	}
	l := &Lattice{gap: gap}
	l.dx, l.dz = l.spacing(lens)
	left := math.Floor(max(lens.Min.X-lead*lens.width(), 0) / l.dx)
	right := math.Ceil(min(lens.Max.X+lead*lens.width(), shot.Scene.Tank.Length) / l.dx)
	bottom, top := math.Floor(lens.Min.Z/l.dz)-1, math.Ceil(lens.Max.Z/l.dz)+1
	l.first = scene.Point{X: left * l.dx, Z: (bottom + 0.5) * l.dz} // off the still surface
	l.columns, l.rows = max(int(right-left)+1, 2), max(int(top-bottom), 2)
	l.seen = [2]scene.Point{{X: lens.Min.X - lead/2*lens.width(), Z: lens.Min.Z - l.dz/2}, {X: lens.Max.X + lead/2*lens.width(), Z: lens.Max.Z + l.dz/2}}
	l.nodes = make([]node, l.columns*l.rows)
	return l
}

// spacing returns the metres between nodes for a lens, in steps that a slight zoom does not change.
func (l *Lattice) spacing(lens Lens) (dx, dz float64) {
	across, up := lens.Scale()
	steady := func(v float64) float64 { return math.Exp2(math.Round(3*math.Log2(v)) / 3) }
	return steady(l.gap / across), steady(l.gap / up)
}

// Serves reports whether the lattice, which may be nil, will also do for another lens.
func (l *Lattice) Serves(lens Lens) bool {
	if l == nil {
		return false
	}
	dx, dz := l.spacing(lens)
	return dx == l.dx && dz == l.dz && l.seen[0].X <= lens.Min.X && l.seen[0].Z <= lens.Min.Z && lens.Max.X <= l.seen[1].X && lens.Max.Z <= l.seen[1].Z
}

func highestWater(f *flow.Frame) (z float64) {
	for _, piece := range f.Surface() {
		for _, p := range piece {
			z = max(z, p.Z)
		}
	}
	return z
}

// place returns where a column and a row, which need not be whole, lie in the tank.
func (l *Lattice) place(column, row float64) scene.Point {
	return scene.Point{X: l.first.X + column*l.dx, Z: l.first.Z + row*l.dz}
}

func (l *Lattice) index(p scene.Point) (column, row float64) {
	return (p.X - l.first.X) / l.dx, (p.Z - l.first.Z) / l.dz
}

// nearest returns the index of the node nearest to p, and false if p is off the lattice.
func (l *Lattice) nearest(p scene.Point) (int, bool) {
	column, row := l.index(p)
	column, row = math.Round(column), math.Round(row)
	return int(row)*l.columns + int(column), column >= 0 && row >= 0 && column < float64(l.columns) && row < float64(l.rows)
}

// velocity interpolates among the nodes around p that lie in the same medium as the nearest.
func (l *Lattice) velocity(p scene.Point) (flow.Vector, medium) {
	near, ok := l.nearest(p)
	if !ok || l.nodes[near].medium == neither {
		return flow.Vector{}, neither
	}
	column, row := l.index(p)
	i, a := split(column, l.columns)
	j, b := split(row, l.rows)
	first, m := j*l.columns+i, l.nodes[near].medium
	weights := [4]float32{(1 - a) * (1 - b), a * (1 - b), (1 - a) * b, a * b}
	var u, w, sum float32
	for k, at := range [4]int{first, first + 1, first + l.columns, first + l.columns + 1} {
		if n := l.nodes[at]; n.medium == m {
			u, w, sum = u+weights[k]*n.u, w+weights[k]*n.w, sum+weights[k]
		}
	}
	return flow.Vector{X: float64(u / sum), Z: float64(w / sum)}, m
}

// split returns the interval among n nodes that holds a fractional index, and the share of it.
func split(index float64, n int) (int, float32) {
	index = min(max(index, 0), float64(n-1))
	i := min(int(index), n-2)
	return i, float32(index - float64(i))
}

// shade gives every node a colour. Those outside the water continue the nearest water's, so
// that the colours run cleanly up to an outline, even that of a neighbouring instant.
func (l *Lattice) shade(shot Shot, q Quantity) {
	nodes := append([]node(nil), l.nodes...)
	weight := unitWeight(shot.Scene)
	// A jet, a drop or the swash may pass between the nodes, but its outline knows its flow.
	for _, o := range shot.Flow.Water {
		for _, span := range o.Free {
			for k := span.From; k < span.To; k++ {
				if i, ok := l.nearest(o.Points[k]); ok && nodes[i].medium != water && q != Vorticity {
					nodes[i] = node{u: float32(o.Velocity[k].X), w: float32(o.Velocity[k].Z), head: float32(weight * o.Points[k].Z), medium: water}
				}
			}
		}
	}
	values, known := make([]float32, len(nodes)), make([]bool, len(nodes))
	for i, n := range nodes {
		if known[i] = n.medium == water; !known[i] {
			continue
		}
		switch q {
		case Speed:
			values[i] = float32(math.Sqrt(float64(n.u*n.u + n.w*n.w)))
		case Vorticity:
			values[i] = n.vorticity
		default:
			values[i] = n.head
		}
	}
	l.spread(values, known)
	s := scaleOf(q, shot.Scene)
	for i, v := range values {
		if q == Pressure {
			v -= float32(weight * l.place(0, float64(i/l.columns)).Z)
		}
		values[i] = float32(s.share(float64(v)))
	}
	l.quantity, l.shades = q, values
}

// spread fills in the values that are not known, in rings around those that are.
func (l *Lattice) spread(values []float32, known []bool) {
	ring := make([]int, len(values)) // counting from 1 for the known; 0 until it is reached
	queue := make([]int, 0, len(values))
	for i, ok := range known {
		if ok {
			queue, ring[i] = append(queue, i), 1
		}
	}
	for next := 0; next < len(queue); next++ {
		i := queue[next]
		var sum, count float32
		for _, n := range [4]int{i - l.columns, i + l.columns, i - min(i%l.columns, 1), i + min(l.columns-1-i%l.columns, 1)} {
			switch {
			case n < 0 || n >= len(values):
			case ring[n] == 0:
				queue, ring[n] = append(queue, n), ring[i]+1
			case ring[n] < ring[i]:
				sum, count = sum+values[n], count+1
			}
		}
		if !known[i] {
			values[i] = sum / count
		}
	}
}
