package potfv

import (
	"fmt"
	"math"

	"wavetank/sim/internal/kernel"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

// The mesh at standard quality has at least this many columns:
const (
	perDepth      = 12  // to the depth under a long wave, which may steepen into solitary ones
	perWavelength = 48  // so that a steep wave's fourth harmonic has a dozen
	perPeak       = 64  // to the peak's wavelength in a spectrum, which reaches eight times as short
	perTank       = 256 // in any tank: so few cost little, and sloshing makes sharp crests
)

const (
	// stepsPerPeriod keeps the loss of a third harmonic under 0.1 % a period.
	stepsPerPeriod = 40
	// calmStep is the longest step, in the flow's own scale of time.
	calmStep = 0.2
	// fewestColumns to a wavelength still carry it, though 1 % too fast or slow.
	fewestColumns = 12
	// mostValues bounds the factors of the equations, at 200 MB.
	mostValues = 25e6
)

// A resolution says how finely a scene is solved.
type resolution struct {
	cell    float64 // between the columns in deep water
	even    bool    // they are no closer in shallow water
	scale   float64 // the flow's length: the depth, or less for a short wave
	rows    int     // nodes of a column below its surface
	stretch float64 // how strongly they crowd towards the surface
	calm    float64 // the longest step
}

// check returns the reason to decline a mesh of so many columns that is too coarse or too large.
// The unit is the depth in metres.
func (r resolution) check(columns, unit float64) error {
	switch most := mostValues / float64(r.rows*(r.rows+1)); {
	case r.cell > r.scale/2:
		return wave.TooCoarse(r.scale * unit / 2)
	case columns > most:
		return fmt.Errorf("its mesh would have %.0f columns, and the limit is %.0f; shorten the tank, or raise numerics.cell", columns, most)
	}
	return nil
}

func resolutionOf(s *scene.Scene) resolution {
	u, w := wave.UnitsOf(s), s.Wave
	scale := wave.Scale(s)
	// Tension rounds off any crest sharper than the capillary length, and makes a finer mesh costly.
	capillary := math.Sqrt(s.Fluid.SurfaceTension / (s.Fluid.Density * s.Tank.Gravity))
	cell := min(scale/4, s.Tank.Depth()/perDepth, max(s.Tank.Length/perTank, capillary/4))
	calm := calmStep * math.Sqrt(scale/s.Tank.Gravity)
	switch w.Type {
	case scene.Solitary:
		cell = min(cell, w.Depth/perDepth/(1+w.Height/w.Depth))
	case scene.Hump:
		cell = min(cell, 2*w.Width/perWavelength)
	case scene.Standing:
		cell = min(cell, w.Wavelength/perWavelength)
	case scene.Regular, scene.Group, scene.Irregular:
		water, columns := wave.WaterAt(s, wave.MakerX(w)), float64(perPeak)
		if w.Type == scene.Regular {
			columns = perWavelength
		}
		// The crest sharpens towards the highest wave's corner.
		steepness := min(w.Height/water.Highest(w.Period), 1)
		cell = min(cell, min(water.Depth/perDepth, water.Wavelength(w.Period)/columns)/(1+2*steepness*steepness*steepness))
		calm = min(calm, w.Period/stepsPerPeriod)
	default:
	}
	coarseness := wave.Coarseness(s.Quality)
	r := resolution{cell: coarseness * cell / u.Length, scale: scale / u.Length, rows: kernel.Tile, calm: coarseness * calm / u.Time}
	if s.Numerics.Cell > 0 {
		r.cell, r.even = s.Numerics.Cell/u.Length, true
	}
	const deepColumn = 150 // cells, beyond which nine nodes cannot span a column
	if s.Quality == scene.Fine || r.cell < 1.0/deepColumn {
		r.rows *= 2
	}
	// The layers must resolve the decay of a wave eight columns long.
	const leastStretch, mostStretch = 0.5, 9
	r.stretch = min(max(math.Log(math.Pi/(4*r.cell)/4), leastStretch), mostStretch)
	return r
}

// Smallest returns the shortest wave, in metres, that the mesh for a resolved scene holds.
// A mesh that follows the surface holds any height.
func Smallest(s *scene.Scene) (length, height float64) {
	return fewestColumns * resolutionOf(s).cell * s.Tank.Depth(), 0
}

// spacing returns the distance between columns in that depth. A wave shortens and steepens as
// it shoals, until it breaks with a height near the depth.
func (r resolution) spacing(depth float64) float64 {
	if r.even {
		return r.cell
	}
	const (
		shallowest = 0.2  // the depth, over the flow's scale, below which the columns come no closer
		closing    = 0.85 // the power of the depth, which makes them four times as close there
	)
	return r.cell * math.Pow(min(max(depth/r.scale, shallowest), 1), closing)
}

// thin is the least depth of still water that the solver keeps.
func (r resolution) thin() float64 { return r.scale / 20 }
