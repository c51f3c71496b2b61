package markers

import (
	"slices"

	"wavetank/sim/flow"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

// ends are what makes and takes waves: the maker, the open ends and the sponges.
type ends struct {
	zones []flow.Sponge
	maker *wave.Maker
	ports []port
}

// A port is a wall of a reach through which a gate passes water.
type port struct {
	gate   *wave.Gate
	chain  int
	inward int // +1 if the reach is to its right, or −1
	slots  []slot
	flux   float64
}

// A slot is one of a port's faces. They are listed upward.
type slot struct {
	cell        int
	area, speed float32
}

func newEnds(s *scene.Scene, b *basin) ends {
	g := b.Grid
	e := ends{zones: wave.SpongesOf(s).Zones, maker: wave.MakerOf(s)}
	open := func(gate *wave.Gate, chain, column, inward int) {
		p, body := port{gate: gate, chain: chain, inward: inward}, b.Still-1
		for body > 0 && b.Solid.Z[g.Index(column, body)] > 0 {
			body--
		}
		for i := g.Index(column, body); b.Solid.Open(i); i += g.Stride {
			p.slots = append(p.slots, slot{cell: i, area: b.Solid.Area[i]})
		}
		e.ports = append(e.ports, p)
	}
	first, last := b.reaches[0], b.reaches[len(b.reaches)-1]
	left, right := wave.Outlets(s)
	if e.maker != nil {
		open(e.maker.Gate(s), 0, first.left, +1)
	} else if left != nil && first.left == 0 {
		open(left, 0, 0, +1)
	}
	if right != nil && last.right == g.Columns {
		open(right, len(b.reaches)-1, g.Columns-1, -1)
	}
	return e
}

// openAt reports whether a chain has a port at its left end, or else its right.
func (e *ends) openAt(chain int, left bool) bool {
	return slices.ContainsFunc(e.ports, func(p port) bool { return p.chain == chain && p.inward > 0 == left })
}

// openGates sets the flow through each port at the end of a step, at that time in seconds.
func (v *solver) openGates(dt, then float64) {
	unit := 1 / (v.Units.Length * v.Units.Speed())
	for n := range v.ends.ports {
		p := &v.ends.ports[n]
		c, end := &v.chains[p.chain], pad
		if p.inward < 0 {
			end = c.last()
		}
		level := imag(c.at[end]) + dt*imag(c.velocity[end]) - float64(v.Still)
		bed := float64(v.Level[p.slots[0].cell] + v.Solid.Floor[p.slots[0].cell])
		depth := max(level-bed, 1)
		p.gate.Set(then, level*v.Units.Length)
		flux := p.gate.Flux() * unit
		taken := dt * (p.flux + flux) / 2
		p.gate.Took(taken*v.Units.Length*v.Units.Length, then-dt*v.Units.Time, then)
		v.volumes[c.body] += taken
		p.flux = flux

		wetArea := tiny
		for k := range p.slots {
			s := &p.slots[k]
			height := float64(v.Level[s.cell]) - bed
			if s.speed = 0; height > depth+reachIn {
				continue
			}
			speed := p.gate.Density(min(max((height+0.5)/depth, 0), 1)) * unit / depth
			area := float64(s.area) * min(max(depth-height, 0), 1)
			s.speed, wetArea, flux = float32(speed), wetArea+area, flux-speed*area
		}
		for k := range p.slots { // what the sum over cells has missed
			p.slots[k].speed += float32(flux / wetArea)
		}
	}
}

// pour adds the ports' flow to that into their wet cells.
func (e *ends) pour(inflow, wet []float32) {
	for _, p := range e.ports {
		for _, s := range p.slots {
			inflow[s.cell] += wet[s.cell] * s.area * s.speed
		}
	}
}

// setFaces writes the ports' velocities.
func (e *ends) setFaces(velocity []float32) {
	for _, p := range e.ports {
		for _, s := range p.slots {
			velocity[s.cell+(1-p.inward)/2] = s.speed * float32(p.inward)
		}
	}
}
