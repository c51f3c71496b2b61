package playback

import (
	"math"
	"time"

	"wavetank/internal/picture"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// A Player shows a simulation at one time after another. It is for one goroutine.
type Player struct {
	Speed float64 // seconds of wave time to a second

	simulation *Simulation
	recording  *Recording
	earlier    *flow.Event
	rival      rival

	time    float64
	seen    float64 // the latest time shown so far
	laps    float64 // durations on the timeline
	playing bool
	endless bool    // the user has played on past the duration
	behind  float64 // s of the clock lately spent waiting for the solver
	cue     float64 // a time to go to as fast as it is computed, or zero
}

// patience is how long, in seconds, playback waits for the solver before it says so.
const patience = 0.3

// NewPlayer starts to compute s and to play it. Close the player when done with it.
func NewPlayer(s *scene.Scene) *Player {
	p := &Player{Speed: 1}
	p.start(Simulate(s))
	return p
}

// Close stops the computation.
func (p *Player) Close() {
	p.DropRival()
	p.simulation.Stop()
}

// Load plays another experiment from its start.
func (p *Player) Load(m *Simulation) {
	p.earlier = nil
	p.start(m)
}

// Revise plays an edit of the scene from its start, and remembers where the wave broke before
// it. A run that was cut short by the edit passes on the mark that it was given.
func (p *Player) Revise(s *scene.Scene) {
	r := p.simulation.Recording()
	whole := !r.Empty() && (r.Over && r.Summary.Status != flow.Running || r.End() >= p.Duration())
	if broke := r.Summary.Events.Breaking; broke != nil || whole {
		p.earlier = broke
	}
	p.start(Simulate(s))
}

func (p *Player) start(m *Simulation) {
	if old := p.simulation; old != nil && old != p.rival.simulation {
		old.Stop()
	}
	*p = Player{Speed: p.Speed, simulation: m, recording: m.Recording(), earlier: p.earlier, rival: p.rival, laps: 1, playing: true}
	if p.rival.solver != "" {
		p.Race(p.rival.solver)
	}
}

// Simulation returns the computation that is being played.
func (p *Player) Simulation() *Simulation { return p.simulation }

// Recording returns the run as it stood at the last [Player.Advance].
func (p *Player) Recording() *Recording { return p.recording }

// Time returns the time shown.
func (p *Player) Time() float64 { return p.time }

// Seen returns the latest time that has been shown.
func (p *Player) Seen() float64 { return p.seen }

// Duration returns the scene's duration.
func (p *Player) Duration() float64 { return p.simulation.duration }

// Extent returns the end of the timeline: the duration, or a multiple of it after playing on.
func (p *Player) Extent() float64 { return p.laps * p.Duration() }

// Playing reports whether time moves by itself.
func (p *Player) Playing() bool { return p.playing }

// Waiting reports whether the solver has been holding playback up.
func (p *Player) Waiting() bool { return p.playing && p.behind > patience }

// Computing reports whether the solver has more to do for the timeline.
func (p *Player) Computing() bool { return !p.over() && p.Computed() < p.Extent() }

// Ended reports whether the time shown is the last that there will ever be.
func (p *Player) Ended() bool { return p.over() && p.time >= p.Computed() }

// Advance takes up what has been computed, and lets some time pass on the clock.
func (p *Player) Advance(elapsed time.Duration) {
	p.recording = p.simulation.Recording()
	if m := p.rival.simulation; m != nil {
		p.rival.recording = m.Recording()
	}
	if p.cue > 0 {
		p.Cue(p.cue)
	}
	if !p.playing {
		return
	}
	passed := elapsed.Seconds()
	target := p.time + passed*p.Speed
	if p.endless && target >= p.Extent() {
		p.laps++
	}
	target = min(target, p.Extent())
	lost := max(target-p.Computed(), 0) / p.Speed
	const forgiven = 0.1 // the share of the clock that may be lost without remark
	p.behind = min(max(p.behind+lost-forgiven*passed, 0), 1.3*patience)
	p.Seek(target)
	if p.Ended() || p.time >= p.Extent() {
		p.Pause()
	}
}

// Cue pauses at time t, which it runs to as fast as the solver can unless the user steps in.
func (p *Player) Cue(t float64) {
	const rounding = 1e-9
	p.Pause()
	p.laps = max(p.laps, math.Ceil(t/p.Duration()-rounding))
	if p.Seek(t); p.time < min(t, p.Extent()) && !p.over() {
		p.cue = t
	}
}

// Cued returns the time that [Player.Cue] is still on its way to, or zero.
func (p *Player) Cued() float64 { return p.cue }

// Seek shows time t, or the nearest that has been computed.
func (p *Player) Seek(t float64) {
	p.cue = 0
	p.time = min(max(t, 0), p.Computed(), p.Extent())
	p.seen = max(p.seen, p.time)
	horizon := p.Extent()
	if p.endless {
		horizon += p.Duration()
	}
	p.simulation.want(p.time, horizon)
	if m := p.rival.simulation; m != nil {
		m.want(p.time, horizon)
	}
}

// Pause stops time. The solver goes on, so nothing is lost.
func (p *Player) Pause() { p.playing, p.behind, p.cue = false, 0, 0 }

// Toggle plays or pauses. At the end of the timeline it plays on if the solver can, and
// otherwise from the start.
func (p *Player) Toggle() {
	switch {
	case p.playing:
		p.Pause()
	case p.Ended():
		p.Restart()
	default:
		p.playing, p.cue, p.endless = true, 0, p.endless || p.time >= p.Extent()
	}
}

// Restart plays from the start, without computing anything again.
func (p *Player) Restart() {
	p.playing, p.endless = true, false
	p.Seek(0)
}

// Step pauses on the next of the solver's frames, later or earlier.
func (p *Player) Step(later bool) {
	p.Pause()
	r := p.recording
	if other := p.rival.recording; other != nil && r.Over && p.time >= r.End() && other.End() > r.End() {
		r = other
	}
	if !r.Empty() {
		p.Seek(r.neighbour(p.time, later))
	}
}

// Shot returns what there is to see now.
func (p *Player) Shot() picture.Shot {
	shot := p.simulation.Shot(p.recording, p.time)
	shot.Earlier = p.earlier
	return shot
}
