package picture

import (
	"image/color"
	"math"
	"slices"
	"testing"

	"wavetank/internal/paint"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

var area = paint.Rect{Left: 50, Top: 10, Right: 950, Bottom: 230}

func solitary(length, depth float64) *scene.Scene {
	s := scene.New(length, depth)
	s.Wave = scene.Wave{Type: scene.Solitary, Height: depth / 2, Crest: length / 4}
	return s
}

// surface returns a frame of a tank 20 m long and 1 m deep, with its sample.
func surface(t float64, height func(x float64) float64) (*flow.Frame, flow.Sample) {
	var o flow.Outline
	sample := flow.Sample{Time: t}
	for i := range 1001 {
		p := flow.Point{X: float64(i) / 50}
		if p.Z = height(p.X); p.Z > sample.Crest.Z {
			sample.Crest = p
		}
		o.Points = append(o.Points, p)
	}
	o.Free = []flow.Span{{To: len(o.Points)}}
	o.Points = append(o.Points, flow.Point{X: 20, Z: -1}, flow.Point{Z: -1})
	return &flow.Frame{Time: t, Water: []flow.Outline{o}}, sample
}

func bump(x float64) float64 { return math.Exp(-x * x) }

func TestViewsHoldEveryTank(t *testing.T) {
	for _, depth := range []float64{0.02, 1, 40} {
		for _, depths := range []float64{1, 22, 1000} {
			s := solitary(depths*depth, depth)
			whole := View{}.Lens(s, Focus{}, area)
			across, up := whole.Scale()
			if whole.Min.X > 0 || whole.Max.X < s.Tank.Length || whole.Min.Z > -depth || whole.Max.Z < s.Wave.Height || up < 0.999*across {
				t.Errorf("a tank %g m deep and %g depths long is seen from %v to %v", depth, depths, whole.Min, whole.Max)
			}
			near := View{CloseUp: true}.Lens(s, Focus{X: s.Wave.Crest}, area)
			across, up = near.Scale()
			if math.Abs(up/across-1) > 1e-9 || !area.Holds(near.Project(scene.Point{X: s.Wave.Crest, Z: s.Wave.Height})) {
				t.Errorf("the close-up of a tank %g m deep and %g depths long is from %v to %v", depth, depths, near.Min, near.Max)
			}
		}
	}
}

func TestZoomKeepsThePlaceUnderThePointer(t *testing.T) {
	s, pointer := solitary(20, 1), paint.Point{X: 700, Y: 90}
	for _, home := range []View{{}, {CloseUp: true}} {
		before := home.Lens(s, Focus{X: 10}, area)
		after := home.Zoomed(s, Focus{X: 10}, area, pointer, 2).Lens(s, Focus{X: 10}, area)
		if slip := after.Project(before.Place(pointer)).Minus(pointer).Length(); slip > 1e-6 || math.Abs(before.width()/after.width()-4) > 1e-9 {
			t.Errorf("%+v slipped %g points, and went from %g m to %g m wide", home, slip, before.width(), after.width())
		}
	}
}

func TestPannedCloseUpStaysPutAndInTheTank(t *testing.T) {
	s := solitary(20, 1)
	v := View{CloseUp: true}.Panned(s, Focus{X: 10}, area, paint.Point{}, paint.Point{X: 1e5})
	for _, focus := range []float64{10, 15} {
		if left := v.Lens(s, Focus{X: focus}, area).Min.X; math.Abs(left) > 1e-9 {
			t.Errorf("with the crest at %g m the view starts at %g m, want the wall", focus, left)
		}
	}
}

func TestCameraFollowsACrestAlikeAtAnyFrameRate(t *testing.T) {
	follow := func(frames int) (focus float64) {
		c := NewCamera(solitary(20, 1))
		for i := range frames + 1 {
			at := 2 * float64(i) / float64(frames)
			focus = c.Follow(surface(at, func(x float64) float64 { return 0.5 * bump(x-5-3.8*at) })).X
		}
		return focus
	}
	const crest = 5 + 3.8*2
	if fine, coarse := follow(400), follow(10); math.Abs(fine-crest) > 0.5 || math.Abs(fine-coarse) > 0.05 {
		t.Errorf("the camera is at %.2f m, or %.2f m with few frames; the crest is at %.2f m", fine, coarse, crest)
	}
}

func TestCameraKeepsToOneOfTwoRivalCrests(t *testing.T) {
	c := NewCamera(solitary(20, 1))
	for i := range 100 {
		lead := 0.03 * math.Sin(float64(i))
		focus := c.Follow(surface(float64(i)/50, func(x float64) float64 { return (0.4+lead)*bump(x-5) + (0.4-lead)*bump(x-15) })).X
		if math.Abs(focus-5) > 0.1 {
			t.Fatalf("in frame %d the camera has left for %.2f m", i, focus)
		}
	}
}

func TestCameraGlidesToALowBreaker(t *testing.T) {
	c, focus := NewCamera(solitary(20, 1)), 5.0
	for i := range 200 {
		next := c.Follow(surface(float64(i)/100, func(x float64) float64 { return 0.5*bump(x-5) + 0.15*bump((x-12)*12) })).X
		if math.Abs(next-focus) > 0.1 {
			t.Fatalf("in frame %d the camera jumps from %.2f m to %.2f m", i, focus, next)
		}
		focus = next
	}
	if math.Abs(focus-12) > 0.2 {
		t.Errorf("the camera rests at %.2f m, want 12 m", focus)
	}
}

func TestViewsMakeRoomForAWaveThatClimbsAWall(t *testing.T) {
	s := solitary(20, 1)
	c := NewCamera(s)
	for i := range 100 {
		f, sample := surface(float64(i)/100, func(x float64) float64 { return (0.5 + float64(i)/100) * bump((x-20)/2) })
		focus := c.Follow(f, sample)
		for _, v := range []View{{}, {CloseUp: true}} {
			if top := v.Lens(s, focus, area).Max.Z; top < sample.Crest.Z {
				t.Fatalf("%+v reaches %.2f m, under a crest of %.2f m", v, top, sample.Crest.Z)
			}
		}
	}
}

func TestWaterThatIsHeldStillIsHatched(t *testing.T) {
	s := solitary(20, 1)
	f, _ := surface(0, func(float64) float64 { return 0 })
	f.Changes = []flow.Change{{Text: "wall", Min: flow.Point{X: 15, Z: -1}, Max: flow.Point{X: 20, Z: 1}}}
	var c paint.Canvas
	c.Reset(1000, 260, 1)
	p := Plate{Canvas: &c, Palette: Light, Lens: View{}.Lens(s, Focus{}, area), Shot: Shot{Scene: s, Frame: f}}
	p.Draw()
	shades := func(x float64) int {
		seen := map[color.RGBA]bool{}
		for i := range 30 {
			seen[c.Image().RGBAAt(int(p.Lens.x(x))+i, int(p.Lens.y(-0.5)))] = true
		}
		return len(seen)
	}
	if moving, still := shades(10), shades(17); moving != 1 || still < 2 {
		t.Errorf("a row of moving water has %d shades and one of still water %d", moving, still)
	}
}

func TestChartGrowsWithWhatHasBeenSeen(t *testing.T) {
	var samples []flow.Sample
	for i := range 5001 {
		samples = append(samples, flow.Sample{Time: float64(i) / 1000, Kinetic: 3000, Potential: 1000})
	}
	var c paint.Canvas
	c.Reset(1000, 300, 2)
	chart := NewChart(&c, Light, Energy(solitary(20, 1), Light), samples, 0, 5)
	if chart.y.unit != "kJ/m" {
		t.Errorf("the unit is %s, want kJ/m", chart.y.unit)
	}
	chart.Draw(&c, 2, 2)
	for at, want := range map[float64]bool{1: true, 3: false} {
		x := chart.data.Left + chart.data.Width()*at/5
		y := chart.data.Bottom - chart.data.Height()*3/chart.y.high
		if got := c.Image().RGBAAt(int(2*x), int(2*y)) == color.RGBA(Light.Accent); got != want {
			t.Errorf("the kinetic energy is drawn at %g s: %v, want %v", at, got, want)
		}
	}
}

func TestNumbersReadWell(t *testing.T) {
	for _, test := range [][2]string{
		{Number(-0.004, 0.01), "0.00"},
		{Number(-1.5, 0.5), "−1.5"},
		{Metres(15.957, scene.New(22, 1)), "15.96 m"},
		{Metres(0.01234, scene.New(1, 0.02)), "0.0123 m"},
		{Slope(12.6, 0.84), "1 : 15"},
		{Slope(5, -2), "1 : 2.5"},
		{Slope(3, 0), "level"},
		{Slope(0, 1), "vertical"},
	} {
		if test[0] != test[1] {
			t.Errorf("got %q, want %q", test[0], test[1])
		}
	}
}

func TestLabelsKeepClearOfEachOther(t *testing.T) {
	var c paint.Canvas
	c.Reset(1000, 260, 1)
	s := solitary(20, 1)
	s.Gauges = []scene.Gauge{{X: 10}, {X: 10.1}}
	f, _ := surface(0, bump)
	p := Plate{Canvas: &c, Palette: Light, Lens: View{}.Lens(s, Focus{}, area), Shot: Shot{Scene: s, Frame: f}}
	p.Draw()
	at, style := paint.Point{X: p.Lens.x(10), Y: p.row(1)}, paint.Style{Size: SmallType, Align: paint.Centred}
	var rows []float64
	for range 5 {
		if box, ok := p.room(at, style, "Green's law"); ok {
			p.write(box, Light.Paper, style, "Green's law")
			rows = append(rows, (box.Centre().Y-p.row(0))/rowGap)
		}
	}
	// The two gauges have the rows 0 and 1.
	if want := []float64{2, 3}; !slices.Equal(rows, want) {
		t.Errorf("labels over two gauges take the rows %v, want %v", rows, want)
	}
}

// surveyed returns a tank whose bed has many points to a pixel.
func surveyed() *scene.Scene {
	const points = 100_000
	s := solitary(20, 1)
	s.Tank.Bed = nil
	for i := range points + 1 {
		s.Tank.Bed = append(s.Tank.Bed, scene.Point{X: 20.0 * float64(i) / points, Z: -1 + 0.8*float64(i)/points + 0.01*math.Sin(float64(i))})
	}
	return s
}

func TestASurveyedBedIsDrawnWithFewPointsAndKeepsItsSpike(t *testing.T) {
	s := surveyed()
	s.Tank.Bed[54321].Z = 0.3
	l := View{}.Lens(s, Focus{}, area)
	path := l.bedPath(s.Tank.Bed)
	if got, want := paint.Around(path), paint.Around(l.Path(s.Tank.Bed)); got != want || len(path) > 8*int(area.Width())+4 {
		t.Errorf("%d points span %v, want %v", len(path), got, want)
	}
}

// BenchmarkPlate paints one view at the size that it has on a projector, and on a dense screen.
func BenchmarkPlate(b *testing.B) {
	beach := solitary(20, 1)
	beach.Tank.Bed = []scene.Point{{X: 0, Z: -1}, {X: 3, Z: -1}, {X: 20, Z: 1}}
	f, _ := surface(0, func(x float64) float64 { return 0.5 * bump(x-5) })
	for _, row := range []struct {
		name  string
		scene *scene.Scene
		scale int
	}{{"beach", beach, 1}, {"dense", beach, 2}, {"surveyed", surveyed(), 1}} {
		b.Run(row.name, func(b *testing.B) {
			var c paint.Canvas
			view, s := View{CloseUp: true}, row.scene
			b.ReportAllocs()
			for b.Loop() {
				c.Reset(1000*row.scale, 260*row.scale, float64(row.scale))
				Plate{Canvas: &c, Palette: Light, View: view, Lens: view.Lens(s, Focus{X: 5}, area), Shot: Shot{Scene: s, Frame: f}}.Draw()
			}
		})
	}
}
