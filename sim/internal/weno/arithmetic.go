package weno

import "math"

func abs(v float32) float32  { return math.Float32frombits(math.Float32bits(v) &^ (1 << 31)) }
func sqrt(v float32) float32 { return float32(math.Sqrt(float64(v))) }

func clamp(v, lo, hi float32) float32 { return min(max(v, lo), hi) }

// tiny keeps a quotient finite where its divisor may be zero.
const tiny = 1e-12

// weno5 returns the derivative at a point from five differences, of which a is the furthest
// upwind and c the last before the point. Its weights are those of WENO-Z (Borges, Carmona, Costa
// and Don), which damp a smooth flow less than the original ones.
func weno5(a, b, c, d, e float32) float32 {
	r0, r1, r2 := roughness(a+c-2*b, a-4*b+3*c), roughness(b+d-2*c, b-d), roughness(c+e-2*d, e-4*d+3*c)
	spread := abs(r0 - r2)
	w0, w1, w2 := (r0+spread)*r1*r2, 6*(r1+spread)*(r0*r2), 3*(r2+spread)*(r0*r1)
	return (w0*(a*(1.0/3)-b*(7.0/6)+c*(11.0/6)) + w1*(c*(5.0/6)+d*(1.0/3)-b*(1.0/6)) + w2*(c*(1.0/3)+d*(5.0/6)-e*(1.0/6))) / (w0 + w1 + w2)
}

func roughness(bend, slope float32) float32 {
	return slope*slope + 1e-9 + bend*(13.0/3*bend)
}

// transport returns speed times the derivative of f, along the axis whose points are step apart.
func transport(f []float32, i, step int, speed float32) float32 {
	f0, f1, f2, f4, f5 := f[i-3*step], f[i-2*step], f[i-step], f[i+step], f[i+2*step]
	if speed < 0 {
		f0, f1, f2, f4, f5 = f[i+3*step], f[i+2*step], f[i+step], f[i-step], f[i-2*step]
	}
	return abs(speed) * weno5(f1-f0, f2-f1, f[i]-f2, f4-f[i], f5-f4)
}

// stableTime returns dt, shortened to the time for which a step can carry that velocity.
// The step suits the water, so this only slows air that squirts from a closing gap.
func stableTime(u, w, dt float32) float32 {
	const furthest = 1.35
	return min(dt, furthest/(abs(u)+abs(w)+tiny))
}

// rungeKutta is the share of the step's starting value in each stage of the third-order scheme of
// Shu and Osher.
var rungeKutta = [3]float32{0, 0.75, 1.0 / 3}
