package cli

import (
	"fmt"
	"time"

	"wavetank/sim"
	"wavetank/sim/flow"
)

// A summary is the content of summary.json. An event that did not happen is null.
type summary struct {
	Solver      string      `json:"solver"`
	Status      flow.Status `json:"status"`
	Reason      string      `json:"reason"`
	Time        float64     `json:"time"`
	Steps       int         `json:"steps"`
	WallSeconds float64     `json:"wall_seconds"`
	Kernels     string      `json:"kernels"`
	Breaking    *event      `json:"breaking"`
	Touchdown   *event      `json:"touchdown"`
	Handover    *event      `json:"handover"`
	Runup       *event      `json:"runup"`
	Changes     []change    `json:"changes"`
}

// An event has only the coordinates that mean something for its kind.
type event struct {
	T float64  `json:"t"`
	X *float64 `json:"x,omitempty"`
	Z *float64 `json:"z,omitempty"`
}

// A change is a stretch of the tank that the solver simplified.
type change struct {
	Text string  `json:"text"`
	From float64 `json:"from"`
	To   float64 `json:"to"`
}

func newSummary(result sim.Summary, changes []flow.Change, took time.Duration) *summary {
	s := &summary{
		Solver:      result.Solver,
		Status:      result.Status,
		Reason:      result.Reason,
		Time:        result.Time,
		Steps:       result.Steps,
		WallSeconds: float64(took.Microseconds()) / 1e6,
		Kernels:     result.Kernels,
		Changes:     make([]change, len(changes)),
	}
	if e := result.Events.Breaking; e != nil {
		s.Breaking = &event{T: e.Time, X: &e.X, Z: &e.Z}
	}
	if e := result.Events.Touchdown; e != nil {
		s.Touchdown = &event{T: e.Time, X: &e.X}
	}
	if e := result.Events.Handover; e != nil {
		s.Handover = &event{T: e.Time}
	}
	if e := result.Events.Runup; e != nil {
		s.Runup = &event{T: e.Time, Z: &e.Z}
	}
	for i, c := range changes {
		s.Changes[i] = change{c.Text, c.Min.X, c.Max.X}
	}
	return s
}

// summary returns how the run in the folder ended, or nil if it has not.
func (f folder) summary() *summary {
	s, _ := readJSON[summary](f.path(summaryFile)) // one that cannot be read is as good as none
	return s
}

func (s *summary) endedWell() bool {
	return s.Status != "" && s.Status != flow.Failed && s.Status != flow.Interrupted
}

// brief tells the outcome in a few words.
func (s *summary) brief() string {
	switch {
	case s.Status == flow.Failed:
		return "failed: " + s.Reason
	case s.Breaking != nil && s.Breaking.X != nil:
		return fmt.Sprintf("%s; broke at x = %.3f m", s.Status, *s.Breaking.X)
	}
	return string(s.Status)
}
