//go:build headless

package cli

import (
	"errors"

	"wavetank/ui/internal/saved"
)

const edition = ", headless"

var errNoDisplay = errors.New("this is the headless build, which has no window")

func openWindow(saved.Experiment) error { return errNoDisplay }
