// Package sim runs scenes: it picks the solver, steps it, and measures its frames.
//
// [Start] a scene, range over [Run.Steps] or call [Run.Step], and read [Run.Summary].
package sim

import (
	"slices"
	"strings"

	"wavetank/sim/flow"
	"wavetank/sim/internal/kernel"
	"wavetank/sim/internal/lsbem"
	"wavetank/sim/internal/markers"
	"wavetank/sim/internal/potfv"
	"wavetank/sim/internal/relay"
	"wavetank/sim/internal/weno"
	"wavetank/sim/scene"
)

// A Method is a solver that this build can run.
type Method struct {
	Name  string           // as in a scene's solver key
	Title string           // for a picker
	Waves []scene.WaveType // the waves that it can make

	start func(*scene.Scene, *kernel.Pool) (flow.Solver, error)
	// smallest returns the shortest and the lowest wave, in metres, that the grid for a resolved scene holds.
	smallest func(*scene.Scene) (length, height float64)
	ignored  string // the keys that have no effect on it
}

var methods = []Method{
	{
		Name: relay.Name, Title: "Automatic", Waves: weno.Waves, start: relay.New, smallest: weno.Smallest,
		ignored: "numerics.surface",
	},
	{
		Name: lsbem.Name, Title: "Level set / BEM", Waves: lsbem.Waves, start: lsbem.New, smallest: lsbem.Smallest,
		ignored: "numerics.surface fluid.viscosity fluid.air_density fluid.air_viscosity tank.friction",
	},
	{
		Name: weno.Name, Title: "Two-phase WENO", Waves: weno.Waves, start: weno.New, smallest: weno.Smallest,
		ignored: "numerics.surface surfactant",
	},
	{
		Name: potfv.Name, Title: "Potential finite volumes", Waves: potfv.Waves, start: potfv.New, smallest: potfv.Smallest,
		ignored: "numerics.surface fluid.viscosity fluid.air_density fluid.air_viscosity tank.friction surfactant",
	},
	{
		Name: markers.Name, Title: "Chain of markers", Waves: markers.Waves, start: markers.New, smallest: markers.Smallest,
		ignored: "fluid.air_density fluid.air_viscosity surfactant",
	},
}

// Ignores reports whether a key of a scene, such as "fluid.viscosity", or the whole table
// "surfactant", has no effect on what the method computes.
func (m Method) Ignores(key string) bool { return slices.Contains(strings.Fields(m.ignored), key) }

// Methods lists the solvers.
func Methods() []Method {
	list := slices.Clone(methods)
	for i := range list {
		list[i].Waves = slices.Clone(list[i].Waves)
	}
	return list
}

// methodFor returns the scene's solver.
func methodFor(s *scene.Scene) (Method, error) {
	var names []string
	for _, m := range methods {
		if s.Solver == m.Name {
			return m, nil
		}
		names = append(names, m.Name)
	}
	return Method{}, &flow.Declined{
		Solver: s.Solver,
		Reason: "this version of Wavetank does not have that solver; choose " + strings.Join(names, " or "),
	}
}
