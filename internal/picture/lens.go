package picture

import (
	"slices"
	"sort"

	"wavetank/internal/paint"
	"wavetank/sim/scene"
)

// A Lens maps the tank onto a rectangle of a canvas.
type Lens struct {
	Area     paint.Rect
	Min, Max scene.Point // the places at its bottom left and top right
}

// Scale returns the points to a metre, across and up.
func (l Lens) Scale() (across, up float64) {
	return l.Area.Width() / (l.Max.X - l.Min.X), l.Area.Height() / (l.Max.Z - l.Min.Z)
}

// Project returns where a place in the tank is drawn.
func (l Lens) Project(p scene.Point) paint.Point {
	across, up := l.Scale()
	return paint.Point{X: l.Area.Left + (p.X-l.Min.X)*across, Y: l.Area.Bottom - (p.Z-l.Min.Z)*up}
}

// Place returns the place in the tank that is drawn at p.
func (l Lens) Place(p paint.Point) scene.Point {
	across, up := l.Scale()
	return scene.Point{X: l.Min.X + (p.X-l.Area.Left)/across, Z: l.Min.Z + (l.Area.Bottom-p.Y)/up}
}

// Path projects a list of places.
func (l Lens) Path(places []scene.Point) []paint.Point {
	across, up := l.Scale()
	path := make([]paint.Point, len(places))
	for i, p := range places {
		path[i] = paint.Point{X: l.Area.Left + (p.X-l.Min.X)*across, Y: l.Area.Bottom - (p.Z-l.Min.Z)*up}
	}
	return path
}

// InView returns the points of a bed that the lens shows, and the next one on either side.
func (l Lens) InView(bed []scene.Point) []scene.Point {
	first := sort.Search(len(bed), func(i int) bool { return bed[i].X >= l.Min.X })
	end := sort.Search(len(bed), func(i int) bool { return bed[i].X > l.Max.X })
	return bed[max(first-1, 0):min(end+1, len(bed))]
}

// bedPath projects what is in view of a bed. Where a survey has many points to a pixel, it keeps
// the first, the lowest, the highest and the last.
func (l Lens) bedPath(bed []scene.Point) []paint.Point {
	const column = 0.5 // points
	across, _ := l.Scale()
	var kept []scene.Point
	for bed = l.InView(bed); len(bed) > 0; {
		n, low, high := 1, 0, 0
		for end := bed[0].X + column/across; n < len(bed) && bed[n].X < end; n++ {
			if bed[n].Z < bed[low].Z {
				low = n
			} else if bed[n].Z > bed[high].Z {
				high = n
			}
		}
		for _, i := range slices.Compact([]int{0, min(low, high), max(low, high), n - 1}) {
			kept = append(kept, bed[i])
		}
		bed = bed[n:]
	}
	return l.Path(kept)
}

func (l Lens) x(x float64) float64 { return l.Project(scene.Point{X: x}).X }
func (l Lens) y(z float64) float64 { return l.Project(scene.Point{Z: z}).Y }

func (l Lens) box(low, high scene.Point) paint.Rect {
	return paint.Rect{Left: l.x(low.X), Top: l.y(high.Z), Right: l.x(high.X), Bottom: l.y(low.Z)}
}

func (l Lens) centre() scene.Point { return l.Place(l.Area.Centre()) }

func (l Lens) width() float64 { return l.Max.X - l.Min.X }
