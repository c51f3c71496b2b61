package presets

import (
	"math"
	"testing"

	"wavetank/sim"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// A record is a preset's run at draft quality, up to the landing of a jet.
type record struct {
	scene   *scene.Scene
	samples []flow.Sample
	sim.Summary
}

// records spares the presets that others are compared with a second run.
var records = map[string]record{}

func play(t *testing.T, name string) record {
	t.Helper()
	if r, ok := records[name]; ok {
		return r
	}
	s, err := Load(name)
	if err != nil {
		t.Fatal(err)
	}
	s.Quality = scene.Draft
	run, err := sim.Start(s, sim.Options{Loads: true})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	r := record{scene: s}
	for range run.Steps(t.Context(), 0.05) {
		r.samples = append(r.samples, run.Sample())
		if run.Summary().Events.Touchdown != nil {
			break
		}
	}
	r.Summary = run.Summary()
	records[name] = r
	return r
}

// A reading takes one number from a sample.
type reading func(flow.Sample) float64

func gauge(n int) reading { return func(s flow.Sample) float64 { return s.Gauges[n-1] } }

func negated(read reading) reading { return func(s flow.Sample) float64 { return -read(s) } }

func kineticShare(s flow.Sample) float64 { return s.Kinetic / s.Total() }

// peak returns the greatest reading between two times, and its time.
func (r record) peak(read reading, from, to float64) (value, time float64) {
	value = math.Inf(-1)
	for _, s := range r.samples {
		if from <= s.Time && s.Time <= to && read(s) > value {
			value, time = read(s), s.Time
		}
	}
	return value, time
}

func (r record) last() flow.Sample { return r.samples[len(r.samples)-1] }

// breaking returns the breaking point of a wave that must go on to plunge.
func (r record) breaking(t *testing.T) flow.Event {
	t.Helper()
	if r.Events.Touchdown == nil || r.Events.Breaking == nil {
		t.Fatalf("%s did not plunge: %s", r.scene.Name, r.Reason)
	}
	return *r.Events.Breaking
}

func between(t *testing.T, what string, got, least, most float64) {
	t.Helper()
	if !(least <= got && got <= most) {
		t.Errorf("%s is %.4g, want %.4g to %.4g", what, got, least, most)
	}
}

func TestEveryPresetEndsWellAndKeepsItsWaterAndEnergy(t *testing.T) {
	for _, p := range List() {
		r := play(t, p.Name)
		if r.Status != flow.Finished && r.Events.Touchdown == nil {
			t.Errorf("%s ended as %s: %s", p.Name, r.Status, r.Reason)
		}
		if r.scene.Wave.Period > 0 {
			continue // a maker feeds the tank
		}
		least := 0.98
		if r.Events.Handover != nil {
			least = 0.94 // the two-phase solver is viscous
		}
		between(t, p.Name+": the share of energy left", r.last().Total()/r.samples[0].Total(), least, 1.02)
		between(t, p.Name+": the share of water left", r.last().Volume/r.samples[0].Volume, 0.998, 1.002)
	}
}

func TestPlungingBreakerTurnsPotentialEnergyIntoKinetic(t *testing.T) {
	r := play(t, "plunge")
	between(t, "the breaking point", r.breaking(t).X, 15, 17)
	between(t, "the jet's landing", r.Events.Touchdown.X, 17.5, 19)
	between(t, "the rise in the kinetic share", kineticShare(r.last())-kineticShare(r.samples[0]), 0.05, 0.2)
}

func TestOnTheGentlerBeachTheWaveBreaksFurtherOnAndInDeeperWater(t *testing.T) {
	steep, gentle := play(t, "plunge"), play(t, "gentle")
	a, b := steep.breaking(t), gentle.breaking(t)
	between(t, "the extra distance", b.X-a.X, 1.5, 4)
	between(t, "the extra depth", steep.scene.Tank.BedAt(a.X)-gentle.scene.Tank.BedAt(b.X), 0.05, 0.25)
}

func TestInTheFlatTankTheWaveKeepsItsHeightAndSpeed(t *testing.T) {
	r := play(t, "flat")
	first, early := r.peak(gauge(1), 0, r.Time)
	second, late := r.peak(gauge(2), 0, r.Time)
	between(t, "the ratio of heights", second/first, 0.99, 1.01)
	between(t, "the speed", 10/(late-early), 3.6, 3.8)
}

func TestSloshingTradesItsEnergyAtTheLinearPeriodAboutANode(t *testing.T) {
	r := play(t, "sloshing")
	wall, third := r.peak(gauge(1), 5, 6)
	between(t, "the period", third/3, 1.95, 2.01)
	node, _ := r.peak(func(s flow.Sample) float64 { return math.Abs(s.Gauges[1]) }, 0, r.Time)
	between(t, "the node's share of the motion", node/wall, 0, 0.15)
	most, when := r.peak(kineticShare, 0, 1)
	between(t, "the greatest kinetic share", most, 0.97, 1)
	between(t, "its time", when, 0.45, 0.55)
}

func TestHumpFallsIntoWavesOfUnderHalfItsHeight(t *testing.T) {
	r := play(t, "hump")
	height, when := r.peak(gauge(2), 0, r.Time)
	between(t, "the wave's share of the height", height/r.scene.Wave.Height, 0.4, 0.5)
	trough, _ := r.peak(negated(gauge(2)), when, r.Time)
	between(t, "the trough that follows", trough, 0.01, 0.1)
	between(t, "the kinetic share", kineticShare(r.last()), 0.45, 0.55)
}

func TestStepReflectsAsLongWaveTheorySaysAndTheRestGrows(t *testing.T) {
	r := play(t, "step")
	height := r.scene.Wave.Height
	echo, _ := r.peak(gauge(1), 3.5, r.Time)
	lamb := (1 - math.Sqrt(0.5)) / (1 + math.Sqrt(0.5))
	between(t, "the reflected share", echo/height, 0.8*lamb, 1.1*lamb)
	onShelf, _ := r.peak(gauge(2), 0, r.Time)
	between(t, "the growth on the shelf", onShelf/height, 1.15, 1.5)
}

func TestHalfDiscPassesTheWaveAndSendsALittleBack(t *testing.T) {
	r := play(t, "halfdisc")
	height := r.scene.Wave.Height
	passed, _ := r.peak(gauge(2), 0, r.Time)
	between(t, "the share that passed", passed/height, 0.95, 1.05)
	echo, _ := r.peak(gauge(1), 3, r.Time)
	between(t, "the reflected share", echo/height, 0.04, 0.2)
}

func TestSubmergedBodyIsBuoyedUpThenPushedAndPulled(t *testing.T) {
	r := play(t, "submerged")
	between(t, "the buoyancy", r.samples[0].Forces[0].Z, 2900, 2980)
	forward := func(s flow.Sample) float64 { return s.Forces[0].X }
	push, pushed := r.peak(forward, 0, r.Time)
	pull, pulled := r.peak(negated(forward), 0, r.Time)
	between(t, "the pull, as a share of the push", pull/push, 0.7, 1.3)
	const crestPasses = 2.6 // s: 9 m at √(g (h + H))
	between(t, "the time of the push", pushed, 1.5, crestPasses)
	between(t, "the time of the pull", pulled, crestPasses, 3.7)
}

func TestReefBreaksTheWaveOnItsFlatTop(t *testing.T) {
	r := play(t, "reef")
	between(t, "the breaking point", r.breaking(t).X, 13, 18)
	height, _ := r.peak(gauge(2), 0, r.Time)
	between(t, "the height at the edge, in depths", height/-r.scene.Tank.BedAt(13), 1, 2)
}

func TestOverRipplesTheWaveBreaksALittleSooner(t *testing.T) {
	lead := play(t, "plunge").breaking(t).X - play(t, "ripples").breaking(t).X
	between(t, "the lead over the smooth slope", lead, 0.05, 0.8)
}

func TestOnTheDryBeachTheWaveGrowsAndBreaksBeforeTheShore(t *testing.T) {
	r := play(t, "beach")
	at := r.breaking(t)
	between(t, "the growth", at.Z/r.scene.Wave.Height, 1.2, 1.6)
	between(t, "the depth at breaking", -r.scene.Tank.BedAt(at.X), 0.1, 0.5)
}
