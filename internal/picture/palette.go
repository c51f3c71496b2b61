package picture

import "image/color"

// A Palette holds the colours of one theme.
type Palette struct {
	Paper, Panel, Rule color.NRGBA // the page, what is set apart from it, and fine lines
	Ink, Muted         color.NRGBA // text
	SandInk            color.NRGBA // text on the bed
	Accent, Event      color.NRGBA // what is chosen, and what marks a breaking wave
	Control, Trouble   color.NRGBA // a button, and an error
	Trace, Rival       color.NRGBA // what is laid over the water, and the other run of a comparison

	skyHigh, skyLow      color.NRGBA
	shallow, deep, brink color.NRGBA // the water at the crest and at the bed, and its surface
	sand, sandEdge       color.NRGBA
	stone, stoneEdge     color.NRGBA
	gauges               [6]color.NRGBA
}

// Light and Dark are the two themes.
var (
	Light = &Palette{
		Paper: rgb(0xffffff), Panel: rgb(0xf2f5f8), Rule: rgb(0xd3dbe4), Control: rgb(0xe2e9f0),
		Ink: rgb(0x1b2733), Muted: rgb(0x56687a),
		Accent: rgb(0x1272c4), Event: rgb(0xcf6608), Trouble: rgb(0xc0392b),
		Trace: rgb(0xd81b7a), Rival: rgb(0xe8590c),
		skyHigh: rgb(0xdcebf7), skyLow: rgb(0xf1f7fc),
		shallow: rgb(0x4db4e8), deep: rgb(0x0a4486), brink: rgb(0x0b3a66),
		sand: rgb(0xe5d0a3), sandEdge: rgb(0xa98a4e), SandInk: rgb(0x6f5522),
		stone: rgb(0x9aa3ab), stoneEdge: rgb(0x4d565f),
		gauges: [...]color.NRGBA{rgb(0x7a4bc9), rgb(0x0f8a6c), rgb(0xc9367c), rgb(0x8a7400), rgb(0x0b7fa8), rgb(0x8c5a3c)},
	}
	Dark = &Palette{
		Paper: rgb(0x141a21), Panel: rgb(0x1d2630), Rule: rgb(0x364351), Control: rgb(0x2b3846),
		Ink: rgb(0xe7edf3), Muted: rgb(0x9cadbd),
		Accent: rgb(0x3d9be9), Event: rgb(0xffa24a), Trouble: rgb(0xff8575),
		Trace: rgb(0xff7ab8), Rival: rgb(0xffb347),
		skyHigh: rgb(0x172331), skyLow: rgb(0x223446),
		shallow: rgb(0x45b0e6), deep: rgb(0x0d4585), brink: rgb(0xc9ebff),
		sand: rgb(0x77663f), sandEdge: rgb(0xc2a868), SandInk: rgb(0xf5e8c4),
		stone: rgb(0x69737d), stoneEdge: rgb(0xc0c8d0),
		gauges: [...]color.NRGBA{rgb(0xb899f7), rgb(0x45d6ae), rgb(0xf783b8), rgb(0xe0cb4f), rgb(0x6fd3f7), rgb(0xd9a584)},
	}
)

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 0xff}
}

func (p *Palette) gauge(i int) color.NRGBA { return p.gauges[i%len(p.gauges)] }

// PaletteOf returns the colours of a dress's theme. It is no method, since package render offers
// the dress to other programs.
func PaletteOf(d Dress) *Palette {
	if d.Dark {
		return Dark
	}
	return Light
}
