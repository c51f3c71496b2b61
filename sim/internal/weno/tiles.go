package weno

import (
	"encoding/binary"

	"wavetank/sim/internal/grid"
	"wavetank/sim/internal/tank"
)

// The kinds of work that a cell needs.
const needsWater, needsAir, needsSurface = 1, 2, 4

// tileLists says where each kind of work is done. None is done deep inside the solid.
type tileLists struct {
	all  grid.Tiles // every open cell, and the solid's rim that their stencils read
	rim  []bool     // for each of those: it is near the solid or a wall
	kind []uint8    // for each cell

	water, air grid.Tiles
	band       grid.Tiles // about the surface
	edge       grid.Tiles // where the water's velocity is extended: the band, and the rim near water
}

func newTileLists(t *tank.Tank) tileLists {
	const reach = 3
	g := t.Grid
	within := func(i int, is func(int) bool) bool {
		for k := -reach; k <= reach; k++ {
			if is(i+k) || is(i+k*g.Stride) {
				return true
			}
		}
		return false
	}
	l := tileLists{all: g.TilesWhere(reach, func(i int) bool { return within(i, t.Solid.Open) }), kind: make([]uint8, g.Points())}
	for _, tile := range l.all {
		rim := false
		for i := int(tile); i < int(tile)+grid.Width && !rim; i++ {
			rim = min(t.Solid.X[i], t.Solid.Z[i]) < 1
		}
		l.rim = append(l.rim, rim)
	}
	for _, list := range []*grid.Tiles{&l.water, &l.air, &l.band, &l.edge} {
		*list = make(grid.Tiles, 0, len(l.all))
	}
	return l
}

type classify struct {
	kind      []uint8
	psi, area []float32
}

func (k *classify) at(i, s int) {
	psi, kind := k.psi[i], float32(0)
	if psi < 3 {
		kind = needsWater
	}
	if psi > -1.5 {
		kind += needsAir
	}
	if min(abs(psi), abs(k.psi[i-1]), abs(k.psi[i+1]), abs(k.psi[i-s]), abs(k.psi[i+s])) < far-0.5 {
		kind += needsSurface
	}
	if k.area[i] == 0 {
		kind = 0
	}
	k.kind[i] = uint8(kind)
}

func (v *solver) sortTiles() {
	l, up := &v.tiles, v.Grid.Stride
	v.do.classify(v.pressure.Tiles(), classify{kind: l.kind, psi: v.psi, area: v.Solid.Area})
	l.water, l.air, l.band, l.edge = l.water[:0], l.air[:0], l.band[:0], l.edge[:0]
	const eachCell = 0x0101010101010101
	kinds := func(i int) uint64 { return binary.LittleEndian.Uint64(l.kind[i:]) }
	for n, tile := range l.all {
		i := int(tile)
		kind := kinds(i)
		if l.rim[n] {
			kind |= (kinds(i-3) | kinds(i+3) | kinds(i-up) | kinds(i+up) | kinds(i-3*up) | kinds(i+3*up)) & (needsWater * eachCell)
		}
		water, band := kind&(needsWater*eachCell) != 0, kind&(needsSurface*eachCell) != 0
		if water {
			l.water = append(l.water, tile)
		}
		if kind&(needsAir*eachCell) != 0 {
			l.air = append(l.air, tile)
		}
		if band {
			l.band = append(l.band, tile)
		}
		if band || water && l.rim[n] {
			l.edge = append(l.edge, tile)
		}
	}
}
