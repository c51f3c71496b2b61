package saved

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"strconv"

	"wavetank/sim/scene"
)

// How the data of a picture's two notes begins: a keyword, and for the scene the flags of
// compressed UTF-8 text in no language.
const (
	timeNote  = "Wavetank time\x00"
	sceneNote = "Wavetank scene\x00\x01\x00\x00\x00"
)

// A PNGEncoder writes PNG pictures that carry one scene. It is for any goroutine.
type PNGEncoder struct{ scene []byte }

// NewPNGEncoder returns the encoder for pictures of s.
func NewPNGEncoder(s *scene.Scene) PNGEncoder {
	return PNGEncoder{appendChunk(nil, "iTXt", append([]byte(sceneNote), deflate(s.Marshal())...))}
}

// Encode writes a picture of the scene at time t.
func (e PNGEncoder) Encode(w io.Writer, img image.Image, t float64) error {
	const headerEnd = len(pngSignature) + 25 // IHDR comes first, and has a fixed size
	var b bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&b, img); err != nil {
		return err
	}
	time := appendChunk(nil, "tEXt", strconv.AppendFloat([]byte(timeNote), t, 'g', -1, 64))
	for _, part := range [...][]byte{b.Next(headerEnd), time, e.scene, b.Bytes()} {
		if _, err := w.Write(part); err != nil {
			return err
		}
	}
	return nil
}

// readPicture reads what follows a PNG's signature, until it has both notes.
func readPicture(r io.Reader) (Experiment, error) {
	var e Experiment
	for e.Scene == nil || e.Time == nil {
		tag, data, err := readChunk(r)
		if err != nil {
			return e, err
		}
		if tag == "IEND" {
			if e.Scene == nil {
				err = errors.New("this picture holds no scene: Wavetank did not export it, or another program has saved it since")
			}
			return e, err
		}
		if note, ok := bytes.CutPrefix(data, []byte(timeNote)); ok && tag == "tEXt" {
			e.Time, err = parseTime(string(note))
		} else if note, ok := bytes.CutPrefix(data, []byte(sceneNote)); ok && tag == "iTXt" {
			e.Scene, err = innerScene(note)
		}
		if err != nil {
			return e, err
		}
	}
	return e, nil
}

func parseTime(text string) (*float64, error) {
	const latest = 1e8 // s: years of waves
	t, err := strconv.ParseFloat(text, 64)
	if err != nil || !(t >= 0 && t < latest) {
		return nil, fmt.Errorf("the time inside it, %.20q, is not one that a run could reach", text)
	}
	return &t, nil
}
