package potfv

import (
	"math"
	"slices"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/shore"
	"wavetank/sim/internal/wave"
)

// A snapshot is what a frame keeps of one reach, from which all else follows.
type snapshot struct {
	eta, phi []float64
	gates    [2]*wave.Gate
}

// publish makes the frame for the present surface.
func (v *solver) publish() {
	t, time := v.tank, v.time
	kept := make([]snapshot, len(v.waters))
	kinetic, potential, volume := 0.0, 0.0, v.volume
	for i, w := range v.waters {
		kept[i] = snapshot{eta: slices.Clone(w.now.eta), phi: slices.Clone(w.now.phi)}
		for end, gate := range w.gates {
			if gate != nil {
				kept[i].gates[end] = gate.Clone()
			}
		}
		kinetic, potential, volume = kinetic+w.now.kinetic, potential+w.now.potential, volume+w.now.volume
	}
	v.frame = &flow.Frame{
		Time: time, Solver: Name, Cell: t.cell * t.Length,
		Water:   []flow.Outline{v.outline()},
		Changes: t.changes, Paddle: t.maker.Paddle(time), Sponges: t.sponges.Zones,
		Kinetic:   max(kinetic, 0) * t.Energy(),
		Potential: potential * t.Energy(),
		Volume:    volume * t.Area(),
		Field:     func() (flow.Field, error) { return t.field(kept, time), nil },
		Mesh:      func() flow.Mesh { return t.mesh(kept) },
	}
}

// outline joins the reaches, across the still water of the barriers, and closes them under the bed.
func (v *solver) outline() flow.Outline {
	o := &v.outliner
	o.Begin(v.Units)
	for _, w := range v.waters {
		o.Piece(w.x[0], w.x[len(w.x)-1], func() { w.sample(shore.Sag*v.cell, o.Add) })
	}
	return o.Finish(v.length)
}

// sample calls add along the present surface, so often that the chords stay within tolerance of it.
func (w *water) sample(tolerance float64, add func(at, velocity complex128)) {
	const most = 4 // to a cell
	s, last := w.now, len(w.x)-1
	for i := range last {
		width, velocity := w.x[i+1]-w.x[i], complex(s.u[i], s.w[i])
		add(complex(w.x[i], s.eta[i]), velocity)
		if sag := math.Abs(s.slope[i+1]-s.slope[i]) * width / 8; sag > tolerance {
			n := min(math.Ceil(math.Sqrt(sag/tolerance)), most)
			for k := 1.0; k < n; k++ {
				add(complex(w.x[i]+width*k/n, w.height(s, i, k/n)), geom.Lerp(velocity, complex(s.u[i+1], s.w[i+1]), k/n))
			}
		}
	}
	add(complex(w.x[last], s.eta[last]), complex(s.u[last], s.w[last]))
}

// height returns the surface a share of the way from column i to the next, on Hermite's cubic.
func (r *reach) height(s *surface, i int, share float64) float64 {
	rise, width := s.eta[i+1]-s.eta[i], r.x[i+1]-r.x[i]
	return s.eta[i] + share*(rise+(1-share)*((1-share)*(s.slope[i]*width-rise)-share*(s.slope[i+1]*width-rise)))
}

// mesh returns the lines through the nodes: the columns, and the rows that follow the surface.
func (t *tank) mesh(kept []snapshot) flow.Mesh {
	var m flow.Mesh
	for k, r := range t.reaches {
		node := func(i int, down float64) flow.Point {
			return geom.Point(complex(r.x[i], kept[k].eta[i]+down*(r.bed[i]-kept[k].eta[i])), t.Length)
		}
		for i := range r.x {
			m.Nodes, m.Lines = append(m.Nodes, node(i, 0)), append(m.Lines, [2]flow.Point{node(i, 0), node(i, 1)})
			for _, down := range t.layers.down {
				if i > 0 {
					m.Lines = append(m.Lines, [2]flow.Point{node(i-1, down), node(i, down)})
				}
			}
		}
	}
	return m
}
