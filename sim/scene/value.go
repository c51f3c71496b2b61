package scene

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"wavetank/internal/plaintext"

	"github.com/pelletier/go-toml/v2/unstable"
)

// A value ties one key of the file to its field in a [Scene]. Its errors leave the key to the caller.
type value interface {
	// read sets the field from the file.
	read(n *node) *Error
	// check looks at the field alone.
	check() *Error
	// spell returns the field as TOML, or nothing if it is automatic.
	spell() string
}

// A span is the range of a quantity. The limits are far beyond any experiment, and keep the
// solvers' arithmetic from overflowing.
type span struct{ least, most float64 }

var (
	size        = span{1e-6, 1e6}
	position    = span{-1e6, 1e6}
	positive    = span{1e-12, 1e12}
	notNegative = span{0, 1e12}
	share       = span{0, 1}
	waveHeight  = span{size.least, 1e4} // so that the air above it is a size too
	coefficient = span{0, 10}           // of friction; boulders have about 0.1
	diffusion   = span{0, 100}          // m²/s; honey has 0.01
	tension     = span{0, 1e4}          // N/m; water has 0.07, and a model scaled up to a metre some hundreds
)

func (s span) holds(v float64) bool { return s.least <= v && v <= s.most }

func (s span) check(v float64, unit string) *Error {
	switch {
	case s.holds(v):
		return nil
	case math.IsNaN(v) || math.IsInf(v, 0):
		return wrong("", "is %s, but must be an ordinary number", spellFloat(v))
	case v <= 0 && s.least > 0:
		return wrong("", "is %s, but must be more than zero", amount(v, unit))
	case v < s.least:
		return wrong("", "is %s, but must be at least %s", amount(v, unit), amount(s.least, unit))
	}
	return wrong("", "is %s, but must be at most %s", amount(v, unit), amount(s.most, unit))
}

// A number is a quantity in a unit.
type number struct {
	field *float64
	unit  string
	span  span
}

func (v number) read(n *node) (bad *Error) {
	if *v.field, bad = readFloat(n); bad != nil {
		return bad
	}
	return v.check()
}

func (v number) check() *Error { return v.span.check(*v.field, v.unit) }
func (v number) spell() string { return spellFloat(*v.field) }

// An automatic is a number that is worked out when its key is left out. The field is then zero,
// but a zero in the file is a mistake.
type automatic number

func (v automatic) read(n *node) *Error {
	bad := number(v).read(n)
	if bad != nil {
		bad.Message += "; leave the key out to have it chosen for you"
	}
	return bad
}

func (v automatic) check() *Error {
	if *v.field == 0 {
		return nil
	}
	return number(v).check()
}

func (v automatic) spell() string {
	if *v.field == 0 {
		return ""
	}
	return number(v).spell()
}

// An offset is a number that is written only when it is not zero.
type offset number

func (v offset) read(n *node) *Error { return number(v).read(n) }
func (v offset) check() *Error       { return number(v).check() }
func (v offset) spell() string       { return automatic(v).spell() }

// A level is a height that may be left out, and for which zero is an ordinary value.
type level struct{ field **float64 }

func (v level) read(n *node) *Error {
	*v.field = new(float64)
	return number{*v.field, "m", position}.read(n)
}

func (v level) check() *Error {
	if *v.field == nil {
		return nil
	}
	return position.check(**v.field, "m")
}

func (v level) spell() string {
	if *v.field == nil {
		return ""
	}
	return spellFloat(**v.field)
}

// A whole is an integer.
type whole struct{ field *int64 }

func (v whole) read(n *node) *Error {
	i, err := strconv.ParseInt(n.text, 0, 64)
	if n.kind != unstable.Integer || err != nil {
		return wrong("", "is %s, but must be a whole number such as 1", n.describe())
	}
	*v.field = i
	return nil
}

func (v whole) check() *Error { return nil }
func (v whole) spell() string { return strconv.FormatInt(*v.field, 10) }

// A prose is free text.
type prose struct{ field *string }

func (v prose) read(n *node) *Error {
	if n.kind != unstable.String {
		return wrong("", "is %s, but must be text in quotes", n.describe())
	}
	*v.field = n.text
	return nil
}

