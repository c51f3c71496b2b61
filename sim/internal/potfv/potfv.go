// Package potfv solves potential flow by finite volumes on a mesh that follows the surface
// (Mehmood, Graham, Langfeld and Greaves).
//
//	∇²φ = 0                            in the water
//	∂η/∂t = u·n / n_z                  on the surface
//	∂φ/∂t = −gη − |∇φ|²/2 + σκ/ρ       on the surface
//
// The surface is a function of x, so the method ends when a wave overturns.
// Inside the package, lengths are in units of the tank's greatest depth, and gravity is 1.
package potfv

import (
	"fmt"
	"math"
	"slices"

	"wavetank/sim/flow"
	"wavetank/sim/internal/kernel"
	"wavetank/sim/internal/shore"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

// Name is the solver's name in a scene.
const Name = "potfv"

// Waves lists the waves that the solver can make.
var Waves = wave.Smooth

// A tank is all that the frames share. It never changes.
type tank struct {
	wave.Units
	*basin
	resolution
	layers  *layers
	tension float64
	maker   *wave.Maker // nil if there is none
	sponges wave.Sponges
}

type solver struct {
	*tank
	waters   []*water // one for each reach
	time     float64  // s
	frame    *flow.Frame
	outliner shore.Outliner
	most     float64 // the energy that the water cannot pass; +Inf if an end is open
}

// New returns the solver at the start of a resolved scene.
func New(s *scene.Scene, pool *kernel.Pool) (flow.Solver, error) {
	if err := supports(s); err != nil {
		return nil, err
	}
	res, err := resolutionOf(s)
	if err != nil {
		return nil, err
	}
	return newSolver(s, res, pool)
}

func newSolver(s *scene.Scene, res resolution, pool *kernel.Pool) (flow.Solver, error) {
	b, err := newBasin(s, res)
	if err != nil {
		return nil, err
	}
	u := wave.UnitsOf(s)
	v := &solver{tank: &tank{
		Units: u, basin: b, resolution: res, layers: newLayers(res.rows, res.stretch),
		tension: s.Fluid.SurfaceTension / (u.Pressure() * u.Length), maker: wave.MakerOf(s), sponges: wave.SpongesOf(s),
	}}
	for _, r := range b.reaches {
		v.waters = append(v.waters, newWater(v.tank, r, pool))
	}
	if err := v.start(s); err != nil {
		return nil, err
	}
	return v, nil
}

func decline(reason string) error { return &flow.Declined{Solver: Name, Reason: reason} }

func supports(s *scene.Scene) error {
	switch {
	case !slices.Contains(Waves, s.Wave.Type):
		return decline("it cannot start from a " + string(s.Wave.Type) + ", whose surface is upright; choose the solver auto")
	case s.Surfactant.Concentration != 0:
		return decline("it carries no surfactant; set surfactant.concentration to 0, or choose the solver auto")
	case s.Tank.Depth() == 0:
		return decline("the tank holds no still water; lower the bed below z = 0, or choose the solver auto")
	}
	return nil
}

// start opens the ends and lays the scene's wave on the surface.
func (v *solver) start(s *scene.Scene) error {
	shape, err := wave.StartOf(s)
	if err != nil {
		return decline(err.Error())
	}
	stirred := v.waters
	if x, local := wave.Origin(s.Wave); local {
		i := slices.IndexFunc(v.reaches, func(r *reach) bool { return r.spans(x / v.Length) })
		if i < 0 {
			return decline(shore.NotOverWater(x))
		}
		stirred = v.waters[i : i+1]
	}
	for _, w := range stirred {
		for i, x := range w.x {
			eta, phi := shape(x * v.Length)
			w.now.eta[i], w.now.phi[i] = eta/v.Length, phi/(v.Length*v.Speed())
		}
	}
	open := v.openEnds(s)
	for _, w := range v.waters {
		if bad := w.evaluate(w.now, 0); bad != nil {
			return decline(fmt.Sprintf("the wave starts on the bed or an obstacle, at x = %.3g m; move it, make it lower, or choose the solver auto",
				bad.x*v.Length))
		}
		if bad := w.steepness(w.now); bad != nil {
			return decline(fmt.Sprintf("the wave starts too steep for its mesh, at x = %.3g m; make it lower or wider, or choose the solver auto",
				bad.x*v.Length))
		}
		w.tally(w.now)
	}
	const runaway, rounding = 0.03, 1e-18 // potential flow keeps its energy
	v.most = math.Inf(1)
	if !open {
		v.most = (1+runaway)*v.energy(func(w *water) *surface { return w.now }) + rounding
	}
	v.publish()
	return nil
}

// openEnds puts a gate at the maker and at each radiating end that the water reaches.
// It reports whether there is any.
func (v *solver) openEnds(s *scene.Scene) bool {
	first, last := v.waters[0], v.waters[len(v.waters)-1]
	switch {
	case v.maker != nil:
		first.gates[left] = v.maker.Gate(s)
	case s.Tank.Left == scene.Radiate && first.spans(0):
		first.gates[left] = wave.Outlet(s, first.x[0]*v.Length)
	}
	if s.Tank.Right == scene.Radiate && last.spans(v.length) {
		last.gates[right] = wave.Outlet(s, s.Tank.Length*(1-1e-9)) // this side of any step at the wall
	}
	return first.gates[left] != nil || last.gates[right] != nil
}

func (v *solver) energy(of func(*water) *surface) (sum float64) {
	for _, w := range v.waters {
		sum += of(w).kinetic + of(w).potential
	}
	return sum
}

func (v *solver) Frame() *flow.Frame { return v.frame }
