package picture

import (
	"math"

	"wavetank/internal/paint"
	"wavetank/sim/scene"
)

// A View is one way of looking at the tank, with the user's zoom and pan. It does not depend
// on the size of the picture, so an export shows what the window does. The zero value is
// the whole tank.
type View struct {
	CloseUp bool
	Surface bool // of a close-up: it shows the whole length, and only the heights that the wave spans

	zoom   float64     // doublings
	shift  scene.Point // of the centre, from where it would be
	pinned bool        // the close-up has stopped following the crest,
	pin    float64     // at this x
}

// Home returns the view without its zoom and pan.
func (v View) Home() View { return View{CloseUp: v.CloseUp, Surface: v.Surface} }

// Lens returns the view's mapping onto area.
func (v View) Lens(s *scene.Scene, focus Focus, area paint.Rect) Lens {
	centre, width, height := v.field(s, focus, area)
	return Lens{
		Area: area,
		Min:  scene.Point{X: centre.X + v.shift.X - width/2, Z: centre.Z + v.shift.Z - height/2},
		Max:  scene.Point{X: centre.X + v.shift.X + width/2, Z: centre.Z + v.shift.Z + height/2},
	}
}

// LensUnder returns the mapping for a second run that is shown under another. If their tanks are
// of one length, they share a scale.
func (v View) LensUnder(above, second Shot, area paint.Rect) Lens {
	if above.Scene.Tank.Length == second.Scene.Tank.Length {
		second.Scene, second.Focus.Top = above.Scene, above.Focus.Top
	}
	return v.Lens(second.Scene, second.Focus, area)
}

// field returns the view's centre before its shift, and its size in metres.
func (v View) field(s *scene.Scene, focus Focus, area paint.Rect) (centre scene.Point, width, height float64) {
	length, aspect, power := s.Tank.Length, area.Width()/area.Height(), math.Exp2(v.zoom)
	if !v.CloseUp {
		// Heights are stretched, never squashed: zooming in uses up the stretch first.
		low, high := wholeHeights(s, focus)
		width = max(length, (high-low)*aspect) / power
		return scene.Point{X: length / 2, Z: (low + high) / 2}, width, min(high-low, width/aspect)
	}
	if v.Surface {
		low, high := -2.2*amplitude(s), max(3*amplitude(s), 1.2*focus.Top)
		if s.Wave.Type == scene.Solitary || s.Wave.Type == scene.Hump {
			low, high = low/4, max(1.6*amplitude(s), 1.2*focus.Top)
		}
		return scene.Point{X: length / 2, Z: (low + high) / 2}, length / power, high - low
	}
	low, high := closeHeights(s, aspect)
	low, high = low+focus.Lift, max(high+focus.Lift, focus.Top)
	width = (high - low) * aspect / power
	if v.pinned {
		focus.X = v.pin
	}
	half := min(width, length) / 2
	return scene.Point{X: min(max(focus.X, half), length-half), Z: (low + high) / 2}, width, width / aspect
}

// Zoomed returns the view magnified by some doublings, with the place under p kept still.
func (v View) Zoomed(s *scene.Scene, focus Focus, area paint.Rect, p paint.Point, doublings float64) View {
	const nearest = 6 // doublings past true scale, where a solver's nodes are far apart
	before := v.Lens(s, focus, area).Place(p)
	low, high := 0.0, nearest+max(0, math.Log2(s.Tank.Length/DepthOf(s)/8))
	if v.CloseUp {
		low, high = min(0, math.Log2(v.Home().Lens(s, focus, area).width()/s.Tank.Length)), nearest
	}
	v.zoom = min(max(v.zoom+doublings, low), high)
	return v.dragged(s, focus, area, before, p)
}

// Panned returns the view moved with a hand that went from one point to another. The close-up
// then stays where it is put.
func (v View) Panned(s *scene.Scene, focus Focus, area paint.Rect, from, to paint.Point) View {
	if v.CloseUp && !v.pinned {
		v.pinned, v.pin = true, focus.X
	}
	return v.dragged(s, focus, area, v.Lens(s, focus, area).Place(from), to)
}

// dragged shifts the view to bring a place under p, as far as it can without losing the tank.
func (v View) dragged(s *scene.Scene, focus Focus, area paint.Rect, place scene.Point, p paint.Point) View {
	l := v.Lens(s, focus, area)
	under, centre := l.Place(p), l.centre()
	low, high := wholeHeights(s, focus)
	v.shift.X += confine(centre.X+place.X-under.X, l.width(), 0, s.Tank.Length) - centre.X
	if v.CloseUp {
		v.shift.Z += min(max(centre.Z+place.Z-under.Z, low), high) - centre.Z
		return v
	}
	v.shift.Z += confine(centre.Z+place.Z-under.Z, l.Max.Z-l.Min.Z, low, high) - centre.Z
	if v.zoom == 0 {
		return v.Home()
	}
	return v
}

// confine moves the centre of a window of some size so that it stays between low and high.
func confine(centre, size, low, high float64) float64 {
	half := min(size, high-low) / 2
	return min(max(centre, low+half), high-half)
}

// wholeHeights returns the heights that hold all of a scene, with room to draw a dry beach.
func wholeHeights(s *scene.Scene, focus Focus) (low, high float64) {
	depth := DepthOf(s)
	solid := 0.0
	for _, p := range s.Tank.Bed {
		solid = max(solid, p.Z)
	}
	for _, o := range s.Obstacles {
		for _, p := range o.Outline(&s.Tank) {
			solid = max(solid, p.Z)
		}
	}
	return -1.2 * depth, max(1.1*reach(s), focus.Top, 0.5*depth, solid+0.1*depth)
}

// closeHeights returns the heights that the close-up shows: the crest, and the bed under it
// if that leaves the wave large enough to see.
func closeHeights(s *scene.Scene, aspect float64) (low, high float64) {
	depth := DepthOf(s)
	shallowest := max(shallowest(s), 0)
	low, high = -1.1*depth, max(reach(s), 0.25*depth)
	if shallowest < depth/2 && len(s.Obstacles) == 0 {
		// The wave will break in the shallows, so the deep bed may be left out.
		low = -min(max(0.6*reach(s), shallowest+0.25*depth, 1.1*depth-high), 1.1*depth)
	}
	if t := s.Wave.Period; t > 0 && len(s.Obstacles)+len(s.Taps) == 0 {
		// A short wave stirs the water to half its length down, and would be lost over more.
		ripple := math.Sqrt(s.Fluid.SurfaceTension / unitWeight(s))
		stirred := max(0.55*s.Tank.Gravity*t*t/(2*math.Pi), 2*reach(s), 3*ripple)
		low, high = max(low, -stirred), min(high, max(reach(s), stirred/4))
	}
	if fit := s.Tank.Length / aspect; high-low > fit { // a short tank: fill the width with its surface
		high = max(reach(s), min(high, fit/2))
		low = min(high-fit, -0.8*reach(s))
	}
	return low, high
}
