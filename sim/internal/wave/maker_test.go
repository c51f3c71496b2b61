package wave

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat"

	"wavetank/sim/scene"
)

// flume returns a tank a metre deep, with a wave of that kh.
func flume(kind scene.WaveType, kh, height float64) *scene.Scene {
	s := scene.New(40, 1)
	s.Wave = scene.Wave{Type: kind, Height: height, Period: 2 * math.Pi / WaterAt(s, 0).Frequency(kh)}
	return s
}

// Between its collocation points too, the pressure on the surface is even and no water crosses it.
func TestRegularWaveMeetsBothSurfaceConditions(t *testing.T) {
	for _, kh := range []float64{0.15, 0.3, 1, 3, 30} {
		for _, share := range []float64{1e-6, 0.01, 0.4, 0.8} {
			s := flume(scene.Regular, kh, 0)
			height := share * WaterAt(s, 0).Highest(s.Wave.Period)
			s.Wave.Height = height
			m := MakerOf(s)
			speed := 2 * math.Pi / (m.Period * m.Wavenumber)
			var c Column
			var heads, etas []float64
			for i := range 202 {
				m.Fill(&c, 0, m.Period*(2+float64(i)/202))
				v, _ := c.At(c.Eta)
				heads, etas = append(heads, ((v.X-speed)*(v.X-speed)+v.Z*v.Z)/(2*9.81)+c.Eta), append(etas, c.Eta)
				flux := quad.Fixed(func(z float64) float64 { v, _ := c.At(z); return v.X }, -1, c.Eta, 60, nil, 0)
				if math.Abs(flux-speed*c.Eta) > 0.005*speed*height {
					t.Fatalf("kh %g, share %g: got a flux of %g, want %g", kh, share, flux, speed*c.Eta)
				}
			}
			if got := stat.StdDev(heads, nil) / height; got > 0.003 {
				t.Errorf("kh %g, share %g: the head varies by %.2g of the height", kh, share, got)
			}
			if got := etas[0] - etas[101]; math.Abs(got/height-1) > 1e-3 {
				t.Errorf("kh %g, share %g: got a height of %g, want %g", kh, share, got, height)
			}
		}
	}
}

func TestSteepDeepWaveOutrunsALowOneAsStokesFound(t *testing.T) {
	m := MakerOf(flume(scene.Regular, 100, 0.003))
	k := m.Wavenumber
	steepness := k * 0.0015
	got := (2*math.Pi/(m.Period*k) - m.current) / math.Sqrt(9.81/k)
	if want := 1 + math.Pow(steepness, 2)/2 + math.Pow(steepness, 4)/8; math.Abs(got-want) > 2e-5 {
		t.Errorf("got %.6f of the linear speed, want %.6f", got, want)
	}
}

func TestPistonHasBieselsStrokeAndJoinsItsLongWaveForm(t *testing.T) {
	stroke := func(kh, height float64) float64 {
		s := flume(scene.Regular, kh, height)
		s.Wave.Maker = "piston"
		m, lo, hi := MakerOf(s), 0.0, 0.0
		for i := range 400 {
			x := m.Paddle(m.Period * (1 + float64(i)/400)).X
			lo, hi = min(lo, x), max(hi, x)
		}
		return hi - lo
	}
	for _, kh := range []float64{0.3, 1, 3} {
		want := 2 * (math.Cosh(2*kh) - 1) / (math.Sinh(2*kh) + 2*kh)
		if got := 1e-4 / stroke(kh, 1e-4); math.Abs(got/want-1) > 1e-3 {
			t.Errorf("kh %g: got height over stroke %.4f, want %.4f", kh, got, want)
		}
	}
	limit := stokesLimit * math.Pow(0.3/(2*math.Pi), 2)
	if below, above := stroke(0.3, 0.999*limit), stroke(0.3, 1.001*limit); math.Abs(above/below-1) > 0.1 {
		t.Errorf("the stroke jumps from %.4f to %.4f m", below, above)
	}
}

