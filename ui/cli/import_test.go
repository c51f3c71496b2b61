package cli

import (
	"strings"
	"testing"
)

func TestImportedSceneRuns(t *testing.T) {
	inSandbox(t)
	put(t, "beach.csv", "Line;Chainage;Depth (ft)\nN;0;-3\nN;60;10\nS;0;-2\nS;60;8,5\n")
	if got := call(t, "import beach.csv --list", exitWell, ""); got.stdout != "N\nS\n" {
		t.Errorf("the lines are %q", got.stdout)
	}
	got := call(t, "import beach.csv --line S", exitWell, "? The file does not give both units")
	if want := "bed = [[0.0, -2.5908], [18.288, 0.6096]]"; !strings.Contains(got.stdout, want) {
		t.Errorf("%s is not in\n%s", want, got.stdout)
	}
	put(t, "beach.toml", got.stdout)
	call(t, "run beach.toml --out out --until 0.2 --every 0.2 --quality draft", exitWell, "reached its end")
}

func TestImportRefusesAndPrintsNoScene(t *testing.T) {
	inSandbox(t)
	put(t, "land.csv", "x,z\n0,1\n80,8\n")
	put(t, "depth.bot", "7\n4\n-1\n")
	for line, says := range map[string]string{
		"import":                          "needs the file",
		"import absent.csv":               "absent.csv: cannot read the profile",
		"import land.csv":                 "use --water-level 5.2",
		"import land.csv --crop 90,100":   "it runs from 0 to 80 m",
		"import land.csv --crop 90":       "as in 50,400",
		"import land.csv --positive in":   "--positive up or --positive down",
		"import land.csv land.csv":        "one table at a time",
		"import depth.bot":                "use --dx",
		"import depth.bot --dx 0":         "above zero",
		"import depth.bot --dx 1 --sea x": "--sea left",
	} {
		if got := call(t, line, exitRefused, says); got.stdout != "" {
			t.Errorf("wavetank %s printed %q", line, got.stdout)
		}
	}
}
