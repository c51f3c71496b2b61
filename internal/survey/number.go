package survey

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/width"
)

var (
	// spelling undoes typography: other minus signs, spaces between thousands, Fortran's exponent,
	// and the apostrophe with which a spreadsheet marks text.
	spelling = strings.NewReplacer("−", "-", "–", "-", "\u00a0", "", "\u202f", "", "\u2009", "", "'", "", "’", "", "D", "e", "d", "e")

	spaced = regexp.MustCompile(`^[-+]?\d{1,3}( \d{3})+([.,]\d*)?$`)
	// grouped matches a number whose only marks may all stand between thousands.
	grouped = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}((\.\d{3})+|(,\d{3})+)$`)

	blanks = []string{"", "-", "--", "---", "–", "—", ".", "?", "*", "na", "n/a", "n.a.", "#n/a", "#nv", "nan", "-nan", "nd", "null", "none", "nodata", "missing", `\n`}
)

func isBlank(cell string) bool { return slices.Contains(blanks, strings.ToLower(cell)) }

// digitsOf returns a cell that is a number as digits, signs, exponent, points and commas alone.
func digitsOf(cell string) (string, bool) {
	plain := func(text string) bool { return strings.Trim(text, "0123456789+-.,eE") == "" }
	if !plain(cell) {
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

// parse reads a number. The thousands mark decides a number such as 1,234, and is zero if
// there is none.
func parse(cell string, thousands byte) (float64, bool) {
	text, ok := digitsOf(cell)
	if !ok {
		return 0, false
	}
	if last := strings.LastIndexAny(text, ".,"); last >= 0 {
		whole, fraction := text[:last], "."+text[last+1:]
		several := strings.ContainsAny(whole, ".,")
		if (several || text[last] == thousands) && grouped.MatchString(text) {
			whole, fraction = text, ""
		} else if several && (!grouped.MatchString(whole) || strings.IndexByte(whole, text[last]) >= 0) {
			return 0, false
		}
		text = strings.ReplaceAll(strings.ReplaceAll(whole, ",", ""), ".", "") + fraction
	}
	v, err := strconv.ParseFloat(text, 64)
	return v, err == nil
}

func isNumber(cell string) bool {
	_, ok := parse(cell, 0)
	return ok
}

// thousandsMark decides what the mark in a number such as 1,234 is, from the numbers beside it.
func (r *reader) thousandsMark(cells []string) byte {
	var point, comma bool // is seen as a decimal mark
	var unsure string
	for _, cell := range cells {
		text, ok := digitsOf(cell)
		switch last := strings.LastIndexAny(text, ".,"); {
		case !ok || last < 0:
		case len(text)-last == 4 && grouped.MatchString(text):
			if unsure == "" || text[last] == ',' {
				unsure = text
			}
		case text[last] == '.':
			point = true
		default:
			comma = true
		}
	}
	switch {
	case r.Decimal == "point", r.Decimal == "" && point && !comma:
		return ','
	case r.Decimal == "comma", comma && !point:
		r.note(say("Decimals follow a comma"))
		return '.'
	case strings.Contains(unsure, ",") || unsure != "" && comma:
		r.note(doubt("The mark in %s is taken for a decimal's, but it may stand between thousands", unsure).ask(Decimal, "point", "comma"))
	}
	return 0
}

// isMark reports whether a value is one that is often written in place of a missing one.
func isMark(v float64) bool {
	const lowestInt16, huge = -32768, 1e20
	size := math.Abs(v)
	if size < 99 {
		return false
	}
	return size >= huge || v == lowestInt16 || v == lowestInt16+1 || strings.Trim(strconv.FormatFloat(size, 'f', -1, 64), "9.") == ""
}

// dropMarks turns marks such as −9999 into NaN. One that lies near the other values is real.
func (r *reader) dropMarks(values []float64, areDistances bool) {
	marked := func(v float64) bool { return isMark(v) && !(areDistances && 0 < v && v < 1000) }
	low, high := math.Inf(1), math.Inf(-1)
	for _, v := range values {
		if !math.IsNaN(v) && !marked(v) {
			low, high = min(low, v), max(high, v)
		}
	}
	reach := max(high-low, 0)
	if areDistances {
		reach /= 4
	}
	told := false
	for i, v := range values {
		if marked(v) && (v < low-reach || v > high+reach) {
			if !told {
				r.note(say("%g is taken to mark a missing value", v))
			}
			values[i], told = math.NaN(), true
		}
	}
}
