package ui

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"wavetank/internal/assets"
	"wavetank/internal/paint"
	"wavetank/internal/picture"
)

// A look is Fyne's theme in the pictures' colours and typeface. Its value is the user's
// choice, as the preferences keep it.
type look string

const (
	systemLook look = "system"
	lightLook  look = "light"
	darkLook   look = "dark"

	lookKey = "theme"
)

// colorNamePanel is the colour of the bars around the pictures.
const colorNamePanel fyne.ThemeColorName = "panel"

var (
	regularFont = fyne.NewStaticResource("Inter-Regular.otf", assets.Regular)
	boldFont    = fyne.NewStaticResource("Inter-SemiBold.otf", assets.Bold)
)

func (l look) variant(system fyne.ThemeVariant) fyne.ThemeVariant {
	switch l {
	case lightLook:
		return theme.VariantLight
	case darkLook:
		return theme.VariantDark
	default:
		return system
	}
}

func (l look) palette(system fyne.ThemeVariant) *picture.Palette {
	if l.variant(system) == theme.VariantDark {
		return picture.Dark
	}
	return picture.Light
}

func (l look) Color(name fyne.ThemeColorName, system fyne.ThemeVariant) color.Color {
	p := l.palette(system)
	switch name {
	case theme.ColorNameBackground, theme.ColorNameInputBackground, theme.ColorNameMenuBackground:
		return p.Paper
	case colorNamePanel, theme.ColorNameOverlayBackground, theme.ColorNameHeaderBackground:
		return p.Panel
	case theme.ColorNameButton:
		return p.Control
	case theme.ColorNameDisabledButton:
		return paint.Faded(p.Control, 0.5)
	case theme.ColorNameInputBorder, theme.ColorNameSeparator:
		return p.Rule
	case theme.ColorNameForeground:
		return p.Ink
	case theme.ColorNamePlaceHolder:
		return p.Muted
	case theme.ColorNameDisabled:
		return paint.Faded(p.Muted, 0.55)
	case theme.ColorNamePrimary:
		return p.Accent
	case theme.ColorNameForegroundOnPrimary:
		return p.Paper
	case theme.ColorNameFocus, theme.ColorNameSelection:
		return paint.Faded(p.Accent, 0.3)
	case theme.ColorNameWarning:
		return p.Event
	case theme.ColorNameError:
		return p.Trouble
	}
	return theme.DefaultTheme().Color(name, l.variant(system))
}

func (look) Font(style fyne.TextStyle) fyne.Resource {
	switch {
	case style.Monospace || style.Symbol:
		return theme.DefaultTheme().Font(style)
	case style.Bold:
		return boldFont
	}
	return regularFont
}

func (look) Icon(name fyne.ThemeIconName) fyne.Resource { return theme.DefaultTheme().Icon(name) }

func (look) Size(name fyne.ThemeSizeName) float32 {
	switch name {
	case theme.SizeNameText:
		return picture.BodyType
	case theme.SizeNameInnerPadding:
		return 6
	case theme.SizeNameModalBlurRadius:
		return 0 // a blur takes seconds without a graphics card
	}
	return theme.DefaultTheme().Size(name)
}

// icon returns one of the window's own symbols, in the theme's colours.
func icon(name string) fyne.Resource {
	svg, err := assets.Icons.ReadFile("icons/" + name + ".svg")
	if err != nil {
		panic(err)
	}
	return theme.NewThemedResource(fyne.NewStaticResource(name+".svg", svg))
}

// trackLook gives a slider a visible track and a knob in the accent colour.
type trackLook struct {
	look
	w *window
}

func (t trackLook) Color(name fyne.ThemeColorName, system fyne.ThemeVariant) color.Color {
	switch name {
	case theme.ColorNameInputBackground:
		name = theme.ColorNameInputBorder
	case theme.ColorNameForeground:
		name = theme.ColorNamePrimary
	}
	return t.w.look.Color(name, system)
}

func (t trackLook) Size(name fyne.ThemeSizeName) float32 {
	if name == theme.SizeNameInputBorder {
		return 2 // half the track's thickness
	}
	return t.look.Size(name)
}

func (w *window) setLook(l look) {
	w.look = l
	w.app.Preferences().SetString(lookKey, string(l))
	if w.presenting {
		w.app.Settings().SetTheme(largeLook{l, float32(w.whole.zoom)})
		w.frame.SetMainMenu(nil)
		return
	}
	w.app.Settings().SetTheme(l)
	w.frame.SetMainMenu(w.menus())
}
