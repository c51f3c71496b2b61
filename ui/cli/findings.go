package cli

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"wavetank/internal/safefile"
	"wavetank/ui/internal/export"
)

// findings are the summaries of a study's runs, as far as they have come.
type findings struct {
	study *study
	runs  map[int]*summary
}

// gather takes each run from the first folder in which it ended well, or else began.
func gather(s *study, folders ...folder) findings {
	f := findings{s, map[int]*summary{}}
	for n := 1; n <= s.size(); n++ {
		for _, from := range folders {
			if known := f.runs[n]; known != nil && known.endedWell() {
				break
			}
			if found := from.run(n).summary(); found != nil {
				f.runs[n] = found
			}
		}
	}
	return f
}

// A measure is a column of numbers in the table.
type measure struct {
	name, title string
	read        func(*summary) *float64 // nil if the run has no such value
}

func ofEvent(pick func(*summary) *event, part func(*event) *float64) func(*summary) *float64 {
	return func(s *summary) *float64 {
		if e := pick(s); e != nil {
			return part(e)
		}
		return nil
	}
}

var measures = func() []measure {
	breaking := func(s *summary) *event { return s.Breaking }
	touchdown := func(s *summary) *event { return s.Touchdown }
	handover := func(s *summary) *event { return s.Handover }
	runup := func(s *summary) *event { return s.Runup }
	t := func(e *event) *float64 { return &e.T }
	x := func(e *event) *float64 { return e.X }
	z := func(e *event) *float64 { return e.Z }
	return []measure{
		{"breaking.t", "Time of breaking, s", ofEvent(breaking, t)},
		{"breaking.x", "Breaking point, m from the left wall", ofEvent(breaking, x)},
		{"breaking.z", "Height of the crest at breaking, m", ofEvent(breaking, z)},
		{"touchdown.t", "Time of the jet's landing, s", ofEvent(touchdown, t)},
		{"touchdown.x", "Landing point, m from the left wall", ofEvent(touchdown, x)},
		{"handover.t", "Time of the hand-over, s", ofEvent(handover, t)},
		{"runup.t", "Time of the highest run-up, s", ofEvent(runup, t)},
		{"runup.z", "Run-up, m above still water", ofEvent(runup, z)},
		{"time", "Time reached, s", func(s *summary) *float64 { return &s.Time }},
		{"steps", "Steps", func(s *summary) *float64 { return new(float64(s.Steps)) }},
		{"wall_seconds", "Time to compute, s", func(s *summary) *float64 { return &s.WallSeconds }},
	}
}()

// write saves the table and the plot, and says where they are.
func (f findings) write(out folder, plot plotted, stderr io.Writer) error {
	if err := safefile.Write(out.path(sweepTable), f.writeTable); err != nil {
		return err
	}
	fmt.Fprintf(stderr, "The table of %d of the %d runs is in %s\n", len(f.runs), f.study.size(), out.path(sweepTable))
	m, ok := plot.measure(f)
	if !ok {
		fmt.Fprintf(stderr, "There is no plot, since no finished run has a value of %s; --plot chooses another column.\n", m.name)
		return removeIfThere(out.path(sweepPlot))
	}
	if err := safefile.Write(out.path(sweepPlot), func(w io.Writer) error { return f.draw(w, m) }); err != nil {
		return err
	}
	fmt.Fprintf(stderr, "The plot of %s is in %s\n", m.name, out.path(sweepPlot))
	return nil
}

func (f findings) writeTable(w io.Writer) error {
	header := []string{"run"}
	for _, a := range f.study.Vary {
		header = append(header, asText(a.Key))
	}
	header = append(header, "status")
	for _, m := range measures {
		header = append(header, m.name)
	}
	rows := [][]string{append(header, "reason")}
	for n := 1; n <= f.study.size(); n++ {
		if f.runs[n] != nil {
			rows = append(rows, f.row(n))
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func (f findings) row(n int) []string {
	s, row := f.runs[n], []string{strconv.Itoa(n)}
	for k, i := range f.study.choices(n) {
		a := f.study.Vary[k]
		if _, ok := a.number(i); ok {
			row = append(row, a.spelled(i))
		} else {
			row = append(row, asText(a.Values[i]))
		}
	}
	row = append(row, asText(string(s.Status)))
	for _, m := range measures {
		var cell []byte
		if v := m.read(s); v != nil {
			cell = export.AppendNumber(cell, *v)
		}
		row = append(row, string(cell))
	}
	return append(row, asText(s.Reason))
}

// asText marks a cell that a spreadsheet would take for a formula, a number or a date.
func asText(cell string) string {
	if strings.IndexAny(strings.TrimSpace(cell), "=+-@.0123456789") == 0 {
		return "'" + cell
	}
	return cell
}

// check returns an error unless these runs all ended well.
func (f findings) check(runs []int) error {
	missing := slices.DeleteFunc(slices.Clone(runs), func(n int) bool { return f.runs[n] != nil })
	failed := slices.DeleteFunc(slices.Clone(runs), func(n int) bool { return f.runs[n] == nil || f.runs[n].endedWell() })
	switch {
	case len(missing) > 0:
		return fmt.Errorf("%d of the %d runs are missing or cannot be read, from run %d on; run their shards, and merge again", len(missing), len(runs), missing[0])
	case len(failed) > 0:
		return fmt.Errorf("%d of the %d runs did not end well, from run %d on; the table's last column says why", len(failed), len(runs), failed[0])
	}
	return nil
}
