package ui

import (
	"wavetank/internal/paint"
	"wavetank/internal/picture"
	"wavetank/internal/survey"
	"wavetank/sim/scene"
)

// An importPreview shows the tank that the import would make, or failing that, the bare profile.
type importPreview struct {
	easel
	im *importer
}

func (v *importPreview) draw(c *paint.Canvas) {
	palette, s := v.im.w.palette(), v.im.result.scene
	c.Box(c.Bounds(), paint.Flat(palette.Paper))
	if p := v.im.result.profile; s == nil && p != nil {
		s = bareTank(p, v.im.layout.WaterLevel)
	}
	if s == nil {
		c.Text(c.Bounds().Centre(), paint.Style{Size: picture.BodyType, Colour: palette.Muted, Align: paint.Centred}, "The profile shows here once the file can be read.")
		return
	}
	var whole picture.View
	shot := picture.Shot{Scene: s, Focus: picture.StartingFocus(s), Duration: s.Duration}
	picture.Plate{Canvas: c, Palette: palette, View: whole, Lens: whole.Lens(s, shot.Focus, picture.PlotArea(c.Bounds())), Shot: shot}.Draw()
}

// bareTank holds a profile as it is in the file, for looking at and not for running.
func bareTank(p *survey.Profile, waterLevel float64) *scene.Scene {
	start := p.Points[0].X
	s := scene.New(p.Points[len(p.Points)-1].X-start, 0)
	s.Tank.Bed = nil
	for _, point := range p.Points {
		s.Tank.Bed = append(s.Tank.Bed, scene.Point{X: point.X - start, Z: point.Z - waterLevel})
	}
	return s
}
