// Package ui is Wavetank's window.
package ui

import (
	"errors"
	"fmt"

	"wavetank/sim/scene"
)

// ErrNoDisplay says that there is no screen, or no OpenGL, to open the window with.
var ErrNoDisplay = errors.New("cannot open the window")

// Run opens the window on a scene, and returns when it is closed. Path is the file that the
// scene came from, or empty. Call it from the main goroutine.
func Run(*scene.Scene, string) error {
	return fmt.Errorf("%w: this build has none", ErrNoDisplay)
}
