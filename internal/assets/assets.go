// Package assets embeds the typeface and the icons.
package assets

import "embed"

// Regular and Bold are the Inter typeface, under the licence in fonts/LICENSE.txt.
var (
	//go:embed fonts/Inter-Regular.otf
	Regular []byte
	//go:embed fonts/Inter-SemiBold.otf
	Bold []byte
)

// Icon is the application's icon, as a PNG.
//
//go:embed icon.png
var Icon []byte

// Icons holds the window's own symbols, as icons/NAME.svg. They have fills and no strokes,
// so that a theme can colour them.
//
//go:embed icons
var Icons embed.FS
