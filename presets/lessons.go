package presets

import (
	"embed"
	"io/fs"
)

//go:embed lessons/*.toml
var lessons embed.FS

// Lessons returns the files of the built-in lessons, whose names put them in teaching order.
// docs/lessons.md describes their format.
func Lessons() fs.FS {
	folder, _ := fs.Sub(lessons, "lessons") // the name is valid
	return folder
}
