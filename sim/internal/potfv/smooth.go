package potfv

// smooth applies a share of the five-point smoother, (−1, 4, 10, 4, −1) / 16, to a row. It is
// written as a flux, so it keeps the volume where the share or the spacing varies.
func (w *water) smooth(row, shares []float64) {
	padded, bends, open, last := w.padded[0], w.padded[1], w.open(), len(row)-1
	pad(padded, row, open)
	for i := range row {
		v := around(padded, i)
		bends[i] = shares[i] * (v[1] - 2*v[2] + v[3]) / (16 * w.perIndex[i])
	}
	// Past an open end the surface is a parabola, whose bend does not change.
	if open[left] {
		bends[0] = bends[1]
	}
	if open[right] {
		bends[last] = bends[last-1]
	}
	in := 0.0
	for i := range last {
		out := bends[i+1] - bends[i]
		row[i] -= (out - in) / w.volumes[i]
		in = out
	}
	row[last] += in / w.volumes[last]
	for end := range open {
		if i, in := w.laplace.inward(end); open[end] {
			w.smoothEnd(row, i, in, shares[i])
		}
	}
}

// smoothEnd draws the value at an open end towards the parabola through the next three, and keeps
// the volume. The five points leave that value alone, so a kink could otherwise grow there.
func (w *water) smoothEnd(row []float64, i, in int, share float64) {
	const firmer = 4 // than the smoother inside, since the kink is fed by the gate
	weights, off, norm := [...]float64{1, -3, 3, -1}, 0.0, 0.0
	for k, weight := range weights {
		off, norm = off+weight*row[i+k*in], norm+weight*weight/w.volumes[i+k*in]
	}
	for k, weight := range weights {
		row[i+k*in] -= min(firmer*share, 1) * off / norm * weight / w.volumes[i+k*in]
	}
}
