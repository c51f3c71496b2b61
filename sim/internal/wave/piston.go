package wave

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"
)

// A piston is an upright paddle whose motion makes a regular wave and no free second harmonic.
//
// While Stokes's theory holds it moves as in Kasem and Sasaki's equations 11 to 13, a quarter of a
// period on, so that it starts from its place of rest. A longer or steeper wave would then have a
// second crest in its trough; there the piston follows the stream-function wave's harmonics.
type piston struct {
	omega, k, depth float64
	long            bool
	strokes         [2]float64 // the amplitudes of sin ωt and sin 2ωt, unless the wave is long
	volumes         []float64  // of sin nωt, in the water that has passed its place of rest
	swells          []float64  // of sin nωt, in how far the surface at its face stands above the wave's
}

// stokesLimit is the Ursell number at which the second-order wave's trough turns convex.
const stokesLimit = 8 * math.Pi * math.Pi / 3

// newPiston takes a maker whose wavenumber is still the linear one.
func newPiston(m *Maker, height float64) *piston {
	h, k := m.Water.Depth, m.Wavenumber
	kh := k * h
	n1 := 0.5 + kh/math.Sinh(2*kh)
	p := &piston{
		omega: 2 * math.Pi / m.Period, k: m.modes[0].k, depth: h,
		long: height/h*math.Pow(2*math.Pi/kh, 2) > stokesLimit,
	}
	if p.long {
		for _, o := range m.modes {
			p.volumes = append(p.volumes, o.amplitude/o.k*gain(o.k*h, m.Water.Wavenumber(o.omega)*h))
		}
	} else {
		first := height * n1 / (2 * math.Tanh(kh))
		p.strokes = [2]float64{first, first * height / (4 * h * n1) * (0.75/math.Pow(math.Sinh(kh), 2) - n1/2)}
		p.volumes = []float64{h * first, h*p.strokes[1] + first*height/4}
	}
	for i, volume := range p.volumes {
		p.swells = append(p.swells, volume/h*evanescent(float64((i+1)*(i+1))*kh*math.Tanh(kh)))
	}
	return p
}

// gain returns the flux, even over the depth, that does the work of a unit flux with the profile
// of a bound harmonic: each drives the free wave of that frequency as hard. Both are given as kh.
func gain(bound, free float64) float64 {
	both := quad.Fixed(func(z float64) float64 {
		b, _ := profile(bound, z, 1)
		f, _ := profile(free, z, 1)
		return b * f
	}, -1, 0, 32, nil, 0)
	return both * bound * free / (math.Tanh(bound) * math.Tanh(free))
}

// swell returns how far the surface at the piston's face stands above the wave's at t.
func (p *piston) swell(t float64) (sum float64) {
	for i, amplitude := range p.swells {
		sum += amplitude * math.Sin(float64(i+1)*p.omega*t)
	}
	return sum
}

// evanescent sums the standing modes at a piston's face, per metre of stroke.
// Their κh are the roots of κh tan κh = −ω²h/g.
func evanescent(deep float64) float64 {
	const modes, iterations = 40, 20
	sum := 0.0
	for j := 1.0; j <= modes; j++ {
		root := j * math.Pi
		for range iterations {
			root = j*math.Pi - math.Atan(deep/root)
		}
		sum += 4 * math.Pow(math.Sin(root), 2) / (2*root + math.Sin(2*root))
	}
	return sum
}

// passed returns the volume that has passed x by t, in the wave at its full height, and its derivative in x.
func (p *piston) passed(x, t float64) (volume, slope float64) {
	for i, v := range p.volumes {
		n := float64(i + 1)
		sin, cos := math.Sincos(n * (p.omega*t - p.k*x))
		volume, slope = volume+v*sin, slope-v*n*p.k*cos
	}
	return volume, slope
}

// stroke returns the piston's place at t. Under a long wave it has pushed aside just the water that
// has passed there.
func (p *piston) stroke(t float64) float64 {
	if !p.long {
		return p.strokes[0]*math.Sin(p.omega*t) + p.strokes[1]*math.Sin(2*p.omega*t)
	}
	const newtonSteps = 8
	x := 0.0
	for range newtonSteps {
		volume, slope := p.passed(x, t)
		x += (volume - p.depth*x) / (p.depth - slope)
	}
	return x
}
