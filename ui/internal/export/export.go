// Package export writes pictures, movies, figures, tables and whole runs to files, for the
// window and the command line alike.
//
// Fill in a [Request], and [Start] it on a simulation. An export that fails or is cancelled
// leaves nothing behind, and an earlier file of the same name as it was.
package export

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"wavetank/internal/analysis"
	"wavetank/internal/picture"
	"wavetank/ui/internal/playback"
	"wavetank/ui/internal/saved"
)

// A Kind is one of the things that can be exported.
type Kind int

// The kinds.
const (
	Frame    Kind = iota // a picture of one instant
	Frames               // a folder of pictures
	Movie                // an animated GIF or an MP4
	Exposure             // several surfaces in one figure
	Chart                // what was measured, against time
	Data                 // a folder of tables
	Run                  // all that is needed to play the run again
)

// Extensions returns the formats in which the kind is written, the usual one first.
// A folder has none.
func (k Kind) Extensions() []string {
	switch k {
	case Frame:
		return []string{saved.PictureExtension}
	case Movie:
		return []string{".gif", ".mp4"}
	case Exposure:
		return []string{saved.PictureExtension, ".svg", ".pdf"}
	case Chart:
		return []string{".svg", ".pdf", saved.PictureExtension}
	case Run:
		return []string{saved.RunExtension}
	default:
		return nil
	}
}

// ShowsTank reports whether the kind draws the tank as the window does, in its views and its dress.
func (k Kind) ShowsTank() bool { return k == Frame || k == Frames || k == Movie }

// Spans reports whether the kind may begin later than the run.
func (k Kind) Spans() bool { return k == Frames || k == Movie || k == Exposure || k == Chart }

// A Size is that of a picture, in pixels. It serves as a flag's value.
type Size struct{ Width, Height int }

// Size returns the usual size of the kind's pictures.
func (k Kind) Size() Size {
	if k == Movie {
		return Size{1280, 720}
	}
	return Size{1920, 1080}
}

func (s Size) String() string { return fmt.Sprintf("%dx%d", s.Width, s.Height) }

// Type names a size in a command's help.
func (*Size) Type() string { return "WxH" }

// Set reads a size such as "1280x720".
func (s *Size) Set(text string) error {
	across, down, _ := strings.Cut(strings.NewReplacer("X", "x", "×", "x", "*", "x", " ", "").Replace(text), "x")
	width, badWidth := strconv.Atoi(across)
	height, badHeight := strconv.Atoi(down)
	if cmp.Or(badWidth, badHeight) != nil || min(width, height) < 1 || max(width, height) > picture.MaxSide {
		return fmt.Errorf("give a width and a height from 1 to %d pixels, as in 1280x720", picture.MaxSide)
	}
	*s = Size{width, height}
	return nil
}

// A Request says what to export. Each kind reads only what it needs.
type Request struct {
	Kind Kind
	Path string // its extension chooses among the kind's formats

	Size           Size
	Dress          picture.Dress
	Whole, CloseUp picture.View
	WithCharts     bool // under the tank
	Rival          Rival
	Theories       []analysis.Theory
	Tracers        playback.Tracers // a copy, which the job carries on
	Ruler          picture.Ruler

	Time        *float64 // of a frame; nil is when the wave breaks, or failing that, Until
	From, Until float64  // s: the part of the run to export
	Every       float64  // s between frames, and between the surfaces in the data
	Speed       float64  // of a movie: seconds of the wave's time to a second
	Charts      []Topic  // nil is all that have curves
}

// A Rival is a second run, shown beside the first in pictures, movies and charts.
type Rival struct {
	Simulation      *playback.Simulation // nil if there is none
	Title, OwnTitle string
	Arrangement     picture.Arrangement
}

// maxFrames is the most pictures in one export, so that five figures number them.
const maxFrames = 100_000

// NewRequest returns the usual request of some kind for a run of some duration.
func NewRequest(kind Kind, duration float64) Request {
	const intervals = 200
	return Request{Kind: kind, Size: kind.Size(), CloseUp: picture.View{CloseUp: true}, Until: duration, Every: duration / intervals, Speed: 1}
}

func (r Request) extension() string { return strings.ToLower(filepath.Ext(r.Path)) }

// Check returns what stands in the way of exporting m, without writing anything. Whether an
// earlier file may be replaced is for the caller to settle.
func (r Request) Check(m *playback.Simulation) error {
	finite := func(v float64) bool { return v >= 0 && !math.IsInf(v, 1) }
	switch formats := r.Kind.Extensions(); {
	case formats != nil && !slices.Contains(formats, r.extension()):
		return fmt.Errorf("the file's name must end in %s", strings.Join(formats, " or "))
	case r.Time != nil && !finite(*r.Time):
		return errors.New("the time must be 0 s or more")
	case !finite(r.From) || !finite(r.Until) || r.From >= r.Until:
		return errors.New("the part to export must begin at 0 s or later, and end after it begins")
	case !finite(r.Every) || r.Every == 0:
		return errors.New("the interval must be more than 0 s")
	case !finite(r.Speed) || r.Speed == 0:
		return errors.New("the speed must be more than 0")
	case r.Kind == Movie && r.count() > maxFrames:
		return errors.New("that makes more than 100,000 frames; choose a higher speed, or a shorter part of the run")
	case r.count() > maxFrames:
		return errors.New("that makes more than 100,000 frames; choose a longer interval")
	case r.Kind == Run && m.Saved() != nil:
		return errors.New("this run is saved already; copy the file that it was opened from")
	case r.Kind == Chart:
		return r.checkCharts(m.Scene())
	case r.extension() == ".mp4" && r.Kind == Movie:
		_, err := findFFmpeg()
		return err
	case formats == nil:
		return checkFolder(r.Path)
	}
	return nil
}

// interval returns the wave's time between two pictures.
func (r Request) interval() float64 {
	switch {
	case r.Kind != Movie:
		return r.Every
	case r.extension() == ".mp4":
		return r.Speed / mp4Rate
	default:
		return r.Speed / gifRate
	}
}

// count returns how many pictures there are, if the run lasts.
func (r Request) count() float64 {
	const rounding = 1e-9
	return math.Floor((r.Until-r.From)/r.interval()+rounding) + 1
}
