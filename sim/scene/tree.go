package scene

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"wavetank/internal/plaintext"
)

// maxNesting is well past the deepest that a scene goes: a list of obstacles, an obstacle, its
// points, a point, a number.
const maxNesting = 16

// A node is a TOML value that remembers its line, which the library's decoder does not.
type node struct {
	kind    unstable.Kind
	line    int
	text    string           // of a string, number, truth value or date
	items   []*node          // of an array
	members map[string]*node // of a table
	headed  bool             // a table has had its [header], or an array grows by [[headers]]
}

func newTable(line int) *node {
	return &node{kind: unstable.Table, line: line, members: map[string]*node{}}
}

// describe names the value for a message.
func (n *node) describe() string {
	switch n.kind {
	case unstable.Table:
		return "a table"
	case unstable.Array:
		return "a list"
	case unstable.String:
		return `the text "` + excerpt(n.text) + `"`
	default:
		return excerpt(n.text)
	}
}

// A treeBuilder gathers the parser's expressions into one tree of nodes.
type treeBuilder struct {
	text   []byte
	offset int // how far lines have been counted
	line   int
}

// parseTree reads TOML, which must be UTF-8 with Unix line ends.
func parseTree(text []byte) (*node, *Error) {
	b := treeBuilder{text: text, line: 1}
	root := newTable(0)
	section := root
	var parser unstable.Parser
	parser.Reset(text)
	for parser.NextExpression() {
		var bad *Error
		if e := parser.Expression(); e.Kind == unstable.KeyValue {
			bad = b.assign(section, e, 0)
		} else {
			section, bad = b.open(root, e)
		}
		if bad != nil {
			return nil, bad
		}
	}
	if err := parser.Error(); err != nil {
		return nil, syntaxError(text, err)
	}
	return root, nil
}

// advance counts lines up to a node. An array has no place of its own, and keeps the last line.
func (b *treeBuilder) advance(n *unstable.Node) {
	if to := int(n.Raw.Offset); to > b.offset {
		b.line += bytes.Count(b.text[b.offset:to], []byte("\n"))
		b.offset = to
	}
}

// walk follows an expression's dotted key to its last part, and returns that and its table.
func (b *treeBuilder) walk(from *node, e *unstable.Node) (table *node, name string, bad *Error) {
	table = from
	for parts, depth := e.Key(), 0; parts.Next(); depth++ {
		b.advance(parts.Node())
		name = string(parts.Node().Data)
		if parts.IsLast() {
			break
		}
		next := table.members[name]
		switch {
		case depth > maxNesting:
			return nil, "", tooDeep().onLine(b.line)
		case next == nil:
			next = newTable(b.line)
			table.members[name] = next
		case next.kind == unstable.Array && next.headed:
			next = next.items[len(next.items)-1]
		case next.kind != unstable.Table:
			return nil, "", b.repeated(name, next)
		}
		table = next
	}
	return table, name, nil
}

// open returns the table that a [header] or a [[header]] begins.
func (b *treeBuilder) open(root *node, header *unstable.Node) (*node, *Error) {
	parent, name, bad := b.walk(root, header)
	if bad != nil {
		return nil, bad
	}
	n, table := parent.members[name], newTable(b.line)
	switch many := header.Kind == unstable.ArrayTable; {
	case many && n == nil:
		parent.members[name] = &node{kind: unstable.Array, line: b.line, items: []*node{table}, headed: true}
	case many && n.kind == unstable.Array && n.headed:
		n.items = append(n.items, table)
	case n == nil:
		parent.members[name] = table
	case !many && n.kind == unstable.Table && !n.headed:
		table = n
	case slices.Contains(listNames, name):
		return nil, notAList(name).onLine(b.line)
	default:
		return nil, b.repeated(name, n)
	}
	table.headed = true
	return table, nil
}

func (b *treeBuilder) assign(section *node, pair *unstable.Node, depth int) *Error {
	table, name, bad := b.walk(section, pair)
	if bad != nil {
		return bad
	}
	if earlier := table.members[name]; earlier != nil {
		return b.repeated(name, earlier)
	}
	table.members[name], bad = b.value(name, pair.Value(), depth)
	return bad
}

