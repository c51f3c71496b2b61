package markers

import "math"

// tiny keeps a quotient finite where its divisor may be zero.
const tiny = 1e-12

func abs(v float32) float32  { return max(v, -v) }
func sqrt(v float32) float32 { return float32(math.Sqrt(float64(v))) }

// carryMomentum applies all that changes the velocity but the head.
//
// The water first takes half of its last step's acceleration, so that it moves in straight lines
// at its speed in the middle of the step. It can then go across first and up afterwards, with no
// error from the split. The half is taken out again at the end.
func (v *solver) carryMomentum(dt float64) {
	tiles, step := v.cutter.tiles, float32(dt)
	f := faces{links: pair{v.Solid.X, v.Solid.Z}, known: v.known, area: v.Solid.Area, turns: v.turns}
	v.do.curl(tiles, curl{vorticity: v.vorticity, velocity: v.velocity, faces: f})
	v.do.kick(tiles, kick{
		out: v.carried, velocity: v.velocity, acceleration: v.acceleration, vorticity: v.vorticity,
		half: step / 2, diffusion: float32(v.viscosity * dt),
	})
	v.do.riseAcross(tiles, riseAcross{rise: v.rise, from: v.carried, faces: f})
	v.do.carryAcross(tiles, carryAcross{out: v.velocity, from: v.carried, rise: v.rise, known: v.known.x, dt: step})
	v.do.riseUp(tiles, riseUp{rise: v.rise, from: v.velocity, faces: f})
	v.do.carryUp(tiles, carryUp{out: v.carried, from: v.velocity, rise: v.rise, known: v.known.z, dt: step})
	v.do.brake(tiles, brake{
		out: v.velocity, from: v.carried, acceleration: v.acceleration, wall: pair{v.Solid.WallX, v.Solid.WallZ}, sponge: v.sponge,
		viscosity: float32(v.viscosity), friction: float32(v.friction), dt: step,
	})
}

// faces says between which faces a difference of velocity means something. Across any other it
// counts as zero, so the water slips along the solid and feels nothing through a thin wall.
type faces struct {
	links, known pair
	area, turns  []float32
}

// through returns the rise of a velocity through cell i, from one of its faces to the other.
// A closed face counts, with its velocity of zero, if the solid lies flush with it.
func through(velocity, known, link, area []float32, i, step int) float32 {
	const full = 0.99
	rise, closed := velocity[i+step]-velocity[i], min(link[i], link[i+step]) == 0
	if min(abs(known[i]), abs(known[i+step])) > 0 {
		return rise
	}
	if closed && area[i] > full && max(abs(known[i]), abs(known[i+step])) > 0 {
		return rise
	}
	return 0
}

// past returns the rise of a velocity past corner i, from the face before it to face i.
func past(velocity, known, turns []float32, i, step int) float32 {
	if min(abs(known[i]), abs(known[i-step])) > 0 {
		return turns[i] * (velocity[i] - velocity[i-step])
	}
	return 0
}

type curl struct {
	vorticity []float32
	velocity  pair
	faces     faces
}

func (k *curl) at(i, s int) {
	k.vorticity[i] = past(k.velocity.z, k.faces.known.z, k.faces.turns, i, 1) - past(k.velocity.x, k.faces.known.x, k.faces.turns, i, s)
}

// kick adds half the acceleration, and the viscous stress, whose divergence is −ν ∇×ω.
type kick struct {
	out, velocity, acceleration pair
	vorticity                   []float32
	half, diffusion             float32
}

func (k *kick) at(i, s int) {
	k.out.x[i] = k.velocity.x[i] + k.half*k.acceleration.x[i] - k.diffusion*(k.vorticity[i+s]-k.vorticity[i])
	k.out.z[i] = k.velocity.z[i] + k.half*k.acceleration.z[i] + k.diffusion*(k.vorticity[i+1]-k.vorticity[i])
}

// riseAcross sets the rise of each component from the face on the left.
type riseAcross struct {
	rise, from pair
	faces      faces
}

func (k *riseAcross) at(i, _ int) {
	k.rise.x[i] = through(k.from.x, k.faces.known.x, k.faces.links.x, k.faces.area, i-1, 1)
	k.rise.z[i] = past(k.from.z, k.faces.known.z, k.faces.turns, i, 1)
}

