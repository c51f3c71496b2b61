package scene

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"wavetank/internal/plaintext"
)

// This file refuses the keys that a table should not have, and says what may have been meant.

// known refuses the first key of a table that is neither the section's nor one of the others.
func (r *reader) known(table *node, s section, others ...string) {
	names := append(s.names(), slices.Sorted(slices.Values(others))...)
	name, n := firstUnknown(table, names)
	if n == nil {
		return
	}
	bad := wrong(s.path(plaintext.Excerpt(name)), "is not a known key; ")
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

// nearest returns the known word that takes the fewest edits to reach, and their number.
func nearest(word string, known []string) (best string, edits int) {
	word = strings.ToLower(plaintext.Excerpt(word))
	for _, k := range known {
		if d := editDistance(word, k); best == "" || d < edits {
			best, edits = k, d
		}
	}
	return best, edits
}

// editDistance counts the insertions, deletions, changes and swaps of letters between two words.
func editDistance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-2][j-2])
			default:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
			}
		}
	}
	return d[len(a)][len(b)]
}