func TestGateAddsNoWaterWhileItsWaveLeavesUndisturbed(t *testing.T) {
	for _, maker := range []scene.Maker{"stokes", "piston"} {
		for _, ramp := range []scene.Ramp{"sine", "linear"} {
			s := flume(scene.Regular, 0.5, 0.3)
			s.Wave.Maker, s.Wave.Ramp = maker, ramp
			m := MakerOf(s)
			g, volume, dt := m.Gate(s), 0.0, m.Period/500
			for i := range 1500 {
				g.Set((float64(i)+0.5)*dt, 0)
				volume += (g.Flux() - g.absorbed) * dt
			}
			if math.Abs(volume) > 1e-4 {
				t.Errorf("%s, %s: three periods added %g m²", maker, ramp, volume)
			}
			if got := quad.Fixed(g.Density, 0, 1, 20, nil, 0); math.Abs(got-g.Flux()) > 1e-4 {
				t.Errorf("%s, %s: the profile carries %g m²/s of %g", maker, ramp, got, g.Flux())
			}
		}
	}
}

func TestGroupReachesHalfItsHeightAtItsFocusAndOnlyOnce(t *testing.T) {
	s := flume(scene.Group, 3, 0.2)
	s.Wave.Focus, s.Wave.FocusTime = 10, 25
	m := MakerOf(s)
	var c Column
	if m.Fill(&c, 10, 25); math.Abs(c.Eta-0.1) > 1e-9 {
		t.Errorf("got a crest of %g m, want 0.1", c.Eta)
	}
	for at := 0.0; at < 200; at += 0.05 {
		if m.Fill(&c, 0, at); math.Abs(c.Eta) > 0.06 || at > 25 && math.Abs(c.Eta) > 0.002 {
			t.Fatalf("the surface at the maker is at %g m at %.2f s", c.Eta, at)
		}
	}
}

func TestSeaHasItsSignificantHeightAndRepeatsBySeed(t *testing.T) {
	record := func(seed int64) []float64 {
		s := flume(scene.Irregular, 1, 0.1)
		s.Wave.Seed = seed
		m, etas := MakerOf(s), make([]float64, 10000)
		var c Column
		for i := range etas {
			m.Fill(&c, 0, m.Period*(1+float64(i)/7))
			etas[i] = c.Eta
		}
		return etas
	}
	first, again, other := record(1), record(1), record(2)
	if got := 4 * stat.StdDev(first, nil); math.Abs(got-0.1) > 0.002 {
		t.Errorf("got a significant height of %.4f m, want 0.1", got)
	}
	if same, different := stat.Correlation(first, again, nil), stat.Correlation(first, other, nil); same < 1-1e-12 || math.Abs(different) > 0.4 {
		t.Errorf("got correlations of %g with the same seed and %g with another", same, different)
	}
}

// A reef that pumps water away from the maker holds the level there below still water.
func TestGateLetsLittleWaterInAgainstASetDownAndTakesAReturningWaveWhole(t *testing.T) {
	const period, setDown, returning = 2.0, 0.01, 0.02
	s := scene.New(20, 1)
	s.Wave = scene.Wave{Type: scene.Regular, Height: 1e-9, Period: period}
	maker := MakerOf(s.Resolved())
	gate, speed := maker.Gate(s), 2*math.Pi/(period*maker.Wavenumber)
	const dt = period / 50
	var volume, most, miss float64
	for now := 0.0; now < 60*period; now += dt {
		level := returning * math.Sin(2*math.Pi*now/period)
		gate.Set(now, level-setDown)
		gate.Pass(dt)
		volume += gate.Flux() * dt
		if most = max(most, volume); now > 59*period {
			miss = max(miss, math.Abs(gate.Flux()/speed+level))
		}
	}
	if unkept := speed * setDown * period; most > 2*unkept || miss > 0.005*returning {
		t.Errorf("it let in %.2f periods' worth of water, and reflects %.4f", most/unkept, miss/returning)
	}
}

// The steps are short under the crest, as a grid's are, so the trapezoid rule's errors do not cancel.
func TestGateHoldsTheVolumeThoughTheStepsAreUneven(t *testing.T) {
	s := flume(scene.Regular, 0.5, 0.3)
	m := MakerOf(s)
	g, column := m.Gate(s), Column{}
	var now, flux, volume float64
	for now < 300*m.Period {
		then := now + m.Period/20*(1+0.5*math.Cos(2*math.Pi*now/m.Period+1))
		m.Fill(&column, m.X, then)
		g.Set(then, column.Eta)
		taken := (then - now) * (flux + g.Flux()) / 2
		g.Took(taken, now, then)
		now, flux, volume = then, g.Flux(), volume+taken
	}
	if excess := volume - column.Passed(); math.Abs(excess) > 0.01*s.Wave.Height/m.Wavenumber {
		t.Errorf("got %.3g m² too much water", excess)
	}
}
