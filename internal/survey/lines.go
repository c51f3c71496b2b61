package survey

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"wavetank/sim/scene"
)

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
	steps := 0
	for i, p := range points[1:] {
		if p.X == points[i].X {
			steps++
		}
	}
	if 3*steps > len(points) {
		r.note(doubt("%d points repeat a distance, and make steps; the file may mix survey lines, or have its distances in another column", steps).ask(Columns, "DISTANCE,LEVEL"))
	}
	return points
}
