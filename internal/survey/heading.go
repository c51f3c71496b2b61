package survey

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A meaning is what a column holds, to judge by its heading.
type meaning int

const (
	unknown   meaning = iota
	chainage          // a distance along the line
	height            // a level that points up
	depth             // a level that points down
	bedLevel          // a level that may point either way
	plainX            // a distance, or a place on the map
	plainY            // a level, or a place on the map
	easting           // a place on the map
	northing          // a place on the map
	degrees           // a place on the globe
	lineName          // says which line a point is on
	surveyTag         // may say so, or may differ from point to point
	other             // such as the water's level or a level's error
)

// vocabulary is in order of precedence: "profile depth" is a depth, and "depth error" is not.
var vocabulary = []struct {
	meaning meaning
	words   []string
}{
	{other, strings.Fields("error err uncertainty accuracy sd std sigma wave tide swl wl instrument antenna pole change flag")},
	{chainage, strings.Fields("chainage distance dist crossshore cross xshore abstand entfernung distanz distancia distanza afstand")},
	{depth, strings.Fields("depth depths dep waterdepth tiefe wassertiefe profondeur profundidad profundidade profondita diepte")},
	{height, strings.Fields("elevation elevations elev height altitude alt z zb rl hohe hoehe elevacion cota quota hoogte hauteur altura")},
	{bedLevel, strings.Fields("level bed bedlevel bottom bathymetry bathy seabed h")},
	{easting, strings.Fields("easting eastings east")},
	{northing, strings.Fields("northing northings north")},
	{degrees, strings.Fields("latitude longitude lat lon")},
	{plainX, strings.Fields("x offset station range position")},
	{plainY, strings.Fields("y")},
	{lineName, strings.Fields("profile profil perfil profileid line lineid transect survey section")},
	{surveyTag, strings.Fields("id date datum time year site name")},
}

// A heading is the name of a column, with its unit if that is in a row of its own.
type heading struct {
	text    string
	meaning meaning
}

var (
	wordBreak = regexp.MustCompile(`(\p{Ll}{2})(\p{Lu})`)
	bracketed = regexp.MustCompile(`[(\[].*`)
	// spacedCell matches a word with whatever follows it in brackets.
	spacedCell = regexp.MustCompile(`[^\s(\[]+(\s*[(\[][^)\]]*[)\]])*`)
	wideGap    = regexp.MustCompile(`\s{2,}|\t`)
)

const longestName = 200 // bytes of a heading that are looked at

// wordsOf returns the words of a heading, in lower case and without accents.
func wordsOf(text string) []string {
	text = wordBreak.ReplaceAllString(text[:min(len(text), longestName)], "$1 $2")
	text = strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text))
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
}

func hasAny(words []string, of ...string) bool {
	return slices.ContainsFunc(words, func(w string) bool { return slices.Contains(of, w) })
}

func newHeading(text string) heading {
	h := heading{text: strings.TrimSpace(text)}
	text = text[:min(len(text), longestName)]
	name := wordsOf(bracketed.ReplaceAllString(text, ""))
	// What follows "above" or "from" names a datum, and not the column.
	if i := slices.IndexFunc(name, func(w string) bool { return w == "above" || w == "below" || w == "from" }); i > 0 {
		name = name[:i]
	}
	for _, entry := range vocabulary {
		if hasAny(name, entry.words...) {
			h.meaning = entry.meaning
			break
		}
	}
	switch words := wordsOf(text); {
	case !h.isLevel() && h.meaning != plainY:
	case h.meaning != depth && hasAny(name, "water"):
		h.meaning = other
	case hasAny(words, "negative"): // as in "negative below datum" and "negative on land"
	case hasAny(words, "down", "downward", "downwards", "below"):
		h.meaning = depth
	case hasAny(words, "up", "upward", "upwards", "above"):
		h.meaning = height
	}
	return h
}

func (h heading) isLevel() bool {
	return h.meaning == height || h.meaning == depth || h.meaning == bedLevel
}

// findHeadings looks just above the numbers for the row that names their columns, and returns
// its place there, or −1 if no row has a name that is known. A row of units may stand between.
func (t *table) findHeadings() int {
	const furthest = 6 // rows
	var units []string
	for back := 1; back <= min(furthest, len(t.above)); back++ {
		w := t.above[len(t.above)-back]
		w.text = w.text[:min(len(w.text), longestHeader)]
		names := []string(slices.Clone(t.cells(w.text)))
		if t.separator == spaces {
			names = spacedNames(w.text, names, t.width)
		}
		if len(names) <= t.numeric[min(1, len(t.numeric)-1)] {
			continue
		}
		headings := make([]heading, len(names))
		for j, name := range names {
			if j < len(units) {
				name += " (" + strings.Trim(units[j], "()[]") + ")"
			}
			headings[j] = newHeading(name)
		}
		named := count(t.numeric, func(j int) bool { return j < len(names) && names[j] != "" })
		switch {
		case named < min(2, len(t.numeric)):
		case slices.ContainsFunc(headings, func(h heading) bool { return h.meaning != unknown }):
			t.headings = headings
			return len(t.above) - back
		case units == nil && slices.ContainsFunc(names, func(name string) bool { return unitIn(name) != "" }):
			units = names
			fallthrough
		default:
			if t.headings == nil && !w.comment && !t.resemblesData(w) {
				t.headings = headings // unless a better row follows
			}
		}
	}
	return -1
}

// spacedNames cuts a row into so many names, which may have spaces in them. It returns nil if
// the row is something else, such as a title.
func spacedNames(text string, cells []string, want int) []string {
	var byMeaning []string
	previous := unknown
	words := spacedCell.FindAllString(text, -1)
	for _, word := range words[:min(len(words), 8*want)] {
		if m := newHeading(word).meaning; byMeaning == nil || m != unknown && m != previous && previous != bedLevel {
			byMeaning, previous = append(byMeaning, word), m
		} else {
			byMeaning[len(byMeaning)-1] += " " + word
		}
	}
	for _, names := range [][]string{words, cells, wideGap.Split(strings.TrimSpace(text), -1), byMeaning} {
		if len(names) == want {
			return names
		}
	}
	return nil
}

// wordyColumn returns a column that is headed as a distance or a level but holds no numbers, or −1.
func (t *table) wordyColumn() int {
	for j, h := range t.headings {
		if (h.isLevel() || h.meaning == chainage || h.meaning == plainX || h.meaning == plainY) && !slices.Contains(t.numeric, j) {
			return j
		}
	}
	return -1
}

func (t *table) heading(j int) heading {
	if j < len(t.headings) {
		return t.headings[j]
	}
	return heading{}
}

// name returns a column's heading, or else its number.
func (t *table) name(j int) string {
	if text := t.heading(j).text; text != "" {
		return text
	}
	return strconv.Itoa(j + 1)
}

// describe names a column for a message.
func (t *table) describe(j int) string {
	text := "column " + strconv.Itoa(j+1)
	if h := t.heading(j); h.text != "" {
		text += ", " + quote(h.text)
	}
	return text
}

// meaning returns the columns of numbers whose heading has the first of these meanings that any has.
func (t *table) meaning(meanings ...meaning) (columns []int) {
	for _, m := range meanings {
		for _, j := range t.numeric {
			if t.heading(j).meaning == m {
				columns = append(columns, j)
			}
		}
		if columns != nil {
			break
		}
	}
	return columns
}
