package presets

import "testing"

func TestUnderMarkersTheSolitaryWaveKeepsItsHeightAndSpeed(t *testing.T) {
	r := play(t, "markers-solitary")
	first, early := r.peak(gauge(1), 0, r.Time)
	second, late := r.peak(gauge(2), 0, r.Time)
	between(t, "the ratio of heights", second/first, 0.99, 1.01)
	between(t, "the speed", 40/(late-early), 3.80, 3.82)
}

func TestUnderMarkersTheHeapFallsBelowStillWaterAndSendsOffACrest(t *testing.T) {
	r := play(t, "markers-sloshing")
	between(t, "the level at the wall", r.last().Gauges[0], -0.15, -0.03)
	between(t, "the crest's place", r.last().Crest.X, 1.6, 2)
	if r.Events.Breaking != nil {
		t.Errorf("it broke at %.2f s", r.Events.Breaking.Time)
	}
}

func TestOnTheSteepBeachTheWaveGrowsLittleAndBreaksInTheShallows(t *testing.T) {
	r := play(t, "markers-plunger")
	at := r.breaking(t)
	between(t, "the growth", at.Z/r.scene.Wave.Height, 1.05, 1.15)
	between(t, "the height at breaking, in depths", at.Z/-r.scene.Tank.BedAt(at.X), 3, 4.5)
	between(t, "the jet's landing", r.Events.Touchdown.X, 21.1, 24)
}
