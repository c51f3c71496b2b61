package lesson

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"wavetank/internal/analysis"
	"wavetank/internal/picture"
	"wavetank/sim/scene"
)

// example is a lesson of format 1, which every later release must read as it stands.
const example = `# A lesson for week 3
name = "Houle à la côte"

[tank]
length = 20.0
depth = 1.0

[wave]
type = "solitary"
height = 0.3

[lesson]
text = """
Look.
[tank]"""
question = "Why?"  # a comment
task = "Draw."
answer = "Because."
theory = ["green"]
colour = "speed"
envelope = true
tracers = [[5, -0.5]]
speed = 2

[[gauge]]
x = 15.0

[compare]
solver = "potfv"
wave.type = "regular"

[change]
tank.bed = [
  [0, -1], [8, -1], [20, 0.2],
]
wave.height = 0.2
obstacle = [{ shape = "semicircle", x = 9.0, radius = 0.2 }]`

func TestLessonHoldsItsWordsItsLookAndThreeScenes(t *testing.T) {
	path := filepath.Join(t.TempDir(), "week3.toml")
	if err := os.WriteFile(path, []byte(example), 0o600); err != nil {
		t.Fatal(err)
	}
	got, err := Load(path)
	if err != nil {
		t.Fatal(err)
	}
	base := scene.New(20, 1)
	base.Name, base.Gauges = "Houle à la côte", []scene.Gauge{{X: 15}}
	base.Wave = scene.Wave{Type: scene.Solitary, Height: 0.3, Crest: 5}
	changed, other := base.Clone(), base.Clone()
	changed.Tank.Bed = []scene.Point{{X: 0, Z: -1}, {X: 8, Z: -1}, {X: 20, Z: 0.2}}
	changed.Wave.Height, changed.Obstacles = 0.2, []scene.Obstacle{{Shape: scene.Semicircle, X: 9, Radius: 0.2}}
	other.Solver, other.Wave = "potfv", scene.Wave{Type: scene.Regular, Height: 0.1, Period: 1.916}
	want := &Lesson{
		Scene: base, Changed: changed, Compare: other,
		Text: "Look.\n[tank]", Question: "Why?", Task: "Draw.", Answer: "Because.",
		Theories: []analysis.Theory{analysis.Green}, Dress: picture.Dress{Colour: picture.Speed, Envelope: true},
		Tracers: []scene.Point{{X: 5, Z: -0.5}}, Speed: 2,
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\n%+v\n%+v\nwant %+v", got, got.Changed, got.Compare, want)
	}
}

func TestLessonSurvivesAnEditorsEncoding(t *testing.T) {
	want, _ := Parse("", []byte(example))
	windows := strings.ReplaceAll(example, "\n", "\r\n")
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(windows)
	western, _ := charmap.Windows1252.NewEncoder().String(windows)
	for name, text := range map[string]string{"marked": "\ufeff" + windows, "UTF-16": wide, "Windows-1252": western} {
		if got, err := Parse(name, []byte(text)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s gave %+v, %v", name, got, err)
		}
	}
}

func TestMistakeIsNamedWithItsLineAndRemedy(t *testing.T) {
	for _, c := range []struct{ right, wrong, want string }{
		{"colour", "color", "a.toml:20: lesson.color is not a known key; did you mean colour?"},
		{"speed = 2", "duration = 2", "a.toml:23: lesson.duration is not a known key; a lesson has text,"},
		{`task = "Draw."`, "", "a.toml:12: lesson.task is missing"},
		{`task = "Draw."`, "task = 3", "a.toml:17: lesson.task must be some words"},
		{`task = "Draw."`, "task = Draw", "a.toml:17: cannot read `task = Draw`: put text in quotes"},
		{"Draw.", "\xc2\xee\xeb\xed\xe0", "a.toml:17: lesson.task cannot be read: its letters are in a code page"},
		{"speed = 2", `task = "x"`, "a.toml:23: lesson.task was given on line 17 already"},
		{`["green"]`, `["stokes"]`, `a.toml:19: lesson.theory holds "stokes", but there is no such theory`},
		{`["green"]`, `"green"`, "a.toml:19: lesson.theory must be a list"},
		{`"speed"`, `"red"`, "a.toml:20: lesson.colour is not a quantity to colour by; choose one of plain, speed"},
		{"true", `"yes"`, "a.toml:21: lesson.envelope must be true or false"},
		{"[5, -0.5]", "[5, -1.5]", "a.toml:22: lesson.tracers holds [5, -1.5], which is outside"},
		{"[5, -0.5]", "[5]", "a.toml:22: lesson.tracers must be a list"},
		{"speed = 2", "speed = nan", "a.toml:23: lesson.speed must be a number"},
		{"x = 15.0", "x = 25.0", "a.toml:26: gauge[1].x is 25 m"},
		{"wave.height = 0.2", "wave.hieght = 0.2", "a.toml:36: wave.hieght is not a known key; did you mean height?"},
		{"wave.height = 0.2", "wave.height = 2.0", "a.toml:36: wave.height is 2 m"},
		{`solver = "potfv"`, "tank.length = 12.0", "a.toml:28: gauge[1].x is 15 m"},
		{"# A lesson for week 3", "format = 2\n[lesson.quiz]\nsound = on", "a.toml:1: format is 2, but this Wavetank reads format 1"},
		{"[[5, -0.5]]", strings.Repeat("[", 100_000), "a.toml:22: lists or tables are nested"},
		{"speed = 2", strings.Repeat("a.b = 1\n", 30_000), "a.toml:10015: there are more than 20,000 keys"},
		{"[compare]", "[compare.wave]", "a.toml:28: compare.wave cannot be a table of its own"},
	} {
		_, err := Parse("a.toml", []byte(strings.Replace(example, c.right, c.wrong, 1)))
		if _, ok := errors.AsType[*scene.Error](err); !ok || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("%.80s: got %v, want %s", c.wrong, err, c.want)
		}
	}
}

func TestPlainSceneIsToldFromAWrongLesson(t *testing.T) {
	for _, notes := range []string{"", "Later, add\n[lesson]\nto this."} {
		s := scene.New(10, 1)
		s.Notes = notes
		if _, err := Parse("a.toml", s.Marshal()); !errors.Is(err, ErrPlainScene) {
			t.Errorf("with the notes %q: got %v, want ErrPlainScene", notes, err)
		}
	}
}

func FuzzAnyFileGivesALessonOrAnError(f *testing.F) {
	f.Add(example)
	f.Fuzz(func(t *testing.T, text string) {
		l, err := Parse("a.toml", []byte(text))
		if bad, ok := errors.AsType[*scene.Error](err); ok && bad.Line <= 1+len(text) || errors.Is(err, ErrPlainScene) {
			return
		}
		if err != nil || l.Scene.Check() != nil || l.Answer == "" {
			t.Errorf("got %+v, error %v", l, err)
		}
	})
}

func TestExampleInTheDocsIsALesson(t *testing.T) {
	page, err := os.ReadFile("../../docs/lessons.md")
	if err != nil {
		t.Fatal(err)
	}
	_, text, _ := strings.Cut(string(page), "```toml")
	text, _, _ = strings.Cut(text, "```")
	l, err := Parse("lessons.md", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	if len(l.Changed.Tank.Bed) != 4 || l.Compare.Solver != "potfv" {
		t.Errorf("got the bed %v and the solver %s, want a step and potfv", l.Changed.Tank.Bed, l.Compare.Solver)
	}
}
