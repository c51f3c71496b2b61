package ui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"wavetank/sim/scene"
	"wavetank/ui/internal/edit"
)

// openTest returns a window on Fyne's driver for tests, which needs no display.
func openTest(t *testing.T) *window {
	t.Helper()
	a := test.NewTempApp(t)
	s := scene.New(10, 1)
	s.Wave = scene.Wave{Type: scene.Solitary, Height: 0.3, Crest: 4}
	s.Solver, s.Quality, s.Duration = "lsbem", scene.Draft, 0.1
	w := newWindow(a, a.NewWindow(""), s, "")
	w.folder = t.TempDir()
	t.Cleanup(w.release)
	return w
}

// press taps a button of the dialog in front.
func press(t *testing.T, w *window, title string) {
	t.Helper()
	if front := w.frame.Canvas().Overlays().Top(); front != nil {
		for _, o := range test.LaidOutObjects(front) {
			if b, ok := o.(*widget.Button); ok && b.Text == title {
				b.OnTapped()
				return
			}
		}
	}
	t.Fatalf("no dialog offers %q", title)
}

func typeName(t *testing.T, w *window, name string) {
	t.Helper()
	e, ok := w.frame.Canvas().Focused().(*entry)
	if !ok {
		t.Fatal("no entry has the focus")
	}
	e.SetText(name)
}

func TestADrawingIsNeverLostUnasked(t *testing.T) {
	w := openTest(t)
	path := filepath.Join(w.folder, "mine.toml")
	if err := os.WriteFile(path, []byte("earlier"), 0o600); err != nil {
		t.Fatal(err)
	}
	w.change(func(s *scene.Scene) { s.Name = "Mine" })
	w.openPreset("sloshing")
	press(t, w, "Cancel")
	w.openPreset("sloshing")
	press(t, w, "Save")
	typeName(t, w, "mine")
	press(t, w, "Save")
	if data, _ := os.ReadFile(path); string(data) != "earlier" || w.doc.Scene().Name != "Mine" {
		t.Fatalf("before the answer, the file holds %q and the window %q", data, w.doc.Scene().Name)
	}
	press(t, w, "Replace")
	if saved, err := scene.Load(path); err != nil || saved.Name != "Mine" || w.doc.Scene().Name != "Sloshing" {
		t.Errorf("after it, the file gives %v and the window holds %q", err, w.doc.Scene().Name)
	}
}

func TestTypedValuesAreAppliedOrExplained(t *testing.T) {
	w := openTest(t)
	height := w.panel.settings.waveDials.list[0]
	for _, row := range []struct {
		typed  string
		want   float64
		notice string
	}{
		{"0,25 m", 0.25, ""},
		{"high", 0.25, "is not a number"},
		{"NaN", 0.25, "is not a number"},
		{"1.4", 0.25, "no solitary wave is higher"},
	} {
		height.entry.SetText(row.typed)
		height.typed()
		if got := w.doc.Scene().Wave.Height; got != row.want || !strings.Contains(w.toast.text, row.notice) || height.entry.Text != plain(got) {
			t.Errorf("%q gave %g m, shown as %q, and the notice %q", row.typed, got, height.entry.Text, w.toast.text)
		}
	}
}

func TestAWrongDrawingIsExplainedAndCanBeUndone(t *testing.T) {
	w := openTest(t)
	settle := func() {
		if _, err := w.player.Simulation().Await(t.Context(), 0.1); err != nil {
			t.Fatal(err)
		}
		w.tick(time.Second)
		w.frame.Canvas().Capture()
	}
	w.change(func(s *scene.Scene) { s.Tank.Bed = []scene.Point{{X: 0, Z: 0.5}, {X: 10, Z: 0.5}} })
	if settle(); !w.notice.trouble || !strings.Contains(w.notice.text, "dry") {
		t.Errorf("a dry tank gives the notice %+v", w.notice)
	}
	w.undo()
	if settle(); w.notice.trouble || w.shot.Frame == nil {
		t.Errorf("after undo the notice is %+v", w.notice)
	}
}

func TestKeysWorkButNotUnderADialog(t *testing.T) {
	w := openTest(t)
	w.setSpeed(1)
	for _, key := range []fyne.KeyName{fyne.KeyG, fyne.KeySpace, fyne.KeyMinus, fyne.KeyF1, fyne.KeyO, fyne.KeyEscape, fyne.KeyMinus} {
		w.typedKey(&fyne.KeyEvent{Name: key})
	}
	if w.tool != edit.Gauge || w.player.Playing() || w.player.Speed != 0.25 {
		t.Errorf("the tool is %d and the speed %g; playing: %v", w.tool, w.player.Speed, w.player.Playing())
	}
}

func TestANameGetsItsExtensionOnce(t *testing.T) {
	dir := t.TempDir()
	for name, want := range map[string]string{
		"wave": "wave.png", "wave.PNG": "wave.PNG", "t-2.5": "t-2.5.png", filepath.Join(dir, "whole"): "whole.png",
		"": "", "nowhere/wave": "",
	} {
		got, err := destination(dir, name, ".png")
		if want == "" && err == nil || want != "" && got != filepath.Join(dir, want) {
			t.Errorf("%q gives %q and %v, want %q", name, got, err, want)
		}
	}
}
