package cli

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"image/png"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"wavetank/presets"
	"wavetank/sim"
	"wavetank/sim/flow"
	"wavetank/ui/internal/export"
)

// readTable returns the columns of a result, which must have this header.
func readTable(t *testing.T, name, header string) map[string][]float64 {
	t.Helper()
	file, err := os.Open(filepath.Join("out", name))
	must(t, err)
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	must(t, err)
	if got := strings.Join(rows[0], ","); got != header {
		t.Fatalf("%s has the header %s, want %s", name, got, header)
	}
	columns := map[string][]float64{}
	for _, row := range rows[1:] {
		for i, cell := range row {
			v, err := strconv.ParseFloat(cell, 64)
			must(t, err)
			columns[rows[0][i]] = append(columns[rows[0][i]], v)
		}
	}
	return columns
}

func readSummary(t *testing.T) (s summary, text string) {
	t.Helper()
	data, err := os.ReadFile("out/summary.json")
	must(t, err)
	must(t, json.Unmarshal(data, &s))
	return s, string(data)
}

func frameTimes(t *testing.T) []float64 {
	t.Helper()
	return slices.Compact(readTable(t, export.SurfaceFile, "t,piece,x,z")["t"])
}

// wantPictures requires that many whole pictures of one size, and nothing else beside them.
func wantPictures(t *testing.T, count int, size export.Size) {
	t.Helper()
	if entries, _ := os.ReadDir("out/frames"); len(entries) != count {
		t.Fatalf("got the frames %v, want %d", entries, count)
	}
	for i := range count {
		data, err := os.ReadFile(folder("out").path(frameFile(i)))
		must(t, err)
		picture, err := png.Decode(bytes.NewReader(data))
		must(t, err)
		if got := picture.Bounds().Size(); got.X != size.Width || got.Y != size.Height {
			t.Errorf("frame %d is %v, want %v", i, got, size)
		}
	}
}

func TestRunWritesEveryResult(t *testing.T) {
	inSandbox(t)
	if got := call(t, "run small.toml --out out --every 0.1", exitWell, "The results are in out"); got.stdout != "" || strings.Contains(got.stderr, "\r") {
		t.Errorf("a pipe got %q on stdout and %q on stderr, want nothing and no progress bar", got.stdout, got.stderr)
	}
	s, text := readSummary(t)
	if s.Solver != "auto" || s.Status != flow.Finished || s.Time != 0.3 || s.WallSeconds <= 0 || s.Kernels == "" {
		t.Errorf("the summary is %s", text)
	}
	for _, event := range []string{"breaking", "touchdown", "handover", "runup"} {
		if !strings.Contains(text, `"`+event+`": null`) {
			t.Errorf("%s is not null in %s", event, text)
		}
	}
	if got, want := frameTimes(t), []float64{0, 0.1, 0.2, 0.3}; !slices.Equal(got, want) {
		t.Errorf("surfaces at %v, want %v", got, want)
	}
	for _, test := range []struct {
		file, header, column string
		want                 float64
	}{
		{export.EnergyFile, "t,kinetic,potential,total,volume", "volume", 4 - 0.5*0.3},
		{export.GaugesFile, "t,g1,g2", "g1", 0.001},
		{export.ForcesFile, "t,o1_x,o1_z", "o1_z", 9810 * 0.5 * 0.3},
		{export.PressureFile, "t,p1", "p1", 9810 * 0.5},
	} {
		values := readTable(t, test.file, test.header)[test.column]
		if len(values) != s.Steps+1 || math.Abs(values[0]/test.want-1) > 0.02 {
			t.Errorf("%s: %d rows from %g, want %d from %g", test.column, len(values), values[0], s.Steps+1, test.want)
		}
	}
}

