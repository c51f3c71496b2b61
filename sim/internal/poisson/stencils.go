package poisson

//go:generate go run -C ../kernel/gen ./vectorise ../../poisson

// margin is grid.Margin.
const margin = 8

// faces are the conductances of each cell's left and lower face.
type faces struct{ x, z []float32 }

// outflow is the operator: what leaves cell i for the potential p.
func outflow(c faces, p []float32, i, s int) float32 {
	return c.x[i]*(p[i]-p[i-1]) + c.x[i+1]*(p[i]-p[i+1]) + (c.z[i]*(p[i]-p[i-s]) + c.z[i+s]*(p[i]-p[i+s]))
}

// child returns the lower left of the four fine cells that make up coarse cell i.
func child(i, s int) int { return 2*i - margin*s - margin }

// invert takes the reciprocal of the operator's diagonal, or zero in a closed cell.
type invert struct {
	inverse []float32
	c       faces
}

func (k *invert) at(i, s int) {
	diagonal, inverse := k.c.x[i]+k.c.x[i+1]+k.c.z[i]+k.c.z[i+s], float32(0)
	if diagonal > 0 {
		inverse = 1 / diagonal
	}
	k.inverse[i] = inverse
}

// coarsen gives a coarse face the mean conductance of the two that it covers.
type coarsen struct{ coarse, fine faces }

func (k *coarsen) at(i, s int) {
	f := child(i, s)
	k.coarse.x[i], k.coarse.z[i] = (k.fine.x[f]+k.fine.x[f+s])*0.5, (k.fine.z[f]+k.fine.z[f+1])*0.5
}

// relax is a weighted Jacobi sweep.
type relax struct {
	out, p, b, inverse []float32
	c                  faces
	weight             float32
}

func (k *relax) at(i, s int) (product float32) {
	p := k.p[i] + k.weight*k.inverse[i]*(k.b[i]-outflow(k.c, k.p, i, s))
	k.out[i] = p
	return p * k.b[i]
}

// residual is what p leaves unbalanced.
type residual struct {
	out, p, b []float32
	c         faces
}

func (k *residual) at(i, s int) { k.out[i] = k.b[i] - outflow(k.c, k.p, i, s) }

// begin takes the first Jacobi sweep, from zero.
type begin struct{ p, b, inverse []float32 }

func (k *begin) at(i, _ int) { k.p[i] = firstWeight * k.inverse[i] * k.b[i] }

// restrict sums the fine residual into the coarse right-hand side, and begins on it.
type restrict struct{ p, b, inverse, fine []float32 }

func (k *restrict) at(i, s int) {
	f := child(i, s)
	b := k.fine[f] + k.fine[f+1] + (k.fine[f+s] + k.fine[f+s+1])
	k.b[i], k.p[i] = b, firstWeight*k.inverse[i]*b
}

// prolong adds the coarse correction to its four fine cells.
type prolong struct{ fine, coarse []float32 }

func (k *prolong) at(i, s int) {
	f := child(i, s)
	k.fine[f] += k.coarse[i]
	k.fine[f+1] += k.coarse[i]
	k.fine[f+s] += k.coarse[i]
	k.fine[f+s+1] += k.coarse[i]
}

// turn makes the next conjugate direction.
type turn struct {
	direction, z []float32
	keep         float32
}

func (k *turn) at(i, _ int) { k.direction[i] = k.z[i] + k.keep*k.direction[i] }

// apply applies the operator to the direction.
type apply struct {
	out, direction []float32
	c              faces
}

func (k *apply) at(i, s int) (product float32) {
	out := outflow(k.c, k.direction, i, s)
	k.out[i] = out
	return out * k.direction[i]
}

// descend moves the solution along the direction, and begins on the new residual.
type descend struct {
	solution, r, p, direction, applied, inverse []float32
	length                                      float32
}

func (k *descend) at(i, _ int) {
	r, step := k.r[i]-k.length*k.applied[i], float32(0)
	if k.inverse[i] > 0 {
		step = k.length * k.direction[i]
	}
	k.solution[i] += step
	k.r[i], k.p[i] = r, firstWeight*k.inverse[i]*r
}
