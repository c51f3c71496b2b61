package picture

import (
	"image/color"
	"math"
	"sort"

	"gonum.org/v1/plot/plotter"

	"wavetank/sim/flow"
)

type curve struct {
	name  string
	shade color.NRGBA
	read  func(flow.Sample) float64
}

// points returns a curve with no more detail than some columns show, keeping its peaks.
func (cv curve) points(samples []flow.Sample, factor, columns float64) plotter.XYs {
	var xys plotter.XYs
	stride := len(samples)/int(max(columns, 1)) + 1
	for start := 0; start < len(samples); start += stride {
		low, high := start, start
		for i := start; i < min(start+stride, len(samples)); i++ {
			if v := cv.read(samples[i]); v < cv.read(samples[low]) {
				low = i
			} else if v > cv.read(samples[high]) {
				high = i
			}
		}
		first, last := samples[min(low, high)], samples[max(low, high)]
		xys = append(xys, plotter.XY{X: first.Time, Y: cv.read(first) * factor})
		if low != high {
			xys = append(xys, plotter.XY{X: last.Time, Y: cv.read(last) * factor})
		}
	}
	return xys
}

func (cv curve) at(samples []flow.Sample, t float64) float64 {
	i := sampleAfter(samples, t)
	a, b := samples[max(i-1, 0)], samples[min(i, len(samples)-1)]
	if a.Time == b.Time {
		return cv.read(a)
	}
	return cv.read(a) + (cv.read(b)-cv.read(a))*(t-a.Time)/(b.Time-a.Time)
}

func spanning(samples []flow.Sample, from, to float64) []flow.Sample {
	return samples[max(sampleAfter(samples, from)-1, 0):min(sampleAfter(samples, to)+1, len(samples))]
}

func sampleAfter(samples []flow.Sample, t float64) int {
	return sort.Search(len(samples), func(i int) bool { return samples[i].Time > t })
}

// An ordinate is the upright axis of a chart.
type ordinate struct {
	span   // in its unit
	unit   string
	factor float64 // from SI to that unit
}

func (s Subject) ordinate(samples []flow.Sample) ordinate {
	low, high := s.heights(samples)
	factor, unit := 1.0, s.unit
	if s.scaled {
		power := min(max(math.Floor(math.Log10(max(high, -low))/3), -2), 2)
		factor, unit = math.Pow(1000, -power), [...]string{"µ", "m", "", "k", "M"}[int(power)+2]+unit
	}
	return ordinate{span{low * factor, high * factor}, unit, factor}
}

func (s Subject) heights(samples []flow.Sample) (low, high float64) {
	high = s.least
	floats := s.floats && len(samples) > 0 && s.Plotted()
	if floats {
		low, high = math.Inf(1), math.Inf(-1)
	}
	take := func(curves []curve, samples []flow.Sample) {
		for _, sample := range samples {
			for _, cv := range curves {
				low, high = min(low, cv.read(sample)), max(high, cv.read(sample))
			}
		}
	}
	take(s.curves, samples)
	take(s.rivals, s.rivalSamples)
	margin := 0.06 * (high - low)
	if floats {
		margin = max(margin, (s.least-(high-low))/2)
		return low - margin, high + margin
	}
	if low < -margin/6 {
		low -= margin
	}
	return low, high + margin
}
