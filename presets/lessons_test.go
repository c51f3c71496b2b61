package presets

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"wavetank/internal/analysis"
	"wavetank/internal/lesson"
	"wavetank/sim"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// An exam holds a lesson's words to its runs, which are at the quality that a student sees.
type exam struct {
	*testing.T
	*lesson.Lesson
}

var exams = map[string]func(exam){
	"Dispersion":                        exam.dispersion,
	"Particle orbits":                   exam.orbits,
	"Pressure under a wave":             exam.pressure,
	"Reflection and standing waves":     exam.reflection,
	"Shoaling":                          exam.shoaling,
	"Why waves plunge":                  exam.plunging,
	"Spilling, plunging and surging":    exam.breakers,
	"The breaker index":                 exam.breakerIndex,
	"A reef and its harmonics":          exam.harmonics,
	"A solitary wave splits on a shelf": exam.fission,
	"Run-up":                            exam.runUp,
	"Force on a breakwater":             exam.force,
	"Where the energy goes":             exam.energy,
	"Why the solvers disagree":          exam.solvers,
}

func TestEveryLessonsAnswerIsWhatTheTankDoes(t *testing.T) {
	course := lesson.Course()
	if len(course) != len(exams) {
		t.Fatalf("got %d lessons for %d exams", len(course), len(exams))
	}
	for _, l := range course {
		t.Run(l.Scene.Name, func(t *testing.T) {
			t.Parallel()
			for _, s := range []*scene.Scene{l.Scene, l.Changed} {
				if warnings := sim.Warnings(s); warnings != nil {
					t.Errorf("a student would be warned: %q", warnings)
				}
				for _, theory := range l.Theories {
					if theory.Marks(s.Resolved(), s.Duration) == nil {
						t.Errorf("the theory %s draws nothing", theory)
					}
				}
			}
			exams[l.Scene.Name](exam{t, l})
		})
	}
}

var number = regexp.MustCompile(`\d+(\.\d+)?`)

// says checks that the lesson has a phrase, and that the first number in it is what was measured.
func (e exam) says(phrase string, got, tolerance float64) {
	e.Helper()
	if !strings.Contains(e.Text+e.Answer, phrase) {
		e.Errorf("the lesson does not say %q", phrase)
	}
	want, _ := strconv.ParseFloat(number.FindString(phrase), 64)
	e.Logf("%q: %.4g", phrase, got)
	between(e.T, strconv.Quote(phrase), got, want-tolerance, want+tolerance)
}

// runs returns the run before the task is done, and the run after.
func (e exam) runs() (before, after record) { return simulate(e.T, e.Scene), simulate(e.T, e.Changed) }

// latest returns the last period of a reading.
func (r record) latest(read reading) analysis.Series {
	return r.series(read).Between(r.Time-r.scene.Wave.Period, r.Time)
}

func swing(s analysis.Series) float64 { return s.Highest().Value - s.Lowest().Value }

func (e exam) dispersion() {
	speed := func(r record) float64 {
		period := r.scene.Wave.Period
		// Over two periods, the mean of the gauges' product gives the phase between them.
		mean := func(a, b int) float64 {
			return r.series(func(s flow.Sample) float64 { return s.Gauges[a] * s.Gauges[b] }).Between(r.Time-2*period, r.Time).Mean()
		}
		lag := math.Acos(mean(0, 1)/math.Sqrt(mean(0, 0)*mean(1, 1))) * period / (2 * math.Pi)
		return (r.scene.Gauges[1].X - r.scene.Gauges[0].X) / lag
	}
	short, long := e.runs()
	e.says("from 2.4 m/s", speed(short), 0.07)
	e.says("to 4.4 m/s", speed(long), 0.12)
	e.says("from 3.6 m", speed(short)*short.wave(1).Period, 0.12)
	e.says("to 13.2 m", speed(long)*long.wave(1).Period, 0.4)
	for _, p := range analysis.Airy.Marks(long.scene, long.Time)[0].Lines[0] {
		if math.Abs(p.X-long.scene.Gauges[0].X) < 0.03 {
			between(e.T, "Airy's error at the gauge", p.Z-long.last().Gauges[0], -0.012, 0.012)
		}
	}
}

