// Package lesson reads lessons. A lesson's file is a scene with up to three more tables: [lesson]
// holds its words and how to show it, [change] the scene once the student has done the task, and
// [compare] a second run to set beside the first.
package lesson

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"wavetank/internal/analysis"
	"wavetank/internal/picture"
	"wavetank/internal/plaintext"
	"wavetank/internal/tomlscan"
	"wavetank/sim/scene"
)

// A Lesson is an experiment with a question. Its title is its scene's name.
type Lesson struct {
	Scene *scene.Scene

	Text     string // what there is to see
	Question string // what to predict
	Task     string // what to draw or change, to find out
	Answer   string // hidden until it is asked for

	Changed *scene.Scene // the scene with the task done; nil if the file does not say
	Compare *scene.Scene // a second run to show from the start; nil for none

	Theories []analysis.Theory
	Dress    picture.Dress // but for Dark, which is the user's
	Tracers  []scene.Point // where particles are dropped at t = 0
	Speed    float64       // of playback; 1 is real time
}

// ErrPlainScene is the error for a file that has no [lesson] table, and may well be a good scene.
var ErrPlainScene = errors.New("there is no [lesson] table; add one after the scene, with text, question, task and answer")

// Load reads a lesson's file, with the errors of [Parse].
func Load(path string) (*Lesson, error) {
	data, err := plaintext.ReadStart(path, tomlscan.MaxBytes+1)
	if err != nil {
		return nil, fmt.Errorf("%s: cannot read the lesson: %w", path, err)
	}
	return Parse(path, data)
}

// Parse reads and checks the text of a lesson. An error wraps [ErrPlainScene], or is a
// [*scene.Error] whose File is name.
func Parse(name string, data []byte) (*Lesson, error) {
	text, _, err := plaintext.Decode(data)
	if err != nil || !hasLesson(text) {
		return nil, fmt.Errorf("%s: %w", name, ErrPlainScene)
	}
	if tomlscan.Check(text, len(data)) != nil {
		_, err := scene.Parse(name, data) // which names the same limit, unless the format is newer
		return nil, err
	}
	all, bad := split(text)
	if bad == nil && !slices.ContainsFunc(all, func(s statement) bool { return s.header && s.path[0] == "lesson" }) {
		return nil, fmt.Errorf("%s: %w", name, ErrPlainScene) // what looked like the header is inside some text
	}
	var l *Lesson
	if bad == nil {
		l, bad = assemble(all)
	}
	if bad != nil {
		bad.File = name
		return nil, bad
	}
	return l, nil
}

func assemble(all []statement) (l *Lesson, bad *scene.Error) {
	// The scene is the file with the lesson's own lines left empty, so its errors keep their places.
	var rest bytes.Buffer
	own := map[string][]statement{}
	for _, s := range all {
		if table := s.path[0]; s.inTable && (table == "lesson" || table == "change" || table == "compare") {
			own[table] = append(own[table], s)
			rest.Write(bytes.Repeat([]byte("\n"), bytes.Count(s.text, []byte("\n"))))
		} else {
			rest.Write(s.text)
		}
	}
	l = &Lesson{Speed: 1}
	if l.Scene, bad = parseScene(rest.Bytes()); bad != nil {
		return nil, bad
	}
	if bad = l.read(own["lesson"]); bad != nil {
		return nil, bad
	}
	if l.Changed, bad = varied(l.Scene, own["change"]); bad != nil {
		return nil, bad
	}
	l.Compare, bad = varied(l.Scene, own["compare"])
	return l, bad
}

func parseScene(text []byte) (*scene.Scene, *scene.Error) {
	s, err := scene.Parse("", text)
	bad, _ := errors.AsType[*scene.Error](err) // it gives no other kind
	return s, bad
}
