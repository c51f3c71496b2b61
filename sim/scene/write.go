package scene

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"wavetank/internal/safefile"
)

// noteColumn is where the comment beside a short key begins.
const noteColumn = 24

// Marshal returns the scene as a file that is fit to edit by hand. [Parse] gives the same scene
// back. Automatic values are left out, so that they stay automatic.
func (s *Scene) Marshal() []byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, "format = %d\n", format)
	for _, section := range s.sections() {
		switch {
		case section.index > 0:
			fmt.Fprintf(&b, "\n[[%s]]\n", section.name)
		case section.name != "":
			fmt.Fprintf(&b, "\n[%s]\n", section.name)
		}
		for _, k := range section.keys {
			if k.name == "bed" && s.Tank.flat() {
				k = depthKey(new(-s.Tank.Bed[0].Z))
			}
			k.write(&b)
		}
	}
	return b.Bytes()
}

func (k key) write(b *bytes.Buffer) {
	text := k.value.spell()
	if text == "" {
		return
	}
	first, rest, long := strings.Cut(k.name+" = "+text, "\n")
	if k.note != "" {
		first = fmt.Sprintf("%-*s  # %s", noteColumn-2, first, k.note)
	}
	b.WriteString(first + "\n")
	if long {
		b.WriteString(rest + "\n")
	}
}

// flat reports whether a depth alone describes the bed.
func (t *Tank) flat() bool {
	if len(t.Bed) == 0 {
		return false
	}
	z := t.Bed[0].Z
	return size.holds(-z) && slices.Equal(t.Bed, []Point{{0, z}, {t.Length, z}})
}

// Save writes the scene to a file, whole or not at all. A scene that [Load] would refuse gives
// an [*Error], and is not written.
func (s *Scene) Save(path string) error {
	if err := s.Check(); err != nil {
		return err
	}
	data := s.Marshal()
	if bad := checkSize(data, len(data)); bad != nil {
		return bad
	}
	return safefile.WriteBytes(path, data)
}
