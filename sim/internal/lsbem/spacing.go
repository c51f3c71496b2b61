package lsbem

import (
	"math"

	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/kernel"
)

// The spacing of the surface's nodes, at standard quality.
const (
	phasePerNode = 0.14 // radians of a sine wave as high as the scene's wave
	turnPerNode  = 0.15 // radians that the surface turns through
	overDepth    = 1.5  // the widest, over the depth beneath
	closest      = 0.7  // cells; the grid holds nothing finer
	growth       = 0.12 // from one element to the next
	fewestNodes  = 12
)

// A spacer spreads the boundary elements' nodes along the surface by its curvature. Their spacing
// varies smoothly, which the surface's differences rely on.
type spacer struct {
	resolution
	basin  *basin
	limits []float64 // the widest spacing over each cell of the tank

	line                    []complex128
	along, size, where, old []float64
}

// place returns where the nodes belong on a polyline, as fractional indices of its points.
// The result is good until the next call.
func (s *spacer) place(line []complex128) []float64 {
	s.along = append(s.along[:0], 0)
	for i := 1; i < len(line); i++ {
		s.along = append(s.along, s.along[i-1]+geom.Norm(line[i]-line[i-1]))
	}
	length := s.along[len(line)-1]
	steps := int(length/s.cell) + 2
	step := length / float64(steps)
	s.measure(line, steps, step)
	s.grade(step)
	s.distribute(step)
	s.smooth()
	i := 0
	for k, at := range s.where {
		i, s.where[k] = s.locate(i, at)
		s.where[k] += float64(i)
	}
	s.where[len(s.where)-1] = float64(len(line) - 1)
	return s.where
}

// locate returns the side of the line, from side i on, that is that far along it, and the share of it.
func (s *spacer) locate(i int, distance float64) (int, float64) {
	for i+2 < len(s.along) && s.along[i+1] <= distance {
		i++
	}
	return i, (distance - s.along[i]) / (s.along[i+1] - s.along[i] + math.SmallestNonzeroFloat64)
}

// measure sets the spacing wanted at even steps along the line.
func (s *spacer) measure(line []complex128, steps int, step float64) {
	s.size = kernel.Resize(s.size, steps+1)
	phase, turn, height := phasePerNode*s.coarseness, turnPerNode*s.coarseness, s.height+s.cell/100
	var before, here complex128
	for k, i := 0, 0; k <= steps; k++ {
		var share float64
		i, share = s.locate(i, float64(k)*step)
		next := geom.Lerp(line[i], line[i+1], min(share, 1))
		if k >= 2 {
			curvature := geom.Norm(before-2*here+next)/(step*step) + 1e-12
			size := s.widestAt(real(here))
			if curvature*size*size > phase*phase*height {
				size = phase * math.Sqrt(height/curvature)
			}
			if curvature*size > turn {
				size = turn / curvature
			}
			s.size[k-1] = max(size, closest*s.cell)
		}
		before, here = here, next
	}
	s.size[0], s.size[steps] = s.size[1], s.size[steps-1]
}

func (s *spacer) widestAt(x float64) float64 {
	if s.limits == nil {
		s.limits = make([]float64, int((s.basin.right()-s.basin.left())/s.cell)+1)
		for i := range s.limits {
			depth := max(s.basin.depthUnder(s.basin.left()+float64(i)*s.cell), s.thin())
			s.limits[i] = s.coarseness * min(s.widest, overDepth*depth)
		}
	}
	return s.limits[min(max(int((x-s.basin.left())/s.cell), 0), len(s.limits)-1)]
}

// grade limits how fast the spacing grows.
func (s *spacer) grade(step float64) {
	rise := growth * s.coarseness * step
	for k := 1; k < len(s.size); k++ {
		if limit := s.size[k-1] + rise; s.size[k] > limit {
			s.size[k] = limit
		}
	}
	for k := len(s.size) - 2; k >= 0; k-- {
		if limit := s.size[k+1] + rise; s.size[k] > limit {
			s.size[k] = limit
		}
	}
}

// distribute sets each node's distance along the line.
func (s *spacer) distribute(step float64) {
	counts, total := s.size, 0.0 // counts[k] becomes the number of elements before step k
	for k, before := 0, counts[0]; k < len(counts); k++ {
		if k > 0 {
			total += 2 * step / (before + counts[k])
		}
		before, counts[k] = counts[k], total
	}
	n := max(int(total)+1, fewestNodes-1)
	s.where = kernel.Resize(s.where, n+1)
	for i, k := 0, 1; i <= n; i++ {
		want := total * float64(i) / float64(n)
		for k+1 < len(counts) && counts[k] < want {
			k++
		}
		s.where[i] = step * (float64(k) - (counts[k]-want)/(counts[k]-counts[k-1]))
	}
}

// smooth rounds off the kinks that grading leaves in the spacing.
func (s *spacer) smooth() {
	const passes = 6
	for range passes {
		s.old = append(s.old[:0], s.where...)
		for i := 1; i+1 < len(s.where); i++ {
			s.where[i] = (s.old[i-1] + 2*s.old[i] + s.old[i+1]) / 4
		}
	}
}

// pointAt returns the point of a polyline at a fractional index.
func pointAt(line []complex128, index float64) complex128 {
	i := min(int(index), len(line)-2)
	return geom.Lerp(line[i], line[i+1], index-float64(i))
}

// lay sets a piece's nodes on a surface that is a function of x.
func (s *spacer) lay(p *piece, r reach, shape func(x float64) (eta, phi float64)) {
	n := int(2*(r.right-r.left)/s.cell) + 1
	s.line = s.line[:0]
	for i := range n + 1 {
		x := r.left + (r.right-r.left)*float64(i)/float64(n)
		eta, _ := shape(x)
		s.line = append(s.line, complex(x, eta))
	}
	p.clear()
	for _, index := range s.place(s.line) {
		x := real(pointAt(s.line, index))
		eta, phi := shape(x)
		p.add(complex(x, eta), phi, s.basin.skin.cover)
	}
}

// respace sets a piece's nodes anew on the splines of another.
func (s *spacer) respace(p, from *piece) {
	const perNode = 8
	s.line = s.line[:0]
	for i := range perNode*(from.nodes()-1) + 1 {
		t := float64(i) / perNode
		s.line = append(s.line, complex(from.X.At(t), from.Z.At(t)))
	}
	p.clear()
	for _, index := range s.place(s.line) {
		t := index / perNode
		p.add(complex(from.X.At(t), from.Z.At(t)), from.phi.At(t), s.basin.skin.at(from, t))
	}
}
