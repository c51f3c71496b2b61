package scene

import "slices"

// A Scene is one experiment: a tank, its fluid, a wave, obstacles and instruments.
// Start from [New], which sets the constant defaults. Where a field says that zero is
// automatic, [Scene.Resolved] works its value out from the rest of the scene.
type Scene struct {
	Name     string
	Notes    string
	Duration float64 // s; zero is automatic: two crossings of the tank
	Solver   string  // "auto", "lsbem", "weno", "potfv" or "markers"
	Quality  Quality

	Tank       Tank
	Fluid      Fluid
	Wave       Wave
	Obstacles  []Obstacle
	Gauges     []Gauge
	Taps       []Point // where pressure is measured
	Numerics   Numerics
	Surfactant Surfactant
}

// A Point is a place in the tank, in metres: X from the left wall, Z up from still water.
type Point struct{ X, Z float64 }

// Quality trades a solver's speed for its accuracy.
type Quality string

// The qualities, from the fastest to the most accurate.
const (
	Draft    Quality = "draft"
	Standard Quality = "standard"
	Fine     Quality = "fine"
)

// A Tank is the basin that holds the water.
type Tank struct {
	Length   float64 // m
	Bed      []Point // from x = 0 to x = Length; two points with one x make a step
	Tide     float64 // m: how far still water stands above the z = 0 of the bed, obstacles and taps; see [Scene.AtTide]
	Top      float64 // height of the air, m; zero is automatic: clear of the wave
	Gravity  float64 // m/s²
	Friction float64 // coefficient of the quadratic stress on the solid
	Left     End
	Right    End
	Absorber float64 // length of a sponge, m; zero is automatic: from the wave
}

// An End says what a wave meets at one end of the tank.
type End string

// The kinds of end.
const (
	Wall    End = "wall"
	Absorb  End = "absorb"
	Radiate End = "radiate"
)

// Fluid holds the properties of the water and of the air above it.
type Fluid struct {
	Density        float64 // kg/m³
	Viscosity      float64 // kinematic, m²/s
	AirDensity     float64
	AirViscosity   float64
	SurfaceTension float64 // N/m
}

// WaveType names a way to set the water moving.
type WaveType string

// The types of wave.
const (
	NoWave    WaveType = "none"
	Solitary  WaveType = "solitary"
	Hump      WaveType = "hump"
	Standing  WaveType = "standing"
	Dam       WaveType = "dam"
	Regular   WaveType = "regular"
	Group     WaveType = "group"
	Irregular WaveType = "irregular"
)

// A Wave sets the water moving. Each type reads only its own fields.
type Wave struct {
	Type       WaveType
	Height     float64 // m
	Crest      float64 // solitary, hump: x of the crest
	Depth      float64 // solitary; zero is automatic: the depth under the crest
	Width      float64 // hump: from crest to foot; dam: of the column
	Wavelength float64 // standing
	Period     float64 // regular, group, irregular
	Maker      Maker   // regular; empty is automatic: Stokes
	Ramp       Ramp    // regular; empty is automatic: Sine
	X          float64 // regular: where the maker stands
	Focus      float64 // group
	FocusTime  float64 // group
	Seed       int64   // irregular
}

// Maker names a way to make a regular wave.
type Maker string

// The makers.
const (
	Stokes Maker = "stokes" // a fixed inlet, through which the water flows as in a steady wave
	Piston Maker = "piston" // an upright plate that moves to and fro
)

// Ramp names the way in which a maker comes up to its full stroke, over one period.
type Ramp string

// The ramps.
const (
	Sine   Ramp = "sine"
	Linear Ramp = "linear"
)

// Shape names a kind of obstacle.
type Shape string

// The shapes of obstacle.
const (
	Semicircle Shape = "semicircle"
	Box        Shape = "box"
	Polygon    Shape = "polygon"
)

// An Obstacle is a fixed solid body. Each shape reads only its own fields.
type Obstacle struct {
	Shape  Shape
	X      float64  // semicircle, box: the centre
	Radius float64  // semicircle
	Width  float64  // box
	Top    float64  // box
	Bottom *float64 // box; nil stands it on the bed
	Points []Point  // polygon; it may cross itself, and is filled by non-zero winding
}

// A Gauge measures the height of the surface at X.
type Gauge struct{ X float64 }

// Numerics overrides what the quality chose.
type Numerics struct {
	Cell    float64    // m; zero leaves it to the solver
	Surface Constraint // empty leaves it to the solver
}

// Constraint names what the solver markers requires of the velocity at the surface.
type Constraint string

// The constraints.
const (
	StressFree     Constraint = "stress-free"
	Incompressible Constraint = "incompressible"
	Irrotational   Constraint = "irrotational"
)

// Surfactant is an insoluble film on the surface. It lowers the tension to σ (1 − β c).
type Surfactant struct {
	Concentration float64 // c, a share of full cover
	Diffusivity   float64 // m²/s
	Elasticity    float64 // β
}

// New returns still water in a flat tank, with every default set.
func New(length, depth float64) *Scene {
	return &Scene{
		Solver:  "auto",
		Quality: Standard,
		Tank: Tank{
			Length:  length,
			Bed:     []Point{{0, -depth}, {length, -depth}},
			Gravity: 9.81,
			Left:    Wall,
			Right:   Wall,
		},
		Fluid: Fluid{Density: 1000, Viscosity: 1e-6, AirDensity: 1.2, AirViscosity: 1.5e-5},
		Wave:  Wave{Type: NoWave},
	}
}

// Clone returns a copy that shares no memory with s.
func (s *Scene) Clone() *Scene {
	c := *s
	c.Tank.Bed = slices.Clone(s.Tank.Bed)
	c.Gauges = slices.Clone(s.Gauges)
	c.Taps = slices.Clone(s.Taps)
	c.Obstacles = slices.Clone(s.Obstacles)
	for i, o := range c.Obstacles {
		c.Obstacles[i].Points = slices.Clone(o.Points)
		if o.Bottom != nil {
			c.Obstacles[i].Bottom = new(*o.Bottom)
		}
	}
	return &c
}
