package weno

import (
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
)

// Frame returns the surface and the totals. The flow inside is large, so only Keep adds it.
func (v *solver) Frame() *flow.Frame {
	if v.frame != nil || v.failed && v.good != nil {
		return v.good
	}
	u := v.units
	area := u.length * u.length
	v.frame = &flow.Frame{
		Time: v.time, Solver: Name, Cell: u.length,
		Water: v.outlines(), Paddle: v.ends.maker.Paddle(v.time), Sponges: v.ends.zones,
		Kinetic: v.totals.kinetic * u.pressure() * area, Potential: v.totals.potential * u.pressure() * area,
		Volume: v.totals.volume * area,
		Mesh:   v.mesh,
	}
	v.frame.Potential += v.fluid.tension * u.pressure() * u.length * stretch(v.frame)
	v.good = v.frame
	return v.frame
}

// stretch returns how much longer the free surface is than it would be if it lay flat.
func stretch(f *flow.Frame) (excess float64) {
	for _, o := range f.Water {
		for _, span := range o.Free {
			for i := span.From + 1; i < span.To; i++ {
				a, b := o.Points[i-1], o.Points[i]
				excess += geom.Norm(complex(b.X-a.X, b.Z-a.Z)) - (b.X - a.X)
			}
		}
	}
	return excess
}

// mesh returns the grid's lines.
func (t *tank) mesh() flow.Mesh {
	var m flow.Mesh
	right, top := float64(t.grid.Columns), float64(t.grid.Rows)
	for x := 0.0; x <= right; x++ {
		m.Lines = append(m.Lines, [2]flow.Point{t.point(complex(x, 0)), t.point(complex(x, top))})
	}
	for z := 0.0; z <= top; z++ {
		m.Lines = append(m.Lines, [2]flow.Point{t.point(complex(0, z)), t.point(complex(right, z))})
	}
	return m
}

// A cell is the flow at a cell's centre.
type cell struct{ psi, u, w, head, vorticity float32 }

// A field interpolates between the cells that a place can see.
type field struct {
	*tank
	cell func(i int) cell
}

// centred takes the flow to the cells' centres.
type centred struct {
	psi, p, level   []float32
	water, velocity pair
}

// flowAt returns a cell's velocity and vorticity, in its own fluid, and its pressure less the
// still water's, if it is wet.
func flowAt(c centred, i, s int) (u, w, head, vorticity float32) {
	if c.psi[i] < 0 {
		u, w, vorticity = motionAt(c.water, i, s)
		return u, w, c.p[i] + c.level[i] + 0.5, vorticity
	}
	u, w, vorticity = motionAt(c.velocity, i, s)
	return u, w, c.p[i], vorticity
}

func motionAt(v pair, i, s int) (u, w, vorticity float32) {
	turn := v.z[i+1] + v.z[i+1+s] - v.z[i-1] - v.z[i-1+s] - (v.x[i+s] + v.x[i+1+s] - v.x[i-s] - v.x[i+1-s])
	return (v.x[i] + v.x[i+1]) * 0.5, (v.z[i] + v.z[i+s]) * 0.5, turn * 0.25
}

func (v *solver) centred() centred {
	return centred{psi: v.psi, p: v.p, level: v.level, water: v.water, velocity: v.velocity}
}

// Field returns the present flow. It is good until the next step.
func (v *solver) Field() flow.Field {
	c := v.centred()
	return field{v.tank, func(i int) cell {
		u, w, head, vorticity := flowAt(c, i, v.grid.Stride)
		return cell{c.psi[i], u, w, head, vorticity}
	}}
}

