package ui

import (
	"errors"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"wavetank/internal/paint"
	"wavetank/internal/picture"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
	"wavetank/ui/internal/playback"
)

// A notice is a sentence at the foot of the close-up. It asks for no answer, and the user can
// draw through it.
type notice struct {
	text    string
	trouble bool
}

// A toast is news that shows for a while.
type toast struct {
	text string
	left time.Duration
}

func (w *window) announce(text string) { w.toast = toast{text, 5 * time.Second} }

func (w *window) currentNotice() notice {
	p, r := w.player, w.player.Recording()
	_, rival := p.Rival()
	title, rivalTitle := w.runTitles()
	stopped := func(r *playback.Recording) bool { return r.Over && p.Time() >= r.End() && r.Summary.Reason != "" }
	switch {
	case w.drafting():
		return notice{}
	case w.toast.left > 0:
		return notice{text: w.toast.text}
	case p.Ended() && r.Err != nil:
		return notice{explained(r.Err), true}
	case p.Ended():
		return notice{sentence(r.Summary.Reason), r.Summary.Status == flow.Failed}
	case p.Cued() > 0:
		return notice{text: "Computing the wave up to " + picture.Seconds(p.Cued(), p.Duration()) + "…"}
	case rival != nil && rival.Err != nil:
		return notice{rivalTitle + ": " + explained(rival.Err), true}
	case rival != nil && r.Err != nil:
		return notice{title + ": " + explained(r.Err), true}
	case rival != nil && stopped(rival):
		return notice{text: rivalTitle + " has stopped. " + sentence(rival.Summary.Reason)}
	case rival != nil && stopped(r):
		return notice{text: title + " has stopped. " + sentence(r.Summary.Reason)}
	case p.Waiting() && r.Empty():
		return notice{text: "Setting the wave up…"}
	case p.Waiting():
		return notice{text: "Waiting for the solver, which is slower than this speed."}
	case picture.Past(r.Summary.Events.Handover, p.Time()) != nil:
		return notice{text: r.Summary.Notice}
	}
	return notice{}
}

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

func sentence(text string) string { return capitalised(strings.TrimSuffix(text, ".")) + "." }

func capitalised(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

func (n notice) draw(p picture.Plate) {
	const pad, leading, margin = 10, 18, 8
	c, area := p.Canvas, p.Lens.Area
	style := paint.Style{Size: picture.BodyType, Colour: p.Palette.Ink}
	if n.trouble {
		style.Colour = p.Palette.Trouble
	}
	lines := c.Wrap(style, n.text, area.Width()-2*(pad+margin))
	if len(lines) == 0 {
		return
	}
	card := paint.Rect{Left: area.Left + margin, Bottom: area.Bottom - margin}
	if p.Dress.Colour != picture.Plain || p.Dress.Arrows {
		card.Bottom -= 24 // over their key
	}
	card.Top = card.Bottom - pad - leading*float64(len(lines))
	for _, line := range lines {
		card.Right = max(card.Right, card.Left+c.Width(style, line)+2*pad)
	}
	c.Fill(paint.Flat(paint.Faded(p.Palette.Paper, 0.94)), paint.Rounded(card, 6))
	for i, line := range lines {
		c.Text(paint.Point{X: card.Left + pad, Y: card.Top + pad/2 + leading*(float64(i)+0.5)}, style, line)
	}
}
