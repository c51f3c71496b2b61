package export

import (
	"context"
	"fmt"
	"image"
	"image/draw"
	"io"

	"wavetank/internal/paint"
	"wavetank/internal/picture"
	"wavetank/ui/internal/playback"
	"wavetank/ui/internal/saved"
)

func (j *Job) frame(ctx context.Context) error {
	t := j.Until
	if j.Time != nil {
		t = *j.Time
	} else if r, err := j.await(ctx, t, func(r *playback.Recording) bool { return r.Summary.Events.Breaking != nil }); err != nil {
		return err
	} else if broke := r.Summary.Events.Breaking; broke != nil {
		t = min(t, broke.Time)
	}
	r, err := j.awaitBoth(ctx, t)
	if err != nil {
		return err
	}
	studio, err := j.newStudio()
	if err != nil {
		return err
	}
	img, t := studio.draw(r, t)
	return writeFile(ctx, j.Path, func(w io.Writer) error { return saved.NewPNGEncoder(j.m.Scene()).Encode(w, img, t) })
}

func (j *Job) frames(ctx context.Context) error {
	encoder, count := saved.NewPNGEncoder(j.m.Scene()), 0
	return fillFolder(j.Path, func(path func(string) string) error {
		return j.film(ctx, func(img *image.RGBA, t float64) error {
			name := fmt.Sprintf("%05d.png", count)
			count++
			return writeFile(ctx, path(name), func(w io.Writer) error { return encoder.Encode(w, img, t) })
		})
	})
}

// film draws the request's pictures in order, each on the same image. If the run ends early,
// the last shows how it ended.
func (j *Job) film(ctx context.Context, take func(img *image.RGBA, t float64) error) error {
	studio, err := j.newStudio()
	if err != nil {
		return err
	}
	if j.WithCharts { // their scales must suit the whole film, so it is run through once first
		r, err := j.awaitBoth(ctx, j.Until)
		if err != nil {
			return err
		}
		studio.plot(r)
		defer j.rewind()()
	}
	for i := range int(j.count()) {
		t := min(j.From+float64(i)*j.interval(), j.Until)
		r, err := j.awaitBoth(ctx, t)
		if err != nil {
			return err
		}
		if err := take(studio.draw(r, t)); err != nil || r.endBy(t) {
			return err
		}
	}
	return nil
}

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
	shot, wanted := s.job.m.Shot(r.own, t), t
	t = shot.Frame.Time
	if m, rival := s.job.rival, s.job.Rival; m != nil {
		s.sheet.Comparison = picture.Comparison{Rival: m.Shot(r.rival, wanted), Title: rival.Title, OwnTitle: rival.OwnTitle, Arrangement: rival.Arrangement}
		t = max(t, s.sheet.Comparison.Rival.Frame.Time)
	}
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
