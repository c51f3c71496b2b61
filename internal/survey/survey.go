// Package survey reads beach profiles as people and models save them, and makes scenes of them.
//
// [Load] the files, [Read] a profile from them, and lay it in a tank with [Profile.Scene]. Each
// step tells what it took for granted in a [Note], which names the [Setting] that changes it.
// Where a guess would be no better than even, it stops with an [*Error] that does the same.
package survey

import (
	"bytes"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unsafe"

	"wavetank/internal/plaintext"
	"wavetank/sim/scene"
)

const maxBytes = 64 << 20

// A File is a survey, or a part of one. Its name is a clue to the model that wrote it.
// What is read from it shares its Data, which must not change.
type File struct {
	Name string
	Data []byte
}

// Options settle what a file leaves open. Each zero value leaves it to the file.
type Options struct {
	Columns  string  // the distance's and the level's, by name or from 1: "Chainage,3"; with Spacing, the level's alone
	Units    string  // of both, or of each: "ft", "km,m"
	Spacing  float64 // between levels that have no distances, in the distance's unit
	Positive string  // "up" or "down"
	Decimal  string  // "point" or "comma"
	Line     string  // by name, or else from 1
}

// A Profile is one survey line.
type Profile struct {
	Points  []scene.Point // the file's distances, rising, and elevations above its datum, in metres
	Lines   []string      // the names of every line in the file, as [Options.Line] takes them
	Line    int           // which of them this is
	Columns []string      // the names of a table's columns, as [Options.Columns] takes them
	Notes   []Note        // how the file was read

	file string
}

// Load reads files from the disk. Any error is an [*Error].
func Load(paths ...string) ([]File, error) {
	files := make([]File, len(paths))
	for i, path := range paths {
		data, err := plaintext.ReadStart(path, maxBytes+1)
		if err != nil {
			return nil, &Error{File: path, Note: say("cannot read the profile: %v", err)}
		}
		files[i] = File{path, data}
	}
	return files, nil
}

// Read finds a profile in one file, or in a model's file of distances and its file of levels.
// Any error is an [*Error].
func Read(files []File, o Options) (*Profile, error) {
	r := reader{Options: o}
	if bad := r.read(files); bad != nil {
		if bad.File == "" {
			bad.File = r.profile.file
		}
		return nil, bad
	}
	return &r.profile, nil
}

// A reader builds a profile in stages: files become lines, and one line becomes metres.
type reader struct {
	Options

	profile         Profile
	distance, level heading // what the file says of the two quantities
	preamble        string  // the text above the numbers
}

// A line is a survey line in the file's own units and signs.
type line struct {
	name   string
	points []scene.Point
}

func (r *reader) note(n Note) { r.profile.Notes = append(r.profile.Notes, n) }

func (r *reader) read(files []File) *Error {
	if bad := r.check(); bad != nil {
		return bad
	}
	lines, bad := r.lines(files)
	if bad != nil {
		return bad
	}
	points, bad := r.choose(lines)
	if bad != nil {
		return bad
	}
	r.profile.Points = r.inOrder(points)
	if bad := r.toMetres(); bad != nil {
		return bad
	}
	if bad := r.turnUp(); bad != nil {
		return bad
	}
	low, high := extent(r.profile.Points, elevation)
	first, last := r.profile.Points[0], r.profile.Points[len(r.profile.Points)-1]
	r.note(say("The profile has %d points, at distances from %.6g to %.6g m and elevations from %.6g to %.6g m",
		len(r.profile.Points), first.X, last.X, low, high))
	return nil
}

func (o Options) check() *Error {
	switch {
	case !(o.Spacing >= 0) || math.IsInf(o.Spacing, 1):
		return say("a spacing of %g is not possible", o.Spacing).ask(Spacing, "1").stop()
	case !slices.Contains([]string{"", up, down}, o.Positive):
		return say("%s is no direction", quote(o.Positive)).ask(Positive, up, down).stop()
	case !slices.Contains([]string{"", "point", "comma"}, o.Decimal):
		return say("%s is no decimal mark", quote(o.Decimal)).ask(Decimal, "point", "comma").stop()
	}
	return nil
}

// lines tells the kind of file, and returns the survey lines in it.
func (r *reader) lines(files []File) ([]line, *Error) {
	if len(files) > 2 { // XBeach keeps the places along the shore in a third file
		files = slices.DeleteFunc(slices.Clone(files), func(f File) bool { return baseName(f.Name) == "y.grd" })
	}
	switch len(files) {
	case 1:
	case 2:
		return r.pair(files[0], files[1])
	default:
		return nil, say("a profile is one file, or a file of distances and a file of levels; import one profile at a time").stop()
	}
	r.profile.file = files[0].Name
	text, bad := files[0].text()
	if bad != nil {
		return nil, bad
	}
	if lines, bad := r.cshore(text); lines != nil || bad != nil {
		return lines, bad
	}
	t, bad := r.split(text)
	switch {
	case bad != nil:
		return nil, bad
	case r.Columns == "" && t.isGrid(r.Spacing > 0):
		return r.grid(t)
	}
	return r.table(t)
}

var jsonStart = regexp.MustCompile(`^\s*(\{\s*"|\[\s*[\[{"]|\[\s*[-\d.]+\s*,)`)

func (f File) text() (string, *Error) {
	starts := func(mark string) bool { return bytes.HasPrefix(f.Data, []byte(mark)) }
	var fault Note
	switch {
	case len(f.Data) > maxBytes:
		fault = say("the file is larger than the limit of %d MB; keep only the survey line that you need", maxBytes>>20)
	case starts("PK\x03\x04"), starts("\xd0\xcf\x11\xe0"):
		fault = say("this is a workbook or an archive; save the sheet with the profile as CSV")
	default:
		text, _, err := plaintext.Decode(f.Data)
		switch {
		case err != nil:
			fault = say("%v; save the profile as CSV", err)
		case jsonStart.Match(text[:min(len(text), longestName)]):
			fault = say("this looks like JSON, which cannot be imported; save the profile as CSV, with a point in each row")
		case bytes.Count(text, []byte("\n")) > maxRows:
			fault = tooMany(maxRows, "rows")
		default:
			// Nothing changes the text from here on, and a copy would double the memory.
			return unsafe.String(unsafe.SliceData(text), len(text)), nil
		}
	}
	return "", &Error{File: f.Name, Note: fault}
}

func baseName(path string) string { return strings.ToLower(filepath.Base(path)) }

func distance(p scene.Point) float64  { return p.X }
func elevation(p scene.Point) float64 { return p.Z }

func extent(points []scene.Point, of func(scene.Point) float64) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, p := range points {
		if v := of(p); v < low || v > high { // seldom, so that the slower min and max are spared
			low, high = min(low, v), max(high, v)
		}
	}
	return low, high
}

func span(points []scene.Point, of func(scene.Point) float64) float64 {
	low, high := extent(points, of)
	return high - low
}

// counted spells a number of things, as in "1 row" and "3 rows".
func counted(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return plaintext.Count(n) + " " + thing + "s"
}
