package tank

import (
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/grid"
)

// A Solver is one on a grid, whose frames leave out their Field.
type Solver interface {
	flow.Solver

	// Field returns the present flow without copying it. It is good until the next step.
	Field() flow.Field

	// Keep returns the present frame with a copy of its Field.
	Keep() *flow.Frame
}

// A Flow is a solver's fields. Velocities are on each cell's left and lower face.
type Flow struct {
	Psi        []float32 // the distance from the surface, which is negative in the water
	Pressure   []float32
	U, W       []float32 // the water's, continued a cell or two past its edge
	AirU, AirW []float32
}

// A cell is the flow at a cell's centre.
type cell struct{ psi, u, w, head, vorticity float32 }

// A field interpolates between the cells that a place can see.
type field struct {
	*Tank
	cell func(i int) cell
}

// flowAt returns a cell's velocity and vorticity, in its own fluid, and its pressure less the
// still water's, if it is wet.
func flowAt(f Flow, level []float32, i, s int) (u, w, head, vorticity float32) {
	if f.Psi[i] < 0 {
		u, w, vorticity = motionAt(f.U, f.W, i, s)
		return u, w, f.Pressure[i] + level[i] + 0.5, vorticity
	}
	u, w, vorticity = motionAt(f.AirU, f.AirW, i, s)
	return u, w, f.Pressure[i], vorticity
}

func motionAt(x, z []float32, i, s int) (u, w, vorticity float32) {
	turn := z[i+1] + z[i+1+s] - z[i-1] - z[i-1+s] - (x[i+s] + x[i+1+s] - x[i-s] - x[i+1-s])
	return (x[i] + x[i+1]) * 0.5, (z[i] + z[i+s]) * 0.5, turn * 0.25
}

// Field returns the flow without copying it.
func (t *Tank) Field(f Flow) flow.Field {
	return field{t, func(i int) cell {
		u, w, head, vorticity := flowAt(f, t.Level, i, t.Grid.Stride)
		return cell{f.Psi[i], u, w, head, vorticity}
	}}
}

// Pack returns a copy, in 16 bits, of the flow on those tiles, and the bytes that it holds.
func (t *Tank) Pack(f Flow, tiles grid.Tiles) (flow.Field, int) {
	const largest, tiny = math.MaxInt16 - 1, 1e-12
	n, do := t.Grid.Points(), stencils{grid: t.Grid}
	speed, head := do.extremes(tiles, extremes{f, t.Level})
	packed := pack{
		flow: f, level: t.Level, psi: make([]uint8, n),
		u: make([]int16, n), w: make([]int16, n), head: make([]int16, n), vorticity: make([]int16, n),
		perSpeed: float32(largest / (speed + tiny)), perHead: float32(largest / (head + tiny)),
	}
	do.pack(tiles, packed)
	packed.flow = Flow{}
	return field{t, func(i int) cell {
		return cell{
			psi: (float32(packed.psi[i]) - 127.5) / psiSteps,
			u:   float32(packed.u[i]) / packed.perSpeed, w: float32(packed.w[i]) / packed.perSpeed,
			head: float32(packed.head[i]) / packed.perHead, vorticity: float32(packed.vorticity[i]) / packed.perSpeed,
		}
	}}, 9 * n
}

func abs(v float32) float32 { return max(v, -v) }

type extremes struct {
	flow  Flow
	level []float32
}

func (k *extremes) at(i, s int) (mostSpeed, mostHead float32) {
	u, w, head, vorticity := flowAt(k.flow, k.level, i, s)
	return max(abs(u), abs(w), abs(vorticity)), abs(head)
}

// psiSteps is the number of steps to a cell in a packed ψ.
const psiSteps = 64

type pack struct {
	flow                  Flow
	level                 []float32
	psi                   []uint8
	u, w, head, vorticity []int16
	perSpeed, perHead     float32
}

func (k *pack) at(i, s int) {
	u, w, head, vorticity := flowAt(k.flow, k.level, i, s)
	psi := min(max(k.flow.Psi[i]*psiSteps+128, 0), 255)
	if k.flow.Psi[i] < 0 {
		psi = min(psi, 127)
	}
	k.psi[i] = uint8(psi)
	k.u[i], k.w[i], k.vorticity[i] = int16(u*k.perSpeed), int16(w*k.perSpeed), int16(vorticity*k.perSpeed)
	k.head[i] = int16(head * k.perHead)
}

func (f field) At(point flow.Point) (flow.State, bool) {
	const hair = 1e-6
	g, p := f.Grid, f.Place(point)
	if !(real(p) > -hair && real(p) < float64(g.Columns)+hair && imag(p) > 0 && imag(p) < float64(g.Rows)) {
		return flow.State{}, false
	}
	p = complex(min(max(real(p), hair), float64(g.Columns)-hair), imag(p))
	if f.Solid.Contains(p, f.Grid.CellAt(p)) {
		return flow.State{}, false
	}
	// Each fluid is interpolated among its own cells: air in [0] and water in [1].
	var sums [2]cell
	var weights [2]float32
	first := f.Grid.CellAt(p - (0.5 + 0.5i))
	for _, i := range [4]int{first, first + 1, first + g.Stride, first + g.Stride + 1} {
		if !f.Solid.Sees(i, p) {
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
		sum, weight, depth = sums[1], float64(weights[1]), float64(f.Still)-imag(p)
	}
	if weight == 0 {
		return flow.State{}, false
	}
	return flow.State{
		Velocity:  flow.Vector(geom.Point(complex(float64(sum.u), float64(sum.w)), f.Units.Speed()/weight)),
		Pressure:  (float64(sum.head)/weight + depth) * f.Units.Pressure(),
		Vorticity: float64(sum.vorticity) / weight / f.Units.Time,
		InAir:     !wet,
	}, wet
}
