// Package ui is Wavetank's window. It serves the wavetank command, and offers other programs nothing.
//
// Everything here runs on Fyne's own goroutine. The solver, the exports and the reading of files
// run on theirs, and the window looks at how far they have come once a frame, so nothing crosses
// the other way. What can be tested without Fyne is in the packages under internal.
package ui

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"runtime/debug"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"
	"fyne.io/fyne/v2/driver/desktop"

	"wavetank/internal/assets"
	"wavetank/ui/internal/saved"
)

// ErrNoDisplay says that there is no screen, or no OpenGL, to open the window with.
var ErrNoDisplay = errors.New("cannot open the window")

// appID is also in FyneApp.toml, which only a packaged build reads.
const appID = "app.wavetank"

// Run opens the window on an experiment, and returns when it is closed. Call it from the main goroutine.
func Run(e saved.Experiment) error {
	defer log.SetOutput(log.Writer())
	a, frame, err := connect()
	if err != nil {
		return fmt.Errorf("%w: %w", ErrNoDisplay, err)
	}
	// Most of the heap is recordings, which are cheap to mark; by default it would double.
	defer debug.SetGCPercent(debug.SetGCPercent(10))
	w := newWindow(a, frame, e.Scene, e.ScenePath())
	defer w.release()
	if err := guarded(frame.Show); err != nil {
		return fmt.Errorf("%w: OpenGL 2.1 is not available (%w)", ErrNoDisplay, err)
	}
	w.begin(e)

	w.startClock()
	a.Run()
	return nil
}

// connect starts Fyne and makes a window, not yet shown.
func connect() (fyne.App, fyne.Window, error) {
	log.SetOutput(io.Discard) // Fyne's log is for its own developers
	if os.Getenv("WAYLAND_DISPLAY") == "" && os.Getenv("FYNE_PLATFORM") == "" {
		// Otherwise Wayland is tried first, and its library complains on stderr.
		_ = os.Setenv("FYNE_PLATFORM", "x11") // failing that, the complaint is all the harm
	}
	meta := fyne.AppMetadata{
		ID: appID, Name: "Wavetank",
		Icon:       fyne.NewStaticResource("icon.png", assets.Icon),
		Migrations: map[string]bool{"fyneDo": true},
	}
	app.SetMetadata(meta)
	a := app.NewWithID(appID)
	if _, ok := a.Driver().(desktop.Driver); !ok {
		return nil, nil, errors.New("this build was made without one")
	}
	var frame fyne.Window
	if err := guarded(func() { frame = a.NewWindow(meta.Name) }); err != nil {
		return nil, nil, fmt.Errorf("there is no display (%w)", err)
	}
	return a, frame, nil
}

// guarded calls a part of Fyne that meets the display. Fyne reports that it cannot by a line
// in its log, by a panic, or by both; guarded returns that as an error.
func guarded(call func()) (err error) {
	var said strings.Builder
	defer log.SetOutput(log.Writer())
	log.SetOutput(&said)
	defer func() {
		fault := recover()
		log.SetOutput(io.Discard)
		if cause := fatalCause(said.String()); cause != "" {
			err = errors.New(cause)
		} else if fault != nil {
			err = fmt.Errorf("%v", fault)
		}
	}()
	call()
	return nil
}

// fatalCause returns the cause that Fyne's log gives for having no window, if it has none.
func fatalCause(said string) string {
	for _, fatal := range [...]string{"failed to initialise GLFW", "window creation error", "PlatformError"} {
		if _, rest, ok := strings.Cut(said, fatal); ok {
			if _, cause, ok := strings.Cut(rest, "Cause:"); ok {
				rest = cause
			}
			line, _, _ := strings.Cut(rest, "\n")
			return strings.Trim(line, ": ")
		}
	}
	return ""
}
