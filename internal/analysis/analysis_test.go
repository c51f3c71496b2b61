package analysis

import (
	"math"
	"strings"
	"testing"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.5g, want %.5g ± %g", what, got, want, tolerance)
	}
}

// sampled returns the samples of one gauge, at uneven steps.
func sampled(duration float64, z func(t float64) float64) []flow.Sample {
	var samples []flow.Sample
	for i, t := 0, 0.0; t < duration; i, t = i+1, t+0.01+0.004*float64(i%5) {
		samples = append(samples, flow.Sample{Time: t, Gauges: []float64{z(t)}})
	}
	return samples
}

// tank returns a scene 1 m deep, whose bed rises from x = 10 m if it has a slope.
func tank(slope float64, w scene.Wave) *scene.Scene {
	s := scene.New(50, 1)
	s.Tank.Bed = []scene.Point{{X: 0, Z: -1}, {X: 10, Z: -1}, {X: 50, Z: -1 + 40*slope}}
	s.Wave, s.Gauges = w, []scene.Gauge{{X: 5}}
	return s
}

func train(height, period float64) scene.Wave {
	return scene.Wave{Type: scene.Regular, Height: height, Period: period}
}

func solitary(height float64) scene.Wave {
	return scene.Wave{Type: scene.Solitary, Height: height, Crest: 5}
}

func frame(time float64, z func(x float64) float64) *flow.Frame {
	points := make([]flow.Point, 1001)
	for i := range points {
		points[i] = flow.Point{X: float64(i) / 20, Z: z(float64(i) / 20)}
	}
	return &flow.Frame{Time: time, Water: []flow.Outline{{Points: points, Free: []flow.Span{{To: len(points)}}}}}
}

func TestGaugeFindsHeightAndPeriodDespiteSetUpAndRipples(t *testing.T) {
	samples := sampled(20, func(t float64) float64 { return 0.3 + 0.1*math.Sin(math.Pi*t) + 0.004*math.Sin(30*math.Pi*t) })
	wave, ok := AtGauge(tank(0, train(0.2, 2)), samples, 0)
	if !ok {
		t.Fatal("the gauge saw no wave")
	}
	near(t, "the height", wave.Height, 0.2, 0.01)
	near(t, "the period", wave.Period, 2, 0.03)
}

func TestGaugeGivesASingleWaveNoPeriodAndCalmWaterNoWave(t *testing.T) {
	s := tank(0, solitary(0.3))
	samples := sampled(20, func(t float64) float64 { return 0.3 * math.Exp(-(t-10)*(t-10)) })
	if wave, ok := AtGauge(s, samples, 0); !ok || wave.Period != 0 || math.Abs(wave.Height-0.3) > 1e-3 {
		t.Errorf("got %+v (%v), want a height of 0.3 m", wave, ok)
	}
	for _, n := range []int{0, 1, 100} {
		if wave, ok := AtGauge(s, samples[:n], 0); ok {
			t.Errorf("%d calm samples gave %+v", n, wave)
		}
	}
}

func TestRandomSeaIsGivenByItsHighestThirdAndAGroupByItsHighest(t *testing.T) {
	samples := sampled(9.3, func(t float64) float64 { // six whole waves, 0.4 to 1.4 m high, between calms
		return math.Sin(2*math.Pi*t) * []float64{0.1, 0.2, 0.3, 0.7, 0.4, 0.6, 0.5, 0.1, 0, 0}[int(t)]
	})
	for kind, want := range map[scene.WaveType]float64{scene.Irregular: 1.3, scene.Group: 1.4} {
		wave, _ := AtGauge(tank(0, scene.Wave{Type: kind, Height: 1, Period: 1}), samples, 0)
		near(t, string(kind), wave.Height, want, 0.01)
	}
}

func TestHarmonicsAreRecoveredFromUnevenSteps(t *testing.T) {
	series := Gauge(sampled(7.3, func(t float64) float64 {
		return 2 + 0.5*math.Cos(math.Pi*t+1) + 0.1*math.Sin(3*math.Pi*t)
	}), 0)
	for i, got := range series.Harmonics(2, 3) {
		near(t, "an amplitude", got, []float64{0.5, 0, 0.1}[i], 1e-3)
	}
	if got := series.Between(0, 1.9).Harmonics(2, 3); got != nil {
		t.Errorf("less than a period gave %v", got)
	}
}

func TestEnvelopeShowsNodesAndForgetsHowATrainBegan(t *testing.T) {
	e := NewEnvelope(tank(0, train(0.2, 2)))
	for i := range 200 {
		time, amplitude := float64(i)/20, 0.1
		if time < 3 {
			amplitude = 0.4
		}
		e.Add(frame(time, func(x float64) float64 { return amplitude * math.Cos(math.Pi*x/5) * math.Cos(math.Pi*time) }))
	}
	ranges := e.Ranges()
	if len(ranges) != stations+1 {
		t.Fatalf("got %d places, want %d", len(ranges), stations+1)
	}
	for _, r := range ranges {
		near(t, "the height", r.Height(), 0.2*math.Abs(math.Cos(math.Pi*r.X/5)), 1e-3)
	}
	e.Add(frame(0, func(float64) float64 { return 0 }))
	near(t, "the height after a restart", e.Ranges()[0].Height(), 0, 0)
}

