package analysis

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
	"sort"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// A Reading is one instrument's value at one time.
type Reading struct{ Time, Value float64 }

// A Series is an instrument's readings in order of time. They need not be evenly spaced.
type Series []Reading

// Read takes a series from a run's samples.
func Read(samples []flow.Sample, value func(flow.Sample) float64) Series {
	series := make(Series, len(samples))
	for i, s := range samples {
		series[i] = Reading{s.Time, value(s)}
	}
	return series
}

// Gauge returns the record of a gauge, counting from 0.
func Gauge(samples []flow.Sample, gauge int) Series {
	return Read(samples, func(s flow.Sample) float64 { return s.Gauges[gauge] })
}

// Between returns the part of the series from one time to another.
func (s Series) Between(from, to float64) Series {
	s = s[sort.Search(len(s), func(i int) bool { return s[i].Time >= from }):]
	return s[:sort.Search(len(s), func(i int) bool { return s[i].Time > to })]
}

func byValue(a, b Reading) int { return cmp.Compare(a.Value, b.Value) }

// Highest returns the greatest reading of a series that is not empty.
func (s Series) Highest() Reading { return slices.MaxFunc(s, byValue) }

// Lowest returns the least reading of a series that is not empty.
func (s Series) Lowest() Reading { return slices.MinFunc(s, byValue) }

// Mean returns the average over time of a series that is not empty.
func (s Series) Mean() float64 {
	sum := 0.0
	for i := 1; i < len(s); i++ {
		sum += (s[i].Value + s[i-1].Value) / 2 * (s[i].Time - s[i-1].Time)
	}
	if span := s[len(s)-1].Time - s[0].Time; span > 0 {
		return sum / span
	}
	return s[0].Value
}

// A Wave is the size of one wave, or of a typical one.
type Wave struct {
	Height float64 // from trough to crest; for a single wave, from the level at rest to its crest
	Period float64 // zero for a single wave
}

// Waves divides the series where it rises through its mean, and returns each whole wave.
// A ripple on that level does not count as one.
func (s Series) Waves() []Wave {
	const ripple = 0.05 // of the whole range
	if len(s) == 0 {
		return nil
	}
	mean := s.Mean()
	trough := mean - ripple*(s.Highest().Value-s.Lowest().Value)
	var waves []Wave
	var start int
	var began float64
	fallen := false
	for i, b := range s {
		fallen = fallen || b.Value < trough
		if !fallen || b.Value < mean {
			continue
		}
		a := s[i-1]
		crossing := a.Time + (b.Time-a.Time)*(mean-a.Value)/(b.Value-a.Value)
		if start > 0 {
			waves = append(waves, Wave{s[start:i].Highest().Value - s[start:i].Lowest().Value, crossing - began})
		}
		start, began, fallen = i, crossing, false
	}
	return waves
}

// Harmonics returns the amplitudes of a period's first n harmonics, over as many whole periods as
// end the series. It returns nil if the series is shorter than one.
func (s Series) Harmonics(period float64, n int) []float64 {
	if len(s) == 0 || !(period > 0) {
		return nil
	}
	end := s[len(s)-1].Time
	span := period * math.Floor((end-s[0].Time)/period+1e-9)
	if span == 0 {
		return nil
	}
	mean := s.Between(end-span, end).Mean()
	amplitudes := make([]float64, n)
	for j := range amplitudes {
		turned := func(r Reading) complex128 { return cmplx.Rect(r.Value-mean, 2*math.Pi*float64(j+1)*r.Time/period) }
		var sum complex128
		for i := len(s) - 1; i > 0 && s[i].Time > end-span; i-- {
			a, b := s[i-1], s[i]
			if cut := end - span; a.Time < cut {
				a = Reading{cut, a.Value + (b.Value-a.Value)*(cut-a.Time)/(b.Time-a.Time)}
			}
			sum += (turned(a) + turned(b)) * complex(b.Time-a.Time, 0)
		}
		amplitudes[j] = cmplx.Abs(sum) / span
	}
	return amplitudes
}

// AtGauge returns the wave that a gauge, counting from 0, has seen by the last of the samples, and
// false if it has seen none. That is the latest whole wave of a train or a standing wave, the
// highest of a group, the mean of the highest third of a random sea, and else the highest crest.
func AtGauge(s *scene.Scene, samples []flow.Sample, gauge int) (Wave, bool) {
	const (
		calm   = 0.01 // of the scene's wave
		recent = 4    // periods
	)
	if len(samples) == 0 || s.Wave.Type == scene.NoWave {
		return Wave{}, false
	}
	var wave Wave
	switch s.Wave.Type {
	case scene.Regular, scene.Standing:
		from := samples[len(samples)-1].Time - recent*periodOf(s)
		samples = samples[sort.Search(len(samples), func(i int) bool { return samples[i].Time >= from }):]
		if waves := Gauge(samples, gauge).Waves(); len(waves) > 0 {
			wave = waves[len(waves)-1]
		}
	case scene.Group:
		wave = highest(Gauge(samples, gauge).Waves(), 0)
	case scene.Irregular:
		wave = highest(Gauge(samples, gauge).Waves(), 1.0/3)
	default:
		wave.Height = Gauge(samples, gauge).Highest().Value - max(0, s.Tank.BedAt(s.Gauges[gauge].X))
	}
	return wave, wave.Height > calm*s.Wave.Height
}

// highest returns the mean of the highest share of the waves, which is at least one of them.
func highest(waves []Wave, share float64) Wave {
	slices.SortFunc(waves, func(a, b Wave) int { return cmp.Compare(b.Height, a.Height) })
	waves = waves[:min(len(waves), max(1, int(math.Round(share*float64(len(waves))))))]
	var mean Wave
	for _, w := range waves {
		mean.Height += w.Height / float64(len(waves))
		mean.Period += w.Period / float64(len(waves))
	}
	return mean
}
