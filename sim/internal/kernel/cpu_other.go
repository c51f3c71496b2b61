//go:build !amd64

package kernel

// Other CPUs take the portable loops, and never reach the names below.
const hasAVX2 = false

var (
	logsAVX2      = logsPortable
	influenceAVX2 = influencePortable
	updateAVX2    = updatePortable
	nearestAVX2   = nearestPortable
	transportAVX2 = transportPortable
)
