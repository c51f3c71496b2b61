package presets

import (
	"math"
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
	// thickness is the jet's width, a tenth of the depth above the water as it lands.
	thickness := func(name string, depth float64) (width, landing float64) {
		frames, end := filmOf(t, name)
		if end.Status != flow.Touchdown {
			t.Fatalf("%s ended as %s", name, end.Status)
		}
		var sides []float64
		surface, level := frames[len(frames)-1].Surface()[0], end.Events.Touchdown.Z+0.1*depth
		for i := 1; i < len(surface); i++ {
			if (surface[i-1].Z < level) != (surface[i].Z < level) {
				sides = append(sides, surface[i].X)
			}
		}
		return (sides[len(sides)-3] - sides[len(sides)-2]) / depth, end.Time / math.Sqrt(depth)
	}
	thin, late := thickness("tension-large", 1)
	thick, soon := thickness("tension-small", 0.02)
	if thin <= 0 || thick < 2*thin || soon > late {
		t.Errorf("got jets %.3f and %.3f depths thick, landing at %.2f and %.2f", thin, thick, late, soon)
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
