package lesson

import (
	"bytes"
	"slices"
	"strings"

	"wavetank/sim/scene"
)

// varied returns the scene with the keys of a [change] or a [compare] table in place of its own,
// and nil if there is no such table. It writes the two as one file for the scene's own reader.
func varied(base *scene.Scene, table []statement) (*scene.Scene, *scene.Error) {
	if bad := repeated(table); bad != nil || len(table) == 0 {
		return nil, bad
	}
	header, changes := table[0], table[1:]
	own, bad := split(base.Marshal())
	if bad != nil {
		return nil, bad
	}
	// With its full name, each key stands before the first header. Only the lists keep theirs.
	var keys, lists bytes.Buffer
	for _, s := range own {
		switch {
		case slices.ContainsFunc(changes, func(c statement) bool { return replaces(c.path[1:], s.path) }):
		case s.listed:
			lists.Write(s.text)
		case !s.header:
			keys.WriteString(s.key() + " =" + string(s.value))
		}
	}
	first := 1 + bytes.Count(keys.Bytes(), []byte("\n"))
	for _, c := range changes {
		keys.Write(c.text)
	}
	last := 1 + bytes.Count(keys.Bytes(), []byte("\n"))

	s, bad := parseScene(slices.Concat(keys.Bytes(), []byte("\n"), lists.Bytes()))
	switch {
	case bad == nil:
	case len(changes) > 0 && first <= bad.Line && bad.Line <= last:
		bad.Line += changes[0].line - first
	default:
		bad.Line, bad.Message = header.line, bad.Message+" (after ["+header.key()+"])"
	}
	return s, bad
}

// replaces reports whether a new key takes the place of one of the scene's.
func replaces(key, old []string) bool {
	switch name, oldName := strings.Join(key, "."), strings.Join(old, "."); name {
	case "wave.type": // each type has its own keys
		return old[0] == "wave"
	case "tank.bed", "tank.depth":
		return oldName == "tank.bed" || oldName == "tank.depth"
	default:
		return oldName == name || strings.HasPrefix(oldName, name+".")
	}
}
