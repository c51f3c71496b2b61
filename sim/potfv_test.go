package sim

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

func TestPotfvStandingWaveKeepsAiryPeriodEnergyAndVolume(t *testing.T) {
	s, period := standing("potfv", 0.001)
	r := play(t, s, Options{})
	near(t, "period", r.period(), period, 1e-4*period)
	near(t, "energy's drift", r.drift(flow.Sample.Total, s.Duration), 0, 1e-5)
	near(t, "volume's drift", r.drift(volume, s.Duration), 0, 1e-14)
}

func TestPotfvRippleKeepsKelvinsPeriodAndItsEnergy(t *testing.T) {
	s := scene.New(0.01, 0.02)
	s.Solver, s.Duration, s.Fluid.SurfaceTension = "potfv", 0.3, 0.072
	s.Wave, s.Gauges = scene.Wave{Type: scene.Standing, Height: 0.00001, Wavelength: 0.02}, []scene.Gauge{{X: 0}}
	k := 2 * math.Pi / s.Wave.Wavelength
	want := 2 * math.Pi / math.Sqrt((9.81+0.072/1000*k*k)*k)
	r := play(t, s, Options{})
	near(t, "period", r.period(), want, 1e-3*want)
	near(t, "energy's drift", r.drift(flow.Sample.Total, s.Duration), 0, 1e-3)
}

// The exact wave's speed is Tanaka's.
func TestPotfvSolitaryWaveConvergesOnItsExactSpeed(t *testing.T) {
	miss := func(cell float64) float64 {
		s := scene.New(30, 1)
		s.Solver, s.Duration, s.Tank.Gravity, s.Numerics.Cell = "potfv", 8, 1, cell
		s.Wave = scene.Wave{Type: scene.Solitary, Height: 0.5, Crest: 10}
		var moment, weight float64
		surface := play(t, s, Options{}).last.Surface()[0]
		for i := 1; i < len(surface); i++ {
			a, b := surface[i-1], surface[i]
			w := (b.X - a.X) * math.Pow((a.Z+b.Z)/2, 2)
			moment, weight = moment+w*(a.X+b.X)/2, weight+w
		}
		return math.Abs((moment/weight-10)/s.Duration/1.2157795 - 1)
	}
	if coarse, fine := miss(0.2), miss(0.1); fine > coarse/3.5 || fine > 2e-4 {
		t.Errorf("the speed's error went from %.2g to %.2g as the cell halved", coarse, fine)
	}
}

// The converged front stands upright at 2.50 s and 15.96 m.
func TestPotfvEndsJustBeforeThePlungerOverturnsAtAnyScale(t *testing.T) {
	for _, depth := range []float64{0.05, 40} {
		r := play(t, plunger("potfv", scene.Standard, depth), Options{})
		if r.Status != flow.Overturned || !strings.Contains(r.Reason, "auto") {
			t.Fatalf("got %s: %s", r.Status, r.Reason)
		}
		near(t, "time", r.Time/math.Sqrt(depth), 2.4, 0.1)
		near(t, "energy's drift", r.drift(flow.Sample.Total, 2.2*math.Sqrt(depth)), 0, 1e-3)
	}
}

// Lamb's long wave is reflected by (1 − r) / (1 + r), where r² is the ratio of the depths.
func TestPotfvStepReflectsALongWaveAsLambFound(t *testing.T) {
	s := scene.New(200, 1)
	s.Solver, s.Duration, s.Tank.Gravity, s.Numerics.Cell = "potfv", 170, 1, 0.25
	s.Tank.Bed = points(0, -1, 130, -1, 130, -0.25, 200, -0.25)
	s.Wave, s.Gauges = scene.Wave{Type: scene.Hump, Height: 2e-4, Width: 40}, []scene.Gauge{{X: 100}, {X: 140}}
	var incident, reflected, passed float64
	for _, sample := range play(t, s, Options{}).samples {
		if passed = max(passed, sample.Gauges[1]); sample.Time < 130 {
			incident = max(incident, sample.Gauges[0])
		} else {
			reflected = max(reflected, sample.Gauges[0])
		}
	}
	near(t, "reflection", reflected/incident, 1.0/3, 0.01)
	near(t, "transmission", passed/incident, 4.0/3, 0.02)
}

