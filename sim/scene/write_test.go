package scene

import (
	"cmp"
	"math"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"
	"pgregory.net/rapid"
)

// drawScene makes a sound scene, with every key in play and each automatic one sometimes left so.
func drawScene(t *rapid.T) *Scene {
	within := func(least, most float64) float64 { return rapid.Float64Range(least, most).Draw(t, "number") }
	maybe := func(v float64) float64 { return rapid.SampledFrom([]float64{0, v}).Draw(t, "automatic") }
	pick := func(words ...string) string { return rapid.SampledFrom(words).Draw(t, "word") }
	count := func(most int) int { return rapid.IntRange(0, most).Draw(t, "count") }

	depth := within(0.01, 50)
	length := depth * within(4, 100)
	point := func() Point { return Point{within(0, length), -depth * within(0.5, 1)} }
	s := New(length, depth)
	s.Name = rapid.String().Draw(t, "name")
	s.Notes = rapid.StringMatching(`([a-zé"\\]{0,9}[ \t\r\n]? ?){0,60}`).Draw(t, "notes")
	s.Duration, s.Solver = maybe(within(0.1, 100)), pick("auto", "lsbem", "weno", "potfv", "markers")
	s.Quality = Quality(pick("draft", "standard", "fine"))
	for range count(6) {
		s.Tank.Bed = slices.Insert(s.Tank.Bed, 1, point())
	}
	slices.SortStableFunc(s.Tank.Bed, func(a, b Point) int { return cmp.Compare(a.X, b.X) })
	s.Tank.Top, s.Tank.Absorber = maybe(depth), maybe(length/5)
	s.Tank.Gravity, s.Tank.Friction = within(1, 25), within(0, 1)
	s.Tank.Left, s.Tank.Right = End(pick("wall", "absorb", "radiate")), End(pick("wall", "absorb", "radiate"))
	s.Fluid = Fluid{within(500, 2000), within(0, 1), within(0.1, 10), within(0, 1), within(0, 1)}

	height, x, period := depth*within(0.01, 0.2), length*within(0, 0.99), within(8, 40)*math.Sqrt(depth/s.Tank.Gravity)
	s.Wave = rapid.SampledFrom([]Wave{
		{Type: NoWave},
		{Type: Solitary, Height: height, Crest: x, Depth: maybe(depth)},
		{Type: Hump, Height: height, Crest: x, Width: depth},
		{Type: Standing, Height: height, Wavelength: length},
		{Type: Dam, Height: height, Width: length / 3},
		{Type: Regular, Height: height, Period: period, X: x, Maker: Maker(pick("", "stokes", "piston")), Ramp: Ramp(pick("", "sine", "linear"))},
		{Type: Group, Height: height, Period: period, Focus: x, FocusTime: 5 * period},
		{Type: Irregular, Height: height, Period: period, Seed: rapid.Int64().Draw(t, "seed")},
	}).Draw(t, "wave")
	for range count(3) {
		p := point()
		s.Obstacles = append(s.Obstacles, rapid.SampledFrom([]Obstacle{
			{Shape: Semicircle, X: p.X, Radius: height},
			{Shape: Box, X: p.X, Width: height, Top: maybe(p.Z)},
			{Shape: Box, X: p.X, Width: height, Top: height, Bottom: new(maybe(p.Z))},
			{Shape: Polygon, Points: []Point{p, point(), point(), point(), point()}},
		}).Draw(t, "obstacle"))
		s.Gauges = append(s.Gauges, Gauge{p.X})
		s.Taps = append(s.Taps, p)
	}
	s.Numerics = Numerics{maybe(depth / 20), Constraint(pick("", "stress-free", "incompressible", "irrotational"))}
	s.Surfactant = Surfactant{maybe(within(0, 1)), maybe(1e-9), maybe(within(0, 1))}
	return s
}

func TestWritingAndReadingLosesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		drawn := drawScene(t)
		tidal := drawn.Clone()
		tidal.Tank.Tide = drawn.Tank.Depth() * rapid.Float64Range(0, 0.02).Draw(t, "tide")
		for _, want := range []*Scene{drawn, drawn.Resolved(), tidal} {
			text := want.Marshal()
			if got, err := Parse("test.toml", text); err != nil || !reflect.DeepEqual(got, want) {
				t.Fatalf("error %v\ngot  %+v\nwant %+v\nfrom\n%s", err, got, want, text)
			}
			var other struct{ Name, Notes string }
			if err := toml.Unmarshal(text, &other); err != nil || other.Name != want.Name || other.Notes != want.Notes {
				t.Fatalf("a general TOML decoder reads %q, error %v, from\n%s", other, err, text)
			}
		}
	})
}

func TestKeysOfAnotherWaveAreNotWritten(t *testing.T) {
	s := New(10, 1)
	s.Wave = Wave{Type: Standing, Height: 0.1, Wavelength: 5, Crest: 99, Period: -1}
	got := mustParse(t, string(s.Marshal())).Wave
	if want := (Wave{Type: Standing, Height: 0.1, Wavelength: 5}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestSaveKeepsTheEarlierFileRatherThanWriteOneThatWillNotOpen(t *testing.T) {
	path := filepath.Join(t.TempDir(), "beach.toml")
	if err := everything().Save(path); err != nil {
		t.Fatal(err)
	}
	unsound, huge := New(10, -1), New(10, 1)
	huge.Notes = strings.Repeat("x", maxBytes)
	for says, s := range map[string]*Scene{"dry": unsound, "8 MB": huge} {
		if err := s.Save(path); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want an error that says %q", err, says)
		}
	}
	got, err := Load(path)
	if err != nil {
		t.Fatal(err)
	}
	wantScene(t, got, everything())
}
