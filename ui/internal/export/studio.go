package export

import (
	"image"
	"image/draw"

	"wavetank/internal/paint"
	"wavetank/internal/picture"
)

// A studio draws a job's pictures: the tank, and under it the charts if they are wanted.
type studio struct {
	job    *Job
	sheet  *picture.Sheet
	tank   paint.Canvas
	page   *image.RGBA // nil without charts
	strip  image.Rectangle
	charts []*placedChart
}

type placedChart struct {
	*picture.Chart
	canvas paint.Canvas
	place  image.Rectangle
}

// The least size of a page with charts, and the height of those, in points.
const pageWidth, pageHeight, chartHeight = 960, 540, 140

func (j *Job) newStudio() (*studio, error) {
	s, size := &studio{job: j}, j.Size
	if j.WithCharts {
		s.page = image.NewRGBA(image.Rect(0, 0, size.Width, size.Height))
		size.Height -= int(chartHeight * s.scale())
		s.strip = image.Rect(0, size.Height, size.Width, j.Size.Height)
	}
	var err error
	if s.sheet, err = picture.NewSheet(size.Width, size.Height); err != nil {
		return nil, err
	}
	s.sheet.Dress, s.sheet.Whole, s.sheet.CloseUp, s.sheet.Theories = j.Dress, j.Whole, j.CloseUp, j.Theories
	return s, nil
}

func (s *studio) scale() float64 {
	return min(float64(s.job.Size.Width)/pageWidth, float64(s.job.Size.Height)/pageHeight)
}

// plot makes the charts from what has been recorded.
func (s *studio) plot(r recordings) {
	const most = 3
	subjects := s.job.subjects(r)
	subjects = subjects[:min(len(subjects), most)]
	draw.Draw(s.page, s.strip, image.NewUniform(picture.PaletteOf(s.job.Dress).Paper), image.Point{}, draw.Src)
	row := s.strip.Inset(int(6 * s.scale()))
	for i, subject := range subjects {
		c := &placedChart{place: row}
		c.place.Min.X, c.place.Max.X = row.Min.X+row.Dx()*i/len(subjects), row.Min.X+row.Dx()*(i+1)/len(subjects)
		if !c.place.Empty() {
			c.canvas.Reset(c.place.Dx(), c.place.Dy(), s.scale())
			c.Chart = picture.NewChart(&c.canvas, picture.PaletteOf(s.job.Dress), subject, r.own.Samples, s.job.From, s.job.Until)
			s.charts = append(s.charts, c)
		}
	}
}

// draw returns the picture nearest to time t, which is good until the next, and its own time.
func (s *studio) draw(r recordings, t float64) (*image.RGBA, float64) {
	j := s.job
	shot := j.m.Shot(r.own, t)
	if j.rival != nil {
		s.sheet.Comparison = picture.Comparison{Rival: j.rival.Shot(r.rival, t), Title: j.Rival.Title, OwnTitle: j.Rival.OwnTitle, Arrangement: j.Rival.Arrangement}
	}
	s.sheet.Instruments = picture.Instruments{Trails: j.tracers.Trails(j.m, shot.Frame.Time), Ruler: j.Ruler}
	t = s.sheet.Time(shot)
	if s.sheet.Draw(&s.tank, shot); s.page == nil {
		return s.tank.Image(), t
	}
	if s.charts == nil {
		s.plot(r)
	}
	draw.Draw(s.page, s.tank.Image().Rect, s.tank.Image(), image.Point{}, draw.Src)
	for _, c := range s.charts {
		c.Draw(&c.canvas, t, t)
		draw.Draw(s.page, c.place, c.canvas.Image(), image.Point{}, draw.Src)
	}
	return s.page, t
}
