package scene

import (
	"fmt"
	"slices"

	"wavetank/internal/tomlscan"
)

// This file is the format: each key once, with its field, range and meaning.
// Reading, checking and writing all walk these tables.

// format is the version of the file that this package writes, and the newest that it reads.
const format = 1

// The limits of a scene.
const (
	maxBytes  = tomlscan.MaxBytes
	maxPoints = tomlscan.MaxPoints
	maxListed = tomlscan.MaxListed
	maxCells  = 20_000_000
)

var (
	waveTypes = []WaveType{NoWave, Solitary, Hump, Standing, Dam, Regular, Group, Irregular}
	shapes    = []Shape{Semicircle, Box, Polygon}
	ends      = []End{Wall, Absorb, Radiate}

	tableNames = []string{"tank", "fluid", "wave", "numerics", "surfactant"}
	listNames  = []string{"obstacle", "gauge", "tap"}
)

// A key is one setting in the file.
type key struct {
	name  string
	value value
	note  string // written beside it
}

// A section is a table of the file.
type section struct {
	name  string // empty for the keys before the first header
	index int    // its place in a list of tables, from 1
	keys  []key
}

// path returns the full name of one of the section's keys.
func (s section) path(key string) string {
	switch {
	case s.name == "":
		return key
	case s.index > 0:
		return fmt.Sprintf("%s[%d].%s", s.name, s.index, key)
	}
	return s.name + "." + key
}

func (s section) names() []string {
	names := make([]string, len(s.keys))
	for i, k := range s.keys {
		names[i] = k.name
	}
	return names
}

func (s section) has(name string) bool {
	return slices.ContainsFunc(s.keys, func(k key) bool { return k.name == name })
}

// sections returns the whole scene, in the order of a file.
func (s *Scene) sections() []section {
	all := []section{s.section(), s.Tank.section(), s.Fluid.section(), s.Wave.section()}
	for i := range s.Obstacles {
		all = append(all, s.Obstacles[i].section(i))
	}
	for i := range s.Gauges {
		all = append(all, s.Gauges[i].section(i))
	}
	for i := range s.Taps {
		all = append(all, tapSection(&s.Taps[i], i))
	}
	if s.Numerics != (Numerics{}) {
		all = append(all, s.Numerics.section())
	}
	if s.Surfactant != (Surfactant{}) {
		all = append(all, s.Surfactant.section())
	}
	return all
}

func (s *Scene) section() section {
	return section{keys: []key{
		{"name", prose{&s.Name}, ""},
		{"notes", prose{&s.Notes}, ""},
		{"duration", automatic{&s.Duration, "s", positive}, "s"},
		{"solver", oneOf(&s.Solver, "auto", "lsbem", "weno", "potfv", "markers"), ""},
		{"quality", oneOf(&s.Quality, Draft, Standard, Fine), "draft, standard or fine"},
	}}
}

func (t *Tank) section() section {
	return section{name: "tank", keys: []key{
		{"length", number{&t.Length, "m", size}, "m"},
		{"bed", polyline{&t.Bed, 2}, "[x, z] in m; still water is at z = 0"},
		{"tide", offset{&t.Tide, "m", position}, "m; raises the still water above z = 0"},
		{"top", automatic{&t.Top, "m", size}, "m, the height of the air"},
		{"gravity", number{&t.Gravity, "m/s²", size}, "m/s²"},
		{"friction", number{&t.Friction, "", coefficient}, ""},
		{"left", oneOf(&t.Left, ends...), list(ends, "or")},
		{"right", oneOf(&t.Right, ends...), ""},
		{"absorber", automatic{&t.Absorber, "m", size}, "m, the length of a sponge"},
	}}
}

// depthKey is the short way to give a flat bed.
func depthKey(depth *float64) key {
	return key{"depth", number{depth, "m", size}, "m; or bed = [[x, z], ...] for a bed that is not flat"}
}

