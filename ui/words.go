package ui

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"wavetank/internal/paint"
	"wavetank/internal/picture"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// keyNames puts the keys of a scene file in the window's words.
var keyNames = map[string]string{
	"wave.height": "The wave's height",
	"wave.crest":  "The crest's starting place",
	"tank.bed":    "The bed",
	"tank.length": "The tank's length",
	"duration":    "The duration",
}

// explained returns an error as a sentence.
func explained(err error) string {
	if wrong, ok := errors.AsType[*scene.Error](err); ok && wrong.File == "" && keyNames[wrong.Key] != "" {
		return sentence(keyNames[wrong.Key] + " " + wrong.Message)
	} else if ok {
		return wrong.Error() + "." // it starts with a file or a key, whose case matters
	}
	if declined, ok := errors.AsType[*flow.Declined](err); ok {
		return sentence("the solver cannot run this scene: " + declined.Reason)
	}
	return sentence(err.Error())
}

func sentence(text string) string {
	if strings.HasSuffix(text, "…") {
		return capitalised(text)
	}
	return capitalised(strings.TrimSuffix(text, ".")) + "."
}

func capitalised(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// shortened returns a name on one short line.
func shortened(name string) string {
	const longest = 32 // letters
	return paint.Shorten(name, longest, func(string) float64 { return 1 })
}

// plain writes a number to four figures, with no exponent and no idle zeros.
func plain(v float64) string { return strconv.FormatFloat(picture.Figures(v, 4), 'f', -1, 64) }

// parseNumber reads a finite number, with a decimal point or comma.
func parseNumber(text string) (float64, error) {
	text = strings.TrimSpace(text)
	v, err := strconv.ParseFloat(strings.NewReplacer(",", ".", "−", "-").Replace(text), 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		return 0, errors.New("“" + text + "” is not a number; type one such as 0.5")
	}
	return v, nil
}
