package survey

import (
	"errors"
	"math"
	"slices"
	"testing"

	"wavetank/sim"
	"wavetank/sim/scene"
)

func points(xz ...float64) (all []scene.Point) {
	for pair := range slices.Chunk(xz, 2) {
		all = append(all, scene.Point{X: pair[0], Z: pair[1]})
	}
	return all
}

func TestLayoutPlacesTheBed(t *testing.T) {
	seaward := Profile{Points: points(-100, 10, 900, 0, 1900, -20)}
	for _, test := range []struct {
		layout Layout
		want   []scene.Point
	}{
		{Layout{}, points(0, -20, 1000, 0, 2000, 10)},
		{Layout{WaterLevel: 1.5}, points(0, -21.5, 1000, -1.5, 2000, 8.5)},
		{Layout{From: 1400, To: 800}, points(0, -10, 500, 0, 600, 1)},
		{Layout{Sea: "left", WaterLevel: 15}, points(0, -5, 1000, -15, 2000, -35)},
		{Layout{SurfZone: true}, points(0, -20.0/3, 1000.0/3, 0, 1900.0/3, 3)},
	} {
		if s, _, err := seaward.Scene(test.layout); err != nil || !same(s.Tank.Bed, test.want) {
			t.Errorf("%+v: got %+v and error %v, want the bed %v", test.layout, s, err, test.want)
		}
	}
}

func TestDryTankIsNeverSilent(t *testing.T) {
	land := Profile{Points: points(0, 1, 80, 8)}
	_, _, err := land.Scene(Layout{})
	if bad, ok := errors.AsType[*Error](err); !ok || bad.Setting != WaterLevel || bad.Values[0] != "5.2" {
		t.Errorf("a dry tank: got %v, want a water level that fills it", err)
	}
	if _, notes, err := land.Scene(Layout{WaterLevel: 1.2}); err != nil || !slices.Equal(doubts(notes), []Setting{WaterLevel}) {
		t.Errorf("a puddle: got %v and error %v, want a doubt of the water level", notes, err)
	}
}

func TestSwellSuitsAFlumeAndACoast(t *testing.T) {
	for _, depth := range []float64{0.05, 0.8, 8, 40} {
		s, _, err := (&Profile{Points: points(0, -depth, 100*depth, depth/4)}).Scene(Layout{})
		if err != nil {
			t.Fatal(err)
		}
		figures, _ := sim.FiguresOf(s)
		crossing := 80 * depth / math.Sqrt(gravity*depth)
		if warnings := sim.Warnings(s); warnings != nil || figures.Ursell > 26 || s.Wave.Height > 2 || s.Duration < 1.5*crossing {
			t.Errorf("in %g m: %+v for %g s, with %+v and the warnings %q", depth, s.Wave, s.Duration, figures, warnings)
		}
	}
}
