package playback

import (
	"testing"

	"wavetank/sim/scene"
	"wavetank/ui/internal/saved"
)

func TestSavedRunIsScrubbedWithoutWaiting(t *testing.T) {
	e, err := saved.Open("../saved/testdata/format1.wavetank")
	if err != nil {
		t.Fatal(err)
	}
	p := NewPlayer(scene.New(2, 1))
	defer p.Close()
	p.Load(Open(e))
	late := 0.99 * e.Run.Summary.Time
	p.Seek(late)
	if shot := p.Shot(); p.Computing() || shot.Frame.Time != late || shot.Breaking == nil {
		t.Errorf("it shows %g s of %g, with the breaking point %v", shot.Frame.Time, late, shot.Breaking)
	}
}

func TestCuePausesAtATimePastTheDuration(t *testing.T) {
	s := scene.New(2, 1)
	s.Solver, s.Quality, s.Duration = "lsbem", scene.Draft, 0.1
	p := NewPlayer(s)
	defer p.Close()
	p.Cue(0.25)
	if _, err := p.Simulation().Await(t.Context(), 0.25); err != nil {
		t.Fatal(err)
	}
	p.Advance(0)
	if p.Time() != 0.25 || p.Playing() || p.Cued() != 0 {
		t.Errorf("it stands at %g s, cued for %g s; playing: %v", p.Time(), p.Cued(), p.Playing())
	}
}
