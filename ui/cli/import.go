package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"wavetank/internal/plaintext"
	"wavetank/internal/survey"
)

// An importer is one call of the import command.
type importer struct {
	options survey.Options
	layout  survey.Layout
	list    bool
}

func importCommand() *cobra.Command {
	var im importer
	cmd := &cobra.Command{
		Use:   "import FILE...",
		Short: "Print a scene whose bed is a surveyed beach profile",
		Long: `Print a scene whose bed is a surveyed profile, with the sea at x = 0 and a swell that suits it.

FILE is a table of distances and levels, or the input of XBeach, SWASH, FUNWAVE or CSHORE. How it
was read goes to stderr, with a "?" before each guess and the flag that changes it.`,
		Example: `  wavetank import survey.csv > beach.toml
  wavetank import survey.txt --line P-076 --water-level 1.2 --surf-zone > beach.toml
  wavetank import x.grd bed.dep > beach.toml
  wavetank import depth.bot --dx 1 > beach.toml`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			switch {
			case len(paths) == 0:
				return refuse("import needs the file of a profile, as in 'wavetank import survey.csv > beach.toml'")
			case cmd.Flags().Changed(string(survey.Spacing)) && im.options.Spacing == 0:
				return refuse("--dx is 0, but must be above zero")
			}
			return im.run(paths, cmd.OutOrStdout(), cmd.ErrOrStderr())
		},
	}
	flags, o, l := cmd.Flags(), &im.options, &im.layout
	flags.SortFlags = false
	flags.StringVar(&o.Line, string(survey.Line), "", "take the survey line of this `NAME` or number (default the first)")
	flags.BoolVar(&im.list, "list", false, "print the names of the survey lines, and no scene")
	flags.StringVar(&o.Columns, string(survey.Columns), "", "the columns of `DISTANCE,LEVEL`, by name or by number from 1")
	flags.StringVar(&o.Units, string(survey.Units), "", "the `UNIT` of both, or of each as in km,m: m, cm, mm, km, ft, in, yd, fathom")
	flags.Float64Var(&o.Spacing, string(survey.Spacing), 0, "the `SPACING` of levels that have no distances")
	flags.StringVar(&o.Positive, string(survey.Positive), "", "the levels point `up|down`: they are elevations or depths")
	flags.StringVar(&o.Decimal, string(survey.Decimal), "", "decimals follow a `point|comma`")
	flags.Float64Var(&l.WaterLevel, string(survey.WaterLevel), 0, "still water is so many `METRES` above the survey's datum")
	flags.StringVar(&l.Sea, string(survey.Sea), "", "the sea is at the `left|right`: the small or the large distances (default the lower end)")
	flags.Var(crop{l}, string(survey.Crop), "keep only the distances between these, in metres")
	flags.BoolVar(&l.SurfZone, string(survey.SurfZone), false, "keep only where the wave shoals, breaks and runs up")
	offer(cmd, string(survey.Units), "m", "cm", "mm", "km", "ft", "in", "yd", "fathom")
	offer(cmd, string(survey.Positive), "up", "down")
	offer(cmd, string(survey.Decimal), "point", "comma")
	offer(cmd, string(survey.Sea), "left", "right")
	return cmd
}

func (im *importer) run(paths []string, stdout, stderr io.Writer) error {
	files, err := survey.Load(paths...)
	if err != nil {
		return err
	}
	profile, err := survey.Read(files, im.options)
	if err != nil {
		return err
	}
	if im.list {
		for _, name := range profile.Lines {
			if _, err := fmt.Fprintln(stdout, plaintext.Printable(name)); err != nil {
				return err
			}
		}
		return nil
	}
	s, notes, err := profile.Scene(im.layout)
	for _, n := range append(profile.Notes, notes...) {
		mark := " "
		if n.Doubt {
			mark = "?"
		}
		fmt.Fprintf(stderr, "%s %s.\n", mark, n)
	}
	if err != nil {
		return err
	}
	_, err = stdout.Write(s.Marshal())
	return err
}

// A crop is the value of the --crop flag.
type crop struct{ *survey.Layout }

func (c crop) String() string { return "" }
func (c crop) Type() string   { return "FROM,TO" }

func (c crop) Set(text string) error {
	from, to, _ := strings.Cut(text, ",")
	var errFrom, errTo error
	c.From, errFrom = strconv.ParseFloat(strings.TrimSpace(from), 64)
	c.To, errTo = strconv.ParseFloat(strings.TrimSpace(to), 64)
	if cmp.Or(errFrom, errTo) != nil || c.From == c.To {
		return errors.New("give two different distances, as in 50,400")
	}
	return nil
}
