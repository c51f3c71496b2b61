package lesson

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"wavetank/internal/analysis"
	"wavetank/internal/plaintext"
	"wavetank/sim/scene"
)

// A key is one setting of the [lesson] table. Its reader returns what is wrong with a value, as
// the rest of a sentence, or nothing.
type key struct {
	name     string
	required bool
	read     func(value []byte) string
}

func (l *Lesson) keys() []key {
	return []key{
		{"text", true, prose(&l.Text)},
		{"question", true, prose(&l.Question)},
		{"task", true, prose(&l.Task)},
		{"answer", true, prose(&l.Answer)},
		{"theory", false, l.readTheories},
		{"colour", false, l.readColour},
		{"streamlines", false, choice(&l.Dress.Streamlines)},
		{"arrows", false, choice(&l.Dress.Arrows)},
		{"mesh", false, choice(&l.Dress.Mesh)},
		{"ghosts", false, choice(&l.Dress.Ghosts)},
		{"envelope", false, choice(&l.Dress.Envelope)},
		{"tracers", false, l.readTracers},
		{"speed", false, l.readSpeed},
	}
}

// read fills the lesson from its table, whose header comes first.
func (l *Lesson) read(table []statement) *scene.Error {
	if bad := repeated(table); bad != nil {
		return bad
	}
	keys := l.keys()
	for _, s := range table[1:] {
		i := slices.IndexFunc(keys, func(k key) bool { return "lesson."+k.name == s.key() })
		if i < 0 {
			return s.wrong("is not a known key; " + remedy(s.path[1], keys))
		}
		if fault := keys[i].read(s.value); fault != "" {
			return s.wrong(fault)
		}
		keys[i].required = false
	}
	if i := slices.IndexFunc(keys, func(k key) bool { return k.required }); i >= 0 {
		return &scene.Error{Line: table[0].line, Key: "lesson." + keys[i].name, Message: "is missing; a lesson needs text, question, task and answer"}
	}
	return nil
}

// remedy names the key that begins as an unknown one does, or else them all.
func remedy(unknown string, keys []key) string {
	const stem = 3
	var names []string
	for _, k := range keys {
		if strings.HasPrefix(strings.ToLower(unknown), k.name[:stem]) {
			return "did you mean " + k.name + "?"
		}
		names = append(names, k.name)
	}
	return "a lesson has " + strings.Join(names, ", ") + "; a scene's own keys go before [lesson]"
}

func decode[T string | bool | float64 | []analysis.Theory | [][]float64](value []byte) (T, bool) {
	var into struct{ V T }
	err := toml.Unmarshal(append([]byte("V ="), value...), &into)
	return into.V, err == nil
}

func prose(field *string) func([]byte) string {
	return func(value []byte) string {
		text, _ := decode[string](value)
		switch *field = strings.TrimSpace(text); {
		case *field == "":
			return "must be some words in quotes"
		case strings.Contains(text, plaintext.Illegible):
			return "cannot be read: " + plaintext.IllegibleRemedy
		}
		return ""
	}
}

func choice(field *bool) func([]byte) string {
	return func(value []byte) string {
		var ok bool
		if *field, ok = decode[bool](value); !ok {
			return "must be true or false, without quotes"
		}
		return ""
	}
}

func (l *Lesson) readTheories(value []byte) string {
	var ok bool
	if l.Theories, ok = decode[[]analysis.Theory](value); !ok {
		return `must be a list of names, such as ["green", "miche"]`
	}
	for _, theory := range l.Theories {
		if !slices.Contains(analysis.Theories(), theory) {
			return fmt.Sprintf("holds %.40q, but there is no such theory; choose among %q", theory, analysis.Theories())
		}
	}
	return ""
}

func (l *Lesson) readColour(value []byte) string {
	name, _ := decode[string](value)
	if err := l.Dress.Colour.UnmarshalText([]byte(name)); err != nil {
		return "is not a quantity to colour by; " + err.Error() + ", in quotes"
	}
	return ""
}

func (l *Lesson) readTracers(value []byte) string {
	const most = 200
	points, ok := decode[[][]float64](value)
	if !ok || len(points) > most || slices.ContainsFunc(points, func(p []float64) bool { return len(p) != 2 }) {
		return fmt.Sprintf("must be a list of at most %d [x, z] points, such as [[5.0, -0.2], [5.0, -0.6]]", most)
	}
	tank, air := &l.Scene.Tank, l.Scene.Resolved().Tank.Top
	for _, p := range points {
		if x, z := p[0], p[1]; !(0 <= x && x <= tank.Length && tank.BedAt(x) < z && z <= tank.Tide+air) {
			return fmt.Sprintf("holds [%g, %g], which is outside the tank or under its bed; move it into the water", x, z)
		}
		l.Tracers = append(l.Tracers, scene.Point{X: p[0], Z: p[1]})
	}
	return ""
}

func (l *Lesson) readSpeed(value []byte) string {
	const slowest, fastest = 1.0 / 64, 16.0
	if l.Speed, _ = decode[float64](value); !(slowest <= l.Speed && l.Speed <= fastest) {
		return fmt.Sprintf("must be a number from %g to %g; 1 is real time, and 0.25 is slow motion", slowest, fastest)
	}
	return ""
}
