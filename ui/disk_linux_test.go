package ui

import (
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"

	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"wavetank/sim/scene"
	"wavetank/ui/internal/export"
)

// alone reports whether the test has a process to itself. If not, it runs the test in one.
func alone(t *testing.T) bool {
	t.Helper()
	const mark = "WAVETANK_TEST_ALONE"
	if os.Getenv(mark) != "" {
		return true
	}
	t.Setenv(mark, "1")
	if out, err := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$").CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
	}
	return false
}

// fillDisk makes every file of the process fail after its first few bytes.
func fillDisk(t *testing.T) {
	t.Helper()
	var usual syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 16, Max: usual.Max}))
	t.Cleanup(func() { must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual)) })
}

// wantComplaint closes the dialog in front, which must say that a file in the folder cannot be written.
func wantComplaint(t *testing.T, w *window, name string) {
	t.Helper()
	var said []string
	for _, o := range test.LaidOutObjects(w.frame.Canvas().Overlays().Top()) {
		if l, ok := o.(*widget.Label); ok {
			said = append(said, l.Text)
		}
	}
	if want := "Cannot write " + filepath.Join(w.folder, name); !slices.ContainsFunc(said, func(text string) bool { return strings.HasPrefix(text, want) }) {
		t.Errorf("the dialog says %q, want %q", said, want)
	}
	press(t, w, "Close")
}

func TestAFullDiskIsToldOfAndSparesTheEarlierFile(t *testing.T) {
	if !alone(t) {
		return
	}
	w := openTest(t)
	reach(t, w, 0.1)
	files := map[string]export.Kind{
		"a.png": export.Frame, "a.gif": export.Movie, "a.pdf": export.Exposure, "a.svg": export.Chart, "a.wavetank": export.Run,
	}
	for name := range files {
		must(t, os.WriteFile(filepath.Join(w.folder, name), []byte("earlier"), 0o600))
	}
	must(t, w.doc.Save(filepath.Join(w.folder, "a.toml")))
	before := contents(t, w.folder)
	fillDisk(t)

	files["frames"], files["data"] = export.Frames, export.Data
	for name, kind := range files {
		r := export.NewRequest(kind, 0.1)
		r.Path, r.Size = filepath.Join(w.folder, name), export.Size{Width: 160, Height: 90}
		w.startExport(export.Start(r, w.player.Simulation()))
		for w.job != nil {
			w.tick(0)
			runtime.Gosched()
		}
		wantComplaint(t, w, name)
	}
	w.change(func(s *scene.Scene) { s.Name = "Mine" })
	w.save(func() { t.Error("the window went on as if the scene were saved") })
	wantComplaint(t, w, "a.toml")
	if after := contents(t, w.folder); !maps.Equal(after, before) || !w.doc.Dirty() {
		t.Errorf("the folder holds %q, want %q; unsaved: %v", after, before, w.doc.Dirty())
	}
}

func TestAFullDiskIsToldOfAndSparesTheEarlierRecoveryCopy(t *testing.T) {
	if !alone(t) {
		return
	}
	w, dir := openTest(t), t.TempDir()
	w.startKeeping(dir)
	w.change(func(s *scene.Scene) { s.Name = "First" })
	eventually(t, "the copy is written", func() bool {
		copies, _ := filepath.Glob(filepath.Join(dir, "*.json"))
		return len(copies) == 1
	})
	before := contents(t, dir)
	fillDisk(t)
	w.change(func(s *scene.Scene) { s.Name = "Second" })
	eventually(t, "the window warns, with no further edit", func() bool {
		w.tick(0)
		return w.notice.trouble && strings.HasPrefix(w.notice.text, "Save often")
	})
	if after := contents(t, dir); !maps.Equal(after, before) {
		t.Errorf("the folder holds %q, want %q", after, before)
	}
}
