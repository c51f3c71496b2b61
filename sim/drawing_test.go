package sim

import (
	"errors"
	"flag"
	"fmt"
	"math"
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
			tally := tally{ends: map[flow.Status]int{}}
			for seed := *firstDrawing; seed < *firstDrawing+*drawings; seed++ {
				t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) {
					s := drawing.Random(seed)
					s.Solver, s.Quality = m.Name, scene.Quality(*drawingQuality)
					tally.play(t, s, Options{Threads: 1, Loads: seed%4 == 0})
				})
			}
			t.Logf("%+v", tally)
		})
	}
}

// A tally holds how the runs ended, and the worst of those that no maker fed.
type tally struct {
	ends         map[flow.Status]int
	volume, gain float64
}

func (all *tally) play(t *testing.T, s *scene.Scene, options Options) {
	run, err := Start(s, options)
	if declined, ok := errors.AsType[*flow.Declined](err); ok && !runsEverything(s.Solver) {
		if !strings.Contains(declined.Reason, "auto") && !strings.Contains(declined.Reason, "weno") {
			t.Errorf("no other solver is named: %v", err)
		}
		all.ends["declined"]++
		return
	} else if err != nil {
		t.Fatal(err)
	}
	r := playOut(t, run)
	all.ends[r.Status]++
	if runsEverything(s.Solver) && r.Status != flow.Finished || r.Reason == "" {
		t.Errorf("got %s: %q", r.Status, r.Reason)
	}
	if wave.Made(s.Wave.Type) {
		return
	}
	if s.Tank.Left != scene.Radiate && s.Tank.Right != scene.Radiate {
		near(t, "change of volume", r.drift(volume, s.Duration), 0, 0.005)
		all.volume = max(all.volume, r.drift(volume, s.Duration))
	}
	// A wave about a cell high is summed no better than to a quarter of a cell of water, raised by a cell.
	grain := s.Fluid.Density * s.Tank.Gravity * math.Pow(r.last.Cell, 3) / 4
	allowed := 0.015 + grain/r.samples[0].Total()
	if r.Status == flow.Limit { // its last frames are at the edge of what the method holds
		allowed += 0.005
	}
	near(t, "gain of energy", r.gain(), 0, allowed)
	all.gain = max(all.gain, r.gain())
}

func TestMovingASlopeByHalfACellHardlyChangesTheWave(t *testing.T) {
	const cell = 0.04
	for _, m := range Methods() {
		height := func(dx, dz float64) (highest float64) {
			s := scene.New(16, 1)
			s.Solver, s.Duration, s.Numerics.Cell = m.Name, 2.6, cell
			s.Tank.Bed = points(0, -1, 6+dx, -1, 9+dx, -0.4+dz, 16, -0.4+dz)
			s.Wave, s.Gauges = scene.Wave{Type: scene.Solitary, Height: 0.15, Crest: 3.5}, []scene.Gauge{{X: 10}}
			for _, sample := range play(t, s, Options{}).samples {
				highest = max(highest, sample.Gauges[0])
			}
			return highest
		}
		want := height(0, 0)
		if green := 0.15 * math.Pow(0.4, -0.25); want <= 0.15 || want > green {
			t.Errorf("%s: got a height of %.3f m, want it to grow from 0.15 towards Green's %.3f", m.Name, want, green)
		}
		near(t, m.Name+": height with the slope moved along", height(cell/2, 0)/want, 1, 0.005)
		near(t, m.Name+": height with its top raised", height(0, cell/2)/want, 1, 0.02)
	}
}

func TestStillWaterStaysStillWhereverItsLevelFallsInACell(t *testing.T) {
	const cell = 0.05
	for _, m := range Methods() {
		for _, share := range []float64{0.01, 0.25, 0.45, 0.5, 0.9} {
			s := scene.New(8, 1)
			s.Solver, s.Duration, s.Numerics.Cell = m.Name, 2, cell
			s.Tank.Bed = points(0, -1, 2, -1, 2, -0.6, 3.5, -0.6, 3.7, 0.2, 3.9, -0.8, 5, -0.8, 8, 0.3)
			s.Gauges = []scene.Gauge{{X: 1}, {X: 3}, {X: 5}}
			staysAt := func(level float64) {
				r := play(t, s, Options{})
				end, what := r.samples[len(r.samples)-1], fmt.Sprintf("%s, %s, %g of a cell up", m.Name, s.Wave.Type, share)
				near(t, what+": speed in mm/s", 1000*math.Sqrt(2*end.Kinetic/1000/end.Volume), 0, 0.2)
				for _, got := range end.Gauges {
					near(t, what+": level", got, level, 1e-5)
				}
			}
			s.Tank.Tide = share * cell
			staysAt(0)
			if runsEverything(m.Name) { // a grid line always lies at z = 0, so raise the water itself too
				s.Tank.Tide, s.Wave = 0, scene.Wave{Type: scene.Dam, Height: share * cell, Width: 7.9}
				staysAt(share * cell)
			}
		}
	}
}
