package saved

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"wavetank/sim"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// The fixtures were written by the first release. They stand for users' files: never write them again.
const (
	runFixture     = "testdata/format1.wavetank"
	pictureFixture = "testdata/format1.png"
)

func read(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func open(t *testing.T, name string, data []byte) (Experiment, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return Open(path)
}

func fieldAt(t *testing.T, f *flow.Frame, p flow.Point) (flow.State, bool) {
	t.Helper()
	field, err := f.Field()
	if err != nil {
		t.Fatal(err)
	}
	return field.At(p)
}

func TestRunOfEverySolverComesBack(t *testing.T) {
	for _, method := range sim.Methods() {
		t.Run(method.Name, func(t *testing.T) {
			s := scene.New(8, 1)
			s.Solver, s.Quality, s.Duration = method.Name, scene.Draft, 0.03
			s.Wave = scene.Wave{Type: scene.Hump, Height: 0.2, Crest: 4, Width: 2}
			s.Gauges, s.Taps = []scene.Gauge{{X: 5}}, []scene.Point{{X: 4, Z: -0.5}}
			run, err := sim.Start(s, sim.Options{Loads: true})
			if err != nil {
				t.Fatal(err)
			}
			defer run.Close()
			var file bytes.Buffer
			var samples []flow.Sample
			w := NewWriter(&file, s)
			for range run.Steps(t.Context(), 0) {
				samples = append(samples, run.Sample())
				if err := w.Add(run); err != nil {
					t.Fatal(err)
				}
			}
			if err := w.Finish(run.Summary()); err != nil {
				t.Fatal(err)
			}

			e, err := open(t, "run", file.Bytes())
			if err != nil {
				t.Fatal(err)
			}
			if !reflect.DeepEqual(e.Scene, s) || !reflect.DeepEqual(e.Run.Summary, run.Summary()) || e.ScenePath() != "" {
				t.Errorf("got %+v, of the scene %+v", e.Run.Summary, e.Scene)
			}
			if got, want := e.Run.Samples[len(e.Run.Samples)-1], run.Sample(); len(e.Run.Samples) != len(samples) || got.Total() != want.Total() || got.Pressures[0] != want.Pressures[0] {
				t.Errorf("%d samples end with %+v, want %d and %+v", len(e.Run.Samples), got, len(samples), want)
			}
			got, want := e.Run.Frames[len(e.Run.Frames)-1], run.WholeFrame()
			for i, p := range want.Surface()[0] {
				if q := got.Surface()[0][i]; math.Hypot(p.X-q.X, p.Z-q.Z) > 1e-5 {
					t.Fatalf("the surface passes %v, want %v", q, p)
				}
			}
			inside := flow.Point{X: 5, Z: -0.2}
			a, wet := fieldAt(t, got, inside)
			b, _ := fieldAt(t, want, inside)
			if !wet || math.Abs(a.Velocity.X/b.Velocity.X-1) > 0.02 || math.Abs(a.Pressure/b.Pressure-1) > 0.005 {
				t.Errorf("the flow is %+v, want %+v", a, b)
			}
			if _, wet := fieldAt(t, got, flow.Point{X: 1, Z: 0.15}); wet {
				t.Error("there is water in the air")
			}
		})
	}
}

func TestRunOfFormatOneStillOpens(t *testing.T) {
	e, err := Open(runFixture)
	if err != nil {
		t.Fatal(err)
	}
	broke, last := e.Run.Summary.Events.Breaking, e.Run.Frames[len(e.Run.Frames)-1]
	state, wet := fieldAt(t, e.Run.Frames[0], flow.Point{X: 5.55, Z: -0.5})
	if e.Scene.Name != "Plunging breaker" || len(e.Run.Frames) != 7 || e.Run.Summary.Status != flow.Touchdown || !wet {
		t.Errorf("got %d frames of %q, which end as %q", len(e.Run.Frames), e.Scene.Name, e.Run.Summary.Status)
	}
	for name, pair := range map[string][2]float64{
		"the end": {last.Time, 2.97394}, "the breaking point": {broke.X, 15.979},
		"the velocity": {state.Velocity.X, 1.27269}, "the pressure": {state.Pressure, 9199.05},
	} {
		if got, want := pair[0], pair[1]; math.Abs(got/want-1) > 1e-4 {
			t.Errorf("%s is %g, want %g", name, got, want)
		}
	}
}

func TestUnreadableFilesAreExplained(t *testing.T) {
	run, picture := read(t, runFixture), read(t, pictureFixture)
	flipped := bytes.Clone(run)
	flipped[len(run)/2] ^= 1
	head := func(format uint32) []byte {
		return appendChunk([]byte(runSignature), headTag, binary.BigEndian.AppendUint32(nil, format))
	}
	var hollow codec
	hollow.frame(&flow.Frame{Water: make([]flow.Outline, 3)})
	for name, row := range map[string]struct {
		data []byte
		want string
	}{
		"cut.wavetank":     {run[:len(run)/2], "cut short"},
		"unended.wavetank": {run[:len(run)-1], "cut short"},
		"flipped.wavetank": {flipped, "damaged"},
		"newer.wavetank":   {head(7), "format 7"},
		"long.wavetank":    {append(head(1), 0xff, 0xff, 0xff, 0xff), "damaged"},
		"hollow.wavetank":  {appendChunk(head(1), frameTag, deflate(hollow.bytes)), "damaged"},
		"empty.wavetank":   {nil, "not a saved run"},
		"cut.png":          {picture[:60], "cut short"},
		"foreign.png":      {appendChunk([]byte(pngSignature), "IEND", nil), "holds no scene"},
		"jpeg.png":         {[]byte("\xff\xd8\xff\xe0"), "not a PNG"},
	} {
		_, err := open(t, name, row.data)
		if bad, ok := errors.AsType[*scene.Error](err); !ok || filepath.Base(bad.File) != name || !strings.Contains(bad.Message, row.want) {
			t.Errorf("%s gives %v, want %q", name, err, row.want)
		}
	}
}

func TestReadingStopsWhenItsMemoryIsSpent(t *testing.T) {
	var w codec
	samples := make([]flow.Sample, 1000)
	w.samples(&samples)
	r := codec{reading: true, room: 10_000, bytes: w.bytes}
	var got []flow.Sample
	if r.samples(&got); !errors.Is(r.err, errTooLarge) || got != nil {
		t.Errorf("got %d samples and %v", len(got), r.err)
	}
}

// FuzzRunChunk changes what lies under the checksum and the compression, which would stop most changes to a file.
func FuzzRunChunk(f *testing.F) {
	seen := map[string]bool{}
	for r := bytes.NewReader(read(f, runFixture)[len(runSignature):]); r.Len() > 0; {
		tag, data, err := readChunk(r)
		if err != nil {
			f.Fatal(err)
		}
		if plain, err := inflate(data, maxChunk); err == nil && !seen[tag] {
			f.Add(tag, plain)
		}
		seen[tag] = true
	}
	f.Fuzz(func(t *testing.T, tag string, data []byte) {
		r := runReader{codec: codec{reading: true, room: 16 << 20}, scene: scene.New(2, 1), run: Run{Frames: []*flow.Frame{{Time: -1}}}}
		if r.take(tag, deflate(data)); r.err != nil {
			return
		}
		for _, frame := range r.run.Frames {
			frame.Drift(1).Surface()
			if frame.Field == nil {
				continue
			}
			if field, err := frame.Field(); err == nil {
				if state, _ := field.At(flow.Point{X: 5, Z: -0.5}); math.IsNaN(state.Pressure) {
					t.Errorf("the field holds %+v", state)
				}
			}
		}
	})
}
