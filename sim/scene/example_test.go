package scene_test

import (
	"fmt"

	"wavetank/sim/scene"
)

func ExampleParse() {
	_, err := scene.Parse("reef.toml", []byte(`[tank]
length = 20.0
depth = 1.0

[wave]
type = "solitary"
height = 1.4
`))
	fmt.Println(err)
	// Output:
	// reef.toml:7: wave.height is 1.4 m, but no solitary wave is higher than 0.83 m in 1 m of water; lower it, or start it in deeper water
}

func ExampleScene_Marshal() {
	s := scene.New(20, 1)
	s.Name = "Flat tank"
	s.Wave = scene.Wave{Type: scene.Solitary, Height: 0.4, Crest: 5}
	s.Gauges = []scene.Gauge{{X: 12}}
	fmt.Printf("%s", s.Marshal())
	// Output:
	// format = 1
	// name = "Flat tank"
	// solver = "auto"
	// quality = "standard"    # draft, standard or fine
	//
	// [tank]
	// length = 20.0           # m
	// depth = 1.0             # m; or bed = [[x, z], ...] for a bed that is not flat
	// gravity = 9.81          # m/s²
	// friction = 0.0
	// left = "wall"           # wall, absorb or radiate
	// right = "wall"
	//
	// [fluid]
	// density = 1000.0        # kg/m³
	// viscosity = 1e-6        # m²/s
	// air_density = 1.2       # kg/m³
	// air_viscosity = 1.5e-5  # m²/s
	// surface_tension = 0.0   # N/m
	//
	// [wave]
	// type = "solitary"
	// height = 0.4            # m, above still water
	// crest = 5.0             # m from the left wall
	//
	// [[gauge]]
	// x = 12.0
}
