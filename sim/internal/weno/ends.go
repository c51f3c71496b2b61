package weno

import (
	"math"
	"slices"

	"wavetank/sim/flow"
	"wavetank/sim/internal/tank"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

// ends are what makes and takes waves: the maker, the open ends and the sponges.
type ends struct {
	links  pair      // each face's opening, which is closed at a maker
	sponge []float32 // the rate of damping in each cell
	zones  []flow.Sponge
	maker  *wave.Maker
	ports  []port
}

// A port is a column of faces whose velocity a gate gives, as the paper does for its piston.
// The air above the water leaves by the same faces as fast as the water comes in.
// Behind a maker that stands inside the tank, the faces are a wall and the water lies still.
type port struct {
	gate   *wave.Gate
	column int       // of the cells beside it
	inward int       // +1 if the tank is to its right, or −1
	cells  []int     // the open ones, upward
	speeds []float32 // into each of them
	flux   float64   // of water
}

func newEnds(s *scene.Scene, t *tank.Tank) ends {
	g, sponges := t.Grid, wave.SpongesOf(s)
	e := ends{links: pair{t.Solid.X, t.Solid.Z}, sponge: t.Damping(sponges), zones: sponges.Zones, maker: wave.MakerOf(s)}
	open := func(gate *wave.Gate, column, inward int) {
		p := port{gate: gate, column: column, inward: inward}
		for row := range g.Rows {
			if i := g.Index(column, row); t.Solid.Open(i) && t.Solid.X[i+(1+inward)/2] > 0 {
				p.cells = append(p.cells, i)
			}
		}
		p.speeds = make([]float32, len(p.cells))
		e.ports = append(e.ports, p)
	}
	at := -1
	if e.maker != nil {
		at = min(int(math.Round(e.maker.X/t.Units.Length)), g.Columns-2)
		open(e.maker.Gate(s), at, +1)
		e.links.x = slices.Clone(e.links.x)
		for row := range g.Rows {
			e.links.x[g.Index(at, row)] = 0
		}
	}
	if s.Tank.Left == scene.Radiate && at != 0 && s.Tank.BedAt(0) < 0 {
		open(wave.Outlet(s, 0), 0, +1)
	}
	if s.Tank.Right == scene.Radiate && s.Tank.BedAt(s.Tank.Length) < 0 {
		open(wave.Outlet(s, s.Tank.Length), g.Columns-1, -1)
	}
	return e
}

// openGates sets the flow through each port at the end of a step, and adds it to its cells' inflow.
func (v *solver) openGates(inflow []float32, dt float64) {
	for n := range v.ends.ports {
		p := &v.ends.ports[n]
		wet := slices.IndexFunc(p.cells, func(i int) bool { return v.psi[i] >= 0 })
		clear(p.speeds)
		if p.flux = 0; wet <= 0 {
			continue // no water, or no air, to move
		}
		bed := float64(v.Level[p.cells[0]] + v.Solid.Floor[p.cells[0]])
		level := float64(v.Level[p.cells[wet-1]] + 0.5 + wetShare(v.psi[p.cells[wet-1]], v.psi[p.cells[wet]]))
		gate := p.gate
		gate.Set(v.time+dt*v.Units.Time, level*v.Units.Length)
		gate.Pass(dt * v.Units.Time)
		unit := 1 / (v.Units.Length * v.Units.Speed())
		p.flux = gate.Flux() * unit
		var wetArea, dryArea, passed float64
		for k, i := range p.cells {
			area := float64(v.Solid.Area[i])
			if k >= wet {
				dryArea += area
				continue
			}
			speed := gate.Density(min(max((float64(v.Level[i])+0.5-bed)/(level-bed), 0), 1)) * unit / (level - bed)
			p.speeds[k], wetArea, passed = float32(speed), wetArea+area, passed+speed*area
		}
		for k, i := range p.cells {
			if k < wet {
				p.speeds[k] += float32((p.flux - passed) / wetArea)
			} else {
				p.speeds[k] = float32(-p.flux / dryArea)
			}
			inflow[i] += p.speeds[k] * v.Solid.Area[i]
		}
	}
}

// setFaces writes the ports' velocities, and the water's where that is what passes.
func (e *ends) setFaces(velocity, water, psi []float32) {
	for _, p := range e.ports {
		for k, i := range p.cells {
			face := i + (1-p.inward)/2
			if velocity[face] = p.speeds[k] * float32(p.inward); psi[i] < 0 {
				water[face] = velocity[face]
			}
		}
	}
}

// inflowTo returns the water that the ports let into a column.
func (e *ends) inflowTo(column int) (flux float64) {
	for i := range e.ports {
		if e.ports[i].column == column {
			flux += e.ports[i].flux
		}
	}
	return flux
}
