package cli

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"wavetank/presets"
	"wavetank/sim"
	"wavetank/sim/scene"
	"wavetank/ui/internal/saved"
)

// asProgram in the environment makes the test binary act as wavetank itself.
const asProgram = "WAVETANK_TEST_AS_PROGRAM"

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		os.Exit(Main(os.Args[1:]))
	}
	os.Exit(m.Run())
}

// program prepares a process of its own, for what only a whole program shows.
func program(t *testing.T, line string) *exec.Cmd {
	t.Helper()
	self, err := os.Executable()
	must(t, err)
	cmd := exec.CommandContext(t.Context(), self, strings.Fields(line)...)
	cmd.Env = append(os.Environ(), asProgram+"=1")
	return cmd
}

// interrupt starts a program, presses Ctrl+C once a file of that pattern is there, and requires
// the status of a failure.
func interrupt(t *testing.T, cmd *exec.Cmd, pattern string) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("a process cannot be sent Ctrl+C")
	}
	must(t, cmd.Start())
	ended := make(chan error, 1)
	go func() { ended <- cmd.Wait() }()
	for found := []string(nil); found == nil; found, _ = filepath.Glob(pattern) {
		select {
		case err := <-ended:
			t.Fatalf("the program ended by itself: %v", err)
		case <-time.After(10 * time.Millisecond):
		}
	}
	must(t, cmd.Process.Signal(os.Interrupt))
	if err := <-ended; cmd.ProcessState.ExitCode() != exitFailed {
		t.Errorf("got %v, want exit %d", err, exitFailed)
	}
}

type outcome struct {
	status         int
	stdout, stderr string
}

func callWith(open opener, line string) outcome {
	var stdout, stderr strings.Builder
	status := execute(newRoot(open), strings.Fields(line), &stdout, &stderr)
	return outcome{status, stdout.String(), stderr.String()}
}

func noDisplay(saved.Experiment) error { return fmt.Errorf("%w: no screen", errNoDisplay) }

