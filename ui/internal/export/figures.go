package export

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"wavetank/internal/picture"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
	"wavetank/ui/internal/playback"
)

// A Topic is something that a chart can plot, for a scene at its tide.
type Topic func(*scene.Scene, *picture.Palette) picture.Subject

// Topics lists them all, under the names that a command takes. The window knows them by their order.
var Topics = [...]struct {
	Name string
	Topic
}{
	{"energy", picture.Energy}, {"gauges", picture.Gauges}, {"pressure", picture.Pressures},
	{"force", picture.Forces}, {"lift", picture.Lifts}, {"runup", picture.Shoreline},
}

func (r Request) checkCharts(s *scene.Scene) error {
	for _, topic := range r.Charts {
		if subject := topic(s.AtTide(), picture.Light); !subject.Plotted() {
			return fmt.Errorf("the scene has nothing to plot under “%s”; choose another chart", subject.Title())
		}
	}
	return nil
}

// subjects returns those of the request's charts that have curves.
func (j *Job) subjects(r recordings) (subjects []picture.Subject) {
	topics, palette := j.Charts, picture.PaletteOf(j.Dress)
	if topics == nil {
		for _, t := range Topics {
			topics = append(topics, t.Topic)
		}
	}
	for _, topic := range topics {
		subject := topic(j.m.Scene().AtTide(), palette)
		if j.rival != nil {
			subject = subject.Against(topic(j.rival.Scene().AtTide(), palette), j.within(r.rival.Samples))
		}
		if subject.Plotted() {
			subjects = append(subjects, subject)
		}
	}
	return subjects
}

// within returns the samples in the request's part of the run.
func (r Request) within(samples []flow.Sample) []flow.Sample {
	return slices.DeleteFunc(slices.Clone(samples), func(s flow.Sample) bool { return s.Time < r.From || s.Time > r.Until })
}

func (j *Job) chart(ctx context.Context) error {
	r, err := j.awaitBoth(ctx, j.Until)
	if err != nil {
		return err
	}
	samples, key := j.within(r.own.Samples), ""
	if len(samples) < 2 {
		return errors.New("the run has no steps in that time, so there is nothing to plot")
	}
	if j.rival != nil {
		key = j.Rival.OwnTitle + "; dashed: " + j.Rival.Title
	}
	figure := picture.ChartFigure(j.m.Scene().Name, key, picture.PaletteOf(j.Dress), j.subjects(r), samples, r.own.Summary.Events.Breaking)
	return j.writeFigure(ctx, figure, samples[len(samples)-1].Time)
}

func (j *Job) exposure(ctx context.Context) error {
	s := j.m.Scene().AtTide()
	r, err := j.await(ctx, j.Until, func(r *playback.Recording) bool {
		e := r.Summary.Events
		return e.Breaking != nil && e.Breaking.Time >= j.From && (e.Touchdown != nil || r.End() > e.Breaking.Time+latestLanding*beat(s, e.Breaking))
	})
	if err != nil {
		return err
	}
	var shots []picture.Shot
	events := r.Summary.Events
	if e := events.Breaking; e != nil && (e.Time < j.From || e.Time > j.Until) {
		events.Breaking = nil
	}
	end := min(r.End(), j.Until)
	for _, t := range exposureTimes(s, events, min(j.From, end), end) {
		shot := j.m.Shot(r, t)
		shot.Breaking = events.Breaking
		shots = append(shots, shot)
	}
	if events.Breaking == nil {
		j.remark = strings.TrimSpace("No wave begins to overturn in that time, so the figure shows the whole tank. " + j.remark)
	}
	return j.writeFigure(ctx, picture.Exposure(picture.PaletteOf(j.Dress), shots), shots[len(shots)-1].Frame.Time)
}

// beat is the time scale of a breaker: the fall of its crest takes about one and a half.
func beat(s *scene.Scene, broke *flow.Event) float64 {
	return math.Sqrt(max(broke.Z, picture.DepthOf(s)/100) / s.Tank.Gravity)
}

// latestLanding, in beats after the breaking, is when a landing jet is no longer that wave's.
const latestLanding = 4

// exposureTimes returns evenly spaced instants between two. If the wave breaks, one of them is
// that instant, and the last is when its jet lands.
func exposureTimes(s *scene.Scene, events flow.Events, start, end float64) (times []float64) {
	const intervals, overturning = 6, 4 // in all, and after the breaking
	interval := (end - start) / intervals
	if broke := events.Breaking; broke != nil {
		beat := beat(s, broke)
		landed := broke.Time + 2*beat
		if e := events.Touchdown; e != nil && e.Time < broke.Time+latestLanding*beat {
			landed = e.Time
		}
		end = min(end, landed)
		if interval = (end - broke.Time) / overturning; interval < beat/5 { // too close to tell apart
			end, interval = broke.Time, beat/2
		}
	}
	for i := intervals; i >= 0; i-- {
		if t := end - float64(i)*interval; t > start-1e-9*end && interval > 0 || i == 0 {
			times = append(times, max(t, start))
		}
	}
	return times
}
