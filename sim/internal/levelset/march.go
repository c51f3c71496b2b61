package levelset

import "math"

// A state is a node's place in the fast march.
type state uint8

const (
	outside state = iota
	wanted        // on the rim, and not reached yet
	trial         // on the rim, with a distance that may still fall
	onRim         // on the rim, and final
	inBand
)

// A marcher extends the distance from the band to its rim, nearest node first, and with it
// values that are constant along the normals (Sethian's fast marching method).
type marcher struct {
	state []state
	slope []float64 // of the carried quantity along the normal, per cell
	known []int32   // the nodes of the band, then those of the rim

	// The trial nodes wait in buckets by distance (Yatziv, Bartesaghi and Sapiro), which is
	// several times faster than a heap, and errs by less than a bucket.
	queue   [bucketsPerCell * (halfWidth + lanes + 2*stencil)][]int32
	reached int
}

const bucketsPerCell = 4

func (m *marcher) forget() {
	for _, at := range m.known {
		m.state[at] = outside
	}
	m.known = m.known[:0]
}

func (b *Band) marchToRim() {
	m := &b.march
	m.reached = 0
	for _, at := range b.markRim() {
		b.estimate(int(at))
	}
	for ; m.reached < len(m.queue); m.reached++ {
		bucket := &m.queue[m.reached]
		for len(*bucket) > 0 { // it may grow meanwhile
			at := (*bucket)[len(*bucket)-1]
			*bucket = (*bucket)[:len(*bucket)-1]
			b.accept(int(at))
		}
	}
}

func (b *Band) accept(at int) {
	if b.march.state[at] == onRim {
		return // it was queued again with a smaller distance
	}
	b.march.state[at] = onRim
	for _, next := range [4]int{at - 1, at + 1, at - b.width, at + b.width} {
		if s := b.march.state[next]; s == wanted || s == trial {
			b.estimate(next)
		}
	}
}

// markRim lists the band's nodes, and marks and returns the others that their differences read.
func (b *Band) markRim() []int32 {
	m := &b.march
	for i := range b.strips {
		s := &b.strips[i]
		for _, j := range s.rows {
			for c := range min(lanes, b.last+1-s.column) {
				m.known = append(m.known, j*int32(b.width)+int32(s.column+c))
			}
		}
	}
	band := len(m.known)
	want := func(from, step, room int) {
		for at := from + step; room > 0 && m.state[at] != inBand; at, room = at+step, room-1 {
			if m.state[at] == outside {
				m.state[at], m.known = wanted, append(m.known, int32(at))
			}
		}
	}
	for i := range b.strips {
		s := &b.strips[i]
		columns := min(lanes, b.last+1-s.column)
		for k, j := range s.rows {
			at := int(j)*b.width + s.column
			want(at, -1, min(stencil, s.column-margin))
			want(at+columns-1, 1, min(stencil, b.last+1-s.column-columns))
			if k > 0 && k+1 < len(s.rows) && s.rows[k+1]-s.rows[k-1] == 2 {
				continue
			}
			for c := range columns {
				want(at+c, -b.width, stencil)
				want(at+c, b.width, stencil)
			}
		}
	}
	return m.known[band:]
}

// estimate solves |∇ψ| = 1 and ∇G·∇ψ = 0 at a node, upwind from its final neighbours.
func (b *Band) estimate(at int) {
	m := &b.march
	p, dp := b.upwind(at, 1)
	q, dq := b.upwind(at, b.width)
	if dq < dp {
		p, q, dp, dq = q, p, dq, dp
	}
	if math.IsInf(dp, 1) {
		return
	}
	d, share := dp+1, 0.0
	if gap := dq - dp; gap < 1 {
		d = (dp + dq + math.Sqrt(2-gap*gap)) / 2
		share = (d - dq) / (2*d - dp - dq)
	} else {
		q = p
	}
	if m.state[at] == trial && d >= math.Abs(b.psi[at]) {
		return
	}
	b.psi[at] = math.Copysign(d, b.psi[p])
	b.carried[at] = b.carried[p] + share*(b.carried[q]-b.carried[p])
	m.slope[at] = m.slope[p] + share*(m.slope[q]-m.slope[p])
	if b.film != nil {
		b.film[at] = b.film[p] + share*(b.film[q]-b.film[p])
	}
	m.state[at] = trial
	m.push(at, d)
}

// upwind returns the final neighbour along one axis that is nearer the front, and its distance.
func (b *Band) upwind(at, step int) (node int, distance float64) {
	distance = math.Inf(1)
	if b.march.state[at-step] >= onRim {
		node, distance = at-step, math.Abs(b.psi[at-step])
	}
	if b.march.state[at+step] >= onRim && math.Abs(b.psi[at+step]) < distance {
		return at + step, math.Abs(b.psi[at+step])
	}
	return node, distance
}

// push queues a node. One that is nearer than the march has come joins the present bucket.
func (m *marcher) push(at int, distance float64) {
	k := min(max(int(distance*bucketsPerCell), m.reached), len(m.queue)-1)
	m.queue[k] = append(m.queue[k], int32(at))
}
