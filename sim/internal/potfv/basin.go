package potfv

import (
	"fmt"
	"math"
	"slices"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/shore"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

// A basin is the scene's solid as the method holds it: a bed that is a function of x, and nowhere
// too steep, between barriers. It never changes.
type basin struct {
	length  float64
	reaches []*reach // in order of x
	changes []flow.Change
	edges   *geom.Edges // of the solid as drawn
	volume  float64     // of still water
}

// steepest is the greatest slope of the bed. The layers follow the bed, and on a steeper face
// they would shear too much to let the water round its corner.
const steepest = 5

// newBasin's error is a reason to decline the scene.
func newBasin(s *scene.Scene, res resolution) (*basin, error) {
	unit, finest := s.Tank.Depth(), res.spacing(0)
	b := &basin{length: s.Tank.Length / unit}
	if err := res.check(b.length/res.cell, unit); err != nil {
		return nil, err
	}
	solid := shore.Solid(s, finest)
	b.edges = geom.NewEdges(solid, 0, b.length, 2*res.cell)
	b.volume = shore.StillVolume(solid, b.length)
	solid = solid.Solid()

	from := wave.MakerX(s.Wave) / unit
	if from > 0 {
		b.changes = append(b.changes, shore.BehindMaker(s, from*unit))
	}
	if at, found := overhang(solid, from, b.length, res); found {
		return nil, fmt.Errorf("its mesh of upright columns cannot hold the water under the obstacle at x = %.3g m; "+
			"stand that on the bed, or choose the solver auto", at*unit)
	}
	narrowest := min(fewestCells*res.cell, b.length/2)
	barriers := shore.Barriers(solid, from, b.length, shore.Needs{
		Cell: finest, Depth: res.thin(), Narrowest: narrowest, Height: wave.Height(s.Wave) / unit, Scale: res.scale,
	})
	for _, barrier := range barriers {
		b.changes = append(b.changes, barrier.Change(s, unit))
	}
	columns := 0
	for _, barrier := range append(barriers, shore.Barrier{Left: b.length}) {
		if barrier.Left-from > narrowest/2 {
			r := newReach(spaceColumns(from, barrier.Left, func(x float64) float64 { return res.spacing(-b.floor(x)) }, res.cell))
			b.reaches, columns = append(b.reaches, r), columns+len(r.x)
		}
		from = barrier.Right
	}
	if len(b.reaches) == 0 {
		return nil, shore.ErrNoWater
	}
	for _, r := range b.reaches {
		b.layBed(r, solid)
		b.easeBed(r, unit)
	}
	return b, res.check(float64(columns), unit)
}

// floor returns the top of the solid under the open water at x.
func (b *basin) floor(x float64) float64 {
	z, _ := b.edges.Below(complex(x, 0))
	return z
}

// overhang looks for a part of the solid with water under it. One that hides less than a cell's
// width of water is filled in below, like any steep face.
func overhang(solid geom.Shape, from, to float64, res resolution) (x float64, found bool) {
	edges := geom.NewEdges(solid, from, to, 2*res.cell)
	for _, loop := range solid {
		hidden := 0.0
		for i, a := range loop {
			b := loop[(i+1)%len(loop)]
			if real(b) < real(a) { // the solid is on the left of its outline, so this side faces up
				hidden = 0
			}
			lo, hi := max(real(a), from), min(real(b), to)
			pieces := math.Ceil(2 * (hi - lo) / res.cell)
			for k := 0.5; k < pieces; k++ {
				x := lo + (hi-lo)*k/pieces
				roof := geom.Lerp(a, b, (x-real(a))/real(b-a)) - geom.Grain*1i
				ground, _ := edges.Below(roof)
				if math.IsInf(ground, -1) || ground > -res.thin() || imag(roof)-ground < res.cell/4 {
					continue
				}
				if hidden += (hi - lo) / pieces; hidden > res.cell {
					return x, true
				}
			}
		}
		// A body that floats clear of the bed is an overhang however narrow it is.
		if lo, hi := geom.Bounds(loop); imag(lo) > -1 && from < real(hi) && real(lo) < to {
			x := real(lo+hi) / 2
			if ground, _ := edges.Below(complex(x, imag(lo)-geom.Grain)); ground < -res.thin() {
				return x, true
			}
		}
	}
	return 0, false
}

// layBed stands each column on the solid. A corner that juts up between two columns lifts the
// nearer, so that a wall thinner than a cell keeps its height.
func (b *basin) layBed(r *reach, solid geom.Shape) {
	last := len(r.x) - 1
	for i, x := range r.x {
		r.bed[i] = b.floor(min(max(x, r.x[0]+geom.Grain), r.x[last]-geom.Grain))
	}
	drawn := slices.Clone(r.bed)
	for _, loop := range solid {
		for _, p := range loop {
			if real(p) <= r.x[0] || real(p) >= r.x[last] || imag(p) > 0 {
				continue
			}
			i, share := r.locate(real(p))
			if imag(p) > drawn[i]+share*(drawn[i+1]-drawn[i])+(r.x[i+1]-r.x[i])/2 {
				i += int(math.Round(share))
				r.bed[i] = max(r.bed[i], imag(p))
			}
		}
	}
}

// easeBed banks up the foot of each face that is too steep, and lists the banks that can be seen.
func (b *basin) easeBed(r *reach, unit float64) {
	drawn := slices.Clone(r.bed)
	for i := 1; i < len(r.x); i++ {
		r.bed[i] = max(r.bed[i], r.bed[i-1]-steepest*(r.x[i]-r.x[i-1]))
	}
	for i := len(r.x) - 2; i >= 0; i-- {
		r.bed[i] = max(r.bed[i], r.bed[i+1]-steepest*(r.x[i+1]-r.x[i]))
	}
	for i := 0; i < len(r.x); i++ {
		from := max(i-1, 0)
		for i < len(r.x) && r.bed[i] > drawn[i]+r.volumes[i]/2 {
			i++
		}
		if to := min(i, len(r.x)-1); to > from+1 {
			b.changes = append(b.changes, flow.Change{
				Text: "This solver eases this face into a steep slope",
				Min:  geom.Point(complex(r.x[from], slices.Min(drawn[from:to+1])), unit),
				Max:  geom.Point(complex(r.x[to], slices.Max(r.bed[from:to+1])), unit),
			})
		}
	}
}
