package lsbem

import (
	"math"
	"sort"

	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/kernel"
	"wavetank/sim/internal/levelset"
	"wavetank/sim/internal/shore"
)

// gridGap, in cells, is the narrowest air that the grid can hold. The potential differs
// between a jet and the water under it, and in a narrower gap the stencils would mix the two.
const gridGap = 5

// A gap is the air between two parts of the surface that face each other, or between the
// surface and a wall.
type gap struct {
	width   float64 // +Inf if there is none narrower than gridGap
	closing float64 // the speed at which it narrows
	x       float64
	atWall  bool
}

// stepToClose returns a step that leaves the gap open, though narrow enough to count as touching.
func (g gap) stepToClose(cell float64) float64 {
	if g.closing <= 0 {
		return math.Inf(1)
	}
	const least = 0.1 * shore.Touching
	return max(g.width-shore.Landed*cell, least*cell) / g.closing
}

// narrowestGap looks from each steep or overhanging node for the surface or a wall in front of it.
func (s *surface) narrowestGap(cell float64) gap {
	best := gap{width: math.Inf(1)}
	for i := range s.pieces {
		p := &s.pieces[i]
		along := make([]float64, p.nodes())
		for k := 1; k < len(along); k++ {
			along[k] = along[k-1] + geom.Norm(p.at(k)-p.at(k-1))
		}
		for k := range along {
			if tangent := p.tangent(k); real(tangent) < shore.Steep*geom.Norm(tangent) {
				p.narrow(&best, k, along, gridGap*cell)
			}
		}
	}
	return best
}

// narrow replaces best with any narrower gap, under the limit, in front of node k.
func (p *piece) narrow(best *gap, k int, along []float64, limit float64) {
	from, last := p.at(k), len(along)-1
	consider := func(across, velocity complex128, round float64, atWall bool) {
		if width := geom.Norm(across); width < min(limit, best.width) && round > shore.Detour*width && geom.Cross(p.tangent(k), across) > 0 {
			*best = gap{width, geom.Dot(p.velocity(k)-velocity, across) / width, real(from), atWall}
		}
	}
	for j := 0; j < last; j++ {
		a, b := p.at(j), p.at(j+1)
		if far := geom.Norm(a-from) - limit; far > along[j+1]-along[j] { // skip the sides that cannot come near
			j = max(j, sort.SearchFloat64s(along, along[j]+far)-2)
			continue
		}
		if k < last && (j < k-1 || j > k+1) && geom.Crosses(from, p.at(k+1), a, b) {
			*best = gap{x: real(from)}
		}
		if geom.Cross(b-a, from-a) > 0 {
			w := geom.Foot(from, a, b)
			round := math.Abs(along[j] + w*(along[j+1]-along[j]) - along[k])
			consider(geom.Lerp(a, b, w)-from, geom.Lerp(p.velocity(j), p.velocity(j+1), w), round, false)
		}
	}
	// A wall is a mirror: the gap is to the node's own image.
	image := complex(-p.u.Value[k], p.w.Value[k])
	consider(complex(2*real(p.at(0)-from), 0), image, 2*along[k], true)
	consider(complex(2*real(p.at(last)-from), 0), image, 2*(along[last]-along[k]), true)
}

// moveNodes takes a step in which the nodes themselves move with the water. It stands in for the
// level set over the last few cells of a jet's fall.
func (v *solver) moveNodes(dt float64) error {
	v.travelled = math.Inf(1)
	count := 0
	for i := range v.next.pieces {
		v.spacer.respace(&v.next.pieces[i], &v.now.pieces[i])
		count += 4 * v.next.pieces[i].nodes()
	}
	v.stages = kernel.Resize(v.stages, 2*count)
	reached := 0.0
	for _, stage := range levelset.Stages {
		if err := v.solve(v.next, reached*dt); err != nil {
			return err
		}
		v.work, reached = v.work+stage.Weight*dt*v.next.power, stage.Reach
		state := v.stages
		for i := range v.next.pieces {
			p := &v.next.pieces[i]
			for _, field := range [][2][]float64{
				{p.X.Value, p.u.Value}, {p.Z.Value, p.w.Value}, {p.phi.Value, p.source.Value}, {p.film.Value, p.filmRate.Value},
			} {
				for k, rate := range field[1] {
					stage.Apply(&field[0][k], &state[0], &state[1], rate, dt)
					state = state[2:]
				}
			}
		}
	}
	return v.solve(v.next, dt)
}
