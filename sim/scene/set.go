package scene

import (
	"slices"
	"strings"

	"wavetank/internal/plaintext"

	"github.com/pelletier/go-toml/v2/unstable"
)

// Set changes one key, such as "wave.height" or "gauge[2].x", to a value spelled as in a file,
// but with no quotes. Three keys reshape the bed:
//
//   - tank.depth makes it flat.
//   - tank.length cuts it short, or continues it level.
//   - tank.slope stretches it between its toe and its top, until it rises by that much a metre.
//     The gauges, taps and obstacles move with it, and a longer tank gets a longer duration.
//
// Set checks the value alone, and leaves the whole to [Scene.Check]. After an error, which is an
// [*Error], s is as it was.
func (s *Scene) Set(path, text string) error {
	next := s.Clone()
	if bad := next.set(path, text); bad != nil {
		bad.Key = plaintext.Excerpt(path)
		return bad
	}
	*s = *next
	return nil
}

func (s *Scene) set(path, text string) *Error {
	var depth, slope float64
	sections := append(s.sections(), s.Numerics.section(), s.Surfactant.section(),
		section{name: "tank", keys: []key{depthKey(&depth), {name: "slope", value: number{&slope, "", positive}}}})
	v, bad := findKey(sections, path)
	if bad != nil {
		return bad
	}
	before, t := s.Wave.section(), &s.Tank
	if bad := v.read(nodeFor(v, text)); bad != nil {
		return bad
	}
	switch path {
	case "tank.depth":
		t.Bed = []Point{{0, -depth}, {t.Length, -depth}}
	case "tank.length":
		end := Point{t.Length, t.BedAt(t.Length)}
		t.Bed = append(slices.DeleteFunc(t.Bed, func(p Point) bool { return p.X >= end.X }), end)
	case "tank.slope":
		return s.tilt(slope)
	case "wave.type":
		s.Wave.fillIn(&s.AtTide().Tank, func(key string) bool { return !before.has(key) })
	}
	return nil
}

func findKey(sections []section, path string) (value, *Error) {
	var known []string
	for _, section := range sections {
		for _, k := range section.keys {
			if section.path(k.name) == path {
				return k.value, nil
			}
			known = append(known, section.path(k.name))
		}
	}
	near, _ := nearest(path, known)
	if i := slices.IndexFunc(known, func(k string) bool { return strings.HasSuffix(k, "."+path) }); i >= 0 {
		near = known[i]
	}
	return nil, wrong("", "is not a key of this scene; the nearest is %s", near)
}

// nodeFor returns text as the number or list that it spells, unless the value is made of words.
func nodeFor(v value, text string) *node {
	if _, isProse := v.(prose); !isProse {
		spelled := text
		if strings.HasPrefix(text, ".") { // TOML insists on the zero
			spelled = "0" + text
		}
		if line := []byte("v = " + spelled); checkSize(line, len(line)) == nil {
			if root, bad := parseTree(line); bad == nil && len(root.members) == 1 {
				return root.members["v"]
			}
		}
	}
	return &node{kind: unstable.String, text: text}
}

// tilt gives the bed a mean slope, from the end of its level start to its highest point.
func (s *Scene) tilt(slope float64) *Error {
	t := &s.Tank
	toe := t.Bed[0]
	for _, p := range t.Bed {
		if p.Z != toe.Z {
			break
		}
		toe = p
	}
	top := t.summit()
	if top.X <= toe.X {
		return wrong("", "needs a bed that slopes up from the left; start from a scene with a beach")
	}
	stretch := (top.Z - toe.Z) / slope / (top.X - toe.X)
	moved := func(x float64) float64 { return tidy(x + (stretch-1)*(min(max(x, toe.X), top.X)-toe.X)) }

	if longer := moved(t.Length) / t.Length; longer > 1 {
		s.Duration = rounded(s.Duration * longer)
	}
	t.Length = moved(t.Length)
	for _, points := range [...][]Point{t.Bed, s.Taps} {
		for i := range points {
			points[i].X = moved(points[i].X)
		}
	}
	for i := range s.Gauges {
		s.Gauges[i].X = moved(s.Gauges[i].X)
	}
	for i := range s.Obstacles {
		s.Obstacles[i].move(moved)
	}
	return nil
}

// move takes the obstacle's middle to a new x, and keeps its shape.
func (o *Obstacle) move(to func(x float64) float64) {
	if o.Shape != Polygon {
		o.X = to(o.X)
		return
	}
	middle := 0.0
	for _, p := range o.Points {
		middle += p.X / float64(len(o.Points))
	}
	for i := range o.Points {
		o.Points[i].X = tidy(o.Points[i].X + to(middle) - middle)
	}
}
