// Package cli is Wavetank's command line: it opens the window, or runs a scene without one.
// It is for the program's own main, and is no part of the Go API.
package cli

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"wavetank/internal/survey"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// The exit statuses.
const (
	exitWell    = 0
	exitFailed  = 1
	exitRefused = 2 // the input or the call is wrong
)

// Main runs the command line that follows the program's name, and returns the exit status.
func Main(args []string) int {
	cobra.MousetrapHelpText = "" // on Windows, a double click should open the window
	return execute(newRoot(openWindow), args, os.Stdout, os.Stderr)
}

func execute(root *cobra.Command, args []string, stdout, stderr io.Writer) int {
	root.SetArgs(append([]string{}, args...)) // given nil, cobra would read os.Args
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.Execute()
	if err == nil {
		return exitWell
	}
	if bad, ok := errors.AsType[*scene.Error](err); ok && bad.File != "" {
		fmt.Fprintln(stderr, err) // editors can follow a bare file:line
	} else {
		fmt.Fprintln(stderr, "wavetank:", err)
	}
	if is[refusal](err) || is[*scene.Error](err) || is[*survey.Error](err) || is[*flow.Declined](err) {
		return exitRefused
	}
	return exitFailed
}

func is[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}

// A refusal is an error in the call, which the user can mend.
type refusal struct{ error }

func refuse(format string, args ...any) error { return refusal{fmt.Errorf(format, args...)} }

func newRoot(open opener) *cobra.Command {
	root := windowCommand(open)
	root.SilenceErrors, root.SilenceUsage = true, true
	root.Version = version()
	root.SuggestionsMinimumDistance = 2
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		if typo := mistypedCommand(cmd, cmd.Flags().Arg(0)); typo != nil {
			return typo
		}
		return refuse("%w; see '%s --help'", err, cmd.CommandPath())
	})
	root.AddCommand(runCommand(), exportCommand(), validateCommand(), presetsCommand(), importCommand(), sweepCommand(), mergeCommand())
	return root
}

// mistypedCommand returns a refusal if word is nearly the name of one of cmd's sub-commands.
func mistypedCommand(cmd *cobra.Command, word string) error {
	if near := cmd.SuggestionsFor(word); word != "" && len(near) > 0 {
		return refuse("there is no command or scene called %q; did you mean 'wavetank %s'?", word, near[0])
	}
	return nil
}

// scenes accepts a number of SCENE arguments.
func scenes(fewest, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < fewest:
			return refuse("%s needs a scene: a file, or a name from 'wavetank presets'", cmd.Name())
		case len(args) <= most:
			return nil
		}
		if typo := mistypedCommand(cmd, args[0]); typo != nil {
			return typo
		}
		return refuse("%q is one argument too many; put a name with spaces in quotes, or see '%s --help'", args[most], cmd.CommandPath())
	}
}
