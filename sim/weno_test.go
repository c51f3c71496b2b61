package sim

import (
	"math"
	"slices"
	"testing"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

func TestWenoPlungesTrapsAirAndSplashes(t *testing.T) {
	s := plunger("weno", scene.Standard, 1)
	s.Duration = 3.35
	r := play(t, s, Options{})
	if r.Status != flow.Finished || r.Events.Touchdown == nil {
		t.Fatalf("got %+v", r.Summary)
	}
	near(t, "breaking time", r.Events.Breaking.Time, 2.497, 0.12)
	near(t, "crest", r.Events.Breaking.Z, 0.684, 0.02)
	near(t, "volume", r.drift(volume, 4), 0, 5e-4)
	near(t, "gain of energy", r.gain(), 0, 0.01)
	pockets, splash := 0, 0.0
	for _, piece := range r.last.Surface() {
		if piece[0] == piece[len(piece)-1] && len(piece) > 40 {
			pockets++
		}
		for _, p := range piece {
			if p.X > r.Events.Touchdown.X+0.8 {
				splash = max(splash, p.Z)
			}
		}
	}
	if pockets == 0 || splash < 0.25 {
		t.Errorf("got %d pockets of air and a splash %.2f m high", pockets, splash)
	}
}

func TestWenoStandingWaveKeepsAiryPeriodAndItsEnergy(t *testing.T) {
	s, want := standing("weno", 0.02)
	s.Fluid.Viscosity, s.Duration, s.Numerics.Cell = 0, 60*want, 0.02
	r := play(t, s, Options{})
	near(t, "period", r.period()/want, 1, 0.005)
	near(t, "energy after sixty periods", r.samples[len(r.samples)-1].Total()/r.samples[0].Total(), 0.95, 0.06)
}

func TestWenoErrorFallsFourfoldWhenCellHalves(t *testing.T) {
	errorAt := func(cell float64) float64 {
		s, want := standing("weno", 0.002)
		s.Numerics.Cell, s.Fluid.AirDensity = cell, 0.2
		return math.Abs(play(t, s, Options{}).period()/want - 1)
	}
	if coarse, fine := errorAt(0.1), errorAt(0.05); fine > coarse/3.5 || fine > 0.005 {
		t.Errorf("got errors %.2g and %.2g", coarse, fine)
	}
}

func TestWenoDampsAWaveInSyrupAtLambsRate(t *testing.T) {
	s := scene.New(0.5, 0.5)
	s.Solver, s.Duration, s.Fluid.Viscosity, s.Tank.Top = "weno", 4, 2e-4, 0.1
	s.Wave = scene.Wave{Type: scene.Standing, Height: 0.01, Wavelength: 1}
	r := play(t, s, Options{})
	rate := math.Log(r.samples[0].Total()/r.samples[len(r.samples)-1].Total()) / s.Duration
	near(t, "rate over 4νk²", rate/(4*2e-4*4*math.Pi*math.Pi), 1, 0.25)
}

func TestWenoRippleHasKelvinsPeriod(t *testing.T) {
	s := scene.New(0.01, 0.01)
	s.Solver, s.Duration, s.Tank.Top, s.Numerics.Cell = "weno", 0.3, 0.004, 0.00025
	s.Fluid.Viscosity, s.Fluid.SurfaceTension = 0, 0.072
	s.Wave, s.Gauges = scene.Wave{Type: scene.Standing, Height: 0.0003, Wavelength: 0.02}, []scene.Gauge{{X: 0.001}}
	const k = math.Pi / 0.01
	r := play(t, s, Options{})
	near(t, "period", r.period()*math.Sqrt((9.81*k+0.072e-3*k*k*k)*math.Tanh(math.Pi))/(2*math.Pi), 1, 0.02)
	near(t, "gain of energy", r.gain(), 0, 0.03)
}

func TestWenoHoldsStillWaterWhereverTheBedCutsACell(t *testing.T) {
	for _, cell := range []float64{0.05, 0.047, 0.0333} {
		s := scene.New(8, 1)
		s.Solver, s.Duration, s.Numerics.Cell = "weno", 3, cell
		s.Tank.Bed = points(0, -1, 2, -1, 2, -0.6, 3.5, -0.6, 3.7, 0.2, 3.9, -0.8, 5, -0.8, 8, 0.3)
		s.Obstacles = []scene.Obstacle{{Shape: scene.Polygon, Points: points(0.7, -0.5, 1, -0.8, 1.3, -0.5, 1, -0.2)}}
		s.Taps = points(0.2, -0.75)
		r := play(t, s, Options{Loads: true})
		end := r.samples[len(r.samples)-1]
		near(t, "speed, in mm/s", 1000*math.Sqrt(2*end.Kinetic/1000/end.Volume), 0, 0.2)
		near(t, "lift", end.Forces[0].Z/(9810*0.18), 1, 0.005)
		near(t, "pressure", end.Pressures[0]/(9810*0.75), 1, 0.005)
	}
}

func TestWenoThinWallHoldsBackWater(t *testing.T) {
	s := scene.New(4, 0.5)
	s.Solver, s.Duration, s.Numerics.Cell = "weno", 4, 0.03
	s.Wave = scene.Wave{Type: scene.Dam, Height: 0.3, Width: 2}
	s.Obstacles = []scene.Obstacle{{Shape: scene.Box, X: 2, Width: 0.004, Top: 0.5}}
	s.Gauges = []scene.Gauge{{X: 1}, {X: 3}}
	r := play(t, s, Options{Loads: true})
	end := r.samples[len(r.samples)-1]
	near(t, "level before it", end.Gauges[0], 0.3, 1e-5)
	near(t, "level behind it", end.Gauges[1], 0, 1e-5)
	near(t, "force", end.Forces[0].X/(9810*(0.8*0.8-0.5*0.5)/2), 1, 0.02)
}

// The surge of a long dam follows Ritter's solution, whose depth at the gate is 4/9 of the dam's.
func TestWenoDamBreakHasRittersDepthAtTheGate(t *testing.T) {
	s := scene.New(30, 0)
	s.Solver, s.Quality, s.Duration, s.Tank.Top = "weno", scene.Draft, 2.2, 1.3
	s.Wave, s.Gauges = scene.Wave{Type: scene.Dam, Height: 1, Width: 14}, []scene.Gauge{{X: 14}}
	r := play(t, s, Options{})
	near(t, "depth", r.samples[len(r.samples)-1].Gauges[0], 4.0/9, 0.02)
	near(t, "gain of energy", r.gain(), 0, 0.005)
}

func TestWenoMakerGivesTheHeightAskedFor(t *testing.T) {
	for _, c := range []struct {
		maker scene.Maker
		x     float64
		right scene.End
	}{{"stokes", 0, scene.Radiate}, {"piston", 0.5, scene.Absorb}} {
		s := scene.New(7, 0.4)
		s.Solver, s.Duration, s.Numerics.Cell, s.Tank.Right = "weno", 11, 0.02, c.right
		s.Wave, s.Gauges = scene.Wave{Type: scene.Regular, Height: 0.05, Period: 1.2, Maker: c.maker, X: c.x}, []scene.Gauge{{X: 3}}
		var levels []float64
		for _, sample := range play(t, s, Options{}).samples {
			if sample.Time > 9.7 {
				levels = append(levels, sample.Gauges[0])
			}
		}
		near(t, string(c.maker), (slices.Max(levels)-slices.Min(levels))/0.05, 1, 0.07)
	}
}

func TestWenoMakesTheSameWaveFromInsideTheTankAsFromItsEnd(t *testing.T) {
	levels := func(x float64) []flow.Sample {
		s := scene.New(x+8, 1)
		s.Solver, s.Duration, s.Numerics.Cell = "weno", 4, 0.05
		s.Wave = scene.Wave{Type: scene.Regular, Height: 0.4, Period: 2.5, Maker: "piston", X: x}
		s.Gauges = []scene.Gauge{{X: x + 3}, {X: x / 2}}
		return play(t, s, Options{}).samples
	}
	atEnd, inside := levels(0), levels(2)
	want, got := atEnd[len(atEnd)-1], inside[len(inside)-1]
	near(t, "level", got.Gauges[0], want.Gauges[0], 0.001)
	near(t, "energy", got.Total()/want.Total(), 1, 0.003)
	near(t, "level behind the maker", got.Gauges[1], 0, 0)
	near(t, "water behind the maker", got.Volume-want.Volume, 2, 0.003)
}

func TestWenoLevelDoesNotCreepUnderBreakers(t *testing.T) {
	s := scene.New(5, 0.4)
	s.Solver, s.Duration, s.Numerics.Cell, s.Tank.Top = "weno", 330, 0.05, 0.3
	s.Tank.Bed, s.Wave = points(0, -0.4, 2, -0.4, 5, 0.2), scene.Wave{Type: scene.Regular, Height: 0.12, Period: 1.5}
	r := play(t, s, Options{Threads: 1})
	mean := func(from float64) (volume float64) { // over twenty periods
		for i, sample := range r.samples {
			if from < sample.Time && sample.Time <= from+30 {
				volume += (sample.Time - r.samples[i-1].Time) * sample.Volume
			}
		}
		return volume / 30 / r.samples[0].Volume
	}
	near(t, "volume after a minute", mean(60), 1, 0.002)
	near(t, "volume after five", mean(300), 1, 0.002)
}

func TestWenoGainsNoEnergyAtAnOpenEnd(t *testing.T) {
	for what, obstacles := range map[string][]scene.Obstacle{
		"that is full to the lid": nil,
		"that a shelf divides":    {{Shape: scene.Box, Width: 9, Top: -0.2, Bottom: new(-0.8)}},
	} {
		s := scene.New(8, 1)
		s.Solver, s.Duration, s.Numerics.Cell, s.Tank.Top, s.Tank.Left = "weno", 3, 0.05, 0.4, scene.Radiate
		s.Wave, s.Obstacles = scene.Wave{Type: scene.Solitary, Height: 0.35, Crest: 0.3}, obstacles
		near(t, what, play(t, s, Options{}).gain(), 0, 0.01)
	}
}

func TestAutoFinishesATankWhoseWaterIsAllBuried(t *testing.T) {
	s := scene.New(4, 1)
	s.Duration, s.Obstacles = 1, []scene.Obstacle{{Shape: scene.Box, X: 2, Width: 5, Top: 0.1}}
	s.Tank.Top, s.Fluid.AirDensity = 1, 50
	if r := play(t, s, Options{}); r.Status != flow.Finished || r.last.Volume != 0 {
		t.Errorf("got %+v, with %g m² of water", r.Summary, r.last.Volume)
	}
}

func TestAutoHandsOverBeforeTheJetLandsWithoutAJump(t *testing.T) {
	s := plunger("auto", scene.Standard, 1)
	s.Duration = 3.1
	r := play(t, s, Options{})
	e := r.Events
	if r.Status != flow.Finished || r.last.Solver != "weno" || e.Handover == nil || e.Touchdown == nil ||
		e.Handover.Time < e.Breaking.Time || e.Touchdown.Time < e.Handover.Time {
		t.Fatalf("got %+v", r.Summary)
	}
	last := slices.IndexFunc(r.samples, func(s flow.Sample) bool { return s.Time == e.Handover.Time })
	before, after := r.samples[last], r.samples[last+1]
	near(t, "energy", after.Total()/before.Total(), 1, 0.005)
	near(t, "volume", after.Volume/before.Volume, 1, 1e-4)
	near(t, "crest", after.Crest.Z, before.Crest.Z, 0.005)
}

// Synolakis's law for a solitary wave that does not break is R = 2.831 √(cot β) H^(5/4).
func TestAutoRunsUpADryBeachAsTheRunupLawSays(t *testing.T) {
	s := scene.New(26, 1)
	s.Solver, s.Quality, s.Tank.Gravity, s.Duration, s.Tank.Top = "auto", scene.Draft, 1, 20, 0.6
	s.Tank.Bed = points(0, -1, 20, -1, 26, 0.5)
	s.Wave = scene.Wave{Type: scene.Solitary, Height: 0.08, Crest: 9}
	r := play(t, s, Options{})
	if r.Events.Handover == nil || r.Events.Runup == nil {
		t.Fatalf("got %+v", r.Summary)
	}
	near(t, "run-up", r.Events.Runup.Z/(2.831*2*math.Pow(0.08, 1.25)), 1, 0.12)
}

func TestAutoStartsInTheSolverThatSuits(t *testing.T) {
	for want, change := range map[string]func(*scene.Scene){
		"lsbem": func(s *scene.Scene) { s.Wave = scene.Wave{Type: scene.Solitary, Height: 0.3, Crest: 3} },
		"potfv": func(s *scene.Scene) { s.Wave = scene.Wave{Type: scene.Regular, Height: 0.1, Period: 1.5} },
		"weno":  func(s *scene.Scene) { s.Fluid.Viscosity = 0.002 },
	} {
		s := scene.New(10, 1)
		s.Solver, s.Duration = "auto", 0.05
		change(s)
		if got := play(t, s, Options{}).last.Solver; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
