// Package presets holds the scenes that come with Wavetank.
//
// To add a preset, add its scene to this folder. The file opens with its card, which is TOML
// inside comments, so that it stays an ordinary scene:
//
//	#: subject = "Breaking"
//	#: rank = 20
//	#: summary = "One line on what it shows."
//	#: instant = 3.2
//
// The rank orders the presets of one subject, and the instant is the time of its picture in the gallery.
package presets

import (
	"bytes"
	"cmp"
	"embed"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"github.com/pelletier/go-toml/v2"

	"wavetank/sim/scene"
)

// Default names the scene that is shown first.
const Default = "plunge"

// A Preset describes a built-in scene.
type Preset struct {
	Name    string  // one word, as on the command line
	Title   string  // the scene's own name
	Summary string  // one line on what it shows
	Subject string  // the heading that it stands under
	Instant float64 // a telling time in its run, s

	rank int
}

//go:embed *.toml
var files embed.FS

// subjects are in the order of the gallery.
var subjects = []string{"Breaking", "Waves", "Shoaling and run-up", "Structures", "Sloshing and collapse", "Ripples and viscosity", "From the papers"}

// List returns the presets subject by subject, each in teaching order.
func List() []Preset { return slices.Clone(catalogue()) }

// Load returns a fresh copy of the named preset's scene.
func Load(name string) (*scene.Scene, error) {
	data, err := files.ReadFile(name + ".toml")
	if err != nil {
		return nil, fmt.Errorf("there is no preset called %q", name)
	}
	return scene.Parse(name, data)
}

var catalogue = sync.OnceValue(func() []Preset {
	names, _ := fs.Glob(files, "*.toml") // the pattern is well formed
	list := make([]Preset, len(names))
	for i, name := range names {
		var err error
		if list[i], err = describe(name); err != nil {
			panic(fmt.Sprintf("presets/%s: %v", name, err))
		}
	}
	slices.SortStableFunc(list, func(a, b Preset) int {
		return cmp.Or(slices.Index(subjects, a.Subject)-slices.Index(subjects, b.Subject), a.rank-b.rank)
	})
	return list
})

// describe reads a file's card, and the name of its scene.
func describe(file string) (Preset, error) {
	data, err := files.ReadFile(file)
	if err != nil {
		return Preset{}, err
	}
	var card struct {
		Name, Subject, Summary string
		Rank                   int
		Instant                float64
	}
	if err := toml.Unmarshal(bytes.ReplaceAll(data, []byte("#: "), nil), &card); err != nil {
		return Preset{}, err
	}
	return Preset{
		Name: strings.TrimSuffix(file, ".toml"), Title: card.Name,
		Summary: card.Summary, Subject: card.Subject, Instant: card.Instant, rank: card.Rank,
	}, nil
}
