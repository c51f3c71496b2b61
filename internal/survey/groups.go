package survey

import (
	"math"
	"slices"
)

// maxLines is the most names that a column may have, and still be taken to name survey lines.
const maxLines = 100_000

// A group is the rows of a table that bear one line's name.
type group struct {
	name string
	rows []int32
}

// A key sorts rows by their names in one column or several.
type key struct {
	names []string // in the order of their first rows
	of    []int32  // each row's place among them
}

// groups sorts the rows by the columns that name their line. A date or the like counts only if
// the distances show that there is more than one line.
func (t *table) groups(c choice, places [][]float64) []group {
	const mostKeys = 8
	several := len(places) != 1 || !oneWay(places[0])
	var keys []key
	for j, h := range t.headings {
		tag := h.meaning == surveyTag || h.meaning == plainY || h.meaning == northing
		if (h.meaning == lineName || tag && several) && !slices.Contains(c.levels, j) && !slices.Contains(c.places, j) && len(keys) < mostKeys {
			if k, ok := t.lineNames(j); ok && k.namesLines(h.meaning) {
				keys = append(keys, k)
			}
		}
	}
	if keys == nil {
		return []group{{rows: firstRows(len(t.rows))}}
	}
	k := joined(fewestKeys(keys))
	groups := make([]group, len(k.names))
	for i, n := range k.of {
		groups[n].name, groups[n].rows = k.names[n], append(groups[n].rows, int32(i))
	}
	return groups
}

// lineNames reads a column of names, unless it has too many. One may be written only in its line's
// first row, or be pushed out of its place by stray cells.
func (t *table) lineNames(j int) (key, bool) {
	k, places := key{of: make([]int32, len(t.rows))}, map[string]int32{}
	before, width := "", 0
	for i, w := range t.rows {
		cells := t.cells(w.text)
		name, wider := cells.at(j), len(cells) > width
		width = len(cells)
		if i > 0 && (name == before || name == "" || wider && i+1 < len(t.rows) && t.cell(t.rows[i+1], j) == before) {
			k.of[i] = k.of[i-1]
			continue
		}
		if _, known := places[name]; !known {
			if len(k.names) == maxLines {
				return key{}, false
			}
			places[name], k.names = int32(len(k.names)), append(k.names, name)
		}
		k.of[i], before = places[name], name
	}
	return k, true
}

// namesLines reports whether a column has several values, each in enough rows for a line.
func (k key) namesLines(m meaning) bool {
	rows := 2
	if m != lineName {
		rows = 3
		if len(slices.Compact(slices.Clone(k.of)))*rows > len(k.of) { // a point's number, which begins again in each line
			return false
		}
	}
	return len(k.names) > 1 && len(k.names)*rows <= len(k.of)
}

// fewestKeys drops each column that tells no lines apart which the others do not, from the left.
func fewestKeys(keys []key) []key {
	lines := len(joined(keys).names)
	for i := 0; i < len(keys) && len(keys) > 1; {
		if fewer := slices.Delete(slices.Clone(keys), i, i+1); len(joined(fewer).names) == lines {
			keys = fewer
		} else {
			i++
		}
	}
	return keys
}

// joined returns the key that tells apart whatever any of some keys does.
func joined(keys []key) key {
	if len(keys) == 1 {
		return keys[0]
	}
	a, b := keys[0], joined(keys[1:])
	both, places := key{of: make([]int32, len(a.of))}, map[[2]int32]int32{}
	for i := range both.of {
		pair := [2]int32{a.of[i], b.of[i]}
		place, known := places[pair]
		if !known {
			place = int32(len(both.names))
			places[pair], both.names = place, append(both.names, a.names[pair[0]]+" "+b.names[pair[1]])
		}
		both.of[i] = place
	}
	return both
}

// oneWay reports whether the values that are there never rise, or never fall.
func oneWay(values []float64) bool {
	rises, falls, last := false, false, math.NaN()
	for _, v := range values {
		if !math.IsNaN(v) {
			rises, falls, last = rises || v > last, falls || v < last, v
		}
	}
	return !rises || !falls
}
