package cli

import (
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// snapshot returns the content of every file below the present folder; a folder's is "/".
func snapshot(t *testing.T) map[string]string {
	t.Helper()
	files := map[string]string{}
	must(t, filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		data := []byte("/")
		if err == nil && !entry.IsDir() {
			data, err = os.ReadFile(path)
		}
		files[filepath.ToSlash(path)] = string(data)
		return err
	}))
	return files
}

func wantUnchanged(t *testing.T, before map[string]string) {
	t.Helper()
	if after := snapshot(t); !maps.Equal(after, before) {
		t.Errorf("files have changed; they were %v, and are %v", slices.Sorted(maps.Keys(before)), slices.Sorted(maps.Keys(after)))
	}
}

func TestEarlierResultsOutliveEveryRefusal(t *testing.T) {
	inSandbox(t)
	call(t, "run small.toml --out out", exitWell, "")
	before := snapshot(t)
	call(t, "run small.toml --out out", exitRefused, "add --force")
	call(t, "run wrong.toml --out out --force", exitRefused, "lenght")
	call(t, "run declined.toml --out out --force", exitRefused, "cannot run")
	call(t, "run out/scene.toml --out out --force --until 0.1", exitRefused, "your own")
	wantUnchanged(t, before)
}

func TestForceReplacesOnlyResults(t *testing.T) {
	inSandbox(t)
	call(t, "run small.toml --out out --png --size 64x36 --every 0.1", exitWell, "4 pictures")
	own := []string{"out/notes.txt", "out/mine.csv", "out/frames/best.png", "out/frames/1.png"}
	for _, path := range own {
		put(t, path, "mine")
	}
	before := snapshot(t)
	call(t, "run small.toml --out out --png --size 64x36 --every 0.1 --until 0.1 --force", exitWell, "2 pictures")

	after := snapshot(t)
	for _, path := range own {
		if after[path] != "mine" {
			t.Errorf("%s holds %q", path, after[path])
		}
	}
	for _, path := range []string{"out/scene.toml", "out/energy.csv", "out/summary.json"} {
		if after[path] == before[path] {
			t.Errorf("%s was not replaced", path)
		}
	}
	if after["out/frames/00001.png"] == "" || after["out/frames/00002.png"] != "" {
		t.Errorf("want frames 0 and 1 alone among %v", slices.Sorted(maps.Keys(after)))
	}
}

func TestUsersOwnSceneIsNeverReplaced(t *testing.T) {
	inSandbox(t)
	put(t, "scene.toml", small)
	call(t, "run scene.toml --out .", exitWell, "")
	call(t, "run scene.toml --out . --force", exitWell, "")
	call(t, "run scene.toml --out . --force --quality fine", exitRefused, "your own scene.toml")
	call(t, "run reef --out . --force", exitRefused, "your own scene.toml")
	if got := snapshot(t)["scene.toml"]; got != small {
		t.Errorf("the scene is now\n%s", got)
	}
}

func TestWhatStandsInAResultsPlaceIsLeftAlone(t *testing.T) {
	inSandbox(t)
	must(t, os.MkdirAll("a/energy.csv", 0o755))
	put(t, "frames", "mine")
	put(t, "gauges.csv", small)
	before := snapshot(t)
	call(t, "run small.toml --out a --force", exitRefused, "is a folder")
	call(t, "run small.toml --out . --force --png", exitRefused, "frames is a file")
	call(t, "run gauges.csv --out . --force", exitRefused, "would replace your scene")
	wantUnchanged(t, before)
}

func TestEarlierResultsOutliveAFullDisk(t *testing.T) {
	shell, err := exec.LookPath("sh")
	if err != nil || runtime.GOOS == "windows" {
		t.Skip("there is no shell to limit the size of files")
	}
	inSandbox(t)
	const sweep = "sweep small.toml --plot steps --vary wave.crest="
	for _, line := range []string{"run small.toml --out run --png --size 64x36 --every 0.1", sweep + "1 --out one", sweep + "2 --out two", "export frame small.toml --out wave.png"} {
		call(t, line, exitWell, "")
	}
	before := snapshot(t)
	for _, line := range []string{
		"run small.toml --out run --png --size 64x36 --quality standard",
		sweep + "1 --out one",
		sweep + "1,3 --out one",
		"merge two --out one --plot steps",
		"export frame small.toml --out wave.png --dark",
	} {
		cmd := program(t, line+" --force")
		cmd.Path, cmd.Args = shell, append([]string{"sh", "-c", `ulimit -f 8 && exec "$@"`, "sh"}, cmd.Args...)
		if says, _ := cmd.CombinedOutput(); cmd.ProcessState.ExitCode() != exitFailed || !strings.Contains(string(says), "file too large") {
			t.Errorf("wavetank %s: exit %d, saying %q", line, cmd.ProcessState.ExitCode(), says)
		}
		wantUnchanged(t, before)
	}
}

func TestRunClearsWhatAKilledOneLeft(t *testing.T) {
	inSandbox(t)
	const line = "run small.toml --out out --png --size 64x36 --every 0.1"
	call(t, line, exitWell, "")
	put(t, "out/energy.csv.part", "half")
	put(t, "out/frames/00077.png.part", "half")
	call(t, line+" --force", exitWell, "")
	for path, text := range snapshot(t) {
		if text == "half" {
			t.Errorf("%s is left", path)
		}
	}
}
