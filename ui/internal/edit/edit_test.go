package edit

import (
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"wavetank/internal/analysis"
	"wavetank/internal/paint"
	"wavetank/internal/picture"
	"wavetank/sim"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// lens shows a tank 20 m long at 50 points to the metre across, and 100 up.
var lens = picture.Lens{Area: paint.Rect{Right: 1000, Bottom: 200}, Min: scene.Point{Z: -1.25}, Max: scene.Point{X: 20, Z: 0.75}}

func at(x, z float64) scene.Point { return scene.Point{X: x, Z: z} }

// use presses a tool at the first place, drags it through the others, and lets go.
func use(s *scene.Scene, tool Tool, selected Target, places ...scene.Point) (*scene.Scene, Target) {
	path := lens.Path(places)
	g := Begin(s, lens, tool, Find(s, lens, tool, selected, path[0]), path[0])
	for _, p := range path[1:] {
		g.Extend(p)
	}
	return g.Result()
}

func wantBed(t *testing.T, s *scene.Scene, want ...scene.Point) {
	t.Helper()
	if !slices.Equal(s.Tank.Bed, want) {
		t.Errorf("the bed is %v, want %v", s.Tank.Bed, want)
	}
}

func TestShakyHandDrawsAPlainSlope(t *testing.T) {
	shake := rand.New(rand.NewPCG(1, 2))
	var stroke []scene.Point
	for x := 5.0; x <= 19.8; x += 0.04 {
		stroke = append(stroke, at(x, -1+(x-5)/15+0.02*(shake.Float64()-0.5)))
	}
	for range 2 {
		s, _ := use(scene.New(20, 1), Bed, Target{}, stroke...)
		if n := len(s.Tank.Bed); n > 8 {
			t.Errorf("a straight stroke left %d points", n)
		}
		for x := 0.0; x < 19.8; x += 0.1 {
			if got, want := s.Tank.BedAt(x), -1+max(x-5, 0)/15; math.Abs(got-want) > 0.015 {
				t.Fatalf("the bed at %.1f m is %.3f m, want %.3f m", x, got, want)
			}
		}
		slices.Reverse(stroke)
	}
}

func TestBedPointsAreAddedDraggedAndDeleted(t *testing.T) {
	s, added := use(scene.New(20, 1), Bed, Target{}, at(12, -0.5))
	wantBed(t, s, at(0, -1), at(12, -0.5), at(20, -1))
	s, _ = use(s, Bed, Target{}, at(20, -1), at(18, -0.51))
	wantBed(t, s, at(0, -1), at(12, -0.5), at(20, -0.5)) // it keeps to the wall, and snaps level
	s, _ = use(s, Move, Target{}, at(12, -0.5), at(14, -0.25))
	wantBed(t, s, at(0, -1), at(14, -0.25), at(20, -0.5))
	s = Delete(Delete(s, added), Target{Kind: BedPoint, Index: 1})
	wantBed(t, s, at(0, -1), at(20, -0.5))
}

func TestObstaclesAreMadeMovedAndResized(t *testing.T) {
	for _, test := range []struct {
		name            string
		tool            Tool
		make, move, tug []scene.Point
		want            scene.Obstacle
	}{
		{
			"half disc", HalfDisc,
			[]scene.Point{at(5, -1), at(5, -0.5)}, []scene.Point{at(5, -0.8), at(8, -0.2)}, []scene.Point{at(8, -0.5), at(8, -0.3)},
			scene.Obstacle{Shape: scene.Semicircle, X: 8, Radius: 0.7},
		},
		{
			"box on the bed", Box,
			[]scene.Point{at(4, -0.6), at(6, -1.1)}, []scene.Point{at(5, -0.8), at(8, -0.8)}, []scene.Point{at(9, -0.6), at(10, -0.4)},
			scene.Obstacle{Shape: scene.Box, X: 8.5, Width: 3, Top: -0.4},
		},
		{
			"box lifted off it", Box,
			[]scene.Point{at(4, -0.6), at(6, -1.1)}, []scene.Point{at(5, -0.8), at(5, -0.5)}, []scene.Point{at(4, -0.7), at(3, -0.8)},
			scene.Obstacle{Shape: scene.Box, X: 4.5, Width: 3, Top: -0.3, Bottom: new(-0.8)},
		},
	} {
		s, made := use(scene.New(20, 1), test.tool, Target{}, test.make...)
		s, _ = use(s, Move, Target{}, test.move...)
		s, _ = use(s, test.tool, made, test.tug...)
		if !reflect.DeepEqual(s.Obstacles, []scene.Obstacle{test.want}) {
			t.Errorf("%s: got %+v, want %+v", test.name, s.Obstacles, test.want)
		}
	}
}

func TestFreehandLoopIsABodyAndALineIsAWall(t *testing.T) {
	s, _ := use(scene.New(20, 1), Obstacle, Target{}, at(4, -0.8), at(6, -0.8), at(6, -0.3), at(4, -0.3))
	s, _ = use(s, Obstacle, Target{}, at(10, -1), at(10, -0.4))
	s, _ = use(s, Obstacle, Target{}, at(15, -0.5))
	if len(s.Obstacles) != 2 {
		t.Fatalf("a loop, a line and a dot made %d obstacles, want 2", len(s.Obstacles))
	}
	for x, want := range map[float64]float64{5: 0.3, 10: 0.4, 10.2: 1} {
		if got := analysis.BreakerAt(s, flow.Event{X: x}, nil).Depth; math.Abs(got-want) > 0.02 {
			t.Errorf("the depth at %g m is %.2f m, want %g m", x, got, want)
		}
	}
}

func TestEraserTakesWhatItCrosses(t *testing.T) {
	s, _ := use(scene.New(20, 1), HalfDisc, Target{}, at(5, -1))
	for _, x := range []float64{8, 15} {
		s, _ = use(s, Gauge, Target{}, at(x, 0))
	}
	s, _ = use(s, Erase, Target{}, at(2, -0.8), at(10, -0.8))
	if len(s.Obstacles) != 0 || !slices.Equal(s.Gauges, []scene.Gauge{{X: 15}}) {
		t.Errorf("it left %v and %v, want only the gauge at 15 m", s.Obstacles, s.Gauges)
	}
}

func TestAnyGesturesLeaveASoundScene(t *testing.T) {
	place := rapid.Custom(func(t *rapid.T) scene.Point {
		return at(float64(rapid.IntRange(-20, 220).Draw(t, "x"))/10, float64(rapid.IntRange(-14, 9).Draw(t, "z"))/10)
	})
	rapid.Check(t, func(t *rapid.T) {
		s, selected := scene.New(20, 1), Target{}
		for range rapid.IntRange(1, 12).Draw(t, "gestures") {
			before, untouched := s, s.Clone()
			s, selected = use(s, Tool(rapid.IntRange(0, int(Erase)).Draw(t, "tool")), selected, rapid.SliceOfN(place, 1, 6).Draw(t, "stroke")...)
			if !reflect.DeepEqual(before, untouched) {
				t.Fatal("a gesture changed the scene that it was given")
			}
			if err := s.Check(); err != nil && s.Tank.Depth() > 0.01 { // a tank may be drawn dry
				t.Fatal(err)
			}
		}
	})
}

func TestSolitaryWaveTakesTheDepthOfANewBed(t *testing.T) {
	s := scene.New(20, 1)
	s.Wave = scene.Wave{Type: scene.Solitary, Height: 0.3, Crest: 5, Depth: 0.99}
	far, _ := use(s, Bed, Target{}, at(12, -1), at(18, -0.3))
	under, _ := use(s, Bed, Target{}, at(3, -0.6), at(8, -0.6))
	if far.Wave.Depth != 0.99 || under.Resolved().Wave.Depth != 0.6 {
		t.Errorf("the wave's depth is %g m after a far edit and %g m after one under it", far.Wave.Depth, under.Resolved().Wave.Depth)
	}
}

func TestSlidersKeepEveryWaveSoundFromEndToEnd(t *testing.T) {
	tank := scene.New(22, 1)
	tank.Tank.Bed = []scene.Point{at(0, -1), at(22, -0.5)}
	tank.Gauges = []scene.Gauge{{X: 22}}
	tank.Obstacles = []scene.Obstacle{{Shape: scene.Box, X: 12, Width: 1, Top: -0.3, Bottom: new(-0.5)}}
	var kinds []scene.WaveType
	for _, m := range sim.Methods() {
		kinds = append(kinds, m.Waves...)
	}
	slices.Sort(kinds)
	for _, kind := range slices.Compact(kinds) {
		s, err := WithWave(tank, kind)
		if err != nil || kind != scene.NoWave && len(WaveSettings(s)) == 0 {
			t.Fatalf("the picker offers a %s wave that has no sliders, or gives %v", kind, err)
		}
		for _, setting := range append(WaveSettings(s), TankSettings(s)...) {
			for _, share := range []float64{0, setting.Share(), 1} {
				if err := setting.With(setting.At(share)).Check(); err != nil {
					t.Errorf("%s wave, %s at %g: %v", kind, setting.Label, share, err)
				}
			}
		}
	}
}

func TestTankSettingsStretchAllThatIsInIt(t *testing.T) {
	s := scene.New(20, 1)
	s.Wave = scene.Wave{Type: scene.Solitary, Height: 0.4, Crest: 5}
	s.Duration, s.Gauges = 4, []scene.Gauge{{X: 10}}
	s = TankSettings(s)[0].With(2)
	s = TankSettings(s)[1].With(0.04)
	wantBed(t, s, at(0, -0.04), at(2, -0.04))
	if s.Gauges[0].X != 1 || s.Wave.Crest != 0.5 || s.Wave.Height != 0.016 || s.Duration != 2 {
		t.Errorf("got %+v and %v, for %g s", s.Wave, s.Gauges, s.Duration)
	}
}

func TestUndoAndRedoWalkTheHistory(t *testing.T) {
	first, second, third := scene.New(10, 1), scene.New(20, 1), scene.New(30, 1)
	d := NewDocument(first, "")
	if d.Commit(first.Clone()) || d.Undo() || d.Redo() {
		t.Fatal("an edit that changes nothing entered the history")
	}
	d.Commit(second)
	if !d.Dirty() || !d.Undo() || d.Scene() != first || d.Dirty() || !d.Redo() || d.Scene() != second {
		t.Fatal("undo and redo did not return to the scenes that they left")
	}
	d.Undo()
	d.Commit(third)
	if d.CanRedo() || !d.Undo() || d.Scene() != first {
		t.Error("an edit after an undo did not replace what was undone")
	}
}

func TestSavingNoticesFailureAndOtherWriters(t *testing.T) {
	path := filepath.Join(t.TempDir(), "beach.toml")
	d := NewDocument(scene.New(10, 1), "")
	d.Commit(scene.New(20, 1))
	if err := d.Save(filepath.Join(path, "nowhere")); err == nil || !d.Dirty() || d.Path() != "" {
		t.Fatalf("a save into no folder gave %v, and left the path %q", err, d.Path())
	}
	if err := d.Save(path); err != nil || d.Dirty() || d.ChangedOnDisk() {
		t.Fatalf("a save gave %v; dirty: %v", err, d.Dirty())
	}
	if err := os.Chtimes(path, time.Time{}, time.Unix(1e9, 0)); err != nil {
		t.Fatal(err)
	}
	if !d.ChangedOnDisk() {
		t.Error("another program's write went unnoticed")
	}
}
