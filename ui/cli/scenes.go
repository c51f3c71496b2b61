package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"wavetank/presets"
	"wavetank/sim"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
	"wavetank/ui/internal/saved"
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
If the scene is sound but its solver cannot run it, a note on stderr says why.`,
		Example: `  wavetank validate beach.toml
  wavetank validate reef > my-reef.toml    # start a scene of your own from a preset`,
		Args: scenes(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			s, _, err := chosen.load(cmd, args[0])
			if err != nil {
				return err
			}
			if _, err := cmd.OutOrStdout().Write(filledIn(s).Marshal()); err != nil {
				return err
			}
			run, err := sim.Start(s, sim.Options{})
			if is[*flow.Declined](err) {
				cmd.PrintErrf("%s is a valid scene, but %v\n", args[0], err)
				return nil
			}
			if err != nil {
				return err
			}
			defer run.Close()
			warn(cmd.ErrOrStderr(), run)
			return nil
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

// overrides are the flags that replace keys of the scene.
type overrides struct{ solver, quality string }

// register adds the flags to a command that takes a SCENE.
func (o *overrides) register(cmd *cobra.Command) {
	var names []string
	for _, m := range sim.Methods() {
		names = append(names, m.Name)
	}
	cmd.Flags().StringVar(&o.solver, "solver", "", "use this `NAME` in place of the scene's solver: "+strings.Join(names, ", "))
	cmd.Flags().StringVar(&o.quality, "quality", "", "use this `LEVEL` in place of the scene's quality: draft, standard, fine")
	offer(cmd, "solver", names...)
	offer(cmd, "quality", string(scene.Draft), string(scene.Standard), string(scene.Fine))
	cmd.ValidArgsFunction = completeScene
}

// load returns the scene that an argument names, with the flags applied, and its file if it has one.
func (o *overrides) load(cmd *cobra.Command, name string) (s *scene.Scene, path string, err error) {
	e, err := o.open(cmd, name)
	return e.Scene, e.Path, err
}

// open is load with whatever else the file holds. A saved run is left out if a flag changes its scene.
func (o *overrides) open(cmd *cobra.Command, name string) (e saved.Experiment, err error) {
	if e, err = find(cmd, name); err != nil {
		return saved.Experiment{}, err
	}
	s, before := e.Scene, *e.Scene
	if cmd.Flags().Changed("solver") {
		s.Solver = o.solver
	}
	if cmd.Flags().Changed("quality") {
		s.Quality = scene.Quality(o.quality)
	}
	if s.Solver != before.Solver || s.Quality != before.Quality {
		e.Run = nil
	}
	return e, checkFlags(s)
}

// checkFlags checks a scene that was sound before flags changed it, so that any fault is theirs.
func checkFlags(s *scene.Scene) error {
	bad, ok := errors.AsType[*scene.Error](s.Check())
	switch {
	case !ok:
		return nil
	case bad.Key == "duration":
		return refuse("--until %s", bad.Message)
	}
	return refuse("--%s %s", bad.Key, bad.Message)
}

// find prefers a file to a preset of the same name. A folder does not hide a preset, since
// results are often named after theirs.
func find(cmd *cobra.Command, name string) (e saved.Experiment, err error) {
	info, err := os.Stat(name)
	missing := errors.Is(err, fs.ErrNotExist)
	if !missing && (err != nil || !info.IsDir()) {
		return saved.Open(name)
	}
	if s, err := presets.Load(name); err == nil {
		return saved.Experiment{Scene: s}, nil
	}
	if !missing {
		return e, refuse("%s is a folder; name the scene file in it", name)
	}
	if _, err := os.Stat(name + ".toml"); err == nil {
		return e, refuse("there is no file or preset called %q; did you mean %s.toml?", name, name)
	}
	if typo := mistypedCommand(cmd, name); typo != nil {
		return e, typo
	}
	return e, refuse("there is no file or preset called %q; 'wavetank presets' lists the presets", name)
}
