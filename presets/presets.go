// Package presets holds the scenes that come with Wavetank.
package presets

import (
	"embed"
	"fmt"
	"slices"

	"wavetank/sim/scene"
)

// Default names the scene that is shown first.
const Default = "plunge"

// A Preset describes a built-in scene.
type Preset struct {
	Name    string // one word, as on the command line
	Title   string // the scene's own name
	Summary string // one line on what it shows
}

//go:embed *.toml
var files embed.FS

// catalogue is in teaching order: the breaker, then what makes it up, from the simplest.
var catalogue = []Preset{
	{"plunge", "Plunging breaker", "A solitary wave throws its jet at the top of a 1:15 slope."},
	{"gentle", "Gentler beach", "On a 1:22 slope the same wave travels further before it breaks."},
	{"flat", "Flat tank", "Over a flat bed a solitary wave keeps its shape and speed."},
	{"sloshing", "Sloshing", "A standing wave trades potential energy for kinetic, and back."},
	{"hump", "Collapsing hump", "A heap of still water falls into two waves that run apart."},
	{"step", "Step", "A wave is partly reflected at a step, and grows on the shelf."},
	{"halfdisc", "Half disc", "A wave crosses a half disc on the bed, and sends a little back."},
	{"submerged", "Body under water", "A body held under water feels its buoyancy, then the wave's push and pull."},
	{"reef", "Reef", "A wave that is safe in deep water breaks on a shallow reef."},
	{"ripples", "Rippled bed", "A wave climbs a beach with sand bars, and breaks."},
	{"beach", "Dry beach", "A wave grows and breaks on its way to the shore."},
}

// List returns the presets in teaching order.
func List() []Preset { return slices.Clone(catalogue) }

// Load returns a fresh copy of the named preset's scene.
func Load(name string) (*scene.Scene, error) {
	data, err := files.ReadFile(name + ".toml")
	if err != nil {
		return nil, fmt.Errorf("there is no preset called %q", name)
	}
	return scene.Parse(name, data)
}
