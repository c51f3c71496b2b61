package sim

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/interp"
	"gonum.org/v1/gonum/stat"

	"wavetank/sim/flow"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

var potentialSolvers = []string{"potfv", "lsbem"}

// flume returns a draft tank a metre deep and that many wavelengths long, with a regular wave of
// that kh and that share of the highest, and eight gauges over the half wavelength after the first.
func flume(solver string, kh, steepness, wavelengths, periods float64) *scene.Scene {
	length := 2 * math.Pi / kh
	s := scene.New(wavelengths*length, 1)
	water := wave.WaterAt(s, 0)
	period := 2 * math.Pi / water.Frequency(kh)
	s.Solver, s.Quality, s.Duration = solver, scene.Draft, periods*period
	s.Wave = scene.Wave{Type: scene.Regular, Height: steepness * water.Highest(period), Period: period}
	for i := range 8 {
		s.Gauges = append(s.Gauges, scene.Gauge{X: length * (1 + float64(i)/16)})
	}
	return s
}

// signal returns a reading at even times over the last seconds of a run.
func (r record) signal(read func(flow.Sample) float64, seconds float64) []float64 {
	var times, values []float64
	for _, s := range r.samples {
		times, values = append(times, s.Time), append(values, read(s))
	}
	var curve interp.AkimaSpline
	_ = curve.Fit(times, values) // it never fails
	signal := make([]float64, 2000)
	for i := range signal {
		signal[i] = curve.Predict(r.Time - seconds*float64(i)/float64(len(signal)))
	}
	return signal
}

func gauge(i int) func(flow.Sample) float64 {
	return func(s flow.Sample) float64 { return s.Gauges[i] }
}

// heights returns each gauge's wave height in the last period, over that asked for.
func (r record) heights(w scene.Wave) (heights []float64) {
	for i := range r.samples[0].Gauges {
		signal := r.signal(gauge(i), w.Period)
		heights = append(heights, (slices.Max(signal)-slices.Min(signal))/w.Height)
	}
	return heights
}

func TestRegularWaveHasItsHeightFromShallowWaterToDeepAndDoesNotComeBack(t *testing.T) {
	each(t, potentialSolvers, func(t *testing.T, solver string) {
		for _, c := range []struct {
			kh, steepness, periods float64
			maker                  scene.Maker
			end                    scene.End
			tolerance              float64
		}{
			{0.3, 0.3, 4, "stokes", scene.Radiate, 0.03},
			{0.3, 0.3, 5, "piston", scene.Absorb, 0.03},
			{1, 0.5, 10, "stokes", scene.Absorb, 0.015},
			{3, 0.4, 16, "stokes", scene.Radiate, 0.015},
			{3, 0.1, 16, "piston", scene.Absorb, 0.015},
		} {
			if solver == "lsbem" && c.maker == "piston" {
				continue // it makes the same wave for both
			}
			s := flume(solver, c.kh, c.steepness, 1.6, c.periods)
			if s.Wave.Maker, s.Tank.Right = c.maker, c.end; c.end == scene.Absorb {
				s.Tank.Absorber = s.Tank.Length
				s.Tank.Length *= 2
				s.Tank.Bed[1].X *= 2
			}
			heights := play(t, s, Options{Threads: 1}).heights(s.Wave)
			near(t, fmt.Sprintf("%+v: height", c), stat.Mean(heights, nil), 1, c.tolerance)
			near(t, fmt.Sprintf("%+v: reflection", c), (slices.Max(heights)-slices.Min(heights))/2, 0, c.tolerance)
		}
	})
}

// The tank is two wavelengths long, so a maker that reflected would pump it up without end.
func TestMakerAbsorbsWhatAWallSendsBack(t *testing.T) {
	each(t, potentialSolvers, func(t *testing.T, solver string) {
		for _, maker := range []scene.Maker{"stokes", "piston"}[:map[string]int{"potfv": 2, "lsbem": 1}[solver]] {
			s := flume(solver, 1.5, 0.03, 2, 20)
			s.Wave.Maker = maker
			heights := play(t, s, Options{Threads: 1}).heights(s.Wave)
			near(t, string(maker)+": height at an antinode", heights[0], 2, 0.06)
			near(t, string(maker)+": height at a node", heights[4], 0, 0.06)
		}
	})
}

