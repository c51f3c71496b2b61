package sim

import (
	"errors"
	"flag"
	"fmt"
	"strings"
	"testing"

	"wavetank/sim/flow"
	"wavetank/sim/internal/drawing"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

var (
	drawings       = flag.Uint64("drawings", 30, "the number of random drawings that each solver runs")
	firstDrawing   = flag.Uint64("first-drawing", 0, "the seed of the first")
	drawingQuality = flag.String("drawing-quality", "draft", "their quality")
)

// runsEverything reports whether a solver must finish every valid scene.
func runsEverything(solver string) bool { return solver == "auto" || solver == "weno" }

func TestWhateverIsDrawnRuns(t *testing.T) {
	for _, m := range Methods() {
		t.Run(m.Name, func(t *testing.T) {
			tally := map[flow.Status]int{}
			for seed := *firstDrawing; seed < *firstDrawing+*drawings; seed++ {
				t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) {
					s := drawing.Random(seed)
					s.Solver, s.Quality = m.Name, scene.Quality(*drawingQuality)
					tally[playDrawing(t, s, Options{Threads: 1, Loads: seed%4 == 0})]++
				})
			}
			t.Log(tally)
		})
	}
}

func playDrawing(t *testing.T, s *scene.Scene, options Options) flow.Status {
	run, err := Start(s, options)
	if declined, ok := errors.AsType[*flow.Declined](err); ok && !runsEverything(s.Solver) {
		if !strings.Contains(declined.Reason, "auto") && !strings.Contains(declined.Reason, "weno") {
			t.Errorf("no other solver is named: %v", err)
		}
		return "declined"
	} else if err != nil {
		t.Fatal(err)
	}
	r := playOut(t, run)
	if runsEverything(s.Solver) && r.Status != flow.Finished || r.Reason == "" {
		t.Errorf("got %s: %q", r.Status, r.Reason)
	}
	if wave.Made(s.Wave.Type) {
		return r.Status
	}
	if s.Tank.Right != scene.Radiate {
		near(t, "change of volume", r.drift(volume, s.Duration), 0, 0.005)
	}
	near(t, "gain of energy", r.gain(), 0, 0.04)
	return r.Status
}
