package edit

import (
	"math"
	"slices"

	"wavetank/sim/scene"
)

// drawBed puts the stroke in place of the stretch of bed that it spans. Its ends join the old
// bed by ramps, or run on to a wall that is near.
func (g *Gesture) drawBed(t *scene.Tank) {
	const wallReach = 3 * grip
	var drawn []scene.Point
	for _, p := range profile(g.stroke) {
		drawn = append(drawn, g.place(p))
	}
	across, up := g.lens.Scale()
	join := func(end scene.Point, wall float64) scene.Point {
		room := math.Abs(wall - end.X)
		if room*across < wallReach {
			return scene.Point{X: wall, Z: end.Z}
		}
		ramp := max(math.Abs(end.Z-t.BedAt(end.X))*up, grip) / across
		x := min(max(g.round(scene.Point{X: end.X + math.Copysign(ramp, wall-end.X)}).X, 0), t.Length)
		return scene.Point{X: x, Z: rounded(t.BedAt(x), up*100)}
	}
	first, last := join(drawn[0], 0), join(drawn[len(drawn)-1], t.Length)
	left := slices.DeleteFunc(slices.Clone(t.Bed), func(p scene.Point) bool { return p.X >= first.X })
	right := slices.DeleteFunc(t.Bed, func(p scene.Point) bool { return p.X <= last.X })
	t.Bed = withoutSlivers(slices.Concat(left, []scene.Point{first}, drawn, []scene.Point{last}, right))
}

// withoutSlivers drops the points of a bed that bound no area: repeats, the middle of three
// at one x or on one level, and steps against the walls.
func withoutSlivers(bed []scene.Point) []scene.Point {
	var kept []scene.Point
	for _, p := range slices.Compact(bed) {
		n := len(kept)
		if n == 1 && kept[0].X == p.X || n > 1 && (kept[n-2].X == p.X || kept[n-2].Z == p.Z && kept[n-1].Z == p.Z) {
			kept = kept[:n-1]
		}
		kept = append(kept, p)
	}
	if n := len(kept); kept[n-1].X == kept[n-2].X {
		kept = kept[:n-1]
	}
	return kept
}

// levelled snaps p to the height of a neighbour that it nearly matches, to make flat shelves easy.
func (g *Gesture) levelled(p scene.Point, neighbours ...scene.Point) scene.Point {
	_, up := g.lens.Scale()
	for _, n := range neighbours {
		if math.Abs(n.Z-p.Z)*up < slop {
			p.Z = n.Z
		}
	}
	return p
}
