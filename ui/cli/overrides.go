package cli

import (
	"errors"
	"io/fs"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"wavetank/presets"
	"wavetank/sim"
	"wavetank/sim/scene"
	"wavetank/ui/internal/saved"
)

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
	if bad, ok := errors.AsType[*scene.Error](s.Check()); ok {
		return refuse("--%s %s", bad.Key, bad.Message)
	}
	return nil
}

// checkTime holds a flag's time, unless it is zero, to what the duration of a sound scene may be.
func checkTime(s *scene.Scene, flag string, seconds float64) error {
	timed := *s
	timed.Duration = seconds
	if bad, ok := errors.AsType[*scene.Error](timed.Check()); ok {
		return refuse("%s %s", flag, bad.Message)
	}
	return nil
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