// orbit returns how far the water at the lowest tracer moves in the last period, across and up.
func (e exam) orbit(s *scene.Scene) (across, up float64) {
	var x, z analysis.Series
	var at flow.Vector
	before := s.Duration - s.Wave.Period
	simulate(e.T, s, func(f *flow.Frame) {
		if f.Time <= before {
			return
		}
		field, err := f.Field()
		if err != nil {
			e.Fatal(err)
		}
		state, _ := field.At(e.Tracers[len(e.Tracers)-1])
		at.X, at.Z = at.X+state.Velocity.X*(f.Time-before), at.Z+state.Velocity.Z*(f.Time-before)
		x, z, before = append(x, analysis.Reading{Value: at.X}), append(z, analysis.Reading{Value: at.Z}), f.Time
	})
	return swing(x), swing(z)
}

func (e exam) orbits() {
	across, _ := e.orbit(e.Scene)
	e.says("swung through 0.03 m", across, 0.007)
	across, up := e.orbit(e.Changed)
	e.says("swings through 0.24 m", across, 0.015)
	e.says("by only 0.02 m", up, 0.005)
}

func (e exam) pressure() {
	long, short := e.runs()
	weight := e.Scene.Fluid.Density * e.Scene.Tank.Gravity * e.Scene.Wave.Height
	e.says("4.9 kPa", weight/1000, 0.05)
	e.says("76 %", 100*swing(long.latest(tap(1)))/weight, 3)
	e.says("15 %", 100*swing(short.latest(tap(1)))/weight, 2)
}

func (e exam) reflection() {
	sponge, wall := e.runs()
	e.says("0.08 m high", sponge.wave(1).Height, 0.004)
	e.says("0.08 m high", sponge.wave(2).Height, 0.004)
	e.says("reads 0.16 m", wall.wave(1).Height, 0.008)
	e.says("only 0.01 m", swing(wall.latest(gauge(2))), 0.007)
}

func (e exam) shoaling() {
	deep, shallow := e.runs()
	e.says("from 0.31 m", deep.wave(2).Height, 0.01)
	e.says("grow to 0.37 m", shallow.wave(2).Height, 0.012)
	onShelf := func(theory analysis.Theory) float64 {
		line := theory.Marks(shallow.scene, 0)[0].Lines[0]
		return 2 * line[len(line)-1].Z
	}
	e.says("gives 0.35 m", onShelf(analysis.Shoaling), 0.005)
	e.says("too much, 0.38 m", onShelf(analysis.Green), 0.005)
	wave := shallow.latest(gauge(2))
	between(e.T, "the crest over the trough", -wave.Highest().Value/wave.Lowest().Value, 1.15, 2)
}

func (e exam) plunging() {
	fastest := func(f *flow.Frame) float64 {
		speed := 0.0
		for _, o := range f.Water {
			for _, v := range o.Velocity {
				speed = max(speed, v.X)
			}
		}
		return speed
	}
	level, shelf := e.runs()
	e.says("about 7.6 m/s", 26/(level.series(gauge(2)).Highest().Time-level.series(gauge(1)).Highest().Time), 0.2)
	e.says("moved at 3.6 m/s", fastest(level.final), 0.2)
	at := shelf.breaking(e.T)
	e.says("reached 8.4 m/s", fastest(shelf.broke), 0.4)
	e.says("on to 10.4 m/s", fastest(shelf.final), 0.5)
	crest := shelf.series(func(s flow.Sample) float64 { return s.Crest.X }).Between(at.Time-0.3, at.Time+0.3)
	speed := swing(crest) / (crest[len(crest)-1].Time - crest[0].Time)
	between(e.T, "the water's speed over the wave's, at breaking", fastest(shelf.broke)/speed, 0.8, 1.2)
}

func (e exam) breakers() {
	plunging, surging := e.runs()
	envelope := analysis.NewEnvelope(e.Compare)
	spilling := simulate(e.T, e.Compare, envelope.Add)
	kind := func(r record, phrase string, tolerance float64, want analysis.Kind) {
		p, _ := analysis.Predict(r.scene, r.Events.Breaking)
		e.says(phrase, p.Value, tolerance)
		if p.Kind != want {
			e.Errorf("%s is classed as %s, want %s", phrase, p.Kind, want)
		}
	}
	kind(plunging, "ξ = 1.1", 0.06, analysis.Plunging)
	kind(spilling, "ξ = 0.17", 0.006, analysis.Spilling)
	kind(surging, "ξ = 5.4", 0.06, analysis.Surging)
	between(e.T, "the plunge's distance from the shore", 50-plunging.breaking(e.T).X, 3, 12)
	between(e.T, "the spill's distance from the shore", 77-spilling.breaking(e.T).X, 30, 55)
	ranges := envelope.Ranges()
	between(e.T, "the spilling wave's share of its height, half way in", ranges[3*len(ranges)/4].Height()/e.Compare.Wave.Height, 0.25, 0.8)
	e.says("to 2.2 m", surging.runUp(e.T), 0.2)
	if at := surging.Events.Breaking; at != nil && at.Time < surging.Events.Runup.Time {
		e.Errorf("the surging wave broke on its way in, at %+v", at)
	}
}

