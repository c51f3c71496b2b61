package ui

import (
	"slices"

	"fyne.io/fyne/v2"

	"wavetank/internal/picture"
)

// dressed returns how the window's pictures are dressed now.
func (w *window) dressed() picture.Dress {
	d := w.dress
	d.Dark = w.palette() == picture.Dark
	return d
}

var colourTitles = [...]string{
	picture.Plain: "Plain water", picture.Speed: "Speed", picture.Pressure: "Pressure",
	picture.WavePressure: "Wave pressure", picture.Vorticity: "Vorticity", picture.Surfactant: "Surfactant",
}

// colours returns what the scene can be coloured by.
func (w *window) colours() []picture.Quantity {
	list := []picture.Quantity{picture.Plain, picture.Speed, picture.Pressure, picture.WavePressure, picture.Vorticity}
	if w.doc.Scene().Surfactant.Concentration > 0 && !w.method().Ignores("surfactant") {
		list = append(list, picture.Surfactant)
	}
	return list
}

// A layer is something that can be laid over the water, and its key.
type layer struct {
	title string
	key   fyne.KeyName
	on    *bool
}

func (w *window) layers() []layer {
	d := &w.dress
	return []layer{
		{"Streamlines", fyne.KeyS, &d.Streamlines},
		{"Velocity arrows", fyne.KeyV, &d.Arrows},
		{"Ghosts of earlier surfaces", fyne.KeyW, &d.Ghosts},
		{"Envelope of the surface", fyne.KeyY, &d.Envelope},
		{"The solver's mesh", fyne.KeyK, &d.Mesh},
		{"Magnified surface, for the close-up", fyne.KeyZ, &w.closeUp.view.Surface},
	}
}

func (w *window) dressChoices() (choices []choice) {
	for _, q := range w.colours() {
		choices = append(choices, choice{colourTitles[q], q == w.dress.Colour, func() { w.setColour(q) }})
	}
	choices = append(choices, choice{})
	for _, l := range w.layers() {
		choices = append(choices, choice{l.title, *l.on, func() { w.toggle(l) }})
	}
	return choices
}

func (w *window) dressCommands() []command {
	commands := []command{{"Next colouring", fyne.KeyC, 0, func() {
		list := w.colours()
		w.setColour(list[(slices.Index(list, w.dress.Colour)+1)%len(list)])
	}}}
	for _, l := range w.layers() {
		commands = append(commands, command{l.title, l.key, 0, func() { w.toggle(l) }})
	}
	return commands
}

func (w *window) toggle(l layer) {
	if *l.on = !*l.on; l.on == &w.closeUp.view.Surface {
		w.closeUp.view = w.closeUp.view.Home()
	}
	w.repaintTank()
}

func (w *window) setColour(q picture.Quantity) {
	w.dress.Colour = q
	w.bars.showScene()
	w.repaintTank()
	if f := w.shot.Flow; q == picture.Vorticity && f != nil && methodNamed(f.Solver).Ignores("fluid.viscosity") {
		w.announce("Potential flow has no vorticity, so the water is grey while this solver is at work.")
	}
}
