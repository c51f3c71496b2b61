package survey

import (
	"bufio"
	"encoding/csv"
	"regexp"
	"slices"
	"strings"
)

// The most that a file may be cut into, which bounds the memory that it takes.
const (
	maxRows  = 2_000_000
	maxCells = 12_000_000
)

// A separator stands between the cells of a row. A space stands for any run of white space.
type separator struct {
	mark rune
	name string
}

var (
	tabs   = separator{'\t', "tabs"}
	spaces = separator{' ', "spaces"}
	commas = separator{',', "commas"}
	// separators has the comma after those that may go with a decimal comma.
	separators = []separator{tabs, {';', "semicolons"}, {'|', "bars"}, spaces, commas, {':', "colons"}}

	formulaError = regexp.MustCompile(`^#(N/A|NV\b|[A-Z]+(/0)?[!?])`)
	openQuote    = regexp.MustCompile(`(^|[,;\t|])"[^"]*$`)
	decimalComma = regexp.MustCompile(`^[-+]?\d+(,\d+)?([eE][-+]?\d+)?$`)
)

// A row is a line of the file that is not blank.
type row struct {
	number  int // from 1
	text    string
	cells   []string
	comment bool
}

func (w row) cell(i int) string {
	if i < len(w.cells) {
		return w.cells[i]
	}
	return ""
}

// A table is a file cut into cells.
type table struct {
	separator separator
	above     []row // titles, comments and headers
	rows      []row // from the first row of numbers on, without comments
	numeric   []int // the columns that hold numbers
	headings  []heading
}

func (r *reader) split(text string) (*table, *Error) {
	tooMuch := say("the file holds too many values; keep only the survey line that you need").stop()
	if strings.Count(text, "\n") > maxRows {
		return nil, tooMuch
	}
	rows := rowsOf(text)
	t := &table{separator: r.separatorOf(rows)}
	cut, cells := newCutter(t.separator), 0
	for i := range rows {
		if cells+strings.Count(rows[i].text, string(t.separator.mark)) > maxCells {
			return nil, tooMuch
		}
		rows[i].cells = cut.cells(rows[i].text)
		cells += len(rows[i].cells)
	}
	rows = slices.DeleteFunc(rows, func(w row) bool { return strings.Join(w.cells, "") == "" })
	t.numeric = numericColumns(rows)
	first := slices.IndexFunc(rows, t.holdsData)
	if first < 0 {
		return nil, say("there are no rows of numbers; a profile has a distance and an elevation in each row, with their units in the header").stop()
	}
	t.above, t.rows = rows[:first], slices.DeleteFunc(rows[first:], func(w row) bool { return w.comment })
	header := t.findHeadings()
	// A row of numbers with a slip in it is no title.
	for last := len(t.above) - 1; last > header && t.resemblesData(t.above[last]); last-- {
		if header < 0 {
			r.note(doubt("Line %d is taken for a title, since it is not all numbers", t.above[last].number))
			break
		}
		t.above, t.rows = t.above[:last], slices.Insert(t.rows, 0, t.above[last])
	}
	return t, nil
}

// rowsOf cuts text into lines, and joins those of a quoted cell.
func rowsOf(text string) []row {
	const longestCell = 8 // lines
	var rows []row
	lines := strings.Split(text, "\n")
	for i := 0; i < len(lines); i++ {
		w := row{number: i + 1, text: lines[i]}
		if strings.Count(w.text, `"`)%2 == 1 && openQuote.MatchString(w.text) {
			more := slices.IndexFunc(lines[i+1:min(i+longestCell, len(lines))], func(l string) bool { return strings.Contains(l, `"`) }) + 1
			w.text = strings.Join(lines[i:i+more+1], " ")
			i += more
		}
		trimmed := strings.TrimSpace(w.text)
		if bare := strings.TrimLeft(trimmed, "#%!$/"); bare != trimmed && !formulaError.MatchString(trimmed) {
			w.text, w.comment = bare, true
		} else if before, _, ok := strings.Cut(w.text, " # "); ok && !strings.Contains(before, `"`) {
			w.text = before
		}
		if trimmed != "" {
			rows = append(rows, w)
		}
	}
	return rows
}

