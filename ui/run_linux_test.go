package ui_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"wavetank/sim/scene"
)

func TestRealWindow(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds the program")
	}
	for _, tool := range []string{"Xvfb", "xdotool"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Fatalf("%s is needed: `make test` installs it, and -short leaves this test out", tool)
		}
	}
	program := filepath.Join(t.TempDir(), "wavetank")
	if out, err := exec.Command("go", "build", "-tags=", "-o", program, "wavetank").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	for _, scale := range []int{1, 2} {
		t.Run(fmt.Sprint("draw, play and export at scale ", scale), func(t *testing.T) { drawPlayAndExport(t, program, scale) })
	}
	t.Run("no display or no OpenGL", func(t *testing.T) {
		for cause, s := range map[string]*screen{
			"no display": {t: t, dir: t.TempDir()},
			"OpenGL":     newScreen(t, 640, 480, "-extension", "GLX"),
		} {
			out, err := s.command(program).CombinedOutput()
			if text := string(out); err == nil || !strings.HasPrefix(text, "wavetank: cannot open the window") || !strings.Contains(text, cause) || strings.Contains(text, "Fyne") {
				t.Errorf("want a plain message about %s, got %v:\n%s", cause, err, out)
			}
		}
	})
}

var sand = color.RGBA{0xe5, 0xd0, 0xa3, 0xff}

// findBed returns the first row of the screen with sand across most of it, and the sand's ends.
func findBed(img *image.RGBA) (left, right, y int) {
	for y := range img.Rect.Dy() {
		left, right = img.Rect.Dx(), 0
		for x := range img.Rect.Dx() {
			if img.RGBAAt(x, y) == sand {
				left, right = min(left, x), x
			}
		}
		if right-left > img.Rect.Dx()/2 {
			return left, right, y
		}
	}
	return 0, 0, 0
}

func drawPlayAndExport(t *testing.T, program string, scale int) {
	const length = 20
	s := newScreen(t, 1280*scale, 720*scale)
	file := filepath.Join(s.dir, "tank.toml")
	tank := scene.New(length, 1)
	tank.Solver, tank.Quality, tank.Duration = "lsbem", scene.Draft, 0.5
	tank.Wave = scene.Wave{Type: scene.Solitary, Height: 0.3, Crest: 4}
	if err := tank.Save(file); err != nil {
		t.Fatal(err)
	}
	var said bytes.Buffer
	app := s.command(program, file)
	app.Env, app.Stdout, app.Stderr = append(app.Env, fmt.Sprint("FYNE_SCALE=", scale)), &said, &said
	s.start(app)

	var left, right, bed int
	s.until("the tank shows, and fills the projector", func() bool {
		before := bed // a look may catch the first frame half drawn, with only the lower view's bed
		left, right, bed = findBed(s.look())
		return right-left > 900*scale && bed == before
	})
	s.do("windowfocus --sync " + s.window("Wavetank"))

	from, to, y := left+(right-left)*6/10, left+(right-left)*8/10, bed-30*scale
	s.do(fmt.Sprintf("mousemove %d %d mousedown 1 mousemove %d %d mouseup 1", from, y, to, y))
	s.until("the stroke is an edit", func() bool { return s.window("edited") != "" })
	s.until("the new bed lies under the pointer's path", func() bool {
		img := s.look()
		return img.RGBAAt((from+to)/2, y+2*scale) == sand && img.RGBAAt((from+to)/2, y-2*scale).B > img.RGBAAt((from+to)/2, y-2*scale).R
	})

	s.do("key ctrl+s")
	s.until("the scene is saved", func() bool { return s.window("edited") == "" })
	saved, err := scene.Load(file)
	if err != nil {
		t.Fatal(err)
	}
	if b := saved.Tank.Bed; len(b) != 6 || math.Abs(b[2].X-0.6*length) > 0.15 || math.Abs(b[3].X-0.8*length) > 0.15 {
		t.Errorf("the saved bed is %v, want a shelf from 12 m to 16 m", b)
	}

	// By half a second the crest has gone from 4 m to nearly 6 m. Its top is 1.3 m above the bed.
	metre := float64(30*scale) / (saved.Tank.BedAt(0.7*length) + 1)
	wet := func(x float64) bool {
		c := s.at(left+int(x/length*float64(right-left)), bed-int(1.24*metre))
		return int(c.B) > int(c.R)+80
	}
	s.until("the wave has moved on", func() bool { return wet(5.8) && !wet(4) })
	s.do("key r Left")
	s.until("the wave is back at its start", func() bool { return wet(4) && !wet(5.8) })
	s.do("key space")
	s.until("the wave has played again", func() bool { return wet(5.8) && !wet(4) })

	s.do("key ctrl+e")
	s.until("a dialog dims the window", func() bool { return s.at(left+10*scale, bed+2*scale) != sand })
	s.do("type wave")
	s.do("key Return")
	var exported []byte
	s.until("the picture is written", func() bool {
		exported, err = os.ReadFile(filepath.Join(s.dir, "wave.png"))
		return err == nil
	})
	if img, err := png.Decode(bytes.NewReader(exported)); err != nil || img.Bounds().Size() != image.Pt(1920, 1080) {
		t.Errorf("the export is no picture of 1920 x 1080: %v", err)
	}

	s.until("the dialog has gone", func() bool { return s.at(left+10*scale, bed+2*scale) == sand })
	s.do("key ctrl+q")
	s.until("the window has closed", func() bool { return s.window("Wavetank") == "" })
	if err := app.Wait(); err != nil || said.Len() > 0 {
		t.Errorf("the program ended with %v, and said %q", err, &said)
	}
}
