package bem

import (
	"errors"
	"math"
	"math/cmplx"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// flatTank returns the equations for still water one deep, with n elements on its surface.
func flatTank(t *testing.T, length float64, n int, islands ...Chain) (*Problem, []complex128) {
	t.Helper()
	surface := make([]complex128, n+1)
	for i := range surface {
		surface[i] = complex(length*float64(i)/float64(n), 0)
	}
	bed := Chain{Points: []complex128{complex(length, -1), -1i}}
	var p Problem
	if err := p.Factor(NewSolid(append(islands, bed), 2*length/float64(n), 0.01), [][]complex128{surface}, nil); err != nil {
		t.Fatal(err)
	}
	return &p, surface
}

func cosine(surface []complex128, k float64) []float64 {
	phi := make([]float64, len(surface))
	for i, p := range surface {
		phi[i] = math.Cos(k * real(p))
	}
	return phi
}

func TestEnergyOfAWaveConvergesAcrossCuts(t *testing.T) {
	const length, k = 12, math.Pi / 2
	errorAt := func(n int) float64 {
		p, surface := flatTank(t, length, n)
		if len(p.blocks) < 2 {
			t.Fatalf("%d elements make one block", n)
		}
		phi, flux := cosine(surface, k), make([]float64, n+1)
		p.Solve(flux, phi)
		// The broken line through a cosine is smaller than it, by a known factor.
		kh := k * length / float64(n)
		return math.Abs(floats.Dot(phi, flux)/(k*math.Tanh(k)*length/2*(1-kh*kh/6)) - 1)
	}
	if coarse, fine := errorAt(48), errorAt(96); coarse > 3e-3 || fine > coarse/6 {
		t.Errorf("got errors %.2g and %.2g, want third order", coarse, fine)
	}
}

func TestFluxConservesVolumeAndIsSymmetricAroundABody(t *testing.T) {
	body := Chain{From: Island, To: Island, Points: []complex128{5 - 0.5i, 6 - 0.7i, 6.2 - 0.2i, 5 - 0.5i}}
	p, surface := flatTank(t, 12, 120, body)
	a, b, fluxA, fluxB := cosine(surface, 1), cosine(surface, 2.7), make([]float64, 121), make([]float64, 121)
	p.Solve(fluxA, a)
	p.Solve(fluxB, b)
	if net := floats.Sum(fluxA); math.Abs(net) > 1e-9 {
		t.Errorf("got a net flux of %g", net)
	}
	if ab, ba := floats.Dot(a, fluxB), floats.Dot(b, fluxA); math.Abs(ab-ba) > 1e-9 {
		t.Errorf("got %g one way and %g the other", ab, ba)
	}
}

func TestInteriorIsAirysWave(t *testing.T) {
	const k = math.Pi / 2
	p, surface := flatTank(t, 12, 160)
	velocity := func(z complex128) complex128 { return cmplx.Conj(-k * cmplx.Sin(k*(z+1i)) / complex(math.Cosh(k), 0)) }
	var onSurface []complex128
	for _, z := range surface {
		onSurface = append(onSurface, velocity(z))
	}
	in := p.Interior(cosine(surface, k), cosine(surface, k), onSurface)
	for _, z := range []complex128{0.01 - 0.3i, 3.3 - 0.001i, 7 - 0.999i, complex(in.cuts[0], -0.5), 11.2 - 0.6i} {
		u, rate, inside := in.At(z)
		wantRate := math.Cos(k*real(z)) * math.Cosh(k*(imag(z)+1)) / math.Cosh(k)
		if !inside || cmplx.Abs(u-velocity(z)) > 0.02 || math.Abs(rate-wantRate) > 0.003 {
			t.Errorf("at %v: got %.4f, %.4f, %v; want %.4f, %.4f", z, u, rate, inside, velocity(z), wantRate)
		}
	}
	for _, z := range []complex128{4 + 0.01i, 4 - 1.01i} {
		if _, _, inside := in.At(z); inside {
			t.Errorf("%v is in the water", z)
		}
	}
}

func TestAnElementOfNoLengthIsRefused(t *testing.T) {
	surface := []complex128{0, 0.5, 0.5, 1.5, 2}
	var p Problem
	err := p.Factor(NewSolid([]Chain{{Points: []complex128{2 - 1i, -1i}}}, 0.5, 0.01), [][]complex128{surface}, nil)
	if !errors.Is(err, errSingular) {
		t.Errorf("got %v, want %v", err, errSingular)
	}
}