func (b *treeBuilder) value(name string, v *unstable.Node, depth int) (*node, *Error) {
	b.advance(v)
	if depth > maxNesting {
		return nil, tooDeep().onLine(b.line)
	}
	switch v.Kind {
	case unstable.InlineTable:
		table := newTable(b.line)
		for pairs := v.Children(); pairs.Next(); {
			if bad := b.assign(table, pairs.Node(), depth+1); bad != nil {
				return nil, bad
			}
		}
		return table, nil
	case unstable.Array:
		array := &node{kind: v.Kind, line: b.line}
		for items := v.Children(); items.Next(); {
			if len(array.items) == maxPoints {
				return nil, wrong(excerpt(name), "has more than %s points, which is the limit; thin it out", grouped(maxPoints)).onLine(array.line)
			}
			item, bad := b.value(name, items.Node(), depth+1)
			if bad != nil {
				return nil, bad
			}
			array.items = append(array.items, item)
		}
		if depth > 0 && len(array.items) > 0 {
			array.line = array.items[0].line
		}
		return array, nil
	default:
		return &node{kind: v.Kind, line: b.line, text: string(v.Data)}, nil
	}
}

func (b *treeBuilder) repeated(name string, earlier *node) *Error {
	return wrong(excerpt(name), "was given on line %d already; keep one of the two", earlier.line).onLine(b.line)
}

func tooDeep() *Error {
	return wrong("", "lists or tables are nested more than %d deep here; a scene needs no more than a list of [x, z] points", maxNesting)
}

// slips are the usual ways to mistype a line, with the remedy for each.
var slips = []struct {
	pattern *regexp.Regexp
	remedy  string
}{
	{regexp.MustCompile(`^[^#]*` + plaintext.Illegible), illegibleRemedy},
	{regexp.MustCompile("^```"), "delete the lines of backquotes around the scene"},
	{regexp.MustCompile(`^[^"'#]*[“”„‘’]`), `use straight quotes ("), not a word processor's curly ones`},
	{regexp.MustCompile(`^[^"'#]*[−–—]`), "use a plain hyphen (-) as the minus sign"},
	{regexp.MustCompile(`^[^"'#]*[\x{a0}\x{202f}\x{200b}\x{feff}\x{3000}]`), "the line holds an invisible character or a special space; type it again"},
	{regexp.MustCompile(`=\s*[-+]?\d+,\d+\s*(#|$)`), "write a number with a decimal point and no comma, as in 0.5"},
	{regexp.MustCompile(`^[^"'#]*[=\[,]\s*[-+]?(\.\d|\d+\.(\D|$))`), "a decimal point needs a digit on each side, as in 0.5 or 2.0"},
	{regexp.MustCompile(`=\s*[-+]?[\d.]+\s*[a-df-zA-DF-Z]`), "write the number without a unit; lengths are in metres and times in seconds"},
	{regexp.MustCompile(`^\s*\w+\s*=\s*\pL`), `put text in quotes, as in type = "solitary"`},
	{regexp.MustCompile(`^\s*\w+\s*=\s*(#|$)`), "give the key a value, or delete the line"},
	{regexp.MustCompile(`^\s*[\w"{][^=]*$`), "a scene is written in TOML, with lines such as length = 22.0"},
}

func syntaxError(text []byte, err error) *Error {
	bad := wrong("", "this is not valid TOML: %v", err)
	syntax, ok := errors.AsType[*unstable.ParserError](err)
	if !ok {
		return bad
	}
	if strings.Contains(syntax.Message, "nested") {
		bad = tooDeep()
	}
	// The highlight is a slice of the text, so the two end in the same place.
	offset := min(max(cap(text)-cap(syntax.Highlight), 0), len(bytes.TrimRight(text, "\n")))
	bad.Line = 1 + bytes.Count(text[:offset], []byte("\n"))
	line, _, _ := bytes.Cut(text[bytes.LastIndexByte(text[:offset], '\n')+1:], []byte("\n"))
	const longestTyped = 1000
	if len(line) > longestTyped {
		return bad
	}
	for _, slip := range slips {
		if slip.pattern.Match(line) {
			bad.Message = "cannot read `" + excerpt(strings.TrimSpace(string(line))) + "`: " + slip.remedy
			break
		}
	}
	return bad
}
