package grid

import (
	"math"
	"math/cmplx"

	"wavetank/sim/internal/geom"
)

const (
	// sliver is the least open share of a cell or a face that stays open.
	sliver = 0.02
	// FarFromWall is the distance, in cells, at which a face no longer feels the solid.
	FarFromWall = 2
	// scans is the number of upright lines along which a cell's area is measured.
	scans = 4
)

// A Solid is a shape cut into a grid's cells. It never changes. Places are in cells, from the
// grid's lower left corner. Everything outside the grid is closed.
//
// A face is open only if water can go straight from a point in one of its cells, through the face,
// to a point in the other. A wall thinner than a cell is then tight, and acts from the nearest faces.
type Solid struct {
	Area          []float32 // the open share of each cell
	X, Z          []float32 // the open share of its left and its lower face
	Floor, FloorX []float32 // how far up the cell, and its left face, the opening starts
	WallX, WallZ  []float32 // how far each face's opening is from the solid, up to FarFromWall

	// Chambers are the sets of cells that open faces join, each as its runs along rows, upward.
	Chambers [][]Run

	grid    *Grid
	edges   *geom.Edges
	anchors map[int]complex128 // the point that stands for a cell, where that is not its centre
	near    []bool             // the solid may come within a cell of the cell's centre
}

// A Run is the points from From up to To.
type Run struct{ From, To int }

// Cut cuts the shape into the grid. It must reach past the grid's sides and its bottom.
func Cut(g *Grid, shape geom.Shape) *Solid {
	s := &Solid{
		Area: g.Field(), X: g.Field(), Z: g.Field(), Floor: g.Field(), FloorX: g.Field(), WallX: g.Field(), WallZ: g.Field(),
		grid: g, edges: geom.NewEdges(shape, 0, float64(g.Columns), 2), anchors: map[int]complex128{}, near: make([]bool, g.Points()),
	}
	doorX, doorZ := s.scan(shape)
	s.anchor(doorX, doorZ)
	s.seal(s.X, doorX, 1)
	s.seal(s.Z, doorZ, g.Stride)
	s.findChambers()
	s.measureWalls(doorX, doorZ)
	return s
}

// Open reports whether cell i takes part in the flow.
func (s *Solid) Open(i int) bool { return s.Area[i] > 0 }

// Centre returns the middle of cell i.
func (g *Grid) Centre(i int) complex128 {
	column, row := g.Place(i)
	return complex(float64(column)+0.5, float64(row)+0.5)
}

// Contains reports whether p, which is within a cell of cell i's centre, is in the solid or
// outside the grid.
func (s *Solid) Contains(p complex128, i int) bool {
	if !s.near[i] && s.Open(i) {
		return false
	}
	if real(p) < 0 || real(p) > float64(s.grid.Columns) || imag(p) > float64(s.grid.Rows) {
		return true
	}
	_, inside := s.edges.Below(p)
	return inside
}

// Sees reports whether cell i is open, with no solid between it and the nearby point p.
func (s *Solid) Sees(i int, p complex128) bool {
	return s.Open(i) && (!s.near[i] || !s.edges.Cross(p, s.anchorOf(i)))
}

func (s *Solid) anchorOf(i int) complex128 {
	if p, ok := s.anchors[i]; ok {
		return p
	}
	return s.grid.Centre(i)
}

// A door is the longest open stretch of a face that is partly closed.
type door struct {
	middle complex128
	length float64
}

// openings calls visit for each open stretch, within one cell, of a line that starts in the solid
// if buried, and crosses its sides at those places.
func openings(crossings []float64, buried bool, cells int, visit func(cell int, from, to float64)) {
	if !buried {
		crossings = append([]float64{math.Inf(-1)}, crossings...)
	}
	crossings = append(crossings, math.Inf(1))
	for k := 0; k+1 < len(crossings); k += 2 {
		from, to := max(crossings[k], 0), min(crossings[k+1], float64(cells))
		for cell := int(from); float64(cell) < to; cell++ {
			visit(cell, max(from, float64(cell)), min(to, float64(cell+1)))
		}
	}
}

// scan measures the open share of each cell and face.
func (s *Solid) scan(shape geom.Shape) (doorX, doorZ map[int]door) {
	g := s.grid
	doorX, doorZ = map[int]door{}, map[int]door{}
	widen := func(doors map[int]door, i int, middle complex128, length float64) {
		if length < 1 && length > doors[i].length {
			doors[i] = door{middle, length}
		}
	}
	for column := range g.Columns {
		x := float64(column)
		for k := range scans {
			// The first crossing is the underside of the bed.
			openings(s.edges.Crossings(x + (float64(k)+0.5)/scans)[1:], true, g.Rows, func(row int, from, to float64) {
				i := g.Index(column, row)
				s.Area[i] += float32(to-from) / scans
				s.Floor[i] += float32((from - float64(row)) * (to - from) / scans)
			})
		}
		if column > 0 {
			openings(s.edges.Crossings(x)[1:], true, g.Rows, func(row int, from, to float64) {
				i := g.Index(column, row)
				if s.X[i] == 0 {
					s.FloorX[i] = float32(from - float64(row))
				}
				s.X[i] += float32(to - from)
				widen(doorX, i, complex(x, (from+to)/2), to-from)
			})
		}
	}
	turned := geom.NewEdges(shape.Map(func(p complex128) complex128 { return 1i * cmplx.Conj(p) }), 0, float64(g.Rows), 1)
	for row := 1; row < g.Rows; row++ {
		openings(turned.Crossings(float64(row)), false, g.Columns, func(column int, from, to float64) {
			i := g.Index(column, row)
			s.Z[i] += float32(to - from)
			widen(doorZ, i, complex((from+to)/2, float64(row)), to-from)
		})
	}
	return doorX, doorZ
}

