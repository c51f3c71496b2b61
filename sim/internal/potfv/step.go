package potfv

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	// phasePerStep is the most radians that the mesh's shortest wave goes through in a step.
	// Fourth-order Runge-Kutta is stable to 2.83.
	phasePerStep = 2.4
	// smoothing is the share of the smoother applied for each cell that the water crosses. The
	// saw-tooth grows with the water's speed, so a calm surface is left alone.
	smoothing = 0.5
	// halvings is how often a step that goes wrong is tried again, at half its length.
	halvings = 3
)

func (v *solver) Step(until float64) error {
	dt := v.stableStep()
	var bad *trouble
	for range halvings + 1 {
		var then float64
		dt, then = v.Until(v.time, until, dt)
		if bad = v.advance(dt); bad != nil {
			dt /= 2
			continue
		}
		v.time = then
		for _, w := range v.waters {
			w.now, w.next = w.next, w.now
		}
		v.publish()
		return nil
	}
	return v.explain(bad)
}

// advance sets each water's next surface to that dt after its present one.
func (v *solver) advance(dt float64) *trouble {
	for _, w := range v.waters {
		if bad := w.advance(v.time, dt); bad != nil {
			return bad
		}
	}
	if !(v.energy(func(w *water) *surface { return w.next }) <= v.most) {
		return &trouble{kind: diverged}
	}
	return nil
}

// advance is the paper's sequence, at each stage of a fourth-order Runge-Kutta step: move the
// surface and the mesh under it, set the boundaries, solve, and take the surface's rates.
func (w *water) advance(time, dt float64) *trouble {
	now, next := w.now, w.next
	floats.AddScaledTo(w.etaSum, now.eta, dt/6, now.etaRate)
	floats.AddScaledTo(w.phiSum, now.phi, dt/6, now.phiRate)
	w.passGates(dt / 6)
	from := now
	for _, stage := range [...]struct{ at, weight float64 }{{0.5, 1.0 / 3}, {0.5, 1.0 / 3}, {1, 1.0 / 6}} {
		floats.AddScaledTo(next.eta, now.eta, stage.at*dt, from.etaRate)
		floats.AddScaledTo(next.phi, now.phi, stage.at*dt, from.phiRate)
		if bad := w.evaluate(next, time+stage.at*dt*w.tank.Time); bad != nil {
			return bad
		}
		floats.AddScaled(w.etaSum, stage.weight*dt, next.etaRate)
		floats.AddScaled(w.phiSum, stage.weight*dt, next.phiRate)
		w.passGates(stage.weight * dt)
		from = next
	}
	next.eta, w.etaSum, next.phi, w.phiSum = w.etaSum, next.eta, w.phiSum, next.phi
	shares := w.etaSum
	for i := range shares {
		shares[i] = min(smoothing*dt*math.Sqrt(next.u[i]*next.u[i]+next.w[i]*next.w[i])*w.perIndex[i], 1)
	}
	w.smooth(next.eta, shares)
	w.smooth(next.phi, shares)
	if bad := w.evaluate(next, time+dt*w.tank.Time); bad != nil {
		return bad
	}
	w.tally(next)
	return w.steepness(next)
}

// passGates counts the flow last evaluated for dt. With the stages' own weights, the gates' account
// of the water is then exact.
func (w *water) passGates(dt float64) {
	for _, gate := range w.gates {
		if gate != nil {
			gate.Pass(dt * w.tank.Time)
		}
	}
}

func (v *solver) stableStep() float64 {
	dt := v.calm
	for _, w := range v.waters {
		dt = min(dt, w.stableStep())
	}
	return dt
}

// stableStep resolves the shortest wave of the mesh, carried along by the water, and the sponges.
func (w *water) stableStep() float64 {
	const (
		shortest = 2.45 // the greatest wavenumber, per cell: √6
		carried  = 1.5  // and the greatest that the differences see
		gravity  = 1.5  // under a trough the water accelerates upward, which adds to it
	)
	s, t, rate := w.now, w.tank, 0.0
	for i, perCell := range w.perIndex {
		k, depth := shortest*perCell, s.eta[i]-w.bed[i]
		response := min(k*k*depth, k+k*k*depth*t.layers.thick[0]) // k tanh kh, as the layers have it
		rate = max(rate, math.Sqrt((gravity+t.tension*k*k)*response)+carried*perCell*math.Abs(s.u[i]))
	}
	for end, gate := range w.gates {
		if i, _ := w.laplace.inward(end); gate != nil { // the gate's slope, through the tension, damps its own column
			perRise := (gate.Slope(t.Speed()) - gate.Slope(0)) * t.tension
			rate = max(rate, 3*shortest*perRise*w.perIndex[i]*w.perIndex[i])
		}
	}
	return phasePerStep / max(rate, t.sponges.Firmest()*t.Time)
}
