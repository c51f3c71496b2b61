package scene

import (
	"reflect"
	"strings"
	"testing"
)

const sloping = `name = "a"
duration = 4
[tank]
bed = [[0, -1], [5, -1], [15, 0], [20, 0]]
[wave]
type = "solitary"
height = 0.2
crest = 3
[[obstacle]]
shape = "polygon"
points = [[9, -1], [11, -1], [10, 0]]
[[gauge]]
x = 2
[[gauge]]
x = 8
`

func parsed(t *testing.T, text string) *Scene {
	t.Helper()
	s, err := Parse("test", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestSetDoesWhatEditingTheFileWould(t *testing.T) {
	for setting, edits := range map[string][]string{
		"wave.height=.3":     {"0.2", "0.3"},
		"name=12":            {`"a"`, `"12"`},
		"quality=fine":       {"[tank]", "quality = 'fine'\n[tank]"},
		"gauge[2].x=7":       {"x = 8", "x = 7"},
		"numerics.cell=5e-2": {"[wave]", "[numerics]\ncell = 0.05\n[wave]"},
		"wave.type=regular":  {"solitary", "regular", "crest = 3", ""},
		"tank.depth=2":       {"[[0, -1], [5, -1], [15, 0], [20, 0]]", "[[0, -2], [20, -2]]"},
		"tank.length=10":     {"[15, 0], [20, 0]", "[10, -0.5]"},
		"tank.slope=0.05": {"[15, 0], [20, 0]", "[25, 0], [30, 0]", "= 4", "= 6", "x = 8", "x = 11",
			"[9, -1], [11, -1], [10, 0]", "[14, -1], [16, -1], [15, 0]"},
	} {
		got, want := parsed(t, sloping), parsed(t, strings.NewReplacer(edits...).Replace(sloping))
		key, value, _ := strings.Cut(setting, "=")
		if err := got.Set(key, value); err != nil || string(got.Marshal()) != string(want.Marshal()) {
			t.Errorf("%s: error %v, and got\n%s\nwant\n%s", setting, err, got.Marshal(), want.Marshal())
		}
	}
}

func TestSetRefusesAndChangesNothing(t *testing.T) {
	for setting, says := range map[string]string{
		"height=1":       "the nearest is wave.height",
		"gauge.x=1":      "not a key",
		"tank.depth=-1":  "must be more than zero",
		"tank.length=2m": "must be a number",
		"solver=sph":     "must be auto",
		"tank.slope=0.1": "needs a bed that slopes",
	} {
		s := New(10, 1)
		s.Wave = Wave{Type: Hump, Height: 0.1, Crest: 2, Width: 1}
		before := s.Clone()
		key, value, _ := strings.Cut(setting, "=")
		if err := s.Set(key, value); err == nil || !strings.Contains(err.Error(), says) || !reflect.DeepEqual(s, before) {
			t.Errorf("%s: got %v, want %q and the scene unchanged", setting, err, says)
		}
	}
}
