package export

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"

	"wavetank/internal/picture"
	"wavetank/sim/scene"
	"wavetank/ui/internal/playback"
)

func setUp(t *testing.T, duration float64) (*picture.Sheet, *playback.Simulation) {
	t.Helper()
	s := scene.New(2, 1)
	s.Solver, s.Quality, s.Duration = "lsbem", scene.Draft, duration
	m := playback.Simulate(s)
	t.Cleanup(m.Stop)
	sheet, err := picture.NewSheet(160, 90)
	if err != nil {
		t.Fatal(err)
	}
	return sheet, m
}

func names(t *testing.T, dir string) (list []string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range entries {
		list = append(list, e.Name())
	}
	return list
}

func TestConcurrentExportWaitsForEveryFrame(t *testing.T) {
	sheet, m := setUp(t, 0.3)
	dir := filepath.Join(t.TempDir(), "frames")
	job, err := Frames(dir, sheet, m, 0.1, 0.3)
	if err != nil {
		t.Fatal(err)
	}
	if err := job.Wait(); err != nil {
		t.Fatal(err)
	}
	if got, want := names(t, dir), []string{"00000.png", "00001.png", "00002.png", "00003.png"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if _, err := Frames(dir, sheet, m, 0.1, 0.3); err == nil {
		t.Error("a second export was let into the same folder")
	}
}

func TestConcurrentCancelLeavesOnlyFinishedPictures(t *testing.T) {
	sheet, m := setUp(t, 1000)
	dir := t.TempDir()
	job, err := Frames(dir, sheet, m, 0.1, 1000)
	if err != nil {
		t.Fatal(err)
	}
	for written := 0; written < 2 && !job.Done(); written, _ = job.Progress() {
		runtime.Gosched()
	}
	job.Cancel()
	err = job.Wait()
	if written, _ := job.Progress(); !errors.Is(err, context.Canceled) || len(names(t, dir)) != written {
		t.Errorf("got %v after %d pictures, and the files %v", err, written, names(t, dir))
	}
}

func TestCancelledPictureLeavesTheEarlierFile(t *testing.T) {
	sheet, m := setUp(t, 1)
	r, err := m.Await(t.Context(), 0)
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "wave.png")
	if err := os.WriteFile(path, []byte("earlier"), 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	err = new(Job).write(ctx, path, sheet, m.Shot(r, 0))
	if data, _ := os.ReadFile(path); !errors.Is(err, context.Canceled) || string(data) != "earlier" || len(names(t, filepath.Dir(path))) != 1 {
		t.Errorf("got %v, and the file holds %.20q", err, data)
	}
}

func TestImpossibleIntervalsMakeNoFolder(t *testing.T) {
	sheet, m := setUp(t, 1)
	dir := t.TempDir()
	for _, every := range []float64{0, -1, 1e-6} {
		if _, err := Frames(filepath.Join(dir, "frames"), sheet, m, every, 1); err == nil || len(names(t, dir)) > 0 {
			t.Errorf("an interval of %g s gave %v, and left %v", every, err, names(t, dir))
		}
	}
}
