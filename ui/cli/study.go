package cli

import (
	"cmp"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"wavetank/sim/scene"
)

// The names of a sweep's results.
const (
	studyFile  = "sweep.json"
	sweepTable = "sweep.csv"
	sweepPlot  = "sweep.png"
	runsFolder = "runs"
)

const (
	maxRuns  = 100_000
	slopeKey = "tank.slope"
)

// A study is what a sweep runs. It is kept in the sweep's folder, so that a later call can tell
// whether the runs there are its own.
type study struct {
	Scene string  `json:"scene"` // as TOML
	Vary  []axis  `json:"vary"`
	Until float64 `json:"until,omitempty"`
	Every float64 `json:"every,omitempty"`
}

// An axis is a key with its values as they were typed.
type axis struct {
	Key    string   `json:"key"`
	Values []string `json:"values"`
}

func parseAxis(text string) (axis, error) {
	key, list, _ := strings.Cut(text, "=")
	cells := csv.NewReader(strings.NewReader(list))
	cells.LazyQuotes, cells.TrimLeadingSpace, cells.FieldsPerRecord = true, true, -1
	rows, err := cells.ReadAll()
	a := axis{strings.TrimSpace(key), slices.Concat(rows...)}
	if err != nil || a.Key == "" || len(a.Values) == 0 || slices.Contains(a.Values, "") {
		return a, refuse("--vary %q must be a key and its values, as in --vary wave.height=0.2,0.4", text)
	}
	return a, nil
}

// spelled returns a value as a scene takes it: a slope may be typed as 1:15.
func (a axis) spelled(i int) string {
	top, bottom, _ := strings.Cut(strings.Replace(a.Values[i], "/", ":", 1), ":")
	rise, errRise := strconv.ParseFloat(top, 64)
	run, errRun := strconv.ParseFloat(bottom, 64)
	if a.Key != slopeKey || cmp.Or(errRise, errRun) != nil {
		return a.Values[i]
	}
	return strconv.FormatFloat(rise/run, 'g', -1, 64)
}

// number returns a value that is a quantity. A name is text, even if it is all digits.
func (a axis) number(i int) (float64, bool) {
	v, err := strconv.ParseFloat(a.spelled(i), 64)
	return v, err == nil && a.Key != "name" && a.Key != "notes"
}

// size counts the runs, up to one more than the limit.
func (s *study) size() int {
	n := 1
	for _, a := range s.Vary {
		n = min(n*len(a.Values), maxRuns+1)
	}
	return n
}

// choices returns which value of each axis a run has. Runs count from 1, and the last axis
// changes fastest.
func (s *study) choices(run int) []int {
	chosen, rest := make([]int, len(s.Vary)), run-1
	for k, a := range slices.Backward(s.Vary) {
		chosen[k], rest = rest%len(a.Values), rest/len(a.Values)
	}
	return chosen
}

// label names a run's values on the axes from the first given.
func (s *study) label(run, first int) string {
	var parts []string
	for k, i := range s.choices(run)[first:] {
		parts = append(parts, s.Vary[first+k].Key+" = "+s.Vary[first+k].Values[i])
	}
	return printable(strings.Join(parts, ", "))
}

// variant returns a run's scene, not yet checked. The slope is set first, since it moves what
// other keys may then place.
func (s *study) variant(base *scene.Scene, run int) (*scene.Scene, error) {
	v, chosen := base.Clone(), s.choices(run)
	for _, slope := range [...]bool{true, false} {
		for k, a := range s.Vary {
			if (a.Key == slopeKey) != slope {
				continue
			}
			if err := v.Set(a.Key, a.spelled(chosen[k])); err != nil {
				return nil, refuse("--vary %v", err)
			}
		}
	}
	return v, nil
}

func (s *study) equal(t *study) bool {
	return s.Scene == t.Scene && s.Until == t.Until && s.Every == t.Every &&
		slices.EqualFunc(s.Vary, t.Vary, func(a, b axis) bool { return a.Key == b.Key && slices.Equal(a.Values, b.Values) })
}

// run returns the folder of one of a sweep's runs.
func (f folder) run(n int) folder {
	return folder(filepath.Join(string(f), runsFolder, fmt.Sprintf("%04d", n)))
}

func (f folder) readStudy() (*study, error) {
	s, err := readJSON[study](f.path(studyFile))
	if err == nil && (len(s.Vary) == 0 || s.size() == 0) {
		return nil, errors.New(f.path(studyFile) + " varies nothing")
	}
	return s, err
}

// checkUnclaimed refuses a folder that holds another sweep, or files that this one would replace.
func (f folder) checkUnclaimed(s *study) error {
	if earlier, err := f.readStudy(); err == nil {
		if earlier.equal(s) {
			return nil
		}
		return refuse("%s holds the results of another sweep; choose another --out, or add --force to replace them", f)
	}
	for _, name := range [...]string{sweepTable, sweepPlot, runsFolder, studyFile} {
		if _, err := os.Lstat(f.path(name)); err == nil {
			if earlier, err := f.readStudy(); err == nil && earlier.equal(s) {
				return nil // another shard has only just begun
			}
			return refuse("%s holds results already (%s); choose another --out, or add --force to replace them", f, name)
		}
	}
	return nil
}

// claim makes the folder the study's. With force, it first removes the results of another sweep.
func (f folder) claim(s *study, force bool) error {
	if err := checkFolder(f.path(runsFolder)); err != nil {
		return err
	}
	if taken := f.checkUnclaimed(s); taken != nil {
		if !force {
			return taken
		}
		if err := f.clearRuns(); err != nil {
			return fmt.Errorf("cannot replace the earlier results: %w", err)
		}
	}
	if err := os.MkdirAll(string(f), 0o777); err != nil {
		return fmt.Errorf("cannot make the folder for the results: %w", err)
	}
	return writeJSON(f.path(studyFile), s)
}

// clearRuns removes the results of every run, and leaves whatever else is among them.
func (f folder) clearRuns() error {
	entries, _ := os.ReadDir(f.path(runsFolder)) // there may be none
	for _, entry := range entries {
		n, err := strconv.Atoi(entry.Name())
		if err != nil || !entry.IsDir() {
			continue
		}
		run := f.run(n)
		for _, path := range run.results() {
			if path == run.path(sceneFile) && !marked(path) {
				continue
			}
			if err := removeIfThere(path); err != nil {
				return err
			}
		}
		_ = os.Remove(string(run)) // it stays if it holds the user's files
	}
	return nil
}

func removeIfThere(path string) error {
	if err := os.Remove(path); !errors.Is(err, os.ErrNotExist) {
		return err
	}
	return nil
}

func readJSON[T study | summary](path string) (*T, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	v := new(T)
	if err := json.Unmarshal(data, v); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return v, nil
}

func writeJSON[T study | summary](path string, v *T) error {
	text, err := json.MarshalIndent(v, "", "  ")
	if err != nil {
		return err
	}
	return writeFile(path, append(text, '\n'))
}
