package lsbem

import (
	"errors"
	"math"
	"testing"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

func TestDivergenceIsCaughtInItsStepAndLeavesTheLastFrame(t *testing.T) {
	s := scene.New(8, 1)
	s.Quality, s.Wave = scene.Draft, scene.Wave{Type: scene.Hump, Height: 0.3, Width: 2}
	v, err := New(s.Resolved(), nil)
	if err != nil {
		t.Fatal(err)
	}
	good := v.Frame()
	v.(*solver).now.pieces[0].source.Value[9] = math.NaN()
	if err := v.Step(1); err == nil || errors.As(err, new(*flow.End)) || v.Frame() != good {
		t.Errorf("got %v, and the frame at %g s", err, v.Frame().Time)
	}
}
