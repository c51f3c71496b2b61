// Package thumbnail holds the gallery's small picture of each preset.
package thumbnail

import "embed"

//go:embed pictures
var pictures embed.FS

// Of returns a PNG of the named preset at its instant, or nil if none has been drawn.
func Of(preset string) []byte {
	data, _ := pictures.ReadFile("pictures/" + preset + ".png")
	return data
}
