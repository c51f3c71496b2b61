package playback

import (
	"wavetank/internal/picture"
)

// A rival is a second run on the player's clock.
type rival struct {
	simulation *Simulation // nil if there is none
	recording  *Recording
	solver     string // it runs the player's scene by this solver; if empty, it is a run that was kept
}

// KeepAsRival keeps the present run, to be played beside those of later edits.
func (p *Player) KeepAsRival() {
	p.DropRival()
	p.rival = rival{simulation: p.simulation, recording: p.recording}
}

// Race plays the scene by a second solver as well, from the start and after every edit.
func (p *Player) Race(solver string) {
	s := p.simulation.scene.Clone()
	s.Solver = solver
	p.Against(Simulate(s))
	p.rival.solver = solver
}

// Against plays another simulation as well, from the start. The player stops it when done with it.
func (p *Player) Against(m *Simulation) {
	p.DropRival()
	p.rival = rival{simulation: m, recording: m.Recording()}
	p.Restart()
}

// DropRival ends a comparison.
func (p *Player) DropRival() {
	if m := p.rival.simulation; m != nil && m != p.simulation {
		m.Stop()
	}
	p.rival = rival{}
	p.Seek(p.time)
}

// Rival returns the second run and its recording, which are nil if there is none.
func (p *Player) Rival() (*Simulation, *Recording) { return p.rival.simulation, p.rival.recording }

// RivalSolver returns the solver that was given to [Player.Race], or nothing.
func (p *Player) RivalSolver() string { return p.rival.solver }

// RivalShot returns what the second run shows now. It has no scene if there is no such run.
func (p *Player) RivalShot() picture.Shot {
	if p.rival.simulation == nil {
		return picture.Shot{}
	}
	return p.rival.simulation.Shot(p.rival.recording, p.time)
}

// Computed returns how far the clock can go. It waits for the slower of two runs, and one that
// is over stays on its last frame.
func (p *Player) Computed() float64 {
	a, b := p.recording, p.rival.recording
	switch {
	case b == nil:
		return a.End()
	case a.Over && b.Over:
		return max(a.End(), b.End())
	case a.Over:
		return b.End()
	case b.Over:
		return a.End()
	}
	return min(a.End(), b.End())
}

// over reports whether no solver will add more.
func (p *Player) over() bool {
	return p.recording.Over && (p.rival.recording == nil || p.rival.recording.Over)
}
