package markers

import (
	"errors"
	"math"
)

// pressureError is the share of the flow's speed that a pressure solve may leave wrong.
// The next step's solve takes it out again, so it does not add up.
const pressureError = 3e-4

var errDiverged = errors.New("the flow diverged")

// project finds the head that keeps each wet cell's volume and meets the surface's at each cut,
// and applies it for dt.
func (v *solver) project(dt float64) error {
	k, p, links := &v.cutter, v.pressure, pair{v.Solid.X, v.Solid.Z}
	v.do.converge(k.tiles, converge{
		inflow: v.inflow, impulse: v.impulse, leak: p.Leak, conductance: pair{p.X, p.Z},
		velocity: v.velocity, links: links, wet: k.wet, head: v.head, headBefore: v.headBefore,
		dt: float32(dt), trend: float32(min(dt/v.step, 1)),
	})
	v.ends.pour(v.inflow, k.wet)
	work := 0.0 // about the energy that the surface's head gives to still water
	for _, c := range k.cuts {
		leak := float64(c.of(links)[c.face]) / c.share
		p.Leak[c.wet] += float32(leak)
		v.inflow[c.wet] += float32(leak * c.head * dt)
		work += c.head * c.head * dt * dt / float64(v.Still)
	}
	if _, err := p.Solve(v.impulse, v.inflow, pressureError*pressureError*(2*v.kinetic*min(dt/v.calmStep, 1)+work)+tiny*tiny); err != nil {
		return err
	}
	v.head, v.headBefore, v.step = v.headBefore, v.head, dt
	memory := v.memory(dt)
	for _, c := range k.cuts {
		c.of(v.velocity)[c.face] += c.push(v.impulse, dt)
	}
	v.speed, v.kinetic = v.do.push(k.tiles, push{
		velocity: v.velocity, acceleration: v.acceleration, known: v.known, links: links, wet: k.wet, impulse: v.impulse, head: v.head,
		perStep: float32(1 / dt), keep: float32(1 - dt/memory), perMemory: float32(1 / memory),
	})
	v.ends.setFaces(v.velocity.x)
	for _, c := range k.cuts {
		c.of(v.acceleration)[c.face] += c.push(v.impulse, dt) / float32(memory)
		v.head[c.dry] = float32(c.head) // a guess for when it is wet
		// The rows and the columns each measure the water between the last wet cell's edge and the
		// surface. Those that cross it more squarely count for more.
		v.kinetic += (c.share - 0.5) * c.kinetic
	}
	const wild = 30 // times the speed of a fall through the tank, or of a ripple
	if math.IsNaN(v.kinetic) || v.speed > wild*math.Sqrt(float64(v.Grid.Rows)+v.tension) {
		return errDiverged
	}
	return nil
}

// push returns what the head's impulse adds to the velocity on a cut's face.
func (c *cut) push(impulse []float32, dt float64) float32 {
	outward := float32((float64(impulse[c.wet]) - c.head*dt) / c.share)
	if c.dry < c.wet {
		return -outward
	}
	return outward
}

// memory returns the time over which to take an acceleration. The flow jumps a little as cells
// wet and dry, and over a short step that would look like a large one.
func (v *solver) memory(dt float64) float64 { return max(dt, v.stableStep()/2) }

// converge sets the equations of the wet cells, and guesses the head's impulse from the last two.
type converge struct {
	inflow, impulse, leak, wet, head, headBefore []float32
	conductance, velocity, links                 pair
	dt, trend                                    float32
}

func (k *converge) at(i, s int) {
	u, w, wet := k.velocity.x, k.velocity.z, k.wet[i]
	k.inflow[i] = wet * (k.links.x[i]*u[i] - k.links.x[i+1]*u[i+1] + (k.links.z[i]*w[i] - k.links.z[i+s]*w[i+s]))
	k.conductance.x[i], k.conductance.z[i], k.leak[i] = k.links.x[i]*wet*k.wet[i-1], k.links.z[i]*wet*k.wet[i-s], 0
	k.impulse[i] = (k.head[i] + wet*k.trend*(k.head[i]-k.headBefore[i])) * k.dt
}

// push applies the head between wet cells, and forgets the velocity where there is no water.
type push struct {
	velocity, acceleration, known, links pair
	wet, impulse, head                   []float32
	perStep, keep, perMemory             float32
}

func (k *push) at(i, s int) (most, kinetic float32) {
	u, accelerationX, knownX, energyX := k.face(i, 1, k.velocity.x[i], k.acceleration.x[i], k.links.x[i])
	w, accelerationZ, knownZ, energyZ := k.face(i, s, k.velocity.z[i], k.acceleration.z[i], k.links.z[i])
	k.velocity.x[i], k.acceleration.x[i], k.known.x[i] = u, accelerationX, knownX
	k.velocity.z[i], k.acceleration.z[i], k.known.z[i] = w, accelerationZ, knownZ
	k.head[i] = k.impulse[i] * k.perStep
	return max(abs(u)*min(2*knownX, 1), abs(w)*min(2*knownZ, 1)), energyX + energyZ
}

func (k *push) face(i, step int, velocity, before, link float32) (now, acceleration, known, energy float32) {
	here, there := k.wet[i], k.wet[i-step]
	gain := here * there * (k.impulse[i-step] - k.impulse[i])
	now, acceleration, known = velocity+gain, k.keep*before+k.perMemory*gain, link*max(here, there)
	if known == 0 {
		now, acceleration = 0, 0
	}
	return now, acceleration, known, 0.25 * link * (here + there) * now * now
}
