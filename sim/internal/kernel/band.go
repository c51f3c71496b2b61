package kernel

import "math"

// Nearest finds the nearest of the points (x, z) to each grid node of a strip [Lanes] columns
// wide, whose first column is at left. Node c of rows[k] gets the point's index in out[4k+c].
func Nearest(out, rows []int32, x, z []float64, left float64) {
	if len(x) == 0 {
		panic("kernel: no points to choose from")
	}
	if vectorised {
		nearestAVX2(out[:Lanes*len(rows)], rows, x, z[:len(x)], left)
		return
	}
	nearestPortable(out[:Lanes*len(rows)], rows, x, z[:len(x)], left)
}

func nearestPortable(out, rows []int32, x, z []float64, left float64) {
	for k := range out {
		px, pz, best := left+float64(k%Lanes), float64(rows[k/Lanes]), math.Inf(1)
		for i := range x {
			dx, dz := px-x[i], pz-z[i]
			if d := dx*dx + dz*dz; d < best {
				best, out[k] = d, int32(i)
			}
		}
	}
}

// Transport gives u ∂f/∂x + w ∂f/∂z, per cell, by fifth-order upwind WENO-Z differences
// (Borges, Carmona, Costa and Don), on a strip [Lanes] columns wide. Node c of rows[k] is
// f[rows[k]*stride+column+c], and has out, u and w at 4k+c. The rows ascend, and three more
// nodes must lie on every side.
func Transport(out, u, w, f []float64, rows []int32, stride, column int) {
	if len(rows) == 0 {
		return
	}
	n := Lanes * len(rows)
	_, _ = f[(int(rows[0])-3)*stride+column], f[(int(rows[len(rows)-1])+3)*stride+column+Lanes-1]
	if vectorised {
		transportAVX2(out[:n], u[:n], w[:n], f, rows, stride, column)
		return
	}
	transportPortable(out[:n], u[:n], w[:n], f, rows, stride, column)
}

func transportPortable(out, u, w, f []float64, rows []int32, stride, column int) {
	for k := range out {
		at := int(rows[k/Lanes])*stride + column + k%Lanes
		out[k] = upwind(f, at, 1, u[k]) + upwind(f, at, stride, w[k])
	}
}

// roughnessFloor keeps the WENO weights defined where the field is exactly linear.
const roughnessFloor = 1e-30

// upwind returns speed times the derivative of f, along the axis on which neighbours are step apart.
func upwind(f []float64, at, step int, speed float64) float64 {
	if math.Signbit(speed) {
		step = -step
	}
	f0, f1, f2, f3, f4, f5 := f[at-3*step], f[at-2*step], f[at-step], f[at], f[at+step], f[at+2*step]
	a, b, c, d, e := f1-f0, f2-f1, f3-f2, f4-f3, f5-f4
	rough := func(bend, slope float64) float64 { return 13.0/3*bend*bend + slope*slope + roughnessFloor }
	r0, r1, r2 := rough(a-2*b+c, a-4*b+3*c), rough(b-2*c+d, b-d), rough(c-2*d+e, 3*c-4*d+e)
	spread := math.Abs(r0 - r2)
	w0, w1, w2 := (r0+spread)*r1*r2, 6*(r1+spread)*r0*r2, 3*(r2+spread)*r0*r1
	return math.Abs(speed) * (w0*(2*a-7*b+11*c) + w1*(5*c+2*d-b) + w2*(2*c+5*d-e)) / (6 * (w0 + w1 + w2))
}
