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

// New returns the solver at the start of a resolved scene.
func New(s *scene.Scene, pool *kernel.Pool) (flow.Solver, error) {
	v, starts, err := prepare(s, pool)
	if err != nil {
		return nil, &flow.Declined{Solver: Name, Reason: err.Error()}
	}
	if err := v.setOff(starts); err != nil {
		return nil, fmt.Errorf("%s could not start: %w", Name, err)
	}
	v.frame, v.energy = v.newFrame(0), math.Inf(1)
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
	if err := shore.Affords(s, v.stableStep()*b.Units.Time); err != nil {
		return nil, nil, err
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

// setOff gives the water its starting flow, its head and its acceleration.
func (v *solver) setOff(starts []wave.Start) error {
	if err := v.impel(starts); err != nil {
		return err
	}
	if err := v.rehearse(); err != nil {
		return err
	}
	return v.weigh()
}

// impel strikes the surface with an impulse of −φ, which sets off the flow whose potential there is φ.
func (v *solver) impel(starts []wave.Start) error {
	v.cutWith(0, func(n int, path, values []complex128) {
		for i, p := range path {
			_, phi := starts[n](real(p))
			values[i] = complex(-phi, 0)
		}
	})
	if err := v.project(1); err != nil {
		return err
	}
	err := v.moveMarkers(0)
	for _, c := range v.chains {
		clear(c.acceleration)
	}
	clear(v.head)
	v.acceleration.clear()
	return err
}

// rehearse takes a trial step, and keeps only the head and the accelerations that it finds.
func (v *solver) rehearse() error {
	chains, velocity := slices.Clone(v.chains), pair{slices.Clone(v.velocity.x), slices.Clone(v.velocity.z)}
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
	v.chains, v.velocity = chains, velocity
	return nil
}

// weigh projects the starting flow again, which changes nothing, and finds its energy.
func (v *solver) weigh() error {
	v.cutWith(0, func(n int, _, values []complex128) {
		for i, u := range v.chains[n].velocity {
			values[i] = complex(0, geom.Dot(u, u)/2)
		}
	})
	head := v.carried.x // carried and rise are free between steps
	copy(head, v.head)
	clear(v.head)
	clear(v.headBefore)
	v.acceleration, v.rise = v.rise, v.acceleration
	err := v.project(1)
	v.acceleration, v.rise = v.rise, v.acceleration
	if err != nil {
		return err
	}
	copy(v.head, head)
	copy(v.headBefore, head)
	clear(head)
	v.rise.clear()
	v.step = math.Inf(1)
	return v.moveMarkers(0)
}
