// Validate runs the solvers against exact solutions, their papers and laboratory measurements,
// and writes the tables and plots of docs/validation.md.
//
//	go run ./internal/validate [STUDY...]
package main

import (
	"fmt"
	"log"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"

	"wavetank/internal/safefile"
)

const page = "docs/validation.md"

// studies are by the name that marks their table in the page.
var studies = map[string]func() table{
	"dispersion": dispersion,
	"solitary":   solitary,
	"plunger":    plunger,
	"flume":      flume,
	"cylinder":   cylinder,
	"bar":        bar,
	"shoaling":   shoaling,
	"surf":       surf,
	"runup":      runup,
	"dam":        dam,
}

func main() {
	log.SetFlags(0)
	names := os.Args[1:]
	if len(names) == 0 {
		names = slices.Sorted(maps.Keys(studies))
	}
	for _, name := range names {
		if studies[name] == nil {
			log.Fatalf("there is no study %q; choose from %v", name, slices.Sorted(maps.Keys(studies)))
		}
		log.Printf("Running %s", name)
		if err := publish(name, studies[name]()); err != nil {
			log.Fatal(err)
		}
	}
}

// A table is rows of cells, of which the first is the heading.
type table [][]string

func (t table) String() string {
	var text strings.Builder
	for i, row := range t {
		fmt.Fprintf(&text, "| %s |\n", strings.Join(row, " | "))
		if i == 0 {
			text.WriteString(strings.Repeat("|---", len(row)) + "|\n")
		}
	}
	return text.String()
}

// publish puts a table between its two marks in the page.
func publish(name string, t table) error {
	text, err := os.ReadFile(page)
	if err != nil {
		return fmt.Errorf("run this from the project's root: %w", err)
	}
	mark := "<!-- " + name + " -->\n"
	old := regexp.MustCompile("(?s)" + mark + ".*?" + mark)
	if !old.Match(text) {
		return fmt.Errorf("%s has no place for the study %q", page, name)
	}
	return safefile.WriteBytes(page, old.ReplaceAllLiteral(text, []byte(mark+"\n"+t.String()+"\n"+mark)))
}
