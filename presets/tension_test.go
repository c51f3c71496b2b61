package presets

import (
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"wavetank/sim"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// filmOf runs a preset at draft quality, and returns its every frame.
func filmOf(t *testing.T, name string) ([]*flow.Frame, sim.Summary) {
	t.Helper()
	s, err := Load(name)
	if err != nil {
		t.Fatal(err)
	}
	s.Quality = scene.Draft
	run, err := sim.Start(s, sim.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	var frames []*flow.Frame
	for frame := range run.Steps(t.Context(), 0) {
		frames = append(frames, frame)
	}
	return frames, run.Summary()
}

func TestShortRipplesLeadAndLeaveTheWaterCalm(t *testing.T) {
	t.Parallel()
	frames, _ := filmOf(t, "capillary")
	surface := frames[slices.IndexFunc(frames, func(f *flow.Frame) bool { return f.Time > 0.17 })].Surface()[0]
	var crests []float64
	for i, p := range surface {
		if p.X < 0.015 && math.Abs(p.Z) > 1e-4 {
			t.Fatalf("the water behind the ripples is %.2g m from rest", p.Z)
		}
		if i > 0 && i+1 < len(surface) && p.Z > 1e-5 && p.Z > surface[i-1].Z && p.Z >= surface[i+1].Z {
			crests = append(crests, p.X)
		}
	}
	if n := len(crests); n < 4 || crests[n-1]-crests[n-2] > 0.6*(crests[1]-crests[0]) {
		t.Errorf("got crests at %.4f", crests)
	}
}

func TestTensionBluntsTheSmallBreakersJet(t *testing.T) {
	t.Parallel()
	// tip returns the radius, in depths, over which the surface turns fastest through a right angle outward.
	tip := func(name string, depth float64) (radius, landing float64) {
		frames, end := filmOf(t, name)
		if end.Status != flow.Touchdown {
			t.Fatalf("%s ended as %s", name, end.Status)
		}
		surface, shortest := frames[len(frames)-1].Surface()[0], math.Inf(1)
		side := func(i int) complex128 { return complex(surface[i].X-surface[i-1].X, surface[i].Z-surface[i-1].Z) }
		for from := 1; from < len(surface); from++ {
			turn, length := 0.0, 0.0
			for i := from + 1; i < len(surface) && length < shortest; i++ {
				if turn, length = turn-cmplx.Phase(side(i)/side(i-1)), length+cmplx.Abs(side(i)); turn > math.Pi/2 {
					shortest = min(shortest, length)
				}
			}
		}
		return shortest / (math.Pi / 2) / depth, end.Time / math.Sqrt(depth)
	}
	sharp, late := tip("tension-large", 1)
	blunt, soon := tip("tension-small", 0.02)
	if blunt < 2*sharp || soon > late {
		t.Errorf("got tips of radius %.3f and %.3f depths, landing at %.2f and %.2f", sharp, blunt, late, soon)
	}
}

func TestSoapCrowdsOnTheJetUntilTheHandOver(t *testing.T) {
	t.Parallel()
	frames, end := filmOf(t, "surfactant")
	if end.Events.Handover == nil || !strings.Contains(end.Notice, "surfactant ends") {
		t.Fatalf("got %+v", end)
	}
	water := frames[slices.IndexFunc(frames, func(f *flow.Frame) bool { return f.Time == end.Events.Handover.Time })].Water[0]
	film := water.Surfactant[water.Free[0].From:water.Free[0].To]
	densest := water.Points[water.Free[0].From+slices.Index(film, slices.Max(film))]
	if slices.Max(film) < 0.4 || slices.Min(film) > 0.19 || math.Abs(densest.X-end.Events.Touchdown.X) > 0.05 {
		t.Errorf("got a film from %.2f to %.2f, densest at %v", slices.Min(film), slices.Max(film), densest)
	}
}
