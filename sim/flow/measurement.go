package flow

// A Sample is what the instruments read in one frame.
type Sample struct {
	Time      float64
	Kinetic   float64 // J/m
	Potential float64 // J/m
	Volume    float64 // m²

	Gauges    []float64 // per gauge: the highest water surface, or the bed where it is dry
	Pressures []float64 // per tap, Pa above the atmosphere's
	Forces    []Vector  // per obstacle, N/m

	// Crest is the highest point of the free surface.
	Crest Point
	// Shoreline is the higher of the main body's shorelines. It is nil if the solver moves none.
	Shoreline *Point
}

// Total returns the water's mechanical energy.
func (s Sample) Total() float64 { return s.Kinetic + s.Potential }

// An Event is something that happened once, at a time and a place.
type Event struct {
	Time float64
	X, Z float64
}

// Events holds what has happened so far in a run; what has not is nil.
type Events struct {
	// Breaking is when a front first turned vertical. X is that point, and Z the height of
	// that wave's crest.
	Breaking *Event
	// Touchdown is when and where the jet first met the water or the bed.
	Touchdown *Event
	// Handover is when auto passed the flow to the two-phase solver.
	Handover *Event
	// Runup is the shoreline's highest point so far. The shoreline is where the main body of
	// water thins to 1 % of the tank's greatest depth.
	Runup *Event
}
