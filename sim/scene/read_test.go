package scene

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// flat is a whole scene on three lines.
const flat = "[tank]\nlength = 10\ndepth = 1\n"

func mustParse(t testing.TB, text string) *Scene {
	t.Helper()
	s, err := Parse("test.toml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// everythingText is a scene of format 1, which every later release must read as it stands.
func everythingText(t testing.TB) string {
	t.Helper()
	data, err := os.ReadFile("testdata/format1.toml")
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func everything() *Scene {
	return &Scene{
		Name: "Côte d’été", Notes: "One of everything.\nA second line, with \"quotes\".",
		Duration: 12, Solver: "markers", Quality: Fine,
		Tank: Tank{
			Length: 22, Bed: []Point{{0, -1}, {5.4, -1}, {5.4, -0.8}, {22, 0.25}},
			Top: 1.5, Gravity: 9.8, Friction: 0.002, Left: Radiate, Right: Absorb, Absorber: 3,
		},
		Fluid: Fluid{Density: 1025, Viscosity: 2e-6, AirDensity: 1.3, AirViscosity: 1e-5, SurfaceTension: 0.072},
		Wave:  Wave{Type: Regular, Height: 0.1, Period: 2, Maker: "piston", Ramp: "linear", X: 0.5},
		Obstacles: []Obstacle{
			{Shape: Semicircle, X: 3, Radius: 0.3},
			{Shape: Box, X: 7, Width: 1, Top: 0.4, Bottom: new(0.0)},
			{Shape: Polygon, Points: []Point{{9, -0.4}, {10, -0.4}, {9.5, -0.1}}},
		},
		Gauges:     []Gauge{{10}, {22}},
		Taps:       []Point{{2.5, -0.5}},
		Numerics:   Numerics{Cell: 0.03125, Surface: "irrotational"},
		Surfactant: Surfactant{Concentration: 0.5, Diffusivity: 1e-9, Elasticity: 0.3},
	}
}

func wantScene(t *testing.T, got, want *Scene) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestEveryKeyReachesItsField(t *testing.T) {
	wantScene(t, mustParse(t, everythingText(t)), everything())
}

func TestEveryTOMLSpellingMeansTheSame(t *testing.T) {
	want := New(10, 1)
	want.Gauges = []Gauge{{2}}
	for _, text := range []string{
		flat + "[[gauge]]\nx = 2",
		"tank = {length = 1e1, depth = +1.0}\ngauge = [{x = 0x2}]",
		"tank.length = 1_0.0\n'tank'.\"depth\" = 1\n[[ gauge ]]\nx = 2",
		"[[gauge]]\nx = 2\n[tank]\nbed = [[0, -1], [10, -1]]",
	} {
		wantScene(t, mustParse(t, text), want)
	}
}

func TestFileReadsTheSameHoweverItWasSaved(t *testing.T) {
	for name, code := range map[string]encoding.Encoding{
		"UTF-8":             unicode.UTF8,
		"UTF-8 with mark":   unicode.UTF8BOM,
		"UTF-16LE":          unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":          unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE unmarked": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE unmarked": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE":          utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE":          utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
		"Windows-1252":      charmap.Windows1252,
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			t.Run(fmt.Sprintf("%s %q", name, end), func(t *testing.T) {
				text, err := code.NewEncoder().String(strings.ReplaceAll(everythingText(t), "\n", end))
				if err != nil {
					t.Fatal(err)
				}
				wantScene(t, mustParse(t, text), everything())
			})
		}
	}
}

func TestMixedEncodingsKeepWhatMatters(t *testing.T) {
	s := mustParse(t, "# \xcf\xeb\xff\xe6\nname = 'Côte'\nnotes = 'd\x92\xe9t\xe9'\n"+flat)
	if s.Name != "Côte" || s.Notes != "d’été" {
		t.Errorf("got %q and %q", s.Name, s.Notes)
	}
}

func TestWrongSceneNamesLineKeyAndRemedy(t *testing.T) {
	const (
		wave     = flat + "[wave]\n"
		solitary = wave + "type = 'solitary'\n"
		obstacle = flat + "[[obstacle]]\n"
		beach    = "[tank]\nbed = [[0, -1], [10, 1]]\n[wave]\n"
	)
	for _, test := range []struct {
		text string
		line int
		key  string
		says string
	}{
		// Not a scene, or not TOML.
		{"", 0, "", "there is no [tank]"},
		{"\x89PNG\r\n\x1a\n\x00\x00", 0, "", "not a text file"},
		{"x,z\n0,-1\n", 1, "", "written in TOML"},
		{"```toml\n" + flat + "```", 1, "", "backquotes"},
		{"name = '\xcf\xeb\xff\xe6'\n" + flat, 1, "name", "save the file as UTF-8"},
		{"name = \"\x82\xa0\x95\\\x8e\xa6\x82\xa0\"\n" + flat, 1, "", "save the file as UTF-8"},
		{"[tank\n", 1, "", "not valid TOML"},
		{"[tank]\nbed = [[0, -1],\n[10, -1]\n", 3, "", "not valid TOML"},
		{flat + "top = 1,5\n", 4, "", "decimal point"},
		{flat + "top = .5\n", 4, "", "digit on each side"},
		{flat + "top = 2 m\n", 4, "", "without a unit"},
		{flat + "top =\n", 4, "", "give the key a value"},
		{flat + "left = wall\n", 4, "", "in quotes"},
		{flat + "left = “wall”\n", 4, "", "straight quotes"},
		{"[tank]\nbed = [[0, −1], [5, −1]]", 2, "", "plain hyphen"},
		{"[tank]\nlength\u00a0= 1", 2, "", "special space"},
		{flat + "depth = 2\n", 4, "depth", "line 3 already"},
		{flat + "[tank]\n", 4, "tank", "line 1 already"},
		{flat + "depth.x = 1\n", 4, "depth", "line 3 already"},
		{"a = " + strings.Repeat("[", 50) + strings.Repeat("]", 50), 1, "", "nested"},
		{"a = " + strings.Repeat("[", 1_000_000), 1, "", "nested"},
		{"a = " + strings.Repeat("{a = ", 100_000), 1, "", "nested"},
		{"[" + strings.Repeat("a.", 100_000) + "a]", 1, "", "nested"},
		{strings.Repeat("a.", 100_000) + "a = 1", 1, "", "nested"},

		// Keys.
		{"format = 2\nlesson = 1\n", 1, "format", "newer version"},
		{"new = [[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]\nformat = 2\n<xml>", 2, "format", "is 2, but this Wavetank reads format 1"},
		{"format = 2\n#" + strings.Repeat("x", maxBytes), 1, "format", "newer version"},
		{"format = 0x2\nlesson = 1\n", 1, "format", "newer version"},
		{"format = 0\n" + flat, 1, "format", "format = 1"},
		{"format = '1'\n" + flat, 1, "format", "whole number"},
		{"[tank]\nlenght = 10\ndepth = 1", 2, "tank.lenght", "did you mean length?"},
		{"[Tank]\nlength = 10\ndepth = 1", 1, "Tank", "did you mean tank?"},
		{flat + "[[gauges]]\nx = 1", 4, "gauges", "did you mean gauge?"},
		{flat + "duration = 3", 4, "tank.duration", "at the top of the file"},
		{"gravity = 1\n" + flat, 1, "gravity", "under [tank]"},
		{flat + "colour = 'blue'", 4, "tank.colour", "the nearest is"},
		{flat + "[gauge]\nx = 1", 4, "gauge", "[[gauge]]"},
		{flat + "[gauge]\nx = 1\n[gauge]\nx = 2", 6, "gauge", "[[gauge]]"},
		{flat + "[[wave]]\n", 4, "wave", "[wave]"},
		{solitary + "period = 2", 6, "wave.period", "only with group, irregular or regular"},
		{solitary + "hieght = 0.2", 6, "wave.hieght", "did you mean height?"},
		{wave + "height = 0.2", 4, "wave.type", "is missing"},
		{wave + "height = 0.2\ntpye = 'hump'", 6, "wave.tpye", "did you mean type?"},
		{wave + "type = 'tsunami'\nheight = 1", 5, "wave.type", "solitary, hump"},
		{obstacle + "x = 1", 4, "obstacle[1].shape", "is missing"},
		{obstacle, 4, "obstacle[1].shape", "is missing"},
		{obstacle + "shape = 'box'\nradius = 1", 6, "obstacle[1].radius", "only with semicircle"},
		{obstacle + "shape = 'box'\nx = 1\nwidth = 1", 4, "obstacle[1].top", "needs shape, x, width and top"},
		{flat + "[[gauge]]\nx = 1\n[[gauge]]", 6, "gauge[2].x", "is missing"},

		// Single values.
		{"solver = 'sph'\n" + flat, 1, "solver", "auto, lsbem, weno, potfv or markers"},
		{"quality = 2\n" + flat, 1, "quality", "draft, standard or fine"},
		{"name = 2\n" + flat, 1, "name", "text in quotes"},
		{"duration = 0\n" + flat, 1, "duration", "leave the key out"},
		{"duration = inf\n" + flat, 1, "duration", "ordinary number"},
		{"duration = '4 s'\n" + flat, 1, "duration", "without quotes"},
		{"duration = true\n" + flat, 1, "duration", "must be a number"},
		{"duration = 1e999\n" + flat, 1, "duration", "too large"},
		{"[tank]\nlength = 1e300\ndepth = 1", 2, "tank.length", "at most"},
		{"[tank]\nlength = 10\ndepth = -1", 3, "tank.depth", "more than zero"},
		{flat + "gravity = 0", 4, "tank.gravity", "more than zero"},
		{flat + "friction = -1", 4, "tank.friction", "at least 0"},
		{flat + "friction = 100", 4, "tank.friction", "at most 10"},
		{flat + "[fluid]\nviscosity = 1e6", 5, "fluid.viscosity", "at most 100"},
		{flat + "[fluid]\nsurface_tension = 1e12", 5, "fluid.surface_tension", "at most"},
		{wave + "type = 'dam'\nheight = 1e6", 6, "wave.height", "at most"},
		{solitary + "height = nan", 6, "wave.height", "ordinary number"},
		{solitary + "depth = 0", 6, "wave.depth", "more than zero"},
		{flat + "[numerics]\nsurface = ''", 5, "numerics.surface", "stress-free"},
		{flat + "[surfactant]\nconcentration = 2", 5, "surfactant.concentration", "at most 1"},

		// The bed.
		{"[tank]\nlength = 10", 1, "tank", "has no bed"},
		{"[tank]\ndepth = 1", 1, "tank.length", "is missing"},
		{flat + "bed = [[0, -1], [10, -1]]", 3, "tank.depth", "keep one"},
		{"[tank]\nbed = -1", 2, "tank.bed", "list of points"},
		{"[tank]\nbed = [[0, -1]]", 2, "tank.bed", "at least 2"},
		{"[tank]\nbed = [\n[0, -1],\n[5, -0,5]]", 4, "tank.bed", "two numbers"},
		{"[tank]\nbed = [\n[0, -1],\n[5, 'a']]", 4, "tank.bed", "point 2: z"},
		{"[tank]\nbed = [\n[0, -1],\n[nan, -1]]", 4, "tank.bed", "point 2: x is nan"},
		{"[tank]\nbed = [\n[0, -1],\n[5, -1],\n[4, -1],\n[9, -1]]", 5, "tank.bed", "backwards at point 3"},
		{"[tank]\nbed = [[1, -1], [10, -1]]", 2, "tank.bed", "must start"},
		{"[tank]\nbed = [[0, -1], [0, -2]]", 1, "tank.length", "more than zero"},
		{"[tank]\nlength = 12\nbed = [[0, -1], [10, -1]]", 3, "tank.bed", "12 m long"},
		{"[tank]\nbed = [[0, 1], [10, 1]]", 2, "tank.bed", "the tank is dry"},

		// Values that do not fit each other.
		{solitary + "height = 0.84", 6, "wave.height", "higher than 0.83 m in 1 m"},
		{solitary + "crest = 11", 6, "wave.crest", "outside the tank"},
		{beach + "type = 'solitary'\ncrest = 8", 5, "wave.crest", "no water there"},
		{beach + "type = 'solitary'\ncrest = 8\ndepth = 1", 5, "wave.crest", "no water there"},
		{beach + "type = 'hump'\ncrest = 8", 5, "wave.crest", "no water there"},
		{beach + "type = 'regular'\nx = 8", 5, "wave.x", "no water there"},
		{"[tank]\nbed = [[0, 1], [10, -1]]\n[wave]\ntype = 'irregular'", 2, "tank.bed", "dry at the left wall"},
		{wave + "type = 'standing'\nheight = 0.5\nwavelength = 1", 6, "wave.height", "higher than 0.22 m"},
		{wave + "type = 'group'\nheight = 2", 6, "wave.height", "reach the bed"},
		{wave + "type = 'dam'\nwidth = 11", 6, "wave.width", "inside the tank"},
		{"[tank]\nbed = [[0, 1], [10, 1]]\n[wave]\ntype = 'dam'\nheight = 0.5", 5, "wave.height", "raise the water"},
		{flat + "top = 0.2\n[wave]\ntype = 'hump'\nheight = 0.3", 4, "tank.top", "raise it"},
		{flat + "left = 'absorb'\nright = 'absorb'\nabsorber = 5", 6, "tank.absorber", "no open water"},
		{obstacle + "shape = 'box'\nx = 1\nwidth = 1\ntop = -0.5\nbottom = -0.2", 9, "obstacle[1].bottom", "below the box's top"},
		{obstacle + "shape = 'semicircle'\nx = 12\nradius = 1", 6, "obstacle[1].x", "outside the tank"},
		{obstacle + "shape = 'polygon'\npoints = [[1, 0], [2, 0]]", 6, "obstacle[1].points", "at least 3"},
		{obstacle + "shape = 'polygon'\npoints = [[-1, 0], [-2, 0], [-2, 1]]", 6, "obstacle[1].points", "outside the tank"},
		{flat + "[[gauge]]\nx = 1\n[[gauge]]\nx = 10.5", 7, "gauge[2].x", "between 0 and 10 m"},
		{flat + "[[tap]]\nx = -1\nz = 0", 5, "tap[1].x", "outside the tank"},
		{flat + "[[tap]]\nx = 1\nz = -2", 6, "tap[1].z", "below the deepest"},
		{flat + "top = 1\n[[tap]]\nx = 1\nz = 50", 7, "tap[1].z", "above the top of the tank, 1 m"},
		{obstacle + "shape = 'semicircle'\nx = 5\nradius = 3000", 7, "obstacle[1].radius", "lengths are in metres"},
		{wave + "type = 'regular'\nx = 10", 6, "wave.x", "at the right wall"},
		{flat + "[fluid]\ndensity = 1", 5, "fluid.density", "air above it"},
		{flat + "[surfactant]\nconcentration = 0.5\nelasticity = 3", 6, "surfactant.elasticity", "at most 2"},
		{flat + "[numerics]\ncell = 2", 5, "numerics.cell", "smaller cell"},

		// Limits.
		{flat + "#" + strings.Repeat("x", maxBytes), 0, "", "8 MB"},
		{strings.Repeat("a = ["+strings.Repeat("[[[]]],", maxPoints)+"]\n", 3), 1, "", "400,000 points in all"},
		{strings.Repeat("a = ["+strings.Repeat("1,", maxPoints)+"]\n", 7), 7, "", "400,000 points in all"},
		{strings.Repeat("[[gauge]]\nx = 1\n", 20_000), 20_001, "", "500 gauges"},
		{"a = [" + strings.Repeat("{},", 30_000) + "]", 1, "", "keys and tables"},
		{"[tank]\nbed = [" + strings.Repeat("[0, -1],", maxPoints) + "[1, -1]]", 2, "bed", "200,000"},
		{flat + strings.Repeat("[[gauge]]\nx = 1\n", 501), 1004, "gauge", "500 gauges"},
		{flat + strings.Repeat("[[obstacle]]\n", 501), 504, "obstacle", "500 obstacles"},
		{flat + "[numerics]\ncell = 0.0001", 5, "numerics.cell", "20 million cells"},
	} {
		_, err := Parse("test.toml", []byte(test.text))
		bad, ok := errors.AsType[*Error](err)
		if !ok || bad.File != "test.toml" || bad.Line != test.line || bad.Key != test.key || !strings.Contains(bad.Message, test.says) {
			t.Errorf("%.120q\ngot  %v\nwant line %d, key %q, saying %q", test.text, err, test.line, test.key, test.says)
		}
	}
}

func TestSceneAtTheLimitsIsAccepted(t *testing.T) {
	text := longBed(maxPoints) + strings.Repeat("[[gauge]]\nx = 1\n[[obstacle]]\nshape = 'semicircle'\nx = 1\nradius = 0.1\n", maxListed)
	text += strings.Repeat("# "+strings.Repeat(".,", 40)+"\n", 40_000) // comments hold no values
	s := mustParse(t, text+"[wave]\ntype = 'solitary'\nheight = 0.83")
	if len(s.Tank.Bed) != maxPoints || len(s.Gauges) != maxListed || len(s.Obstacles) != maxListed {
		t.Errorf("got %d points, %d gauges and %d obstacles", len(s.Tank.Bed), len(s.Gauges), len(s.Obstacles))
	}
}

func longBed(points int) string {
	var b strings.Builder
	b.WriteString("[tank]\nbed = [\n")
	for i := range points {
		fmt.Fprintf(&b, "[%g, -1.0],\n", float64(i)/100)
	}
	return b.String() + "]\n"
}

func TestMissingFileIsNamed(t *testing.T) {
	path := filepath.Join(t.TempDir(), "reef.toml")
	_, err := Load(path)
	if !errors.Is(err, fs.ErrNotExist) || !strings.HasPrefix(err.Error(), path+": cannot read") {
		t.Errorf("got %v, want an error that says %s is missing", err, path)
	}
}

func FuzzAcceptedSceneCanBeWrittenAndResolved(f *testing.F) {
	f.Add(everythingText(f))
	for _, kind := range waveTypes {
		f.Add(flat + "[wave]\ntype = '" + string(kind) + "'")
	}
	f.Fuzz(func(t *testing.T, text string) {
		s, err := Parse("fuzz.toml", []byte(text))
		if err != nil {
			return
		}
		wantScene(t, mustParse(t, string(s.Marshal())), s)
		wantScene(t, mustParse(t, string(s.Resolved().Marshal())), s.Resolved())
	})
}

func BenchmarkParseLongestBed(b *testing.B) {
	text := longBed(maxPoints)
	for b.Loop() {
		mustParse(b, text)
	}
}

func BenchmarkCheck(b *testing.B) {
	s := mustParse(b, longBed(1000))
	for b.Loop() {
		if err := s.Check(); err != nil {
			b.Fatal(err)
		}
	}
}
