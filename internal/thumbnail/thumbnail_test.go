package thumbnail

import (
	"bytes"
	"image/png"
	"testing"

	"wavetank/presets"
)

func TestEveryPresetHasASmallThumbnail(t *testing.T) {
	for _, p := range presets.List() {
		data := Of(p.Name)
		if _, err := png.Decode(bytes.NewReader(data)); err != nil || len(data) > 32<<10 {
			t.Errorf("%s has a thumbnail of %d bytes (error %v); draw it with go run ./internal/thumbnail/draw %[1]s", p.Name, len(data), err)
		}
	}
}
