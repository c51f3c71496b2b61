package presets

//go:generate go run ./internal/thumbnails

import "embed"

//go:embed thumbnails
var thumbnails embed.FS

// Thumbnail returns a small PNG of the preset at its instant, or nil if none has been drawn.
func (p Preset) Thumbnail() []byte {
	data, _ := thumbnails.ReadFile("thumbnails/" + p.Name + ".png")
	return data
}
