package potfv

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"wavetank/sim/internal/kernel"
)

// The ends of a reach.
const (
	left = iota
	right
)

// laplace balances the fluxes of every finite volume under a surface.
//
// Each column's equations touch only its neighbours', so they are eliminated one column after
// another, with no iteration. That goes from both ends to the middle at once, which gives work to
// two threads, and the same sums on one.
type laplace struct {
	*layers
	x, bed []float64
	pool   *kernel.Pool

	eta, phi []float64    // the surface's height, and the potential on it
	inflow   [2][]float64 // through each layer of the end columns; zero at a wall

	below []float64 // φ less its value on the surface, column by column
	flux  []float64 // to the right, between each column and the next

	links             []float64 // per column: how the next one inward enters its solution
	fronts            [2]front
	zeros             []float64
	forward, backward func(end int) // made once, so that a solve allocates nothing
}

// A front is the elimination's progress from one end.
type front struct {
	block, link []float64 // the equations of the present column, and their coupling to the next
	load, work  []float64
	_           [64]byte
}

func newLaplace(l *layers, r *reach, pool *kernel.Pool) *laplace {
	n, columns := l.rows, len(r.x)
	s := &laplace{
		layers: l, x: r.x, bed: r.bed, pool: pool,
		below: make([]float64, columns*n), flux: make([]float64, columns-1),
		links: make([]float64, columns*n*n), zeros: make([]float64, n*n),
	}
	for end := range s.fronts {
		s.inflow[end] = make([]float64, n+1)
		room := make([]float64, 2*n*n+2*n)
		s.fronts[end] = front{block: room[:n*n], link: room[n*n:][:n*n], load: room[2*n*n:][:n], work: room[2*n*n+n:]}
	}
	s.forward, s.backward = s.eliminate, s.substitute
	return s
}

// solve finds s.below and s.flux for a surface, its potential and s.inflow.
func (s *laplace) solve(eta, phi []float64) {
	s.eta, s.phi = eta, phi
	s.pool.Each(2, s.forward)
	f := &s.fronts[left]
	floats.Add(f.block, s.fronts[right].block)
	floats.Add(f.load, s.fronts[right].load)
	kernel.Sweep(f.block, f.work, s.rows)
	kernel.DeductRow(s.column(s.middle()), s.zeros, f.load, f.block)
	s.pool.Each(2, s.backward)
}

func (s *laplace) middle() int            { return len(s.x) / 2 }
func (s *laplace) column(i int) []float64 { return s.below[i*s.rows:][:s.rows] }
func (s *laplace) linkOf(i int) []float64 { return s.links[i*s.rows*s.rows:][:s.rows*s.rows] }

// inward returns the column at an end, and the step from it towards the middle.
func (s *laplace) inward(end int) (first, step int) {
	if end == left {
		return 0, 1
	}
	return len(s.x) - 1, -1
}

// A span is the water between one column and its neighbour.
//
// Along a layer φ is linear, and a layer's line rises by lift − down · deepen. The flux through
// the face between two volumes is the layer's thickness times the horizontal velocity,
//
//	(depth · Δφ − (lift − down · deepen) ∂φ/∂σ) / width
//
// and the vertical fluxes follow from the same kinetic energy, so the equations are symmetric.
type span struct {
	near, far    float64 // the two columns' depths
	lift, deepen float64 // how much the surface and the depth grow
	width        float64
	conductance  float64 // mean depth over width
	half         float64 // of 1 / width
}

func (p *span) measure(s *laplace, from, to int) {
	near, far, width := s.eta[from]-s.bed[from], s.eta[to]-s.bed[to], math.Abs(s.x[to]-s.x[from])
	half := 0.5 / width
	p.near, p.far, p.lift, p.deepen = near, far, s.eta[to]-s.eta[from], far-near
	p.width, p.conductance, p.half = width, (near+far)*half, half
}

// offset is where in a span the vertical fluxes are taken: (1 − √(2/3)) / 2 of the way from each
// column. A volume's flux then draws 1/12 on each neighbour, which makes the scheme fourth-order.
const offset = 0.09175170953613698

