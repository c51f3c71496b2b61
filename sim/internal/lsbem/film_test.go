package lsbem

import (
	"math"
	"slices"
	"testing"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

func begin(t *testing.T, s *scene.Scene) *solver {
	t.Helper()
	started, err := New(s.Resolved(), nil)
	v, ok := started.(*solver)
	if err != nil || !ok {
		t.Fatal(err)
	}
	return v
}

func runTo(t *testing.T, v *solver, until float64) {
	t.Helper()
	for v.time < until {
		if err := v.Step(until); err != nil {
			t.Fatal(err)
		}
	}
}

// amount integrates the surfactant along a frame's surface.
func amount(f *flow.Frame) (sum float64) {
	o := f.Water[0]
	for i := o.Free[0].From + 1; i < o.Free[0].To; i++ {
		sum += (o.Surfactant[i-1] + o.Surfactant[i]) / 2 * math.Hypot(o.Points[i].X-o.Points[i-1].X, o.Points[i].Z-o.Points[i-1].Z)
	}
	return sum
}

func TestCosineOfSurfactantOnAFlatSurfaceDecaysAtTheExactRate(t *testing.T) {
	const k, diffusivity, until = math.Pi / 2, 0.2, 2
	s := scene.New(4, 1)
	s.Surfactant = scene.Surfactant{Concentration: 0.5, Diffusivity: diffusivity}
	v := begin(t, s)
	p := &v.now.pieces[0]
	for i, x := range p.X.Value {
		p.film.Value[i] += 0.2 * math.Cos(k*x)
	}
	v.basin.skin.spread(p)
	runTo(t, v, until)
	if got, want := v.now.pieces[0].film.Value[0]-0.5, 0.2*math.Exp(-diffusivity*k*k*until); math.Abs(got/want-1) > 0.002 {
		t.Errorf("got an amplitude of %.5f, want %.5f", got, want)
	}
}

// In a low standing wave that starts from rest, the surface is stretched by
// k a coth(kh) cos(kx) (1 − cos ωt).
func TestStretchingDilutesSurfactantInProportion(t *testing.T) {
	const k, a = math.Pi / 2, 0.002
	s := scene.New(2, 1)
	s.Wave, s.Surfactant = scene.Wave{Type: scene.Standing, Height: 2 * a, Wavelength: 4}, scene.Surfactant{Concentration: 0.5}
	v := begin(t, s)
	runTo(t, v, math.Pi/math.Sqrt(s.Tank.Gravity*k*math.Tanh(k)))
	p, got := &v.now.pieces[0], 0.0
	for i, c := range p.film.Value {
		got += (0.5/c - 1) * math.Cos(k*p.X.Value[i]) * p.X.Slope[i] * p.weight(i)
	}
	if want := 2 * k * a / math.Tanh(k); math.Abs(got/want-1) > 0.005 {
		t.Errorf("got a dilution of %.5f, want %.5f", got, want)
	}
}

func TestSurfactantIsConservedAndGathersOnABreaker(t *testing.T) {
	const depth = 0.05
	s := scene.New(16*depth, depth)
	s.Tank.Bed = []scene.Point{{Z: -depth}, {X: 4 * depth, Z: -depth}, {X: 12 * depth, Z: -0.2 * depth}, {X: 16 * depth, Z: -0.2 * depth}}
	s.Wave = scene.Wave{Type: scene.Solitary, Height: 0.6 * depth, Crest: 4 * depth}
	s.Fluid.SurfaceTension, s.Surfactant = 0.072, scene.Surfactant{Concentration: 0.2, Diffusivity: 1e-5, Elasticity: 0.5}
	v := begin(t, s)
	want, most := amount(v.frame), 0.0
	for err := error(nil); err == nil && v.time < 1; {
		err = v.Step(1)
		if got := amount(v.frame); math.Abs(got/want-1) > 0.01 {
			t.Fatalf("at %.3f s: got %.5f in all, want %.5f", v.time, got, want)
		}
		most = max(most, slices.Max(v.frame.Water[0].Surfactant))
	}
	if v.gap.width > v.spacer.cell || most < 0.3 {
		t.Errorf("it ended at %.3f s with a gap of %g, and a concentration of at most %.2f", v.time, v.gap.width, most)
	}
}

func TestRippleHasKelvinsPeriodAtTheFilmsTension(t *testing.T) {
	const k, height = math.Pi / 0.01, 1e-5
	for _, film := range []scene.Surfactant{{}, {Concentration: 0.5, Elasticity: 1}} {
		s := scene.New(0.01, 0.02)
		s.Wave, s.Fluid.SurfaceTension, s.Surfactant = scene.Wave{Type: scene.Standing, Height: height, Wavelength: 0.02}, 0.072, film
		omega := math.Sqrt(9.81*k + 0.072e-3*(1-film.Elasticity*film.Concentration)*k*k*k)
		v := begin(t, s)
		energy := v.frame.Potential
		runTo(t, v, 2.5*math.Pi/omega) // when the surface passes through rest, a period and a quarter on
		if phase := v.frame.Surface()[0][0].Z / (height / 2); math.Abs(phase) > 0.002*2.5*math.Pi || math.Abs(v.frame.Kinetic/energy-1) > 0.005 {
			t.Errorf("%+v: got %.4f radians off, and %.4f of the energy", film, phase, v.frame.Kinetic/energy)
		}
	}
}
