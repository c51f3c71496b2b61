package survey

import (
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"wavetank/sim/scene"
)

// This file reads the input of wave models: grids of levels, as XBeach, SWASH and FUNWAVE have
// them, and the table inside a CSHORE file.

// cshoreCount matches the line that gives the number of points in a profile.
var cshoreCount = regexp.MustCompile(`^[ \t]*(\d+)[ \t]*-*>[ \t]*NBINP`)

// cshore returns the lines of a CSHORE input, and none for any other file.
func (r *reader) cshore(text string) ([]line, *Error) {
	if !strings.Contains(text, "NBINP") {
		return nil, nil
	}
	var lines []line
	var promise row
	want, cut := 0, newCutter(spaces)
	for number := int32(1); text != "" || want > 0; number++ {
		var record string
		ended := text == ""
		record, text, _ = strings.Cut(text, "\n")
		switch {
		case want == 0 && strings.Contains(record, "NBINP"):
			if match := cshoreCount.FindStringSubmatch(record); match != nil {
				want, _ = strconv.Atoi(match[1]) // too many digits give the largest number
				promise, lines = row{number: number}, append(lines, line{})
			}
		case want > 0 && (ended || strings.TrimSpace(record) != ""):
			l, cells := &lines[len(lines)-1], cut.cells(record)
			x, hasX := parse(cells.at(0))
			z, hasZ := parse(cells.at(1))
			if !hasX || !hasZ {
				return nil, say("NBINP promises %d points, but %d follow", want+len(l.points), len(l.points)).stopAt(promise)
			}
			l.points, want = append(l.points, scene.Point{X: x, Z: z}), want-1
		}
	}
	if lines != nil {
		r.note(say("A CSHORE input; the profile is the table that follows NBINP"))
		r.distance, r.level = newHeading("x (m)"), newHeading("z (m)")
	}
	return lines, nil
}

// lineOf pairs levels with their places, or spaces them evenly if there are none.
func (r *reader) lineOf(places, levels []float64) line {
	var columns [][]float64
	if places != nil {
		columns = append(columns, places)
	}
	return line{points: r.points(firstRows(len(levels)), columns, levels)}
}

// isGrid reports whether the table holds levels alone, a survey line to a row or all in one column.
func (t *table) isGrid(spaced bool) bool {
	const widestTable = 20
	width := len(t.numeric)
	named := slices.ContainsFunc(t.headings, func(h heading) bool { return h.meaning != unknown })
	return width == 1 && (spaced || t.wordyColumn() < 0) || !named && (spaced || width > widestTable || width > 3 && width > len(t.rows) || len(t.rows) == 1)
}

// series returns a grid's rows. A lone column is one row, and so are rows that a model has folded.
func (r *reader) series(t *table, areDistances bool) ([][]float64, *Error) {
	most := len(t.rows) * len(t.numeric)
	if most > maxLevels {
		return nil, tooMany(maxLevels, "levels").stop()
	}
	var numbers numberReader
	values, rows := make([]float64, 0, most), 0
	for _, w := range t.rows {
		cells := t.cells(w.text)
		if len(cells) > t.numeric[0] {
			rows++
		}
		for _, j := range t.numeric {
			if j >= len(cells) {
				break
			}
			values = append(values, 0) // within its capacity, so that the reader's pointers stay good
			if !numbers.read(cells[j], &values[len(values)-1]) && !isBlank(cells[j]) {
				return nil, say("%s is not a number; mend it, or write NaN in its place", quote(cells[j])).stopAt(w)
			}
		}
	}
	r.settleMarks(&numbers)
	r.dropMarks(values, areDistances)
	switch width := len(t.numeric); {
	case width == 1:
	case len(values) == width*rows:
		return slices.Collect(slices.Chunk(values, width)), nil
	default:
		r.note(doubt("The %d rows differ in length, so they are taken for one line that was folded; the file may be cut short", rows))
	}
	return [][]float64{values}, nil
}

