package wave

import (
	"math"

	"wavetank/sim/scene"
)

// A Keeper holds a tank's volume. A maker that absorbs waves lets water in and out with them, and
// would go on until the level beside it was zero, even against the set-up behind a reef. The keeper
// hands that water back:
//
//	refund = firm · debt + slow² ∫ debt dt
//
// At the gate of a regular wave the debt is its mean over the last period, in which the waves cancel,
// so the keeper can be firm and reflect none of them. The zero value hands nothing back.
type Keeper struct {
	firm, slow  float64 // 1/s
	debt, aging float64 // the volume let in, and its integral in time

	tick  float64                     // between two marks; zero if the debt is not averaged
	since float64                     // the time since the last
	marks [marksPerPeriod + 1]float64 // of aging, the oldest first
}

const marksPerPeriod = 32

// Keeper returns a gentle keeper for the maker in that scene, which may act with some delay.
func (m *Maker) Keeper(s *scene.Scene) Keeper {
	// The maker reflects slow / ω of its own wave, and feeds any seiche that is slower than that.
	const reflection, belowSeiche = 1.0 / 60, 8
	slow := min(reflection*2*math.Pi/m.Period, m.seiche(s)/belowSeiche)
	return Keeper{firm: 2 * slow, slow: slow} // critical damping
}

// gateKeeper returns the firmest keeper that suits a gate, which acts at once.
func (m *Maker) gateKeeper(s *scene.Scene) Keeper {
	// The mean is half a period old, so above 2 a period the keeper would feed long waves.
	// Well under that, it also leaves the first waves of a train nearly alone.
	const perPeriod, belowFirm, belowSeiche = 0.6, 3, 4
	if !m.regular {
		return m.Keeper(s)
	}
	firm := perPeriod / m.Period
	return Keeper{firm: firm, slow: min(firm/belowFirm, m.seiche(s)/belowSeiche), tick: m.Period / marksPerPeriod}
}

// seiche returns the angular frequency at which the whole tank sloshes.
func (m *Maker) seiche(s *scene.Scene) float64 {
	const long = 1e-3 // a frequency, in units of depth and gravity, at which the wave is long everywhere
	_, crossing := wayTo(m.Water, s, s.Tank.Length).cross(long * math.Sqrt(m.Water.Gravity/m.Water.Depth))
	return math.Pi / crossing
}

// Add notes a volume, in m², that came in over dt.
func (k *Keeper) Add(volume, dt float64) {
	mean := k.debt + volume/2
	k.debt, k.aging = k.debt+volume, k.aging+mean*dt
	for k.since += dt; k.tick > 0 && k.since >= k.tick; {
		k.since -= k.tick
		copy(k.marks[:], k.marks[1:])
		k.marks[marksPerPeriod] = k.aging - mean*k.since
	}
}

// Refund returns the flux, in m²/s, to let out.
func (k *Keeper) Refund() float64 {
	debt := k.debt
	if k.tick > 0 {
		periodAgo := k.marks[0] + (k.marks[1]-k.marks[0])*k.since/k.tick
		debt = (k.aging - periodAgo) / (k.tick * marksPerPeriod)
	}
	return k.firm*debt + k.slow*k.slow*k.aging
}
