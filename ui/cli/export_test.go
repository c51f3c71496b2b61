package cli

import (
	"maps"
	"os"
	"strings"
	"testing"

	"wavetank/ui/internal/saved"
)

func TestExportRefusesWhatWouldLoseAFile(t *testing.T) {
	inSandbox(t)
	call(t, "export frame small.toml --out a.png --size 64x36", exitWell, "Exported a.png")
	put(t, "cut.wavetank", "\x89WTK\r\n\x1a\n\x00")
	before := snapshot(t)
	for line, says := range map[string]string{
		"export small.toml --out b.png":                "say first what to export",
		"export frame small.toml":                      "--out",
		"export frame small.toml --out a.png":          "--force",
		"export frame a.png --out a.png --force":       "which it is made from",
		"export frame small.toml --out no/b.png":       "no folder no",
		"export frame small.toml --out b.png --at -1":  "time must be",
		"export frame small.toml --colour x --out b.p": "speed",
		"export frame declined.toml --out b.png":       "cannot run this scene",
		"export frames declined.toml --out new":        "cannot run this scene",
		"export data small.toml --out .":               "holds files already",
		"export chart cut.wavetank --out b.svg":        "cut short",
	} {
		call(t, line, exitRefused, says)
	}
	if !maps.Equal(before, snapshot(t)) {
		t.Error("a refused export changed the folder")
	}
}

func TestRunsPicturesAndSavedRunOpenAgain(t *testing.T) {
	inSandbox(t)
	call(t, "run small.toml --out out --every 0.1 --png --size 64x36 --save", exitWell, "")
	opened := func(line string) (got saved.Experiment) {
		callWith(func(e saved.Experiment) error {
			got = e
			return nil
		}, line)
		return got
	}
	if e := opened("out/frames/00002.png"); e.Time == nil || *e.Time != 0.2 || e.ScenePath() != "" {
		t.Errorf("the picture opens as %+v", e)
	}
	if e := opened("out/run.wavetank"); e.Run == nil || e.Run.Summary.Time != 0.3 {
		t.Errorf("the run opens as %+v", e)
	}
	if e := opened("out/run.wavetank --quality fine"); e.Scene == nil || e.Run != nil {
		t.Errorf("at another quality it opens as %+v", e)
	}
	if got := call(t, "validate out/frames/00002.png", exitWell, ""); !strings.Contains(got.stdout, `"hump"`) {
		t.Errorf("the picture's scene is %q", got.stdout)
	}
	call(t, "run small.toml --out out --force", exitWell, "")
	if _, err := os.Stat("out/run.wavetank"); err == nil {
		t.Error("an earlier run stays among the results of another")
	}
}

func TestCtrlCInAnExportLeavesWhatWasThere(t *testing.T) {
	inSandbox(t)
	put(t, "wave.gif", "earlier")
	before := snapshot(t)
	interrupt(t, program(t, "export frames small.toml --out frames --until 5000 --every 0.1 --size 64x36"), "frames/*.png")
	interrupt(t, program(t, "export movie small.toml --out wave.gif --force --until 1000 --size 64x36"), ".wavetank-*")
	wantUnchanged(t, before)
}
