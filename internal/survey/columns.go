package survey

import (
	"slices"
	"strconv"
	"strings"
)

const (
	maxLevelColumns = 200
	sampleSize      = 5000 // rows, that are enough to judge a column by
)

// A choice says which of a table's columns hold the profile.
type choice struct {
	places []int // none if the levels are evenly spaced; one of distances; or two of a map
	levels []int // a survey each
	unsure bool  // no heading confirms it
}

// table returns the lines of a file that has a point in each row.
func (r *reader) table(t *table) ([]line, *Error) {
	for j := range max(len(t.headings), t.width) {
		r.profile.Columns = append(r.profile.Columns, t.name(j))
	}
	if bad := t.checkCommas(); bad != nil {
		return nil, bad
	}
	c, bad := r.columns(t)
	if bad != nil {
		return nil, bad
	}
	c.levels = c.levels[:min(len(c.levels), maxLevelColumns)]
	if len(c.levels)*len(t.rows) > maxLevels {
		return nil, tooMany(maxLevels, "levels").ask(Columns, "DISTANCE,LEVEL").stop()
	}
	r.describe(t, c)
	values, bad := r.values(t, slices.Concat(c.places, c.levels), len(c.places))
	if bad != nil {
		return nil, bad
	}
	places, levels := values[:len(c.places)], values[len(c.places):]

	var lines []line
	missing := 0
	for _, g := range t.groups(c, places) {
		for k, level := range levels {
			l := line{name: g.name, points: r.points(g.rows, places, level)}
			if len(levels) > 1 {
				l.name = strings.TrimSpace(g.name + " " + t.name(c.levels[k]))
			}
			missing += len(g.rows) - len(l.points)
			lines = append(lines, l.passes()...)
		}
	}
	if missing > 0 {
		r.note(say("Left out for want of a value: %s", counted(missing, "row")))
	}
	if c.unsure && r.Units == "" && len(lines) > 0 && span(lines[0].points, elevation) > span(lines[0].points, distance) {
		return nil, say("%s varies less than %s, which is too steep for a beach; swap the two, or give the units of each",
			t.describe(c.places[0]), t.describe(c.levels[0])).ask(Columns, pairOf(c.levels[0], c.places[0])).stop()
	}
	return lines, nil
}

func pairOf(first, second int) string { return strconv.Itoa(first+1) + "," + strconv.Itoa(second+1) }

// checkCommas refuses a table whose decimal commas cannot be told from those between its cells.
func (t *table) checkCommas() *Error {
	overflows := func(w row) bool { return !strings.Contains(w.text, ".") && isNumber(t.cell(w, len(t.headings))) }
	if rows := sampleOf(t.rows, sampleSize); t.separator == commas && t.headings != nil && 2*count(rows, overflows) > len(rows) {
		return say("the rows have more cells than the header, as if commas marked both decimals and cells; save the file with semicolons between its cells").
			stopAt(rows[slices.IndexFunc(rows, overflows)])
	}
	return nil
}

