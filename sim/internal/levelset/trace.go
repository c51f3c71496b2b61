package levelset

import (
	"errors"
	"math"
)

// errLost says that the zero level no longer leads from one wall to the other within the band.
var errLost = errors.New("the level set lost its front")

// Trace follows the zero level from the left wall, near that height, to the right wall, and
// returns where it crosses the grid's lines. It passes by drops that have left the front.
// The result is good until the next call.
func (b *Band) Trace(height float64) ([]complex128, error) {
	_, z := b.toCells(complex(0, height))
	wet, found := b.wallCrossing(int(z))
	if !found {
		return nil, errLost
	}
	// The front passes between a wet node on its right and a dry one on its left.
	x, z0, dx, dz := margin, wet, 1, 0
	b.line = b.line[:0]
	for range b.march.known {
		at, ahead, left := z0*b.width+x, dz*b.width+dx, dx*b.width-dz
		if b.march.state[at] != inBand || b.march.state[at+left] != inBand {
			break
		}
		share := b.psi[at] / (b.psi[at] - b.psi[at+left])
		b.line = append(b.line, b.fromCells(float64(x)-share*float64(dz), float64(z0)+share*float64(dx)))
		if x == b.last && dx == 1 {
			return b.line, nil
		}
		straightOn, beyond := b.psi[at+ahead], b.psi[at+ahead+left]
		switch {
		case beyond < 0 && (straightOn < 0 || b.psi[at]+b.psi[at+left]+straightOn+beyond < 0):
			x, z0, dx, dz = x+dx-dz, z0+dz+dx, -dz, dx
		case straightOn < 0:
			x, z0 = x+dx, z0+dz
		default:
			dx, dz = dz, -dx
		}
	}
	return nil, errLost
}

// wallCrossing returns the row, nearest to j, that is wet on the left wall and under a dry one.
func (b *Band) wallCrossing(j int) (int, bool) {
	for away := range halfWidth {
		for _, row := range [2]int{j - away, j + away} {
			if at := row*b.width + margin; b.psi[at] < 0 && b.psi[at+b.width] >= 0 {
				return row, true
			}
		}
	}
	return 0, false
}

// Project moves a point of the traced line onto the zero level of the bicubic interpolant of ψ,
// and returns it with the value of G there.
func (b *Band) Project(p complex128) (complex128, float64) {
	const (
		mostSteps  = 3
		largest    = 0.25 // cells; the line is nearer than that wherever the grid resolves the front
		negligible = 1e-3 // cells; the next step would be about its square
	)
	x, z := b.toCells(p)
	onWall := x < margin+1e-9 || x > float64(b.last)-1e-9
	for range mostSteps {
		psi, dx, dz := b.bicubic(b.psi, x, z)
		if onWall {
			dx = 0
		}
		steepness := math.Sqrt(dx*dx+dz*dz) + 1e-9
		move := min(max(psi/steepness, -largest), largest)
		x, z = min(max(x-move*dx/steepness, margin), float64(b.last)), z-move*dz/steepness
		if math.Abs(move) < negligible {
			break
		}
	}
	value, _, _ := b.bicubic(b.carried, x, z)
	return b.fromCells(x, z), value
}

// Film returns S at a point of the front, or zero if the band carries none.
func (b *Band) Film(p complex128) float64 {
	if b.film == nil {
		return 0
	}
	x, z := b.toCells(p)
	value, _, _ := b.bicubic(b.film, x, z)
	return value
}

// bicubic interpolates a field and its gradient from the sixteen nodes about (x, z).
func (b *Band) bicubic(field []float64, x, z float64) (value, dx, dz float64) {
	i, j := int(x), int(z)
	var values, slopes [4]float64
	for r := range values {
		values[r], slopes[r] = cubic((*[4]float64)(field[(j+r-1)*b.width+i-1:]), x-float64(i))
	}
	value, dz = cubic(&values, z-float64(j))
	dx, _ = cubic(&slopes, z-float64(j))
	return value, dx, dz
}

// cubic interpolates values at −1, 0, 1 and 2.
func cubic(v *[4]float64, t float64) (value, slope float64) {
	c2, c3 := (v[0]+v[2])*0.5-v[1], (v[3]-v[0])*(1.0/6)+(v[1]-v[2])*0.5
	c1 := v[2] - v[1] - c2 - c3
	return v[1] + t*(c1+t*(c2+t*c3)), c1 + t*(2*c2+3*t*c3)
}
