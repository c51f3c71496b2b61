package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"wavetank/internal/picture"
	"wavetank/sim"
	"wavetank/sim/scene"
	"wavetank/ui/internal/export"
	"wavetank/ui/internal/playback"
	"wavetank/ui/internal/saved"
)

// An exportForm is one sub-command of export.
type exportForm struct {
	kind                 export.Kind
	name, short, example string
}

var exportForms = [...]exportForm{
	{export.Frame, "frame", "A PNG of one instant", "jet --out jet.png --at 2.9 --colour speed --size 3840x2160"},
	{export.Frames, "frames", "A folder of PNG frames", "reef --out reef-frames --every 0.1 --charts"},
	{export.Movie, "movie", "An animated GIF, or an MP4 if ffmpeg is installed", "jet --out jet.gif --from 2.2 --until 3.4 --speed 0.25"},
	{export.Exposure, "exposure", "The overturning wave as a multiple exposure: PNG, SVG or PDF", "plunge --out overturning.pdf"},
	{export.Chart, "chart", "Charts against time: SVG, PDF or PNG", "plunge --out energy.svg --chart energy"},
	{export.Data, "data", "A folder of CSV tables", "lecture.wavetank --out tables"},
	{export.Run, "run", "The whole run, to be played later without computing it", "plunge --out lecture.wavetank --quality fine"},
}

func exportCommand() *cobra.Command {
	var names []string
	cmd := &cobra.Command{
		Use:   "export WHAT SCENE --out PATH",
		Short: "Write a picture, a movie, a figure, tables or a whole run",
		Long: `Write a picture, a movie, a figure, tables or a whole run, as the window's Export menu does.

SCENE is a TOML file, the name of a preset, an exported PNG, or a saved run, which is not computed
again. Ctrl+C cancels, and leaves nothing behind.`,
		Args:               cobra.ArbitraryArgs,
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true}, // they are meant for the missing word
		RunE: func(*cobra.Command, []string) error {
			return refuse("say first what to export, one of %s; as in 'wavetank export movie plunge --out wave.gif'", strings.Join(names, ", "))
		},
	}
	for _, form := range exportForms {
		sub := form.command()
		cmd.AddCommand(sub)
		names, cmd.Example = append(names, form.name), strings.TrimPrefix(cmd.Example+"\n"+sub.Example, "\n")
	}
	return cmd
}

// An exporter is one call of the export command.
type exporter struct {
	overrides
	export.Request

	at      float64
	charts  []string
	compare string
	stacked bool
	force   bool
}

func (form exportForm) command() *cobra.Command {
	x := &exporter{Request: export.NewRequest(form.kind, 0)}
	cmd := &cobra.Command{
		Use:     form.name + " SCENE --out PATH",
		Short:   form.short,
		Example: "  wavetank export " + form.name + " " + form.example,
		Args:    scenes(1, 1),
		RunE:    func(cmd *cobra.Command, args []string) error { return x.run(cmd, args[0]) },
	}
	flags, kind := cmd.Flags(), form.kind
	flags.SortFlags = false
	if formats := kind.Extensions(); formats == nil {
		flags.StringVar(&x.Path, "out", "", "write into the new or empty folder `PATH`")
	} else {
		flags.StringVar(&x.Path, "out", "", "write the file `PATH`, which ends in "+strings.Join(formats, " or "))
		flags.BoolVar(&x.force, "force", false, "replace the file if it exists")
	}
	x.register(cmd)
	if kind == export.Frame {
		flags.Float64Var(&x.at, "at", 0, "show the wave at `T` seconds (default a picture's own time, or when it breaks, or the end)")
	}
	if kind.Spans() {
		flags.Float64Var(&x.From, "from", 0, "begin at `T` seconds")
	}
	flags.Float64Var(&x.Until, "until", 0, "end at `T` seconds (default the scene's duration)")
	switch kind {
	case export.Frames, export.Data:
		flags.Float64Var(&x.Every, "every", 0, "keep a frame every `DT` seconds (default 1/200 of the time)")
	case export.Movie:
		flags.Float64Var(&x.Speed, "speed", 1, "play so many `TIMES` as fast as the wave; 0.25 is slow motion")
	default:
	}
	if kind != export.Data && kind != export.Run {
		flags.Var(&x.Size, "size", "size in pixels")
		flags.BoolVar(&x.Dress.Dark, "dark", false, "use the dark theme")
	}
	if kind.ShowsTank() {
		flags.BoolVar(&x.WithCharts, "charts", false, "put the charts under the tank")
		registerDress(cmd, &x.Dress)
		flags.BoolVar(&x.stacked, "stacked", false, "with --compare, show two close-ups in place of one run over the other")
	}
	if kind.ShowsTank() || kind == export.Chart {
		flags.StringSliceVar(&x.charts, "chart", nil, "plot only these `NAMES`: "+strings.Join(chartNames(), ", "))
		offer(cmd, "chart", chartNames()...)
		flags.StringVar(&x.compare, "compare", "", "show a second run too: this `SOLVER` on the same scene, or another scene")
	}
	return cmd
}

