package sim_test

import (
	"context"
	"fmt"
	"log"

	"wavetank/sim"
	"wavetank/sim/scene"
)

// A solitary wave climbs a 1:15 beach and plunges.
func Example() {
	s := scene.New(22, 1)
	s.Solver = "lsbem"
	s.Tank.Bed = []scene.Point{{X: 0, Z: -1}, {X: 5.4, Z: -1}, {X: 18, Z: -0.16}, {X: 22, Z: -0.16}}
	s.Wave = scene.Wave{Type: scene.Solitary, Height: 0.6, Crest: 5.55, Depth: 1}

	run, err := sim.Start(s, sim.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer run.Close()

	for frame, onTheSecond := range run.Steps(context.Background(), 1) {
		if onTheSecond {
			fmt.Printf("%.0f s: crest at %.0f m, %.1f kJ/m\n", frame.Time, run.Sample().Crest.X, run.Sample().Total()/1000)
		}
	}
	end := run.Summary()
	fmt.Printf("breaks at %.1f s; ends with %s\n", end.Events.Breaking.Time, end.Status)
	// Output:
	// 0 s: crest at 6 m, 7.7 kJ/m
	// 1 s: crest at 9 m, 7.7 kJ/m
	// 2 s: crest at 14 m, 7.7 kJ/m
	// breaks at 2.5 s; ends with touchdown
}
