package paint

import (
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"
)

var black = color.NRGBA{A: 0xff}

func blank(scale float64) *Canvas {
	c := new(Canvas)
	c.Reset(int(200*scale), int(100*scale), scale)
	c.Box(c.Bounds(), Flat(color.NRGBA{0xff, 0xff, 0xff, 0xff}))
	return c
}

// inked returns the area that has been blackened, in square points.
func inked(c *Canvas) float64 {
	sum := 0.0
	for i := 0; i < len(c.img.Pix); i += 4 {
		sum += 1 - float64(c.img.Pix[i])/0xff
	}
	return sum / (c.scale * c.scale)
}

func TestShapesCoverTheirAreaAtEveryScale(t *testing.T) {
	square := func(left, top, side float64) []Point {
		return []Point{{left, top}, {left + side, top}, {left + side, top + side}, {left, top + side}}
	}
	hole := square(20, 20, 10)
	slices.Reverse(hole)
	for _, test := range []struct {
		name string
		draw func(*Canvas)
		want float64
	}{
		{"a triangle off the grid", func(c *Canvas) { c.Fill(Flat(black), []Point{{10.3, 10.7}, {90.3, 10.7}, {30, 60.7}}) }, 2000},
		{"overlapping squares", func(c *Canvas) { c.Fill(Flat(black), square(10, 10, 20), square(20, 20, 20)) }, 700},
		{"a square with a hole", func(c *Canvas) { c.Fill(Flat(black), square(10, 10, 40), hole) }, 1500},
		{"a shape far larger than the canvas", func(c *Canvas) { c.Fill(Flat(black), []Point{{-1e9, 50}, {1e9, 50}, {0, 1e9}}) }, 10000},
		{"a clipped square", func(c *Canvas) { c.Clip(Rect{0, 0, 20, 30}); c.Fill(Flat(black), square(10, 10, 50)) }, 200},
		{"a bent line", func(c *Canvas) { c.Stroke(2, black, []Point{{10, 10}, {40, 50}, {40, 50}, {140, 50}}) }, 300},
		{"a line of one point", func(c *Canvas) { c.Stroke(2, black, []Point{{10, 10}}) }, 0},
	} {
		for _, scale := range []float64{1, 1.5, 4} {
			c := blank(scale)
			test.draw(c)
			if got := inked(c); math.Abs(got-test.want) > 0.01*test.want {
				t.Errorf("%s at scale %g covers %.1f, want %g", test.name, scale, got, test.want)
			}
		}
	}
}

func TestLongEdgesStayStraightAndTilesLeaveNoSeam(t *testing.T) {
	const side, lean = 1200, 0.0123
	var c Canvas
	c.Reset(side, side, 1)
	c.Fill(Flat(black), []Point{{10.3, 0}, {side, 0}, {side, side}, {10.3 + lean*side, side}})
	for y := range side {
		for x := range side {
			want := min(max(float64(x+1)-10.3-lean*(float64(y)+0.5), 0), 1)
			if got := float64(c.img.RGBAAt(x, y).A) / 0xff; math.Abs(got-want) > 0.05 {
				t.Fatalf("pixel %d, %d is %.3f covered, want %.3f", x, y, got, want)
			}
		}
	}
}

func TestTextKeepsToItsWidth(t *testing.T) {
	const text = "The jet landed, and potential flow cannot follow it into the water."
	c, style := blank(1), Style{Size: 13, Colour: black}
	lines := c.Wrap(style, text, 150)
	if got := strings.Join(lines, " "); got != text {
		t.Errorf("wrapping gave %q", got)
	}
	for _, line := range append(lines, Shorten(text, 150, func(letter string) float64 { return c.Width(style, letter) })) {
		if w := c.Width(style, line); w > 150 {
			t.Errorf("%q is %.0f wide, want at most 150", line, w)
		}
	}
}

func TestARunningClockDoesNotFillMemory(t *testing.T) {
	c := blank(1)
	for i := range 2 * keptLines {
		c.Text(Point{10, 50}, Style{Size: 12, Colour: black}, string(rune('0'+i)))
	}
	if inked(c) == 0 || len(c.texts.lines) > keptLines {
		t.Errorf("%d lines are kept, and %.0f square points inked", len(c.texts.lines), inked(c))
	}
}
