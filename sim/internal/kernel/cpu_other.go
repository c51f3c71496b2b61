//go:build !amd64

package kernel

// Other CPUs take the portable loops, and never reach the names below.
const hasAVX2 = false

func pause() {}

var (
	logsAVX2      = logsPortable
	influenceAVX2 = influencePortable
	updateAVX2    = updatePortable
	nearestAVX2   = nearestPortable
	transportAVX2 = transportPortable

	deductRowAVX2     func([]float64, []float64, []float64, []float64)
	deductLongRowAVX2 func([]float64, []float64, []float64, []float64)
	extendAVX2        func(_, _, _, _ []float64, _, _ []int32, _ *float64, _ float64)
	weighAVX2         func(_ *float64, _, _ []float32, _ int, _, _, _, _ float64)
	deductProductAVX2 func([]float64, []float64, []float64, int, int, int)
	sweepAVX2         func([]float64, []float64)
)
