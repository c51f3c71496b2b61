package cli

import (
	"fmt"
	"io"

	"wavetank/sim"
	"wavetank/sim/flow"
)

// report tells how the run went. One that did not end well is an error.
func (j *job) report(w io.Writer, result ending) error {
	if e := result.Events.Breaking; e != nil {
		fmt.Fprintf(w, "The wave broke at t = %.3f s, x = %.3f m, with its crest %.3f m above still water.\n", e.Time, e.X, e.Z)
	}
	if e := result.Events.Runup; e != nil {
		fmt.Fprintf(w, "The water ran up to %.3f m above still water, at t = %.3f s.\n", e.Z, e.Time)
	}
	switch result.Status {
	case flow.Failed:
		return fmt.Errorf("%s\nThe results up to t = %.3f s are in %s", result.Reason, result.Time, j.out)
	case flow.Interrupted:
		return fmt.Errorf("interrupted at t = %.3f s; the results so far are in %s", result.Time, j.out)
	default:
	}
	if result.Notice != "" {
		fmt.Fprintln(w, result.Notice)
	}
	fmt.Fprintf(w, "t = %.3f s: %s\nThe results are in %s", result.Time, result.Reason, j.out)
	if j.png {
		fmt.Fprintf(w, ", with %d pictures in %s", result.pictures, j.out.path(framesFolder))
	}
	fmt.Fprintln(w)
	return nil
}

// warn tells why the wave may not come out as asked, and where the solver has simplified the scene.
func warn(w io.Writer, run *sim.Run) {
	for _, text := range sim.Warnings(run.Scene()) {
		fmt.Fprintln(w, "Warning:", text)
	}
	until := ""
	if run.Summary().Solver != run.Frame().Solver {
		until = ", until auto hands over"
	}
	for _, c := range run.Frame().Changes {
		fmt.Fprintf(w, "The scene is simplified from x = %.2f to %.2f m%s. %s.\n", c.Min.X, c.Max.X, until, c.Text)
	}
}
