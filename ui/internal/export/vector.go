package export

import (
	"bytes"
	"context"
	"image"
	"image/color"
	"io"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"wavetank/internal/picture"
	"wavetank/ui/internal/saved"
)

// writeFigure writes a figure in the request's format. A PNG is as large as fits the request's
// size, and opens at time t.
func (j *Job) writeFigure(ctx context.Context, f picture.Figure, t float64) error {
	return writeFile(ctx, j.Path, func(w io.Writer) error {
		switch j.extension() {
		case ".svg":
			return writeSVG(w, f)
		case ".pdf":
			page := vgpdf.New(f.Width, f.Height)
			f.Draw(draw.NewCanvas(outlined{straight{page}}, f.Width, f.Height))
			_, err := page.WriteTo(w)
			return err
		default:
			return saved.NewPNGEncoder(j.m.Scene()).Encode(w, raster(f, j.Size), t)
		}
	})
}

// writeSVG keeps the text as text, which an editor can change, in the nearest typeface that the reader has.
func writeSVG(w io.Writer, f picture.Figure) error {
	page := vgsvg.New(f.Width, f.Height)
	f.Draw(draw.New(page))
	var b bytes.Buffer
	if _, err := page.WriteTo(&b); err != nil {
		return err
	}
	const family = `style="font-family:Inter`
	_, err := w.Write(bytes.ReplaceAll(b.Bytes(), []byte(family), []byte(family+",Helvetica,Arial,sans-serif")))
	return err
}

func raster(f picture.Figure, within Size) image.Image {
	scale := min(float64(within.Width)/f.Width.Points(), float64(within.Height)/f.Height.Points())
	// At 72 dots to the inch, gonum/plot's lengths are pixels.
	page := vgimg.NewWith(vgimg.UseWH(max(f.Width*vg.Length(scale), 1), max(f.Height*vg.Length(scale), 1)), vgimg.UseDPI(72), vgimg.UseBackgroundColor(color.White))
	page.Scale(scale, scale)
	f.Draw(draw.NewCanvas(outlined{magnified{page, vg.Length(scale)}}, f.Width, f.Height))
	return page.Image()
}

// magnified scales the widths and the dashes of lines, which vgimg's own Scale leaves as they are.
type magnified struct {
	vg.Canvas
	scale vg.Length
}

func (m magnified) SetLineWidth(width vg.Length) { m.Canvas.SetLineWidth(m.scale * width) }

func (m magnified) SetLineDash(pattern []vg.Length, offset vg.Length) {
	scaled := make([]vg.Length, len(pattern))
	for i, length := range pattern {
		scaled[i] = m.scale * length
	}
	m.Canvas.SetLineDash(scaled, m.scale*offset)
}

// straight gives vgpdf colours that are not multiplied by their opacity, which it would take for darker ones.
type straight struct{ vg.Canvas }

func (s straight) SetColor(c color.Color) {
	if faded, ok := c.(color.NRGBA); ok {
		c = color.RGBA(faded)
	}
	s.Canvas.SetColor(c)
}

// outlined fills each letter as a shape. vgpdf can embed neither this typeface nor any letter
// outside Western European, and vgimg would magnify its letters as pixels.
type outlined struct{ vg.Canvas }

func (o outlined) FillString(face font.Face, origin vg.Point, text string) {
	var buffer sfnt.Buffer
	var path vg.Path
	em := fixed.I(int(face.Face.UnitsPerEm()))
	at := func(p fixed.Point26_6) vg.Point {
		return origin.Add(vg.Point{X: vg.Length(p.X), Y: -vg.Length(p.Y)}.Scale(face.Font.Size / vg.Length(em)))
	}
	for _, letter := range text {
		glyph, _ := face.Face.GlyphIndex(&buffer, letter)           // failing that, the glyph for a missing letter
		segments, _ := face.Face.LoadGlyph(&buffer, glyph, em, nil) // and failing that, a gap
		for _, s := range segments {
			switch s.Op {
			case sfnt.SegmentOpMoveTo:
				path.Move(at(s.Args[0]))
			case sfnt.SegmentOpLineTo:
				path.Line(at(s.Args[0]))
			case sfnt.SegmentOpQuadTo:
				path.QuadTo(at(s.Args[0]), at(s.Args[1]))
			case sfnt.SegmentOpCubeTo:
				path.CubeTo(at(s.Args[0]), at(s.Args[1]), at(s.Args[2]))
			}
		}
		origin.X += face.Width(string(letter))
	}
	if len(path) > 0 {
		o.Fill(path)
	}
}
