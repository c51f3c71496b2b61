package weno

import "wavetank/sim/internal/grid"

// totals are sums over the water.
type totals struct{ volume, kinetic, potential float64 }

// A ledger keeps each column's account of water: what it holds, against what has flowed into it.
// A level set loses water where the surface is finer than the grid, and the ledger gives it back
// in the columns where it was lost.
type ledger struct {
	wet, room, flux []float32 // per cell: its water, how that grows as ψ falls, and the flow through its left face
	sum             addRow    // their sums up each column, which lie in row 0
	line            grid.Tiles
	results         grid.Lanes

	held, inflow []float64 // per column, at the last step
	owed, lift   []float64
	ratio        []float64 // for smooth
}

func newLedger(g *grid.Grid) ledger {
	row := func() []float32 { return make([]float32, g.Index(0, 1)) }
	columns := func() []float64 { return make([]float64, g.Columns+1) }
	return ledger{
		wet: g.Field(), room: g.Field(), flux: g.Field(),
		sum:  addRow{wetSum: row(), roomSum: row(), fluxSum: row(), passSum: row()},
		line: g.TilesWhere(0, func(i int) bool { return i < g.Index(0, 1)-grid.Margin }),
		held: columns(), inflow: columns(), owed: columns(), lift: columns(), ratio: columns(),
	}
}

// weigh measures each cell's water from the distance to the surface.
type weigh struct {
	wet, room, flux                 []float32
	psi, area, floor, floorX, level []float32
	water, links                    pair
}

func (k *weigh) at(i, s int) (kinetic, potential float32) {
	perCell := 1 / max(steepness(k.psi, k.links, i, s), 0.3)
	distance, area, floor := k.psi[i]*perCell, k.area[i], k.floor[i]
	depth := clamp(0.5-distance-floor, 0, 1-floor)
	wet := area * depth / (1 - floor)
	k.wet[i], k.room[i] = wet, area*perCell*max(1-abs(distance), 0)

	onFace := 0.5 - (k.psi[i]+k.psi[i-1])*0.5*perCell - k.floorX[i]
	k.flux[i] = k.water.x[i] * clamp(onFace, 0, k.links.x[i])

	u, w := k.water.x, k.water.z
	potential = wet * (k.level[i] + floor + 0.5*depth)
	if k.level[i] < 0 { // less that of still water, cell by cell, which keeps the precision
		potential -= area * (k.level[i] + floor + 0.5*(1-floor))
	}
	return 0.25 * wet * (u[i]*u[i] + u[i+1]*u[i+1] + w[i]*w[i] + w[i+s]*w[i+s]), potential
}

// addRow adds one row, which its fields are shifted to, to the columns' sums.
type addRow struct {
	wetSum, roomSum, fluxSum, passSum []float32
	wet, room, flux, link             []float32
}

func (k *addRow) at(i, _ int) {
	k.wetSum[i] += k.wet[i]
	k.roomSum[i] += k.room[i]
	k.fluxSum[i] += k.flux[i]
	k.passSum[i] += k.link[i] * min(k.wet[i], k.wet[i-1])
}

// weighCells sets each cell's water, and the energies.
func (v *solver) weighCells() {
	l := &v.ledger
	v.totals.kinetic, v.totals.potential = v.do.weigh(v.pressure.Tiles(), weigh{
		wet: l.wet, room: l.room, flux: l.flux, psi: v.psi, area: v.Solid.Area, floor: v.Solid.Floor, floorX: v.Solid.FloorX,
		level: v.Level, water: v.water, links: v.links,
	})
}

// weighWater sets all the totals, and the columns' sums.
func (v *solver) weighWater() {
	l, g := &v.ledger, v.Grid
	v.weighCells()
	for _, sum := range [4][]float32{l.sum.wetSum, l.sum.roomSum, l.sum.fluxSum, l.sum.passSum} {
		clear(sum[g.Index(0, 0):])
	}
	if len(v.tiles.water) > 0 {
		_, top := g.Place(int(v.tiles.water[len(v.tiles.water)-1]))
		for shift := 0; shift <= top*g.Stride; shift += g.Stride {
			l.sum.wet, l.sum.room, l.sum.flux, l.sum.link = l.wet[shift:], l.room[shift:], l.flux[shift:], v.links.x[shift:]
			l.sum.Run(l.line, g.Stride, &l.results)
		}
	}
	v.totals.volume = 0
	for _, wet := range l.sum.wetSum[g.Index(0, 0):][:g.Columns] {
		v.totals.volume += float64(wet)
	}
}

// keepVolume weighs the water after a step, and gives back what was lost or made in it.
func (v *solver) keepVolume(dt float64) {
	l, g := &v.ledger, v.Grid
	v.weighWater()
	v.enter(dt)
	first := g.Index(0, 0)
	room := l.sum.roomSum[first:][:g.Columns]
	l.smooth(l.sum.passSum[first:][:g.Columns+1])
	l.handOn(room)
	// All is given back at once: a correction that lags behind a wave would feed it.
	const furthest = 0.2 // cells in a step
	for c, r := range room {
		l.lift[c] = min(max(l.owed[c]/max(float64(r), 1), -furthest), furthest)
	}
	for _, tile := range v.tiles.band {
		column, _ := g.Place(int(tile))
		psi := v.psi[tile:][:min(grid.Width, g.Columns-column)]
		for k, lift := range l.lift[column:][:len(psi)] {
			if abs(psi[k]) < far {
				psi[k] -= float32(lift)
			}
		}
	}
}

// enter books a step's flows and holdings.
func (v *solver) enter(dt float64) {
	l, first := &v.ledger, v.Grid.Index(0, 0)
	flux := l.sum.fluxSum[first:]
	for c := range v.Grid.Columns {
		held, inflow := float64(l.sum.wetSum[first+c]), float64(flux[c])-float64(flux[c+1])+v.ends.inflowTo(c)
		l.owed[c] += l.held[c] + dt*(l.inflow[c]+inflow)/2 - held
		l.held[c], l.inflow[c] = held, inflow
	}
}

// handOn gives the debts of columns that have no surface to the nearest that has.
func (l *ledger) handOn(room []float32) {
	const surface = 0.2
	last := -1 // the last column with a surface
	for c := range len(room) + 1 {
		if c < len(room) && room[c] < surface {
			continue
		}
		for dry := last + 1; dry < c; dry++ {
			to := c
			if c == len(room) || last >= 0 && dry-last < c-dry {
				to = last
			}
			if to >= 0 {
				l.owed[to], l.owed[dry] = l.owed[to]+l.owed[dry], 0
			}
		}
		last = c
	}
}

// smooth spreads the debts along the water, over a third of its depth, by an implicit step of
// diffusion. What is left of the flows' own truncation error then cancels, and cannot feed short waves.
func (l *ledger) smooth(pass []float32) {
	coupling := func(c int) float64 { return min(4*float64(pass[c]), 4) + float64(pass[c]*pass[c])/9 }
	owed, ratio := l.owed, l.ratio
	for c := range len(pass) - 1 {
		left, right := coupling(c), coupling(c+1)
		pivot := 1 + left + right
		if c > 0 {
			pivot, owed[c] = pivot-left*ratio[c-1], owed[c]+left*owed[c-1]
		}
		ratio[c], owed[c] = right/pivot, owed[c]/pivot
	}
	for c := len(pass) - 3; c >= 0; c-- {
		owed[c] += ratio[c] * owed[c+1]
	}
}
