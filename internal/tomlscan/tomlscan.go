// Package tomlscan sizes up the text of a scene or a lesson before it is parsed.
//
// The parser takes a hundred bytes for a value that takes two in the file, and says nothing until
// it has them all. A scan takes no memory. It knows only strings, comments and brackets, and leaves
// every fault of syntax to the parser.
package tomlscan

import (
	"bytes"
	"fmt"
	"iter"
	"regexp"
	"strconv"

	"wavetank/internal/plaintext"
)

// The limits of a scene.
const (
	MaxBytes       = 8 << 20
	MaxPoints      = 200_000 // in the bed, or in one polygon
	MaxPointsInAll = 400_000
	MaxListed      = 500 // obstacles, gauges or taps
)

// What follows from them, with room to spare.
const (
	maxNesting = 16 // a scene goes no deeper than obstacles, an obstacle, its points, a point
	maxKeys    = 20_000
	maxValues  = 3*MaxPointsInAll + maxKeys // a point is a list and two numbers
)

// An Excess says how a text is too much for a scene.
type Excess struct {
	Line    int    // from 1; zero if no one line is at fault
	Key     string // as the line spells it; it may be empty
	Message string // the rest of a sentence that begins with Key
}

// Check returns the first limit that a text passes, or nil. The text is UTF-8 with Unix line ends,
// from a file of that size.
func Check(text []byte, size int) *Excess {
	if size > MaxBytes {
		return &Excess{Message: fmt.Sprintf("the scene is larger than the limit of %d MB; use fewer points", MaxBytes>>20)}
	}
	keys, points, values := 0, 0, 0
	for s := range statements(text) {
		keys, points, values = keys+s.keys, points+s.points, values+s.values
		switch {
		case s.tooDeep:
			return &Excess{Line: s.line, Message: fmt.Sprintf(
				"lists or tables are nested more than %d deep here; a scene needs no more than a list of [x, z] points", maxNesting)}
		case s.longest > MaxPoints:
			key, _, _ := bytes.Cut(s.text, []byte("="))
			return &Excess{s.line, plaintext.Excerpt(string(bytes.TrimSpace(key))), fmt.Sprintf(
				"has %s points, but the limit is %s; thin it out", plaintext.Count(s.longest), plaintext.Count(MaxPoints))}
		case keys > maxKeys:
			return &Excess{Line: s.line, Message: fmt.Sprintf(
				"there are more than %s keys and tables by here; a scene may have %d obstacles, %[2]d gauges and %[2]d taps", plaintext.Count(maxKeys), MaxListed)}
		case points > MaxPointsInAll, values > maxValues:
			return &Excess{Line: s.line, Message: fmt.Sprintf(
				"there are more values by here than the limit of %s points in all allows; use fewer points", plaintext.Count(MaxPointsInAll))}
		}
	}
	return nil
}

var formatKey = regexp.MustCompile(`^\s*["']?format["']?\s*=\s*\+?(\d+)`)

// Format returns the value of the key "format" before the first table, and its line, or zeros.
// It finds that in a file of which nothing else can be read.
func Format(text []byte) (version int64, line int) {
	for s := range statements(text) {
		if s.header {
			break
		}
		if !bytes.Contains(s.text, []byte("format")) {
			continue
		}
		if match := formatKey.FindSubmatch(s.text); match != nil {
			version, _ = strconv.ParseInt(string(match[1]), 10, 64) // too many digits give the largest number
			return version, s.line
		}
	}
	return 0, 0
}

// A statement is a line of the text, with those that an open list or string joins to it.
type statement struct {
	text    []byte
	line    int
	header  bool
	tooDeep bool
	keys    int // and tables
	points  int // lists that are in a list
	values  int // in its lists, which count too
	longest int // of its lists
}

func statements(text []byte) iter.Seq[statement] {
	return func(yield func(statement) bool) {
		for line := 1; len(text) > 0; {
			s := scan(text)
			if s.line = line; !yield(s) {
				return
			}
			line, text = line+bytes.Count(s.text, []byte("\n")), text[len(s.text):]
		}
	}
}

// scan measures the statement that a text begins with.
func scan(text []byte) statement {
	s := statement{text: text, header: bytes.HasPrefix(bytes.TrimLeft(text, " \t"), []byte("["))}
	if s.header {
		s.keys++
	}
	var items [maxNesting + 1]int // so far, in each open list
	depth, dots, itemDue := 0, 0, false
	for i := 0; i < len(text); i++ {
		c := text[i]
		switch {
		case c == '\n' && depth == 0:
			s.text = text[:i+1]
			return s
		case c == '#':
			i += lineLength(text[i:]) - 1
			continue
		case c <= ' ':
			continue
		case itemDue && c != ']' && !s.header:
			list := &items[min(depth, maxNesting)]
			*list++
			if c == '[' {
				s.points++
			}
			s.values, s.longest = s.values+1, max(s.longest, *list)
		}
		itemDue = false
		switch c {
		case '"', '\'':
			i += stringLength(text[i:]) - 1
		case '.': // a number has one, and a key one for each table that it passes through
			if i > 0 && text[i-1] != '.' {
				dots++
			}
		case '=':
			s.keys, dots = s.keys+1+dots, 0
		case ',':
			dots, itemDue = 0, depth > 0
		case '{':
			s.keys++
			fallthrough
		case '[':
			depth++
			items[min(depth, maxNesting)], itemDue = 0, true
		case ']', '}':
			depth = max(depth-1, 0)
		}
		s.tooDeep = s.tooDeep || max(depth, dots) > maxNesting
	}
	return s
}

// lineLength counts the bytes before the end of the first line.
func lineLength(text []byte) int {
	line, _, _ := bytes.Cut(text, []byte("\n"))
	return len(line)
}

// stringLength counts the bytes of the string that a text begins with, or of as much as there is.
func stringLength(text []byte) int {
	quote, fence := text[0], text[:1]
	if len(text) >= 3 && text[1] == quote && text[2] == quote {
		fence = text[:3]
	}
	for i := len(fence); i < len(text); i++ {
		switch c := text[i]; {
		case c == '\n' && len(fence) == 1:
			return i
		case c == '\\' && quote == '"':
			i++
		case c == quote && bytes.HasPrefix(text[i:], fence):
			end := i + len(fence)
			for len(fence) == 3 && end < len(text) && text[end] == quote { // its last letters may be quotes
				end++
			}
			return end
		}
	}
	return len(text)
}
