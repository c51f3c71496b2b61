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
	"errors"
	"fmt"
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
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
	if err := shore.Admit(s); err != nil {
		return nil, decline(err)
	}
	if s.Surfactant.Concentration != 0 {
		return nil, decline(errors.New("it carries no surfactant; set surfactant.concentration to 0, or choose the solver auto"))
	}
	v, err := newSolver(s, resolutionOf(s), pool)
	if err != nil {
		return nil, decline(err)
	}
	return v, nil
}

func decline(reason error) error { return &flow.Declined{Solver: Name, Reason: reason.Error()} }

// newSolver's error is a reason to decline the scene.
func newSolver(s *scene.Scene, res resolution, pool *kernel.Pool) (*solver, error) {
	b, err := newBasin(s, res)
	if err != nil {
		return nil, err
	}
	u := wave.UnitsOf(s)
	v := &solver{tank: &tank{
		Units: u, basin: b, resolution: res, layers: newLayers(res.rows, res.stretch),
		tension: u.Tension(s), maker: wave.MakerOf(s), sponges: wave.SpongesOf(s),
	}}
	for _, r := range b.reaches {
		v.waters = append(v.waters, newWater(v.tank, r, pool))
	}
	return v, v.start(s)
}

// start opens the ends and lays the scene's wave on the surface.
func (v *solver) start(s *scene.Scene) error {
	var reaches []shore.Reach
	for i, r := range v.reaches {
		reaches = append(reaches, shore.Reach{Left: r.x[0] * v.Length, Right: r.x[len(r.x)-1] * v.Length, Body: i})
	}
	starts, err := shore.Starts(s, reaches, geom.Grain*v.Length)
	if err != nil {
		return err
	}
	open := v.openEnds(s)
	for n, w := range v.waters {
		shape := v.Start(starts[n])
		for i, x := range w.x {
			w.now.eta[i], w.now.phi[i] = shape(x)
		}
		if bad := w.evaluate(w.now, 0); bad != nil {
			return shore.StartsAground(bad.x * v.Length)
		}
		if bad := w.steepness(w.now); bad != nil {
			return fmt.Errorf("the wave starts too steep for its mesh, at x = %.3g m; make it lower or wider, or choose the solver auto",
				bad.x*v.Length)
		}
		w.tally(w.now)
	}
	const runaway, rounding = 0.03, 1e-18 // potential flow keeps its energy
	v.most = math.Inf(1)
	if !open {
		v.most = (1+runaway)*v.energy(func(w *water) *surface { return w.now }) + rounding
	}
	v.publish()
	return shore.Affords(s, v.stableStep()*v.Time)
}

// openEnds puts a gate at the maker and at each radiating end that the water reaches.
// It reports whether there is any.
func (v *solver) openEnds(s *scene.Scene) bool {
	first, last := v.waters[0], v.waters[len(v.waters)-1]
	atLeft, atRight := wave.Outlets(s)
	if v.maker != nil {
		first.gates[left] = v.maker.Gate(s)
	} else if first.spans(0) {
		first.gates[left] = atLeft
	}
	if last.spans(v.length) {
		last.gates[right] = atRight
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
