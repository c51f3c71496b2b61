//go:build !headless

package cli

import (
	"wavetank/ui"
	_ "wavetank/ui/cli/internal/locale" // keeps Fyne's complaints about the locale from the user
)

const edition = ""

var (
	openWindow   opener = ui.Run
	errNoDisplay        = ui.ErrNoDisplay
)
