package kernel

const (
	// WindowRows is the height of the window that [Weigh] reads.
	WindowRows = 7
	// WindowColumns is its width, of which the last column is out of reach.
	WindowColumns = 2 * Lanes
	// WindowReach is how far across a surface the weights reach. Along it they reach √2 times less far.
	WindowReach = 3.5
	// On the dry side of the surface they fade out between these distances.
	dryFrom, dryTo = 1, 1.75
)

// ColumnSums are the sums, up each column of a window, of the weights times each power of z, and
// of those times the values.
type ColumnSums struct {
	Plain  [5][WindowColumns]float64
	Values [3][WindowColumns]float64
}

// Weigh sums a window of a field whose rows are stride apart. Its first point lies at corner from a
// point of a surface with that unit tangent, which has the water on its right. Each weight is
// scaled by known, where that is above zero.
func Weigh(sums *ColumnSums, known, values []float32, stride int, corner, tangent complex128) {
	n := (WindowRows-1)*stride + WindowColumns
	known, values = known[:n], values[:n]
	x0, z0, tx, tz := real(corner), imag(corner), real(tangent), imag(tangent)
	if vectorised {
		weighAVX2(&sums.Plain[0][0], known, values, stride, x0, z0, tx, tz)
		return
	}
	*sums = ColumnSums{}
	for row := range WindowRows {
		for c, share := range known[row*stride:][:WindowColumns] {
			x, z := x0+float64(c), z0+float64(row)
			along, out := x*tx+z*tz, z*tx-x*tz
			near := 1 - (out*out+2*along*along)/(WindowReach*WindowReach)
			if share <= 0 || near <= 0 || out >= dryTo {
				continue
			}
			w := float64(share) * near * near * near * min((dryTo-out)/(dryTo-dryFrom), 1)
			for power := range sums.Plain {
				sums.Plain[power][c] += w
				if power < len(sums.Values) {
					sums.Values[power][c] += w * float64(values[row*stride+c])
				}
				w *= z
			}
		}
	}
}
