package weno

import (
	"math"
	"slices"

	"wavetank/sim/flow"
	"wavetank/sim/internal/geom"
	"wavetank/sim/internal/grid"
)

// A tracer turns ψ into the outlines of the water, by marching squares.
type tracer struct {
	ghosts  []int     // the closed cells beside open ones
	psi     []float32 // with a value in each of those, so that the water runs on into the solid
	visited []bool    // the outline over each cell has been traced
	marked  []int

	loop    []vertex
	outline flow.Outline
}

// A vertex is where an outline crosses the line between two cells' centres.
type vertex struct {
	at     complex128
	cell   int
	free   bool // it is on the free surface
	buried bool // it is in the solid
}

func (t *tracer) init(v *solver) {
	g := v.Grid
	t.psi, t.visited = g.Field(), make([]bool, g.Points())
	for row := -1; row <= g.Rows; row++ {
		for i := g.Index(-1, row); i <= g.Index(g.Columns, row); i++ {
			if _, beside := v.ghostValue(i); beside && !v.Solid.Open(i) {
				t.ghosts = append(t.ghosts, i)
			}
		}
	}
}

// ghostValue continues ψ into closed cell i from its open neighbours, if it has any.
func (v *solver) ghostValue(i int) (float32, bool) {
	var sum, count float32
	up := v.Grid.Stride
	for _, n := range [3]int{i - 1, i + 1, i - up} {
		if v.Solid.Open(n) {
			sum, count = sum+v.psi[n], count+1
		}
	}
	if above := i + up; v.Solid.Open(above) {
		sum, count = sum+v.psi[above]-clamp(rise(v.psi, v.Solid.Z, above+up, up), 0, 1), count+1
	}
	if count > 0 {
		return sum / count, true
	}
	for _, n := range [4]int{i - up - 1, i - up + 1, i + up - 1, i + up + 1} {
		if v.Solid.Open(n) {
			sum, count = sum+v.psi[n], count+1
		}
	}
	return sum / max(count, 1), count > 0
}

// outlines traces every loop, each of which somewhere has water under air.
func (v *solver) outlines() []flow.Outline {
	t, up := &v.tracer, v.Grid.Stride
	if t.psi == nil {
		t.init(v)
	}
	copy(t.psi, v.psi)
	for _, i := range t.ghosts {
		t.psi[i], _ = v.ghostValue(i)
	}
	var all []flow.Outline
	for _, tile := range v.tiles.edge {
		for i := int(tile); i < int(tile)+grid.Width; i++ {
			if t.psi[i] < 0 && t.psi[i+up] >= 0 && !t.visited[i] {
				v.follow(i)
				if o, ok := v.draw(); ok {
					all = append(all, o)
				}
			}
		}
	}
	for _, i := range t.marked {
		t.visited[i] = false
	}
	t.marked = t.marked[:0]
	return all
}

// follow walks round the loop that passes over a wet cell, with the water on its right.
func (v *solver) follow(first int) {
	t, up := &v.tracer, v.Grid.Stride
	t.loop = t.loop[:0]
	for wet, dx, dz := first, 1, 0; ; {
		ahead, left := dz*up+dx, dx*up-dz
		if dx == 1 {
			if t.visited[wet] {
				return
			}
			t.visited[wet], t.marked = true, append(t.marked, wet)
		}
		t.loop = append(t.loop, v.crossing(wet, left, complex(float64(-dz), float64(dx))))
		straightOn, beyond := t.psi[wet+ahead], t.psi[wet+ahead+left]
		switch {
		case beyond < 0 && (straightOn < 0 || t.psi[wet]+t.psi[wet+left]+straightOn+beyond < 0):
			wet, dx, dz = wet+ahead+left, -dz, dx
		case straightOn < 0:
			wet += ahead
		default:
			dx, dz = dz, -dx
		}
	}
}

// crossing returns the vertex between a wet cell and the dry one a step away, in that direction.
func (v *solver) crossing(wet, step int, direction complex128) vertex {
	psi, dry, link := v.tracer.psi, wet+step, v.links.z
	if step == 1 || step == -1 {
		link = v.links.x
	}
	share := float64(psi[wet] / (psi[wet] - psi[dry]))
	walled := link[max(wet, dry)] == 0 && v.Solid.Open(wet) && v.Solid.Open(dry)
	if walled {
		share = 0.5
	}
	p := vertex{at: v.Grid.Centre(wet) + geom.Scale(direction, share), cell: wet}
	p.buried = v.Solid.Contains(p.at, wet)
	p.free = !p.buried && !walled
	return p
}