// anchor closes the slivers, and finds a point in the open for each cell whose centre is not.
func (s *Solid) anchor(doorX, doorZ map[int]door) {
	g := s.grid
	for row := range g.Rows {
		for i := g.Index(0, row); i < g.Index(g.Columns, row); i++ {
			if s.Area[i] < sliver {
				s.Area[i], s.Floor[i] = 0, 0
				continue
			}
			s.Floor[i] = min(s.Floor[i]/s.Area[i], 1-s.Area[i])
			if min(s.Area[i], s.X[i], s.X[i+1], s.Z[i], s.Z[i+g.Stride]) == 1 {
				continue
			}
			for _, line := range [3]int{i - g.Stride, i, i + g.Stride} {
				s.near[line-1], s.near[line], s.near[line+1] = true, true, true
			}
			centre := g.Centre(i)
			if _, buried := s.edges.Below(centre); !buried {
				continue
			}
			widest := door{middle: centre}
			for _, d := range [4]door{
				doorAt(doorX, s.X, i, centre-0.5), doorAt(doorX, s.X, i+1, centre+0.5),
				doorAt(doorZ, s.Z, i, centre-0.5i), doorAt(doorZ, s.Z, i+g.Stride, centre+0.5i),
			} {
				if d.length > widest.length {
					widest = d
				}
			}
			s.anchors[i] = geom.Lerp(widest.middle, centre, sliver/4)
		}
	}
}

// doorAt returns the door of face i, whose middle is given.
func doorAt(doors map[int]door, share []float32, i int, middle complex128) door {
	if d, ok := doors[i]; ok {
		return d
	}
	return door{middle, float64(share[i])}
}

func (s *Solid) faceMiddle(i, step int) complex128 {
	return (s.grid.Centre(i) + s.grid.Centre(i-step)) / 2
}

// seal closes each face that does not join its two cells.
func (s *Solid) seal(share []float32, doors map[int]door, step int) {
	for i, open := range share {
		if open == 0 {
			continue
		}
		through := doorAt(doors, share, i, s.faceMiddle(i, step)).middle
		if open < sliver || !s.Sees(i, through) || !s.Sees(i-step, through) {
			share[i] = 0
		}
	}
}

// findChambers lists the chambers, and closes those of a few cells.
func (s *Solid) findChambers() {
	const fewestCells = 8
	g := s.grid
	chamberOf := make([]int32, g.Points())
	for first := range chamberOf {
		if !s.Open(first) || chamberOf[first] != 0 {
			continue
		}
		cells := s.flood(first, chamberOf, int32(len(s.Chambers)+1))
		if len(cells) >= fewestCells {
			s.Chambers = append(s.Chambers, nil)
			continue
		}
		for _, i := range cells {
			chamberOf[i], s.Area[i], s.Floor[i], s.X[i], s.Z[i] = 0, 0, 0, 0, 0
		}
	}
	for i, c := range chamberOf {
		if c == 0 {
			continue
		}
		runs := &s.Chambers[c-1]
		if chamberOf[i-1] != c {
			*runs = append(*runs, Run{From: i})
		}
		(*runs)[len(*runs)-1].To = i + 1
	}
}

func (s *Solid) flood(first int, marks []int32, mark int32) []int {
	marks[first] = mark
	cells, up := []int{first}, s.grid.Stride
	for k := 0; k < len(cells); k++ {
		i := cells[k]
		for side, next := range [4]int{i - 1, i + 1, i - up, i + up} {
			if [4]float32{s.X[i], s.X[i+1], s.Z[i], s.Z[i+up]}[side] > 0 && marks[next] == 0 {
				marks[next], cells = mark, append(cells, next)
			}
		}
	}
	return cells
}

func (s *Solid) measureWalls(doorX, doorZ map[int]door) {
	up := s.grid.Stride
	for i := range s.WallX {
		s.WallX[i], s.WallZ[i] = FarFromWall, FarFromWall
		if s.Open(i) && (s.near[i-1] || s.near[i+1] || s.near[i-up] || s.near[i+up]) {
			s.WallX[i] = float32(s.edges.Distance(doorAt(doorX, s.X, i, s.faceMiddle(i, 1)).middle, FarFromWall))
			s.WallZ[i] = float32(s.edges.Distance(doorAt(doorZ, s.Z, i, s.faceMiddle(i, up)).middle, FarFromWall))
		}
	}
}
