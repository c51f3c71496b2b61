package markers

import (
	"slices"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/grid"
	"wavetank/sim/internal/kernel"
	"wavetank/sim/internal/shore"
	"wavetank/sim/internal/tank"
)

// view holds the memory in which frames and fields are made.
type view struct {
	outliner      shore.Outliner
	values        []complex128
	psi, pressure []float32
	tiles         grid.Tiles // the open cells, and those beside them
}

// Frame returns the surface and the totals. The flow inside is large, so only Keep adds it.
func (v *solver) Frame() *flow.Frame { return v.frame }

// totals returns the water's volume and its potential energy, with that of the stretched surface.
func (v *solver) totals() (volume, potential float64) {
	volume = v.volume
	for _, c := range v.chains {
		area, moment, length := measure(c.line, float64(v.Still))
		volume, potential = volume+area, potential+moment+v.tension*(length-float64(c.right-c.left))
	}
	return volume, potential
}

func (v *solver) newFrame(time float64) *flow.Frame {
	u, o, still := v.Units, &v.view.outliner, complex(0, float64(v.Still))
	toLength, toSpeed := u.Length/v.drawing.Length, u.Speed()/v.drawing.Speed()
	volume, potential := v.totals()
	o.Begin(v.drawing)
	for _, c := range v.chains {
		o.Piece(float64(c.left)*toLength, float64(c.right)*toLength, func() {
			for k, p := range c.line {
				o.Add(geom.Scale(p-still, toLength), geom.Scale(c.velocity[pad+k/2]+c.velocity[pad+(k+1)/2], toSpeed/2))
			}
		})
	}
	f := &flow.Frame{
		Time: time, Solver: Name, Cell: u.Length,
		Water:   []flow.Outline{o.Finish(float64(v.Grid.Columns) * toLength)},
		Changes: v.changes, Paddle: v.ends.maker.Paddle(time), Sponges: v.ends.zones,
		Kinetic: v.kinetic * u.Energy(), Potential: potential * u.Energy(), Volume: volume * u.Area(),
	}
	t := v.Tank
	f.Mesh = func() flow.Mesh {
		m := t.Mesh()
		for _, piece := range f.Surface() {
			for k := 0; k < len(piece); k += 2 {
				m.Nodes = append(m.Nodes, piece[k])
			}
		}
		return m
	}
	return f
}

// Field returns the present flow. It is good until the next step.
func (v *solver) Field() flow.Field { return airless{v.basin, v.Tank.Field(v.flow())} }

// Keep returns the present frame with a copy of its flow.
func (v *solver) Keep() *flow.Frame {
	kept := *v.frame
	if !v.failed {
		field, bytes := v.Pack(v.flow(), v.pressure.Tiles())
		whole := airless{v.basin, field}
		kept.Field, kept.FieldBytes = func() (flow.Field, error) { return whole, nil }, bytes
	}
	return &kept
}

// airless is a field that has nothing above the water. It reaches across a wall to the face behind it.
type airless struct {
	basin *basin
	grid  flow.Field
}

func (f airless) At(p flow.Point) (flow.State, bool) {
	state, wet := f.grid.At(p)
	if !wet && !state.InAir {
		if beside, moved := f.basin.besideWall(p); moved {
			state, wet = f.grid.At(beside)
		}
	}
	if !wet {
		return flow.State{}, false
	}
	return state, true
}

// flow takes the pressure and the wet cells from the middle of the last step to its end.
func (v *solver) flow() tank.Flow {
	w, wet := &v.view, v.cutter.wet
	if w.psi == nil {
		w.psi, w.pressure = v.Grid.Field(), v.Grid.Field()
		w.tiles = v.Grid.TilesWhere(1, func(i int) bool {
			return slices.ContainsFunc([]int{i, i - 1, i + 1, i - v.Grid.Stride, i + v.Grid.Stride}, v.Solid.Open)
		})
	}
	shown := v.carried // which is free between steps
	v.do.slip(w.tiles, slip{out: shown, velocity: v.velocity, links: pair{v.Solid.X, v.Solid.Z}})
	v.do.unweigh(v.pressure.Tiles(), unweigh{
		psi: w.psi, pressure: w.pressure, wet: wet, head: v.head, headBefore: v.headBefore, level: v.Level,
	})
	for n := range v.chains {
		c := &v.chains[n]
		w.values = kernel.Resize(w.values, len(c.at))
		v.surfacePressure(c, c.at, w.values)
		v.fitter.claims.stake(v.Grid, c.reach, c.at, 0.5+0.5i, v.Solid.Area, nil)
		for _, claim := range v.fitter.claims.list {
			psi := geom.Cross(tangent(c.at, claim.marker), claim.away)
			if w.psi[claim.point] = float32(psi); wet[claim.point] == 0 || psi > -0.5 {
				w.pressure[claim.point] = float32(real(w.values[claim.marker]) + geom.Dot(-1i-c.acceleration[claim.marker], claim.away))
			}
		}
	}
	return tank.Flow{Psi: w.psi, Pressure: w.pressure, U: shown.x, W: shown.z, AirU: shown.x, AirW: shown.z}
}

// slip gives each closed face the velocity that passes beside it, so that a wall shows no
// vorticity that the water does not have.
type slip struct{ out, velocity, links pair }

func (k *slip) at(i, s int) {
	k.out.x[i], k.out.z[i] = k.beside(k.velocity.x, k.links.x, i, s), k.beside(k.velocity.z, k.links.z, i, 1)
}

func (k *slip) beside(velocity, link []float32, i, side int) float32 {
	open := link[i-side] + link[i+side]
	if link[i] > 0 || open == 0 {
		return velocity[i]
	}
	return (link[i-side]*velocity[i-side] + link[i+side]*velocity[i+side]) / open
}

type unweigh struct {
	psi, pressure, wet, head, headBefore, level []float32
}

func (k *unweigh) at(i, _ int) {
	k.psi[i], k.pressure[i] = 2-4*k.wet[i], k.wet[i]*(1.5*k.head[i]-0.5*k.headBefore[i]-(k.level[i]+0.5))
}
