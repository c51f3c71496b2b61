package sim

import (
	"errors"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/kernel"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

// energyLeft returns the last energy over the first.
func (r record) energyLeft() float64 {
	return r.samples[len(r.samples)-1].Total() / r.samples[0].Total()
}

func TestMarkersFieldShowsTheSpeedOfALandingJet(t *testing.T) {
	run, err := Start(plunger("markers", scene.Draft, 1), Options{})
	if err != nil {
		t.Fatal(err)
	}
	playOut(t, run).mustEnd(t, flow.Touchdown, "")
	frame := run.WholeFrame()
	field, _ := frame.Field()
	water, seen := frame.Water[0], 0
	for i := 1; i < len(water.Points)-1; i++ {
		along := geom.Path(water.Points[i-1:i+2], 1)
		inside := geom.Point(along[1]-geom.Scale(1i*(along[2]-along[0]), 0.3*frame.Cell/geom.Norm(along[2]-along[0])), 1)
		if got, wet := field.At(inside); wet && water.Velocity[i].X > 3 {
			seen++
			near(t, "speed over the marker's", got.Velocity.X/water.Velocity[i].X, 1, 0.3)
		}
	}
	if seen < 20 {
		t.Errorf("only %d points of the jet are wet", seen)
	}
}

func TestMarkersErrorFallsFourfoldWhenCellHalves(t *testing.T) {
	errorAt := func(cell float64) float64 {
		s, period := standing("markers", 2e-5)
		s.Numerics.Cell, s.Fluid.Viscosity, s.Duration = cell, 0, 2.25*period // when the water is level
		s.Quality = scene.Fine                                                // with longer steps, the errors in time and in space nearly cancel
		r := play(t, s, Options{})
		return math.Abs(r.samples[len(r.samples)-1].Gauges[0] / 1e-5)
	}
	if coarse, fine := errorAt(0.05), errorAt(0.025); fine > coarse/3 || fine > 0.02 {
		t.Errorf("got errors of phase %.2g and %.2g", coarse, fine)
	}
}

func TestMarkersStandingWaveKeepsItsEnergyForAHundredPeriods(t *testing.T) {
	s, period := standing("markers", 0.002)
	s.Numerics.Cell, s.Fluid.Viscosity, s.Duration = 0.025, 0, 100*period
	r := play(t, s, Options{})
	near(t, "period", r.period()/period, 1, 2e-3)
	near(t, "energy", r.drift(flow.Sample.Total, s.Duration), 0, 0.01)
}

func TestMarkersFieldIsAirysAndTheMeshShowsTheMarkers(t *testing.T) {
	s, period := standing("markers", 0.002)
	s.Quality, s.Duration, s.Fluid.Viscosity = scene.Draft, period/8, 0
	run, err := Start(s, Options{})
	if err != nil {
		t.Fatal(err)
	}
	playOut(t, run)
	frame := run.WholeFrame()
	field, _ := frame.Field()
	omega := 2 * math.Pi / period
	for _, p := range points(0.1, -0.01, 0.3, -0.2, 0.5, -0.003, 0.8, -0.45, 0.5, -0.499, 0.001, -0.1) {
		swing, fade := 0.001/math.Sqrt2, cmplx.Cos(complex(p.X, -p.Z-0.5)*math.Pi)
		velocity := cmplx.Sin(complex(p.X, -p.Z-0.5)*math.Pi) * complex(swing*omega/math.Sinh(math.Pi/2), 0)
		got, wet := field.At(p)
		if !wet {
			t.Fatalf("no water at %v", p)
		}
		near(t, "u", got.Velocity.X, real(velocity), 0.03*swing*omega)
		near(t, "w", got.Velocity.Z, imag(velocity), 0.03*swing*omega)
		near(t, "head", got.Pressure/9810+p.Z, swing*real(fade)/math.Cosh(math.Pi/2), 0.03*swing)
		near(t, "vorticity", got.Vorticity, 0, 0.05*swing*omega*math.Pi)
	}
	if state, wet := field.At(flow.Point{X: 0.5, Z: 0.003}); wet || state.InAir {
		t.Errorf("above the water: got %+v", state)
	}
	near(t, "markers", float64(len(frame.Mesh().Nodes)), 1/frame.Cell+1, 0.5)
}

// lambsRate returns the rate at which a deep wave's amplitude decays, from the root of Lamb's
// equation (n + 2νk²)² + gk = 4ν²k³ √(k² + n/ν).
func lambsRate(viscosity, k float64) float64 {
	damping := complex(viscosity*k*k, 0)
	n := complex(0, math.Sqrt(9.81*k))
	for range 50 {
		n = 1i*cmplx.Sqrt(complex(9.81*k, 0)-4*damping*damping*cmplx.Sqrt(1+n/damping)) - 2*damping
	}
	return -real(n)
}

func TestMarkersDampsAWaveAtLambsRateWhetherOrNotItsLayerIsResolved(t *testing.T) {
	for _, c := range []struct {
		viscosity  float64
		constraint string
	}{{4e-3, "stress-free"}, {5e-5, "irrotational"}} {
		s := scene.New(0.5, 0.75)
		s.Solver, s.Duration, s.Fluid.Viscosity, s.Numerics.Cell = "markers", 5, c.viscosity, 1.0/64
		s.Wave, s.Gauges = scene.Wave{Type: scene.Standing, Height: 0.01, Wavelength: 1}, []scene.Gauge{{X: 0}}
		if got := string(SurfaceConstraint(s)); got != c.constraint {
			t.Errorf("ν = %g: the constraint is %s, want %s", c.viscosity, got, c.constraint)
		}
		r := play(t, s, Options{})
		// The energy decays in steps, twice a period, so compare two instants whole periods apart.
		energy, period := r.signal(flow.Sample.Total, 4*r.period()), r.period()
		rate := math.Log(energy[len(energy)-1]/energy[0]) / (8 * period)
		near(t, c.constraint+" rate", rate/lambsRate(c.viscosity, 2*math.Pi), 1, 0.07)
	}
}

func TestMarkersRippleHasKelvinsPeriodAndKeepsItsEnergy(t *testing.T) {
	s := scene.New(0.01, 0.01)
	s.Solver, s.Duration, s.Numerics.Cell = "markers", 0.4, 0.0004
	s.Fluid.Viscosity, s.Fluid.SurfaceTension = 0, 0.072
	s.Wave, s.Gauges = scene.Wave{Type: scene.Standing, Height: 0.0002, Wavelength: 0.02}, []scene.Gauge{{X: 0.001}}
	const k = math.Pi / 0.01
	r := play(t, s, Options{})
	near(t, "period", r.period()*math.Sqrt((9.81*k+0.072e-3*k*k*k)*math.Tanh(math.Pi))/(2*math.Pi), 1, 0.005)
	near(t, "energy", r.drift(flow.Sample.Total, 1), 0, 0.02)
}

// Capillary ripples on a fast crest would grow and tear it, if the step were too long for both.
func TestMarkersTensionBluntsTheJetOfASmallBreaker(t *testing.T) {
	s := plunger("markers", scene.Draft, 0.02)
	s.Fluid.SurfaceTension, s.Duration = 0.072, 0.39 // without tension, the jet is over 4 mm long by then
	r := play(t, s, Options{})
	reach, overhang := 0.0, 0.0
	for _, p := range r.last.Surface()[0] {
		reach = max(reach, p.X)
		overhang = max(overhang, reach-p.X)
	}
	if r.Status != flow.Finished || overhang > 0.002 || r.gain() > 0.01 {
		t.Errorf("got %s, an overhang of %.2g m, and energy raised by %.2g", r.Status, overhang, r.gain())
	}
}

// Stokes' layer on the bed takes energy at the rate 2k √(νω/2) / sinh 2kh.
func TestMarkersBedDoesNotSlip(t *testing.T) {
	const k, viscosity = math.Pi / 16, 2e-3
	s := scene.New(16, 1)
	s.Solver, s.Fluid.Viscosity, s.Numerics.Cell = "markers", viscosity, 0.04
	s.Wave = scene.Wave{Type: scene.Standing, Height: 0.01, Wavelength: 32}
	omega := wave.WaterAt(s, 0).Frequency(k)
	s.Duration = 2 * math.Pi / omega
	rate := -math.Log(play(t, s, Options{}).energyLeft()) / s.Duration
	near(t, "rate", rate/(2*k*math.Sqrt(viscosity*omega/2)/math.Sinh(2*k)), 1, 0.15)
}

func TestMarkersSurfaceSlidesUpAnObstacleInSyrupAsUpTheTanksWall(t *testing.T) {
	level := func(length float64) float64 {
		s := draft("markers", length, 1, scene.Wave{Type: scene.Standing, Height: 0.4, Wavelength: 4})
		s.Fluid.Viscosity, s.Numerics.Cell, s.Gauges = 0.02, 0.05, []scene.Gauge{{X: 1.99}}
		if length > 2 {
			s.Obstacles = []scene.Obstacle{{Shape: scene.Box, X: 2.5, Width: 1, Top: 0.6}}
		}
		r := play(t, s, Options{})
		r.mustEnd(t, flow.Finished, "")
		return r.samples[len(r.samples)-1].Gauges[0]
	}
	near(t, "the level at the face", level(3), level(2), 0.02)
}

func TestMarkersFrictionTakesTheEnergyOfItsStress(t *testing.T) {
	const friction, amplitude, length = 0.02, 0.02, 16
	s := scene.New(length, 1)
	s.Solver, s.Numerics.Cell, s.Tank.Friction, s.Fluid.Viscosity = "markers", 0.125, friction, 0
	s.Wave = scene.Wave{Type: scene.Standing, Height: 2 * amplitude, Wavelength: 2 * length}
	omega := wave.WaterAt(s, 0).Frequency(math.Pi / length)
	s.Duration = 2 * math.Pi / omega
	// |sin|³ has a mean of 4/3π, both along the bed and in time.
	power := friction * math.Pow(amplitude*omega/math.Sinh(math.Pi/length), 3) * math.Pow(4/(3*math.Pi), 2)
	want := power * s.Duration / (9.81 * amplitude * amplitude / 4)
	near(t, "loss", (1-play(t, s, Options{}).energyLeft())/want, 1, 0.15)
}

func TestMarkersMakerGivesItsHeightAndTheFarEndTakesIt(t *testing.T) {
	for maker, end := range map[scene.Maker]scene.End{"stokes": scene.Radiate, "piston": scene.Absorb} {
		s := flume("markers", 1, 0.2, 4, 12)
		s.Wave.Maker, s.Tank.Right, s.Numerics.Cell = maker, end, 0.1
		r := play(t, s, Options{})
		heights := r.heights(s.Wave)
		near(t, string(maker)+": the lowest height", slices.Min(heights), 1, 0.06)
		near(t, string(maker)+": the greatest height", slices.Max(heights), 1, 0.06)
	}
}

func TestMarkersDeclinesWhatItCannotHoldAndNamesAuto(t *testing.T) {
	for name, change := range map[string]func(*scene.Scene){
		"a dam":             func(s *scene.Scene) { s.Wave = scene.Wave{Type: scene.Dam, Height: 0.5, Width: 1} },
		"a hump on a shoal": func(s *scene.Scene) { s.Tank.Bed = points(0, -0.01, 2, -1, 4, -1) },
		"a hump in a deck": func(s *scene.Scene) {
			s.Obstacles = []scene.Obstacle{{Shape: scene.Box, X: 0.5, Width: 1, Top: 1, Bottom: new(0.15)}}
		},
		"an hour of bitumen": func(s *scene.Scene) { s.Fluid.Viscosity, s.Duration = 1, 3600 },
	} {
		s := scene.New(4, 1)
		s.Solver, s.Wave = "markers", scene.Wave{Type: scene.Hump, Height: 0.3, Width: 1}
		change(s)
		_, err := Start(s, Options{})
		if declined, ok := errors.AsType[*flow.Declined](err); !ok || !strings.Contains(declined.Reason, "auto") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestMarkersVectorStencilsMatchPortable(t *testing.T) {
	s := plunger("markers", scene.Draft, 1)
	s.Duration, s.Numerics.Cell, s.Fluid.Viscosity, s.Tank.Friction = 1.5, 0.08, 1e-3, 0.01
	got := play(t, s, Options{})
	kernel.Portably(func() {
		near(t, "the distance between the surfaces", surfaceError(got.last, play(t, s, Options{}).last), 0, 1e-4)
	})
}
