package survey

import (
	"math"
	"strconv"
	"strings"

	"wavetank/sim/scene"
)

// values reads columns, of which the first few are places. A missing value is NaN. Rows of
// words are passed over, but a word in a row of numbers is a slip that the user should mend.
func (r *reader) values(t *table, columns []int, places int) ([][]float64, *Error) {
	values := make([][]float64, len(columns))
	for k := range values {
		values[k] = make([]float64, len(t.rows))
	}
	var numbers numberReader
	var slip *Error
	for i, w := range t.rows {
		found, word, cells := 0, -1, t.cells(w.text)
		for k, j := range columns {
			if numbers.read(cells.at(j), &values[k][i]) {
				found++
			} else if !isBlank(cells.at(j)) {
				word = j
			}
		}
		switch {
		case found == 0:
		case word < 0 && slip != nil:
			return nil, slip
		case word >= 0 && slip == nil: // it may yet be a total at the foot
			slip = say("%s in %s is not a number; mend it, or empty the cell", quote(cells[word]), t.describe(word)).stopAt(w)
		}
	}
	r.settleMarks(&numbers)
	if slip != nil {
		r.note(doubt("The rows from line %d on are left out, since they mix words with numbers", slip.Row))
	}
	for k := range values {
		r.dropMarks(values[k], k < places)
	}
	return values, nil
}

// points returns those of some rows that have every value.
func (r *reader) points(rows []int32, places [][]float64, levels []float64) []scene.Point {
	points := make([]scene.Point, 0, len(rows))
	var origin int32
	for n, i := range rows {
		x := float64(n) * r.Spacing
		switch len(places) {
		case 1:
			x = places[0][i]
		case 2:
			if len(points) == 0 {
				origin = i
			}
			x = math.Hypot(places[0][i]-places[0][origin], places[1][i]-places[1][origin])
		}
		if !math.IsNaN(x) && !math.IsNaN(levels[i]) {
			points = append(points, scene.Point{X: x, Z: levels[i]})
		}
	}
	return points
}

// firstRows returns 0 to n − 1.
func firstRows(n int) []int32 {
	rows := make([]int32, n)
	for i := range rows {
		rows[i] = int32(i)
	}
	return rows
}

// isMark reports whether a value is one that is often written in place of a missing one.
func isMark(v float64) bool {
	const lowestInt16, huge = -32768, 1e20
	size := math.Abs(v)
	if size >= huge || v == lowestInt16 || v == lowestInt16+1 {
		return true
	}
	// Few values are worth spelling out.
	return size >= 99 && uint64(min(size, 1e18))%100 == 99 && strings.Trim(strconv.FormatFloat(size, 'f', -1, 64), "9.") == ""
}

// dropMarks turns marks such as −9999 into NaN. One that lies near the other values is real.
func (r *reader) dropMarks(values []float64, areDistances bool) {
	marked := func(v float64) bool { return isMark(v) && !(areDistances && 0 < v && v < 1000) }
	low, high := math.Inf(1), math.Inf(-1)
	for _, v := range values {
		if (v < low || v > high) && !marked(v) {
			low, high = min(low, v), max(high, v)
		}
	}
	reach := max(high-low, 0)
	if areDistances {
		reach /= 4
	}
	told := false
	for i, v := range values {
		if (v < low-reach || v > high+reach) && marked(v) {
			if !told {
				r.note(say("%g is taken to mark a missing value", v))
			}
			values[i], told = math.NaN(), true
		}
	}
}
