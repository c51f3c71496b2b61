package bem

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"wavetank/sim/internal/geom"
)

// Island marks a chain that closes on itself.
const Island = -1

// A Chain is a stretch of the solid's face, with the water on its right-hand side. It runs from
// the foot of the wall at the right end of one piece of the surface to the foot of the wall at
// the left end of one; or it is the outline of an island, and ends on a copy of its first point.
type Chain struct {
	From, To int // pieces of the surface, or Island
	Points   []complex128

	atFirst, atLast float64 // the length of the elements at its ends
}

// A Solid is the fixed part of the water's boundary, divided into elements. It never changes.
type Solid struct {
	chains  []Chain
	floors  []floor   // in order of x
	middles []float64 // the x of every element, in order
	grading float64
}

// A floor is a stretch of one element, with nothing but water above it, where a cut may stand.
type floor struct {
	lo, hi      float64
	chain, side int
}

// NewSolid divides the chains into elements about fineness times as long as the still water above
// them is deep, though no shorter than least on that account, and shorter at jutting corners.
func NewSolid(chains []Chain, fineness, least float64) *Solid {
	s := &Solid{grading: fineness}
	size := func(p complex128) float64 { return max(-imag(p)*fineness, least) }
	for _, c := range chains {
		c.Points = withoutChips(c.Points)
		c.atFirst, c.atLast = cornerSize(c, 0, size), cornerSize(c, len(c.Points)-1, size)
		c.Points = divide(c, size, fineness)
		s.chains = append(s.chains, c)
		for i := 1; i < len(c.Points); i++ {
			s.middles = append(s.middles, real(c.Points[i-1]+c.Points[i])/2)
		}
	}
	slices.Sort(s.middles)
	s.findFloors()
	return s
}

// withoutChips drops each point that is within rounding of the one before, or of the last. The
// integrals over so short an element would be rounding too.
func withoutChips(points []complex128) []complex128 {
	const chip = 12 * geom.Grain
	kept, last := []complex128{points[0]}, points[len(points)-1]
	for i := 1; i < len(points)-1; i++ {
		if p := points[i]; geom.Norm(p-kept[len(kept)-1]) > chip && geom.Norm(p-last) > chip {
			kept = append(kept, p)
		}
	}
	return append(kept, last)
}

// divide returns the chain's points with more between them.
func divide(c Chain, size func(complex128) float64, growth float64) []complex128 {
	const fine, spare = 8, 0.2 // marks to an element; and how much of one a side may do without
	points := []complex128{c.Points[0]}
	for i := 1; i < len(c.Points); i++ {
		a, b := c.Points[i-1], c.Points[i]
		length, atA, atB := geom.Norm(b-a), cornerSize(c, i-1, size), cornerSize(c, i, size)
		// counts[k] is the number of elements wanted from a to marks[k].
		marks, counts := []float64{0}, []float64{0}
		for s := 0.0; s < length; {
			h := min(size(geom.Lerp(a, b, s/length)), atA+growth*s, atB+growth*(length-s))
			step := min(h/fine, length-s)
			s = min(s+h/fine, length)
			marks, counts = append(marks, s), append(counts, counts[len(counts)-1]+step/h)
		}
		total := counts[len(counts)-1]
		for n, k, m := math.Ceil(total-spare), 1.0, 1; k < n; k++ {
			for counts[m] < k*total/n {
				m++
			}
			s := marks[m] - (marks[m]-marks[m-1])*(counts[m]-k*total/n)/(counts[m]-counts[m-1])
			points = append(points, geom.Lerp(a, b, s/length))
		}
		points = append(points, b)
	}
	return points
}

// cornerSize returns the length of the elements beside point i. The flow is singular where the
// solid juts into the water, the more so the sharper the corner.
func cornerSize(c Chain, i int, size func(complex128) float64) float64 {
	const (
		gentle   = 0.5  // radians: a turn up to this needs no shorter elements
		shortest = 0.15 // of the usual length, at the sharpest corner
	)
	p, last := c.Points[i], len(c.Points)-1
	before, after := p+1i, p+1i // the walls
	if i > 0 || c.From == Island {
		before = c.Points[(i+last-1)%last]
	}
	if i < last {
		after = c.Points[i+1]
	} else if c.From == Island {
		after = c.Points[1]
	}
	turn := math.Atan2(geom.Cross(p-before, after-p), geom.Dot(p-before, after-p))
	if turn <= gentle {
		return size(p)
	}
	feature := max(geom.Norm(p-before), geom.Norm(after-p), size(p)/4)
	return min(size(p), feature) * max(gentle*gentle/(turn*turn), shortest)
}

// findFloors lists the gently sloping elements, less what lies under or beside any other.
func (s *Solid) findFloors() {
	// A cut is too coarse for the flow round a corner, so it keeps a berth, in depths, from a steep face.
	// A short face needs no more than a few of its own lengths.
	const steepest, berth, lengths = 1.5, 0.7, 5
	var blocked [][2]float64
	var candidates []floor
	for k, c := range s.chains {
		for i := range len(c.Points) - 1 {
			a, b := c.Points[i], c.Points[i+1]
			if run := real(a - b); steepest*run > math.Abs(imag(a-b)) {
				// A cut at the very end of an element would leave a sliver of it.
				candidates = append(candidates, floor{real(b) + run/10, real(a) - run/10, k, i})
			} else {
				room := min(-berth*min(imag(a), imag(b)), lengths*geom.Norm(b-a))
				blocked = append(blocked, [2]float64{min(real(a), real(b)) - room, max(real(a), real(b)) + room})
			}
		}
	}
	slices.SortFunc(blocked, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
	slices.SortFunc(candidates, func(a, b floor) int { return cmp.Compare(a.lo, b.lo) })
	next, clearFrom := 0, math.Inf(-1)
	for _, f := range candidates {
		for ; next < len(blocked) && blocked[next][0] <= max(f.lo, clearFrom); next++ {
			clearFrom = max(clearFrom, blocked[next][1])
		}
		if f.lo = max(f.lo, clearFrom); next < len(blocked) {
			f.hi = min(f.hi, blocked[next][0])
		}
		if f.lo < f.hi {
			s.floors = append(s.floors, f)
		}
	}
}

// floorAt returns the floor under x, if there is one, and its point there.
func (s *Solid) floorAt(x float64) (floor, complex128, bool) {
	i := sort.Search(len(s.floors), func(i int) bool { return s.floors[i].hi > x })
	if i == len(s.floors) || s.floors[i].lo > x {
		return floor{}, 0, false
	}
	f := s.floors[i]
	a, b := s.chains[f.chain].Points[f.side], s.chains[f.chain].Points[f.side+1]
	return f, geom.Lerp(a, b, (x-real(a))/real(b-a)), true
}

// LargestBlock returns the most elements of the solid that lie between two places for a cut.
// The cost of a solve grows as its cube.
func (s *Solid) LargestBlock() int {
	largest, before := 0, 0
	for _, f := range s.floors {
		at := sort.SearchFloat64s(s.middles, f.lo)
		largest, before = max(largest, at-before), at
	}
	return max(largest, len(s.middles)-before)
}
