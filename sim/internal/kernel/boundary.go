package kernel

import "math"

// tiny keeps the logarithm of a zero distance finite. Its uses multiply it by that distance.
const tiny = 1e-200

// A Row holds complex numbers as their real and imaginary parts.
type Row struct{ Re, Im []float64 }

// Resize sets the row's length to n. Its contents are then unspecified.
func (r *Row) Resize(n int) { r.Re, r.Im = Resize(r.Re, n), Resize(r.Im, n) }

// At returns number i.
func (r *Row) At(i int) complex128 { return complex(r.Re[i], r.Im[i]) }

// Set sets number i.
func (r *Row) Set(i int, v complex128) { r.Re[i], r.Im[i] = real(v), imag(v) }

// Logs fills out with the complex logarithm of p − node, for every node.
func Logs(out, nodes *Row, p complex128) {
	n := len(nodes.Re) &^ (Lanes - 1)
	if vectorised {
		logsAVX2(out.Re[:n], out.Im[:n], nodes.Re[:n], nodes.Im[:n], real(p), imag(p))
		return
	}
	logsPortable(out.Re[:n], out.Im[:n], nodes.Re[:n], nodes.Im[:n], real(p), imag(p))
}

func logsPortable(re, im, x, z []float64, px, pz float64) {
	for i := range re {
		dx, dz := px-x[i], pz-z[i]
		re[i], im[i] = 0.5*math.Log(dx*dx+dz*dz+tiny), math.Atan2(dz, dx)
	}
}

// Wrap returns the angle, brought within half a turn of zero.
func Wrap(angle float64) float64 {
	return angle - 2*math.Pi*math.RoundToEven(angle*(0.5/math.Pi))
}

// An Element is a straight piece of a boundary, with the [Logs] from each of its ends to
// the nodes of a path.
type Element struct {
	From, To         complex128
	LogsFrom, LogsTo *Row
}

// Influence gives the exact Galerkin integrals of Laplace's Green's function, −log r / 2π,
// between e and each side of a path; inverse holds 1 / (node[j+1] − node[j]).
//
// single[j] is the function's mean over e and side j. first[j] and second[j] are the mean over
// e of the double layer on side j, for a density of 1 at its first or second node, with the
// normal on the left. The entries of a side that is e itself are meaningless.
func Influence(single, first, second []float64, e Element, nodes, inverse *Row) {
	n := len(single) &^ (Lanes - 1)
	along := 1 / (e.To - e.From)
	ends := [6]float64{real(e.From), imag(e.From), real(e.To), imag(e.To), real(along), imag(along)}
	loop := influencePortable
	if vectorised {
		loop = influenceAVX2
	}
	loop(single[:n], first[:n], second[:n], nodes.Re[:n+1], nodes.Im[:n+1], inverse.Re[:n], inverse.Im[:n],
		e.LogsFrom.Re[:n+1], e.LogsFrom.Im[:n+1], e.LogsTo.Re[:n+1], e.LogsTo.Im[:n+1], ends)
}

// The mean of log w, where w joins a point of one side to a point of the other, is the second
// difference of w² log w over the four pairs of ends. Each logarithm is taken relative to the
// first, which puts all four on one branch.
func influencePortable(single, first, second, x, z, invRe, invIm, aRe, aIm, bRe, bIm []float64, ends [6]float64) {
	a, b, along := complex(ends[0], ends[1]), complex(ends[2], ends[3]), complex(ends[4], ends[5])
	for j := range single {
		c, d := complex(x[j], z[j]), complex(x[j+1], z[j+1])
		ad := (a - d) * complex(aRe[j+1]-aRe[j], Wrap(aIm[j+1]-aIm[j]))
		bc := (b - c) * complex(bRe[j]-aRe[j], Wrap(bIm[j]-aIm[j]))
		bd := (b - d) * complex(bRe[j+1]-aRe[j], Wrap(bIm[j+1]-aIm[j]))
		twice := ((a-d)*ad + (b-c)*bc - (b-d)*bd) * along * complex(invRe[j], invIm[j])
		angle := 0.5 * imag(twice)
		single[j] = (1.5 - aRe[j] - 0.5*real(twice)) * (0.5 / math.Pi)
		first[j] = (angle - imag(bc*along)) * (0.5 / math.Pi)
		second[j] = (imag((bd-ad)*along) - angle) * (0.5 / math.Pi)
	}
}
