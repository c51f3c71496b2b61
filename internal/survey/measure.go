package survey

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"wavetank/sim/scene"
)

const up, down = "up", "down"

// A unit of length is called by the first of its names.
type unit struct {
	metres float64
	names  []string
}

var units = []unit{
	{1, strings.Fields("m metre metres meter meters mod maod modn mahd mnap mcd")},
	{0.01, strings.Fields("cm centimetre centimetres centimeter centimeters")},
	{0.001, strings.Fields("mm millimetre millimetres millimeter millimeters")},
	{1000, strings.Fields("km kilometre kilometres kilometer kilometers")},
	{0.3048, strings.Fields("ft foot feet")},
	{0.0254, strings.Fields("in inch inches")},
	{0.9144, strings.Fields("yd yard yards")},
	{1.8288, strings.Fields("fathom fathoms")},
}

func unitCalled(name string) (unit, bool) {
	if i := slices.IndexFunc(units, func(u unit) bool { return slices.Contains(u.names, name) }); i >= 0 {
		return units[i], true
	}
	return unit{}, false
}

// unitIn returns the name of the first unit that some text mentions, if any.
func unitIn(text string) string {
	words := wordsOf(text)
	for i, word := range words {
		if u, ok := unitCalled(word); ok && (word != "in" || i == len(words)-1) {
			return u.names[0]
		}
	}
	return ""
}

func (r *reader) toMetres() *Error {
	along, across := r.unitNames()
	x, okX := unitCalled(along)
	z, okZ := unitCalled(across)
	if !okX || !okZ {
		return say("%s is not a unit, or a pair of them; choose from m, cm, mm, km, ft, in, yd and fathom", quote(r.Units)).ask(Units, "ft", "km,m").stop()
	}
	const furthest = 1e9
	for i, p := range r.profile.Points {
		if max(math.Abs(p.X), math.Abs(p.Z)) > furthest {
			return say("the point (%g, %g) is not on any beach; mend it or delete it", p.X, p.Z).stop()
		}
		r.profile.Points[i] = scene.Point{X: p.X * x.metres, Z: p.Z * z.metres}
	}
	return nil
}

// unitNames returns the units of distance and of level, and notes where they came from.
func (r *reader) unitNames() (along, across string) {
	const told = "Distances are in %s and levels in %s"
	if r.Units != "" {
		along, across, _ = strings.Cut(strings.ToLower(strings.ReplaceAll(r.Units, " ", "")), ",")
		across = cmp.Or(across, along)
		r.note(say(told, along, across))
		return along, across
	}
	along, across = unitIn(r.distance.text), unitIn(r.level.text)
	if along != "" && across != "" {
		r.note(say(told, along, across))
		return along, across
	}
	// Feet on one axis, or in the title, suggest feet on both; centimetres on one do not.
	usual := "m"
	for text := range strings.Lines(r.preamble) {
		if along+across == "" && hasAny(wordsOf(text), "ft", "feet") {
			usual = "ft"
		}
	}
	if along+across == "ft" {
		usual = "ft"
	}
	along, across = cmp.Or(along, usual), cmp.Or(across, usual)
	r.note(doubt("The file does not give both units, so distances are taken to be in %s and levels in %s", along, across).ask(Units, "ft", "km,m"))
	return along, across
}

// turnUp makes elevations of levels that point down.
func (r *reader) turnUp() *Error {
	direction, bad := r.direction()
	if direction == down {
		for i := range r.profile.Points {
			r.profile.Points[i].Z = 0 - r.profile.Points[i].Z
		}
	}
	return bad
}

// mostlyNegative goes by length and not by points, which are often closer together on land.
func mostlyNegative(points []scene.Point) bool {
	lead := 0.0
	for i, q := range points[1:] {
		if p := points[i]; p.Z != 0 || q.Z != 0 {
			lead += (q.X - p.X) * (p.Z + q.Z) / (math.Abs(p.Z) + math.Abs(q.Z))
		}
	}
	return lead <= 0
}

// direction decides which way the levels point. Where no heading says, most of a profile is
// taken to be under water; but a beach surveyed at low tide is not, and looks just like depths.
func (r *reader) direction() (string, *Error) {
	const elevations, depths = "The levels are elevations, positive up", "The levels are depths, positive down"
	negative, name := mostlyNegative(r.profile.Points), baseName(r.profile.file)
	switch m := r.level.meaning; {
	case r.Positive == up, r.Positive == "" && m == height:
		r.note(say(elevations))
		return up, nil
	case r.Positive == down, m == depth && !negative:
		r.note(say(depths))
		return down, nil
	case m == depth:
		return "", say("the levels are headed %s, but most are negative, as elevations under water are; say which way they point", quote(r.level.text)).ask(Positive, up, down).stop()
	case negative || m == plainY:
		r.note(doubt("The file does not say which way its levels point; they are taken for elevations, positive up").ask(Positive, down))
		return up, nil
	case filepath.Ext(name) == ".bot" || newHeading(name).meaning == depth:
		r.note(doubt("By the file's name and their signs, the levels are taken for depths, positive down").ask(Positive, up))
		return down, nil
	}
	return "", say("most levels are positive, and the file does not say whether they are heights of land or depths of water; say which way they point").ask(Positive, up, down).stop()
}
