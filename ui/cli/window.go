package cli

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"wavetank/presets"
	"wavetank/ui/internal/saved"
)

// An opener shows an experiment in the window until the user quits.
type opener func(saved.Experiment) error

func windowCommand(open opener) *cobra.Command {
	var chosen overrides
	cmd := &cobra.Command{
		Use:   "wavetank [SCENE]",
		Short: "A desktop wave tank",
		Long: `Wavetank is a desktop wave tank: draw a beach, and watch a wave break on it.

With no command it opens the window and plays SCENE, which is a TOML file, the name of a preset,
a saved run or an exported PNG. Without one it plays the plunging breaker. The commands need no display.`,
		Example: `  wavetank
  wavetank reef
  wavetank my-beach.toml
  wavetank run plunge --out results --png`,
		Args: scenes(0, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			name := presets.Default
			if len(args) > 0 {
				name = args[0]
			}
			e, err := chosen.open(cmd, name)
			if err != nil {
				return err
			}
			err = open(e)
			if errors.Is(err, errNoDisplay) {
				return fmt.Errorf("%w\nWithout a window, this draws the wave as pictures in results/frames:\n\n  wavetank run %s --out results --png", err, quoted(name))
			}
			return err
		},
	}
	chosen.register(cmd)
	return cmd
}

// quoted returns a name as it must be typed in a shell to stay one argument.
func quoted(name string) string {
	if strings.HasPrefix(name, "-") {
		name = "./" + name
	}
	special := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("./_-", r)
	}
	if strings.ContainsFunc(name, special) {
		return "'" + strings.ReplaceAll(name, "'", `'\''`) + "'"
	}
	return name
}
