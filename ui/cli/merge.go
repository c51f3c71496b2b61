package cli

import (
	"errors"
	"io/fs"

	"github.com/spf13/cobra"
)

func mergeCommand() *cobra.Command {
	var (
		out   folder
		plot  plotted
		force bool
	)
	cmd := &cobra.Command{
		Use:   "merge DIR... --out DIR",
		Short: "Join the shards of a sweep into one table and plot",
		Long: `Join the shards of a sweep into one sweep.csv and sweep.png. It computes nothing, and says which
runs are missing or have failed. The runs' own results stay where they are.`,
		Example: `  wavetank merge part1 part2 --out slopes
  wavetank merge slopes --out slopes --plot runup.z`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 || out == "" {
				return refuse("merge needs the shards' folders and one for the result, as in 'wavetank merge part1 part2 --out all'")
			}
			s, shards, err := readShards(args)
			if err != nil {
				return err
			}
			claim, err := out.claim(s, force)
			defer claim.release()
			if err != nil {
				return err
			}
			results, err := claim.publish(shards, plot, cmd.ErrOrStderr())
			if err != nil {
				return err
			}
			all := make([]int, s.size())
			for i := range all {
				all[i] = i + 1
			}
			return results.check(all)
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar((*string)(&out), "out", "", "write the table and the plot into `DIR`, which may be a shard's")
	plot.register(cmd)
	flags.BoolVar(&force, "force", false, "replace the results of another sweep in DIR")
	return cmd
}

// readShards returns the one study that the named folders share.
func readShards(names []string) (first *study, shards []folder, err error) {
	for _, name := range names {
		switch s, err := folder(name).readStudy(); {
		case errors.Is(err, fs.ErrNotExist):
			return nil, nil, refuse("%s is not the folder of a sweep: it has no %s", name, studyFile)
		case err != nil:
			return nil, nil, refusal{err}
		case first == nil:
			first = s
		case !s.equal(first):
			return nil, nil, refuse("%s and %s are of different sweeps; shards must have the same scene, --vary, --until and --every", names[0], name)
		}
		shards = append(shards, folder(name))
	}
	return first, shards, nil
}
