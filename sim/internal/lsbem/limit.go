package lsbem

import (
	"errors"
	"fmt"
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/levelset"
	"wavetank/sim/internal/shore"
)

// aground is the error for a surface that touches the solid.
type aground struct{ x float64 }

func (*aground) Error() string { return "the surface touches the solid" }

// clears checks that the piece keeps off the solid, with a film of water over it.
func (b *basin) clears(p *piece, r reach) error {
	film, last := b.cell/2, p.nodes()-1
	if p.Z.Value[0] < r.leftFoot+film {
		return &aground{r.left}
	}
	if p.Z.Value[last] < r.rightFoot+film {
		return &aground{r.right}
	}
	under := complex(0, -film)
	for i := range last {
		if from, to := p.at(i), p.at(i+1); b.edges.Cross(from+under, to+under) || b.edges.Cross(from, to) {
			return &aground{real(from+to) / 2}
		}
	}
	return nil
}

// nears reports whether the surface is within a step of the solid near x. If it is not, a step that
// met the solid there has gone wrong.
func (b *basin) nears(s *surface, x float64) bool {
	reach := (2*courant + 1) * b.cell
	for i := range s.pieces {
		p, r := &s.pieces[i], b.reaches[i]
		if x == r.left && p.Z.Value[0] < r.leftFoot+reach || x == r.right && p.Z.Value[p.nodes()-1] < r.rightFoot+reach {
			return true
		}
		for k := range p.nodes() - 1 {
			side := geom.Norm(p.at(k+1) - p.at(k))
			if math.Abs(p.X.Value[k]-x) < reach+side && b.edges.Distance(p.at(k), reach+side) < reach+side {
				return true
			}
		}
	}
	return false
}

// landed returns the end of the run if the gap has closed.
func (v *solver) landed() error {
	switch x := v.gap.x * v.units.Length; {
	case v.gap.width > shore.Touching*v.spacer.cell:
		return nil
	case v.gap.x < v.basin.chambers[0].edge || v.gap.x > v.basin.length:
		return shore.BreaksInGate(min(max(v.gap.x, v.basin.chambers[0].edge), v.basin.length) * v.units.Length)
	case v.gap.atWall:
		return shore.TrapsAir(x)
	default:
		return shore.Lands(x)
	}
}

// explain turns the error of a step into the end of the run.
func (v *solver) explain(err error) error {
	bend := v.now.sharpest(v.spacer.cell)
	switch x := bend.x * v.units.Length; {
	case bend.sharp && bend.atWall:
		return shore.ClimbsWall(x)
	case errors.Is(err, levelset.ErrOffGrid):
		return &flow.End{Status: flow.Limit, Reason: "The water was thrown higher than this solver's grid reaches."}
	case bend.sharp:
		return shore.TooSharp(x)
	}
	return fmt.Errorf("%s failed after %.3f s: %w; try another quality, or the solver auto", Name, v.time, err)
}
