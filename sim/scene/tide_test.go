package scene

import (
	"reflect"
	"strings"
	"testing"
)

const tidal = `[tank]
bed = [[0, -1], [10, 0.4]]
tide = 0.1
[wave]
type = "solitary"
crest = 0
[[obstacle]]
shape = "box"
x = 3
width = 1
top = 0.4
bottom = -0.2
[[obstacle]]
shape = "polygon"
points = [[5, 0], [6, 0], [6, 0.4]]
[[tap]]
x = 1
z = -0.5
`

func TestTideRunsAsTheSameSceneDrawnLower(t *testing.T) {
	lower := strings.NewReplacer("tide = 0.1\n", "", "-1]", "-1.1]", "0.4", "0.3", "-0.2", "-0.3", ", 0]", ", -0.1]", "-0.5", "-0.6")
	s, errTidal := Parse("tidal", []byte(tidal))
	want, errLower := Parse("lower", []byte(lower.Replace(tidal)))
	if errTidal != nil || errLower != nil {
		t.Fatal(errTidal, errLower)
	}
	if got := s.Resolved().Resolved(); !reflect.DeepEqual(got, want.Resolved()) {
		t.Errorf("got\n%s\nwant\n%s", got.Marshal(), want.Resolved().Marshal())
	}
	if saved, err := Parse("saved", s.Marshal()); err != nil || saved.Tank.Tide != 0.1 || saved.Tank.Bed[0].Z != -1 {
		t.Errorf("saving did not keep the bed and the tide apart (error %v):\n%s", err, s.Marshal())
	}
}

func TestTideDecidesWhereThereIsWater(t *testing.T) {
	for text, says := range map[string]string{
		"bed = [[0, 1], [9, 3]]\ntide = 2\n[wave]\ntype = 'solitary'":        "",
		"bed = [[0, -1], [9, 0]]\ntide = -1":                                 "s:3: tank.tide is -1 m, which leaves the tank dry",
		"bed = [[0, -1], [9, 0]]\ntide = nan":                                "s:3: tank.tide is nan",
		"bed = [[0, -1], [9, 0]]\ntide = -0.6\n[wave]\ntype='hump'\ncrest=5": "s:6: wave.crest is 5 m, but there is no water there",
	} {
		_, err := Parse("s", []byte("[tank]\n"+text))
		if (err == nil) != (says == "") || err != nil && !strings.HasPrefix(err.Error(), says) {
			t.Errorf("%s\ngot %v, want %q", text, err, says)
		}
	}
}
