// Package assets embeds the typeface and the icons. It serves Wavetank's own packages, and
// its names may change.
package assets

import _ "embed"

// Regular and Bold are the Inter typeface, under the licence in fonts/LICENSE.txt.
var (
	//go:embed fonts/Inter-Regular.otf
	Regular []byte
	//go:embed fonts/Inter-SemiBold.otf
	Bold []byte
)
