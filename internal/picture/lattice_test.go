package picture

import (
	"image/color"
	"math"
	"testing"

	"wavetank/internal/paint"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// An eddy turns about x = 10 m on the still surface, as one body, with air above water.
type eddy struct{ air bool }

func (e eddy) At(p flow.Point) (flow.State, bool) {
	if p.Z > 0 && !e.air {
		return flow.State{}, false
	}
	return flow.State{Velocity: flow.Vector{X: -p.Z, Z: p.X - 10}, Pressure: -9810 * p.Z, Vorticity: 2, InAir: p.Z > 0}, p.Z <= 0
}

// eddyPlate draws a close-up of an eddy, under an outline at some level.
func eddyPlate(dress Dress, field eddy, level float64) Plate {
	s := solitary(20, 1)
	still, _ := surface(0, func(float64) float64 { return 0 })
	shown, _ := surface(0, func(float64) float64 { return level })
	still.Water[0].Velocity = make([]flow.Vector, len(still.Water[0].Points))
	for i, p := range still.Water[0].Points {
		still.Water[0].Velocity[i].Z = p.X - 10
	}
	if field.air {
		still.FieldBytes = 1
	}
	view := View{CloseUp: true}
	p := Plate{Canvas: &paint.Canvas{}, Palette: Light, View: view, Lens: view.Lens(s, Focus{X: 10}, area), Shot: Shot{Scene: s, Frame: shown, Flow: still}, Dress: dress}
	p.Canvas.Reset(1000, 260, 1)
	p.Lattice = NewLattice(field, p.Shot, p.Lens, dress)
	p.Draw()
	return p
}

func wantColour(t *testing.T, p Plate, at scene.Point, value float64) {
	t.Helper()
	s, pixel := scaleOf(p.Dress.Colour, p.Scene), p.Lens.Project(at)
	got, want := p.Canvas.Image().RGBAAt(int(pixel.X), int(pixel.Y)), color.RGBA(s.ramp.at(float32(s.share(value))))
	if math.Hypot(math.Hypot(float64(got.R)-float64(want.R), float64(got.G)-float64(want.G)), float64(got.B)-float64(want.B)) > 10 {
		t.Errorf("the %s at %v is drawn as %v, want %v for %g %s", s.title, at, got, want, value, s.unit)
	}
}

func TestWaterTakesTheColourOfItsValueOnTheBar(t *testing.T) {
	at := scene.Point{X: 10.8, Z: -0.6}
	for q, want := range map[Quantity]float64{Speed: 1, Pressure: 9810 * 0.6, WavePressure: 0, Vorticity: 2} {
		wantColour(t, eddyPlate(Dress{Colour: q}, eddy{}, 0), at, want)
	}
}

func TestColourReachesAnOutlineThatHasMovedOn(t *testing.T) {
	wantColour(t, eddyPlate(Dress{Colour: Speed}, eddy{}, 0.3), scene.Point{X: 11, Z: 0.2}, 1)
}

func TestStreamlinesOfAnEddyAreArcsInWaterAndInAir(t *testing.T) {
	l := eddyPlate(Dress{Streamlines: true}, eddy{air: true}, 0).Lattice
	for m, side := range map[medium]float64{water: -1, air: 1} {
		if len(l.streamlines[m]) < 8 {
			t.Fatalf("medium %d has %d streamlines", m, len(l.streamlines[m]))
		}
		for _, line := range l.streamlines[m] {
			a, b := line[0], line[len(line)-1]
			if stray := math.Hypot(a.X-10, a.Z) - math.Hypot(b.X-10, b.Z); math.Abs(stray) > 0.02 || side*line[len(line)/2].Z < 0 {
				t.Errorf("a line in medium %d runs from %v to %v", m, a, b)
			}
			if next := line[1]; (a.X-10)*next.Z-a.Z*(next.X-10) < 0 {
				t.Errorf("the line from %v runs against the flow", a)
			}
		}
	}
}

func TestSurfaceTakesTheColourOfItsSurfactant(t *testing.T) {
	p := eddyPlate(Dress{Colour: Surfactant}, eddy{}, 0)
	p.Scene.Surfactant.Concentration = 0.3
	o := &p.Frame.Water[0]
	for _, at := range o.Points {
		o.Surfactant = append(o.Surfactant, 0.6*math.Floor(at.X/10))
	}
	p.Draw()
	wantColour(t, p, scene.Point{X: 9}, 0)
	wantColour(t, p, scene.Point{X: 11}, 0.6)
}

func TestCloseUpFollowsTheShorelineUpABeach(t *testing.T) {
	s := solitary(20, 1)
	s.Tank.Bed = []scene.Point{{X: 0, Z: -1}, {X: 5, Z: -1}, {X: 6, Z: 0}, {X: 20, Z: 1.4}}
	c := NewCamera(s)
	for i := range 400 {
		at := float64(i) / 100
		shore := flow.Point{X: 5 + 3*at, Z: max(s.Tank.BedAt(5+3*at), 0)}
		f, sample := surface(at, func(x float64) float64 { return 0.5 * bump(x-5) })
		sample.Shoreline = &shore
		if lens := (View{CloseUp: true}).Lens(s, c.Follow(f, sample), area); !area.Holds(lens.Project(shore)) {
			t.Fatalf("at %g s the shoreline is at %v, and the view from %v to %v", at, shore, lens.Min, lens.Max)
		}
	}
}
