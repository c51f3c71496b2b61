package survey

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"wavetank/sim/scene"
)

// beach is what every spelling below means.
var beach = []scene.Point{{X: 0, Z: -8.25}, {X: 400.5, Z: -4.5}, {X: 801, Z: -1}, {X: 1201.5, Z: 2}}

const clean = "x,z\n0,-8.25\n400.5,-4.5\n801,-1\n1201.5,2\n"

type example struct {
	what, text string
	options    Options
}

func utf16(text string) string {
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text) // it is valid UTF-8
	return wide
}

var spellings = []example{
	{what: "clean", text: clean},
	{what: "UTF-16 with tabs", text: utf16(strings.NewReplacer(",", "\t", "\n", "\r\n").Replace(clean))},
	{what: "German spreadsheet", text: "sep=;\r\nStrand \xdcckeritz;\r\n;\r\nAbstand [m];H\xf6he [m]\r\n0;-8,25\r\n400,5;-4,5\r\n801;-1\r\n1.201,5;2\r\n"},
	{what: "quoted decimal commas", text: "\ufeff\"X\",\"Z\"\n0,\"-8,25\"\n\"400,5\",\"-4,5\"\n801,-1\n\"1 201,5\",2"},
	{what: "commas between thousands", text: "x\tz\n0\t-8.25\n400.5\t-4.5\n801\t-1\n1,201.5\t2\n"},
	{what: "points between thousands", text: "x (mm);z (m)\n0;-8,25\n400.500;-4,5\n801.000;-1\n1.201.500;2\n"},
	{what: "a header of two lines", text: "\"Distance\n(m)\",\"Depth\n(cm)\"\n0,825\n400.5,450\n801,100\n1201.5,-200\n"},
	{what: "spaces and decimal commas", text: "0 -8,25\n400,5 -4,5\n801 -1\n1201,5 2\n"},
	{what: "comments", text: "# Survey 12 of 2020\n# cross-shore distance (m) water depth (m)\n0 8.25\n\n400.5 4.5 # bar\n% moved\n801 1\n1201.5 -2\n"},
	{what: "count above", text: "4\n0 -8.25\n400.5 -4.5\n801 -1\n1201.5 2\n"},
	{what: "lined up with tabs", text: "x\t\tz\n0\t\t-8.25\n400.5\t-4.5\n801\t\t-1\n1201.5\t2\n"},
	{what: "units in the header", text: "Point|DEPTH_CM|Distance in km\n1|825|0\n2|450|0.4005\n3|100|0.801\n4|-200|1.2015\n"},
	{what: "units in a row", text: "dist;elev\nkm;mm\n0;-8250\n0.4005;-4500\n0.801;-1000\n1.2015;2000\n"},
	{what: "missing values", text: "x,z\n0,-8.25\n9,NaN\n20,-999\n400.5,−4.5\n500,\n9999,-2\n801,-1\n#N/A,0\n1201.5,2\nTotal,-11.75\n"},
	{what: "backwards", text: "x,z\n1201.5,2\n801,-1\n400.5,-4.5\n0,-8.25\n"},
	{what: "shuffled", text: "x,z\n801,-1\n0,-8.25\n1201.5,2\n400.5,-4.5\n"},
	{what: "on a map", text: "Easting,Northing,Height\n1000,50,-8.25\n1240.3,370.4,-4.5\n1480.6,690.8,-1\n1720.9,1011.2,2\n"},
	{what: "in rows", text: "x,0,400.5,801,1201.5\nz,-8.25,-4.5,-1,2\n"},
	{what: "stray cells", text: "x z line\n0 -8.25 a\n400.5 -4.5 oops a\n801 -1 a\n1201.5 2 a\n0 -3 b\n9 1 b\n"},
	{what: "CSHORE", text: "1\ntitle\n2 ->NWAVE\n0 8 1\n60 8 1\n4   ->NBINP\n0 -8.25 0.01\n400.5 -4.5 0.01\n801 -1 0.01\n1201.5 2 0.01\n7 7\n"},
	{"columns by number", "7 -8.25 0\n3 -4.5 400.5\n9 -1 801\n1 2 1201.5\n", Options{Columns: "3,2"}},
	{"columns by name", "a (m),b,c\n0,7,8.25\n400.5,3,4.5\n801,9,1\n1201.5,1,-2\n", Options{Columns: "A,c", Positive: "down"}},
	{"a column of depths", "8,25\n4,5\n1\n-2\n", Options{Spacing: 400.5, Positive: "down"}},
	{"repeated rows", "-8.25D0 -4.5D0 -1D0 2D0\n-8.25 -4.5 -1 2\n", Options{Spacing: 400.5}},
	{"folded rows", "-8.25 -4.5 -1\n2\n", Options{Spacing: 400.5}},
	{"a line by name", "Line,x,z\nN,0,-1\nN,9,1\nS,0,-8.25\n,400.5,-4.5\n,801,-1\n,1201.5,2\n", Options{Line: "s"}},
	{"a line with no name", "0 -3\n400 -2\n800 -1\n1200 1\n0 -8.25\n400.5 -4.5\n801 -1\n1201.5 2\n", Options{Line: "2"}},
	{"a line to a column", "x,2019,2020\n0,-8,-8.25\n400.5,-4,-4.5\n801,-2,-1\n1201.5,1,2\n", Options{Line: "2020"}},
}