// weights are the negated weight of each term in a column's block, in its coupling to the next
// column, and in that one's block.
type weights struct{ near, link, far [terms]float64 }

// advance moves the weights on by a span: its near column is the far one of the span before.
func (w *weights) advance(p *span) {
	const a, b = offset, 1 - offset
	first, second := p.half/(b*p.near+a*p.far), p.half/(a*p.near+b*p.far)
	tilt, skew := p.lift*p.half, p.deepen*p.half
	k0, k1, k2 := p.lift*p.lift+p.width*p.width, -2*p.lift*p.deepen, p.deepen*p.deepen
	n, l, f := -(b*b*first + a*a*second), -a*b*(first+second), -(a*a*first + b*b*second)
	set := func(term int, near, link, far float64) {
		w.near[term], w.link[term], w.far[term] = w.far[term]+near, link, far
	}
	set(0, -p.conductance, p.conductance, -p.conductance)
	set(1, -tilt, -tilt, tilt)
	set(2, skew, skew, -skew)
	set(3, n*k0, l*k0, f*k0)
	set(4, n*k1, l*k1, f*k1)
	set(5, n*k2, l*k2, f*k2)
}

// eliminate works from one end to the middle column, and leaves its share of that one's equations.
func (s *laplace) eliminate(end int) {
	f, n := &s.fronts[end], s.rows
	load, work, thick, tilt0, tilt1 := f.load[:n], f.work[:n], s.thick[1:][:n], s.tilt[0][:n], s.tilt[1][:n]
	clear(f.block)
	floats.ScaleTo(load, -1, s.inflow[end][1:])
	var p span
	var w weights
	for i, step := s.inward(end); i != s.middle(); i += step {
		p.measure(s, i, i+step)
		w.advance(&p)
		kernel.DeductRow(f.block, f.block, w.near[:], s.within)
		kernel.DeductRow(f.link, s.zeros, w.link[:], s.between)
		kernel.Sweep(f.block, work, n)

		drop := s.phi[i+step] - s.phi[i]
		along, lift, deepen := drop*p.conductance, drop*p.lift*p.half, drop*p.deepen*p.half
		for j := range load {
			level, tilted := along*thick[j], lift*tilt0[j]-deepen*tilt1[j]
			load[j] += tilted + level
			work[j] = tilted - level
		}
		kernel.DeductProduct(s.linkOf(i), f.link, f.block, n, true)
		kernel.DeductRow(s.column(i), s.zeros, load, f.block)
		kernel.DeductProduct(f.block, s.linkOf(i), f.link, n, false)
		kernel.DeductRow(load, work, s.column(i), f.link)
	}
	kernel.DeductRow(f.block, f.block, w.far[:], s.within)
}

// substitute works from the middle column back to one end, and sums the flux between the columns.
func (s *laplace) substitute(end int) {
	var p span
	first, step := s.inward(end)
	mean, tilt0, tilt1 := s.moments(s.middle())
	for i := s.middle(); i != first; i -= step {
		next := i - step
		kernel.DeductRow(s.column(next), s.column(next), s.column(i), s.linkOf(next))
		m, t0, t1 := s.moments(next)
		p.measure(s, next, i)
		inward := p.conductance*(s.phi[i]-s.phi[next]+mean-m) - p.half*(p.lift*(tilt0+t0)-p.deepen*(tilt1+t1))
		s.flux[min(i, next)] = inward * float64(step)
		mean, tilt0, tilt1 = m, t0, t1
	}
}

// moments returns the sums over a column's layers of φ below the surface, ∂φ/∂σ and down · ∂φ/∂σ.
func (s *laplace) moments(i int) (mean, tilt0, tilt1 float64) {
	column := s.column(i)
	thick, t0, t1 := s.thick[1:][:len(column)], s.tilt[0][:len(column)], s.tilt[1][:len(column)]
	for j, v := range column {
		mean, tilt0, tilt1 = mean+thick[j]*v, tilt0+t0[j]*v, tilt1+t1[j]*v
	}
	return mean, tilt0, tilt1
}
