package cli

import (
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"wavetank/presets"
	"wavetank/sim"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

func presetsCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "presets",
		Short:   "List the built-in scenes",
		Long:    "List the built-in scenes, one to a line. The first word is the name to give as SCENE.",
		Example: "  wavetank presets",
		Args:    scenes(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			for _, p := range presets.List() {
				fmt.Fprintf(table, "%s\t%s\n", p.Name, p.Summary)
			}
			return table.Flush()
		},
	}
}

func validateCommand() *cobra.Command {
	var chosen overrides
	cmd := &cobra.Command{
		Use:   "validate SCENE",
		Short: "Check a scene, and print it with its defaults filled in",
		Long: `Check a scene, and print it with its defaults filled in, or say what is wrong with it.
A sound scene that its solver cannot run is refused too, with the reason.`,
		Example: `  wavetank validate beach.toml
  wavetank validate reef > my-reef.toml    # start a scene of your own from a preset`,
		Args: scenes(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			s, _, err := chosen.load(cmd, args[0])
			if err != nil {
				return err
			}
			run, err := sim.Start(s, sim.Options{})
			if is[*flow.Declined](err) {
				return fmt.Errorf("%s is a valid scene, but %w", args[0], err)
			}
			if err != nil {
				return err
			}
			defer run.Close()
			warn(cmd.ErrOrStderr(), run)
			_, err = cmd.OutOrStdout().Write(filledIn(s).Marshal())
			return err
		},
	}
	chosen.register(cmd)
	return cmd
}

// filledIn returns s with its automatic values worked out, and its tide still apart from its bed.
func filledIn(s *scene.Scene) *scene.Scene {
	r := s.Resolved()
	r.Tank.Tide, r.Tank.Bed, r.Obstacles, r.Taps = s.Tank.Tide, s.Tank.Bed, s.Obstacles, s.Taps
	return r
}
