package cli

import (
	"cmp"
	"encoding/csv"
	"slices"
	"strconv"
	"strings"

	"wavetank/internal/plaintext"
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
	// studyFormat is the version of a sweep's folder that this release writes, and the newest that it reads.
	studyFormat = 1
	maxRuns     = 100_000
	slopeKey    = "tank.slope"
)

// A study is what a sweep runs. It is kept in the sweep's folder, so that a later call can tell
// whether the runs there are its own.
type study struct {
	Format int     `json:"format"`
	Scene  string  `json:"scene"` // as TOML
	Vary   []axis  `json:"vary"`
	Until  float64 `json:"until,omitempty"`
	Every  float64 `json:"every,omitempty"`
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
	return plaintext.Printable(strings.Join(parts, ", "))
}

// variant returns the scene with a value of each axis, not yet checked. The slope is set first, since it moves what
// other keys may then place.
func (s *study) variant(base *scene.Scene, chosen []int) (*scene.Scene, error) {
	v := base.Clone()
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

// checkValues refuses a key or a value that no scene could take. It tries each beside the first
// values of the other keys, so that its time does not grow with the number of combinations.
func (s *study) checkValues(base *scene.Scene) error {
	for k, a := range s.Vary {
		chosen := s.choices(1)
		for chosen[k] = range a.Values {
			if _, err := s.variant(base, chosen); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *study) equal(t *study) bool {
	return s.Scene == t.Scene && s.Until == t.Until && s.Every == t.Every &&
		slices.EqualFunc(s.Vary, t.Vary, func(a, b axis) bool { return a.Key == b.Key && slices.Equal(a.Values, b.Values) })
}
