// Package lsbem solves potential flow with a level set for the surface and boundary elements for
// the water (Garzon, Adalsteinsson, Gray and Sethian).
//
//	∇²φ = 0                          in the water, with ∂φ/∂n = 0 on the solid
//	∂ψ/∂t + u·∇ψ = 0                 near the surface, which is where ψ = 0
//	∂G/∂t + u·∇G = |u|²/2 − gz       near the surface, on which G = φ and u = ∇φ
//
// The surface may overturn, but the water cannot meet itself: the method ends when a jet lands.
// Inside the package, lengths are in units of the tank's greatest depth, and gravity is 1.
package lsbem

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"wavetank/sim/flow"
	"wavetank/sim/internal/kernel"
	"wavetank/sim/internal/levelset"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

// Name is the solver's name in a scene.
const Name = "lsbem"

// Waves lists the waves that the solver can make.
var Waves = []scene.WaveType{scene.NoWave, scene.Solitary, scene.Hump, scene.Standing}

// units are the sizes, in SI, of the package's units.
type units struct{ length, time, density float64 }

func (u units) speed() float64    { return u.length / u.time }
func (u units) pressure() float64 { return u.density * u.speed() * u.speed() }

type solver struct {
	units   units
	basin   *basin
	spacer  spacer
	laplace laplace
	bands   []*levelset.Band // one for each piece of the surface

	time      float64 // s
	now, next *surface
	frame     *flow.Frame
	scratch   flow.Outline
	gap       gap       // the narrowest in the air of now
	energy    float64   // at the start
	stages    []float64 // the Runge-Kutta state of moveNodes

	travelled  float64 // cells, along the normal, since the bands were built; +Inf if they are stale
	sinceBuilt int     // steps
}

// New returns the solver at the start of a resolved scene.
func New(s *scene.Scene, pool *kernel.Pool) (flow.Solver, error) {
	if err := supports(s); err != nil {
		return nil, err
	}
	depth := s.Tank.Depth()
	u := units{length: depth, time: math.Sqrt(depth / s.Tank.Gravity), density: s.Fluid.Density}
	res, err := resolutionOf(s)
	if err != nil {
		return nil, err
	}
	b, err := newBasin(s, res)
	if err != nil {
		return nil, err
	}
	v := &solver{
		units: u, basin: b, spacer: spacer{resolution: res, basin: b}, laplace: laplace{pool: pool},
		now: newSurface(len(b.reaches)), next: newSurface(len(b.reaches)), travelled: math.Inf(1),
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
		return decline("it does not make a " + string(s.Wave.Type) + " wave; choose a solitary, hump or standing one")
	case s.Tank.Left != scene.Wall || s.Tank.Right != scene.Wall:
		return decline(`it needs a wall at each end of the tank; set tank.left and tank.right to "wall"`)
	case s.Fluid.SurfaceTension != 0 || s.Surfactant.Concentration != 0:
		return decline("it has no surface tension; set fluid.surface_tension and surfactant.concentration to 0")
	case s.Tank.Depth() == 0:
		return decline("the tank holds no water; lower the bed below z = 0")
	}
	return nil
}

// start lays the scene's wave on the surface, and a grid around each piece of it.
func (v *solver) start(s *scene.Scene) error {
	shape, err := wave.StartOf(s)
	if err != nil {
		return decline(err.Error())
	}
	stirred, err := v.basin.stirredBy(s.Wave, v.units.length)
	if err != nil {
		return err
	}
	for i, r := range v.basin.reaches {
		v.spacer.lay(&v.now.pieces[i], r, func(x float64) (eta, phi float64) {
			if stirred[i] {
				eta, phi = shape(x * v.units.length)
			}
			return eta / v.units.length, phi / (v.units.length * v.units.speed())
		})
	}
	if err := v.laplace.solve(v.basin, v.now); err != nil {
		if dry, ok := errors.AsType[*aground](err); ok {
			return decline(fmt.Sprintf("the wave starts on the bed or an obstacle, at x = %.3g m; move it, or make it lower",
				dry.x*v.units.length))
		}
		return fmt.Errorf("%s could not start: %w", Name, err)
	}
	v.energy = v.now.energy()
	v.allocateBands()
	v.publish()
	return nil
}

func (v *solver) allocateBands() {
	for _, r := range v.basin.reaches {
		lo, hi := v.spacer.room(r.left, r.right)
		v.bands = append(v.bands, levelset.NewBand(lo, hi, v.spacer.cell, v.laplace.pool))
	}
}

func (v *solver) Frame() *flow.Frame { return v.frame }