func TestWrittenSceneRepeatsTheRunOnAnyThreads(t *testing.T) {
	inSandbox(t)
	call(t, "run small.toml --out out --until 0.2 --threads 1", exitWell, "")
	call(t, "run out/scene.toml --out again --threads 3", exitWell, "")
	files := snapshot(t)
	for _, name := range []string{sceneFile, export.EnergyFile, export.SurfaceFile, export.ForcesFile} {
		if files["out/"+name] != files["again/"+name] {
			t.Errorf("%s differs between the two runs", name)
		}
	}
	if got := len(frameTimes(t)); got != defaultIntervals+1 {
		t.Errorf("got %d frames, want %d", got, defaultIntervals+1)
	}
}

func TestTouchdownEndsWellWithALastFrame(t *testing.T) {
	inSandbox(t)
	call(t, "run jet --quality draft --out out --every 1 --png --size 320x180", exitWell, "The wave broke at")
	s, text := readSummary(t)
	if s.Status != flow.Touchdown || s.Breaking == nil || s.Breaking.Z == nil || s.Touchdown == nil || s.Touchdown.X == nil {
		t.Fatalf("the summary is %s", text)
	}
	times := frameTimes(t)
	if last := times[len(times)-1]; math.Abs(last-s.Time) > 1e-9 || len(times) != int(s.Time)+2 {
		t.Errorf("surfaces at %v, want whole seconds and then %g", times, s.Time)
	}
	wantPictures(t, len(times), export.Size{Width: 320, Height: 180})
}

func TestRunUpAndHandOverAreReported(t *testing.T) {
	inSandbox(t)
	put(t, "shore.toml", "duration = 4.5\n[tank]\nbed = [[0, -1], [12, -1], [16, 0.8]]\n[wave]\ntype = 'solitary'\nheight = 0.2\ncrest = 3\n[numerics]\ncell = 0.08\n")
	call(t, "run shore.toml --out out --every 1", exitWell, "The water ran up to")
	s, text := readSummary(t)
	if s.Handover == nil || s.Runup == nil || s.Handover.T >= s.Runup.T {
		t.Fatalf("the summary is %s", text)
	}
	if highest := slices.Max(readTable(t, export.RunupFile, "t,x,z")["z"]); highest < 0.2 || math.Abs(highest-*s.Runup.Z) > 1e-6 {
		t.Errorf("the shoreline rose to %g m, and the summary is %s", highest, text)
	}
}

func TestConcurrentPicturesDoNotDependOnTheirTiming(t *testing.T) {
	inSandbox(t)
	for _, out := range []string{"out", "again"} {
		call(t, "run small.toml --png --size 160x90 --every 0.02 --out "+out, exitWell, "16 pictures")
	}
	wantPictures(t, 16, export.Size{Width: 160, Height: 90})
	files := snapshot(t)
	for path, picture := range files {
		if name, ok := strings.CutPrefix(path, "out/frames/"); ok && picture != files["again/frames/"+name] {
			t.Errorf("%s differs between two runs", name)
		}
	}
}

func TestConcurrentAlbumReportsAFolderThatIsGone(t *testing.T) {
	s, err := presets.Load("sloshing")
	must(t, err)
	run, err := sim.Start(s, sim.Options{})
	must(t, err)
	defer run.Close()
	album, err := newAlbum(s, export.Size{Width: 32, Height: 18}, folder(t.TempDir()).path)
	must(t, err)
	album.open()
	for i := 0; i < maxFrames && err == nil; i++ {
		err = album.add(run.Frame(), run.Sample(), flow.Events{})
	}
	for _, err := range []error{err, album.close()} {
		if !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("got %v, want word of the missing folder", err)
		}
	}
}

func TestCtrlCLeavesValidResults(t *testing.T) {
	inSandbox(t)
	cmd := program(t, "run small.toml --out out --until 5000 --every 0.1 --png --size 64x36")
	interrupt(t, cmd, folder("out").path(frameFile(1)))
	s, text := readSummary(t)
	if rows := len(readTable(t, export.GaugesFile, "t,g1,g2")["t"]); s.Status != flow.Interrupted || rows != s.Steps+1 {
		t.Errorf("%d rows for the summary %s", rows, text)
	}
	wantPictures(t, len(frameTimes(t)), export.Size{Width: 64, Height: 36})
}
