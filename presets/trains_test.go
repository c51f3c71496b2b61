package presets

import "testing"

// harmonic returns the amplitude at n times the wave's frequency, over its last three periods.
func (r record) harmonic(read reading, n int) float64 {
	period := r.scene.Wave.Period
	return r.series(read).Between(r.Time-3.5*period, r.Time).Harmonics(period, n)[n-1]
}

// extremes returns the highest crest and the deepest trough in the last seconds of the run.
func (r record) extremes(read reading, seconds float64) (crest, trough float64) {
	crest, _ = r.peak(read, r.Time-seconds, r.Time)
	trough, _ = r.peak(negated(read), r.Time-seconds, r.Time)
	return crest, trough
}

func TestShallowStandingWavesHaveHighCrestsAndLowTroughs(t *testing.T) {
	low := play(t, "standing-low")
	crest, trough := low.extremes(gauge(1), low.Time)
	between(t, "the crest", crest, 0.0115, 0.0125)
	between(t, "the trough", trough, 0.0085, 0.0095)
	_, fifth := low.peak(gauge(1), 4.3, 5)
	between(t, "the period", fifth/4.5, 1.05, 1.09)
	crest, trough = play(t, "standing-steep").extremes(gauge(1), low.Time)
	between(t, "the steeper wave's crest over its trough", crest/trough, 1.4, 1.6)
}

func TestProgressiveWavesLeaveWithoutAnEcho(t *testing.T) {
	for _, name := range []string{"progressive-low", "progressive-steep"} {
		r := play(t, name)
		for _, g := range []reading{gauge(1), gauge(2)} {
			between(t, name+": the share of the amplitude asked for", 2*r.harmonic(g, 1)/r.scene.Wave.Height, 0.97, 1.02)
		}
	}
	crest, trough := play(t, "progressive-steep").extremes(gauge(1), 3)
	between(t, "the crest", crest, 0.063, 0.067)
	between(t, "the trough", trough, 0.053, 0.057)
}

func TestFlumesTrainArrivesAtTheGroupsSpeed(t *testing.T) {
	r := play(t, "flume")
	crest, trough := r.extremes(gauge(2), 2)
	between(t, "the height", crest+trough, 0.048, 0.052)
	const half = 0.5 + 5.45/0.93 // s: half the ramp, and the way to the last gauge
	before, _ := r.peak(gauge(3), 0, half-1)
	after, _ := r.peak(gauge(3), half+0.5, half+2)
	between(t, "the crests before the front", before, 0, 0.01)
	between(t, "the crests behind it", after, 0.02, 0.035)
}

// The amplitudes are those that Delft Hydraulics measured (Dingemans, 1994).
func TestBarTurnsASineIntoItsHarmonics(t *testing.T) {
	r := play(t, "bar")
	for g, measured := range [][3]float64{{0.0212, 0.0009, 0.0002}, {0.0185, 0.0129, 0.0116}, {0.0121, 0.019, 0.0085}, {0.0123, 0.0149, 0.0104}} {
		for n, want := range measured {
			between(t, "an amplitude", r.harmonic(gauge(g+1), n+1), want-0.003, want+0.003)
		}
		if first, second := r.harmonic(gauge(g+1), 1), r.harmonic(gauge(g+1), 2); (second > first) != (g >= 2) {
			t.Errorf("gauge %d has harmonics of %.4f and %.4f m", g+1, first, second)
		}
	}
}

func TestSurfBreaksWhereItIsAboutAsHighAsTheWaterIsDeep(t *testing.T) {
	r := play(t, "surf")
	at := r.breaking(t)
	between(t, "the crest over the depth", at.Z/-r.scene.Tank.BedAt(at.X), 0.7, 1.4)
	offshore, _ := r.peak(gauge(1), 0, r.Time)
	between(t, "the crest's growth", at.Z/offshore, 1.2, 2)
}

func TestGroupBreaksNearItsFocusInDeepWater(t *testing.T) {
	r := play(t, "focus")
	at, w := r.Events.Breaking, r.scene.Wave
	if at == nil {
		t.Fatal("no wave broke")
	}
	between(t, "the breaking point", at.X, w.Focus-1, w.Focus)
	between(t, "its time", at.Time, w.FocusTime-2, w.FocusTime)
	leaving, _ := r.peak(gauge(1), 0, r.Time)
	between(t, "the crest's growth", at.Z/leaving, 1.4, 2.5)
}

func TestSeaHasItsSignificantHeight(t *testing.T) {
	r := play(t, "sea")
	const settled = 160 // s
	for _, g := range []reading{gauge(1), gauge(2)} {
		between(t, "the significant height", 4*r.deviation(g, settled), 0.095, 0.105)
		crest, trough := r.extremes(g, settled)
		between(t, "the highest wave over it", (crest+trough)/0.1, 1.3, 1.8)
	}
}
