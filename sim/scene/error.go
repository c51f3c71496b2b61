package scene

import (
	"fmt"
	"strconv"
	"strings"
)

// An Error says what is wrong with a scene, where, and what to do about it:
//
//	reef.toml:12: wave.height is 1.4 m, but no solitary wave is higher than 0.83 m in 1 m of water
type Error struct {
	File    string // empty if the scene was not read from a file
	Line    int    // from 1; zero if no line is at fault
	Key     string // such as "wave.height" or "gauge[2].x", counting from 1; it may be empty
	Message string // the rest of a sentence that begins with Key

	point int   // which of the key's points is at fault, from 1
	cause error // from the operating system
}

func (e *Error) Error() string {
	text := strings.TrimSpace(e.Key + " " + e.Message)
	switch {
	case e.File != "" && e.Line > 0:
		return fmt.Sprintf("%s:%d: %s", e.File, e.Line, text)
	case e.File != "":
		return e.File + ": " + text
	case e.Line > 0:
		return fmt.Sprintf("line %d: %s", e.Line, text)
	}
	return text
}

// Unwrap returns the reason why the file could not be read, if that is what went wrong.
func (e *Error) Unwrap() error { return e.cause }

func wrong(key, format string, args ...any) *Error {
	return &Error{Key: key, Message: fmt.Sprintf(format, args...)}
}

func (e *Error) onLine(line int) *Error {
	e.Line = line
	return e
}

func (e *Error) atPoint(index int) *Error {
	e.point = index + 1
	return e
}

// amount spells a quantity for a message.
func amount(v float64, unit string) string {
	if v == 0 {
		v = 0 // drops the sign of −0
	}
	return strings.TrimSpace(strconv.FormatFloat(v, 'g', 7, 64) + " " + unit)
}

func metres(v float64) string { return amount(v, "m") }

// list joins words as "a, b or c".
func list[T ~string](words []T, conjunction string) string {
	var b strings.Builder
	for i, w := range words {
		switch {
		case i > 0 && i == len(words)-1:
			b.WriteString(" " + conjunction + " ")
		case i > 0:
			b.WriteString(", ")
		}
		b.WriteString(string(w))
	}
	return b.String()
}
