package sim

import (
	"slices"

	"wavetank/sim/internal/lsbem"
	"wavetank/sim/internal/potfv"
	"wavetank/sim/internal/relay"
	"wavetank/sim/internal/weno"
)

// unread lists the keys of a scene that have no effect in each solver.
var unread = map[string][]string{
	relay.Name: {"numerics.surface"},
	lsbem.Name: {"numerics.surface", "fluid.viscosity", "fluid.air_density", "fluid.air_viscosity", "tank.friction"},
	potfv.Name: {"numerics.surface", "fluid.viscosity", "fluid.air_density", "fluid.air_viscosity", "tank.friction", "surfactant"},
	weno.Name:  {"numerics.surface", "surfactant"},
	"markers":  {"fluid.air_density", "fluid.air_viscosity", "surfactant"},
}

// Ignores reports whether a key of a scene, such as "fluid.viscosity", or the whole table
// "surfactant", has no effect on what the method computes.
func (m Method) Ignores(key string) bool { return slices.Contains(unread[m.Name], key) }
