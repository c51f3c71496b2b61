package picture

import (
	"fmt"
	"slices"
	"strings"
)

// A Dress says what a picture shows besides the water and the solid. The zero value is plain
// water on a light page.
type Dress struct {
	Colour      Quantity
	Streamlines bool
	Arrows      bool // of velocity
	Mesh        bool // the solver's own
	Ghosts      bool // earlier surfaces
	Envelope    bool // the highest and the lowest surface so far
	Dark        bool
}

// NeedsField reports whether the dress shows the flow inside the water, which a frame has only
// if it is whole.
func (d Dress) NeedsField() bool { return d.Colour.inside() || d.Streamlines || d.Arrows }

// A Quantity is what the water is coloured by.
type Quantity int

// The quantities. Surfactant colours the surface alone.
const (
	Plain Quantity = iota
	Speed
	Pressure
	WavePressure // pressure less that of still water
	Vorticity
	Surfactant
)

var quantityNames = []string{"plain", "speed", "pressure", "wave-pressure", "vorticity", "surfactant"}

func (q Quantity) inside() bool { return q != Plain && q != Surfactant }

// MarshalText returns the quantity's name, such as "speed".
func (q Quantity) MarshalText() ([]byte, error) {
	if q < 0 || int(q) >= len(quantityNames) {
		return nil, fmt.Errorf("there is no quantity number %d", q)
	}
	return []byte(quantityNames[q]), nil
}

// UnmarshalText reads a quantity's name.
func (q *Quantity) UnmarshalText(name []byte) error {
	i := slices.Index(quantityNames, string(name))
	if i < 0 {
		return fmt.Errorf("choose one of %s", strings.Join(quantityNames, ", "))
	}
	*q = Quantity(i)
	return nil
}
