package ui

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"wavetank/internal/picture"
	"wavetank/sim"
	"wavetank/sim/scene"
)

func typeKeys(w *window, keys ...fyne.KeyName) {
	for _, key := range keys {
		w.typedKey(&fyne.KeyEvent{Name: key})
	}
}

// shows reports whether some text can be seen in the panel.
func shows(w *window, text string) bool {
	return slices.ContainsFunc(test.LaidOutObjects(w.panel.page), func(o fyne.CanvasObject) bool {
		l, ok := o.(*widget.Label)
		return ok && l.Visible() && l.Text == text
	})
}

func TestTheCourseIsTaughtByKeysAloneAndLeavesTheWindowAsItWas(t *testing.T) {
	w := openTest(t)
	w.setColour(picture.Pressure)
	for _, l := range course() {
		if typeKeys(w, fyne.KeyN); w.class.lesson != l || !shows(w, l.Question) || shows(w, l.Answer) {
			t.Fatalf("%s does not open with its question alone", l.Scene.Name)
		}
		if w.dress != l.Dress || len(w.shownInstruments().Trails) != len(l.Tracers) || w.comparing() != (l.Compare != nil) {
			t.Errorf("%s has the dress %+v and %d tracers; comparing: %v", l.Scene.Name, w.dress, len(w.shownInstruments().Trails), w.comparing())
		}
		if typeKeys(w, fyne.KeyD, fyne.KeyA); w.doc.Scene() != l.Changed || !shows(w, l.Answer) {
			t.Errorf("%s does not do its task and give its answer", l.Scene.Name)
		}
	}
	w.openBlank()
	if w.class.lesson != nil || w.comparing() || w.dress != (picture.Dress{Colour: picture.Pressure}) || w.player.Speed != 1 {
		t.Errorf("afterwards the dress is %+v and the speed %g; comparing: %v", w.dress, w.player.Speed, w.comparing())
	}
}

func TestATeachersLessonOpensAndIsNeverSavedOver(t *testing.T) {
	const text = "[tank]\nlength = 4\ndepth = 1\n[lesson]\ntext = 'Calm.'\nquestion = 'Why?'\ntask = 'Wait.'\nanswer = 'No wind.'\n"
	w := openTest(t)
	path := filepath.Join(w.folder, "mine.toml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	if drop(w, path); !shows(w, "Why?") {
		t.Fatal("the question is not shown")
	}
	w.change(func(s *scene.Scene) { s.Duration = 0.1 })
	typeKeys(w, fyne.KeyN)
	press(t, w, "Save")
	if data, _ := os.ReadFile(path); string(data) != text || w.class.number() != 0 {
		t.Errorf("the file holds %q, and the window lesson %d", data, w.class.number())
	}
}

func TestASettingThatTheSolverIgnoresSaysSo(t *testing.T) {
	w := openTest(t)
	for _, solver := range []string{"lsbem", "weno"} {
		w.change(func(s *scene.Scene) { s.Solver = solver })
		if label := w.panel.settings.fluidDials.list[0].label.String(); strings.Contains(label, "ignored") != (solver == "lsbem") {
			t.Errorf("with %s the label is %q", solver, label)
		}
	}
}

func TestEveryTabFitsThePanelWithEverySolver(t *testing.T) {
	w := openTest(t)
	for _, m := range sim.Methods() {
		w.change(func(s *scene.Scene) { s.Solver, s.Numerics.Surface = m.Name, "incompressible" })
		for i, tab := range w.panel.settings.tabs.Items {
			w.panel.settings.tabs.SelectIndex(i)
			if need := w.panel.scroll.Content.MinSize().Width; need > w.panel.width() {
				t.Errorf("with %s the tab %s needs %g points of %g", m.Name, tab.Text, need, w.panel.width())
			}
		}
	}
}

func TestPresentingGivesTheTankTheScreenAndEscapeGivesItBack(t *testing.T) {
	w := openTest(t)
	w.tick(time.Second)
	before := w.closeUp.Size()
	if typeKeys(w, fyne.KeyF11); w.closeUp.Size().Width <= before.Width || w.closeUp.zoom <= 1 || w.frame.MainMenu() != nil {
		t.Errorf("the close-up went from %v to %v, at a zoom of %g", before, w.closeUp.Size(), w.closeUp.zoom)
	}
	if typeKeys(w, fyne.KeyEscape); w.closeUp.Size() != before || w.frame.MainMenu() == nil {
		t.Errorf("the close-up came back as %v, want %v", w.closeUp.Size(), before)
	}
}

func TestNoTwoCommandsShareAKey(t *testing.T) {
	taken := map[[2]string]string{}
	for _, m := range openTest(t).commands() {
		for _, c := range m.commands {
			key := [2]string{string(c.key), string(rune(c.modifier))}
			if other := taken[key]; other != "" && c.key != "" {
				t.Errorf("%q and %q share %s", other, c.title, c.key)
			}
			taken[key] = c.title
		}
	}
}
