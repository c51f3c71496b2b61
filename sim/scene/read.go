package scene

import (
	"bytes"
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"wavetank/internal/plaintext"
)

// Load reads and checks a scene file. Any error is an [*Error].
func Load(path string) (*Scene, error) {
	data, err := plaintext.ReadStart(path, maxBytes+1)
	if err != nil {
		return nil, &Error{File: path, Message: "cannot read the scene: " + err.Error(), cause: err}
	}
	return Parse(path, data)
}

// Parse reads and checks the text of a scene, in UTF-8, UTF-16 or the Western Windows code page.
// Any error is an [*Error], whose File is name.
func Parse(name string, data []byte) (*Scene, error) {
	s, bad := parse(data)
	if bad != nil {
		bad.File = name
		return nil, bad
	}
	return s, nil
}

func parse(data []byte) (*Scene, *Error) {
	if bad := checkSize(data); bad != nil {
		return nil, bad
	}
	text, lost, err := plaintext.Decode(data)
	if err != nil {
		return nil, wrong("", "%v; a scene is plain text in TOML", err)
	}
	root, bad := parseTree(text)
	if bad != nil {
		return nil, bad
	}
	r := reader{root: root, sources: map[string]*node{}}
	s := r.scene()
	if r.bad == nil {
		r.bad = s.check()
	}
	if r.bad == nil && lost {
		r.bad = cmp.Or(checkLegible("name", s.Name), checkLegible("notes", s.Notes))
	}
	if r.bad != nil {
		return nil, r.located(r.bad)
	}
	return s, nil
}

const illegibleRemedy = "its letters are in a code page that the file does not name; save the file as UTF-8"

func checkLegible(key, text string) *Error {
	if strings.Contains(text, plaintext.Illegible) {
		return wrong(key, "cannot be read: "+illegibleRemedy)
	}
	return nil
}

// checkSize refuses a file before it is parsed, since the parser spends far more time and memory
// on each comma or dot than the one byte that it takes in the file.
func checkSize(data []byte) *Error {
	switch {
	case len(data) > maxBytes:
		return wrong("", "the scene is larger than the limit of %d MB; use fewer points", maxBytes>>20)
	case max(bytes.Count(data, []byte(",")), bytes.Count(data, []byte("."))) > maxValues:
		return wrong("", "the scene holds more than %s values; use fewer points, and at most %s in the bed", grouped(maxValues), grouped(maxPoints))
	}
	return nil
}

// A reader fills a scene from a tree. It keeps its first error, and does nothing after that.
type reader struct {
	root    *node
	sources map[string]*node // by a key's path: its value, or its table if it was left out
	bad     *Error
}

func (r *reader) fail(bad *Error, at *node) {
	if r.bad == nil {
		r.bad = bad.onLine(cmp.Or(bad.Line, at.line))
	}
}

// located adds the line to an error from checking.
func (r *reader) located(bad *Error) *Error {
	if n := r.sources[bad.Key]; n != nil && (bad.Line == 0 || bad.Line == n.line) {
		if 0 < bad.point && bad.point <= len(n.items) {
			n = n.items[bad.point-1]
		}
		bad.Line = n.line
	}
	return bad
}

func (r *reader) scene() *Scene {
	s := New(1, 1)
	r.format()
	r.known(r.root, s.section(), slices.Concat([]string{"format"}, tableNames, listNames)...)
	r.values(r.root, s.section())
	r.tank(&s.Tank)
	r.section(r.table("fluid"), s.Fluid.section())
	r.wave(s)
	for i, table := range r.tables("obstacle") {
		s.Obstacles = append(s.Obstacles, r.obstacle(table, i))
	}
	for i, table := range r.tables("gauge") {
		s.Gauges = append(s.Gauges, Gauge{})
		r.section(table, s.Gauges[i].section(i), "x")
	}
	for i, table := range r.tables("tap") {
		s.Taps = append(s.Taps, Point{})
		r.section(table, tapSection(&s.Taps[i], i), "x", "z")
	}
	r.section(r.table("numerics"), s.Numerics.section())
	r.section(r.table("surfactant"), s.Surfactant.section())
	return s
}

// format comes first, since a newer file may well have keys that are unknown here.
func (r *reader) format() {
	version := int64(format)
	r.values(r.root, section{keys: []key{{name: "format", value: whole{&version}}}})
	switch at := r.sources["format"]; {
	case version > format:
		r.fail(wrong("format", "is %d, but this Wavetank reads format %d; open the scene with a newer version", version, format), at)
	case version < 1:
		r.fail(wrong("format", "is %d, but there is no such format; write format = %d", version, format), at)
	}
}

func (r *reader) tank(t *Tank) {
	table, keys := r.table("tank"), t.section()
	var depth float64
	keys.keys = append(keys.keys, depthKey(&depth))
	r.section(table, keys)
	length, bed, flat := table.members["length"], table.members["bed"], table.members["depth"]
	switch {
	case r.root.members["tank"] == nil:
		r.fail(wrong("", "there is no [tank]; the shortest scene has the three lines [tank], length = 10.0 and depth = 1.0"), table)
	case bed != nil && flat != nil:
		r.fail(wrong("tank.depth", "makes a flat bed, but tank.bed is given too, on line %d; keep one of the two", bed.line), flat)
	case bed == nil && flat == nil:
		r.fail(wrong("tank", "has no bed; add depth = 1.0 for a flat one, or bed = [[x, z], ...]"), table)
	case flat != nil:
		r.require(table, keys, "length")
		t.Bed = []Point{{0, -depth}, {t.Length, -depth}}
		r.sources["tank.bed"] = flat
	case length == nil && r.bad == nil:
		t.Length = t.Bed[len(t.Bed)-1].X
	}
	if r.bad == nil {
		r.bad = t.checkBed() // the wave's defaults rest on it
	}
}

