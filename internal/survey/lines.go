package survey

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"wavetank/sim/scene"
)

// A group is the rows of a table that bear one line's name.
type group struct {
	name string
	rows []int
}

// groups sorts the rows by the columns that name their line. A date or the like counts only if
// the distances show that there is more than one line.
func (t *table) groups(c choice, places [][]float64) []group {
	several := len(places) != 1 || !oneWay(places[0])
	var keys [][]string
	for j, h := range t.headings {
		tag := h.meaning == surveyTag || h.meaning == plainY || h.meaning == northing
		if (h.meaning == lineName || tag && several) && !slices.Contains(c.levels, j) && !slices.Contains(c.places, j) {
			if key := t.lineNames(j); namesLines(key, h.meaning) {
				keys = append(keys, key)
			}
		}
	}
	keys = fewestKeys(keys)
	var groups []group
	place := map[string]int{}
	for i := range t.rows {
		name := nameOf(keys, i)
		if _, ok := place[name]; !ok {
			place[name] = len(groups)
			groups = append(groups, group{name: name})
		}
		groups[place[name]].rows = append(groups[place[name]].rows, i)
	}
	return groups
}

// lineNames returns a column of names. One may be written only in its line's first row, or be
// pushed out of its place by stray cells.
func (t *table) lineNames(j int) []string {
	cells := t.column(j)
	for i := 1; i < len(cells); i++ {
		if i+1 < len(cells) && cells[i-1] == cells[i+1] && len(t.rows[i].cells) > len(t.rows[i-1].cells) {
			cells[i] = ""
		}
		cells[i] = cmp.Or(cells[i], cells[i-1])
	}
	return cells
}

// namesLines reports whether a column has several values, each in enough rows for a line.
func namesLines(cells []string, m meaning) bool {
	rows := 2
	if m != lineName {
		rows = 3
		if len(slices.Compact(slices.Clone(cells)))*rows > len(cells) { // a point's number, which begins again in each line
			return false
		}
	}
	names := distinct([][]string{cells})
	return names > 1 && names*rows <= len(cells)
}

// fewestKeys drops each column that tells no lines apart which the others do not, from the left.
func fewestKeys(keys [][]string) [][]string {
	const most = 8
	keys = keys[:min(len(keys), most)]
	for i := 0; i < len(keys) && len(keys) > 1; {
		if fewer := slices.Delete(slices.Clone(keys), i, i+1); distinct(fewer) == distinct(keys) {
			keys = fewer
		} else {
			i++
		}
	}
	return keys
}

func distinct(keys [][]string) int {
	seen := map[string]bool{}
	for i := range keys[0] {
		seen[nameOf(keys, i)] = true
	}
	return len(seen)
}

func nameOf(keys [][]string, row int) string {
	parts := make([]string, len(keys))
	for k, key := range keys {
		parts[k] = key[row]
	}
	return strings.Join(parts, " ")
}

func oneWay(values []float64) bool {
	values = slices.DeleteFunc(slices.Clone(values), math.IsNaN)
	rises := slices.IsSorted(values)
	slices.Reverse(values)
	return rises || slices.IsSorted(values)
}

// passes cuts a line wherever its distances turn far back, since another line begins there.
// Rows that are merely out of order turn too often for that.
func (l line) passes() []line {
	const farBack, fewestPoints = 0.25, 4
	reach := farBack * span(l.points, distance)
	var passes []line
	for rest := l.points; len(rest) > 0; {
		n := firstPass(rest, reach)
		passes, rest = append(passes, line{points: rest[:n]}), rest[n:]
	}
	if len(passes) < 2 || len(l.points) < fewestPoints*len(passes) {
		return []line{l}
	}
	for i := range passes {
		if l.name != "" {
			passes[i].name = l.name + "/" + strconv.Itoa(i+1)
		}
	}
	return passes
}

// firstPass counts the points up to the furthest, before the distances turn back by reach.
func firstPass(points []scene.Point, reach float64) int {
	furthest, direction := 0, 0.0
	for i, p := range points {
		switch ahead := p.X - points[furthest].X; {
		case direction == 0:
			if math.Abs(ahead) > reach/2 {
				furthest, direction = i, math.Copysign(1, ahead)
			}
		case ahead*direction >= 0:
			furthest = i
		case -ahead*direction > reach:
			return furthest + 1
		}
	}
	return len(points)
}

// choose returns the points of the line that was asked for, or else of the first.
func (r *reader) choose(lines []line) ([]scene.Point, *Error) {
	short := func(l line) bool { return !(span(l.points, distance) > 0) }
	if n := count(lines, short); n > 0 {
		r.note(doubt("Left out, for want of two points: %s", counted(n, "survey line")))
	}
	lines = slices.DeleteFunc(lines, short)
	if len(lines) == 0 {
		return nil, say("no survey line has two points at different distances").stop()
	}
	p := &r.profile
	for i, l := range lines {
		p.Lines = append(p.Lines, cmp.Or(l.name, strconv.Itoa(i+1)))
	}
	if r.Line != "" {
		p.Line = slices.Index(p.Lines, r.Line)
		if p.Line < 0 {
			p.Line = slices.IndexFunc(p.Lines, func(name string) bool { return strings.EqualFold(name, r.Line) })
		}
		if n, err := strconv.Atoi(r.Line); p.Line < 0 && err == nil && n <= len(lines) {
			p.Line = n - 1
		}
		if p.Line < 0 {
			return nil, say("there is no survey line %s; give the name or the number, from 1, of one of %s", quote(r.Line), quoteSome(p.Lines)).ask(Line).stop()
		}
	}
	if len(lines) > 1 {
		others := slices.Delete(slices.Clone(p.Lines), p.Line, p.Line+1)
		n := say("Of %d survey lines this is %s; the file also has %s", len(lines), quote(p.Lines[p.Line]), quoteSome(others)).ask(Line, "NAME")
		n.Doubt = r.Line == ""
		r.note(n)
	}
	if h := newHeading(lines[p.Line].name); h.isLevel() && unitIn(h.text) != "" {
		r.level = h // the line is a column with a unit of its own
	}
	return lines[p.Line].points, nil
}

// inOrder sorts points by distance, and keeps the two of a step as they are.
func (r *reader) inOrder(points []scene.Point) []scene.Point {
	byDistance := func(a, b scene.Point) int { return cmp.Compare(a.X, b.X) }
	if points[0].X > points[len(points)-1].X {
		slices.Reverse(points)
	}
	if !slices.IsSortedFunc(points, byDistance) {
		slices.SortStableFunc(points, byDistance)
		r.note(doubt("The points are out of order, and have been sorted by distance"))
	}
	points = slices.Compact(points)
	places := slices.CompactFunc(slices.Clone(points), func(a, b scene.Point) bool { return a.X == b.X })
	if steps := len(points) - len(places); 3*steps > len(points) {
		r.note(doubt("%d points repeat a distance, and make steps; the file may mix survey lines, or have its distances in another column", steps).ask(Columns, "DISTANCE,LEVEL"))
	}
	return points
}
