package saved

import (
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// A lattice is a field sampled at the centres of equal cells, row by row from the bottom.
// It stands in for the field of any solver.
type lattice struct {
	origin  flow.Point // of the first node
	step    flow.Vector
	columns int
	nodes   []node
}

type node struct {
	fluid               fluid
	velocity            flow.Vector
	pressure, vorticity float64
}

type fluid int

const (
	noFluid fluid = iota
	water
	air
)

// The most nodes in a lattice. A grid has eddies as small as its cells; potential flow is
// smooth, and far dearer to sample.
const (
	gridNodes      = 120_000
	potentialNodes = 16_000
	leastRows      = 32
)

// sample returns the field of a frame of s, which is resolved.
func sample(s *scene.Scene, f *flow.Frame) (*lattice, error) {
	field, err := f.Field()
	if err != nil {
		return nil, err
	}
	low, high, most := -s.Tank.Depth(), 0.0, float64(potentialNodes)
	for _, piece := range f.Surface() {
		for _, p := range piece {
			high = max(high, p.Z)
		}
	}
	if f.FieldBytes > 0 {
		high, most = max(high, s.Tank.Top), gridNodes
	}
	width, height := s.Tank.Length, max(high-low, f.Cell)
	rows := math.Round(min(max(height/max(f.Cell, math.Sqrt(width*height/most)), leastRows), most/leastRows))
	columns := math.Round(min(max(width/f.Cell, leastRows), most/rows))

	l := &lattice{step: flow.Vector{X: width / columns, Z: height / rows}, columns: int(columns), nodes: make([]node, int(rows*columns))}
	l.origin = flow.Point{X: l.step.X / 2, Z: low + l.step.Z/2}
	for i := range l.nodes {
		state, wet := field.At(flow.Point{X: l.origin.X + float64(i%l.columns)*l.step.X, Z: l.origin.Z + float64(i/l.columns)*l.step.Z})
		n := node{water, state.Velocity, state.Pressure, state.Vorticity}
		if state.InAir {
			n.fluid = air
		}
		if (wet || state.InAir) && math.Abs(n.velocity.X+n.velocity.Z+n.pressure+n.vorticity) < math.MaxFloat32 {
			l.nodes[i] = n
		}
	}
	l.addSurface(f)
	return l, nil
}

// addSurface gives the surface's own velocity to the empty nodes nearest to it, so that a jet
// or a film that passes between the nodes is not lost.
func (l *lattice) addSurface(f *flow.Frame) {
	for _, o := range f.Water {
		for _, span := range o.Free {
			for i := span.From; i < span.To; i++ {
				x, z := l.place(o.Points[i])
				if n := l.node(math.Round(x), math.Round(z)); n != nil && n.fluid == noFluid {
					*n = node{fluid: water, velocity: o.Velocity[i]}
				}
			}
		}
	}
}

// place returns p in steps from the first node.
func (l *lattice) place(p flow.Point) (x, z float64) {
	return (p.X - l.origin.X) / l.step.X, (p.Z - l.origin.Z) / l.step.Z
}

// node returns nil beyond the lattice.
func (l *lattice) node(column, row float64) *node {
	if !(column >= 0 && column < float64(l.columns) && row >= 0 && row < float64(len(l.nodes)/l.columns)) {
		return nil
	}
	return &l.nodes[int(row)*l.columns+int(column)]
}

// At interpolates among those of the four nodes around p that hold the fluid which prevails there.
func (l *lattice) At(p flow.Point) (flow.State, bool) {
	var sums [air + 1]node
	var weights [air + 1]float64
	x, z := l.place(p)
	for corner := range 4 {
		column, row := math.Floor(x)+float64(corner%2), math.Floor(z)+float64(corner/2)
		if n := l.node(column, row); n != nil {
			w, sum := (1-math.Abs(x-column))*(1-math.Abs(z-row)), &sums[n.fluid]
			weights[n.fluid] += w
			sum.velocity.X += w * n.velocity.X
			sum.velocity.Z += w * n.velocity.Z
			sum.pressure += w * n.pressure
			sum.vorticity += w * n.vorticity
		}
	}
	fluid := water
	if weights[air] > weights[water] {
		fluid = air
	}
	sum, w := sums[fluid], weights[fluid]
	if w == 0 {
		return flow.State{}, false
	}
	return flow.State{
		Velocity: flow.Vector{X: sum.velocity.X / w, Z: sum.velocity.Z / w},
		Pressure: sum.pressure / w, Vorticity: sum.vorticity / w, InAir: fluid == air,
	}, fluid == water
}
