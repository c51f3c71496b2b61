package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"wavetank/render"
)

// registerDress adds the flags that say what a picture shows.
func registerDress(cmd *cobra.Command, d *render.Dress) {
	flags := cmd.Flags()
	var colours []string
	for q := render.Plain; ; q++ {
		name, err := q.MarshalText()
		if err != nil {
			break
		}
		colours = append(colours, string(name))
	}
	flags.TextVar(&d.Colour, "colour", d.Colour, "colour the water by a `QUANTITY`: "+strings.Join(colours, ", "))
	offer(cmd, "colour", colours...)
	flags.BoolVar(&d.Streamlines, "streamlines", false, "draw streamlines")
	flags.BoolVar(&d.Arrows, "arrows", false, "draw arrows of velocity")
	flags.BoolVar(&d.Mesh, "mesh", false, "draw the solver's mesh")
	flags.BoolVar(&d.Ghosts, "ghosts", false, "draw earlier surfaces")
	flags.BoolVar(&d.Envelope, "envelope", false, "draw the highest and the lowest surface so far")
}
