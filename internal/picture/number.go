package picture

import (
	"math"
	"strconv"
	"strings"

	"wavetank/sim/scene"
)

// Number writes v with as many decimals as show a difference of step, and a true minus sign.
func Number(v, step float64) string {
	decimals := int(min(max(math.Ceil(-math.Log10(step)-1e-9), 0), 9))
	text := strconv.FormatFloat(math.Abs(v), 'f', decimals, 64)
	if v < 0 && strings.Trim(text, "0.") != "" {
		return "−" + text
	}
	return text
}

// Metres writes a length as finely as it matters in a scene.
func Metres(v float64, s *scene.Scene) string { return Number(v, DepthOf(s)/50) + " m" }

// Seconds writes a time as finely as it matters in a run of some duration.
func Seconds(t, duration float64) string { return Number(t, min(duration/200, 0.01)) + " s" }

// Slope writes a gradient as engineers do, as in "1 : 15".
func Slope(run, rise float64) string {
	ratio := math.Abs(run / rise)
	switch {
	case rise == 0 || ratio > 2000:
		return "level"
	case ratio < 0.05:
		return "vertical"
	case ratio < 9.95:
		return "1 : " + strings.TrimSuffix(Number(ratio, 0.1), ".0")
	default:
		return "1 : " + Number(ratio, 1)
	}
}

// ticks returns round values between low and high, at least gap apart, and their spacing.
// The spacing depends on gap alone, so that the marks of a moving view do not flicker.
func ticks(low, high, gap float64) (values []float64, step float64) {
	decade := math.Pow(10, math.Floor(math.Log10(gap)))
	for _, k := range [...]float64{1, 2, 5, 10} {
		if step = k * decade; step >= gap {
			break
		}
	}
	const slack, most = 1e-9, 200
	for i := math.Ceil(low/step - slack); i <= high/step+slack && len(values) < most; i++ {
		values = append(values, i*step)
	}
	return values, step
}

// Figures rounds v to some significant figures.
func Figures(v float64, n int) float64 {
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', n, 64), 64) // it reads what it writes
	return v
}

// Brief writes v to three figures, with no exponent and no idle zeros.
func Brief(v float64) string {
	return strings.Replace(strconv.FormatFloat(Figures(v, 3)+0, 'f', -1, 64), "-", "−", 1)
}

// roundUp returns a round number that is not much less than v, and whose half is round too.
func roundUp(v float64) float64 {
	decade := math.Pow(10, math.Floor(math.Log10(v)))
	for _, k := range [...]float64{1, 1.2, 1.6, 2, 3, 4, 5, 6, 8} {
		if k*decade >= 0.97*v {
			return k * decade
		}
	}
	return 10 * decade
}
