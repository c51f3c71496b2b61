package presets

import (
	"slices"
	"strings"
	"testing"
)

func TestEveryPresetHasItsCardAndIsReadyForAClass(t *testing.T) {
	titles := map[string]bool{}
	for _, p := range List() {
		s, err := Load(p.Name)
		if err != nil {
			t.Error(err)
			continue
		}
		if !slices.Contains(subjects, p.Subject) || p.Summary == "" || p.Instant <= 0 || p.Instant > s.Resolved().Duration {
			t.Errorf("the card of %s reads %+v, want a summary, an instant in its run, and a subject among %q", p.Name, p, subjects)
		}
		if p.Title == "" || titles[p.Title] {
			t.Errorf("%s is called %q, want a name of its own", p.Name, p.Title)
		}
		titles[p.Title] = true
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