func TestBreakerIsMeasuredFromItsTroughAndOverAnObstacle(t *testing.T) {
	s := tank(0, train(0.3, 2))
	s.Obstacles = []scene.Obstacle{{Shape: scene.Box, X: 20, Width: 4, Top: -0.5}}
	f := frame(0, func(x float64) float64 { return 0.1 + 0.2*math.Cos(math.Pi*(x-20)/2) })
	index, _ := BreakerAt(s, flow.Event{X: 20, Z: 0.3}, f).Index()
	near(t, "the index", index, 0.8, 1e-6)
	if _, ok := BreakerAt(tank(0.05, solitary(0.3)), flow.Event{X: 35, Z: 0.5}, nil).Index(); ok {
		t.Error("a breaker on land has an index")
	}
}

func TestSteeperBeachesTakeAWaveFromSpillingToSurging(t *testing.T) {
	for _, c := range []struct {
		wave         scene.Wave
		slope, value float64
		kind         Kind
	}{
		{solitary(0.4), 0.01, 0.024, Spilling},
		{solitary(0.6), 1.0 / 15, 0.131, Plunging},
		{solitary(0.3), 0.125, 0.347, Surging},
		{solitary(0.1), 0.25, 1.2, Unbroken},
		{train(0.1, 0.8), 0.05, 0.158, Spilling}, // in deep water, L₀ = 1 m
		{train(0.01, 0.8), 0.1, 1, Plunging},
		{train(0.01, 0.8), 0.5, 5, Surging},
	} {
		p, ok := Predict(tank(c.slope, c.wave), nil)
		if !ok || p.Kind != c.kind {
			t.Errorf("%+v gave %+v", c, p)
		}
		near(t, p.Number, p.Value, c.value, 0.01*c.value)
	}
	if p, ok := Predict(tank(0, solitary(0.3)), nil); ok {
		t.Errorf("a flat bed gave %+v", p)
	}
}

// heightAt returns the height of a theory's first line at x.
func heightAt(theory Theory, s *scene.Scene, time, x float64) float64 {
	line := theory.Marks(s, time)[0].Lines[0]
	for i := 1; i < len(line); i++ {
		if a, b := line[i-1], line[i]; a.X <= x && x <= b.X {
			return a.Z + (b.Z-a.Z)*(x-a.X)/(b.X-a.X)
		}
	}
	return math.NaN()
}

func TestTheoriesGiveTheTextbookValues(t *testing.T) {
	const quarterDepth = 25 // m along a 1:20 beach
	long := tank(0.05, train(0.2, 30))
	near(t, "Green's law", heightAt(Green, tank(0.05, solitary(0.1)), 0, quarterDepth), 0.1*math.Sqrt2, 1e-4)
	near(t, "the shoaling of a long wave", heightAt(Shoaling, long, 0, quarterDepth), 0.1*math.Sqrt2, 1e-3)
	near(t, "Miche's limit in shallow water", 2*heightAt(Miche, long, 0, quarterDepth), 0.89*0.25, 1e-3)
	near(t, "Miche's limit in deep water", 2*heightAt(Miche, tank(0, train(0.1, 0.8)), 0, 5), 0.142, 1e-3)
	near(t, "the run-up law", heightAt(RunUp, tank(1/19.85, solitary(0.0185)), 0, 30), 0.0861, 1e-4)
	near(t, "a crest at a wall", math.Hypot(heightAt(Airy, tank(0, train(0.1, 2)), 100, 49.999),
		heightAt(Airy, tank(0, train(0.1, 2)), 100.5, 49.999)), 0.1, 1e-3)
	near(t, "an orbit in deep water", Orbits.Marks(tank(0, train(0.1, 0.8)), 0)[0].At.X-5, 0.05*math.Exp(-math.Pi), 1e-4)
	if label := RunUp.Marks(tank(0.05, solitary(0.3)), 0)[0].Label; !strings.Contains(label, "break") {
		t.Errorf("the law is given as %q for a wave that breaks", label)
	}
}

func TestMarksAreFitToDrawWhateverAStudentDoes(t *testing.T) {
	waves := []scene.Wave{
		{Type: scene.NoWave}, solitary(0.3), train(0.1, 0.05), train(0.1, 100), {Type: scene.Dam, Height: 1, Width: 5},
		{Type: scene.Solitary, Height: 0.3, Crest: 50}, {Type: scene.Regular, Height: 0.1, Period: 2, X: 45},
		{Type: scene.Standing, Height: 0.1, Wavelength: 10}, {Type: scene.Irregular, Height: 0.1, Period: 2},
	}
	for _, w := range waves {
		for _, slope := range []float64{-0.1, 0, 0.05, 1000} {
			for _, theory := range Theories() {
				for _, m := range theory.Marks(tank(slope, w), 3) {
					sum := m.At.X + m.At.Z
					for _, line := range m.Lines {
						sum += 1 / float64(len(line)-1)
						for _, p := range line {
							sum += p.X + p.Z
						}
					}
					if m.Label == "" || math.IsNaN(sum) || math.IsInf(sum, 0) {
						t.Errorf("%s of %+v on a slope of %g cannot be drawn", theory, w, slope)
					}
				}
			}
		}
	}
}
