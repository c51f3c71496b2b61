package advice

import (
	"testing"

	"wavetank/sim"
	"wavetank/sim/scene"
)

func TestAMethodIgnoresViscosityOnlyIfItSaysSo(t *testing.T) {
	for _, m := range sim.Methods() {
		if unread[m.Name] == nil {
			t.Errorf("the table does not list %s", m.Name)
		}
		energy := func(viscosity float64) float64 {
			s := scene.New(1, 0.5)
			s.Solver, s.Quality, s.Duration, s.Fluid.Viscosity = m.Name, scene.Draft, 0.1, viscosity
			s.Wave = scene.Wave{Type: scene.Standing, Height: 0.1, Wavelength: 2}
			run, err := sim.Start(s, sim.Options{})
			if err != nil {
				t.Fatal(err)
			}
			defer run.Close()
			var kinetic float64
			for f := range run.Steps(t.Context(), 0) {
				kinetic = f.Kinetic
			}
			return kinetic
		}
		if same := energy(1e-6) == energy(1e-2); same != Ignores(m, "fluid.viscosity") {
			t.Errorf("%s gives syrup the energy of water: %v; it says that it ignores viscosity: %v", m.Name, same, !same)
		}
	}
}
