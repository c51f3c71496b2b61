package presets

import (
	"math"
	"testing"

	"wavetank/sim/flow"
)

// This test runs the presets side by side, and leaves their records for the others.
func TestEveryPresetEndsWellAndKeepsItsWaterAndEnergy(t *testing.T) {
	for _, p := range List() {
		t.Run(p.Name, func(t *testing.T) {
			t.Parallel()
			r := play(t, p.Name)
			between(t, "the thumbnail's time", p.Instant, 0, r.Time)
			if r.scene.Wave.Period > 0 {
				return // a maker feeds the tank
			}
			least := 0.98
			switch {
			case r.final.Solver == "lsbem" || r.final.Solver == "potfv":
			case r.Events.Breaking == nil && r.scene.Fluid.Viscosity <= 1e-6 && r.scene.Tank.Depth() >= 1:
				least = 0.94
			default:
				least = 0 // breaking and viscosity may take any share
			}
			between(t, "the share of energy left", r.energyLeft(r.Time), least, 1.02)
			between(t, "the share of water left", r.last().Volume/r.samples[0].Volume, 0.998, 1.002)
		})
	}
}

func TestJetTurnsPotentialEnergyIntoKinetic(t *testing.T) {
	r := play(t, "jet")
	between(t, "the breaking point", r.breaking(t).X, 15, 17)
	between(t, "the jet's landing", r.Events.Touchdown.X, 17.5, 19)
	between(t, "the rise in the kinetic share", kineticShare(r.last())-kineticShare(r.samples[0]), 0.05, 0.2)
}

func TestOnTheGentlerBeachTheWaveBreaksFurtherOnAndInDeeperWater(t *testing.T) {
	steep, gentle := play(t, "jet"), play(t, "gentle")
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
	shove, pushed := r.peak(push, 0, r.Time)
	pull, pulled := r.peak(negated(push), 0, r.Time)
	between(t, "the pull, as a share of the push", pull/shove, 0.7, 1.3)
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
	lead := play(t, "jet").breaking(t).X - play(t, "ripples").breaking(t).X
	between(t, "the lead over the smooth slope", lead, 0.05, 0.8)
}

func TestOnTheDryBeachTheWaveGrowsAndBreaksBeforeTheShore(t *testing.T) {
	r := play(t, "beach")
	at := r.breaking(t)
	between(t, "the growth", at.Z/r.scene.Wave.Height, 1.2, 1.6)
	between(t, "the depth at breaking", -r.scene.Tank.BedAt(at.X), 0.1, 0.5)
	between(t, "the run-up", r.runUp(t), 0.35, 0.68)
}