func chartNames() (names []string) {
	for _, t := range export.Topics {
		names = append(names, t.Name)
	}
	return names
}

func (x *exporter) chooseCharts() error {
	for _, name := range x.charts {
		i := slices.Index(chartNames(), name)
		if i < 0 {
			return refuse("there is no chart called %q; choose from %s", name, strings.Join(chartNames(), ", "))
		}
		x.Charts, x.WithCharts = append(x.Charts, export.Topics[i].Topic), true
	}
	return nil
}

// rival starts the run that --compare names, for one of s.
func (x *exporter) rival(cmd *cobra.Command, s *scene.Scene) (r export.Rival, err error) {
	var other saved.Experiment
	titles := map[string]string{}
	for _, m := range sim.Methods() {
		titles[m.Name] = m.Title
	}
	if title, ok := titles[x.compare]; ok {
		other.Scene = s.Clone()
		other.Scene.Solver, r.Title, r.OwnTitle = x.compare, title, titles[s.Solver]
	} else if other, err = x.open(cmd, x.compare); err != nil {
		return r, err
	} else {
		r.Title, r.OwnTitle = cmp.Or(other.Scene.Name, "Second run"), cmp.Or(s.Name, "First run")
	}
	if x.stacked {
		r.Arrangement = picture.StackedCloseUps
	}
	if err := x.checkPath(other.Path); err != nil {
		return r, err
	}
	r.Simulation = playback.Open(other)
	return r, nil
}

func (x *exporter) run(cmd *cobra.Command, name string) error {
	e, err := x.open(cmd, name)
	if err != nil {
		return err
	}
	given := cmd.Flags().Changed
	// The request's own check words a time before zero.
	if err := cmp.Or(checkTime(e.Scene, "--until", max(x.Until, 0)), checkTime(e.Scene, "--at", max(x.at, 0))); err != nil {
		return err
	}
	if x.Time = e.Time; given("at") {
		x.Time = &x.at
	}
	if e.Lesson != nil {
		x.Theories = e.Lesson.Theories
	}
	if !given("until") {
		x.Until = e.Scene.Resolved().Duration
	}
	if x.Kind == export.Frame && x.Time != nil {
		x.Until = max(x.Until, *x.Time)
	}
	if !given("every") {
		x.Every = (x.Until - x.From) / defaultIntervals
	}
	if err := cmp.Or(x.checkPath(e.Path), x.chooseCharts()); err != nil {
		return err
	}
	if x.compare != "" {
		if x.Rival, err = x.rival(cmd, e.Scene); err != nil {
			return err
		}
		defer x.Rival.Simulation.Stop()
	}
	m := playback.Open(e)
	defer m.Stop()
	if err := x.Check(m); err != nil {
		return refusal{err}
	}
	ctx, stop := interruptible(cmd.Context())
	defer stop()
	return x.follow(ctx, export.Start(x.Request, m), cmd.ErrOrStderr())
}

// checkPath refuses to write where something of the user's would be lost. The input is the scene's file, if any.
func (x *exporter) checkPath(input string) error {
	if x.Path == "" {
		return refuse("export needs somewhere to write; add --out PATH")
	}
	dir := filepath.Dir(filepath.Clean(x.Path))
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return refuse("there is no folder %s to write in", dir)
	}
	switch info, _ := os.Lstat(x.Path); { // any fault but its absence shows when it is written
	case info == nil || x.Kind.Extensions() == nil:
	case info.IsDir():
		return refuse("%s is a folder, where a file should go; choose another --out", x.Path)
	case sameFile(x.Path, input):
		return refuse("the export would replace %s, which it is made from; choose another --out", x.Path)
	case !x.force:
		return refuse("%s exists already; choose another --out, or add --force to replace it", x.Path)
	}
	return nil
}

// follow shows the job's progress, and tells how it ended.
func (x *exporter) follow(ctx context.Context, job *export.Job, stderr io.Writer) error {
	defer context.AfterFunc(ctx, job.Cancel)()
	progress := newProgress(stderr, x.Until)
	for ; !job.Ended(); time.Sleep(progressPause / 10) {
		progress.show(job.Reached())
	}
	progress.clear()
	remark, err := job.Wait()
	if errors.Is(err, context.Canceled) {
		return errors.New("the export was cancelled, and nothing was written")
	}
	if err != nil {
		return err
	}
	if remark != "" {
		fmt.Fprintln(stderr, remark)
	}
	fmt.Fprintln(stderr, "Exported", x.Path)
	return nil
}