func (r *reader) wave(s *Scene) {
	table, w := r.table("wave"), &s.Wave
	r.values(table, w.section())
	if r.bad != nil {
		return
	}
	others := map[string][]string{}
	for _, kind := range waveTypes {
		others[string(kind)] = (&Wave{Type: kind}).section().names()
	}
	r.belongs(table, w.section(), string(w.Type), others)
	r.section(table, w.section())
	w.fillIn(&s.AtTide().Tank, func(key string) bool { return table.members[key] == nil })
}

func (r *reader) obstacle(table *node, i int) Obstacle {
	var o Obstacle
	r.values(table, o.section(i))
	others := map[string][]string{}
	for _, shape := range shapes {
		others[string(shape)] = (&Obstacle{Shape: shape}).section(i).names()
	}
	keys := o.section(i)
	r.belongs(table, keys, string(o.Shape), others)
	r.section(table, keys, slices.DeleteFunc(keys.names(), func(name string) bool { return name == "bottom" })...)
	return o
}

// belongs refuses a key of another kind of wave or obstacle. The section's first key says which
// kind this is, and kinds holds the keys of each.
func (r *reader) belongs(table *node, s section, kind string, kinds map[string][]string) {
	selector := s.keys[0].name
	if table.members[selector] == nil {
		r.known(table, s, slices.Concat(slices.Collect(maps.Values(kinds))...)...)
	}
	name, n := firstUnknown(table, s.names())
	var owners []string
	for _, other := range slices.Sorted(maps.Keys(kinds)) {
		if slices.Contains(kinds[other], name) {
			owners = append(owners, other)
		}
	}
	switch {
	case len(owners) == 0:
	case table.members[selector] == nil:
		r.fail(wrong(s.path(selector), `is missing; add a line such as %s = "%s"`, selector, owners[len(owners)-1]), table)
	default:
		r.fail(wrong(s.path(name), `does not go with %s = "%s", only with %s; delete it or change the %s`,
			selector, kind, list(owners, "or"), selector), n)
	}
}

// table returns a table of the file, which is empty if it was left out.
func (r *reader) table(name string) *node {
	switch n := r.root.members[name]; {
	case n == nil:
	case n.kind == unstable.Table:
		return n
	default:
		r.fail(wrong(name, "is %s, but must be a table; put its keys under the one line [%s]", n.describe(), name), n)
	}
	return newTable(0)
}

func (r *reader) tables(name string) []*node {
	switch n := r.root.members[name]; {
	case n == nil:
	case n.kind != unstable.Array || slices.ContainsFunc(n.items, func(n *node) bool { return n.kind != unstable.Table }):
		r.fail(notAList(name), n)
	case len(n.items) > maxListed:
		r.fail(tooMany(name, len(n.items)), n.items[maxListed])
	default:
		return n.items
	}
	return nil
}

func notAList(name string) *Error {
	return wrong(name, "must be a list of tables; begin each %s with the line [[%s]], in double brackets", name, name)
}

func (r *reader) section(table *node, s section, required ...string) {
	r.known(table, s)
	r.values(table, s)
	r.require(table, s, required...)
}

func (r *reader) values(table *node, s section) {
	for _, k := range s.keys {
		n := table.members[k.name]
		r.sources[s.path(k.name)] = cmp.Or(n, table)
		if n == nil || r.bad != nil {
			continue
		}
		if bad := k.value.read(n); bad != nil {
			bad.Key = s.path(k.name)
			r.fail(bad, n)
		}
	}
}

func (r *reader) require(table *node, s section, names ...string) {
	for _, name := range names {
		if table.members[name] == nil {
			r.fail(wrong(s.path(name), "is missing; this %s needs %s", s.name, list(names, "and")), table)
		}
	}
}

// known refuses the first key of a table that is neither the section's nor one of the others.
func (r *reader) known(table *node, s section, others ...string) {
	names := append(s.names(), slices.Sorted(slices.Values(others))...)
	name, n := firstUnknown(table, names)
	if n == nil {
		return
	}
	bad := wrong(s.path(excerpt(name)), "is not a known key; ")
	near, edits := nearest(name, names)
	switch home := homeOf(name); {
	case edits > 1 && home != "":
		bad.Message += "the nearest here is " + near + ", and " + name + " belongs " + home
	case edits <= max(1, len(near)/3):
		bad.Message += "did you mean " + near + "?"
	default:
		bad.Message += "the nearest is " + near + ", among " + list(slices.Compact(names), "and")
	}
	r.fail(bad, n)
}

// firstUnknown returns the table's earliest key that is not among names.
func firstUnknown(table *node, names []string) (name string, first *node) {
	for key, n := range table.members {
		if slices.Contains(names, key) {
			continue
		}
		if first == nil || cmp.Or(cmp.Compare(n.line, first.line), strings.Compare(key, name)) < 0 {
			name, first = key, n
		}
	}
	return name, first
}

// homeOf says where a misplaced key should stand, if it is known anywhere.
func homeOf(name string) string {
	s := New(1, 1)
	if name == "format" || s.section().has(name) {
		return "at the top of the file, before any [table]"
	}
	if name == "depth" {
		return "under [tank]"
	}
	places := []section{s.Tank.section(), s.Fluid.section(), s.Numerics.section(), s.Surfactant.section()}
	for _, kind := range waveTypes {
		places = append(places, (&Wave{Type: kind}).section())
	}
	for _, place := range places {
		if place.has(name) && name != "x" {
			return "under [" + place.name + "]"
		}
	}
	return ""
}