// The sponge sets the water up, and so down at the maker, which must not make that good.
func TestLevelDoesNotCreepInALongRun(t *testing.T) {
	each(t, potentialSolvers, func(t *testing.T, solver string) {
		// What the first waves bring in is handed back over tens of periods; only potfv is quick
		// enough to wait for the last of it.
		periods, tolerance := 600.0, 1e-4
		if solver == "lsbem" {
			periods, tolerance = 100, 2e-3
		}
		s := flume(solver, 2, 0.4, 2, periods)
		s.Tank.Right, s.Tank.Absorber, s.Numerics.Cell = scene.Absorb, s.Tank.Length/2, 0.1
		r := play(t, s, Options{Threads: 1})
		rise := (stat.Mean(r.signal(volume, 5*s.Wave.Period), nil) - r.samples[0].Volume) / s.Tank.Length
		near(t, "rise over the wave's height", rise/s.Wave.Height, 0, tolerance)
		near(t, "height", r.heights(s.Wave)[0], 1, 0.04)
	})
}

func TestSolitaryWaveLeavesByARadiatingEndAndDiesInASponge(t *testing.T) {
	each(t, potentialSolvers, func(t *testing.T, solver string) {
		for _, end := range []scene.End{scene.Radiate, scene.Absorb} {
			s := scene.New(20, 1)
			s.Solver, s.Quality, s.Duration, s.Numerics.Cell = solver, scene.Draft, 9, 0.1
			s.Wave = scene.Wave{Type: scene.Solitary, Height: 0.2, Crest: 8}
			s.Tank.Right, s.Tank.Absorber = end, 10
			r := play(t, s, Options{Threads: 1})
			first, last := r.samples[0], r.samples[len(r.samples)-1]
			if end == scene.Radiate {
				near(t, "share of the energy left", last.Total()/first.Total(), 0, 0.005)
				near(t, "volume above still water", last.Volume-20, 0, 0.03)
			} else {
				// What is left is mostly the wave's water, spread out.
				near(t, "share of the energy left by a sponge", last.Total()/first.Total(), 0, 0.3)
				near(t, "volume's drift", r.drift(volume, s.Duration), 0, 1e-4)
			}
		}
	})
}

func TestGroupFocusesOverASlopingBed(t *testing.T) {
	each(t, potentialSolvers, func(t *testing.T, solver string) {
		s := flume(solver, 2, 0.02, 5, 13)
		s.Tank.Bed, s.Tank.Right = points(0, -1, 3, -1, 9, -0.4, s.Tank.Length, -0.4), scene.Radiate
		s.Wave.Type, s.Wave.Focus, s.Wave.FocusTime = scene.Group, 10, 12*s.Wave.Period
		s.Numerics.Cell = 0.06
		best := slices.MaxFunc(play(t, s, Options{Threads: 1}).samples, func(a, b flow.Sample) int { return int(math.Copysign(1, a.Crest.Z-b.Crest.Z)) })
		near(t, "crest over half the height", 2*best.Crest.Z/s.Wave.Height, 1, 0.04)
		near(t, "place", best.Crest.X, 10, 0.3)
		near(t, "time", best.Time, s.Wave.FocusTime, 0.2)
	})
}

func TestLsbemGroupPlungesInDeepWaterJustShortOfItsFocus(t *testing.T) {
	s := scene.New(8, 1)
	s.Solver, s.Quality, s.Duration = "lsbem", scene.Draft, 11
	s.Wave = scene.Wave{Type: scene.Group, Height: 0.26, Period: 1.2, Focus: 5, FocusTime: 10}
	r := play(t, s, Options{})
	if r.Status != flow.Touchdown {
		t.Fatalf("got %s: %s", r.Status, r.Reason)
	}
	near(t, "the jet's landing", r.Events.Touchdown.X, s.Wave.Focus, wave.WaterAt(s, 0).Wavelength(s.Wave.Period)/4)
}

// A short record of a sea has its own height, so the tank's is held to the maker's theory of that record.
func TestSeaInTheTankIsTheMakersAndRepeatsBySeed(t *testing.T) {
	each(t, potentialSolvers, func(t *testing.T, solver string) {
		s := flume(solver, 1.5, 0.05, 3, 16)
		s.Wave.Type, s.Wave.Seed, s.Tank.Right, s.Tank.Absorber = scene.Irregular, 7, scene.Absorb, s.Tank.Length/2
		s.Quality = scene.Standard
		const seconds = 15
		got := play(t, s, Options{Threads: 1}).signal(gauge(0), seconds)
		want, maker := make([]float64, len(got)), wave.MakerOf(s)
		var column wave.Column
		for i := range want {
			maker.Fill(&column, s.Gauges[0].X, s.Duration-seconds*float64(i)/float64(len(want)))
			want[i] = column.Eta
		}
		near(t, "significant height over the theory's", stat.StdDev(got, nil)/stat.StdDev(want, nil), 1, 0.02)
		near(t, "error over the signal", floats.Distance(got, want, 2)/floats.Norm(want, 2), 0, 0.1)

		s.Duration = 1
		first, again := play(t, s, Options{Threads: 1}), play(t, s, Options{Threads: 3})
		s.Wave.Seed++
		if !reflect.DeepEqual(first.samples, again.samples) || reflect.DeepEqual(first.samples, play(t, s, Options{}).samples) {
			t.Error("the seed alone should decide the sea")
		}
	})
}