func (e exam) breakerIndex() {
	breaker := func(r record) (depth, index float64) {
		b := analysis.BreakerAt(r.scene, r.breaking(e.T), r.broke)
		index, _ = b.Index()
		return b.Depth, index
	}
	e.Scene.Duration = 22 // the first breaker has landed
	high, low := e.runs()
	depth, index := breaker(high)
	e.says("in 1.75 m", depth, 0.15)
	e.says("near 0.9", index, 0.08)
	depth, index = breaker(low)
	e.says("depth of 1.1 m", depth, 0.15)
	e.says("near 0.9", index, 0.08)
}

func (e exam) harmonics() {
	second := func(r record) float64 {
		amplitudes := r.series(gauge(3)).Between(r.Time-20, r.Time).Harmonics(r.scene.Wave.Period, 2)
		return 100 * amplitudes[1] / amplitudes[0]
	}
	deep, shallow := e.runs()
	e.says("was 8 %", second(deep), 3)
	e.says("now 120 %", second(shallow), 12)
	if shallow.Events.Breaking != nil {
		e.Errorf("the waves broke at %+v", shallow.Events.Breaking)
	}
}

func (e exam) fission() {
	deep, shallow := e.runs()
	e.says("0.12 m high", deep.wave(2).Height, 0.015)
	first := shallow.series(gauge(2)).Highest()
	behind := shallow.series(gauge(2)).Between(first.Time+1.5, shallow.Time)
	e.says("first is 0.19 m", first.Value, 0.008)
	e.says("second 0.07 m", behind.Highest().Value, 0.008)
	between(e.T, "the dip between them", shallow.series(gauge(2)).Between(first.Time, behind.Highest().Time).Lowest().Value, 0, 0.03)
}

func (e exam) runUp() {
	low, high := e.runs()
	e.says("from 0.89 m", low.runUp(e.T), 0.04)
	e.says("to 2.0 m", high.runUp(e.T), 0.1)
	between(e.T, "their ratio", high.runUp(e.T)/low.runUp(e.T), 2.05, 2.4)
	if high.Events.Breaking != nil {
		e.Errorf("the wave broke at %+v", high.Events.Breaking)
	}
	e.says("gives 0.89 m", analysis.RunUp.Marks(low.scene, 0)[0].At.Z, 0.005)
	e.says("and 2.1 m", analysis.RunUp.Marks(high.scene, 0)[0].At.Z, 0.05)
}

func (e exam) force() {
	linear := func(s *scene.Scene) float64 {
		f, _ := sim.FiguresOf(s)
		return s.Fluid.Density * s.Tank.Gravity * s.Wave.Height * math.Tanh(f.KH) * f.Wavelength / (2 * math.Pi) / 1000
	}
	short, long := e.runs()
	e.says("swung by 31 kN/m", swing(short.latest(push))/2000, 3)
	e.says("swings by 51 kN/m", swing(long.latest(push))/2000, 3)
	e.says("or 33 and", linear(e.Scene), 0.6)
	e.says("and 52 kN/m", linear(e.Changed), 0.6)
}

func (e exam) energy() {
	shallow, deep := e.runs()
	shallow.breaking(e.T)
	e.says("keeps 98 %", 100*shallow.energyLeft(shallow.Events.Touchdown.Time), 2)
	e.says("it has 64 %", 100*shallow.energyLeft(shallow.Time), 6)
	e.says("keeps 99 %", 100*deep.energyLeft(deep.Time), 1)
}

func (e exam) solvers() {
	elements, viscous := e.runs()
	volumes := simulate(e.T, e.Compare)
	between(e.T, "the ratio of the potential solvers' waves", volumes.wave(2).Height/elements.wave(2).Height, 0.99, 1.01)
	for _, r := range []record{elements, volumes} {
		between(e.T, "the energy that "+r.Solver+" keeps", r.energyLeft(r.Time), 0.998, 1.002)
	}
	e.says("takes 3 %", 100-100*viscous.energyLeft(viscous.Time), 1)
	e.says("from 8.4 kN/m", elements.series(push).Highest().Value/1000, 0.5)
	e.says("to 11 kN/m", viscous.series(push).Highest().Value/1000, 0.8)
	e.says("only 4 %", 100-100*viscous.wave(2).Height/elements.wave(2).Height, 1.5)
}
