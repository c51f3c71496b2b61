package saved

import (
	"bytes"
	"image"
	"image/png"
	"math"
	"reflect"
	"testing"

	"wavetank/sim/scene"
)

func TestPictureGivesBackItsSceneAndTime(t *testing.T) {
	s := scene.New(7, 0.5)
	s.Name, s.Notes, s.Tank.Tide = `=1+1 "<b>" Bølge 波`, "two\nlines", 0.1
	var file bytes.Buffer
	if err := NewPNGEncoder(s).Encode(&file, image.NewRGBA(image.Rect(0, 0, 3, 2)), 1.0/3); err != nil {
		t.Fatal(err)
	}
	e, err := open(t, "renamed.toml", file.Bytes())
	if err != nil || !reflect.DeepEqual(e.Scene, s) || *e.Time != 1.0/3 || e.ScenePath() != "" {
		t.Errorf("got %+v and %v", e, err)
	}
	if img, err := png.Decode(&file); err != nil || img.Bounds().Dx() != 3 {
		t.Errorf("it is no longer a PNG: %v", err)
	}
}

func TestPictureOfFormatOneStillOpens(t *testing.T) {
	e, err := Open(pictureFixture)
	if err != nil || e.Scene.Name != "Plunging breaker" || e.Scene.Wave.Height != 0.6 || *e.Time != 2.5 {
		t.Errorf("got %+v and %v", e, err)
	}
}

// FuzzPicture tries each input as a whole file, and as the notes of a sound one.
func FuzzPicture(f *testing.F) {
	f.Add(read(f, pictureFixture)[len(pngSignature):], "")
	f.Add(scene.New(2, 1).Marshal(), "1.5")
	f.Fuzz(func(t *testing.T, data []byte, time string) {
		noted := appendChunk(nil, "tEXt", []byte(timeNote+time))
		noted = appendChunk(noted, "iTXt", append([]byte(sceneNote), deflate(data)...))
		for _, file := range [...][]byte{data, noted} {
			e, err := readPicture(bytes.NewReader(file))
			if err == nil && (e.Scene.Check() != nil || e.Time != nil && !(*e.Time >= 0 && *e.Time <= math.MaxFloat64)) {
				t.Errorf("it accepted %+v", e)
			}
		}
	})
}
