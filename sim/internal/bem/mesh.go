package bem

import (
	"math"
	"slices"
	"sort"

	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/kernel"
)

const (
	// blockSize is the number of elements aimed at between two cuts. Smaller blocks are cheaper,
	// until the cuts' own elements outweigh the gain.
	blockSize = 44
	// firstShare is the length of the top element of a wall or a cut, over the surface's spacing.
	firstShare = 0.4
)

// A mesh is the water's whole boundary at one instant, and its cuts. The surface's nodes come
// first, then the cuts', then the rest.
type mesh struct {
	nodes                  []complex128
	surfaceNodes, cutNodes int
	cuts                   []cut     // in order of x
	paths                  [][]int32 // the pieces of the surface, then the chains
	pieces                 int
	elements               [][]element // of each block

	upTo, onFrom []float64 // per surface node: the greatest x before it, and the least after it
}

// An element is the straight line between two nodes.
type element struct{ from, to int32 }

// A cut runs straight down from a node of the surface to the floor.
type cut struct {
	top         int32
	first, last int32 // its other nodes, from the top down
	x           float64
	floor       floor
}

// build lays the mesh out. Down a cut, each element is longer than the last by a share of grading.
func (m *mesh) build(solid *Solid, pieces [][]complex128, grading float64) {
	m.nodes, m.cuts, m.pieces = m.nodes[:0], m.cuts[:0], len(pieces)
	m.paths = kernel.Reuse(m.paths, len(pieces)+len(solid.chains))
	for i, piece := range pieces {
		m.paths[i] = m.add(m.paths[i][:0], piece...)
	}
	m.surfaceNodes = len(m.nodes)
	m.placeCuts(solid, grading)
	m.cutNodes = len(m.nodes) - m.surfaceNodes
	for k := range solid.chains {
		m.paths[len(pieces)+k] = m.addChain(m.paths[len(pieces)+k][:0], solid, k)
	}
	m.deal()
}

// deal gives each block its elements, clockwise: surface, right cut, solid, left cut.
func (m *mesh) deal() {
	m.elements = kernel.Reuse(m.elements, len(m.cuts)+1)
	for i := range m.elements {
		m.elements[i] = m.elements[i][:0]
	}
	m.dealPaths(m.paths[:m.pieces])
	for i, c := range m.cuts {
		for from, to := c.top, c.first; to <= c.last; from, to = to, to+1 {
			m.elements[i] = append(m.elements[i], element{from, to})
		}
	}
	m.dealPaths(m.paths[m.pieces:])
	for i, c := range m.cuts {
		for node := c.last; node > c.first; node-- {
			m.elements[i+1] = append(m.elements[i+1], element{node, node - 1})
		}
		m.elements[i+1] = append(m.elements[i+1], element{c.first, c.top})
	}
}

func (m *mesh) dealPaths(paths [][]int32) {
	i := 0
	for _, path := range paths {
		for k := 1; k < len(path); k++ {
			x := real(m.nodes[path[k-1]]+m.nodes[path[k]]) / 2
			for i > 0 && x < m.cuts[i-1].x {
				i--
			}
			for i < len(m.cuts) && x > m.cuts[i].x {
				i++
			}
			m.elements[i] = append(m.elements[i], element{path[k-1], path[k]})
		}
	}
}

// add makes a node of each point, and appends them to the path.
func (m *mesh) add(path []int32, points ...complex128) []int32 {
	for _, p := range points {
		path, m.nodes = append(path, int32(len(m.nodes))), append(m.nodes, p)
	}
	return path
}

// descend adds the nodes between a node of the surface and a foot, and returns the index past the
// last. They grow apart from the surface's spacing, and from that of the solid at the foot.
func (m *mesh) descend(top, neighbour int32, foot complex128, atFoot, grading float64) int32 {
	from := m.nodes[top]
	length, atTop := geom.Norm(foot-from), firstShare*geom.Norm(m.nodes[neighbour]-from)
	widest := min(max((length+(atFoot-atTop)/grading)/2, 0), length) // how far down the spacing peaks
	upper, lower := math.Log1p(grading*widest/atTop), math.Log1p(grading*(length-widest)/atFoot)
	n := max(2, math.Ceil((upper+lower)/math.Log1p(grading)))
	for k := 1.0; k < n; k++ {
		along := (upper + lower) * k / n
		down := atTop * math.Expm1(along) / grading
		if along > upper {
			down = length - atFoot*math.Expm1(upper+lower-along)/grading
		}
		m.nodes = append(m.nodes, geom.Lerp(from, foot, down/length))
	}
	return int32(len(m.nodes))
}