// draw turns the traced loop into an outline, if any of it is in the open.
func (v *solver) draw() (flow.Outline, bool) {
	t := &v.tracer
	o := &t.outline
	o.Points, o.Velocity, o.Free = o.Points[:0], o.Velocity[:0], nil
	hidden := slices.IndexFunc(t.loop, func(p vertex) bool { return !p.free })
	if hidden < 0 {
		n := len(t.loop)
		t.loop = append(t.loop, t.loop[:3]...)
		v.drawFree(t.loop[1:n+2], t.loop[0].at, t.loop[n+2].at)
	} else {
		t.loop = append(t.loop, t.loop[:hidden+1]...)
		v.drawOpen(t.loop[hidden:])
	}
	// A loop with no free surface is still water, if it fills a chamber.
	const speck = 12
	return flow.Outline{Points: slices.Clone(o.Points), Velocity: slices.Clone(o.Velocity), Free: o.Free}, o.Free != nil || len(t.loop) > speck
}

// drawOpen draws a loop that starts and ends on the same hidden vertex.
func (v *solver) drawOpen(loop []vertex) {
	o := &v.tracer.outline
	for k := 0; k+1 < len(loop); {
		if k == 0 || !loop[k-1].buried || !loop[k+1].buried || geom.Cross(loop[k].at-loop[k-1].at, loop[k+1].at-loop[k].at) != 0 {
			o.Points, o.Velocity = append(o.Points, v.Point(loop[k].at)), append(o.Velocity, flow.Vector{})
		}
		end := k + 1
		for loop[end].free {
			end++
		}
		if end > k+1 {
			before, after := loop[k], loop[end]
			loop[k], loop[end] = v.shore(loop[k+1], before), v.shore(loop[end-1], after)
			v.drawFree(loop[k:end+1], loop[k].at, loop[end].at)
			loop[k], loop[end] = before, after
		}
		k = end
	}
}

// shore returns where the surface meets the solid, between a free vertex and a hidden one.
func (v *solver) shore(free, hidden vertex) vertex {
	if !hidden.buried { // a wall between two open cells: keep the level, and go as far as the wall
		if math.Abs(real(hidden.at)-math.Round(real(hidden.at))) < 0.25 {
			free.at = complex(real(hidden.at), imag(free.at))
		}
		return free
	}
	const halvings = 14
	for range halvings {
		if middle := (free.at + hidden.at) / 2; v.Solid.Contains(middle, v.Grid.CellAt(middle)) {
			hidden.at = middle
		} else {
			free.at = middle
		}
	}
	free.at = complex(min(max(real(hidden.at), 0), float64(v.Grid.Columns)), imag(hidden.at))
	return free
}

// drawFree draws a stretch of free surface, rounding its sharper turns with a cubic through the
// vertices. The points before and after it give the directions at its ends.
func (v *solver) drawFree(stretch []vertex, before, after complex128) {
	const sharp, shortest = 0.3, 0.05 // radians, and cells
	o := &v.tracer.outline
	span := flow.Span{From: len(o.Points)}
	add := func(p complex128) {
		o.Points, o.Velocity = append(o.Points, v.Point(p)), append(o.Velocity, v.waterVelocity(p))
	}
	from := stretch[0].at
	add(from)
	for k := 1; k < len(stretch); k++ {
		to, next := stretch[k].at, after
		if k+1 < len(stretch) {
			if next = stretch[k+1].at; geom.Norm(to-from) < shortest {
				continue
			}
		}
		leaving, arriving, length := to-before, next-from, geom.Norm(to-from)
		if a, b := geom.Norm(leaving), geom.Norm(arriving); a*b > 0 && geom.Dot(leaving, arriving) < a*b*(1-sharp*sharp/2) {
			leaving, arriving = geom.Scale(leaving, length/a), geom.Scale(arriving, length/b)
			add(from + (7*(to-from)+4*leaving-2*arriving)/27)
			add(to - (7*(to-from)+4*arriving-2*leaving)/27)
		}
		add(to)
		before, from = from, to
	}
	span.To = len(o.Points)
	o.Free = append(o.Free, span)
}

// waterVelocity interpolates the water's velocity, in SI.
func (v *solver) waterVelocity(p complex128) flow.Vector {
	between := func(f []float32, p complex128) float64 {
		i, up := v.Grid.CellAt(p), v.Grid.Stride
		x, z := float32(real(p)-math.Floor(real(p))), float32(imag(p)-math.Floor(imag(p)))
		return float64((f[i]+x*(f[i+1]-f[i]))*(1-z)+(f[i+up]+x*(f[i+up+1]-f[i+up]))*z) * v.Units.Speed()
	}
	return flow.Vector{X: between(v.water.x, p-0.5i), Z: between(v.water.z, p-0.5)}
}
