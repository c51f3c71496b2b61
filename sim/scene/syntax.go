package scene

import (
	"bytes"
	"errors"
	"regexp"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"wavetank/internal/plaintext"
)

// slips are the usual ways to mistype a line, with the remedy for each.
var slips = []struct {
	pattern *regexp.Regexp
	remedy  string
}{
	{regexp.MustCompile(`^[^#]*` + plaintext.Illegible), plaintext.IllegibleRemedy},
	{regexp.MustCompile("^```"), "delete the lines of backquotes around the scene"},
	{regexp.MustCompile(`^[^"'#]*[“”„‘’]`), `use straight quotes ("), not a word processor's curly ones`},
	{regexp.MustCompile(`^[^"'#]*[−–—]`), "use a plain hyphen (-) as the minus sign"},
	{regexp.MustCompile(`^[^"'#]*[\x{a0}\x{202f}\x{200b}\x{feff}\x{3000}]`), "the line holds an invisible character or a special space; type it again"},
	{regexp.MustCompile(`=\s*[-+]?\d+,\d+\s*(#|$)`), "write a number with a decimal point and no comma, as in 0.5"},
	{regexp.MustCompile(`^[^"'#]*[=\[,]\s*[-+]?(\.\d|\d+\.(\D|$))`), "a decimal point needs a digit on each side, as in 0.5 or 2.0"},
	{regexp.MustCompile(`=\s*[-+]?[\d.]+\s*[a-df-zA-DF-Z]`), "write the number without a unit; lengths are in metres and times in seconds"},
	{regexp.MustCompile(`^\s*\w+\s*=\s*\pL`), `put text in quotes, as in type = "solitary"`},
	{regexp.MustCompile(`^\s*\w+\s*=\s*(#|$)`), "give the key a value, or delete the line"},
	{regexp.MustCompile(`^\s*[\w"{][^=]*$`), "a scene is written in TOML, with lines such as length = 22.0"},
}

func syntaxError(text []byte, err error) *Error {
	bad := wrong("", "this is not valid TOML: %v", err)
	syntax, ok := errors.AsType[*unstable.ParserError](err)
	if !ok {
		return bad
	}
	// The highlight is a slice of the text, so the two end in the same place.
	offset := min(max(cap(text)-cap(syntax.Highlight), 0), len(bytes.TrimRight(text, "\n")))
	bad.Line = 1 + bytes.Count(text[:offset], []byte("\n"))
	line, _, _ := bytes.Cut(text[bytes.LastIndexByte(text[:offset], '\n')+1:], []byte("\n"))
	const longestTyped = 1000
	if len(line) > longestTyped {
		return bad
	}
	for _, slip := range slips {
		if slip.pattern.Match(line) {
			bad.Message = "cannot read `" + plaintext.Excerpt(strings.TrimSpace(string(line))) + "`: " + slip.remedy
			break
		}
	}
	return bad
}
