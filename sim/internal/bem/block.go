package bem

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/kernel"
)

// given marks a node of the surface, where the potential is not an unknown.
const given = -1

// A block is the water between two cuts.
//
// Its boundary is one path of nodes, so that the kernels can run along it. Where the boundary is
// several loops the path jumps, and that side is no element. The unknowns are the flux through
// each side, then the potential on the solid, then the potential on the cuts: the joints.
type block struct {
	path    []int32
	jumps   []int
	unknown []int32 // for each place on the path
	sides   int     // with those that pad it for the kernels, which are jumps

	nodes, inverse kernel.Row
	logs           [2]kernel.Row
	single         []float64 // V, sides × sides
	double         []float64 // ½ + K, sides × (sides + 1)
	matrix         kernel.LDL
	definite       bool

	pivots, joints int
	firstJoint     int // among the nodes of all the cuts

	unknowns  []float64
	phi, flux []float64 // for each place on the path
	work      [2][]float64
}

// factor sets up the equations of the block that lies left of cut i, and eliminates all but the joints.
func (b *block) factor(m *mesh, i int) {
	b.gather(m, i)
	solidNodes := b.number(m, i)
	b.integrate(m)
	b.matrix.Reset(b.pivots + kernel.Pad(b.joints))
	for r := b.sides + solidNodes; r < b.pivots; r++ {
		b.matrix.Row(r)[r] = -1
	}
	b.assemble()
	b.definite = b.matrix.Eliminate(b.pivots, b.sides)
}

// gather joins the block's elements into its path.
func (b *block) gather(m *mesh, i int) {
	b.path, b.jumps = b.path[:0], b.jumps[:0]
	for _, e := range m.elements[i] {
		b.link(e.from, e.to)
	}
	b.sides = kernel.Pad(len(b.path) - 1)
	for side := len(b.path) - 1; side < b.sides; side++ {
		b.jumps = append(b.jumps, side)
	}
}

// link adds an element to the path.
func (b *block) link(from, to int32) {
	switch last := len(b.path) - 1; {
	case last < 0:
		b.path = append(b.path, from)
	case b.path[last] != from:
		b.path, b.jumps = append(b.path, from), append(b.jumps, last)
	}
	b.path = append(b.path, to)
}

// number gives each node its unknown, and returns how many of them are on the solid.
func (b *block) number(m *mesh, i int) (solidNodes int) {
	first, end := m.surfaceNodes, m.surfaceNodes+m.cutNodes
	if i > 0 {
		first = int(m.cuts[i-1].first)
	}
	if i < len(m.cuts) {
		end = int(m.cuts[i].last) + 1
	}
	b.firstJoint, b.joints = first-m.surfaceNodes, end-first
	b.unknown = kernel.Resize(b.unknown, len(b.path))
	for k, node := range b.path {
		b.unknown[k] = given
		if int(node) < m.surfaceNodes+m.cutNodes {
			continue
		}
		if before := slices.Index(b.path[:k], node); before >= 0 {
			b.unknown[k] = b.unknown[before]
		} else {
			b.unknown[k] = int32(b.sides + solidNodes)
			solidNodes++
		}
	}
	b.pivots = b.sides + kernel.Pad(solidNodes)
	for k, node := range b.path {
		if first <= int(node) && int(node) < end {
			b.unknown[k] = node + int32(b.pivots-first)
		}
	}
	return solidNodes
}

// integrate fills in the single and the double layer between every two elements.
func (b *block) integrate(m *mesh) {
	n := b.sides
	for _, row := range []*kernel.Row{&b.nodes, &b.inverse, &b.logs[0], &b.logs[1]} {
		row.Resize(n + kernel.Lanes)
	}
	b.single, b.double = kernel.Resize(b.single, n*n), kernel.Resize(b.double, n*(n+1))
	b.work[0], b.work[1] = kernel.Resize(b.work[0], n+1), kernel.Resize(b.work[1], n+1)
	span := 0.0
	for k := range b.nodes.Re {
		b.nodes.Set(k, m.nodes[b.path[min(k, len(b.path)-1)]])
		if k > 0 {
			side := b.nodes.At(k) - b.nodes.At(k-1)
			square := max(geom.Dot(side, side), math.SmallestNonzeroFloat64)
			b.inverse.Set(k-1, complex(real(side)/square, -imag(side)/square))
			span += math.Sqrt(square)
		}
	}
	// The logarithm's single layer is singular at one scale of length. It is positive definite
	// in any unit longer than the block.
	offset := math.Log(span) / (2 * math.Pi)
	e := kernel.Element{To: b.nodes.At(0), LogsFrom: &b.logs[0], LogsTo: &b.logs[1]}
	kernel.Logs(e.LogsTo, &b.nodes, e.To)
	for k := range n {
		e = kernel.Element{From: e.To, To: b.nodes.At(k + 1), LogsFrom: e.LogsTo, LogsTo: e.LogsFrom}
		kernel.Logs(e.LogsTo, &b.nodes, e.To)
		b.integrateOver(k, e, offset)
	}
}