func TestPotfvHoldsStillWaterOverAnyBedAndShowsWhereItEnds(t *testing.T) {
	s := scene.New(12, 1)
	s.Solver, s.Duration = "potfv", 1
	s.Tank.Bed = points(0, -1, 2, -1, 2, -0.6, 3.5, -0.6, 3.7, 0.2, 3.9, -0.8, 7, -0.8, 12, 0.3)
	s.Obstacles = []scene.Obstacle{{Shape: scene.Box, X: 5.5, Width: 0.002, Top: -0.3}}
	s.Taps = points(1, -1, 1.99, -0.99, 5.49, -0.5, 3.68, -0.02, 3.64, -0.02)
	r := play(t, s, Options{Loads: true})
	if last := r.samples[len(r.samples)-1]; last.Total() != 0 || !floats.EqualApprox(last.Pressures, []float64{9810, 9711.9, 4905, 0, 196.2}, 1e-9) {
		t.Errorf("got an energy of %g J/m and pressures of %g Pa", last.Total(), last.Pressures)
	}
	for _, x := range []float64{1.95, 3.7, 5.45, 11} {
		if !slices.ContainsFunc(r.last.Changes, func(c flow.Change) bool { return c.Min.X <= x && x <= c.Max.X }) {
			t.Errorf("no change is shown at x = %g m", x)
		}
	}
	if !slices.ContainsFunc(r.last.Mesh().Lines, func(l [2]flow.Point) bool { return l[0].X == l[1].X && math.Abs(l[1].X-5.5) < 0.05 && l[1].Z > -0.301 }) {
		t.Error("the wall thinner than a cell has lost its height")
	}
}

func TestPotfvDeclinesWhatIsNoFunctionOfXAndNamesAuto(t *testing.T) {
	for name, change := range map[string]func(*scene.Scene){
		"a dam":       func(s *scene.Scene) { s.Wave = scene.Wave{Type: scene.Dam, Height: 0.3, Width: 1} },
		"a pontoon":   func(s *scene.Scene) { s.Obstacles[0].Top, s.Obstacles[0].Bottom = 0.1, new(-0.2) },
		"a thin pipe": func(s *scene.Scene) { s.Obstacles[0].Width, s.Obstacles[0].Bottom = 0.01, new(-0.51) },
		"a ledge": func(s *scene.Scene) {
			s.Obstacles[0] = scene.Obstacle{Shape: scene.Polygon, Points: points(3, -1, 3.2, -1, 3.2, -0.3, 2, -0.3, 3, -0.5)}
		},
	} {
		s := scene.New(6, 1)
		s.Solver, s.Obstacles = "potfv", []scene.Obstacle{{Shape: scene.Box, X: 3, Width: 1, Top: -0.5}}
		change(s)
		if _, err := Start(s, Options{}); !errors.As(err, new(*flow.Declined)) || !strings.Contains(err.Error(), "auto") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestPotfvMakesRipplesOfTheirHeightAndLetsThemOut(t *testing.T) {
	s := scene.New(0.06, 0.02)
	s.Solver, s.Quality, s.Duration, s.Fluid.SurfaceTension = "potfv", scene.Draft, 0.9, 0.072
	s.Wave, s.Tank.Right = scene.Wave{Type: scene.Regular, Height: 1e-4, Period: 0.08}, scene.Radiate
	s.Gauges = []scene.Gauge{{X: 0.03}, {X: 0.032}, {X: 0.034}, {X: 0.036}}
	for _, height := range play(t, s, Options{}).heights(s.Wave) {
		near(t, "height", height, 1, 0.03)
	}
}
