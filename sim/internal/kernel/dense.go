package kernel

// Tile is the number of values that the dense loops take at a time. The order of their matrices
// is a multiple of it. A matrix is stored row by row, with no gaps.
const Tile = 2 * Lanes

// DeductRow sets out to from − a B, where B has a row for each value of a. Out may be from.
func DeductRow(out, from, a, b []float64) {
	from, b = from[:len(out)], b[:len(a)*len(out)]
	const long = 4 * Tile
	switch {
	case !vectorised:
		deductRowPortable(out, from, a, 1, len(a), b)
	case len(out)%long == 0:
		deductLongRowAVX2(out, from, a, b)
	default:
		deductRowAVX2(out, from, a, b)
	}
}

func deductRowPortable(out, from, a []float64, along, inner int, b []float64) {
	for c := 0; c < len(out); c += Lanes {
		start := from[c : c+Lanes]
		s0, s1, s2, s3 := start[0], start[1], start[2], start[3]
		for k := range inner {
			weight, row := a[k*along], b[k*len(out)+c:][:Lanes]
			s0, s1, s2, s3 = s0-weight*row[0], s1-weight*row[1], s2-weight*row[2], s3-weight*row[3]
		}
		end := out[c : c+Lanes]
		end[0], end[1], end[2], end[3] = s0, s1, s2, s3
	}
}

// DeductProduct sets the matrix out, of order n, to −A B, or to −Aᵀ B if transposed.
func DeductProduct(out, a, b []float64, n int, transposed bool) {
	out, a, b = out[:n*n], a[:n*n], b[:n*n]
	across, along := n, 1 // how far apart in a the rows and the columns are
	if transposed {
		across, along = 1, n
	}
	if vectorised {
		deductProductAVX2(out, a, b, n, across, along)
		return
	}
	clear(out)
	for r := range n {
		row := out[r*n:][:n]
		deductRowPortable(row, row, a[r*across:], along, n, b)
	}
}

// Sweep replaces a symmetric, positive definite matrix of order n with the negative of its
// inverse, by Gauss-Jordan elimination. Work holds n values.
func Sweep(a, work []float64, n int) {
	a, work = a[:n*n], work[:n]
	if vectorised {
		sweepAVX2(a, work)
		return
	}
	for p := range n {
		pivot := a[p*n:][:n]
		inverse := 1 / pivot[p]
		copy(work, pivot) // it is column p too
		for c := range pivot {
			pivot[c] *= inverse
		}
		pivot[p] = -inverse
		for r, share := range work {
			if r == p {
				continue
			}
			row := a[r*n:][:len(pivot)]
			row[p] = 0
			for c, v := range pivot {
				row[c] -= share * v
			}
		}
	}
}
