package presets

import (
	"math"
	"testing"

	"wavetank/internal/analysis"
	"wavetank/sim/flow"
)

func TestFirstBreakerPlungesSplashesAndRunsUpHigherThanItStood(t *testing.T) {
	r := play(t, Default)
	crest := r.breaking(t).Z
	between(t, "the depth where the jet lands", -r.scene.Tank.BedAt(r.Events.Touchdown.X), 0.3, 1)
	between(t, "the energy left after the splash", r.energyLeft(r.Time), 0.4, 0.8)
	between(t, "the run-up", r.runUp(t), 1.3*crest, r.scene.Tank.BedAt(r.scene.Tank.Length))
}

func TestDamBreakPivotsAtFourNinthsAndClimbsTheWall(t *testing.T) {
	r := play(t, "dambreak")
	pivot := r.series(gauge(1)).Between(1.2, 2.2)
	between(t, "the least depth at the dam", pivot.Lowest().Value, 1.2, 1.45)
	between(t, "the greatest", pivot.Highest().Value, 1.2, 1.5)
	between(t, "the climb", r.wave(2).Height, 1.3*r.scene.Wave.Height, r.scene.Tank.Top)
}

func TestWeakBoreGrowsWavesAndDoesNotBreak(t *testing.T) {
	r := play(t, "bore")
	level := r.series(gauge(1)).Between(6, 8).Mean()
	between(t, "the bore's share of the step", level/r.scene.Wave.Height, 0.47, 0.52)
	between(t, "the first wave over the bore", r.wave(2).Height/level, 1.3, 1.5)
	between(t, "the number of waves", float64(len(r.series(gauge(1)).Between(1.5, 7).Waves())), 2, 6)
	if r.Events.Breaking != nil {
		t.Errorf("it broke at %+v", r.Events.Breaking)
	}
}

func TestWaveMoreThanDoublesAtAWall(t *testing.T) {
	r := play(t, "wall")
	between(t, "the climb", r.wave(2).Height, 0.9, 0.96)
	between(t, "the least kinetic share", r.series(kineticShare).Lowest().Value, 0, 0.03)
	echo, _ := r.peak(gauge(1), 4, r.Time)
	between(t, "the reflected share", echo/r.scene.Wave.Height, 0.9, 1)
}

func TestSurgeFollowsTheRunUpLawAndGoesBackToSea(t *testing.T) {
	r := play(t, "surge")
	law := analysis.RunUp.Marks(r.scene, 0)[0].At.Z
	between(t, "the law", law, 1.265, 1.275)
	between(t, "the run-up", r.runUp(t), 0.9*law, 1.05*law)
	echo, _ := r.peak(gauge(1), 12, r.Time)
	between(t, "the reflected share", echo/r.scene.Wave.Height, 0.7, 1)
	if r.Events.Breaking != nil {
		t.Errorf("it broke at %+v", r.Events.Breaking)
	}
}

func TestSeaWallIsOvertoppedByALowerWaveUntilItIsRaised(t *testing.T) {
	r := play(t, "seawall")
	between(t, "the pile at the wall, in wave heights", r.wave(2).Height/r.scene.Wave.Height, 2, 2.6)
	between(t, "the flood", r.wave(3).Height, 0.1, 1.5)
	raised := r.scene.Clone()
	raised.Obstacles[0].Top, raised.Duration = 4.6, 7
	between(t, "the flood behind a high wall", simulate(t, raised).wave(3).Height, 0, 0.01)
}

func TestLowBreakwaterBreaksTheSwellAndHalvesItsEnergy(t *testing.T) {
	r := play(t, "breakwater")
	between(t, "the breaking point", r.breaking(t).X, 39, 49)
	between(t, "the share of energy in the lee", 8*math.Pow(r.deviation(gauge(2), 10)/r.scene.Wave.Height, 2), 0.02, 0.5)
}

func TestHalfCylinderIsPulledSeawardHarderThanItIsPushed(t *testing.T) {
	r := play(t, "cylinder")
	const blur = 0.025 // s either way, which takes out the spikes of single steps
	raw := r.series(push)
	force := r.series(func(s flow.Sample) float64 { return raw.Between(s.Time-blur, s.Time+blur).Mean() }).Between(5.8, 7)
	between(t, "the pull", -force.Lowest().Value, 50, 100) // draft quality overshoots the paper's 65 N/m
	between(t, "the push", force.Highest().Value, 0, -force.Lowest().Value)
	between(t, "the level in front at the pull", r.series(gauge(2)).Between(force.Lowest().Time, r.Time)[0].Value, -0.1, -0.01)
	between(t, "the wave that washes over", r.series(gauge(3)).Highest().Value, 0.003, 0.08)
}

func TestTroughUncoversTheSemicircularBreakwaterAndPullsIt(t *testing.T) {
	r := play(t, "caisson")
	pull := r.series(push).Between(45, r.Time).Lowest()
	between(t, "the pull, in kN/m", -pull.Value/1000, 120, 300)
	between(t, "the pressure at the third tap then", r.series(tap(3)).Between(pull.Time, r.Time)[0].Value, -2000, 2000)
	between(t, "the pressure at the first", r.series(tap(1)).Between(pull.Time, r.Time)[0].Value/r.samples[0].Pressures[0], 0.3, 0.8)
	between(t, "the wave behind it", r.series(gauge(3)).Highest().Value, 1, 4)
}
