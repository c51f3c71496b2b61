package ui

import (
	"bytes"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/storage"

	"wavetank/internal/survey"
	"wavetank/sim/scene"
	"wavetank/ui/internal/export"
)

// finishReading lets the window see the end of whatever it reads in the background.
func finishReading(w *window) {
	for !w.reading.Idle() || w.importer != nil && !w.importer.errand.Idle() {
		w.watchBackground()
		runtime.Gosched()
	}
}

func drop(w *window, path string) {
	w.dropped(fyne.Position{}, []fyne.URI{storage.NewFileURI(path)})
	finishReading(w)
}

// reach waits for the solver to come to a time, and lets the window see it.
func reach(t *testing.T, w *window, time float64) {
	t.Helper()
	if _, err := w.player.Simulation().Await(t.Context(), time); err != nil {
		t.Fatal(err)
	}
	w.tick(0)
}

// exportAs goes through the dialog of an export, and returns the file's path.
func exportAs(t *testing.T, w *window, kind export.Kind, name, verb string) string {
	t.Helper()
	w.export(kind)
	typeName(t, w, name)
	press(t, w, verb)
	if _, err := w.job.Wait(); err != nil {
		t.Fatal(err)
	}
	w.tick(0)
	return filepath.Join(w.folder, name)
}

func TestDroppedPictureRestoresItsInstantAndIsNotSavedOver(t *testing.T) {
	w := openTest(t)
	reach(t, w, 0.1)
	w.player.Seek(0.07)
	path := exportAs(t, w, export.Frame, "wave.png", "Export")
	picture, _ := os.ReadFile(path)
	w.load(scene.New(2, 1))

	drop(w, path)
	reach(t, w, 0.07)
	if s := w.doc.Scene(); s.Wave.Height != 0.3 || w.player.Time() != 0.07 || w.player.Playing() {
		t.Errorf("it shows a wave of %g m at %g s; playing: %v", s.Wave.Height, w.player.Time(), w.player.Playing())
	}
	w.save(nil)
	press(t, w, "Save")
	if now, _ := os.ReadFile(path); !bytes.Equal(now, picture) {
		t.Error("saving the scene changed the picture")
	}
	if want := []string{w.doc.Path(), path}; !slices.Equal(w.recent(), want) {
		t.Errorf("the recent files are %q, want %q", w.recent(), want)
	}
}

func TestSavedRunIsReplayedUntilItIsEdited(t *testing.T) {
	w := openTest(t)
	reach(t, w, 0)
	drop(w, exportAs(t, w, export.Run, "class.wavetank", "Save"))
	if r := w.player.Recording(); w.player.Simulation().Saved() == nil || r.End() != 0.1 {
		t.Errorf("the recording reaches %g s when it is opened", r.End())
	}
	w.change(func(s *scene.Scene) { s.Wave.Height = 0.2 })
	if w.player.Simulation().Saved() != nil {
		t.Error("an edited scene plays the old run")
	}
}

func TestConcurrentImportWaitsForWhatSettlesTheFile(t *testing.T) {
	w := openTest(t)
	path := filepath.Join(w.folder, "levels.txt")
	if err := os.WriteFile(path, []byte("-4 -3.5 -3 -2 -1 0 1\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	drop(w, path)
	im := w.importer
	spacing := im.settings[slices.IndexFunc(im.settings, func(s *importSetting) bool { return s.name == survey.Spacing })].field.(*entry)
	for _, typed := range []string{"", "wide"} {
		spacing.SetText(typed)
		if finishReading(w); !im.accept.Disabled() {
			t.Errorf("with a spacing of %q, the file can be imported", typed)
		}
	}
	spacing.SetText("1")
	spacing.SetText("12,5")
	finishReading(w)
	w.frame.Canvas().Capture()
	press(t, w, "Import")
	if s := w.doc.Scene(); s.Tank.Length != 75 || s.Tank.Depth() != 4 || !w.doc.Dirty() {
		t.Errorf("the tank is %g m by %g m; unsaved: %v", s.Tank.Length, s.Tank.Depth(), w.doc.Dirty())
	}
}

func TestDrawingOutlivesItsWindow(t *testing.T) {
	dir := t.TempDir()
	first := openTest(t)
	first.startKeeping(dir)
	first.change(func(s *scene.Scene) { s.Name = "Mine" })
	first.keeper.Close()
	first.keeper = nil

	second := openTest(t)
	second.startKeeping(dir)
	press(t, second, "Recover")
	if title := second.frame.Title(); !strings.HasPrefix(title, "Mine (edited)") {
		t.Errorf("the title is %q", title)
	}
}
