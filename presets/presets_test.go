package presets

import (
	"io/fs"
	"strings"
	"testing"
)

func TestEveryFileIsListedAndReadyForAClass(t *testing.T) {
	names, err := fs.Glob(files, "*.toml")
	if err != nil || len(names) != len(List()) {
		t.Fatalf("%d files for %d presets (error %v)", len(names), len(List()), err)
	}
	for _, p := range List() {
		s, err := Load(p.Name)
		if err != nil {
			t.Error(err)
			continue
		}
		if s.Name != p.Title {
			t.Errorf("%s is listed as %q, but its file says %q", p.Name, p.Title, s.Name)
		}
		if s.Notes == "" || len(s.Gauges) == 0 {
			t.Errorf("%s has notes %q and %d gauges, want both", p.Name, s.Notes, len(s.Gauges))
		}
	}
	if first := List()[0].Name; first != Default {
		t.Errorf("the first preset is %s, want %s", first, Default)
	}
}

func TestUnknownPresetIsNamed(t *testing.T) {
	if _, err := Load("tsunami"); err == nil || !strings.Contains(err.Error(), `"tsunami"`) {
		t.Errorf("got %v, want an error that names the preset", err)
	}
}
