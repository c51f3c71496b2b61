package picture

import (
	"image/color"
	"math"
	"sync"

	"gonum.org/v1/plot/palette"
	"gonum.org/v1/plot/palette/moreland"

	"wavetank/sim/scene"
)

// A scale maps a quantity to colours. It depends on the scene alone, so that a colour means the
// same throughout a run.
type scale struct {
	title, unit string
	low, high   float64
	ramp        *ramp
}

type ramp [256]color.NRGBA

// The ramps can be read without telling red from green: two grow steadily lighter, and the one
// for signed quantities runs from blue through grey to red.
var (
	seaRamp    = sync.OnceValue(func() *ramp { return rising(0x12306b, 0x1a6fae, 0x27aaa5, 0x9ad466, 0xfbe93c) })
	filmRamp   = sync.OnceValue(func() *ramp { return rising(0x3b0f70, 0xb5367a, 0xf47b20, 0xfad824) })
	signedRamp = sync.OnceValue(func() *ramp { return tabulated(moreland.SmoothBlueRed()) })
)

func rising(hexes ...uint32) *ramp {
	var controls []color.Color
	for _, hex := range hexes {
		controls = append(controls, rgb(hex))
	}
	m, err := moreland.NewLuminance(controls)
	if err != nil {
		panic(err)
	}
	return tabulated(m)
}

func tabulated(m palette.ColorMap) *ramp {
	var r ramp
	m.SetMin(0)
	m.SetMax(1)
	for i := range r {
		c, err := m.At((float64(i) + 0.5) / float64(len(r)))
		if err != nil {
			panic(err)
		}
		red, green, blue, _ := c.RGBA()
		r[i] = color.NRGBA{uint8(red >> 8), uint8(green >> 8), uint8(blue >> 8), 0xff}
	}
	return &r
}

func (r *ramp) at(share float32) color.NRGBA { return r[uint8(share*255+0.5)] }

func scaleOf(q Quantity, s *scene.Scene) scale {
	signed := func(title, unit string, limit float64) scale {
		return scale{title, unit, -roundUp(limit), roundUp(limit), signedRamp()}
	}
	switch q {
	case Pressure:
		return scale{"pressure", "Pa", 0, roundUp(unitWeight(s) * max(DepthOf(s)+amplitude(s)/2, amplitude(s))), seaRamp()}
	case WavePressure:
		head := amplitude(s)
		if s.Wave.Period > 0 && (s.Tank.Right == scene.Wall || len(s.Obstacles) > 0) {
			head *= 2 // it meets its reflection
		}
		return signed("wave pressure", "Pa", unitWeight(s)*head)
	case Vorticity:
		return signed("vorticity", "1/s", speedLimit(s)/max(amplitude(s)/5, DepthOf(s)/20))
	case Surfactant:
		return scale{"surfactant", "of full cover", 0, roundUp(max(2*s.Surfactant.Concentration, 0.01)), filmRamp()}
	default:
		return scale{"speed", "m/s", 0, speedLimit(s), seaRamp()}
	}
}

func (s scale) share(v float64) float64 {
	if math.IsNaN(v) {
		return 0
	}
	return min(max((v-s.low)/(s.high-s.low), 0), 1)
}
