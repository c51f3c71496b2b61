package scene

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// spellFloat returns the shortest TOML float that reads back as v.
func spellFloat(v float64) string {
	if size := math.Abs(v); v != 0 && !(1e-4 <= size && size < 1e15) {
		return strings.Replace(strings.ToLower(strconv.FormatFloat(v, 'e', -1, 64)), "e-0", "e-", 1)
	}
	text := strconv.FormatFloat(v, 'f', -1, 64)
	if !strings.Contains(text, ".") {
		text += ".0"
	}
	return text
}

// spellText returns a TOML string. A long one is folded with backslashes, which add nothing to it.
func spellText(text string) string {
	const width = 88
	var b strings.Builder
	column, folded, previous := 0, false, rune(0)
	for _, r := range text {
		if column >= width-10 && previous == ' ' && r > ' ' {
			b.WriteString("\\\n")
			column, folded = 0, true
		}
		switch {
		case r == '\n':
			b.WriteByte('\n')
			column, folded = -1, true
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case r < ' ' || r == 0x7f:
			fmt.Fprintf(&b, `\u%04X`, r)
		default:
			b.WriteRune(r)
		}
		column, previous = column+1, r
	}
	if folded {
		return `"""` + "\n" + b.String() + `"""`
	}
	return `"` + b.String() + `"`
}
