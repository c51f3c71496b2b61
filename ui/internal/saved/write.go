package saved

import (
	"encoding/binary"
	"io"
	"math"

	"wavetank/sim"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// format is the newest layout of a run that this release reads, and the one that it writes.
const format = 1

// The chunks of a run, in their order. Frames repeat, and some are followed by their field.
const (
	headTag    = "HEAD"
	sceneTag   = "SCEN"
	frameTag   = "FRAM"
	fieldTag   = "FLOW"
	samplesTag = "SAMP"
	summaryTag = "DONE"
)

// What a run may hold, spread evenly over its time. However long or fine it is, its file stays
// within some tens of megabytes.
const (
	pointBudget  = 2_000_000
	valueBudget  = 1_000_000 // in its samples
	fieldBudget  = 240
	leastPoints  = 500 // that a frame counts for
	sampleValues = 8   // beside those of the instruments
)

// A Writer saves a run as it is computed. It keeps as many of the steps as its budgets allow.
// After an error it writes nothing more, and each method returns that error.
type Writer struct {
	w     io.Writer
	scene *scene.Scene // resolved
	err   error

	frameAt, fieldAt float64     // the times of the last that were kept
	skipped          *flow.Frame // the latest frame, if it was not kept
	samples          []flow.Sample
}

// NewWriter begins the file of a run of s, which must be sound.
func NewWriter(w io.Writer, s *scene.Scene) *Writer {
	rw := &Writer{w: w, scene: s.Resolved(), frameAt: math.Inf(-1), fieldAt: math.Inf(-1)}
	head := appendChunk([]byte(runSignature), headTag, binary.BigEndian.AppendUint32(nil, format))
	_, rw.err = w.Write(appendChunk(head, sceneTag, deflate(s.Marshal())))
	return rw
}

// affords reports whether a budget earns some cost in an interval.
func (w *Writer) affords(interval float64, cost, budget int) bool {
	return interval*float64(budget) >= w.scene.Duration*float64(cost)
}

// Add takes the present state of a run that measures loads: at its start, and after each step.
func (w *Writer) Add(run *sim.Run) error {
	f := run.Frame()
	w.addSample(run.Sample())
	points := 0
	for _, o := range f.Water {
		points += len(o.Points)
	}
	switch {
	case w.affords(f.Time-w.fieldAt, 1, fieldBudget) || run.Summary().Status != flow.Running:
		w.addFrame(f)
		w.addField(run.WholeFrame())
	case w.affords(f.Time-w.frameAt, max(points, leastPoints), pointBudget):
		w.addFrame(f)
	default:
		w.skipped = f
	}
	return w.err
}

func (w *Writer) addFrame(f *flow.Frame) {
	w.frameAt, w.skipped = f.Time, nil
	w.chunk(frameTag, func(c *codec) { c.frame(f) })
}

// addField passes over a field that cannot be had, as when a jet lands. Its neighbour's is shown.
func (w *Writer) addField(f *flow.Frame) {
	if f.Field == nil {
		return
	}
	if l, err := sample(w.scene, f); err == nil {
		w.fieldAt = f.Time
		w.chunk(fieldTag, func(c *codec) { c.lattice(l) })
	}
}

// addSample puts s last, where it stays if it is far enough from the one before.
func (w *Writer) addSample(s flow.Sample) {
	cost := sampleValues + len(s.Gauges) + len(s.Pressures) + 2*len(s.Forces)
	if n := len(w.samples); n > 1 && !w.affords(w.samples[n-1].Time-w.samples[n-2].Time, cost, valueBudget) {
		w.samples = w.samples[:n-1]
	}
	w.samples = append(w.samples, s)
}

// Finish ends the file, with how the run ended.
func (w *Writer) Finish(summary sim.Summary) error {
	if w.skipped != nil {
		w.addFrame(w.skipped)
	}
	w.chunk(samplesTag, func(c *codec) { c.samples(&w.samples) })
	w.chunk(summaryTag, func(c *codec) { c.summary(&summary) })
	return w.err
}

func (w *Writer) chunk(tag string, layout func(*codec)) {
	if w.err == nil {
		var c codec
		layout(&c)
		_, w.err = w.w.Write(appendChunk(nil, tag, deflate(c.bytes)))
	}
}
