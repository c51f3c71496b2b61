package ui

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"wavetank/internal/picture"
	"wavetank/sim"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
	"wavetank/ui/internal/export"
	"wavetank/ui/internal/playback"
	"wavetank/ui/internal/saved"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// eventually waits for a condition. The limit is there only to fail with a message.
func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for start := time.Now(); !holds(); time.Sleep(time.Millisecond) {
		if time.Since(start) > 2*time.Minute {
			t.Fatal("gave up waiting until", what)
		}
	}
}

// contents returns what each file in a folder holds.
func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	must(t, err)
	files := map[string]string{}
	for _, e := range entries {
		data, _ := os.ReadFile(filepath.Join(dir, e.Name())) // a folder holds nothing
		files[e.Name()] = string(data)
	}
	return files
}

// ours returns the stacks of the goroutines that run Wavetank's code, but for the test's own.
func ours() (stacks []string) {
	dump := make([]byte, 1<<20)
	for _, stack := range strings.Split(string(dump[:runtime.Stack(dump, true)]), "\n\n")[1:] {
		if strings.Contains(stack, "created by wavetank/") {
			stacks = append(stacks, stack)
		}
	}
	return stacks
}

func TestFrameRateAndWindowSizeDoNotChangeTheWave(t *testing.T) {
	const until = 0.25 // s, which is past two ends of the timeline
	watch := func(solver string, size fyne.Size, interval time.Duration, colour picture.Quantity) []flow.Sample {
		w := openTest(t)
		w.frame.Resize(size)
		w.change(func(s *scene.Scene) { s.Solver = solver })
		w.setSpeed(1)
		w.setColour(colour)
		eventually(t, "the wave has played", func() bool {
			if w.tick(interval); !w.player.Playing() {
				w.player.Toggle()
			}
			return w.player.Time() > until
		})
		w.frame.Canvas().Capture()
		return slices.DeleteFunc(slices.Clone(w.player.Recording().Samples), func(s flow.Sample) bool { return s.Time > until })
	}
	for _, m := range sim.Methods() {
		small := watch(m.Name, fyne.NewSize(1100, 600), 170*time.Millisecond, picture.Plain)
		large := watch(m.Name, fyne.NewSize(1400, 800), 7*time.Millisecond, picture.Speed)
		if len(small) < 3 || !reflect.DeepEqual(small, large) {
			t.Errorf("%s gives %d samples in a small, slow window, and %d others in a large, quick one", m.Name, len(small), len(large))
		}
	}
}

func TestConcurrentEditsAndQuittingInMidExportLeaveNothingBehind(t *testing.T) {
	w, methods := openTest(t), sim.Methods()
	w.change(func(s *scene.Scene) { s.Duration = 1000 })
	w.setColour(picture.Speed)
	w.tracers.Drop(scene.Point{X: 4, Z: -0.5}, 0)
	w.player.Race("potfv")
	for i := range 20 {
		w.change(func(s *scene.Scene) { s.Solver, s.Wave.Height = methods[i%len(methods)].Name, 0.1+0.01*float64(i) })
		if w.tick(time.Second / 60); i%3 == 0 { // the others are replaced while they start
			reach(t, w, 0.01)
		}
	}
	reach(t, w, 0.01)
	r := export.NewRequest(export.Movie, 1000)
	r.Path, r.Size, r.Tracers = filepath.Join(w.folder, "a.gif"), export.Size{Width: 160, Height: 90}, w.tracers.Copy()
	w.startExport(export.Start(r, w.player.Simulation()))
	eventually(t, "the movie is under way", func() bool { return len(contents(t, w.folder)) > 0 && w.job.Reached() > 0 })

	w.release()
	if left := contents(t, w.folder); len(left) > 0 {
		t.Errorf("%d files are left", len(left))
	}
	defer func() {
		if t.Failed() {
			t.Log(strings.Join(ours(), "\n\n"))
		}
	}()
	eventually(t, "every goroutine has ended", func() bool { return len(ours()) == 0 })
}

func TestAFailedRunRestsOnItsLastGoodFrameAndSaysWhy(t *testing.T) {
	w := openTest(t)
	reach(t, w, 0.1)
	r := w.player.Recording()
	good, _ := r.At(r.Samples[1].Time)
	w.play(playback.Open(saved.Experiment{Scene: w.doc.Scene(), Run: &saved.Run{
		Frames: []*flow.Frame{good}, Samples: r.Samples[:2],
		Summary: sim.Summary{Status: flow.Failed, Reason: "the pressure did not converge", Time: good.Time},
	}}))
	w.setSpeed(1)
	w.tick(time.Second)
	w.frame.Canvas().Capture()
	if w.shot.Frame != good || !w.notice.trouble || !strings.Contains(w.notice.text, "pressure did not converge") {
		t.Errorf("the window shows %g s, want %g s, and the notice %+v", w.shot.Frame.Time, good.Time, w.notice)
	}
}

func TestConcurrentSlowReadingLeavesTheWindowFreeAndCanBeGivenUp(t *testing.T) {
	w, disk := openTest(t), make(chan error)
	w.read("slow.csv", "Cannot read", func() error { return <-disk }, func() { t.Error("a file that was given up is used") })
	press(t, w, "Cancel")
	disk <- nil

	w.read("slow.csv", "Cannot read", func() error { return <-disk }, func() { t.Error("a file that failed is used") })
	disk <- errors.New("the stick was pulled out")
	finishReading(w)
	if press(t, w, "Close"); w.frame.Canvas().Overlays().Top() != nil || w.dismiss != nil {
		t.Error("a dialog is left")
	}
}
