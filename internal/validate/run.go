package main

import (
	"context"
	"fmt"
	"log"
	"strings"

	"wavetank/internal/analysis"
	"wavetank/sim"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// methods are the solvers that are methods of their own.
var methods = []string{"lsbem", "potfv", "markers", "weno"}

// A result is a whole run.
type result struct {
	sim.Summary
	samples  []flow.Sample
	frames   []*flow.Frame // at each interval
	envelope *analysis.Envelope
}

// run runs a scene with "solver" or "solver/quality", and keeps a frame at every interval.
func run(s *scene.Scene, who string, every float64) result {
	s = s.Clone()
	solver, quality, chosen := strings.Cut(who, "/")
	if s.Solver = solver; chosen {
		s.Quality = scene.Quality(quality)
	}
	live, err := sim.Start(s, sim.Options{Loads: true})
	if err != nil {
		log.Fatal(err)
	}
	r := result{envelope: analysis.NewEnvelope(live.Scene())}
	for frame, due := range live.Steps(context.Background(), every) {
		r.samples = append(r.samples, live.Sample())
		r.envelope.Add(frame)
		if due {
			r.frames = append(r.frames, frame)
		}
	}
	live.Close()
	if r.Summary = live.Summary(); r.Status == flow.Failed {
		log.Fatal(r.Reason)
	}
	return r
}

func (r result) last() flow.Sample { return r.samples[len(r.samples)-1] }

func (r result) gauge(i int) analysis.Series { return analysis.Gauge(r.samples, i) }

// tank returns a scene with that bed, given as x, z, x, z and so on, and gauges.
func tank(bed []float64, gauges ...float64) *scene.Scene {
	s := scene.New(bed[len(bed)-2], 1)
	s.Tank.Bed = nil
	for i := 0; i < len(bed); i += 2 {
		s.Tank.Bed = append(s.Tank.Bed, scene.Point{X: bed[i], Z: bed[i+1]})
	}
	for _, x := range gauges {
		s.Gauges = append(s.Gauges, scene.Gauge{X: x})
	}
	return s
}

// off returns how far got is from want, in per cent.
func off(got, want float64) string { return fmt.Sprintf("%+.2f %%", 100*(got/want-1)) }

// figures returns a row of a table: its name, and the values with that many decimals.
func figures(name string, decimals int, values ...float64) []string {
	row := []string{name}
	for _, v := range values {
		row = append(row, fmt.Sprintf("%.*f", decimals, v))
	}
	return row
}