func (f *Fluid) section() section {
	return section{name: "fluid", keys: []key{
		{"density", number{&f.Density, "kg/m³", positive}, "kg/m³"},
		{"viscosity", number{&f.Viscosity, "m²/s", diffusion}, "m²/s"},
		{"air_density", number{&f.AirDensity, "kg/m³", positive}, "kg/m³"},
		{"air_viscosity", number{&f.AirViscosity, "m²/s", diffusion}, "m²/s"},
		{"surface_tension", number{&f.SurfaceTension, "N/m", tension}, "N/m"},
	}}
}

// section holds the type, and then the keys that this type of wave has.
func (w *Wave) section() section {
	height := func(meaning string) key { return key{"height", number{&w.Height, "m", waveHeight}, "m, " + meaning} }
	width := func(meaning string) key { return key{"width", number{&w.Width, "m", size}, "m, " + meaning} }
	period := key{"period", number{&w.Period, "s", positive}, "s"}
	crest := key{"crest", number{&w.Crest, "m", position}, "m from the left wall"}

	keys := []key{{"type", oneOf(&w.Type, waveTypes...), ""}}
	switch w.Type {
	case NoWave:
	case Solitary:
		keys = append(keys, height("above still water"), crest,
			key{"depth", automatic{&w.Depth, "m", size}, "m, the depth that the wave is shaped for"})
	case Hump:
		keys = append(keys, height("above still water"), crest, width("from crest to foot"))
	case Standing:
		keys = append(keys, height("from crest to trough"), key{"wavelength", number{&w.Wavelength, "m", size}, "m"})
	case Dam:
		keys = append(keys, height("the level behind the dam"), width("from the left wall to the dam"))
	case Regular:
		keys = append(keys, height("from crest to trough"), period,
			key{"maker", noneOrOneOf(&w.Maker, Stokes, Piston), "stokes or piston"},
			key{"ramp", noneOrOneOf(&w.Ramp, Sine, Linear), "sine or linear"},
			key{"x", number{&w.X, "m", position}, "m, where the maker stands"})
	case Group:
		keys = append(keys, height("twice the focused crest"), period,
			key{"focus", number{&w.Focus, "m", position}, "m from the left wall"},
			key{"focus_time", number{&w.FocusTime, "s", positive}, "s"})
	case Irregular:
		keys = append(keys, height("the significant height"), period, key{"seed", whole{&w.Seed}, ""})
	}
	return section{name: "wave", keys: keys}
}

// section holds the shape, and then the keys that this shape has.
func (o *Obstacle) section(i int) section {
	centre := key{"x", number{&o.X, "m", position}, "m, the centre"}
	keys := []key{{"shape", oneOf(&o.Shape, shapes...), ""}}
	switch o.Shape {
	case Semicircle:
		keys = append(keys, centre, key{"radius", number{&o.Radius, "m", size}, "m"})
	case Box:
		keys = append(keys, centre,
			key{"width", number{&o.Width, "m", size}, "m"},
			key{"top", number{&o.Top, "m", position}, "m above still water"},
			key{"bottom", level{&o.Bottom}, "m above still water"})
	case Polygon:
		keys = append(keys, key{"points", polyline{&o.Points, 3}, "[x, z] in m"})
	}
	return section{"obstacle", i + 1, keys}
}

func (g *Gauge) section(i int) section {
	return section{"gauge", i + 1, []key{{"x", number{&g.X, "m", position}, ""}}}
}

func tapSection(p *Point, i int) section {
	return section{"tap", i + 1, []key{
		{"x", number{&p.X, "m", position}, ""},
		{"z", number{&p.Z, "m", position}, ""},
	}}
}

func (n *Numerics) section() section {
	return section{name: "numerics", keys: []key{
		{"cell", automatic{&n.Cell, "m", size}, "m"},
		{"surface", noneOrOneOf(&n.Surface, StressFree, Incompressible, Irrotational), ""},
	}}
}

func (s *Surfactant) section() section {
	return section{name: "surfactant", keys: []key{
		{"concentration", number{&s.Concentration, "", share}, "a share of full cover"},
		{"diffusivity", number{&s.Diffusivity, "m²/s", diffusion}, "m²/s"},
		{"elasticity", number{&s.Elasticity, "", notNegative}, ""},
	}}
}
