package scene

import (
	"bytes"
	"slices"

	"github.com/pelletier/go-toml/v2/unstable"

	"wavetank/internal/plaintext"
)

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
		return `the text "` + plaintext.Excerpt(n.text) + `"`
	default:
		return plaintext.Excerpt(n.text)
	}
}

// A treeBuilder gathers the parser's expressions into one tree of nodes.
type treeBuilder struct {
	text   []byte
	offset int // how far lines have been counted
	line   int
}

// parseTree reads TOML, which must be UTF-8 with Unix line ends, and have passed checkSize.
func parseTree(text []byte) (*node, *Error) {
	b := treeBuilder{text: text, line: 1}
	root := newTable(0)
	section := root
	var parser unstable.Parser
	parser.Reset(text)
	for parser.NextExpression() {
		var bad *Error
		if e := parser.Expression(); e.Kind == unstable.KeyValue {
			bad = b.assign(section, e)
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
	for parts := e.Key(); parts.Next(); {
		b.advance(parts.Node())
		name = string(parts.Node().Data)
		if parts.IsLast() {
			break
		}
		next := table.members[name]
		switch {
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

func (b *treeBuilder) assign(section *node, pair *unstable.Node) *Error {
	table, name, bad := b.walk(section, pair)
	if bad != nil {
		return bad
	}
	if earlier := table.members[name]; earlier != nil {
		return b.repeated(name, earlier)
	}
	table.members[name], bad = b.value(pair.Value())
	return bad
}

func (b *treeBuilder) value(v *unstable.Node) (*node, *Error) {
	b.advance(v)
	switch v.Kind {
	case unstable.InlineTable:
		table := newTable(b.line)
		for pairs := v.Children(); pairs.Next(); {
			if bad := b.assign(table, pairs.Node()); bad != nil {
				return nil, bad
			}
		}
		return table, nil
	case unstable.Array:
		array := &node{kind: v.Kind, line: b.line}
		for items := v.Children(); items.Next(); {
			item, bad := b.value(items.Node())
			if bad != nil {
				return nil, bad
			}
			if len(item.items) > 0 {
				item.line = item.items[0].line
			}
			array.items = append(array.items, item)
		}
		return array, nil
	default:
		return &node{kind: v.Kind, line: b.line, text: string(v.Data)}, nil
	}
}

func (b *treeBuilder) repeated(name string, earlier *node) *Error {
	return wrong(plaintext.Excerpt(name), "was given on line %d already; keep one of the two", earlier.line).onLine(b.line)
}
