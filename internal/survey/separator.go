package survey

import (
	"regexp"
	"slices"
	"strings"
)

// A separator stands between the cells of a row. A space stands for any run of white space.
type separator struct {
	mark rune
	name string
}

var (
	tabs   = separator{'\t', "tabs"}
	spaces = separator{' ', "spaces"}
	commas = separator{',', "commas"}
	// separators has the comma after those that may go with a decimal comma.
	separators = []separator{tabs, {';', "semicolons"}, {'|', "bars"}, spaces, commas, {':', "colons"}}

	decimalComma = regexp.MustCompile(`^[-+]?\d+(,\d+)?([eE][-+]?\d+)?$`)
)

// separatorOf returns the separator that finds two numbers in the most rows.
func (r *reader) separatorOf(rows []row) separator {
	const sampleRows, sampleBytes = 500, 2000
	var sample []string
	for _, w := range sampleOf(rows, sampleRows) {
		if !w.comment {
			sample = append(sample, w.text[:min(len(w.text), sampleBytes)])
		}
	}
	// Lines such as 7,5 are a column of decimals if a spacing says that there are no distances.
	alone := count(sample, func(text string) bool { return decimalComma.MatchString(strings.TrimSpace(text)) })
	if (r.Spacing > 0 && r.Columns == "" || r.Decimal == "comma") && 2*alone > len(sample) {
		return spaces
	}
	best, bestFit := spaces, fit{}
	for _, s := range separators {
		f := fitOf(s, sample)
		// Columns may be lined up with as many tabs as it takes.
		if f.pairs > bestFit.pairs || f.pairs == bestFit.pairs && f.pairs > 0 && best == tabs && f.even && !bestFit.even {
			best, bestFit = s, f
		}
	}
	if bestFit.pairs <= count(sample, func(text string) bool { return isNumber(strings.TrimSpace(text)) && !strings.Contains(text, ",") })/2 {
		return loneSeparator(sample)
	}
	return best
}

// loneSeparator finds the separator of a table that has one column of numbers at most.
func loneSeparator(sample []string) separator {
	for _, s := range separators {
		if s != spaces && 2*count(sample, func(text string) bool { return strings.ContainsRune(text, s.mark) }) > len(sample) {
			return s
		}
	}
	return spaces
}

// A fit is how well a separator suits some rows.
type fit struct {
	pairs int  // rows with two numbers or more
	even  bool // which all have as many cells
}

func fitOf(s separator, sample []string) fit {
	f, width, cut := fit{even: true}, 0, newCutter(s)
	for _, text := range sample {
		if cells := cut.cells(text); count(cells, isNumber) >= 2 && !slices.Contains(cells, ",") {
			f.even = f.even && (f.pairs == 0 || len(cells) == width)
			f.pairs, width = f.pairs+1, len(cells)
		}
	}
	return f
}