// grid returns the lines of a file of levels alone, or of a row of distances above rows of levels.
func (r *reader) grid(t *table) ([]line, *Error) {
	rows, bad := r.series(t, false)
	if bad != nil {
		return nil, bad
	}
	r.keepPreamble(t)
	r.level = t.heading(t.numeric[0])
	var places []float64
	switch label := newHeading(t.cell(t.rows[0], 0)); {
	case r.Spacing > 0:
		r.note(say("A grid of %s of %d levels, with no distances; they are spaced by %g", counted(len(rows), "row"), len(rows[0]), r.Spacing))
	case len(rows) > 1 && (label.meaning == chainage || label.meaning == plainX):
		r.distance, r.level = label, newHeading(t.cell(t.rows[1], 0))
		places, rows = rows[0], rows[1:]
		r.note(say("The distances run along the first row, and the levels beneath them"))
	default:
		return nil, say("the file holds %d levels in a line but no distances; name the file of distances too, such as x.grd, or give their spacing", len(rows[0])).
			ask(Spacing, "METRES").stop()
	}
	return r.gridLines([][]float64{places}, rows), nil
}

// gridLines makes a line of each row of levels. A model of a flume repeats one row, which is one line.
func (r *reader) gridLines(places, levels [][]float64) []line {
	lines := make([]line, len(levels))
	for i, row := range levels {
		lines[i] = r.lineOf(places[min(i, len(places)-1)], row)
	}
	if missing := len(levels[0]) - len(lines[0].points); missing > 0 {
		r.note(say("Left out for want of a value: %s", counted(missing, "point")))
	}
	if !slices.ContainsFunc(lines, func(l line) bool { return !slices.Equal(l.points, lines[0].points) }) {
		return lines[:1]
	}
	return lines
}

// pair returns the lines of a file of distances and a file of levels. Their names tell which is
// which, or else their order does.
func (r *reader) pair(distances, levels File) ([]line, *Error) {
	if holdsDistances(levels.Name) && !holdsDistances(distances.Name) {
		distances, levels = levels, distances
	}
	r.profile.file = levels.Name
	if r.Spacing > 0 || r.Columns != "" {
		return nil, say("a file of distances needs neither a spacing nor columns; leave one or the other out").stop()
	}
	places, bad := r.gridFile(distances, true)
	if bad != nil {
		return nil, bad
	}
	rows, bad := r.gridFile(levels, false)
	switch {
	case bad != nil:
		return nil, bad
	case len(places[0]) != len(rows[0]) || len(places) > 1 && len(places) != len(rows):
		return nil, say("it has %s of %d levels, but %s has %s of %d distances; use two files of one model",
			counted(len(rows), "row"), len(rows[0]), distances.Name, counted(len(places), "row"), len(places[0])).stop()
	case !oneWay(places[0]):
		return nil, &Error{File: distances.Name, Note: say("its values rise and fall, so they are not distances; name the file of distances first")}
	}
	r.note(say("A model's grid, with the distances in %s and the levels in %s", filepath.Base(distances.Name), filepath.Base(levels.Name)))
	return r.gridLines(places, rows), nil
}

func holdsDistances(path string) bool {
	m := newHeading(baseName(path)).meaning
	return m == plainX || m == chainage || filepath.Ext(baseName(path)) == ".grd" && m == unknown
}

func (r *reader) gridFile(f File, areDistances bool) (rows [][]float64, bad *Error) {
	defer func() {
		if bad != nil {
			bad.File = f.Name
		}
	}()
	text, bad := f.text()
	if bad != nil {
		return nil, bad
	}
	t, bad := r.split(text)
	if bad != nil {
		return nil, bad
	}
	if !t.isGrid(false) {
		return nil, say("this is a table, and two files must be a model's distances and its levels; import one table at a time").stop()
	}
	return r.series(t, areDistances)
}
