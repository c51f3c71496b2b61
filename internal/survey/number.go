package survey

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

var (
	// spelling undoes typography: other minus signs, spaces between thousands, Fortran's exponent,
	// and the apostrophe with which a spreadsheet marks text.
	spelling = strings.NewReplacer("−", "-", "–", "-", "\u00a0", "", "\u202f", "", "\u2009", "", "'", "", "’", "", "D", "e", "d", "e")

	spaced   = regexp.MustCompile(`^[-+]?\d{1,3}( \d{3})+([.,]\d*)?$`)
	unmarked = strings.NewReplacer(".", "", ",", "")

	blanks = []string{"", "-", "--", "---", "–", "—", ".", "?", "*", "na", "n/a", "n.a.", "#n/a", "#nv", "nan", "-nan", "nd", "null", "none", "nodata", "missing", `\n`}
)

func isBlank(cell string) bool {
	return slices.ContainsFunc(blanks, func(blank string) bool { return strings.EqualFold(cell, blank) })
}

// digitsOf returns a cell that is a number as digits, signs, exponent, points and commas alone.
func digitsOf(cell string) (string, bool) {
	const longest = 100 // bytes
	if len(cell) > longest {
		return "", false
	}
	if !plain(cell) {
		if !strings.ContainsFunc(cell, unicode.IsDigit) {
			return "", false
		}
		if cell = spelling.Replace(width.Fold.String(cell)); spaced.MatchString(cell) {
			cell = strings.ReplaceAll(cell, " ", "")
		}
	}
	switch last := len(cell) - 1; { // an accountant's negatives
	case last > 0 && cell[0] == '(' && cell[last] == ')':
		cell = "-" + cell[1:last]
	case last > 0 && cell[last] == '-':
		cell = "-" + cell[:last]
	}
	return cell, cell != "" && plain(cell) && cell[0] != ',' && cell[len(cell)-1] != ','
}

func plain(text string) bool {
	for _, c := range []byte(text) {
		if (c < '+' || c > '9' || c == '/') && c != 'e' && c != 'E' { // + , - . / and the digits are neighbours
			return false
		}
	}
	return true
}

// lastMark returns the place of the last point or comma, or −1.
func lastMark(digits string) int {
	return max(strings.LastIndexByte(digits, '.'), strings.LastIndexByte(digits, ','))
}

// isGrouped reports whether a number's only marks may all stand between thousands.
func isGrouped(digits string) bool {
	last := lastMark(digits)
	if last < 0 || len(digits)-last != 4 {
		return false
	}
	unsigned := strings.TrimPrefix(strings.TrimPrefix(digits, "-"), "+")
	for i, c := range []byte(unsigned) {
		if markDue := (len(unsigned)-i)%4 == 0; markDue && c != digits[last] || !markDue && (c < '0' || c > '9') {
			return false
		}
	}
	return unsigned[0] > '0'
}

// parse reads a number. It takes the mark in one such as 1,234 for a decimal's.
func parse(cell string) (float64, bool) {
	digits, ok := digitsOf(cell)
	if !ok {
		return 0, false
	}
	return parseDigits(digits)
}

func parseDigits(digits string) (float64, bool) {
	if last := lastMark(digits); last >= 0 {
		switch whole, mark := digits[:last], digits[last]; {
		case lastMark(whole) < 0:
			digits = strings.Replace(digits, ",", ".", 1)
		case isGrouped(digits):
			digits = unmarked.Replace(digits)
		case isGrouped(whole) && strings.IndexByte(whole, mark) < 0:
			digits = unmarked.Replace(whole) + "." + digits[last+1:]
		default:
			return 0, false
		}
	}
	v, err := strconv.ParseFloat(digits, 64)
	return v, err == nil
}

// parseShort reads what nearly every cell is, in one pass: a few digits, with a minus sign and one
// mark at most. It returns the place of that, or −1. The value is a quotient of two exact numbers,
// and so is rounded as [parse] would.
func parseShort(cell string) (v float64, mark int, ok bool) {
	const longest = 15
	mark, first, whole := -1, 0, int64(0)
	if strings.HasPrefix(cell, "-") {
		first = 1
	}
	for i := first; i < len(cell) && len(cell) <= longest; i++ {
		switch c := cell[i]; {
		case '0' <= c && c <= '9':
			whole, ok = 10*whole+int64(c-'0'), true
		case (c == '.' || c == ',') && mark < 0 && ok:
			mark, ok = i, false
		default:
			return 0, -1, false
		}
	}
	if v = float64(whole); mark >= 0 {
		v /= math.Pow10(len(cell) - 1 - mark)
	}
	if first > 0 {
		v = -v
	}
	return v, mark, ok
}

func isNumber(cell string) bool {
	_, ok := parse(cell)
	return ok
}

// A numberReader reads the numbers of one file. The mark in one such as 1,234 is decided at the
// end, by the numbers beside it.
type numberReader struct {
	point, comma bool   // has been seen as a decimal mark
	unsure       string // an example of a number that may be either
	// The numbers that were read as decimals, but are thousands if the other mark is the decimal's.
	withPoint, withComma []*float64
}

// read sets a value, to NaN if the cell is no number.
func (n *numberReader) read(cell string, value *float64) bool {
	v, last, ok := parseShort(cell)
	digits := cell
	if !ok {
		if digits, ok = digitsOf(cell); ok {
			v, ok = parseDigits(digits)
		}
		last = lastMark(digits)
	}
	switch *value = v; {
	case !ok:
		*value = math.NaN()
	case last < 0:
	case len(digits)-last != 4 || !isGrouped(digits):
		n.point, n.comma = n.point || digits[last] == '.', n.comma || digits[last] == ','
	default:
		n.doubt(digits, last, value)
	}
	return ok
}

func (n *numberReader) doubt(digits string, last int, value *float64) {
	if n.unsure == "" || digits[last] == ',' {
		n.unsure = digits
	}
	switch {
	case lastMark(digits[:last]) >= 0: // with several marks it is in thousands already
	case digits[last] == '.':
		n.withPoint = append(n.withPoint, value)
	default:
		n.withComma = append(n.withComma, value)
	}
}

// settleMarks decides which mark stands between thousands, and mends the numbers that have it.
func (r *reader) settleMarks(n *numberReader) {
	var thousands []*float64
	switch {
	case r.Decimal == "point", r.Decimal == "" && n.point && !n.comma:
		thousands = n.withComma
	case r.Decimal == "comma", n.comma && !n.point:
		r.note(say("Decimals follow a comma"))
		thousands = n.withPoint
	case strings.Contains(n.unsure, ",") || n.unsure != "" && n.comma:
		r.note(doubt("The mark in %s is taken for a decimal's, but it may stand between thousands", n.unsure).ask(Decimal, "point", "comma"))
	}
	for _, value := range thousands {
		*value = math.Round(*value * 1000)
	}
}