// The maker stands inside the tank, and the flow is that of the exact steady wave from there on.
func TestFieldEnergyAndMeshUnderARegularWave(t *testing.T) {
	each(t, potentialSolvers, func(t *testing.T, solver string) {
		s := flume(solver, 1, 0.4, 1.5, 9.3)
		s.Quality, s.Wave.X, s.Tank.Right = scene.Standard, math.Pi, scene.Radiate
		frame, maker := play(t, s, Options{Threads: 1}).last, wave.MakerOf(s.Resolved())
		field, err := frame.Field()
		if err != nil {
			t.Fatal(err)
		}
		speed := 2 * math.Pi / (maker.Period * maker.Wavenumber)
		var column wave.Column
		var kinetic, worstSpeed, worstHead float64
		surface := frame.Surface()[0]
		for i, p := range surface {
			maker.Fill(&column, p.X, frame.Time)
			top, _ := column.At(column.Eta)
			for _, share := range floats.Span(make([]float64, 21), 0.001, 0.999) {
				at := flow.Point{X: p.X, Z: share*(p.Z+1) - 1}
				got, wet := field.At(at)
				if !wet && i > 0 {
					t.Fatalf("there is no water at %+v", at)
				}
				want, _ := column.At(share*(column.Eta+1) - 1)
				moving := func(v flow.Vector) float64 { return ((v.X-speed)*(v.X-speed) + v.Z*v.Z) / (2 * 9.81) }
				if i > 0 {
					worstSpeed = max(worstSpeed, math.Hypot(got.Velocity.X-want.X, got.Velocity.Z-want.Z))
					worstHead = max(worstHead, math.Abs(got.Pressure/9810-(moving(top)-moving(want)+(1-share)*(column.Eta+1))))
					kinetic += 500 * (got.Velocity.X*got.Velocity.X + got.Velocity.Z*got.Velocity.Z) * (p.X - surface[i-1].X) * (p.Z + 1) / 21
				}
			}
		}
		near(t, "velocity's error over the orbit's speed", worstSpeed/(math.Pi*s.Wave.Height/s.Wave.Period), 0, 0.1)
		near(t, "pressure's error over the wave's height", worstHead/s.Wave.Height, 0, 0.04)
		near(t, "kinetic energy over the field's", frame.Kinetic/kinetic, 1, 0.02)

		mesh := frame.Mesh()
		first, last := mesh.Nodes[0], mesh.Nodes[len(mesh.Nodes)-1]
		if len(mesh.Lines) < len(mesh.Nodes) || first.X < s.Wave.X-1e-5 || first.X > s.Wave.X+0.3 || last.X > s.Tank.Length+1e-5 {
			t.Errorf("got %d lines, and nodes from %+v to %+v", len(mesh.Lines), first, last)
		}
		if state, wet := field.At(flow.Point{X: 1, Z: -0.5}); !wet || math.Abs(state.Pressure-4905) > 1e-6 || len(frame.Changes) != 1 || frame.Paddle.X != s.Wave.X {
			t.Errorf("behind the maker: got %+v, the changes %+v and the paddle %+v", state, frame.Changes, frame.Paddle)
		}
	})
}

func TestNoisySurveyIsThinnedToTheGridAndKeepsItsWater(t *testing.T) {
	each(t, potentialSolvers, func(t *testing.T, solver string) {
		s := scene.New(10, 1)
		s.Solver, s.Quality, s.Duration, s.Tank.Bed = solver, scene.Draft, 0.1, nil
		for _, x := range floats.Span(make([]float64, 100_000), 0, 10) {
			s.Tank.Bed = append(s.Tank.Bed, scene.Point{X: x, Z: x/20 - 1 + 0.002*math.Sin(1e8*x*x)})
		}
		near(t, "volume", play(t, s, Options{Threads: 1}).last.Volume, 7.5, 0.04)
	})
}
