package weno

import (
	"math"

	"wavetank/sim/flow"
	"wavetank/sim/internal/tank"
	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

// ends are what makes and takes waves: the maker, the open ends and the sponges.
type ends struct {
	sponge []float32 // the rate of damping in each cell
	zones  []flow.Sponge
	maker  *wave.Maker
	ports  []port
}

// A port is a column of faces whose velocity a gate gives, as the paper does for its piston.
// The air above the water leaves by the same faces as fast as the water comes in.
type port struct {
	gate   *wave.Gate
	column int       // of the cells beside it
	inward int       // +1 if the tank is to its right, or −1
	cells  []int     // the open ones, upward
	speeds []float32 // into each of them
	flux   float64   // of water
	shut   float64   // 1 while the column is dry or full to the lid, and then less and less
}

// reopening is the time that a port takes to open again, in which a long wave goes that many depths.
// A sudden flow would do work on the water.
const reopening = 4

func newEnds(s *scene.Scene, t *tank.Tank) ends {
	sponges := wave.SpongesOf(s)
	e := ends{sponge: t.Damping(sponges), zones: sponges.Zones, maker: wave.MakerOf(s)}
	left, right := wave.Outlets(s)
	if e.maker != nil {
		e.ports = append(e.ports, newPort(t, e.maker.Gate(s), t.MakerLine(s), +1))
	} else if left != nil {
		e.ports = append(e.ports, newPort(t, left, 0, +1))
	}
	if right != nil {
		e.ports = append(e.ports, newPort(t, right, t.Grid.Columns-1, -1))
	}
	return e
}

// newPort opens the stretch of the column that holds the still surface. A gate answers that
// surface, so under a body it would be a pump.
func newPort(t *tank.Tank, gate *wave.Gate, column, inward int) port {
	p, up := port{gate: gate, column: column, inward: inward}, t.Grid.Stride
	i := t.Grid.Index(column, t.Still)
	for t.Solid.Z[i] > 0 {
		i -= up
	}
	for more := t.Solid.Open(i); more; i, more = i+up, t.Solid.Z[i+up] > 0 {
		p.cells = append(p.cells, i)
	}
	p.speeds = make([]float32, len(p.cells))
	return p
}

// openGates sets the flow through each port at the end of a step, and adds it to its cells' inflow.
func (v *solver) openGates(inflow []float32, dt float64) {
	for n := range v.ends.ports {
		p := &v.ends.ports[n]
		v.openGate(p, dt)
		for k, i := range p.cells {
			inflow[i] += p.speeds[k] * v.Solid.Area[i]
		}
	}
}

func (v *solver) openGate(p *port, dt float64) {
	clear(p.speeds)
	air, open := v.firstAir(p)
	if !open {
		p.flux, p.shut = 0, 1
		return
	}
	bed := float64(v.Level[p.cells[0]] + v.Solid.Floor[p.cells[0]])
	level := v.settledLevel(p.cells[:air+1])
	depth, unit := max(level-bed, 0.5), 1/(v.Units.Length*v.Units.Speed())
	then := v.time + dt*v.Units.Time
	p.gate.Set(then, level*v.Units.Length)
	p.shut = max(p.shut-dt/(reopening*math.Sqrt(depth)), 0)
	flux := (1 - p.shut) * p.gate.Flux() * unit

	var wetArea, dryArea, passed float64
	for k, i := range p.cells {
		if area := float64(v.Solid.Area[i]); k >= air {
			dryArea += area
		} else { // a pocket of air goes with the water round it
			speed := (1 - p.shut) * p.gate.Density(min(max((float64(v.Level[i])+0.5-bed)/depth, 0), 1)) * unit / depth
			p.speeds[k], wetArea, passed = float32(speed), wetArea+area, passed+speed*area
		}
	}
	wet := 0.0
	for k, i := range p.cells[:air] {
		if p.speeds[k] += float32((flux - passed) / wetArea); v.psi[i] < 0 {
			wet += float64(p.speeds[k] * v.Solid.Area[i])
		}
	}
	for k := air; k < len(p.cells); k++ {
		p.speeds[k] = float32(-flux / dryArea)
	}
	p.gate.Took(dt*(p.flux+wet)/2*v.Units.Length*v.Units.Length, v.time, then)
	p.flux = wet
}

// firstAir returns the port's first cell above all the water, and whether it has both to move.
func (v *solver) firstAir(p *port) (air int, open bool) {
	air = len(p.cells)
	for air > 0 && v.psi[p.cells[air-1]] >= 0 {
		air--
	}
	return air, air > 0 && air < len(p.cells)
}

// easeOutlets opens each open end only as far as the flow that it has taken over, at first.
func (v *solver) easeOutlets() {
	for n := range v.ends.ports {
		p := &v.ends.ports[n]
		air, open := v.firstAir(p)
		if !open || v.ends.maker != nil && p.inward > 0 {
			continue
		}
		present := 0.0
		for _, i := range p.cells[:air] {
			present += float64(v.water.x[i+(1+p.inward)/2]*v.Solid.Area[i]) * float64(p.inward)
		}
		p.gate.Set(v.time, v.settledLevel(p.cells[:air+1])*v.Units.Length)
		if full := p.gate.Flux() / (v.Units.Length * v.Units.Speed()); full != 0 {
			p.shut = 1 - min(max(present/full, 0), 1)
		}
	}
}

// settledLevel returns the height that the water in a column's cells would have with no air under
// it. Unlike the highest surface, that does not jump when a jet reaches the column.
func (v *solver) settledLevel(cells []int) float64 {
	level := v.Level[cells[0]] + 0.5
	for k, i := range cells[1:] {
		level += wetShare(v.psi[cells[k]], v.psi[i])
	}
	return float64(level)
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
