package survey

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"wavetank/internal/plaintext"
)

// The most that a file may hold, which bounds the time and the memory that it takes.
const (
	maxRows     = 2_000_000
	maxRowBytes = 8 << 20
	maxRowCells = 250_000   // a grid has a whole bed in a row
	maxLevels   = 4_000_000 // of all the survey lines together
)

const (
	commentMarks  = "#%!$/"
	longestHeader = 1 << 16 // bytes that are looked at, of a comment too
)

var (
	formulaError = regexp.MustCompile(`^#(N/A|NV\b|[A-Z]+(/0)?[!?])`)
	openQuote    = regexp.MustCompile(`(^|[,;\t|])"[^"]*$`)
)

func tooMany(limit int, things string) Note {
	return say("the file holds more than the limit of %s %s; keep only the survey line that you need", plaintext.Count(limit), things)
}

// A row is a line of the file that is not blank. It is cut into cells only when they are needed,
// since they would take several times the memory of the file.
type row struct {
	text    string
	number  int32 // from 1
	comment bool
}

// A table is a file's rows, and the way to cut them.
type table struct {
	cutter

	above    []row // titles, comments and headers
	rows     []row // from the first row of numbers on, without comments
	width    int   // the cells in the first of those
	numeric  []int // the columns that hold numbers
	headings []heading
}

func (r *reader) split(text string) (*table, *Error) {
	rows, bad := rowsOf(text)
	if bad != nil {
		return nil, bad
	}
	t := &table{cutter: newCutter(r.separatorOf(rows))}
	if i := slices.IndexFunc(rows, t.tooWide); i >= 0 {
		return nil, tooMany(maxRowCells, "values in a row").stopAt(rows[i])
	}
	rows = slices.DeleteFunc(rows, t.empty)
	first := -1
	if t.numeric = t.numericColumns(rows, len(text)); t.numeric != nil {
		first = slices.IndexFunc(rows, t.holdsData)
	}
	if first < 0 {
		return nil, say("there are no rows of numbers; a profile has a distance and an elevation in each row, with their units in the header").stop()
	}
	t.above, t.width = rows[:first], len(t.cells(rows[first].text))
	header := t.findHeadings()
	// A row of numbers with a slip in it is no title.
	for ; first-1 > header && t.resemblesData(rows[first-1]); first-- {
		if header < 0 {
			r.note(doubt("Line %d is taken for a title, since it is not all numbers", rows[first-1].number))
			break
		}
	}
	t.above, t.rows = rows[:first], slices.DeleteFunc(rows[first:], func(w row) bool { return w.comment })
	return t, nil
}

// rowsOf cuts text into lines, and joins those of a quoted cell.
func rowsOf(text string) ([]row, *Error) {
	const mostLines = 32 // of one row
	rows := make([]row, 0, strings.Count(text, "\n")+1)
	for number := 1; text != ""; number++ {
		w := row{number: int32(number)}
		w.text, text, _ = strings.Cut(text, "\n")
		for len(w.text) < longestHeader && strings.Count(w.text, `"`)%2 == 1 && number-int(w.number) < mostLines && openQuote.MatchString(w.text) {
			more, rest, found := restOfCell(text)
			if !found {
				break
			}
			w.text, text = w.text+" "+strings.ReplaceAll(more, "\n", " "), rest
			number += 1 + strings.Count(more, "\n")
		}
		trimmed := strings.TrimSpace(w.text)
		switch {
		case trimmed == "":
			continue
		case strings.IndexByte(commentMarks, trimmed[0]) >= 0 && !formulaError.MatchString(trimmed):
			w.text, w.comment = strings.TrimLeft(trimmed[:min(len(trimmed), longestHeader)], commentMarks), true
		case len(w.text) > maxRowBytes:
			return nil, say("the line is longer than the limit of %d MB; a profile has a point in each row", maxRowBytes>>20).stopAt(w)
		case strings.IndexByte(w.text, '#') >= 0:
			if before, _, _ := strings.Cut(w.text, " # "); !strings.Contains(before, `"`) {
				w.text = before
			}
		}
		rows = append(rows, w)
	}
	return rows, nil
}

// restOfCell cuts text after the first of a few lines that has a quote.
func restOfCell(text string) (lines, rest string, found bool) {
	const most = 7
	rest = text
	for range most {
		var line string
		if line, rest, _ = strings.Cut(rest, "\n"); strings.Contains(line, `"`) {
			return strings.TrimSuffix(text[:len(text)-len(rest)], "\n"), rest, true
		}
	}
	return "", text, false
}

func (t *table) tooWide(w row) bool {
	return len(w.text) > maxRowCells && !w.comment && len(t.cells(w.text)) > maxRowCells
}

// empty reports whether a row is a spreadsheet's blank one: separators, and perhaps quotes.
func (t *table) empty(w row) bool {
	return !strings.ContainsFunc(w.text, func(r rune) bool { return r != t.mark && r != '"' && !unicode.IsSpace(r) })
}

// numericColumns returns the columns that hold more numbers than words, in rows that hold any.
func (t *table) numericColumns(rows []row, size int) []int {
	const enoughRows, enoughBytes, fewestRows = 5000, 1 << 20, 8
	stride := 1 + max(len(rows)/enoughRows, min(size/enoughBytes, len(rows)/fewestRows))
	var lead []int
	for i := 0; i < len(rows); i += stride {
		if rows[i].comment {
			continue
		}
		cells := t.cells(rows[i].text)
		if !slices.ContainsFunc(cells, isNumber) {
			continue
		}
		lead = append(lead, make([]int, max(0, len(cells)-len(lead)))...)
		for j, cell := range cells {
			if isNumber(cell) {
				lead[j]++
			} else if !isBlank(cell) {
				lead[j]--
			}
		}
	}
	var columns []int
	fewRows := !slices.ContainsFunc(lead, func(n int) bool { return n > 2 })
	for j, n := range lead {
		if n > 1 || n == 1 && fewRows {
			columns = append(columns, j)
		}
	}
	return columns
}

// holdsData tells a row of the table from a title or a count above it.
func (t *table) holdsData(w row) bool {
	if w.comment {
		return false
	}
	numbers, cells := 0, t.cells(w.text)
	for _, j := range t.numeric {
		switch {
		case j >= len(cells):
			return numbers >= 2
		case isNumber(cells[j]):
			numbers++
		case !isBlank(cells[j]):
			return false
		}
	}
	return numbers >= min(2, len(t.numeric))
}

func (t *table) resemblesData(w row) bool {
	cells := t.cells(w.text)
	return !w.comment && len(cells) == t.width && slices.ContainsFunc(t.numeric, func(j int) bool { return isNumber(cells.at(j)) })
}

func (t *table) cell(w row, j int) string { return t.cells(w.text).at(j) }

// sampleOf returns up to so many rows, from all over.
func sampleOf(rows []row, most int) []row {
	var some []row
	for i := 0; i < len(rows); i += 1 + len(rows)/most {
		some = append(some, rows[i])
	}
	return some
}

func count[T any](all []T, counts func(T) bool) (n int) {
	for _, v := range all {
		if counts(v) {
			n++
		}
	}
	return n
}
