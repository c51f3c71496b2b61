package export

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"wavetank/internal/picture"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
	"wavetank/ui/internal/playback"
	"wavetank/ui/internal/saved"
)

const awkwardName = "=1+1 <b>&\"Bølge\"\x01 $(ls)"

func simulate(t *testing.T, duration float64) *playback.Simulation {
	t.Helper()
	s := scene.New(6, 1)
	s.Name, s.Solver, s.Quality, s.Duration = awkwardName, "lsbem", scene.Draft, duration
	s.Wave, s.Gauges = scene.Wave{Type: scene.Hump, Height: 0.2, Crest: 3, Width: 2}, []scene.Gauge{{X: 3}}
	m := playback.Simulate(s)
	t.Cleanup(m.Stop)
	return m
}

func request(t *testing.T, kind Kind, m *playback.Simulation, name string) Request {
	t.Helper()
	r := NewRequest(kind, m.Duration())
	r.Path, r.Size, r.Every = filepath.Join(t.TempDir(), name), Size{321, 180}, 0.1
	return r
}

// export returns what the request's file holds, or nothing for a folder.
func export(t *testing.T, r Request, m *playback.Simulation) []byte {
	t.Helper()
	must(t, r.Check(m))
	_, err := Start(r, m).Wait()
	must(t, err)
	data, _ := os.ReadFile(r.Path)
	return data
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func names(t *testing.T, dir string) (list []string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	must(t, err)
	for _, e := range entries {
		list = append(list, e.Name())
	}
	return list
}

func TestConcurrentFramesCarryTheirTimes(t *testing.T) {
	m := simulate(t, 0.3)
	r := request(t, Frames, m, "frames")
	r.From, r.WithCharts = 0.1, true
	export(t, r, m)
	if got, want := names(t, r.Path), []string{"00000.png", "00001.png", "00002.png"}; !slices.Equal(got, want) {
		t.Fatalf("got %v, want %v", got, want)
	}
	e, err := saved.Open(filepath.Join(r.Path, "00001.png"))
	if err != nil || *e.Time != 0.2 || e.Scene.Name != awkwardName {
		t.Errorf("got %+v and %v", e, err)
	}
	if r.Check(m) == nil {
		t.Error("a second export is let into the same folder")
	}
}

func TestPicturesHaveTheSizeAskedFor(t *testing.T) {
	m := simulate(t, 0.1)
	for _, size := range []Size{{1, 1}, {3, 700}, {640, 360}} {
		for _, kind := range []Kind{Frame, Exposure, Chart} {
			r := request(t, kind, m, "a.png")
			r.Size, r.WithCharts = size, true
			c, err := png.DecodeConfig(bytes.NewReader(export(t, r, m)))
			must(t, err)
			if got := (Size{c.Width, c.Height}); got.Width != size.Width || got.Height > size.Height || kind == Frame && got != size {
				t.Errorf("kind %d is %v, want %v", kind, got, size)
			}
		}
	}
}

func TestConcurrentCancelLeavesNothingButTheEarlierFile(t *testing.T) {
	for name, kind := range map[string]Kind{"frames": Frames, "data": Data, "a.gif": Movie, "a.mp4": Movie, "a.svg": Chart, "a.wavetank": Run} {
		m := simulate(t, 2000)
		r := request(t, kind, m, name)
		if r.Check(m) != nil && name == "a.mp4" {
			continue // there is no ffmpeg
		}
		var want []string
		if kind.Extensions() != nil {
			must(t, os.WriteFile(r.Path, []byte("earlier"), 0o600))
			want = []string{name}
		}
		job := Start(r, m)
		for job.Reached() < 0.15 && !job.Ended() {
			runtime.Gosched()
		}
		job.Cancel()
		_, err := job.Wait()
		data, _ := os.ReadFile(r.Path)
		if got := names(t, filepath.Dir(r.Path)); !errors.Is(err, context.Canceled) || !slices.Equal(got, want) || want != nil && string(data) != "earlier" {
			t.Errorf("%s gave %v, and left %v holding %.20q", name, err, got, data)
		}
	}
}

func TestImpossibleRequestsAreExplained(t *testing.T) {
	m := simulate(t, 1)
	t.Setenv("PATH", "")
	for want, spoil := range map[string]func(*Request){
		"must end in .gif or .mp4": func(r *Request) { r.Path += ".avi" },
		"needs the program ffmpeg": func(r *Request) { r.Path += ".mp4" },
		"end after it begins":      func(r *Request) { r.From = 1 },
		"speed must be":            func(r *Request) { r.Speed = math.NaN() },
		"a higher speed":           func(r *Request) { r.Speed = 1e-9 },
		"a longer interval":        func(r *Request) { r.Kind, r.Every = Frames, 1e-9 },
		"nothing to plot":          func(r *Request) { r.Kind, r.Path, r.Charts = Chart, "a.svg", []Topic{picture.Forces} },
	} {
		r := request(t, Movie, m, "a.gif")
		if spoil(&r); r.Check(m) == nil || !strings.Contains(r.Check(m).Error(), want) {
			t.Errorf("got %v, want %q", r.Check(m), want)
		}
	}
}

func TestGIFLooksLikeItsFrames(t *testing.T) {
	m := simulate(t, 0.4)
	movie, err := gif.DecodeAll(bytes.NewReader(export(t, request(t, Movie, m, "a.gif"), m)))
	must(t, err)
	if len(movie.Image) != 11 || movie.Delay[0] != 4 || movie.LoopCount != 0 {
		t.Fatalf("got %d frames, with the delays %v", len(movie.Image), movie.Delay)
	}
	shown := image.NewRGBA(movie.Image[0].Rect)
	for _, frame := range movie.Image {
		draw.Draw(shown, frame.Rect, frame, frame.Rect.Min, draw.Over)
	}
	still := request(t, Frame, m, "a.png")
	still.Time = new(0.4)
	want, err := png.Decode(bytes.NewReader(export(t, still, m)))
	must(t, err)
	sum, worst := 0, uint8(0)
	for i := range len(shown.Pix) / 4 {
		c := color.RGBAModel.Convert(want.At(i%still.Size.Width, i/still.Size.Width)).(color.RGBA)
		apart := rgb{c.R, c.G, c.B}.apart(rgb(shown.Pix[4*i:]))
		sum, worst = sum+int(apart), max(worst, apart)
	}
	if mean := float64(sum) / float64(len(shown.Pix)/4); mean > 1 || worst > 16 {
		t.Errorf("the last frame is off by %.2f levels, and at worst by %d", mean, worst)
	}
}

func TestMP4HasEveryFrameWhateverItIsCalled(t *testing.T) {
	if _, err := exec.LookPath("ffprobe"); err != nil {
		t.Skip("ffmpeg is not installed")
	}
	m := simulate(t, 0.2)
	r := request(t, Movie, m, "-y $(ls) %d.mp4")
	export(t, r, m)
	got, err := exec.CommandContext(t.Context(), "ffprobe", "-v", "error", "-show_entries", "stream=width,nb_frames", "-of", "csv=p=0", "file:"+r.Path).Output()
	if err != nil || strings.TrimSpace(string(got)) != "322,7" {
		t.Errorf("its width and frames are %q (%v), want 322,7", got, err)
	}
}

func TestATypedNameStaysText(t *testing.T) {
	m := simulate(t, 0.1)
	for _, kind := range []Kind{Chart, Exposure} {
		var svg struct {
			Texts []string `xml:"g>text"`
		}
		must(t, xml.Unmarshal(export(t, request(t, kind, m, "a.svg"), m), &svg))
		if want := strings.ReplaceAll(awkwardName, "\x01", ""); !slices.Contains(svg.Texts, want) {
			t.Errorf("the SVG says %q, want %q among them", svg.Texts, want)
		}
		if pdf := export(t, request(t, kind, m, "a.pdf"), m); !bytes.HasPrefix(pdf, []byte("%PDF")) {
			t.Errorf("the PDF begins %.20q", pdf)
		}
	}
}

func TestPicturesShowTheirDressInstrumentsAndRival(t *testing.T) {
	m, seen := simulate(t, 0.1), map[string]string{}
	rival := Rival{Simulation: simulate(t, 0.2), Title: "Other"}
	for name, change := range map[string]func(*Request){
		"plain":    func(*Request) {},
		"speed":    func(r *Request) { r.Dress.Colour = picture.Speed },
		"dark":     func(r *Request) { r.Dress.Dark = true },
		"charts":   func(r *Request) { r.WithCharts = true },
		"tracer":   func(r *Request) { r.Tracers.Drop(scene.Point{X: 2, Z: -0.2}, 0) },
		"ruler":    func(r *Request) { r.Ruler = picture.Ruler{{X: 1}, {X: 2}} },
		"overlaid": func(r *Request) { r.Rival = rival },
		"stacked":  func(r *Request) { r.Rival = Rival{Simulation: rival.Simulation, Arrangement: picture.StackedTanks} },
	} {
		r := request(t, Frame, m, "a.png")
		change(&r)
		data := string(export(t, r, m))
		if twin, ok := seen[data]; ok {
			t.Errorf("%s looks the same as %s", name, twin)
		}
		seen[data] = name
	}
}

func TestAGridsColoursDoNotDependOnHowFarItsSolverHasCome(t *testing.T) {
	s := simulate(t, 1).Scene().Clone()
	s.Solver, s.Duration = "weno", 100 // its fields are then far apart
	m := playback.Simulate(s)
	defer m.Stop()
	r := request(t, Frame, m, "a.png")
	r.Time, r.Dress.Colour = new(0.05), picture.Speed
	first := export(t, r, m)
	_, err := m.AwaitFlow(t.Context(), 0.06)
	must(t, err)
	if !bytes.Equal(export(t, r, m), first) {
		t.Error("the same instant is drawn differently once the solver is further on")
	}
}

func TestSavedRunGivesTheSameTables(t *testing.T) {
	m := simulate(t, 0.2)
	run := request(t, Run, m, "a.wavetank")
	export(t, run, m)
	e, err := saved.Open(run.Path)
	must(t, err)
	var tables [2]string
	for i, source := range []*playback.Simulation{m, playback.Open(e)} {
		r := request(t, Data, source, "data")
		r.Every = 0.2
		export(t, r, source)
		data, err := os.ReadFile(filepath.Join(r.Path, GaugesFile))
		must(t, err)
		tables[i] = string(data)
	}
	if tables[0] != tables[1] || !strings.HasPrefix(tables[0], "t,g1\n0,0.") {
		t.Errorf("computed:\n%s\nsaved:\n%s", tables[0], tables[1])
	}
}

func TestExposuresRunThroughBreakingToTheLanding(t *testing.T) {
	broke := &flow.Event{Time: 2, Z: 0.6}
	for name, row := range map[string]struct {
		events           flow.Events
		end, first, last float64
	}{
		"plunging":   {flow.Events{Breaking: broke, Touchdown: &flow.Event{Time: 2.4}}, 4, 1.8, 2.4},
		"overturned": {flow.Events{Breaking: broke}, 2.001, 1.258, 2},
		"unbroken":   {flow.Events{}, 3, 0, 3},
	} {
		times := exposureTimes(scene.New(20, 1), row.events, 0, row.end)
		if len(times) != 7 || math.Abs(times[0]-row.first) > 1e-3 || times[6] != row.last {
			t.Errorf("%s: got %v, want seven from %g to %g", name, times, row.first, row.last)
		}
	}
}
