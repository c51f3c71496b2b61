// Package ink holds the colours of the curves in the plots of sweeps and of the validation page.
package ink

import "image/color"

// inks can be told apart with any colour vision (Okabe and Ito).
var inks = [...]color.RGBA{{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255}, {230, 159, 0, 255}, {0, 0, 0, 255}}

// Of returns the colour of a plot's curve, counting from 0.
func Of(curve int) color.RGBA { return inks[curve%len(inks)] }
