package markers

import (
	"fmt"
	"math"
	"slices"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/kernel"
	"wavetank/sim/internal/poisson"
	"wavetank/sim/internal/shore"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

// Waves lists the waves that the solver can make.
var Waves = wave.Smooth

// mostSteps is the most that viscosity or tension may ask of a run.
const mostSteps = 1e7

// New returns the solver at the start of a resolved scene.
func New(s *scene.Scene, pool *kernel.Pool) (flow.Solver, error) {
	v, starts, err := prepare(s, pool)
	if err != nil {
		return nil, &flow.Declined{Solver: Name, Reason: err.Error()}
	}
	if err := v.setOff(starts); err != nil {
		return nil, fmt.Errorf("%s could not start: %w", Name, err)
	}
	v.frame = v.newFrame(0)
	return v, nil
}

// prepare lays a scene out, and returns it with the start of each reach. An error is a reason to decline it.
func prepare(s *scene.Scene, pool *kernel.Pool) (*solver, []wave.Start, error) {
	if err := shore.Admit(s); err != nil {
		return nil, nil, err
	}
	b, err := newBasin(s, pool)
	if err != nil {
		return nil, nil, err
	}
	starts, err := b.starts(s)
	if err != nil {
		return nil, nil, err
	}
	v := newSolver(s, b)
	if steps := s.Duration / b.Units.Time / v.stableStep(); steps > mostSteps {
		return nil, nil, fmt.Errorf("it would take %.0f million steps of %.2g s; "+
			"shorten the run, raise numerics.cell, or choose the solver auto", steps/1e6, s.Duration/steps)
	}
	v.lay(starts)
	if p, met := v.aground(); met {
		return nil, nil, shore.StartsAground(b.Point(p).X)
	}
	return v, starts, nil
}

func newSolver(s *scene.Scene, b *basin) *solver {
	g := b.Grid
	v := &solver{
		basin: b, settings: settingsOf(s, b.Units), do: stencils{grid: g}, pressure: poisson.NewLeaky(g, b.Solid.Open),
		ends: newEnds(s, b), volumes: make([]float64, len(b.Solid.Chambers)), cutter: newCutter(b),
		velocity: newPair(g), known: newPair(g), acceleration: newPair(g), carried: newPair(g), rise: newPair(g),
		head: g.Field(), headBefore: g.Field(), vorticity: g.Field(), impulse: g.Field(), inflow: g.Field(),
		step: 1, gap: gap{width: math.Inf(1)},
	}
	v.fitter.init(v)
	return v
}

// lay sets a chain along the starting surface of each reach.
func (v *solver) lay(starts []wave.Start) {
	const perCell = 4 // enough for the steepest start
	for n, r := range v.reaches {
		c := chain{reach: r}
		for _, field := range c.fields() {
			*field = make([]complex128, perCell*(r.right-r.left)+1+2*pad)
		}
		for i := pad; i <= c.last(); i++ {
			x := float64(r.left) + float64(i-pad)/perCell
			eta, _ := starts[n](x)
			c.at[i] = complex(x, eta+float64(v.Still))
		}
		c.mirror()
		v.spacer.respace(&c)
		c.line = v.spacer.trace(nil, c.at, pad)
		area, _, _ := measure(c.line, float64(v.Still))
		v.volumes[r.body] += area
		v.chains = append(v.chains, c)
	}
}

// setOff gives the water its starting flow, and finds its head and the markers' acceleration from
// a trial step.
func (v *solver) setOff(starts []wave.Start) error {
	// An impulse of −φ on the surface sets off the flow whose potential there is φ.
	v.cutWith(0, func(n int, path, values []complex128) {
		for i, p := range path {
			_, phi := starts[n](real(p))
			values[i] = complex(-phi, 0)
		}
	})
	if err := v.project(1); err != nil {
		return err
	}
	if err := v.moveMarkers(0); err != nil {
		return err
	}
	for _, c := range v.chains {
		clear(c.acceleration)
	}
	for _, field := range [][]float32{v.head, v.acceleration.x, v.acceleration.z} {
		clear(field)
	}

	chains, u, w := slices.Clone(v.chains), slices.Clone(v.velocity.x), slices.Clone(v.velocity.z)
	for n := range chains {
		for _, field := range chains[n].fields() {
			*field = slices.Clone(*field)
		}
	}
	trial := v.stableStep() / 2
	v.cutCells(trial)
	v.carryMomentum(trial)
	if err := v.project(trial); err != nil {
		return err
	}
	if err := v.moveMarkers(trial); err != nil {
		return err
	}
	for n, c := range chains {
		for i, before := range c.velocity {
			c.acceleration[i] = geom.Scale(v.chains[n].velocity[i]-before, 1/trial)
		}
	}
	head, acceleration := slices.Clone(v.head), pair{slices.Clone(v.acceleration.x), slices.Clone(v.acceleration.z)}
	v.chains, v.velocity = chains, pair{u, w}

	// Projecting the starting flow again changes nothing, and weighs it.
	v.cutWith(0, func(n int, _, values []complex128) {
		for i, u := range v.chains[n].velocity {
			values[i] = complex(0, geom.Dot(u, u)/2)
		}
	})
	clear(v.head)
	clear(v.headBefore)
	if err := v.project(1); err != nil {
		return err
	}
	copy(v.head, head)
	copy(v.headBefore, head)
	v.step, v.acceleration = math.Inf(1), acceleration
	return v.moveMarkers(0)
}
