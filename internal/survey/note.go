package survey

import (
	"fmt"
	"strings"

	"wavetank/internal/plaintext"
)

// A Setting names a field of [Options] or [Layout], as the command line's flag does.
type Setting string

// The settings.
const (
	Columns    Setting = "columns"
	Units      Setting = "units"
	Spacing    Setting = "dx"
	Positive   Setting = "positive"
	Decimal    Setting = "decimal"
	Line       Setting = "line"
	WaterLevel Setting = "water-level"
	Sea        Setting = "sea"
	Crop       Setting = "crop"
	SurfZone   Setting = "surf-zone"
)

// A Note says one thing about how a file was read.
type Note struct {
	Text    string   // a sentence without its full stop
	Doubt   bool     // it is a guess or a warning, which the user should look at
	Setting Setting  // what changes it, if anything does
	Values  []string // likely values for that setting
}

// String returns the text, followed by the flags that settle it.
func (n Note) String() string { return n.Text + n.flags(" (to change it: %s)") }

func (n Note) flags(format string) string {
	if n.Setting == "" {
		return ""
	}
	flag := "--" + string(n.Setting)
	if len(n.Values) > 0 {
		flag += " " + strings.Join(n.Values, " or "+flag+" ")
	}
	return fmt.Sprintf(format, flag)
}

// An Error says why a file gives no profile, or a profile no scene.
type Error struct {
	File string // empty if the options are at fault
	Row  int    // the line of the file, from 1; zero if no one line is at fault
	Note
}

func (e *Error) Error() string {
	text := e.Text + e.flags("; use %s")
	switch {
	case e.File == "":
		return text
	case e.Row > 0:
		return fmt.Sprintf("%s:%d: %s", e.File, e.Row, text)
	}
	return e.File + ": " + text
}

func say(format string, args ...any) Note { return Note{Text: fmt.Sprintf(format, args...)} }

func doubt(format string, args ...any) Note {
	return Note{Text: fmt.Sprintf(format, args...), Doubt: true}
}

func (n Note) ask(s Setting, values ...string) Note {
	n.Setting, n.Values = s, values
	return n
}

func (n Note) stop() *Error        { return &Error{Note: n} }
func (n Note) stopAt(w row) *Error { return &Error{Row: int(w.number), Note: n} }

// quote shortens text from a file, and makes it safe to print.
func quote(text string) string { return `"` + plaintext.Excerpt(text) + `"` }

// quoteSome lists the first of some names.
func quoteSome(names []string) string {
	const most = 12
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, quote(name))
	}
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(quoted, ", "), len(names)-most)
	}
	return strings.Join(quoted, ", ")
}
