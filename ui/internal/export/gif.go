package export

import (
	"bytes"
	"compress/lzw"
	"encoding/binary"
	"image"
	"io"
	"slices"
)

// An animation writes a looping GIF as its pictures come, which image/gif cannot do.
//
// Each frame holds only the pixels that differ visibly from what is shown already, and has a
// palette chosen for just those. So gradients need no dithering, and what stands still costs nothing.
type animation struct {
	w       io.Writer
	shown   []rgb  // row by row; nil before the first picture
	last    []byte // the picture before
	pending []byte
	delay   int // where in pending its frame's delay stands
}

const (
	clearIndex = 255 // lets the frame before show through
	unnoticed  = 3   // levels of 255 in any channel
	endPause   = 100 // hundredths of a second before the loop
)

func newAnimation(w io.Writer, size Size) *animation {
	head := appendShorts([]byte("GIF89a"), size.Width, size.Height)
	head = append(head, 0x70, 0, 0)                                       // eight bits a channel, and no shared palette
	head = append(head, "\x21\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00"...) // loop for ever
	return &animation{w: w, pending: head}
}

func appendShorts(b []byte, values ...int) []byte {
	for _, v := range values {
		b = binary.LittleEndian.AppendUint16(b, uint16(v))
	}
	return b
}

// add takes the next picture, which is opaque and starts at the origin.
func (a *animation) add(img *image.RGBA) error {
	if _, err := a.w.Write(a.pending); err != nil {
		return err
	}
	area, palette, indices := a.difference(img)
	b := []byte{0x21, 0xf9, 4, 0x05} // the frame stays, and has a clear colour
	a.delay = len(b)
	b = append(appendShorts(b, 100/gifRate), clearIndex, 0, 0x2c)
	b = append(appendShorts(b, area.Min.X, area.Min.Y, area.Dx(), area.Dy()), 0x87) // 256 colours follow
	for _, c := range palette {
		b = append(b, c[:]...)
	}

	var packed bytes.Buffer
	z := lzw.NewWriter(&packed, lzw.LSB, 8)
	_, _ = z.Write(indices) // a buffer does not fail
	_ = z.Close()
	b = append(b, 8)
	for block := range slices.Chunk(packed.Bytes(), 255) {
		b = append(append(b, byte(len(block))), block...)
	}
	b = append(b, 0)
	a.pending = b
	return nil
}

// finish ends a file that has one picture or more.
func (a *animation) finish() error {
	binary.LittleEndian.PutUint16(a.pending[a.delay:], endPause)
	_, err := a.w.Write(append(a.pending, 0x3b))
	return err
}

// difference returns the frame that turns what is shown into img.
func (a *animation) difference(img *image.RGBA) (area image.Rectangle, palette [256]rgb, indices []byte) {
	width, first := img.Rect.Dx(), a.shown == nil
	if first {
		a.shown, a.last = make([]rgb, len(img.Pix)/4), make([]byte, len(img.Pix))
	}
	var changed []int
	counts := map[rgb]int{}
	for i, old := range a.shown {
		// What has come to rest is mended more finely, or a passing wave would leave a trail in the sky.
		if c := rgb(img.Pix[4*i:]); first || c != old && (c == rgb(a.last[4*i:]) && c.apart(old) > 1 || c.apart(old) > unnoticed) {
			changed = append(changed, i)
			counts[c]++
			area = area.Union(image.Rect(i%width, i/width, i%width+1, i/width+1))
		}
	}
	if copy(a.last, img.Pix); area.Empty() {
		area = image.Rect(0, 0, 1, 1)
	}
	index := quantise(counts, palette[:clearIndex])
	indices = bytes.Repeat([]byte{clearIndex}, area.Dx()*area.Dy())
	for _, i := range changed {
		c := rgb(img.Pix[4*i:])
		if k := index[c]; first || c.apart(palette[k]) < c.apart(a.shown[i]) {
			indices[(i/width-area.Min.Y)*area.Dx()+i%width-area.Min.X], a.shown[i] = k, palette[k]
		}
	}
	return area, palette, indices
}
