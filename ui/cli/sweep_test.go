package cli

import (
	"encoding/csv"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

const quickSweep = "sweep small.toml --until 0.05 --every 0.05 --plot steps "

// wantColumn requires the cells of one column of a sweep's table.
func wantColumn(t *testing.T, out folder, name string, want ...string) {
	t.Helper()
	text, err := os.ReadFile(out.path(sweepTable))
	must(t, err)
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	must(t, err)
	var got []string
	for _, row := range rows[1:] {
		got = append(got, row[slices.Index(rows[0], name)])
	}
	if !slices.Equal(got, want) {
		t.Errorf("%s is %q, want %q, in\n%s", name, got, want, text)
	}
}

func TestConcurrentSweepKeepsItsOrderAndSurvivesAFailedRun(t *testing.T) {
	inSandbox(t)
	call(t, quickSweep+"--vary wave.crest=1,9,2 --vary tank.tide=0,-0.1 --threads 3 --out out", exitFailed, "2 of the 6 runs did not end well")
	wantColumn(t, "out", "wave.crest", "1", "1", "9", "9", "2", "2")
	wantColumn(t, "out", "tank.tide", "0", "-0.1", "0", "-0.1", "0", "-0.1")
	wantColumn(t, "out", "status", "finished", "finished", "failed", "failed", "finished", "finished")
	files := snapshot(t)
	if ran := files["out/runs/0006/scene.toml"]; !strings.Contains(ran, "crest = 2.0") || !strings.Contains(ran, "depth = 0.9") {
		t.Errorf("the last run's scene is\n%s", ran)
	}
	if _, err := png.Decode(strings.NewReader(files["out/sweep.png"])); err != nil {
		t.Errorf("the plot: %v", err)
	}
}

func TestSweepResumesWithTheRunsThatAreLeft(t *testing.T) {
	inSandbox(t)
	const line = quickSweep + "--vary wave.crest=1,2,3 --out out"
	call(t, line, exitWell, "")
	put(t, "out/runs/0001/energy.csv", "kept")
	put(t, "out/runs/0002/summary.json", `{"status": "interrupted"}`)
	must(t, os.Remove("out/runs/0003/summary.json")) // as after a power cut
	call(t, line, exitWell, "done already: 1 of 3")
	wantColumn(t, "out", "status", "finished", "finished", "finished")
	if snapshot(t)["out/runs/0001/energy.csv"] != "kept" {
		t.Error("the finished run was computed again")
	}
}

func TestAnotherSweepReplacesOnlyResultsAndOnlyIfForced(t *testing.T) {
	inSandbox(t)
	call(t, quickSweep+"--vary wave.crest=1,2,3 --out out", exitWell, "")
	put(t, "out/runs/0003/notes.txt", "mine")
	put(t, "sweep.csv", "mine")
	before := snapshot(t)
	call(t, quickSweep+"--vary wave.crest=3,2 --out out", exitRefused, "another sweep")
	call(t, quickSweep+"--vary wave.crest=3,2 --out .", exitRefused, "holds results already")
	wantUnchanged(t, before)
	call(t, quickSweep+"--vary wave.crest=3,2 --out out --force --shard 1/2", exitWell, "")
	wantColumn(t, "out", "wave.crest", "3")
	if snapshot(t)["out/runs/0003/notes.txt"] != "mine" {
		t.Error("--force removed the user's file")
	}
}

func TestShardsMergeIntoOneTable(t *testing.T) {
	inSandbox(t)
	put(t, "small.toml", strings.Replace(small, "depth = 1", "bed = [[0, -1], [3.5, -1], [4, -0.9]]", 1))
	const line = quickSweep + "--vary tank.slope=1:4,1/5,0.1 "
	call(t, line+"--shard 1/2 --out a", exitWell, "")
	call(t, line+"--shard 2/2 --out b", exitWell, "")
	wantColumn(t, "b", "run", "2")
	call(t, "merge a --out all", exitFailed, "1 of the 3 runs are missing or cannot be read, from run 2")
	call(t, "merge b a --out all", exitWell, "no finished run has a value of breaking.x")
	wantColumn(t, "all", "tank.slope", "0.25", "0.2", "0.1")
	call(t, line+"--vary wave.crest=1 --shard 2/2 --out c", exitWell, "")
	call(t, "merge a c --out all", exitRefused, "different sweeps")
}

// The sample is a shard as the first release wrote it, and must never be written anew.
func TestShardOfFormatOneStillMerges(t *testing.T) {
	sample, err := filepath.Abs("testdata/format1")
	must(t, err)
	inSandbox(t)
	must(t, os.CopyFS("old", os.DirFS(sample)))
	call(t, "merge old --out all", exitWell, "")
	wantColumn(t, "all", "wave.height", "0.5", "0.6")
	wantColumn(t, "all", "status", "touchdown", "touchdown")

	// It reads the same after an editor on Windows has saved its files.
	files := snapshot(t)
	for path, text := range files {
		if strings.HasPrefix(path, "old/") && strings.HasSuffix(path, ".json") {
			wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
			must(t, err)
			put(t, path, wide)
		}
	}
	call(t, "merge old --out again", exitWell, "")
	if got, want := snapshot(t)["again/sweep.csv"], files["all/sweep.csv"]; got != want || !strings.Contains(got, ",16.758813377,") {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestUnreadableSweepIsRefusedByItsCause(t *testing.T) {
	inSandbox(t)
	must(t, os.Mkdir("a", 0o755))
	values := `{"key": "name", "values": [` + strings.Repeat(`"a",`, 999) + `"a"]}`
	for text, says := range map[string]string{
		strings.Repeat("[", 100_000):                             "max depth",
		`{"format": 1, "vary": []}`:                              "varies nothing",
		`{"format": 1, "vary": [` + values + "," + values + "]}": "100,000 runs",
		strings.Repeat(" ", 17<<20):                              "16 MB",
	} {
		put(t, "a/sweep.json", text)
		call(t, "merge a --out out", exitRefused, says)
	}
	put(t, "a/sweep.json", `{"vary": {"design": "random"}, "new": 1, "format": 2}`)
	for _, line := range []string{"merge a --out out", quickSweep + "--vary name=a --out a"} {
		call(t, line, exitRefused, "format is 2, but this Wavetank reads format 1")
	}
}

func TestTypedNameStaysTextInTheTable(t *testing.T) {
	inSandbox(t)
	call(t, quickSweep+`--vary name==1+1,007,"a,b" --out out`, exitWell, "")
	wantColumn(t, "out", "name", "'=1+1", "'007", "a,b")
}

func TestWrongSweepTouchesNothing(t *testing.T) {
	inSandbox(t)
	before := snapshot(t)
	const sweep = quickSweep + "--out out "
	for line, says := range map[string]string{
		sweep:                                  "something to vary",
		quickSweep + "--vary wave.crest=1":     "add --out",
		sweep + "--vary wave.crest":            "a key and its values",
		sweep + "--vary wave.hieght=1":         "the nearest is wave.height",
		sweep + "--vary wave.crest=1,two":      "must be a number",
		sweep + "--vary wave.crest=8,9":        "no combination makes a scene that can be run",
		sweep + "--vary tank.slope=1:10":       "needs a bed that slopes",
		sweep + "--vary name=a --vary name=b":  "twice",
		sweep + "--vary name=a --shard 0/2":    "from 1",
		sweep + "--vary name=a --plot heights": "breaking.x",
		"merge . --out out":                    "not the folder of a sweep",
	} {
		call(t, line, exitRefused, says)
	}
	wantUnchanged(t, before)
}
