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

// charts are the subjects that can be exported, with what a scene needs to have each.
var charts = [...]struct {
	name, needs string
	subject     func(*scene.Scene, *picture.Palette) picture.Subject
}{
	{"energy", "", picture.Energy},
	{"gauges", "a gauge", picture.Gauges},
}

// ChartNames lists what [Request.Chart] may be.
func ChartNames() (names []string) {
	for _, c := range charts {
		names = append(names, c.name)
	}
	return names
}

// subjects returns those of the request's charts that have curves.
func (r Request) subjects(s *scene.Scene) (subjects []picture.Subject, err error) {
	for _, c := range charts {
		switch subject := c.subject(s, r.Dress.Palette()); {
		case r.Chart != "" && r.Chart != c.name:
		case subject.Plotted():
			subjects = append(subjects, subject)
		case r.Chart != "":
			return nil, fmt.Errorf("the chart of %s needs %s, and the scene has none", c.name, c.needs)
		}
	}
	if subjects == nil {
		return nil, fmt.Errorf("there is no chart of %q; choose %s", r.Chart, strings.Join(ChartNames(), ", "))
	}
	return subjects, nil
}

func (j *Job) chart(ctx context.Context) error {
	r, err := j.await(ctx, j.Until, nil)
	if err != nil {
		return err
	}
	s := j.m.Scene()
	subjects, err := j.subjects(s)
	if err != nil {
		return err
	}
	samples := slices.DeleteFunc(slices.Clone(r.Samples), func(s flow.Sample) bool { return s.Time < j.From || s.Time > j.Until })
	if len(samples) < 2 {
		return errors.New("the run has no steps in that time, so there is nothing to plot")
	}
	figure := picture.ChartFigure(s.Name, j.Dress.Palette(), subjects, samples, r.Summary.Events.Breaking)
	return j.writeFigure(ctx, figure, samples[len(samples)-1].Time)
}

func (j *Job) exposure(ctx context.Context) error {
	s := j.m.Scene()
	r, err := j.await(ctx, j.Until, func(r *playback.Recording) bool {
		e := r.Summary.Events
		return e.Breaking != nil && (e.Touchdown != nil || r.End() > e.Breaking.Time+latestLanding*beat(s, e.Breaking))
	})
	if err != nil {
		return err
	}
	var shots []picture.Shot
	events := r.Summary.Events
	events.Breaking = picture.Past(events.Breaking, j.Until)
	for _, t := range exposureTimes(s, events, min(r.End(), j.Until)) {
		shot := j.m.Shot(r, t)
		shot.Breaking = events.Breaking
		shots = append(shots, shot)
	}
	if events.Breaking == nil {
		j.remark = strings.TrimSpace("The wave does not overturn, so the figure shows the whole run. " + j.remark)
	}
	return j.writeFigure(ctx, picture.Exposure(j.Dress.Palette(), shots), shots[len(shots)-1].Frame.Time)
}

// beat is the time scale of a breaker: the fall of its crest takes about one and a half.
func beat(s *scene.Scene, broke *flow.Event) float64 {
	return math.Sqrt(max(broke.Z, picture.DepthOf(s)/100) / s.Tank.Gravity)
}

// latestLanding, in beats after the breaking, is when a landing jet is no longer that wave's.
const latestLanding = 4

// exposureTimes returns evenly spaced instants up to an end. If the wave breaks, one of them is
// that instant, and the last is when its jet lands.
func exposureTimes(s *scene.Scene, events flow.Events, end float64) (times []float64) {
	const intervals, overturning = 6, 4 // in all, and after the breaking
	interval := end / intervals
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
		if t := end - float64(i)*interval; t > -1e-9*end || i == 0 {
			times = append(times, max(t, 0))
		}
	}
	return times
}
