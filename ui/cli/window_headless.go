//go:build headless

package cli

import (
	"errors"

	"wavetank/sim/scene"
)

const edition = ", headless"

var errNoDisplay = errors.New("this is the headless build, which has no window")

func openWindow(*scene.Scene, string) error { return errNoDisplay }
