package levelset

import (
	"math"
	"testing"

	"wavetank/sim/internal/geom"
)

const nodes = 80

// fit returns the spline of f over a tank π long.
func fit(f func(x float64) float64, m geom.Mirror) *geom.Spline {
	values := make([]float64, nodes+1)
	for i := range values {
		values[i] = f(math.Pi * float64(i) / nodes)
	}
	var s geom.Spline
	s.Fit(values, m)
	return &s
}

func constant(v float64) *geom.Spline { return fit(func(float64) float64 { return v }, geom.Even) }

func wave(lift float64) *Curve {
	return &Curve{
		X: *fit(func(x float64) float64 { return x }, geom.Odd),
		Z: *fit(func(x float64) float64 { return lift + 0.4*math.Cos(2*x) }, geom.Even),
	}
}

func TestBandAndRimHoldTheSignedDistance(t *testing.T) {
	b := NewBand(-1i, math.Pi+1i, 0.025, nil)
	if err := b.Reset(wave(0), constant(7), constant(0)); err != nil {
		t.Fatal(err)
	}
	rim := 0
	for _, at := range b.march.known {
		p, want := b.fromCells(float64(int(at)%b.width), float64(int(at)/b.width)), math.Inf(1)
		on := func(x float64) complex128 { return complex(x, 0.4*math.Cos(2*x)) }
		for x := real(p) - 0.3; x < real(p)+0.3; x += 0.002 {
			want = min(want, geom.Distance(p, on(x), on(x+0.002)))
		}
		want, tolerance := math.Copysign(want/b.cell, imag(p-on(real(p)))), 0.002
		if b.march.state[at] == onRim {
			rim, tolerance = rim+1, 0.1
		}
		if math.Abs(b.psi[at]-want) > tolerance || math.Abs(b.carried[at]-7) > 1e-12 {
			t.Fatalf("at %v: got %.4f cells and %g, want %.4f and 7", p, b.psi[at], b.carried[at], want)
		}
	}
	if rim < 6*int(math.Pi/b.cell) {
		t.Errorf("the rim has only %d nodes", rim)
	}
}

func TestRisingFrontKeepsItsShapeAndGainsItsSource(t *testing.T) {
	const dt = 0.04
	b := NewBand(-1i, math.Pi+1i, 0.025, nil)
	if err := b.Reset(wave(0), fit(math.Cos, geom.Even), constant(0)); err != nil {
		t.Fatal(err)
	}
	lift := 0.0
	for _, stage := range Stages {
		b.Advect(stage, dt, wave(lift), constant(0), constant(1), constant(3))
		lift = stage.Reach * dt
	}
	line, err := b.Trace(0.4)
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range line {
		p, got := b.Project(p)
		if math.Abs(imag(p)-dt-0.4*math.Cos(2*real(p))) > 5e-5 || math.Abs(got-math.Cos(real(p))-3*dt) > 1e-4 {
			t.Fatalf("got %v carrying %g", p, got)
		}
	}
}
