package wave

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"wavetank/sim/internal/airy"
)

// A steady wave keeps its form. It is found by stream-function theory (Rienecker and Fenton), in
// units of depth and gravity. Seen from its crest,
//
//	ψ = −ū (z + 1) + Σ Bⱼ cos jkx · sinh jk(z + 1) / cosh jk
//
// and the surface is the streamline ψ = −c, on which Bernoulli's law holds. That value of ψ means
// that no water is carried past a fixed place, as in a closed flume.
type steady struct {
	n              int // harmonics
	omega, tension float64
	height         float64
	unknowns       []float64 // η at n+1 points from crest to trough; B₁ to Bₙ; k, ū and Bernoulli's constant
	cosines, sines []float64 // of πi/n, over a whole turn
}

// steadyModes returns the harmonics of the steady wave with that height and period, in SI, and the
// current under it. Within a few per cent of the highest wave the series no longer converges, and
// the highest that does is scaled up.
func steadyModes(water airy.Water, height, period float64) (modes []mode, current float64) {
	const (
		linear    = 1e-3 // the Ursell number, or share of the highest wave, under which Airy's wave is exact
		firstStep = 5    // the Ursell number up to which Airy's wave is a good first guess
		mostModes = 64
	)
	h, omega := water.Depth, 2*math.Pi/period
	speed, k := math.Sqrt(water.Gravity*h), water.Wavenumber(omega)
	ursell, highest := height/h*math.Pow(2*math.Pi/(k*h), 2), water.Highest(period)
	first := min(height, height*firstStep/ursell, highest/5)
	s := newSteady(min(16+int(1.2*math.Sqrt(ursell)), mostModes), first/h, k*h, omega*h/speed, water.Tension/(speed*speed*h))
	if max(ursell, height/highest) < linear || !s.raise(height/h, highest/h/10) {
		return []mode{linearMode(water, omega, height/2, 0)}, 0
	}
	scale := height / h / s.height
	eta, b, kh, mean := s.split(s.unknowns)
	for j := 1; j <= s.n; j++ {
		amplitude := s.harmonic(eta, j)
		if j > 1 && math.Abs(amplitude) < 1e-6*s.height {
			break
		}
		modes = append(modes, mode{
			k: float64(j) * kh / h, omega: float64(j) * omega,
			amplitude: scale * amplitude * h, potential: scale * b[j-1] * h * speed,
		})
	}
	return modes, scale * (s.omega/kh - mean) * speed
}

// newSteady returns Airy's wave.
func newSteady(n int, height, k, omega, tension float64) *steady {
	s := &steady{n: n, omega: omega, tension: tension, height: height, unknowns: make([]float64, 2*n+4)}
	for i := range 2 * n {
		sin, cos := math.Sincos(math.Pi * float64(i) / float64(n))
		s.sines, s.cosines = append(s.sines, sin), append(s.cosines, cos)
	}
	c := omega / k
	floats.ScaleTo(s.unknowns[:n+1], height/2, s.cosines[:n+1])
	s.unknowns[n+1] = height / 2 * c / math.Tanh(k)
	copy(s.unknowns[2*n+1:], []float64{k, c, c * c / 2})
	return s
}

func (s *steady) split(v []float64) (eta, b []float64, k, mean float64) {
	return v[:s.n+1], v[s.n+1 : 2*s.n+1], v[2*s.n+1], v[2*s.n+2]
}

// harmonic returns the amplitude of cos jkx in the surface.
func (s *steady) harmonic(eta []float64, j int) float64 {
	sum := 0.0
	for i := range 2 * s.n {
		sum += eta[min(i, 2*s.n-i)] * s.cosines[i*j%(2*s.n)]
	}
	if j%s.n == 0 {
		sum /= 2
	}
	return sum / float64(s.n)
}

// raise grows the wave towards that height, in steps small enough to keep it single-crested.
// It reports whether it found any wave.
func (s *steady) raise(height, largestStep float64) bool {
	if !s.converge() {
		return false
	}
	trend := make([]float64, len(s.unknowns)) // per unit of height
	floats.ScaleTo(trend[:2*s.n+1], 1/s.height, s.unknowns[:2*s.n+1])
	for share := 1.0; s.height < height && share > 0.1; {
		before, was := slices.Clone(s.unknowns), s.height
		s.height = min(height, was+share*min(largestStep, was/2))
		floats.AddScaled(s.unknowns, s.height-was, trend)
		if s.converge() {
			floats.Scale(1/(s.height-was), floats.SubTo(trend, s.unknowns, before))
		} else {
			s.unknowns, s.height, share = before, was, share/2
		}
	}
	return true
}

// converge is Newton's method. It fails if the surface does not fall all the way from crest to trough.
func (s *steady) converge() bool {
	const (
		mostSteps       = 12
		tolerance, lost = 1e-8, 1e3 // of the residual: over the height, and by itself
		rippled         = 1.02      // the most that the surface may rise and fall in all, over the height
	)
	n := len(s.unknowns)
	residual, jacobian, step := make([]float64, n), mat.NewDense(n, n, nil), mat.NewVecDense(n, nil)
	var lu mat.LU
	for range mostSteps {
		s.equations(residual, s.unknowns)
		if size := floats.Norm(residual, 1); size < tolerance*s.height {
			eta := s.unknowns[:s.n+1]
			return floats.Distance(eta[1:], eta[:s.n], 1) < rippled*s.height
		} else if !(size < lost) {
			return false
		}
		fd.Jacobian(jacobian, s.equations, s.unknowns, &fd.JacobianSettings{OriginValue: residual, Step: 1e-10})
		lu.Factorize(jacobian)
		_ = lu.SolveVecTo(step, false, mat.NewVecDense(n, residual)) // the next residual judges an ill-conditioned step
		floats.Sub(s.unknowns, step.RawVector().Data)
	}
	return false
}

func (s *steady) equations(residual, v []float64) {
	eta, b, k, mean := s.split(v)
	bed := math.Exp(-2 * k)
	for i, z := range eta {
		psi, u, w := -mean*(z+1), -mean, 0.0
		rise := math.Exp(k * z)
		fall, up, down, norm := bed/rise, 1.0, 1.0, 1.0
		for j, amplitude := range b {
			up, down, norm = up*rise, down*fall, norm*bed
			angle, jk := i*(j+1)%(2*s.n), float64(j+1)*k
			amplitude /= 1 + norm
			psi += amplitude * (up - down) * s.cosines[angle]
			u += jk * amplitude * (up + down) * s.cosines[angle]
			w += jk * amplitude * (up - down) * s.sines[angle]
		}
		residual[2*i] = psi + s.omega/k
		residual[2*i+1] = (u*u+w*w)/2 + z - s.tension*s.curvature(eta, k, i) - v[len(v)-1]
	}
	residual[2*s.n+2] = s.harmonic(eta, 0)
	residual[2*s.n+3] = eta[0] - eta[s.n] - s.height
}

// curvature is that of the surface at point i, by differences of fourth order.
func (s *steady) curvature(eta []float64, k float64, i int) float64 {
	at := func(i int) float64 { return eta[min(max(i, -i), 2*s.n-i)] }
	dx := math.Pi / (k * float64(s.n))
	slope := (8*(at(i+1)-at(i-1)) - at(i+2) + at(i-2)) / (12 * dx)
	bend := (16*(at(i+1)+at(i-1)) - at(i+2) - at(i-2) - 30*at(i)) / (12 * dx * dx)
	return bend / ((1 + slope*slope) * math.Sqrt(1+slope*slope))
}
