package measure

import (
	"math"
	"testing"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

func frameOf(t float64, xz ...float64) *flow.Frame {
	var o flow.Outline
	for i := 0; i < len(xz); i += 2 {
		o.Points, o.Velocity = append(o.Points, flow.Point{X: xz[i], Z: xz[i+1]}), append(o.Velocity, flow.Vector{})
	}
	o.Free = []flow.Span{{To: len(o.Points)}}
	return &flow.Frame{Time: t, Cell: 0.05, Water: []flow.Outline{o}}
}

func TestGaugeReadsTheTopOfAJetAndTheBedWhereItIsDry(t *testing.T) {
	s := scene.New(10, 1)
	s.Tank.Bed[1].Z = 1
	s.Gauges = []scene.Gauge{{X: 2.5}, {X: 9}}
	got, err := New(s, false).Read(frameOf(0, 0, 0, 2, 0.6, 3, 0.4, 2, 0.3, 2.2, 0, 5, 0), nil)
	if err != nil || math.Abs(got.Gauges[0]-0.5) > 1e-12 || math.Abs(got.Gauges[1]-0.8) > 1e-12 {
		t.Errorf("got %v, %v; want 0.5 and 0.8", got.Gauges, err)
	}
}

func TestBreakingLiesBetweenFramesAndTakesItsOwnCrest(t *testing.T) {
	in := New(scene.New(10, 1), false)
	for i, lean := range []float64{0.3, 0.01, -0.01} {
		if _, err := in.Read(frameOf(float64(i), 0, 0.9, 2, 0, 4, 0.5, 5-lean, 0.4, 5+lean, 0.1, 10, 0), nil); err != nil {
			t.Fatal(err)
		}
	}
	if got, want := in.Events(), (flow.Event{Time: 1.5, X: 5, Z: 0.5}); got.Breaking == nil || *got.Breaking != want || got.Touchdown != nil {
		t.Errorf("got %+v and %+v, want %+v and no touchdown", got.Breaking, got.Touchdown, want)
	}
}

// pocketField is trapped air at that pressure on the right of x = 5, and the atmosphere on the left.
type pocketField float64

func (p pocketField) At(at flow.Point) (flow.State, bool) {
	if at.X < 5 {
		return flow.State{InAir: true}, false
	}
	return flow.State{Pressure: float64(p), InAir: true}, false
}

func TestTrappedAirPressesOnABodyAndMustBeFinite(t *testing.T) {
	s := scene.New(10, 1)
	s.Obstacles = []scene.Obstacle{{Shape: scene.Box, X: 5, Width: 1, Top: 0, Bottom: new(-0.5)}}
	read := func(pressure float64) (flow.Sample, error) {
		return New(s, true).Read(frameOf(0, 0, -0.8, 10, -0.8), func() (flow.Field, error) { return pocketField(pressure), nil })
	}
	if got, err := read(2000); err != nil || math.Abs(got.Forces[0].X+1000) > 1e-6 {
		t.Errorf("got %v, %v; want a push of 1000 N/m to the left", got.Forces, err)
	}
	if _, err := read(math.NaN()); err == nil {
		t.Error("a pressure that is no number gave no error")
	}
}
