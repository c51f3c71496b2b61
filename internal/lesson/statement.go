package lesson

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"wavetank/internal/plaintext"
	"wavetank/sim/scene"
)

var lessonHeader = regexp.MustCompile(`^[ \t]*\[[ \t]*lesson[ \t]*\]`)

// hasLesson reports whether a line looks like the header of the [lesson] table.
func hasLesson(text []byte) bool {
	for line := range bytes.Lines(text) {
		if bytes.Contains(line, []byte("lesson")) && lessonHeader.Match(line) {
			return true
		}
	}
	return false
}

// A statement is a table's header, or a key with its value.
type statement struct {
	path    []string // the table's name, and then the key's
	header  bool
	inTable bool // it is a header, or comes after one
	listed  bool // that header is in double brackets
	line    int
	text    []byte // its whole lines, and the comments up to the next statement
	value   []byte // the part of the text after the equals sign
}

func (s statement) key() string { return strings.Join(s.path, ".") }

func (s statement) wrong(message string) *scene.Error {
	return &scene.Error{Line: s.line, Key: plaintext.Excerpt(s.key()), Message: message}
}

// split divides a file into statements. The first has the comments before it too.
func split(text []byte) ([]statement, *scene.Error) {
	var parser unstable.Parser
	var all []statement
	var starts, values []int
	var table statement
	line, counted := 1, 0
	for parser.Reset(text); parser.NextExpression(); {
		e := parser.Expression()
		s := statement{path: slices.Clone(table.path), inTable: table.inTable, listed: table.listed}
		if e.Kind != unstable.KeyValue {
			s = statement{header: true, inTable: true, listed: e.Kind == unstable.ArrayTable}
		}
		keyEnd := 0
		for parts := e.Key(); parts.Next(); {
			s.path = append(s.path, string(parts.Node().Data))
			keyEnd = int(parts.Node().Raw.Offset + parts.Node().Raw.Length)
		}
		start := bytes.LastIndexByte(text[:keyEnd], '\n') + 1
		line, counted = line+bytes.Count(text[counted:start], []byte("\n")), start
		s.line = line
		if s.header {
			table = s
		} else {
			keyEnd += bytes.IndexByte(text[keyEnd:], '=') + 1
		}
		all, starts, values = append(all, s), append(starts, start), append(values, keyEnd)
	}
	if parser.Error() != nil || len(all) == 0 {
		_, bad := parseScene(text) // which meets the same fault, and knows the usual remedies
		return nil, bad
	}
	starts = append(starts, len(text))
	starts[0] = 0
	for i := range all {
		all[i].text, all[i].value = text[starts[i]:starts[i+1]], text[values[i]:starts[i+1]]
	}
	return all, nil
}

// repeated refuses a key or a table that is given twice, and a table inside one of the lesson's.
func repeated(table []statement) *scene.Error {
	lines := map[string]int{}
	for _, s := range table {
		if s.header && (s.listed || len(s.path) > 1) {
			return s.wrong(fmt.Sprintf("cannot be a table of its own; put its keys under the one line [%s]", s.path[0]))
		}
		if line, ok := lines[s.key()]; ok {
			return s.wrong(fmt.Sprintf("was given on line %d already; keep one of the two", line))
		}
		lines[s.key()] = s.line
	}
	return nil
}
