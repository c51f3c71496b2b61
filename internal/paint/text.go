package paint

import (
	"image"
	"image/color"
	"math"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"wavetank/internal/assets"
)

// A Style says how text looks, and where it stands from its anchor.
type Style struct {
	Size   float64
	Bold   bool
	Colour color.NRGBA
	Align  float64 // the share of the text that lies left of the anchor
}

// The usual values of [Style.Align], beside the zero that starts the text at its anchor.
const (
	Centred = 0.5
	Ending  = 1
)

// capHeight is the height of Inter's capitals and figures, as a share of its size.
const capHeight = 0.727

// Typefaces returns the regular and the bold face of every picture.
var Typefaces = sync.OnceValues(func() (regular, bold *opentype.Font) {
	return parse(assets.Regular), parse(assets.Bold)
})

func parse(embedded []byte) *opentype.Font {
	f, err := opentype.Parse(embedded)
	if err != nil {
		panic(err)
	}
	return f
}

// Text writes one line, with the middle of its capitals at the anchor's height.
func (c *Canvas) Text(anchor Point, style Style, text string) {
	l := c.set(style, text)
	x := anchor.X*c.scale - style.Align*l.width
	y := (anchor.Y + style.Size*capHeight/2) * c.scale
	c.stencil(l.mask, image.Pt(int(math.Round(x)), int(math.Round(y))), Flat(style.Colour))
	c.written = append(c.written, Rect{x / c.scale, anchor.Y - style.Size/2, (x + l.width) / c.scale, anchor.Y + style.Size/2})
}

// Written reports whether any text stands in r, so that a label can keep clear of the others.
func (c *Canvas) Written(r Rect) bool { return slices.ContainsFunc(c.written, r.meets) }

// Width returns the length of a line of text.
func (c *Canvas) Width(style Style, text string) float64 {
	return float64(font.MeasureString(c.texts.face(c.cutOf(style)), text)) / 64 / c.scale
}

// Wrap breaks text into lines no longer than width, between words.
func (c *Canvas) Wrap(style Style, text string, width float64) []string {
	var lines []string
	used, space := math.Inf(1), c.Width(style, " ")
	for word := range strings.FieldsSeq(text) {
		w := c.Width(style, word)
		if used += space + w; used > width {
			lines, used = append(lines, word), w
		} else {
			lines[len(lines)-1] += " " + word
		}
	}
	return lines
}

// Shorten returns what a user typed as one printable line, cut with an ellipsis if its letters,
// each of the given width, take more than the room.
func Shorten(typed string, room float64, width func(letter string) float64) string {
	letters := []rune(strings.Join(strings.FieldsFunc(typed, func(r rune) bool { return r == ' ' || !unicode.IsGraphic(r) }), " "))
	for i, letter := range letters {
		if room -= width(string(letter)); room < 0 {
			return string(letters[:max(i-2, 0)]) + "…"
		}
	}
	return string(letters)
}

// A typesetter keeps the lines that it has set, since most labels outlast a frame.
type typesetter struct {
	faces map[cut]font.Face
	lines map[phrase]line
}

type (
	cut struct {
		pixels float64
		bold   bool
	}
	phrase struct {
		cut
		text string
	}
	line struct {
		mask  *image.Alpha // its origin is the start of the baseline
		width float64      // pixels
	}
)

// keptLines bounds a typesetter's memory: a running clock makes a new line every frame.
const keptLines = 256

func (c *Canvas) cutOf(style Style) cut { return cut{style.Size * c.scale, style.Bold} }

func (c *Canvas) set(style Style, text string) line {
	t, key := &c.texts, phrase{c.cutOf(style), text}
	if l, ok := t.lines[key]; ok {
		return l
	}
	if t.lines == nil || len(t.lines) >= keptLines {
		*t = typesetter{lines: map[phrase]line{}}
	}
	face := t.face(key.cut)
	b, advance := font.BoundString(face, text)
	mask := image.NewAlpha(image.Rect(b.Min.X.Floor(), b.Min.Y.Floor(), b.Max.X.Ceil(), b.Max.Y.Ceil()))
	(&font.Drawer{Dst: mask, Src: image.Opaque, Face: face}).DrawString(text)
	t.lines[key] = line{mask, float64(advance) / 64}
	return t.lines[key]
}

func (t *typesetter) face(k cut) font.Face {
	if t.faces == nil {
		t.faces = map[cut]font.Face{}
	}
	if t.faces[k] == nil {
		typeface, bold := Typefaces()
		if k.bold {
			typeface = bold
		}
		face, err := opentype.NewFace(typeface, &opentype.FaceOptions{Size: k.pixels, DPI: 72})
		if err != nil {
			panic(err)
		}
		t.faces[k] = unkerned{face}
	}
	return t.faces[k]
}

// unkerned is a face without its kerning, which opentype gives at one size whatever the face's
// own. In small type that runs "1.5" together.
type unkerned struct{ font.Face }

func (unkerned) Kern(rune, rune) fixed.Int26_6 { return 0 }
