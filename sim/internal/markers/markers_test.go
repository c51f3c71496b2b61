package markers

import (
	"errors"
	"math"
	"math/cmplx"
	"testing"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/grid"
	"wavetank/sim/scene"
)

// fitTo fits, at a point of a sloping surface, a velocity that is known under it.
func fitTo(constraint string, tangent complex128, velocity func(away complex128) complex128) fit {
	g := grid.New(20, 20, nil)
	f := fit{centre: 10.3 + 9.8i, tangent: tangent}
	var both [2]samples
	for c := range both {
		s := samples{g, reach{right: 20}, g.Field(), g.Field(), c}
		for i := range s.values {
			dx, dz := s.offset()
			if away := g.Centre(i) + complex(dx-0.5, dz-0.5) - f.centre; geom.Cross(tangent, away) < 0 {
				s.values[i], s.known[i] = float32([2]float64{real(velocity(away)), imag(velocity(away))}[c]), 1
			}
		}
		both[c] = s
	}
	f.solve(&both, constraint)
	return f
}

func TestFitMeetsItsConstraintAndIsExactForAFlowThatDoes(t *testing.T) {
	tangent := cmplx.Rect(1, 2) // an overhang
	potential := func(p complex128) complex128 { return cmplx.Conj(1 + 2i + (0.3-0.2i)*p + (0.05+0.1i)*p*p) }
	swirling := func(p complex128) complex128 { return potential(p) + 0.4i*p + complex(0.1*imag(p)*imag(p), 0) }
	unsheared := func(p complex128) complex128 { return 1 + 2i + 0.4i*p + cmplx.Conj(0.3*p/(tangent*tangent)) }
	for constraint, exact := range map[string]func(complex128) complex128{irrotational: potential, incompressible: swirling, stressFree: unsheared} {
		f, past := fitTo(constraint, tangent, exact), 1i*tangent
		if got := complex(f.value(0, real(past), imag(past)), f.value(1, real(past), imag(past))); geom.Norm(got-exact(past)) > 0.02 {
			t.Errorf("%s: a cell past the surface, got %.3f, want %.3f", constraint, got, exact(past))
		}

		f = fitTo(constraint, tangent, func(p complex128) complex128 { return swirling(p) + 0.2*p })
		ux, uz, wx, wz := f.terms[0][x1], f.terms[0][z1], f.terms[1][x1], f.terms[1][z1]
		broken := map[string]float64{irrotational: wx - uz, stressFree: imag(complex(ux-wz, -uz-wx) * tangent * tangent)}[constraint]
		if math.Abs(broken)+math.Abs(ux+wz) > 1e-12 {
			t.Errorf("%s is broken by %.2g, with a divergence of %.2g", constraint, broken, ux+wz)
		}
	}
}

func TestSplineFollowsACircleToFourthOrder(t *testing.T) {
	errorOn := func(radius float64) float64 {
		var s spline
		points := make([]complex128, 30)
		for i := range points {
			points[i] = cmplx.Rect(radius, -float64(i)/radius)
		}
		s.fit(points)
		if got := s.curvature(15) * radius; math.Abs(got-1) > 0.1/(radius*radius) {
			t.Errorf("radius %g: got %.5f of the curvature", radius, got)
		}
		return math.Abs(geom.Norm(s.value(15.5))/radius - 1)
	}
	if coarse, fine := errorOn(4), errorOn(8); fine > coarse/15 {
		t.Errorf("got errors %.2g and %.2g", coarse, fine)
	}
}

func TestSmoothingTakesOutAZigzagAndLeavesACubic(t *testing.T) {
	cubic := func(i int) complex128 { x := float64(i); return complex(x, x*x*(3-x)) }
	points := make([]complex128, 12)
	for i := range points {
		points[i] = cubic(i) + complex(0, float64(i%2)-0.5)
	}
	smooth(points, func(int) float64 { return 1 })
	for i := 2; i < len(points)-2; i++ {
		if geom.Norm(points[i]-cubic(i)) > 1e-12 {
			t.Errorf("point %d: got %v, want %v", i, points[i], cubic(i))
		}
	}
}

func startHump(t *testing.T) *solver {
	t.Helper()
	s := scene.New(8, 1)
	s.Quality, s.Wave = scene.Draft, scene.Wave{Type: scene.Hump, Height: 0.3, Width: 2}
	v, err := New(s.Resolved(), nil)
	if err != nil {
		t.Fatal(err)
	}
	return v.(*solver)
}

func TestDivergenceIsCaughtInItsStepAndLeavesTheLastFrame(t *testing.T) {
	v := startHump(t)
	good := v.Frame()
	v.velocity.x[v.Grid.Index(20, 10)] = float32(math.NaN())
	if err := v.Step(1); err == nil || errors.As(err, new(*flow.End)) || v.Frame() != good || v.Keep().Field != nil {
		t.Errorf("got %v, and the frame at %g s", err, v.Frame().Time)
	}
}

func TestStepAllocatesLittleMoreThanItsFrame(t *testing.T) {
	v := startHump(t)
	var err error
	if got := testing.AllocsPerRun(20, func() { err = v.Step(10) }); got > 8 || err != nil {
		t.Errorf("got %g allocations a step, and %v", got, err)
	}
}