// addChain appends chain k with the walls at its ends, passing through the foot of each cut on it.
func (m *mesh) addChain(path []int32, solid *Solid, k int) []int32 {
	c := solid.chains[k]
	last := len(c.Points) - 1
	if c.From != Island {
		top := m.paths[c.From][len(m.paths[c.From])-1]
		path = append(path, top)
		for node, end := int32(len(m.nodes)), m.descend(top, top-1, c.Points[0], c.atFirst, solid.grading); node < end; node++ {
			path = append(path, node)
		}
	}
	from := 0
	for _, cut := range slices.Backward(m.cuts) { // a floor runs right to left
		if cut.floor.chain == k {
			path = append(m.add(path, c.Points[from:cut.floor.side+1]...), cut.last)
			from = cut.floor.side + 1
		}
	}
	if c.From == Island {
		path = m.add(path, c.Points[:last]...)
		return append(path, path[0])
	}
	path = m.add(path, c.Points[from:]...)
	top, first := m.paths[c.To][0], int32(len(m.nodes))
	for node := m.descend(top, top+1, c.Points[last], c.atLast, solid.grading) - 1; node >= first; node-- {
		path = append(path, node)
	}
	return append(path, top)
}

// placeCuts divides the elements about evenly among the blocks. Near each place for a cut it takes
// the one where the surface is coarsest for its depth, which is where the flow is calmest.
func (m *mesh) placeCuts(solid *Solid, grading float64) {
	surface := m.nodes[:m.surfaceNodes]
	m.findOverhangs(surface)
	total := len(surface) + len(solid.middles)
	blocks := max(1, (total+blockSize/2)/blockSize)
	if blocks > 2 {
		blocks &^= 1 // so that two threads finish together
	}
	size := float64(total) / float64(blocks)
	var best cut
	var bestFoot complex128
	bestScore, bestPlace, under := 0.0, 0.0, 0
	for i, p := range surface {
		for under < len(solid.middles) && solid.middles[under] < m.upTo[i] {
			under++
		}
		position := float64(i+under) / size
		place := math.Round(position)
		if place != bestPlace && bestScore > 0 {
			m.addCut(best, bestFoot, grading)
			bestScore = 0
		}
		if place == 0 || place >= float64(blocks) || !m.clearAt(i) {
			continue
		}
		f, foot, found := solid.floorAt(real(p))
		if !found || len(m.cuts) > 0 && m.cuts[len(m.cuts)-1].floor == f {
			continue
		}
		off := position - place
		if score := real(surface[i+1]-p) / imag(p-foot) * (1 - 4*off*off); score > bestScore {
			best, bestFoot, bestScore, bestPlace = cut{top: int32(i), x: real(p), floor: f}, foot, score, place
		}
	}
	if bestScore > 0 {
		m.addCut(best, bestFoot, grading)
	}
}

func (m *mesh) addCut(c cut, foot complex128, grading float64) {
	c.first = int32(len(m.nodes))
	c.last = m.descend(c.top, c.top+1, foot, geom.Norm(foot-m.nodes[c.top]), grading)
	m.nodes, m.cuts = append(m.nodes, foot), append(m.cuts, c)
}

func (m *mesh) findOverhangs(surface []complex128) {
	n := len(surface)
	m.upTo, m.onFrom = kernel.Resize(m.upTo, n), kernel.Resize(m.onFrom, n)
	m.upTo[0], m.onFrom[n-1] = real(surface[0]), real(surface[n-1])
	for i := 1; i < n; i++ {
		m.upTo[i] = max(m.upTo[i-1], real(surface[i]))
		m.onFrom[n-1-i] = min(m.onFrom[n-i], real(surface[n-1-i]))
	}
}

// clearAt reports whether the surface about node i is gentle, away from a wall, and neither over
// nor under another part of itself.
func (m *mesh) clearAt(i int) bool {
	const room = 2 // nodes on each side
	piece := m.paths[sort.Search(m.pieces, func(k int) bool { return int(m.paths[k][0]) > i })-1]
	if i-room <= int(piece[0]) || i+room >= int(piece[len(piece)-1]) {
		return false
	}
	for k := i - room; k < i+room; k++ {
		if side := m.nodes[k+1] - m.nodes[k]; math.Abs(imag(side)) > real(side) || m.upTo[k] >= m.onFrom[k+1] {
			return false
		}
	}
	return true
}
