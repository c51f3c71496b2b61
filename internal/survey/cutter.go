package survey

import (
	"bufio"
	"encoding/csv"
	"strings"
)

// A record is the cells of a row.
type record []string

// at returns a cell, which is empty beyond the row's end.
func (r record) at(j int) string {
	if j < len(r) {
		return r[j]
	}
	return ""
}

// A cutter cuts one row at a time, so that a stray quote in a title spoils only that row.
type cutter struct {
	separator

	last   record
	buffer *bufio.Reader
}

func newCutter(s separator) cutter { return cutter{separator: s, buffer: bufio.NewReader(nil)} }

// cells cuts a row, but stops once it has too many. They are good until the next call.
func (c *cutter) cells(text string) record {
	c.last = c.last[:0]
	plain := true // no quote keeps a separator in a cell
	for rest, more := text, true; more && len(c.last) <= maxRowCells; {
		var cell string
		if cell, rest, more = c.next(rest); cell == "" && c.mark == ' ' {
			continue
		}
		if strings.IndexByte(cell, '"') >= 0 {
			plain = plain && len(cell) >= 2 && cell[0] == '"' && strings.IndexByte(cell[1:], '"') == len(cell)-2
			cell = strings.Trim(cell, `"`)
		}
		c.last = append(c.last, strings.TrimSpace(cell))
	}
	if plain || len(c.last) > maxRowCells {
		return c.last
	}
	return c.quoted(text)
}

// next cuts text at its first separator.
func (c *cutter) next(text string) (cell, rest string, found bool) {
	for i := range len(text) {
		if b := rune(text[i]); b == c.mark || b == '\t' && c.mark == ' ' {
			return text[:i], text[i+1:], true
		}
	}
	return text, "", false
}

// quoted cuts a row by the whole rules of CSV.
func (c *cutter) quoted(text string) record {
	if c.separator == spaces {
		text = strings.Join(strings.Fields(text), " ")
	}
	c.buffer.Reset(strings.NewReader(text))
	reader := csv.NewReader(c.buffer)
	reader.Comma, reader.LazyQuotes, reader.TrimLeadingSpace = c.mark, true, c.separator != tabs
	cells, _ := reader.Read() // with lazy quotes, any one line is a record
	for i, cell := range cells {
		if cell = strings.TrimSpace(cell); strings.HasPrefix(cell, `="`) { // how a spreadsheet is told to keep text
			cell = cell[1:]
		}
		cells[i] = strings.Trim(cell, `"`)
	}
	return cells
}