// integrateOver fills in row k of both layers.
func (b *block) integrateOver(k int, e kernel.Element, offset float64) {
	n := b.sides
	single, double, second := b.single[k*n:][:n], b.double[k*(n+1):][:n+1], b.work[0][:n]
	if slices.Contains(b.jumps, k) {
		clear(single)
		clear(double)
		return
	}
	kernel.Influence(single, double, second, e, &b.nodes, &b.inverse)
	single[k], double[k], second[k] = (1.5-e.LogsFrom.Re[k+1])/(2*math.Pi), 0.25, 0.25
	floats.AddConst(offset, single)
	for _, j := range b.jumps {
		single[j], double[j], second[j] = 0, 0, 0
	}
	double[n] = 0
	floats.Add(double[1:], second)
}

// assemble writes the upper triangle of
//
//	⎡  V   −B ⎤
//	⎣ −Bᵀ  −W ⎦
//
// where B is ½ + K, and W is V taken between the potential's differences along the elements.
func (b *block) assemble() {
	n := b.sides
	for k := range n {
		row, double := b.matrix.Row(k), b.double[k*(n+1):][:len(b.unknown)]
		copy(row[k:n], b.single[k*n+k:])
		for place, u := range b.unknown {
			if u != given {
				row[u] -= double[place]
			}
		}
	}
	for _, k := range b.jumps {
		b.matrix.Row(k)[k] = 1
	}
	change := b.work[0] // V on the side that ends at a place, less V on the side that starts there
	for k, u := range b.unknown {
		if u == given {
			continue
		}
		clear(change)
		if k > 0 {
			copy(change, b.single[(k-1)*n:k*n])
		}
		if k < n {
			floats.Sub(change[:n], b.single[k*n:][:n])
		}
		row, before := b.matrix.Row(int(u)), 0.0
		for place, v := range b.unknown {
			if v >= u {
				row[v] -= before - change[place]
			}
			before = change[place]
		}
	}
}

// reduce sets the right-hand side from the potential on the surface, and eliminates it.
func (b *block) reduce(phi []float64) {
	n := b.sides
	b.phi, b.flux = kernel.Resize(b.phi, n+1), kernel.Resize(b.flux, n+1)
	b.unknowns = kernel.Resize(b.unknowns, b.pivots+kernel.Pad(b.joints))
	clear(b.phi)
	clear(b.unknowns)
	for k, node := range b.path {
		if b.unknown[k] == given {
			b.phi[k] = phi[node]
		}
	}
	for k := range n {
		b.unknowns[k] = floats.Dot(b.double[k*(n+1):][:n+1], b.phi)
	}
	b.hypersingular()
	for k, u := range b.unknown {
		if u != given {
			b.unknowns[u] += b.flux[k]
		}
	}
	b.matrix.Reduce(b.unknowns)
}

// complete takes the potential on the cuts, and finds the other unknowns and the weighted flux.
func (b *block) complete(onCuts []float64) {
	n := b.sides
	copy(b.unknowns[b.pivots:], onCuts[b.firstJoint:][:b.joints])
	b.matrix.Complete(b.unknowns)
	for k, u := range b.unknown {
		if u != given {
			b.phi[k] = b.unknowns[u]
		}
	}
	b.hypersingular()
	for k, q := range b.unknowns[:n] {
		floats.AddScaled(b.flux, q, b.double[k*(n+1):][:n+1])
	}
}

// hypersingular sets b.flux to W times b.phi.
func (b *block) hypersingular() {
	n := b.sides
	steps := floats.SubTo(b.work[0][:n], b.phi[1:], b.phi[:n])
	before := 0.0
	for k := range n {
		now := floats.Dot(b.single[k*n:][:n], steps)
		b.flux[k], before = before-now, now
	}
	b.flux[n] = before
}
