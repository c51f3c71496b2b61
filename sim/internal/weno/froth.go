package weno

// The surface is sharp, except where it has folded finer than the grid. There the water is froth,
// and has the paper's density, smeared over three cells. A gap of air then slows the water over
// several steps as it closes. Were it sharp, the water would stop within one, with a blow that
// grows as the step shrinks.
const (
	// fold is the bend of ψ that starts froth. An open surface stays under half of it.
	fold = 2
	// thickest froth is twice what smears the density fully, so that it has a core.
	thickest = 2
	// Froth thins by one over frothReach cells, and in the time frothLife.
	frothReach, frothLife = 12, 20
)

// churn makes froth in narrow gaps of air, and lets it spread and fade.
func (v *solver) churn(dt float64) {
	v.froth, v.frothBefore = v.frothBefore, v.froth
	v.do.churn(v.pressure.Tiles(), churn{out: v.froth, from: v.frothBefore, psi: v.psi, links: v.links, fade: float32(dt / frothLife)})
}

type churn struct {
	out, from, psi []float32
	links          pair
	fade           float32
}

func (k *churn) at(i, s int) {
	made := float32(0)
	if abs(k.psi[i]) < 1.5 {
		made = max(k.ridge(k.links.x, i, 1), k.ridge(k.links.z, i, s)) - fold
	}
	spread := max(k.from[i-1], k.from[i+1], k.from[i-s], k.from[i+s]) - 1.0/frothReach
	k.out[i] = clamp(max(max(k.from[i], spread)-k.fade, made), 0, thickest)
}

// ridge returns the bend of ψ over three cells each way along one axis, if no solid is in between.
func (k *churn) ridge(link []float32, i, step int) float32 {
	if min(link[i-2*step], link[i-step], link[i], link[i+step], link[i+2*step], link[i+3*step]) == 0 {
		return 0
	}
	return 2*k.psi[i] - k.psi[i-3*step] - k.psi[i+3*step]
}