// separatorOf returns the separator that finds two numbers in the most rows.
func (r *reader) separatorOf(rows []row) separator {
	const sampleRows, sampleBytes = 500, 2000
	var sample []string
	for i := 0; i < len(rows); i += 1 + len(rows)/sampleRows {
		if w := rows[i]; !w.comment {
			sample = append(sample, w.text[:min(len(w.text), sampleBytes)])
		}
	}
	// Lines such as 7,5 are a column of decimals if a spacing says that there are no distances.
	alone := count(sample, func(text string) bool { return decimalComma.MatchString(strings.TrimSpace(text)) })
	if (r.Spacing > 0 && r.Columns == "" || r.Decimal == "comma") && 2*alone > len(sample) {
		return spaces
	}
	best, bestFit := spaces, fit{}
	for _, s := range separators {
		f := fitOf(s, sample)
		// Columns may be lined up with as many tabs as it takes.
		if f.pairs > bestFit.pairs || f.pairs == bestFit.pairs && f.pairs > 0 && best == tabs && f.even && !bestFit.even {
			best, bestFit = s, f
		}
	}
	if bestFit.pairs <= count(sample, func(text string) bool { return isNumber(strings.TrimSpace(text)) && !strings.Contains(text, ",") })/2 {
		return loneSeparator(sample)
	}
	return best
}

// loneSeparator finds the separator of a table that has one column of numbers at most.
func loneSeparator(sample []string) separator {
	for _, s := range separators {
		if s != spaces && 2*count(sample, func(text string) bool { return strings.ContainsRune(text, s.mark) }) > len(sample) {
			return s
		}
	}
	return spaces
}

// A fit is how well a separator suits some rows.
type fit struct {
	pairs int  // rows with two numbers or more
	even  bool // which all have as many cells
}

func fitOf(s separator, sample []string) fit {
	f, width, cut := fit{even: true}, 0, newCutter(s)
	for _, text := range sample {
		if cells := cut.cells(text); count(cells, isNumber) >= 2 && !slices.Contains(cells, ",") {
			f.even = f.even && (f.pairs == 0 || len(cells) == width)
			f.pairs, width = f.pairs+1, len(cells)
		}
	}
	return f
}

// A cutter cuts one row at a time, so that a stray quote in a title spoils only that row.
type cutter struct {
	separator
	buffer *bufio.Reader
}

func newCutter(s separator) cutter { return cutter{s, bufio.NewReader(nil)} }

func (c cutter) cells(text string) []string {
	var cells []string
	switch {
	case strings.Contains(text, `"`):
		if c.separator == spaces {
			text = strings.Join(strings.Fields(text), " ")
		}
		c.buffer.Reset(strings.NewReader(text))
		quoted := csv.NewReader(c.buffer)
		quoted.Comma, quoted.LazyQuotes, quoted.TrimLeadingSpace = c.mark, true, c.separator != tabs
		cells, _ = quoted.Read() // with lazy quotes, any one line is a record
	case c.separator == spaces:
		return strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || r == '\t' })
	default:
		cells = strings.Split(text, string(c.mark))
	}
	for i, cell := range cells {
		if cell = strings.TrimSpace(cell); strings.HasPrefix(cell, `="`) { // how a spreadsheet is told to keep text
			cell = cell[1:]
		}
		cells[i] = strings.Trim(cell, `"`)
	}
	return cells
}

// numericColumns returns the columns that hold more numbers than words, in rows that hold any.
func numericColumns(rows []row) []int {
	const enough = 5000
	var lead []int
	for i := 0; i < len(rows); i += 1 + len(rows)/enough {
		w := rows[i]
		if w.comment || !slices.ContainsFunc(w.cells, isNumber) {
			continue
		}
		lead = append(lead, make([]int, max(0, len(w.cells)-len(lead)))...)
		for j, cell := range w.cells {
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
	numbers := 0
	for _, j := range t.numeric {
		switch cell := w.cell(j); {
		case j >= len(w.cells):
			return !w.comment && numbers >= 2
		case isNumber(cell):
			numbers++
		case !isBlank(cell):
			return false
		}
	}
	return !w.comment && numbers >= max(1, min(2, len(t.numeric)))
}

func (t *table) resemblesData(w row) bool {
	return !w.comment && len(w.cells) == len(t.rows[0].cells) && slices.ContainsFunc(t.numeric, func(j int) bool { return isNumber(w.cell(j)) })
}

func (t *table) column(j int) []string {
	cells := make([]string, len(t.rows))
	for i, w := range t.rows {
		cells[i] = w.cell(j)
	}
	return cells
}

func count[T any](all []T, counts func(T) bool) (n int) {
	for _, v := range all {
		if counts(v) {
			n++
		}
	}
	return n
}
