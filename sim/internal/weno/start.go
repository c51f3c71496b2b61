package weno

import (
	"errors"
	"fmt"
	"slices"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/kernel"
	"wavetank/sim/internal/tank"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

// Waves lists the waves that the solver can make: all of them.
var Waves = []scene.WaveType{
	scene.NoWave, scene.Solitary, scene.Hump, scene.Standing, scene.Dam, scene.Regular, scene.Group, scene.Irregular,
}

// New returns the solver at the start of a resolved scene.
func New(s *scene.Scene, pool *kernel.Pool) (flow.Solver, error) {
	v, err := newSolver(s, pool)
	if err != nil {
		return nil, err
	}
	shape := wave.Start(func(float64) (float64, float64) { return 0, 0 })
	if t := s.Wave.Type; t != scene.Dam && !wave.Made(t) {
		if shape, err = wave.StartOf(s); err != nil {
			return nil, decline(err.Error())
		}
	}
	v.pour(v.startingWater(s, shape))
	// A pressure impulse of −φ on the surface sets off the flow whose potential there is φ.
	for column := range v.Grid.Columns {
		_, phi := shape((float64(column) + 0.5) * v.Units.Length)
		for row := range v.Grid.Rows {
			v.jump[v.Grid.Index(column, row)] = float32(-phi / (v.Units.Length * v.Units.Speed()))
		}
	}
	return v, v.settle()
}

// Resume returns the solver with the water of another's frame, in the same resolved scene.
func Resume(s *scene.Scene, pool *kernel.Pool, from *flow.Frame) (tank.Solver, error) {
	v, err := newSolver(s, pool)
	if err != nil {
		return nil, err
	}
	v.time = from.Time
	var water geom.Shape
	for _, o := range from.Water {
		loop := make([]complex128, len(o.Points))
		for i, p := range o.Points {
			loop[i] = v.Place(p)
		}
		water = append(water, loop)
	}
	v.pour(water)
	if err := v.takeVelocity(from); err != nil {
		return nil, fmt.Errorf("%s could not take over: %w", Name, err)
	}
	v.easeOutlets()
	return v, v.settle()
}

// startingWater returns the outline of the water under a surface, or behind a dam.
func (v *solver) startingWater(s *scene.Scene, shape wave.Start) geom.Shape {
	loop := []complex128{-1i}
	add := func(x, z float64) { loop = append(loop, v.Place(flow.Point{X: x, Z: z})) }
	if w := s.Wave; w.Type == scene.Dam {
		add(0, w.Height)
		add(w.Width, w.Height)
		add(w.Width, 0)
		add(s.Tank.Length, 0)
	} else {
		for i := range 2*v.Grid.Columns + 1 {
			x := float64(i) / 2 * v.Units.Length
			eta, _ := shape(x)
			add(x, eta)
		}
	}
	return geom.Shape{append(loop, complex(float64(v.Grid.Columns), -1))}
}

// takeVelocity samples another solver's flow at the faces that have water.
func (v *solver) takeVelocity(from *flow.Frame) error {
	const parts = 4
	g, e := v.Grid, &v.extender
	errs := make([]error, parts)
	g.Pool.Each(parts, func(part int) {
		field, err := from.Field()
		if errs[part] = err; err != nil {
			return
		}
		for column := g.Columns * part / parts; column < g.Columns*(part+1)/parts; column++ {
			for i := g.Index(column, 0); i < g.Index(column, g.Rows); i += g.Stride {
				if v.links.x[i] > 0 && min(v.psi[i], v.psi[i-1]) < 0 {
					if state, wet := field.At(v.Point(g.Centre(i) - 0.5)); wet {
						e.water.x[i] = float32(state.Velocity.X / v.Units.Speed())
					}
				}
				if v.links.z[i] > 0 && min(v.psi[i], v.psi[i-g.Stride]) < 0 {
					if state, wet := field.At(v.Point(g.Centre(i) - 0.5i)); wet {
						e.water.z[i] = float32(state.Velocity.Z / v.Units.Speed())
					}
				}
			}
		}
	})
	v.extendWater()
	copy(v.carried.x, v.water.x)
	copy(v.carried.z, v.water.z)
	return errors.Join(errs...)
}

// settle makes the starting flow free of divergence, with the air flowing round it, and finds its
// pressure and acceleration from a trial step.
func (v *solver) settle() error {
	const trial = 0.05
	v.joinFluids(0, 0)
	err := v.project(tinyStep)
	clear(v.jump)
	velocity := [4][]float32{v.velocity.x, v.velocity.z, v.water.x, v.water.z}
	var kept [4][]float32
	for i, field := range velocity {
		kept[i] = slices.Clone(field)
	}
	speed := v.speed
	for _, field := range [][]float32{v.p, v.pBefore, v.acceleration.x, v.acceleration.z} {
		clear(field)
	}
	v.advectMomentum(trial)
	v.addForces(trial)
	if err = errors.Join(err, v.project(trial)); err != nil {
		return fmt.Errorf("%s could not start: %w", Name, err)
	}
	for i, field := range velocity {
		copy(field, kept[i])
	}
	copy(v.pBefore, v.p)
	v.speed = speed
	v.weighWater()
	v.enter(0)
	clear(v.ledger.owed)
	v.leastEnergy = v.energy()
	return nil
}

// tinyStep is the time in which the starting impulse acts.
const tinyStep = 1e-2
