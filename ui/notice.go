package ui

import (
	"time"

	"wavetank/internal/paint"
	"wavetank/internal/picture"
	"wavetank/sim/flow"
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
	notice
	left time.Duration
}

func (w *window) announce(text string) { w.toast = toast{notice{text: text}, 5 * time.Second} }

// warn announces trouble, for long enough to be found by someone who was looking elsewhere.
func (w *window) warn(text string) { w.toast = toast{notice{text, true}, 15 * time.Second} }

func (w *window) currentNotice() notice {
	p, r := w.player, w.player.Recording()
	_, rival := p.Rival()
	title, rivalTitle := w.runTitles()
	stopped := func(r *playback.Recording) bool { return r.Over && p.Time() >= r.End() && r.Summary.Reason != "" }
	switch {
	case w.drafting():
		return notice{}
	case w.toast.left > 0:
		return w.toast.notice
	case p.Ended() && r.Err != nil:
		return notice{explained(r.Err), true}
	case p.Ended():
		return ending("", r)
	case p.Cued() > 0:
		return notice{text: "Computing the wave up to " + picture.Seconds(p.Cued(), p.Duration()) + "…"}
	case rival != nil && rival.Err != nil:
		return notice{rivalTitle + ": " + explained(rival.Err), true}
	case rival != nil && r.Err != nil:
		return notice{title + ": " + explained(r.Err), true}
	case rival != nil && stopped(rival):
		return ending(rivalTitle+" has stopped. ", rival)
	case rival != nil && stopped(r):
		return ending(title+" has stopped. ", r)
	case p.Waiting() && r.Empty():
		return notice{text: "Setting the wave up…"}
	case p.Waiting():
		return notice{text: "Waiting for the solver, which is slower than this speed."}
	case picture.Past(r.Summary.Events.Handover, p.Time()) != nil:
		return notice{text: r.Summary.Notice}
	}
	return notice{}
}

// ending says why a run is over, after some words of introduction.
func ending(introduction string, r *playback.Recording) notice {
	if r.Summary.Status == flow.Failed {
		return notice{introduction + sentence(r.Summary.Reason) + " This is its last good frame; try another solver.", true}
	}
	return notice{text: introduction + sentence(r.Summary.Reason)}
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
