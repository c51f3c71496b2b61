package wave

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/interp"
)

// solitary is the exact solitary wave with its crest at x = 0, in units of depth and gravity.
type solitary struct {
	speed    float64
	eta, phi interp.AkimaSpline // on the surface, for x ≥ 0
}

// at returns the surface's height and the velocity potential on it.
func (w *solitary) at(x float64) (eta, phi float64) {
	return w.eta.Predict(math.Abs(x)), math.Copysign(w.phi.Predict(math.Abs(x)), x)
}

// newSolitary solves Babenko's equation, in the conformal coordinate s along the surface:
//
//	(c² C − 1) η = C(η²) / 2 + η C η,   C = k coth k
//
// by Petviashvili's iteration, holding the crest at its height. Then x = s + ∫ C η ds and
// φ = c (x − s). It is the wave that Tanaka's method finds.
func newSolitary(height float64) (*solitary, error) {
	const (
		tolerance      = 1e-8
		settled        = 1e-3 // the change under which the iteration is nearly linear
		mostMixed      = 400  // iterations; the plain ones after them are slow, but never stall
		mostIterations = 3000
		tailDecays     = 18 // e-foldings from the crest to the end of the period
	)
	decay := math.Sqrt(3 * height / (1 + 1.5*height))
	b := newBabenko(modesFor(height), 2*tailDecays/decay)
	for i := range b.eta {
		b.eta[i] = height / math.Pow(math.Cosh(decay/2*b.step*float64(min(i, len(b.eta)-i))), 2)
	}
	var mixer anderson
	for n := range mostIterations {
		change := b.iterate(height) / height
		if change < tolerance {
			return b.wave()
		}
		if change < settled && n < mostMixed {
			mixer.mix(b.eta, b.work)
		}
	}
	return nil, fmt.Errorf("a solitary wave %.3g depths high is too near the highest to be computed; lower it", height)
}

// modesFor grows as the crest sharpens towards the corner of the highest wave, at 0.833 depths.
func modesFor(height float64) int {
	n := 2048
	for _, above := range []float64{0.62, 0.72, 0.78} {
		if height > above {
			n *= 2
		}
	}
	return n
}

type babenko struct {
	fft                 *fourier.FFT
	step, speedSquared  float64
	symbol              []float64 // of C
	eta, slope, forcing []float64 // η, C η and the equation's right-hand side
	work                []float64
	spectrum            []complex128
}

func newBabenko(n int, period float64) *babenko {
	b := &babenko{
		fft: fourier.NewFFT(n), step: period / float64(n),
		symbol: make([]float64, n/2+1), spectrum: make([]complex128, n/2+1),
		eta: make([]float64, n), slope: make([]float64, n), forcing: make([]float64, n), work: make([]float64, n),
	}
	b.symbol[0] = 1
	for i := 1; i < len(b.symbol); i++ {
		k := 2 * math.Pi * float64(i) / period
		b.symbol[i] = k / math.Tanh(k)
	}
	return b
}

// filter multiplies each mode of the even function in by gain(C).
func (b *babenko) filter(out, in []float64, gain func(c float64) float64) {
	b.fft.Coefficients(b.spectrum, in)
	for i, c := range b.symbol {
		b.spectrum[i] = complex(real(b.spectrum[i])*gain(c)/float64(len(in)), 0)
	}
	b.fft.Sequence(out, b.spectrum)
}

// iterate improves the wave and its speed, and returns the largest change of its surface.
// It leaves the surface before in b.work.
func (b *babenko) iterate(height float64) float64 {
	b.filter(b.slope, b.eta, func(c float64) float64 { return c })
	b.filter(b.forcing, floats.MulTo(b.work, b.eta, b.eta), func(c float64) float64 { return c / 2 })
	floats.Add(b.forcing, floats.MulTo(b.work, b.eta, b.slope))
	b.speedSquared = (floats.Dot(b.eta, b.eta) + floats.Dot(b.eta, b.forcing)) / floats.Dot(b.eta, b.slope)
	b.filter(b.work, b.forcing, func(c float64) float64 { return 1 / (b.speedSquared*c - 1) })
	floats.Scale(height/b.work[0], b.work)
	b.eta, b.work = b.work, b.eta
	return floats.Distance(b.eta, b.work, math.Inf(1))
}

func (b *babenko) wave() (*solitary, error) {
	n := len(b.eta) / 2
	w := &solitary{speed: math.Sqrt(b.speedSquared)}
	x, phi, shift := make([]float64, n), make([]float64, n), 0.0
	for i := 1; i < n; i++ {
		shift += b.step * (13*(b.slope[i-1]+b.slope[i]) - b.slope[max(i-2, 2-i)] - b.slope[i+1]) / 24
		x[i], phi[i] = b.step*float64(i)+shift, w.speed*shift
	}
	if err := w.eta.Fit(x, b.eta[:n]); err != nil {
		return nil, err
	}
	return w, w.phi.Fit(x, phi)
}
