package plaintext

import (
	"fmt"
	"strconv"
	"strings"
)

// Printable keeps the control characters in a file's text from the terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if !strconv.IsGraphic(r) {
			return '?'
		}
		return r
	}, text)
}

// Excerpt shortens text from a file for a message, and makes it [Printable].
func Excerpt(text string) string {
	const most = 40
	if short := fmt.Sprintf("%.*s", most, text); short != text {
		text = short + "…"
	}
	return Printable(text)
}

// Count spells a count with commas between the thousands.
func Count(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", Count(n/1000), n%1000)
}
