package scene

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"wavetank/internal/plaintext"
	"wavetank/internal/tomlscan"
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
	text, lost, err := plaintext.Decode(data)
	if err != nil && len(data) <= maxBytes {
		return nil, wrong("", "%v; a scene is plain text in TOML", err)
	}
	// A newer format may have keys, spellings and limits that are unknown here.
	if version, line := tomlscan.Format(text); version > format {
		return nil, newerFormat(version).onLine(line)
	}
	if bad := checkSize(text, len(data)); bad != nil {
		return nil, bad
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

func checkLegible(key, text string) *Error {
	if strings.Contains(text, plaintext.Illegible) {
		return wrong(key, "cannot be read: "+plaintext.IllegibleRemedy)
	}
	return nil
}

func checkSize(text []byte, size int) *Error {
	if excess := tomlscan.Check(text, size); excess != nil {
		return &Error{Line: excess.Line, Key: excess.Key, Message: excess.Message}
	}
	return nil
}

func newerFormat(version int64) *Error {
	return wrong("format", "is %d, but this Wavetank reads format %d; open the scene with a newer version", version, format)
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

func (r *reader) format() {
	version := int64(format)
	r.values(r.root, section{keys: []key{{name: "format", value: whole{&version}}}})
	switch at := r.sources["format"]; {
	case version > format:
		r.fail(newerFormat(version), at)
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
