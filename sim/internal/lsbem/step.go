package lsbem

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/levelset"
	"wavetank/sim/internal/shore"
)

const (
	// courant is the most cells, across and up together, that the water crosses in a step.
	// Fourth-order Runge-Kutta with fifth-order upwinding is stable to 1.73.
	courant = 1.5
	// ripple is the most phase, in radians, that the shortest wave of the nodes goes
	// through in a step. The scheme is stable to 2.83, which leaves room for three times gravity.
	ripple = 1.5
	// calmStep is the longest step, in the flow's own scale of time. It is a thirtieth of a second
	// in a metre of water, which keeps the curves that are drawn through the steps smooth.
	calmStep = 0.1
	// rebuildEvery is the most steps between two rebuilds of the bands. A rebuild also removes
	// whatever the grid holds that is too fine for the nodes to see.
	rebuildEvery = 8
	// halvings is how often a step that goes wrong is tried again, at half its length.
	halvings = 3
	// jolt is the share of the wave's energy that a step may gain or lose, and runaway the
	// share that a run may gain. Potential flow keeps its energy, but for the work of the ends.
	jolt, runaway = 0.005, 0.03
	// sharp is the radius, in cells, under which the grid rounds a bend off, and may add energy there.
	// A run ends once such bends have added sheetGain on a wall, or jetGain anywhere.
	sharp              = 2
	sheetGain, jetGain = 0.008, 0.02
)

var errEnergy = errors.New("the wave's energy changed")

func (v *solver) Step(until float64) error {
	dt := v.stableStep()
	var err error
	for range halvings + 1 {
		var then float64
		dt, then = v.units.Until(v.time, until, dt)
		if err = v.advance(dt); err == nil {
			v.now, v.next, v.time = v.next, v.now, then
			v.publish()
			v.ends.keep(v.frame.Volume-v.basin.volume*v.units.Area(), v.time, dt*v.units.Time)
			return v.landed()
		}
		v.travelled = math.Inf(1)
		if dry, ok := errors.AsType[*aground](err); ok && v.basin.nears(v.now, dry.x) {
			return shore.Aground(dry.x * v.units.Length)
		}
		dt /= 2
	}
	return v.explain(err)
}

// advance sets v.next to the surface dt after v.now.
func (v *solver) advance(dt float64) error {
	move := v.moveLevelSet
	if v.gap.width < gridGap*v.spacer.cell {
		move = v.moveNodes
	}
	v.work = 0
	if err := move(dt); err != nil {
		return err
	}
	const rounding = 1e-18 // the energy of still water is not quite zero
	energy, closed := v.next.energy(), v.ends.firmest() == 0 && !v.basin.skin.hasFilm()
	gain := energy - v.now.energy() - v.work
	if !(math.Abs(gain) <= jolt*v.energy+rounding) || closed && energy > (1+runaway)*v.energy+rounding {
		return errEnergy
	}
	if err := v.countGain(gain); err != nil {
		return err
	}
	if !closed {
		v.energy = max(v.energy, energy)
	}
	return nil
}

// countGain adds up what a step to v.next has gained at bends too sharp for the grid.
func (v *solver) countGain(gain float64) error {
	bend := v.next.sharpest(v.spacer.cell)
	if !bend.sharp {
		v.gained = 0
		return nil
	}
	gained := max(v.gained+gain, 0)
	if gained > jetGain*v.energy || bend.atWall && gained > sheetGain*v.energy {
		return errEnergy
	}
	v.gained = gained
	return nil
}

// moveLevelSet is the paper's step: move ψ and G, find the front, solve for its velocity.
func (v *solver) moveLevelSet(dt float64) error {
	if err := v.rebuildBands(dt); err != nil {
		return err
	}
	from := v.now
	for _, stage := range levelset.Stages {
		v.work += stage.Weight * dt * from.power
		for i, band := range v.bands {
			p := &from.pieces[i]
			band.Advect(stage, dt, &p.Curve, &p.u, &p.w, &p.source, v.basin.skin.film(&p.filmRate)...)
			if err := v.extract(&v.next.pieces[i], band, p); err != nil {
				return err
			}
		}
		if err := v.solve(v.next, cmp.Or(stage.Reach, 1)*dt); err != nil {
			return err
		}
		from = v.next
	}
	return nil
}

// rebuildBands builds the bands anew if the surface would near their edge within dt.
func (v *solver) rebuildBands(dt float64) error {
	travel := 0.0
	for i := range v.now.pieces {
		p := &v.now.pieces[i]
		for k := range p.nodes() {
			speed := geom.Cross(p.tangent(k), p.velocity(k)) / geom.Norm(p.tangent(k))
			travel = max(travel, math.Abs(speed)*dt/v.spacer.cell)
		}
	}
	v.travelled += travel
	v.sinceBuilt++
	if v.travelled <= levelset.Travel && v.sinceBuilt <= rebuildEvery {
		return nil
	}
	v.travelled, v.sinceBuilt = travel, 1
	for i, band := range v.bands {
		p := &v.now.pieces[i]
		if err := band.Reset(&p.Curve, &p.phi, &p.outward, v.basin.skin.film(&p.film)...); err != nil {
			return err
		}
	}
	return nil
}

// extract sets p to nodes on the band's zero level, with their potential. The front was at
// before a stage ago, which may be the same piece.
func (v *solver) extract(p *piece, band *levelset.Band, before *piece) error {
	line, err := band.Trace(before.Z.Value[0])
	if err != nil {
		return err
	}
	p.clear()
	for _, index := range v.spacer.place(line) {
		at, phi := band.Project(pointAt(line, index))
		p.add(at, phi, band.Film(at))
	}
	return nil
}

func (v *solver) stableStep() float64 {
	speed, slope, spacing := 0.0, 0.0, math.Inf(1)
	for i := range v.now.pieces {
		p := &v.now.pieces[i]
		for k := range p.nodes() {
			speed = max(speed, math.Abs(p.u.Value[k])+math.Abs(p.w.Value[k]))
			length := geom.Norm(p.tangent(k))
			slope, spacing = max(slope, math.Abs(p.Z.Slope[k])/length), min(spacing, length)
		}
	}
	// Water at rest on a slope gathers speed within the step.
	reach := courant * v.spacer.cell
	crossing := 2 * reach / (speed + math.Sqrt(speed*speed+4*slope*reach))
	calm := calmStep * v.spacer.coarseness * math.Sqrt(v.spacer.scale)
	return min(crossing, calm, ripple/v.ends.firmest(), ripple/v.basin.skin.fastest(spacing), v.gap.stepToClose(v.spacer.cell))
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
		return shore.Limit("Near x = %.3g m the surface has become too sharp for the grid to follow. Real water would splash or foam there.", x)
	}
	return fmt.Errorf("%s failed after %.3f s: %w; try another quality, or the solver auto", Name, v.time, err)
}

// A bend is the place where the surface curves most.
type bend struct {
	x             float64
	sharp, atWall bool
}

func (s *surface) sharpest(cell float64) (b bend) {
	most := 0.0
	for i := range s.pieces {
		p := &s.pieces[i]
		for k, x := range p.X.Value {
			if curvature := math.Abs(p.curvature(k)); curvature > most {
				fromWall := min(x-p.X.Value[0], p.X.Value[p.nodes()-1]-x)
				most, b = curvature, bend{x, curvature*sharp*cell > 1, fromWall < sharp*cell}
			}
		}
	}
	return b
}