func read(text string, o Options) (*Profile, error) {
	return Read([]File{{"beach.txt", []byte(text)}}, o)
}

func same(a, b []scene.Point) bool {
	return slices.EqualFunc(a, b, func(p, q scene.Point) bool { return math.Hypot(p.X-q.X, p.Z-q.Z) < 1e-6 })
}

func TestEverySpellingGivesTheSameBeach(t *testing.T) {
	for _, e := range spellings {
		if p, err := read(e.text, e.options); err != nil || !same(p.Points, beach) {
			t.Errorf("%s: got %+v, error %v", e.what, p, err)
		}
	}
}

func TestModelGridComesInEitherOrder(t *testing.T) {
	x, y, bed := File{"run/x.grd", []byte("0 400.5 801 1201.5")}, File{"y.grd", []byte("0 0 0 0")}, File{"bed.dep", []byte("-8.25 -4.5 -1 2")}
	for _, files := range [][]File{{x, bed}, {bed, x, y}} {
		if p, err := Read(files, Options{}); err != nil || !same(p.Points, beach) {
			t.Errorf("got %+v, error %v", p, err)
		}
	}
	if _, err := Read([]File{x, {"bed.dep", []byte("-3 -2 1")}}, Options{}); err == nil || !strings.Contains(err.Error(), "4 distances") {
		t.Errorf("got %v, want word of the unequal lengths", err)
	}
}

func TestAmbiguityNamesItsCauseAndItsSetting(t *testing.T) {
	for _, test := range []struct {
		text    string
		options Options
		setting Setting
		says    string
	}{
		{"0 8\n50 4\n90 1\n", Options{}, Positive, "heights of land or depths"},
		{"x,depth\n0,-8\n50,-4\n90,1\n", Options{}, Positive, "most are negative"},
		{"-8\n-4\n1\n", Options{}, Spacing, "no distances"},
		{"1 0 -8\n5 50 -4\n2 90 1\n", Options{}, Columns, "not clear which"},
		{"-8 0\n-4 50\n1 90\n", Options{}, Columns, "too steep"},
		{"lat,lon,z\n50.1,1.1,-8\n50.2,1.2,-4\n50.3,1.3,1\n", Options{}, Columns, "degrees"},
		{clean, Options{Columns: "x,y"}, Columns, `no column "y"`},
		{clean, Options{Line: "2"}, Line, `no survey line "2"`},
		{clean, Options{Units: "ell"}, Units, "not a unit"},
		{"x,z\nO,-8\n50,-4\n70,-2\n90,1\n", Options{}, "", `beach.txt:2: "O" in column 1`},
		{"x,z\n0,-8 m\n50,-4 m\n", Options{}, "", `beach.txt:2: column 2, "z" holds "-8 m"`},
		{"x,z\n0,5,-8,25\n50,5,-4,5\n", Options{}, "", "both decimals and cells"},
		{"3 ->NBINP\n0 -1\n9 1\n", Options{}, "", "beach.txt:1: NBINP promises 3 points, but 2"},
		{"[[0, -8], [50, -4]]", Options{}, "", "JSON"},
		{strings.Repeat(`{"a": `, 100_000), Options{}, "", "JSON"},
		{strings.Repeat("\n", maxRows+1), Options{}, "", "2,000,000 rows"},
		{"\n" + strings.Repeat("-1 ", maxRowCells+1), Options{}, "", "beach.txt:2: the file holds more than the limit of 250,000 values in a row"},
		{strings.Repeat("x", maxRowBytes+1), Options{}, "", "longer than the limit of 8 MB"},
		{strings.Repeat(strings.Repeat("1 ", 2001)+"\n", 2000), Options{Spacing: 1}, "", "4,000,000 levels"},
		{"PK\x03\x04", Options{}, "", "workbook"},
		{"", Options{}, "", "no rows of numbers"},
	} {
		_, err := read(test.text, test.options)
		if bad, ok := errors.AsType[*Error](err); !ok || bad.Setting != test.setting || !strings.Contains(err.Error(), test.says) {
			t.Errorf("%.80q: got %v, want %q and the setting %q", test.text, err, test.says, test.setting)
		}
	}
}

