package lsbem

import (
	"cmp"
	"errors"
	"math"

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
)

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
	return v.audit.pass(v.now, v.next, v.work, v.spacer.cell)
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