// riseUp sets the rise of each component from the face beneath.
type riseUp struct {
	rise, from pair
	faces      faces
}

func (k *riseUp) at(i, s int) {
	k.rise.x[i] = past(k.from.x, k.faces.known.x, k.faces.turns, i, s)
	k.rise.z[i] = through(k.from.z, k.faces.known.z, k.faces.links.z, k.faces.area, i-s, s)
}

type carryAcross struct {
	out, from, rise pair
	known           []float32
	dt              float32
}

func (k *carryAcross) at(i, s int) {
	k.out.x[i], k.out.z[i] = carried(k.from.x, k.from.z, k.rise.x, k.rise.z, k.known, i, 1, s, k.dt)
}

type carryUp struct {
	out, from, rise pair
	known           []float32
	dt              float32
}

func (k *carryUp) at(i, s int) {
	k.out.z[i], k.out.x[i] = carried(k.from.z, k.from.x, k.rise.z, k.rise.x, k.known, i, s, 1, k.dt)
}

// carried returns the velocity along an axis, and that to its side, after the first has carried
// both for dt. Points are step apart along the axis, and side apart to its side.
func carried(along, aside, riseAlong, riseAside, known []float32, i, step, side int, dt float32) (first, second float32) {
	a, b, c, d := abs(known[i]), abs(known[i+step]), abs(known[i-side]), abs(known[i+step-side])
	speed := (a*along[i] + b*along[i+step] + (c*along[i-side] + d*along[i+step-side])) / (a + b + (c + d) + tiny)
	first = along[i] + change(riseAlong, i, step, travel(along[i], riseAlong[i]+riseAlong[i+step], dt))
	second = aside[i] + change(riseAside, i, step, travel(speed, riseAlong[i+step]+riseAlong[i+step-side], dt))
	return first, second
}

// travel returns how far the water that arrives at a face has come, from the speed there and its
// rise over two cells.
func travel(speed, rise, dt float32) float32 {
	return min(max(speed*dt/max(1+0.5*dt*rise, 0.5), -1), 1)
}

// change returns how much greater a field is at a distance upwind of point i, by the quintic
// through three points on that side and two on the other.
func change(rise []float32, i, step int, distance float32) float32 {
	a, b, c, d, e := rise[i-2*step], rise[i-step], rise[i], rise[i+step], rise[i+2*step]
	if distance < 0 {
		a, b, c, d, e = rise[i+3*step], rise[i+2*step], rise[i+step], rise[i], rise[i-step]
	}
	x := -abs(distance)
	second, third, fourth, fifth := d-c, d+b-2*c, e-b+3*(c-d), e+a-4*(d+b)+6*c
	return -distance * (c + (x+1)*0.5*(second+(x-1)*(1.0/3)*(third+(x+2)*0.25*(fourth+(x-2)*0.2*fifth))))
}

// brake takes the kick out again, and applies the sponges and the solid's drag.
type brake struct {
	out, from, acceleration, wall pair
	sponge                        []float32
	viscosity, friction, dt       float32
}

func (k *brake) at(i, s int) {
	u, w := k.from.x[i], k.from.z[i]
	speed := sqrt(u*u + w*w)
	k.out.x[i] = (u - 0.5*k.dt*k.acceleration.x[i]) / (1 + k.dt*k.drag(i, 1, k.wall.x[i], speed))
	k.out.z[i] = (w - 0.5*k.dt*k.acceleration.z[i]) / (1 + k.dt*k.drag(i, s, k.wall.z[i], speed))
}

// drag returns the rate at which the sponges and the solid slow a face that is so far from it.
// The nearest face feels the no-slip stress. The bed's friction is spread over two cells, so that
// its total does not depend on how the bed cuts the grid.
func (k *brake) drag(i, step int, distance, speed float32) float32 {
	rate := (k.sponge[i]+k.sponge[i-step])*0.5 + k.friction*speed*(1-0.5*distance)
	if distance < 1 {
		rate += k.viscosity / (max(distance, 0.1) * (distance + 0.5))
	}
	return rate
}