// Keep returns the present frame with a copy of its flow, in 16 bits.
func (v *solver) Keep() *flow.Frame {
	const largest = math.MaxInt16 - 1
	kept := *v.Frame()
	if v.failed {
		return &kept
	}
	n, t := v.grid.Points(), v.tank
	speed, head := v.do.extremes(v.pressure.Tiles(), extremes{v.centred()})
	packed := pack{
		flow: v.centred(), psi: make([]uint8, n),
		u: make([]int16, n), w: make([]int16, n), head: make([]int16, n), vorticity: make([]int16, n),
		perSpeed: float32(largest / (speed + tiny)), perHead: float32(largest / (head + tiny)),
	}
	v.do.pack(v.pressure.Tiles(), packed)
	packed.flow = centred{}
	kept.FieldBytes = 9 * n
	kept.Field = func() (flow.Field, error) {
		return field{t, func(i int) cell {
			return cell{
				psi: (float32(packed.psi[i]) - 127.5) / psiSteps,
				u:   float32(packed.u[i]) / packed.perSpeed, w: float32(packed.w[i]) / packed.perSpeed,
				head: float32(packed.head[i]) / packed.perHead, vorticity: float32(packed.vorticity[i]) / packed.perSpeed,
			}
		}}, nil
	}
	return &kept
}

type extremes struct{ flow centred }

func (k *extremes) at(i, s int) (mostSpeed, mostHead float32) {
	u, w, head, vorticity := flowAt(k.flow, i, s)
	return max(abs(u), abs(w), abs(vorticity)), abs(head)
}

// psiSteps is the number of steps to a cell in a packed ψ.
const psiSteps = 64

type pack struct {
	flow                  centred
	psi                   []uint8
	u, w, head, vorticity []int16
	perSpeed, perHead     float32
}

func (k *pack) at(i, s int) {
	u, w, head, vorticity := flowAt(k.flow, i, s)
	psi := clamp(k.flow.psi[i]*psiSteps+128, 0, 255)
	if k.flow.psi[i] < 0 {
		psi = min(psi, 127)
	}
	k.psi[i] = uint8(psi)
	k.u[i], k.w[i], k.vorticity[i] = int16(u*k.perSpeed), int16(w*k.perSpeed), int16(vorticity*k.perSpeed)
	k.head[i] = int16(head * k.perHead)
}

func (f field) At(point flow.Point) (flow.State, bool) {
	const hair = 1e-6
	g, p := f.grid, f.place(point)
	if !(real(p) > -hair && real(p) < float64(g.Columns)+hair && imag(p) > 0 && imag(p) < float64(g.Rows)) {
		return flow.State{}, false
	}
	p = complex(min(max(real(p), hair), float64(g.Columns)-hair), imag(p))
	if f.solid.Contains(p, f.cellAt(p)) {
		return flow.State{}, false
	}
	// Each fluid is interpolated among its own cells: air in [0] and water in [1].
	var sums [2]cell
	var weights [2]float32
	first := f.cellAt(p - (0.5 + 0.5i))
	for _, i := range [4]int{first, first + 1, first + g.Stride, first + g.Stride + 1} {
		if !f.solid.Sees(i, p) {
			continue
		}
		away := p - g.Centre(i)
		c, weight, fluid := f.cell(i), float32((1-math.Abs(real(away)))*(1-math.Abs(imag(away)))+hair), 0
		if c.psi < 0 {
			fluid = 1
		}
		s := &sums[fluid]
		*s = cell{s.psi + weight*c.psi, s.u + weight*c.u, s.w + weight*c.w, s.head + weight*c.head, s.vorticity + weight*c.vorticity}
		weights[fluid] += weight
	}
	wet := sums[0].psi+sums[1].psi < 0
	sum, weight, depth := sums[0], float64(weights[0]), 0.0
	if wet {
		sum, weight, depth = sums[1], float64(weights[1]), float64(f.still)-imag(p)
	}
	if weight == 0 {
		return flow.State{}, false
	}
	return flow.State{
		Velocity:  flow.Vector(geom.Point(complex(float64(sum.u), float64(sum.w)), f.units.speed()/weight)),
		Pressure:  (float64(sum.head)/weight + depth) * f.units.pressure(),
		Vorticity: float64(sum.vorticity) / weight / f.units.time,
		InAir:     !wet,
	}, wet
}
