package wave

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"wavetank/sim/internal/airy"
	"wavetank/sim/scene"
)

// A mode is one harmonic of a wave, with θ = k x − ω t + phase and x from the maker:
//
//	η = amplitude · cos θ,   φ = potential · sin θ · cosh k(z + h) / cosh kh
type mode struct {
	k, omega, phase, amplitude, potential float64
	bed                                   float64 // exp(−2kh), once the mode is a maker's
}

func linearMode(water airy.Water, omega, amplitude, phase float64) mode {
	k := water.Wavenumber(omega)
	return mode{k: k, omega: omega, phase: phase, amplitude: amplitude, potential: amplitude * omega / (k * math.Tanh(k*water.Depth))}
}

// Tallest is the highest of some hundreds of waves in a sea, over its significant height.
const Tallest = 1.8

// seaModes returns a JONSWAP sea. The seed draws each mode's phase, and its frequency within its
// band, so that the sea never repeats itself. The variance is exactly (height / 4)².
func seaModes(water airy.Water, w scene.Wave) []mode {
	const (
		count           = 128
		lowest, highest = 0.55, 2.8 // of the peak's frequency; they hold 98.6 % of the variance
	)
	random := rand.New(rand.NewPCG(uint64(w.Seed), 0))
	modes, variance := make([]mode, count), 0.0
	for i := range modes {
		f := lowest * math.Pow(highest/lowest, (float64(i)+random.Float64())/count)
		energy := jonswap(f) * f // the bands widen with f
		modes[i] = linearMode(water, f*2*math.Pi/w.Period, math.Sqrt(2*energy), 2*math.Pi*random.Float64())
		variance += energy
	}
	scaleModes(modes, w.Height/4/math.Sqrt(variance))
	return modes
}

// jonswap is the spectrum's shape at f times the peak's frequency.
func jonswap(f float64) float64 {
	const gamma = 3.3
	width := 0.09
	if f < 1 {
		width = 0.07
	}
	return math.Pow(f, -5) * math.Exp(-1.25*math.Pow(f, -4)) * math.Pow(gamma, math.Exp(-(f-1)*(f-1)/(2*width*width)))
}

func scaleModes(modes []mode, by float64) {
	for i := range modes {
		modes[i].amplitude *= by
		modes[i].potential *= by
	}
}

// A group's amplitudes are a Gaussian in frequency, broad enough that dispersion alone triples its
// height over a few wavelengths.
const (
	groupSpread = 0.25 // the standard deviation, over the central frequency
	groupReach  = 0.65 // where the Gaussian is cut off
	groupMargin = 4    // periods from the focused crest to calm water
)

// groupModes returns a packet whose crests all meet at the focus, and the times between which it
// leaves the maker. Each mode's phase and shoaling follow the bed on the way there.
func groupModes(water airy.Water, s *scene.Scene) (modes []mode, from, until float64) {
	const mostModes = 2000
	w := s.Wave
	omega := 2 * math.Pi / w.Period
	way := wayTo(water, s, w.Focus)
	slowest := 0.0
	for _, f := range [...]float64{1 - groupReach, 1 + groupReach} {
		_, time := way.cross(f * omega)
		slowest = max(slowest, time)
	}
	// The packet comes round again after 2π / Δω, which must be longer than it takes to make.
	span := slowest + 2*groupMargin*w.Period
	count := int(min(2*groupReach*(span/w.Period+groupMargin), mostModes)) + 1
	atFocus, sum := way.waters[len(way.waters)-1], 0.0
	for _, off := range floats.Span(make([]float64, count), -groupReach, groupReach) {
		frequency, share := omega*(1+off), math.Exp(-off*off/(2*groupSpread*groupSpread))
		turn, _ := way.cross(frequency)
		shoaling := math.Sqrt(water.GroupSpeed(water.Wavenumber(frequency)) / atFocus.GroupSpeed(atFocus.Wavenumber(frequency)))
		modes = append(modes, linearMode(water, frequency, share/shoaling, frequency*w.FocusTime-turn))
		sum += share
	}
	scaleModes(modes, w.Height/2/sum)
	until = w.FocusTime + groupMargin*w.Period
	return modes, max(until-span, 0), until
}

// A way is the still water from the left wall to some place, at even steps.
type way struct {
	waters []airy.Water
	step   float64
}

func wayTo(water airy.Water, s *scene.Scene, x float64) way {
	const (
		steps    = 64
		thinnest = 0.05 // of the first depth: it stands in for any dry land on the way
	)
	w := way{step: x / steps}
	for i := range steps {
		here := water
		here.Depth = max(-s.Tank.BedAt((float64(i)+0.5)*w.step), thinnest*water.Depth)
		w.waters = append(w.waters, here)
	}
	return w
}

// cross returns the phase that a wave turns through along the way, and the time that its energy takes.
func (w way) cross(omega float64) (turn, time float64) {
	for _, water := range w.waters {
		k := water.Wavenumber(omega)
		turn, time = turn+k*w.step, time+w.step/water.GroupSpeed(k)
	}
	return turn, time
}
