package weno

import (
	"math"

	"wavetank/sim/internal/geom"
)

// pour sets ψ to the signed distance from the water's outline, but for where that follows the
// tank's ends, runs under it, or lies behind the maker.
func (v *solver) pour(water geom.Shape) {
	const onWall = 1e-3
	for i := range v.psi {
		v.psi[i] = far
	}
	left, right := v.backwater.edge/v.Units.Length+onWall, float64(v.Grid.Columns)-onWall
	for _, loop := range water {
		for k, a := range loop {
			b := loop[(k+1)%len(loop)]
			if max(real(a), real(b)) >= left && min(real(a), real(b)) <= right && max(imag(a), imag(b)) >= 0 {
				v.measureFrom(a, b)
			}
		}
	}
	v.signInside(water)
	v.sortTiles()
	v.weighWater()
}

// measureFrom lowers ψ to the distance from one side of the outline.
func (v *solver) measureFrom(a, b complex128) {
	g := v.Grid
	lo, hi := geom.Bounds([]complex128{a, b})
	for row := max(int(imag(lo))-far, 0); row < min(int(imag(hi))+far+1, g.Rows); row++ {
		for column := max(int(real(lo))-far, 0); column < min(int(real(hi))+far+1, g.Columns); column++ {
			i := g.Index(column, row)
			nearest := geom.Lerp(a, b, geom.Foot(g.Centre(i), a, b))
			if d := float32(geom.Norm(nearest - g.Centre(i))); d < v.psi[i] && !v.walledOff(i, nearest) {
				v.psi[i] = d
			}
		}
	}
}

// walledOff reports whether p lies in or behind a wall beside cell i, as the face of a dam may.
// A surface that runs on under a beach is not, so it stays a plane there.
func (v *solver) walledOff(i int, p complex128) bool {
	centre := v.Grid.Centre(i)
	if away := p - centre; 2*math.Abs(real(away)) > math.Abs(imag(away)) && v.Solid.Contains(p, v.Grid.CellAt(p)) {
		return true
	}
	for x := math.Ceil(min(real(p), real(centre))); x <= max(real(p), real(centre)); x++ {
		if v.links.x[v.Grid.CellAt(complex(x, imag(centre)))] == 0 {
			return true
		}
	}
	return false
}

// signInside makes ψ negative within the outline, and far in the solid.
func (v *solver) signInside(water geom.Shape) {
	g := v.Grid
	edges := geom.NewEdges(water, 0, float64(g.Columns), 4)
	for column := range g.Columns {
		crossings, passed := edges.Crossings(float64(column)+0.5), 0
		for row := range g.Rows {
			for passed < len(crossings) && crossings[passed] < float64(row)+0.5 {
				passed++
			}
			if i := g.Index(column, row); !v.Solid.Open(i) {
				v.psi[i] = far
			} else if passed%2 == 1 {
				v.psi[i] = -v.psi[i]
			}
		}
	}
}
