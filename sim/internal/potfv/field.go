package potfv

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/floats"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
)

// A field is the flow inside the water.
type field struct {
	*tank
	parts   []part // one for each reach
	weights []float64
}

// A part is the flow at each node of a reach, column by column.
type part struct {
	surface *surface
	u, w    []float64
	head    []float64 // the pressure, less that of the water above if it were still
}

func (t *tank) field(kept []snapshot, time float64) *field {
	f := &field{tank: t, weights: make([]float64, t.rows+1)}
	for i, r := range t.reaches {
		w := newWater(t, r, nil)
		w.damping = nil // the sponges' drag balances their own share of ∂φ/∂t
		for end, gate := range kept[i].gates {
			if gate != nil {
				w.gates[end] = gate.Clone()
			}
		}
		copy(w.now.eta, kept[i].eta)
		copy(w.now.phi, kept[i].phi)
		w.evaluate(w.now, time) // it was solved once already, so it is not aground
		p := part{surface: w.now}
		p.u, p.w = w.velocities()
		p.head = w.heads(p.u, p.w, time)
		f.parts = append(f.parts, p)
	}
	return f
}

// velocities returns the gradient, at every node, of the potential last solved for.
func (w *water) velocities() (u, up []float64) {
	l, s := w.laplace, w.now
	n, columns := l.rows+1, len(w.x)
	u, up = make([]float64, n*columns), make([]float64, n*columns)
	phi, z := make([]float64, columns), make([]float64, columns)
	for j := range n {
		if j == 0 {
			for i := range columns {
				u[i*n], up[i*n] = s.u[i], s.w[i]
			}
			continue
		}
		for i := range columns {
			phi[i], z[i] = s.phi[i]+l.column(i)[j-1], s.eta[i]+l.down[j]*(w.bed[i]-s.eta[i])
		}
		pad(w.padded[0], phi, w.open())
		pad(w.padded[1], z, w.open())
		for i := range columns {
			vertical := floats.Dot(l.rise.RawRowView(j)[1:], l.column(i)) / (s.eta[i] - w.bed[i])
			u[i*n+j] = (around(w.padded[0], i).slope() - vertical*around(w.padded[1], i).slope()) * w.perIndex[i]
			up[i*n+j] = vertical
		}
	}
	return u, up
}

// heads solves for the pressure. Bernoulli's law gives ∂φ/∂t on the surface, and it is harmonic
// like φ, so the same equations give it everywhere.
func (w *water) heads(u, up []float64, time float64) []float64 {
	const instant = 1e-4 // for the rate of the flow through a gate
	l, s := w.laplace, w.now
	n := l.rows + 1
	rate := make([]float64, len(w.x))
	for i := range rate {
		rate[i] = s.phiRate[i] - s.w[i]*s.etaRate[i]
	}
	for end, inflow := range l.inflow {
		later := make([]float64, n)
		w.admit(later, end, s, time, instant)
		floats.Scale(1/instant, floats.SubTo(inflow, later, inflow))
	}
	l.solve(s.eta, rate)
	heads := make([]float64, len(u))
	for at := range heads {
		i, j := at/n, at%n
		heads[at] = -rate[i] - (u[at]*u[at]+up[at]*up[at])/2 - s.eta[i]
		if j > 0 {
			heads[at] -= l.column(i)[j-1]
		}
	}
	return heads
}

func (f *field) At(p flow.Point) (flow.State, bool) {
	x, z := p.X/f.Length, p.Z/f.Length
	if !(x >= 0 && x <= f.length+geom.Grain) {
		return flow.State{}, false
	}
	// The solid is rounded, so the water reaches a little way into it.
	under, inSolid := f.edges.Below(complex(x, z+f.spacing(0)/16))
	if inSolid || math.IsInf(under, -1) {
		return flow.State{}, false
	}
	k := sort.Search(len(f.reaches)-1, func(k int) bool { return x < f.reaches[k+1].x[0] })
	r, part := f.reaches[k], &f.parts[k]
	if !r.spans(x) { // on a barrier, where the water lies still
		return flow.State{Pressure: max(-z, 0) * f.Pressure()}, z <= 0
	}
	i, share := r.locate(x)
	eta := r.height(part.surface, i, share)
	if z > eta+f.cell/100 { // the outline's chords may pass that far above it
		return flow.State{}, false
	}
	// In a bank that eases a steep face, the flow is that over the bank.
	depth := eta - r.bed[i] - share*(r.bed[i+1]-r.bed[i])
	f.layers.interpolate(f.weights, min(max((eta-z)/depth, 0), 1))
	n := len(f.weights)
	value := func(nodes []float64) float64 {
		return (1-share)*floats.Dot(f.weights, nodes[i*n:][:n]) + share*floats.Dot(f.weights, nodes[(i+1)*n:][:n])
	}
	return flow.State{
		Velocity: flow.Vector{X: value(part.u) * f.Speed(), Z: value(part.w) * f.Speed()},
		Pressure: (value(part.head) + eta - z) * f.Pressure(),
	}, true
}
