package picture

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	vgdraw "gonum.org/v1/plot/vg/draw"

	"wavetank/internal/paint"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// Exposure returns the figure of several shots of one run laid over each other, as on a film
// that was not wound on. If the wave has broken by the last, the figure is at true scale and
// close to the crests; otherwise it shows the whole tank.
func Exposure(p *Palette, shots []Shot) Figure {
	const plotWidth, tallest, lowest = figureWidth - axesLeft - axesRight, 317, 170
	last := shots[len(shots)-1]
	s, depth := last.Scene, DepthOf(last.Scene)
	crests := make([]flow.Point, len(shots))
	x, z := span{math.Inf(1), math.Inf(-1)}, span{0, 0.01 * depth}
	for i, shot := range shots {
		crests[i] = crestOf(shot)
		x, z.high = span{min(x.low, crests[i].X), max(x.high, crests[i].X)}, max(z.high, crests[i].Z)
	}

	height, remark := float64(tallest), "true scale"
	if last.Breaking != nil {
		x = span{max(x.low-1.5*z.high, 0), min(x.high+2*z.high, s.Tank.Length)}
		bed := min(s.Tank.BedAt(x.low), s.Tank.BedAt(x.high), 0)
		z = span{max(bed, -z.high) - 0.15*z.high, 1.3 * z.high}
		height = min(max(plotWidth*z.length()/x.length(), lowest), tallest)
		metres := max(x.length()/plotWidth, z.length()/height) // to a point
		x, z = x.widened(metres*plotWidth), z.widened(metres*height)
	} else {
		x, z = span{0, s.Tank.Length}, span{-min(1.1*depth, 3*z.high), 1.4 * z.high}
		remark = "heights × " + Number(height/z.length()*x.length()/plotWidth, 0.1)
	}
	return Figure{figureWidth, titleHeight + axesBottom + vg.Length(height), func(c vgdraw.Canvas) {
		beginFigure(c, p, s.Name, remark)
		g := graph{vgdraw.Crop(c, axesLeft, -axesRight, axesBottom, -titleHeight), p, x, z}
		g.surfaces(shots)
		g.solid(s)
		g.times(shots, crests)
		g.axes("x (m)", "z (m)")
	}}
}

func (s span) widened(length float64) span {
	middle := (s.low + s.high) / 2
	return span{middle - length/2, middle + length/2}
}

// crestOf returns the highest point of a shot's surface. Once it is known where a wave breaks,
// that wave is the one that counts.
func crestOf(shot Shot) flow.Point {
	crest, near := flow.Point{X: shot.Focus.X, Z: math.Inf(-1)}, span{math.Inf(-1), math.Inf(1)}
	if e := shot.Breaking; e != nil {
		depth := max(e.Z-shot.Scene.Tank.BedAt(e.X), e.Z)
		near = span{e.X, e.X}.widened(2*depth + 3*math.Sqrt(shot.Scene.Tank.Gravity*depth)*math.Abs(shot.Frame.Time-e.Time))
	}
	for _, piece := range shot.Frame.Surface() {
		for _, p := range piece {
			if p.Z > crest.Z && near.low <= p.X && p.X <= near.high {
				crest = p
			}
		}
	}
	crest.Z = max(crest.Z, 0)
	return crest
}

// exposureShade darkens with time, and marks the instant of breaking.
func (g graph) exposureShade(shots []Shot, i int) color.NRGBA {
	if e := shots[i].Breaking; e != nil && math.Abs(shots[i].Frame.Time-e.Time) <= 1e-9*e.Time {
		return g.palette.Event
	}
	return paint.Gradient(-1, g.palette.shallow, float64(len(shots)-1), g.palette.brink)(float64(i))
}

func (g graph) surfaces(shots []Shot) {
	for _, shot := range shots {
		var water vg.Path // one path, so that bubbles are holes in it
		for _, o := range shot.Frame.Water {
			if outline := g.ClipPolygonXY(g.path(o.Points)); len(outline) > 2 {
				water.Move(outline[0])
				for _, p := range outline[1:] {
					water.Line(p)
				}
				water.Close()
			}
		}
		g.SetColor(paint.Faded(g.palette.shallow, 0.8/float64(len(shots))))
		g.Fill(water)
	}
	g.stroke(g.palette.Muted, 0.5, []vg.Point{g.at(g.x.low, 0), g.at(g.x.high, 0)}, 3, 3)
	for i, shot := range shots {
		for _, piece := range shot.Frame.Surface() {
			g.stroke(g.exposureShade(shots, i), curveWidth, g.path(piece))
		}
	}
}

func (g graph) solid(s *scene.Scene) {
	for _, o := range s.Obstacles {
		if outline := g.path(o.Outline(&s.Tank)); len(outline) > 0 {
			g.fill(g.palette.stone, outline)
			g.stroke(g.palette.stoneEdge, 1, append(outline, outline[0]))
		}
	}
	bed, floor := g.path(s.Tank.Bed), min(g.y.low, -DepthOf(s))
	g.fill(g.palette.sand, slices.Concat(bed, []vg.Point{g.at(s.Tank.Length, floor), g.at(0, floor)}))
	g.stroke(g.palette.sandEdge, 1, bed)
}

// times writes each shot's time above its crest, or higher where another stands there.
func (g graph) times(shots []Shot, crests []flow.Point) {
	const leading = figureType + 1
	var taken []vg.Point
	for i, shot := range shots {
		label, style := Seconds(shot.Frame.Time, shot.Duration), figureStyle(figureType-1, g.exposureShade(shots, i), text.XCenter)
		at, width := g.at(crests[i].X, crests[i].Z), style.Width(label)+4
		at.X, at.Y = min(max(at.X, g.Min.X+width/2), g.Max.X-width/2), at.Y+leading
		for slices.ContainsFunc(taken, func(p vg.Point) bool { return max(p.X-at.X, at.X-p.X) < width && max(p.Y-at.Y, at.Y-p.Y) < leading }) {
			at.Y += leading / 2
		}
		if at.Y <= g.Max.Y {
			taken = append(taken, at)
			g.FillText(style, at, label)
		}
	}
}
