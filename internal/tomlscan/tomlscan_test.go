package tomlscan

import (
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2/unstable"
)

// noise would pass every limit of nesting, if it counted.
var noise = strings.Repeat("[{a.", 40)

var quiet = []string{
	"# " + noise + "\na = 1 # " + noise,
	`a = "\"` + noise + `"`,
	`a = '\'` + "\nb = '" + noise + "'",
	"a = \"\"\"\nformat = 2\n\\\"\"\"" + noise + "\"\"\"\"\nb = 1",
	"a = '''\n" + noise + "\n'''''\n[b]\nformat = 2",
	"a = [ # " + noise + "\n[0.5, 1.5],\n]\n[[b.c]]\n\"d.e\" = {f = 1}",
}

func TestStringsAndCommentsCountForNothing(t *testing.T) {
	for _, text := range quiet {
		version, _ := Format([]byte(text))
		if excess := Check([]byte(text), len(text)); excess != nil || version != 0 {
			t.Errorf("%q: got %+v and format %d", text, excess, version)
		}
	}
}

func TestListMayBeAsLongAsTheLimitWithOrWithoutALastComma(t *testing.T) {
	most := "\nbed = [" + strings.Repeat("1,", MaxPoints-1)
	for end, fits := range map[string]bool{"1]": true, "1,\n]": true, "1,1]": false} {
		excess := Check([]byte(most+end), 0)
		if fits != (excess == nil) || !fits && (excess.Line != 2 || excess.Key != "bed") {
			t.Errorf("ending in %q: got %+v", end, excess)
		}
	}
}

// A statement that the scan took for shorter or longer than it is would hide what follows it.
func FuzzScanFindsTheParsersStatements(f *testing.F) {
	for _, text := range quiet {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		var parser unstable.Parser
		got, want := 0, 0
		for s := range statements(text) {
			got += min(s.keys, 1)
		}
		for parser.Reset(text); parser.NextExpression(); {
			want++
		}
		if parser.Error() == nil && got != want {
			t.Errorf("got %d statements, want %d", got, want)
		}
	})
}