func doubts(notes []Note) (settings []Setting) {
	for _, n := range notes {
		if n.Doubt {
			settings = append(settings, n.Setting)
		}
	}
	return settings
}

func TestEveryGuessIsADoubt(t *testing.T) {
	for text, want := range map[string][]Setting{
		"x (m),z (m)\n0,-8\n90,1\n":                          nil,
		"0,-8\n90,1\n":                                       {Columns, Units, Positive},
		"x (m);z (m)\n0;-8\n1,200;1\n":                       {Decimal},
		"line,x (m),z (m)\na,0,-8\na,90,1\nb,0,-7\nb,90,2\n": {Line},
	} {
		if p, err := read(text, Options{}); err != nil || !slices.Equal(doubts(p.Notes), want) {
			t.Errorf("%q: got %+v and error %v, want doubts of %v", text, p, err, want)
		}
	}
}

func TestNinesAmongTheOtherValuesAreReal(t *testing.T) {
	p, err := read("x (m),z (cm)\n0,-200\n999,-99\n2000,50\n", Options{})
	if err != nil || len(p.Points) != 3 {
		t.Errorf("got %+v, error %v", p, err)
	}
}

// longProfile has a point every centimetre.
func longProfile(points int) []File {
	text := []byte("x (cm),z (m)\n")
	for i := range points {
		text = fmt.Appendf(text, "%d,%.4f\n", i, -8+10*float64(i)/float64(points))
	}
	return []File{{"long.csv", text}}
}

func TestProfilePastTheLimitMayBeCroppedToIt(t *testing.T) {
	p, err := Read(longProfile(200_001), Options{})
	if err != nil {
		t.Fatal(err)
	}
	if _, _, err := p.Scene(Layout{}); err == nil || !strings.Contains(err.Error(), "200,001 points, but the limit is 200,000") {
		t.Errorf("got %v, want word of the limit", err)
	}
	if s, _, err := p.Scene(Layout{From: 0.01, To: 2000}); err != nil || len(s.Tank.Bed) != 200_000 {
		t.Errorf("the cropped profile gives the error %v, or not 200,000 points", err)
	}
}

func TestProfileOfMoreThan64MBIsRefused(t *testing.T) {
	if _, err := Read([]File{{"large.csv", make([]byte, 64<<20+1)}}, Options{}); err == nil || !strings.Contains(err.Error(), "64 MB") {
		t.Errorf("got %v, want word of the limit", err)
	}
}

func BenchmarkReadLongestProfile(b *testing.B) {
	files := longProfile(maxRows - 1)
	b.ReportAllocs()
	for b.Loop() {
		if _, err := Read(files, Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

func FuzzShortNumberIsReadAsAnyOther(f *testing.F) {
	for _, cell := range []string{"0", "-8.25", "1201,5", "0.1234567890123", "1.", "-"} {
		f.Add(cell)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		want, isNumber := parse(cell)
		if got, mark, ok := parseShort(cell); ok && (!isNumber || got != want || mark != lastMark(cell)) {
			t.Errorf("%q: got %g with a mark at %d, want %g", cell, got, mark, want)
		}
	})
}

func FuzzAnyFileGivesASoundSceneOrAnError(f *testing.F) {
	for _, e := range spellings {
		f.Add(e.text, "", e.options.Columns, e.options.Spacing, false)
	}
	f.Add("-8 -4 -1 2", "0 40 80 120", "", 0.0, true)
	f.Fuzz(func(t *testing.T, text, grid, columns string, spacing float64, surf bool) {
		files := []File{{"depth.txt", []byte(text)}}
		if grid != "" {
			files = append(files, File{"x.grd", []byte(grid)})
		}
		p, err := Read(files, Options{Columns: columns, Spacing: spacing})
		var s *scene.Scene
		if err == nil {
			s, _, err = p.Scene(Layout{SurfZone: surf})
		}
		if _, refused := errors.AsType[*Error](err); refused {
			return
		}
		if err == nil {
			_, err = scene.Parse("printed", s.Marshal())
		}
		if err != nil {
			t.Error(err)
		}
	})
}