func (v prose) check() *Error { return nil }

func (v prose) spell() string {
	if *v.field == "" {
		return ""
	}
	return spellText(*v.field)
}

// A word is one of a few choices. An optional one may also be empty, which is automatic.
type word[T ~string] struct {
	field    *T
	choices  []T
	optional bool
}

func oneOf[T ~string](field *T, choices ...T) word[T] {
	return word[T]{field: field, choices: choices}
}

func noneOrOneOf[T ~string](field *T, choices ...T) word[T] {
	return word[T]{field: field, choices: choices, optional: true}
}

func (v word[T]) read(n *node) *Error {
	if n.kind != unstable.String {
		return wrong("", "is %s, but must be a word in quotes: %s", n.describe(), list(v.choices, "or"))
	}
	*v.field, v.optional = T(n.text), false
	return v.check()
}

func (v word[T]) check() *Error {
	if v.optional && *v.field == "" || slices.Contains(v.choices, *v.field) {
		return nil
	}
	return wrong("", `is "%s", but must be %s`, plaintext.Excerpt(string(*v.field)), list(v.choices, "or"))
}

func (v word[T]) spell() string { return prose{new(string(*v.field))}.spell() }

// A polyline is a list of points.
type polyline struct {
	field  *[]Point
	fewest int
}

func (v polyline) read(n *node) *Error {
	if n.kind != unstable.Array {
		return wrong("", "is %s, but must be a list of points such as [[0, -1], [10, -0.5]]", n.describe())
	}
	points := make([]Point, len(n.items))
	for i, item := range n.items {
		if len(item.items) != 2 {
			return wrong("", "needs two numbers in brackets for point %d, as in [10, -0.5]; a decimal takes a point, not a comma", i+1).onLine(item.line)
		}
		for j, coordinate := range [...]*float64{&points[i].X, &points[i].Z} {
			var bad *Error
			if *coordinate, bad = readFloat(item.items[j]); bad != nil {
				return badCoordinate(i, "xz"[j], bad).onLine(item.line)
			}
		}
	}
	*v.field = points
	return v.check()
}

func (v polyline) check() *Error {
	switch n := len(*v.field); {
	case n < v.fewest:
		return wrong("", "needs at least %d points, but has %d", v.fewest, n)
	case n > maxPoints:
		return wrong("", "has %s points, but the limit is %s; thin it out", plaintext.Count(n), plaintext.Count(maxPoints))
	}
	for i, p := range *v.field {
		if !position.holds(p.X) {
			return badCoordinate(i, 'x', position.check(p.X, "m"))
		}
		if !position.holds(p.Z) {
			return badCoordinate(i, 'z', position.check(p.Z, "m"))
		}
	}
	return nil
}

func badCoordinate(point int, axis byte, bad *Error) *Error {
	return wrong("", "is wrong at point %d: %c %s", point+1, axis, bad.Message).atPoint(point)
}

// spell puts a few points on one line, and many on a line each.
func (v polyline) spell() string {
	const fewPoints = 4
	points := make([]string, len(*v.field))
	for i, p := range *v.field {
		points[i] = "[" + spellFloat(p.X) + ", " + spellFloat(p.Z) + "]"
	}
	if len(points) <= fewPoints {
		return "[" + strings.Join(points, ", ") + "]"
	}
	return "[\n  " + strings.Join(points, ",\n  ") + ",\n]"
}

func readFloat(n *node) (float64, *Error) {
	switch n.kind {
	case unstable.Integer:
		if i, err := strconv.ParseInt(n.text, 0, 64); err == nil {
			return float64(i), nil
		}
	case unstable.Float:
		if strings.HasSuffix(n.text, "nan") {
			return math.NaN(), nil
		}
		if f, err := strconv.ParseFloat(strings.ReplaceAll(n.text, "_", ""), 64); err == nil {
			return f, nil
		}
	case unstable.String:
		return 0, wrong("", "is %s, but must be a number without quotes or a unit", n.describe())
	default:
		return 0, wrong("", "is %s, but must be a number", n.describe())
	}
	return 0, wrong("", "is %s, which is too large a number", n.describe())
}