// call runs a command line, and requires an exit status and a phrase on stderr.
func call(t *testing.T, line string, status int, says string) outcome {
	t.Helper()
	got := callWith(noDisplay, line)
	if got.status != status || !strings.Contains(got.stderr, says) {
		t.Fatalf("wavetank %s\ngot  exit %d, %q\nwant exit %d, saying %q", line, got.status, got.stderr, status, says)
	}
	return got
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func put(t *testing.T, path, text string) {
	t.Helper()
	must(t, os.WriteFile(path, []byte(text), 0o644))
}

const (
	// small runs in a moment, and has one of each instrument.
	small = `# My own comment.
duration = 0.3
quality = "draft"
[tank]
length = 4
depth = 1
[wave]
type = "hump"
height = 0.001
[[obstacle]]
shape = "box"
x = 3
width = 0.5
top = -0.4
bottom = -0.7
[[gauge]]
x = 1
[[gauge]]
x = 3.5
[[tap]]
x = 3.8
z = -0.5
`
	declined = "solver = 'lsbem'\n[tank]\nlength = 4\ndepth = 1\n[wave]\ntype = 'dam'\n"
)

// inSandbox moves to an empty folder with a few scenes in it.
func inSandbox(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	put(t, "small.toml", small)
	put(t, "declined.toml", declined)
	put(t, "wrong.toml", "[tank]\nlenght = 4\n")
}

func TestWrongCallExitsTwoAndTouchesNothing(t *testing.T) {
	inSandbox(t)
	before := snapshot(t)
	const run = "run small.toml --out out "
	for line, says := range map[string]string{
		"rnu":                          "did you mean 'wavetank run'",
		"rnu reef":                     "did you mean 'wavetank run'",
		"rnu reef --out out":           "did you mean 'wavetank run'",
		"reef step":                    "one argument too many",
		"presets reef":                 "one argument too many",
		"tsunami":                      "'wavetank presets' lists",
		"small":                        "did you mean small.toml",
		"wrong.toml":                   "wrong.toml:2: tank.lenght",
		"validate":                     "needs a scene",
		"validate .":                   "is a folder",
		"validate wrong.toml":          "wrong.toml:2: tank.lenght",
		"run --out out":                "needs a scene",
		"run small.toml":               "add --out",
		"run wrong.toml --out out":     "wrong.toml:2: tank.lenght",
		"run declined.toml --out out":  "lsbem cannot run",
		"run reef --out small.toml":    "small.toml is a file",
		"run reef --out small.toml/in": "small.toml is a file",
		"export frame reef --out a.png --at 1e300":  "--at is 1e+300 s",
		"export chart reef --out a.svg --until nan": "--until is nan",
		run + "--fast":                "see 'wavetank run --help'",
		run + "--solver sph":          `--solver is "sph"`,
		run + "--quality best":        "draft, standard or fine",
		run + "--until 0":             "--until is 0",
		run + "--until nan":           "--until is NaN",
		run + "--until 1e30":          "--until is 1e+30",
		run + "--until soon":          "--until",
		run + "--every -1":            "--every is -1",
		run + "--every inf":           "--every is +Inf",
		run + "--every 1e-7":          "100,000 frames",
		run + "--threads 0":           "--threads is 0",
		run + "--png --size 8193x100": "8192",
		run + "--png --size 1280":     "as in 1280x720",
	} {
		if got := call(t, line, exitRefused, says); got.stdout != "" {
			t.Errorf("wavetank %s printed %q on stdout", line, got.stdout)
		}
	}
	wantUnchanged(t, before)
}

func TestEveryCommandRefusesWhatIsPastALimit(t *testing.T) {
	inSandbox(t)
	const flat = "[tank]\nlength = 4\ndepth = 1\n"
	scenes := map[string]string{
		"8 MB":             flat + "#" + strings.Repeat("x", 8<<20),
		"200,000":          "[tank]\nbed = [" + strings.Repeat("[0, -1],", 200_000) + "[1, -1]]",
		"500 obstacles":    flat + strings.Repeat("[[obstacle]]\nshape = 'semicircle'\nx = 1\nradius = 0.1\n", 501),
		"500 gauges":       flat + strings.Repeat("[[gauge]]\nx = 1\n", 501),
		"20 million cells": flat + "[numerics]\ncell = 1e-4",
		"nested":           "a = " + strings.Repeat("[{a = ", 100_000),
		"format is 2":      "format = 2\nwind = 3\n" + flat,
		"ordinary number":  flat + "gravity = nan",
	}
	for says, text := range scenes {
		put(t, "past.toml", text)
		for _, line := range []string{"", "validate", "run --out out", "export frame --out out.png", "sweep --vary name=a --out out"} {
			call(t, line+" past.toml", exitRefused, says)
		}
	}
	put(t, "past.toml", "[tank]\nlength = 1e6\ndepth = 0.01\n[wave]\ntype = 'hump'") // too long for the grid that a solver would choose
	for _, m := range sim.Methods() {
		for _, line := range []string{"validate", "run --out out", "export frame --out out.png", "sweep --vary name=a --out out"} {
			call(t, line+" past.toml --solver "+m.Name, exitRefused, "cannot run")
		}
	}
	for _, line := range []string{"run", "sweep --vary name=a", "export frames", "export data"} {
		call(t, line+" small.toml --out out --until 1 --every 1e-5", exitRefused, "100,000 frames")
	}
	if left, _ := filepath.Glob("out*"); left != nil {
		t.Errorf("the refusals left %v", left)
	}
}

func TestEveryListedPresetValidatesWithoutAWarning(t *testing.T) {
	lines := strings.Split(strings.TrimSpace(call(t, "presets", exitWell, "").stdout), "\n")
	if len(lines) != len(presets.List()) {
		t.Fatalf("got %d lines for %d presets", len(lines), len(presets.List()))
	}
	for _, line := range lines {
		got := call(t, "validate "+strings.Fields(line)[0], exitWell, "")
		if strings.Contains(got.stderr, "Warning") {
			t.Errorf("%s opens with %s", line, got.stderr)
		}
	}
}

func TestValidatePrintsDefaultsAndSaysIfTheSolverDeclines(t *testing.T) {
	inSandbox(t)
	call(t, "validate declined.toml", exitRefused, "is a valid scene, but lsbem cannot run")
	got := call(t, "validate declined.toml --solver weno --quality fine", exitWell, "")
	s, err := scene.Parse("stdout", []byte(got.stdout))
	must(t, err)
	if s.Duration == 0 || s.Tank.Top == 0 || s.Quality != scene.Fine {
		t.Errorf("defaults or flags are missing from\n%s", got.stdout)
	}
}

func TestValidateKeepsTheTideApartAndResultsApplyIt(t *testing.T) {
	inSandbox(t)
	put(t, "tidal.toml", "[tank]\nlength = 4\ndepth = 1\ntide = 0.5\n")
	printed, err := scene.Parse("stdout", []byte(call(t, "validate tidal.toml", exitWell, "").stdout))
	must(t, err)
	call(t, "run tidal.toml --out out --until 0.01", exitWell, "")
	ran, err := scene.Load("out/scene.toml")
	must(t, err)
	if printed.Tank.Tide != 0.5 || printed.Tank.Depth() != 1 || ran.Tank.Tide != 0 || ran.Tank.Depth() != 1.5 {
		t.Errorf("validate printed %+v, and the run wrote %+v", printed.Tank, ran.Tank)
	}
}

func TestValidateAndRunWarnOfAWaveThatWillDisappoint(t *testing.T) {
	inSandbox(t)
	put(t, "short.toml", "[tank]\nlength = 9\ndepth = 1\nright = 'absorb'\nabsorber = 1\n[wave]\ntype = 'regular'\n")
	call(t, "validate short.toml", exitWell, "Warning: The sponge is 1 m long")
	call(t, "run short.toml --out out --until 0.01", exitWell, "Warning: The sponge is 1 m long")
}

func TestWindowGetsTheSceneAndItsFile(t *testing.T) {
	inSandbox(t)
	put(t, "step", "name = 'Mine'\n"+declined)
	must(t, os.Mkdir("reef", 0o755))
	for line, want := range map[string][2]string{
		"":     {"Plunging breaker", ""},
		"reef": {"Reef", ""},     // a folder does not hide a preset
		"step": {"Mine", "step"}, // a file does
	} {
		var got [2]string
		result := callWith(func(e saved.Experiment) error {
			got = [2]string{e.Scene.Name, e.Path}
			return nil
		}, line)
		if result.status != exitWell || got != want {
			t.Errorf("wavetank %s: exit %d, opened %q, want %q", line, result.status, got, want)
		}
	}
}

func TestVersionIsThePackages(t *testing.T) {
	metadata, err := os.ReadFile("../../FyneApp.toml")
	must(t, err)
	if got := call(t, "--version", exitWell, "").stdout; !strings.Contains(got, release) || !strings.Contains(string(metadata), `Version = "`+release+`"`) {
		t.Errorf("--version says %q, and FyneApp.toml\n%s", got, metadata)
	}
}

func TestShellCompletesPresetsAndChoices(t *testing.T) {
	for line, want := range map[string]string{"run plu": "plunge", "sweep reef --solver w": "weno", "import a --positive d": "down"} {
		if got := call(t, "__complete "+line, exitWell, "").stdout; !strings.Contains(got, want) {
			t.Errorf("%s completes to %q, want %s", line, got, want)
		}
	}
}

func TestNoDisplayPointsToRun(t *testing.T) {
	inSandbox(t)
	put(t, "Ann's.toml", small)
	call(t, "reef", exitFailed, "wavetank run reef --out")
	call(t, "Ann's.toml", exitFailed, `wavetank run 'Ann'\''s.toml' --out`)
}

func TestProgramIsSilentInEveryLocale(t *testing.T) {
	for _, locale := range []string{"LANG=C.UTF-8", "LC_ALL=C.utf8", "LANG=C", "LANG=POSIX", "LANG=", "LANG=de_DE@euro", "LANG=fr_FR.UTF-8"} {
		cmd := program(t, "presets")
		cmd.Env = append(cmd.Env, "LANGUAGE=", "LC_ALL=", "LC_MESSAGES=", locale)
		var stderr strings.Builder
		cmd.Stderr = &stderr
		if err := cmd.Run(); err != nil || stderr.Len() > 0 {
			t.Errorf("with %s: error %v, stderr %q", locale, err, stderr.String())
		}
	}
}
