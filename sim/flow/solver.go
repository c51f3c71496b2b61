package flow

// A Solver advances the water in time. It is for one goroutine at a time.
type Solver interface {
	// Step takes one time step of the solver's own choosing, which lands exactly on until if
	// it would pass it. An [*End] says that the run is over at the limit of the method's
	// physics; any other error, that the method failed. Frame stays valid after either.
	Step(until float64) error

	// Frame returns the last good state of the water.
	Frame() *Frame
}

// Status says how a run stands or how it ended.
type Status string

// The statuses.
const (
	Running     Status = "running"
	Finished    Status = "finished"    // it reached its duration
	Touchdown   Status = "touchdown"   // the jet landed, where potential flow ends
	Overturned  Status = "overturned"  // the surface is no longer a function of x
	Limit       Status = "limit"       // another end of the solver's physics
	Interrupted Status = "interrupted" // the user stopped it
	Failed      Status = "failed"      // the method broke down
)

// An End is the error with which a solver stops at the limit of its physics.
// The frames up to it are good.
type End struct {
	Status Status
	Reason string // a sentence for a student
}

func (e *End) Error() string { return e.Reason }

// Declined is the error for a valid scene that a solver cannot run.
type Declined struct {
	Solver string
	Reason string // what it cannot hold, and what to do instead
}

func (d *Declined) Error() string { return d.Solver + " cannot run this scene: " + d.Reason }