func (r *reader) columns(t *table) (choice, *Error) {
	if r.Columns != "" {
		return r.givenColumns(t)
	}
	c := choice{places: t.meaning(chainage, plainX), levels: t.meaning(height, depth, bedLevel, plainY)}
	c.places = c.places[:min(1, len(c.places))]
	east, north := t.meaning(easting, plainX), t.meaning(northing, plainY)
	if t.meaning(chainage) == nil && east != nil && north != nil && !slices.Contains(c.levels, north[0]) && t.varies(north[0], min(len(t.rows), sampleSize)/2) {
		c.places = []int{east[0], north[0]}
	}
	if r.Spacing > 0 {
		c.places = nil
	}
	// What no heading names must be the only columns left that could hold it.
	rest := slices.DeleteFunc(slices.Clone(t.numeric), func(j int) bool {
		return t.heading(j).meaning != unknown || len(t.numeric) > 2 && len(t.numeric) <= maxLevelColumns && !t.varies(j, 1)
	})
	switch placed := len(c.places) > 0 || r.Spacing > 0; {
	case placed && c.levels != nil:
		return c, nil
	case t.wordyColumn() >= 0:
		return c, say("%s holds %s, where a number should be; a cell takes a number alone, and its unit goes in the header",
			t.describe(t.wordyColumn()), quote(t.cell(t.rows[0], t.wordyColumn()))).stopAt(t.rows[0])
	case placed && len(rest) > 0:
		c.levels = rest
	case c.levels != nil && len(rest) == 1:
		c.places = rest
	case c.levels == nil && len(rest) == 2:
		c.places, c.levels = rest[:1], rest[1:]
	case t.meaning(degrees) != nil:
		return c, say("the points are placed in degrees; add a column of distances along the line, and name it").ask(Columns, "DISTANCE,LEVEL").stop()
	default:
		return c, say("it is not clear which of the columns %s hold the distance and the level; name them",
			quoteSome(r.profile.Columns)).ask(Columns, "DISTANCE,LEVEL").stop()
	}
	c.unsure = len(c.places) == 1
	return c, nil
}

// varies reports whether a column has more than so many different cells, in a sample of its rows.
func (t *table) varies(j, than int) bool {
	seen := map[string]bool{}
	for _, w := range sampleOf(t.rows, 2*sampleSize) {
		if seen[t.cell(w, j)] = true; len(seen) > than {
			return true
		}
	}
	return false
}

func (r *reader) givenColumns(t *table) (choice, *Error) {
	var columns []int
	for name := range strings.SplitSeq(r.Columns, ",") {
		name = strings.TrimSpace(name)
		j := slices.IndexFunc(t.headings, func(h heading) bool {
			return name != "" && (strings.EqualFold(h.text, name) || strings.EqualFold(strings.TrimSpace(bracketed.ReplaceAllString(h.text, "")), name))
		})
		if n, err := strconv.Atoi(name); j < 0 && err == nil && n <= len(r.profile.Columns) {
			j = n - 1
		}
		if j < 0 {
			return choice{}, say("there is no column %s; give the name or the number, from 1, of one of %s", quote(name), quoteSome(r.profile.Columns)).ask(Columns).stop()
		}
		columns = append(columns, j)
	}
	last := len(columns) - 1
	if last != 1 && r.Spacing == 0 || last != 0 && r.Spacing > 0 || last == 1 && columns[0] == columns[1] {
		return choice{}, say("name two different columns, the distance's first; with a spacing, name the level's alone").ask(Columns, "DISTANCE,LEVEL").stop()
	}
	return choice{places: columns[:last], levels: columns[last:]}, nil
}

// describe notes the table's layout, and keeps what its text says of the quantities.
func (r *reader) describe(t *table, c choice) {
	r.note(say("A table of %s, with %s between the cells and %s of text above", counted(len(t.rows), "row"), t.separator.name, counted(len(t.above), "row")))
	r.keepPreamble(t)
	r.level = t.heading(c.levels[0])
	places := "The levels are evenly spaced"
	switch len(c.places) {
	case 1:
		places = "Distance is " + t.describe(c.places[0])
	case 2:
		places = "Distance is measured from the line's first point on the map, by " + t.describe(c.places[0]) + " and " + t.describe(c.places[1])
	}
	if len(c.places) > 0 {
		r.distance = t.heading(c.places[0])
	}
	n := say("%s; the level is %s", places, t.describe(c.levels[0]))
	if len(c.levels) > 1 {
		n = say("%s; %d columns hold levels, from %s", places, len(c.levels), t.describe(c.levels[0]))
	}
	if n.Doubt = c.unsure; c.unsure {
		n = n.ask(Columns, "DISTANCE,LEVEL")
	}
	r.note(n)
}

func (r *reader) keepPreamble(t *table) {
	const most = 50
	for _, w := range t.above[:min(most, len(t.above))] {
		r.preamble += w.text[:min(len(w.text), longestName)] + "\n"
	}
}
