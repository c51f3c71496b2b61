package sim

import (
	"math"
	"testing"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

func TestLsbemFlumeAndCoastBreakAlike(t *testing.T) {
	flume, coast := play(t, plunger("lsbem", scene.Draft, 0.02), Options{}), play(t, plunger("lsbem", scene.Draft, 40), Options{})
	near(t, "breaking place, in depths", flume.Events.Breaking.X/0.02, coast.Events.Breaking.X/40, 0.02)
}

func TestLsbemStandingWaveKeepsAiryPeriodAndPressure(t *testing.T) {
	s, want := standing("lsbem", 0.002)
	s.Taps = points(0, -0.4)
	r := play(t, s, Options{Loads: true})
	near(t, "period", r.period()/want, 1, 1e-3)
	near(t, "energy", r.drift(flow.Sample.Total, s.Duration), 0, 1e-3)
	wave := 9810 * 0.001 * math.Cosh(0.1*math.Pi) / math.Cosh(math.Pi/2)
	for _, sample := range r.samples {
		near(t, "pressure", sample.Pressures[0]-9810*0.4, wave*math.Cos(2*math.Pi*sample.Time/want), 0.03*wave)
	}
}

func TestLsbemErrorFallsFourfoldWhenCellHalves(t *testing.T) {
	errorAt := func(cell float64) float64 {
		s := scene.New(24, 1)
		s.Solver, s.Tank.Gravity, s.Duration, s.Numerics.Cell = "lsbem", 1, 4, cell
		s.Wave = scene.Wave{Type: scene.Solitary, Height: 0.5, Crest: 9}
		s.Gauges = []scene.Gauge{{X: 9 + 4*1.2157795}} // where the exact crest arrives
		r := play(t, s, Options{})
		return r.drift(flow.Sample.Total, 4) + math.Abs(r.samples[len(r.samples)-1].Gauges[0]-0.5)
	}
	if coarse, fine := errorAt(0.1), errorAt(0.05); fine > coarse/4 || fine > 1e-3 {
		t.Errorf("got errors %.2g and %.2g", coarse, fine)
	}
}
