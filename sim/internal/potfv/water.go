package potfv

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"wavetank/sim/internal/kernel"
	"wavetank/sim/internal/wave"
)

// A surface is the water's state over one reach, and what follows from it.
type surface struct {
	eta, phi []float64 // at each column; all the rest is from [water.evaluate]

	etaRate, phiRate           []float64
	u, w, slope                []float64
	kinetic, potential, volume float64 // the last, above still water
}

func newSurface(columns int) *surface {
	s := &surface{}
	for _, v := range []*[]float64{&s.eta, &s.phi, &s.etaRate, &s.phiRate, &s.u, &s.w, &s.slope} {
		*v = make([]float64, columns)
	}
	return s
}

// water is the moving water of one reach.
type water struct {
	*reach
	tank    *tank
	laplace *laplace
	gates   [2]*wave.Gate // nil at a wall
	damping []float64     // the sponges' rate between each column and the next; nil if none is here

	now, next      *surface
	etaSum, phiSum []float64 // the Runge-Kutta sums
	padded         [2][]float64
}

func newWater(t *tank, r *reach, pool *kernel.Pool) *water {
	n := len(r.x)
	w := &water{
		reach: r, tank: t, laplace: newLaplace(t.layers, r, pool), now: newSurface(n), next: newSurface(n),
		etaSum: make([]float64, n), phiSum: make([]float64, n),
		padded: [2][]float64{make([]float64, n+2*ghosts), make([]float64, n+2*ghosts)},
	}
	for i := 1; i < n && len(t.sponges.Zones) > 0; i++ {
		w.damping = append(w.damping, t.sponges.Rate((r.x[i-1]+r.x[i])/2*t.Length)*t.Time)
	}
	return w
}

func (w *water) open() [2]bool { return [2]bool{w.gates[left] != nil, w.gates[right] != nil} }

// evaluate finds the flow under a surface at a time in seconds, and with it the surface's rates.
func (w *water) evaluate(s *surface, time float64) *trouble {
	film := thinnest * w.tank.thin()
	for i, eta := range s.eta {
		if math.IsNaN(eta) {
			return &trouble{w.x[i], diverged}
		} else if eta-w.bed[i] <= film {
			return &trouble{w.x[i], aground}
		}
	}
	for end := range w.gates {
		w.admit(w.laplace.inflow[end], end, s, time, 0)
	}
	w.laplace.solve(s.eta, s.phi)
	w.kinematic(s)
	w.dynamic(s)
	if w.tank.tension > 0 {
		w.tense(s)
	}
	w.damp(s)
	return nil
}

// admit sets the flow in through each layer at an end, dt after the surface s at that time.
func (w *water) admit(inflow []float64, end int, s *surface, time, dt float64) {
	gate, t := w.gates[end], w.tank
	if gate == nil {
		return
	}
	i, _ := w.laplace.inward(end)
	gate.Set(time+dt*t.Time, (s.eta[i]+dt*s.etaRate[i])*t.Length)
	for j, down := range t.layers.down {
		inflow[j] = t.layers.thick[j] * gate.Density(1-down)
	}
	floats.AddScaled(inflow, gate.Flux()-floats.Sum(inflow), t.layers.thick) // so that its sum is exact
	floats.Scale(1/(t.Length*t.Speed()), inflow)
}

// kinematic lifts each column by what flows in at its sides, and so out through its top (equation 4).
func (w *water) kinematic(s *surface) {
	in := floats.Sum(w.laplace.inflow[left])
	for i, out := range w.laplace.flux {
		s.etaRate[i], in = in-out, out
	}
	s.etaRate[len(w.x)-1] = in + floats.Sum(w.laplace.inflow[right])
	w.unmix(s.etaRate)
}

// dynamic is Bernoulli's law (equation 2), for the potential at a node that rises with the surface.
func (w *water) dynamic(s *surface) {
	etas, phis := w.padded[0], w.padded[1]
	pad(etas, s.eta, w.open())
	pad(phis, s.phi, w.open())
	for i, rate := range s.etaRate {
		slope, along := around(etas, i).slope()*w.perIndex[i], around(phis, i).slope()*w.perIndex[i]
		up := (rate + slope*along) / (1 + slope*slope)
		s.u[i], s.w[i], s.slope[i] = along-up*slope, up, slope
	}
	for end, inflow := range w.laplace.inflow {
		if i, in := w.laplace.inward(end); inflow[0] > 0 { // water that comes in brings its velocity with it
			s.u[i] = float64(in) * inflow[0] / (w.tank.layers.thick[0] * (s.eta[i] - w.bed[i]))
			s.w[i] = s.etaRate[i] + s.u[i]*s.slope[i]
		}
	}
	for i, up := range s.w {
		s.phiRate[i] = up*s.etaRate[i] - (s.u[i]*s.u[i]+up*up)/2 - s.eta[i]
	}
}

// tense adds the pull of the surface's tension to the rate of the potential.
func (w *water) tense(s *surface) {
	etas := w.padded[0]
	pad(etas, s.eta, [2]bool{})
	for end, gate := range w.gates {
		if i, in := w.laplace.inward(end); gate != nil { // the mirror image is tilted to the gate's slope
			rise := gate.Slope(s.etaRate[i]*w.tank.Speed()) / w.perIndex[i]
			etas[ghosts+i-in] -= 2 * rise
			etas[ghosts+i-2*in] -= 4 * rise
		}
	}
	for i, slope := range s.slope {
		bend, stretch := (around(etas, i).bend()-slope*w.bend[i])*w.perIndex[i]*w.perIndex[i], 1+slope*slope
		s.phiRate[i] += w.tank.tension * bend / (stretch * math.Sqrt(stretch))
	}
}

// damp adds the sponges' drag, −μ ∂φ/∂x along the surface, to the rate of the potential.
func (w *water) damp(s *surface) {
	drag := 0.0
	for i, rate := range w.damping {
		drag += rate * (s.phi[i+1] - s.phi[i])
		s.phiRate[i+1] -= drag
	}
}

// tally sums the energies and the volume of the surface last evaluated. The potential energy
// includes the tension's.
func (w *water) tally(s *surface) {
	var kinetic, potential, volume float64
	for i, flux := range w.laplace.flux {
		width := w.x[i+1] - w.x[i]
		kinetic += (s.phi[i+1] - s.phi[i]) * (flux + width*(1.0/12)*(s.etaRate[i+1]-s.etaRate[i]))
	}
	for end, inflow := range w.laplace.inflow {
		i, _ := w.laplace.inward(end)
		kinetic -= floats.Dot(inflow[1:], w.laplace.column(i))
	}
	for i, eta := range s.eta {
		potential, volume = potential+w.volumes[i]*eta*eta/2, volume+w.volumes[i]*eta
	}
	if tension := w.tank.tension; tension > 0 {
		for i, slope := range s.slope {
			potential += tension * w.volumes[i] * slope * slope / (1 + math.Sqrt(1+slope*slope))
		}
	}
	s.kinetic, s.potential, s.volume = kinetic/2, potential, volume
}
