// Package lsbem solves potential flow with a level set for the surface and boundary elements for
// the water (Garzon, Adalsteinsson, Gray and Sethian).
//
//	∇²φ = 0                          in the water, with ∂φ/∂n = 0 on the solid
//	∂ψ/∂t + u·∇ψ = 0                 near the surface, which is where ψ = 0
//	∂G/∂t + u·∇G = |u|²/2 − gz       near the surface, on which G = φ and u = ∇φ
//
// Surface tension and a surfactant add to these: see [skin].
// The surface may overturn, but the water cannot meet itself: the method ends when a jet lands.
// Inside the package, lengths are in units of the tank's greatest depth, and gravity is 1.
package lsbem

import (
	"errors"
	"fmt"
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/internal/kernel"
	"wavetank/sim/internal/levelset"
	"wavetank/sim/internal/shore"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

// Name is the solver's name in a scene.
const Name = "lsbem"

// Waves lists the waves that the solver can make.
var Waves = wave.Smooth

type solver struct {
	units   wave.Units
	basin   *basin
	ends    ends
	spacer  spacer
	laplace laplace
	bands   []*levelset.Band // one for each piece of the surface

	time      float64 // s
	now, next *surface
	frame     *flow.Frame
	outliner  shore.Outliner
	gap       gap // the narrowest in the air of now
	audit     audit
	work      float64   // that the ends did in the last step tried
	stages    []float64 // the Runge-Kutta state of moveNodes

	travelled  float64 // cells, along the normal, since the bands were built; +Inf if they are stale
	sinceBuilt int     // steps
}

// New returns the solver at the start of a resolved scene.
func New(s *scene.Scene, pool *kernel.Pool) (flow.Solver, error) {
	if err := shore.Admit(s); err != nil {
		return nil, decline(err)
	}
	res := resolutionOf(s)
	b, err := newBasin(s, res)
	if err != nil {
		return nil, err
	}
	v := &solver{
		units: wave.UnitsOf(s), basin: b, ends: newEnds(s, b),
		spacer: spacer{resolution: res, basin: b}, laplace: laplace{pool: pool},
		now: newSurface(len(b.reaches)), next: newSurface(len(b.reaches)), travelled: math.Inf(1),
	}
	if err := v.start(s); err != nil {
		return nil, err
	}
	return v, nil
}

func decline(reason error) error { return &flow.Declined{Solver: Name, Reason: reason.Error()} }

// start lays the scene's wave on the surface, and a grid around each piece of it.
func (v *solver) start(s *scene.Scene) error {
	starts, err := v.basin.starts(s)
	if err != nil {
		return decline(err)
	}
	for i, r := range v.basin.reaches {
		shape := v.units.Start(starts[i])
		v.spacer.lay(&v.now.pieces[i], r, func(x float64) (eta, phi float64) {
			if c := &v.ends.chambers[0]; c.makes && c.into(x) > 0 {
				return v.ends.target(c, x, 0)
			}
			return shape(x)
		})
	}
	if err := v.solve(v.now, 0); err != nil {
		if dry, ok := errors.AsType[*aground](err); ok {
			return decline(shore.StartsAground(dry.x * v.units.Length))
		}
		return fmt.Errorf("%s could not start: %w", Name, err)
	}
	if err := shore.Affords(s, v.stableStep()*v.units.Time); err != nil {
		return decline(err)
	}
	v.audit = audit{closed: v.ends.firmest() == 0 && !v.basin.skin.hasFilm(), energy: v.now.energy()}
	if v.ends.maker != nil { // that of its wave, over the flow's scale
		v.audit.energy = max(v.audit.energy, v.spacer.height*v.spacer.height/8*v.spacer.scale)
	}
	v.allocateBands()
	v.publish()
	return nil
}

// solve finds the flow on a surface dt after the present one, and what the ends add to it.
func (v *solver) solve(s *surface, dt float64) error {
	err := v.laplace.solve(v.basin, s)
	if err == nil {
		v.ends.act(s, v.basin, v.time+dt*v.units.Time)
	}
	return err
}

func (v *solver) allocateBands() {
	for _, r := range v.basin.reaches {
		lo, hi := v.spacer.room(r.left, r.right)
		band := levelset.NewBand(lo, hi, v.spacer.cell, v.laplace.pool)
		if v.basin.skin.hasFilm() {
			band.CarryFilm()
		}
		v.bands = append(v.bands, band)
	}
}

func (v *solver) Frame() *flow.Frame { return v.frame }
