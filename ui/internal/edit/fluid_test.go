package edit

import (
	"math"
	"reflect"
	"testing"

	"wavetank/sim"
	"wavetank/sim/scene"
)

func TestEachLiquidIsSoundAndIsToldFromTheOthers(t *testing.T) {
	s := scene.New(20, 1)
	for _, l := range Liquids {
		l.Pour(s)
		if err := s.Check(); err != nil {
			t.Errorf("%s: %v", l.Name, err)
		}
		for _, other := range Liquids {
			if other.Fills(s) != (other == l) {
				t.Errorf("%s is taken for %s: %v", l.Name, other.Name, other.Fills(s))
			}
		}
	}
}

func TestAWaveKeepsItsLengthOnTheMoon(t *testing.T) {
	s, err := WithWave(scene.New(20, 1), scene.Regular)
	if err != nil {
		t.Fatal(err)
	}
	earth, _ := sim.FiguresOf(s)
	SetGravity(s, 1.62)
	if moon, _ := sim.FiguresOf(s); math.Abs(moon.Wavelength/earth.Wavelength-1) > 1e-3 || moon.Celerity > earth.Celerity/2 {
		t.Errorf("the wave was %+v, and is %+v", earth, moon)
	}
}

func TestAnEditAtHighTideLandsOnTheBedsOwnDatum(t *testing.T) {
	s := scene.New(20, 1)
	s.Tank.Tide = 0.2
	if same := Ashore(s.AtTide(), 0.2); !reflect.DeepEqual(same, s) {
		t.Fatalf("there and back gives %+v", same.Tank)
	}
	edited, _ := use(s.AtTide(), Tap, Target{}, at(5, -0.7))
	if got := Ashore(edited, 0.2); got.Taps[0] != at(5, -0.5) || !reflect.DeepEqual(got.Tank, s.Tank) {
		t.Errorf("the tap is at %v, in the tank %+v", got.Taps, got.Tank)
	}
}
