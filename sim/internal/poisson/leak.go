package poisson

import "wavetank/sim/internal/grid"

// NewLeaky returns a solver for water under a surface on which p is given. Fill in Leak too: a
// surface that lies a share θ of the way to the next cell's centre is a leak of c/θ, and adds
// c/θ times its own p to b (Gibou, Fedkiw, Cheng and Kang).
//
// Cells that conduct nowhere cost next to nothing. Their b must be zero, and their p is left alone.
func NewLeaky(g *grid.Grid, open func(i int) bool) *Solver {
	s := New(g, open)
	for i := range s.levels {
		l := &s.levels[i]
		l.leak, l.tiles = make([]float32, len(l.b)), make(grid.Tiles, 0, len(l.all))
	}
	s.Leak = s.levels[0].leak
	return s
}

// prepareLeaks hands the leaks down to a level, and lists its tiles that conduct.
func (s *Solver) prepareLeaks(depth int) {
	l := &s.levels[depth]
	if depth > 0 {
		fine := &s.levels[depth-1]
		s.do.coarsenLeak(l.all, coarsenLeak{coarse: l.leak, fine: fine.leak, inverse: fine.inverse})
	}
	s.do.invertLeaky(l.all, invertLeaky{inverse: l.inverse, leak: l.leak, left: l.left, c: l.c})
	l.tiles = l.tiles[:0]
	for _, tile := range l.all {
		if v := l.inverse[tile:][:grid.Width]; v[0] > 0 || v[1]+v[2]+v[3]+v[4]+v[5]+v[6]+v[7] > 0 {
			l.tiles = append(l.tiles, tile)
		}
	}
}

// coarsenLeak gives a coarse cell the mean leak of two fine ones, in series with the further way
// from its own centre. That way is back towards the water in a cell that is half dry.
type coarsenLeak struct{ coarse, fine, inverse []float32 }

func (k *coarsenLeak) at(i, s int) {
	const nearest = 0.1 // in coarse cells, that the surface is taken to be
	f := child(i, s)
	leak := (k.fine[f] + k.fine[f+1] + (k.fine[f+s] + k.fine[f+s+1])) * 0.5
	wet := k.wet(f) + k.wet(f+1) + (k.wet(f+s) + k.wet(f+s+1))
	k.coarse[i] = leak / max(0.5+leak*0.25*(wet-3), nearest*leak)
}

func (k *coarsenLeak) wet(i int) float32 {
	if k.inverse[i] > 0 {
		return 1
	}
	return 0
}

// invertLeaky is invert with leaks. It also clears the residual, since the tiles will change.
type invertLeaky struct {
	inverse, leak, left []float32
	c                   faces
}

func (k *invertLeaky) at(i, s int) {
	diagonal, inverse := k.c.x[i]+k.c.x[i+1]+k.c.z[i]+k.c.z[i+s]+k.leak[i], float32(0)
	if diagonal > 0 {
		inverse = 1 / diagonal
	}
	k.inverse[i], k.left[i] = inverse, 0
}

func (s *Solver) relax(l *level, k relax) (product float64) {
	if l.leak == nil {
		return s.do.relax(l.tiles, k)
	}
	return s.do.relaxLeaky(l.tiles, relaxLeaky{k, l.leak})
}

type relaxLeaky struct {
	of   relax
	leak []float32
}

func (k *relaxLeaky) at(i, s int) (product float32) {
	p := k.of.p[i] + k.of.weight*k.of.inverse[i]*(k.of.b[i]-k.leak[i]*k.of.p[i]-outflow(k.of.c, k.of.p, i, s))
	k.of.out[i] = p
	return p * k.of.b[i]
}

func (s *Solver) residual(l *level, k residual) {
	if l.leak == nil {
		s.do.residual(l.tiles, k)
		return
	}
	s.do.residualLeaky(l.tiles, residualLeaky{k, l.leak})
}

type residualLeaky struct {
	of   residual
	leak []float32
}

func (k *residualLeaky) at(i, s int) {
	k.of.out[i] = k.of.b[i] - k.leak[i]*k.of.p[i] - outflow(k.of.c, k.of.p, i, s)
}

func (s *Solver) apply(l *level, k apply) (product float64) {
	if l.leak == nil {
		return s.do.apply(l.tiles, k)
	}
	return s.do.applyLeaky(l.tiles, applyLeaky{k, l.leak})
}

type applyLeaky struct {
	of   apply
	leak []float32
}

func (k *applyLeaky) at(i, s int) (product float32) {
	out := k.leak[i]*k.of.direction[i] + outflow(k.of.c, k.of.direction, i, s)
	k.of.out[i] = out
	return out * k.of.direction[i]
}
