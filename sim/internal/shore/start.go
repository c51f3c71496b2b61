package shore

import (
	"errors"
	"fmt"
	"slices"

	"wavetank/sim/internal/wave"
	"wavetank/sim/scene"
)

// ErrNoWater is the reason to decline a scene that is all barrier.
var ErrNoWater = errors.New("the tank has no open water that is deep and wide enough for a wave; " +
	"lower the bed, remove an obstacle, or choose the solver auto")

// Admit returns the reason to decline a resolved scene that has no smooth surface to start from, if any.
func Admit(s *scene.Scene) error {
	switch {
	case !slices.Contains(wave.Smooth, s.Wave.Type):
		return fmt.Errorf("it cannot start from a %s, whose surface is upright; choose the solver auto", s.Wave.Type)
	case !(s.Tank.Depth() > 0):
		return ErrNoWater
	}
	return nil
}

// A Reach is the stretch of the tank, in metres, between two walls.
type Reach struct {
	Left, Right float64
	Body        int // reaches with the same number are joined under water
}

// Starts returns the surface with which each reach begins. A wave that has an origin stirs only the
// water there, which may be up to slack metres past a wall. An error is a reason to decline the scene.
func Starts(s *scene.Scene, reaches []Reach, slack float64) ([]wave.Start, error) {
	x, local := wave.Origin(s.Wave)
	under := slices.IndexFunc(reaches, func(r Reach) bool { return r.Left-slack <= x && x <= r.Right+slack })
	if local && under < 0 {
		return nil, NotOverWater(x)
	}
	whole, err := wave.StartOf(s)
	if err != nil {
		return nil, err
	}
	starts, scale := make([]wave.Start, len(reaches)), wave.Scale(s)
	for i, r := range reaches {
		starts[i] = wave.Still
		if !local || r.Body == reaches[under].Body {
			starts[i] = whole.Between(r.Left, r.Right, scale)
		}
	}
	return starts, nil
}

// NotOverWater is the reason to decline a scene whose wave starts, at x metres, on a barrier.
func NotOverWater(x float64) error {
	return fmt.Errorf("the wave starts at x = %.3g m, which is not in open water; move it to deeper water, or choose the solver auto", x)
}

// StartsAground is the reason to decline a scene whose first surface meets the solid at x metres.
func StartsAground(x float64) error {
	return fmt.Errorf("the wave starts against the bed or an obstacle at x = %.3g m, and this solver cannot wet or dry a solid; "+
		"move the wave, make it lower, or choose the solver auto", x)
}

// Affords returns the reason to decline a run whose step, in seconds, is too short for its duration.
func Affords(s *scene.Scene, step float64) error {
	const mostSteps = 1e7
	if steps := s.Duration / step; steps > mostSteps {
		return fmt.Errorf("it would take %.0f million steps of %.2g s; shorten the run, raise numerics.cell, or choose the solver auto", steps/1e6, step)
	}
	return nil
}
