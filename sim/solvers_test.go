package sim

import "testing"

func TestAMethodIgnoresViscosityOnlyIfItSaysSo(t *testing.T) {
	for _, m := range Methods() {
		energy := func(viscosity float64) float64 {
			s, _ := standing(m.Name, 0.1)
			s.Duration, s.Fluid.Viscosity = 0.1, viscosity
			return play(t, s, Options{}).last.Kinetic
		}
		if same := energy(1e-6) == energy(1e-2); same != m.Ignores("fluid.viscosity") {
			t.Errorf("%s gives syrup the energy of water: %v; it says that it ignores viscosity: %v", m.Name, same, !same)
		}
	}
}
