package scene

import (
	"errors"
	"math"
	"strings"
	"testing"
)

func TestCheckFindsWhatAnEditBroke(t *testing.T) {
	for key, edit := range map[string]func(*Scene){
		"solver":             func(s *Scene) { *s = Scene{} },
		"duration":           func(s *Scene) { s.Duration = -1 },
		"tank.bed":           func(s *Scene) { s.Tank.Bed = nil },
		"wave.period":        func(s *Scene) { s.Wave.Period = 0 },
		"obstacle[1].radius": func(s *Scene) { s.Obstacles[0].Radius = math.NaN() },
		"obstacle[2].bottom": func(s *Scene) { *s.Obstacles[1].Bottom = math.Inf(-1) },
		"obstacle[3].points": func(s *Scene) { s.Obstacles[2].Points = make([]Point, maxPoints+1) },
		"tap":                func(s *Scene) { s.Taps = make([]Point, maxListed+1) },
	} {
		original := everything()
		s := original.Clone()
		edit(s)
		if bad, ok := errors.AsType[*Error](s.Check()); !ok || bad.Key != key {
			t.Errorf("got %v, want an error for %s", s.Check(), key)
		}
		wantScene(t, original, everything())
	}
}

func TestOmittedWaveKeysMakeASoundWave(t *testing.T) {
	for _, tank := range []string{
		flat,
		"[tank]\nlength = 0.01\ndepth = 0.02\n",
		"[tank]\nlength = 1\ndepth = 40\n",
		"[tank]\nbed = [[0, -40], [1500, 5]]\n",
		"[tank]\nbed = [[0, -1], [2, 0], [100, 3]]\n",
	} {
		for _, kind := range waveTypes {
			s := mustParse(t, tank+"[wave]\ntype = '"+string(kind)+"'")
			if moves := s.Wave.Height > 0; moves != (kind != NoWave) {
				t.Errorf("%s in %q has height %g", kind, tank, s.Wave.Height)
			}
		}
	}
	got := mustParse(t, flat+"[wave]\ntype = 'hump'\ncrest = 0").Wave
	if want := (Wave{Type: Hump, Height: 0.3, Crest: 0, Width: 2.5}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestResolvedWorksOutAutomaticValues(t *testing.T) {
	const (
		slope = "[tank]\nbed = [[0, -1], [10, -0.5]]\n[wave]\ntype = 'solitary'\nheight = 0.4\ncrest = 5"
		dam   = "[tank]\nbed = [[0, 0], [2, 0]]\n[wave]\ntype = 'dam'\nheight = 0.25\nwidth = 0.5"
		flume = "[tank]\nlength = 60\ndepth = 1\nright = 'absorb'\n[wave]\ntype = 'regular'\nperiod = 2"
	)
	resolved := func(text string) *Scene { return mustParse(t, text).Resolved() }
	for _, test := range []struct {
		name           string
		got, want, tol float64
	}{
		{"two crossings", resolved(flat).Duration, 20 / math.Sqrt(9.81), 1e-3},
		{"two crossings of a dry floor", resolved(dam).Duration, 4 / math.Sqrt(9.81*0.25), 1e-3},
		{"two crossings of a well", resolved("[tank]\nlength = 1\ndepth = 9").Duration, math.Sqrt(2 * math.Pi * 2 / 9.81), 1e-3},
		{"a duration that was given", resolved("duration = 1.23456\n" + flat).Duration, 1.23456, 0},
		{"depth under the crest", resolved(slope).Wave.Depth, 0.75, 0},
		{"air above a wave", resolved(slope).Tank.Top, 0.8, 0},
		{"air above a dam", resolved(dam).Tank.Top, 0.5, 0},
		{"air above still water", resolved(flat).Tank.Top, 0.5, 0},
		{"a sponge of two Airy wavelengths", resolved(flume).Tank.Absorber, 2 * 5.215, 0.05},
		{"no sponge", resolved(flat).Tank.Absorber, 0, 0},
	} {
		if math.Abs(test.got-test.want) > test.tol*test.want {
			t.Errorf("%s: got %g, want %g", test.name, test.got, test.want)
		}
	}
}

func TestBedAtAStepIsTheRightHandSide(t *testing.T) {
	tank := Tank{Length: 4, Bed: []Point{{0, -2}, {2, -1}, {2, -0.5}, {4, 0.5}}}
	for x, want := range map[float64]float64{-1: -2, 1: -1.5, 2: -0.5, 3: 0, 4: 0.5, 5: 0.5} {
		if got := tank.BedAt(x); got != want {
			t.Errorf("bed at %g: got %g, want %g", x, got, want)
		}
	}
}

func TestOutlineReachesDownToTheBed(t *testing.T) {
	slope := &Tank{Length: 10, Bed: []Point{{0, -2}, {10, -1}}}
	for _, test := range []struct {
		obstacle Obstacle
		area     float64
	}{
		{Obstacle{Shape: Semicircle, X: 5, Radius: 1}, math.Pi/2 + 2*0.1},
		{Obstacle{Shape: Box, X: 5, Width: 2, Top: -1}, 2 * 0.6},
		{Obstacle{Shape: Box, X: 5, Width: 2, Top: -1, Bottom: new(-1.25)}, 2 * 0.25},
		{Obstacle{Shape: Box, X: 5, Width: 2, Top: -3}, 0},
		{Obstacle{Shape: Polygon, Points: []Point{{1, -1}, {2, -1}, {1, 0}}}, 0.5},
	} {
		outline, area := test.obstacle.Outline(slope), 0.0
		for i, a := range outline {
			b := outline[(i+1)%len(outline)]
			area += (a.X*b.Z - b.X*a.Z) / 2
		}
		if math.Abs(area-test.area) > 1e-3 {
			t.Errorf("%+v: area %g, want %g", test.obstacle, area, test.area)
		}
	}
}

func TestCheckCountsThePointsOfTheBedAndThePolygonsTogether(t *testing.T) {
	s := New(10, 1)
	most := Obstacle{Shape: Polygon, Points: make([]Point, maxPoints)}
	s.Obstacles = []Obstacle{most, most}
	if err := s.Check(); err == nil || !strings.Contains(err.Error(), "obstacle[2].points takes the scene past the limit of 400,000") {
		t.Errorf("got %v, want word of the limit", err)
	}
}

// The fuzzer's bytes seldom spell an awkward number, so this gives it the numbers themselves.
func FuzzCheckedSceneResolvesToASoundOne(f *testing.F) {
	for kind := range waveTypes {
		f.Add(uint8(kind), 20.0, -1.0, 0.2, 0.0, 9.81, 0.1, 2.0, 5.0, 0.0)
	}
	f.Fuzz(func(t *testing.T, kind uint8, length, left, right, tide, gravity, height, period, x, cell float64) {
		s := New(length, 1)
		s.Tank.Bed[0].Z, s.Tank.Bed[1].Z, s.Tank.Tide, s.Tank.Gravity, s.Tank.Right = left, right, tide, gravity, Absorb
		s.Wave = Wave{
			Type: waveTypes[int(kind)%len(waveTypes)], Height: height, Period: period, FocusTime: period,
			Crest: x, Width: x, Wavelength: x, X: x, Focus: x,
		}
		if s.Numerics.Cell = cell; s.Check() != nil {
			return
		}
		if r := s.Resolved(); r.Check() != nil || r.Duration == 0 || r.Tank.Top == 0 || r.Tank.Absorber == 0 {
			t.Errorf("%+v\nresolves to %+v: %v", s, r, r.Check())
		}
	})
}
