package saved

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"

	"wavetank/sim"
	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// A Run is all that is needed to play a scene without computing it.
type Run struct {
	Frames  []*flow.Frame // in order of time; there is at least one, and some have a field
	Samples []flow.Sample // likewise
	Summary sim.Summary
}

// Bounds on the memory that a run and one of its fields may take, in bytes. Those that a
// [Writer] makes take a small part of them.
const (
	runRoom   = 1 << 30
	fieldRoom = 32 << 20
)

// A runReader gathers a run from its chunks.
type runReader struct {
	codec
	scene *scene.Scene
	run   Run
}

// readRun reads what follows a run's signature. Fields stay packed until they are asked for.
func readRun(r io.Reader) (Experiment, error) {
	tag, data, err := readChunk(r)
	switch {
	case err != nil:
		return Experiment{}, err
	case tag != headTag || len(data) < 4:
		return Experiment{}, errDamaged
	case binary.BigEndian.Uint32(data) > format:
		return Experiment{}, fmt.Errorf("this run is in format %d, and this version of Wavetank reads up to format %d; open it with a newer one", binary.BigEndian.Uint32(data), format)
	}
	rr := runReader{codec: codec{reading: true, room: runRoom}}
	for tag != summaryTag && rr.err == nil {
		if tag, data, rr.err = readChunk(r); rr.err == nil {
			rr.take(tag, data)
		}
	}
	if !rr.require(rr.scene != nil && len(rr.run.Frames) > 0 && len(rr.run.Samples) > 0) {
		return Experiment{}, rr.err
	}
	return Experiment{Scene: rr.scene, Run: &rr.run}, nil
}

// take reads one chunk. One with an unknown tag is a later release's, and is passed over.
func (r *runReader) take(tag string, data []byte) {
	const overhead = 256 // bytes that a frame or a field takes beside its lists
	frames := r.run.Frames
	switch tag {
	case sceneTag:
		if r.require(r.scene == nil) {
			r.scene, r.err = innerScene(data)
		}
	case frameTag:
		f := new(flow.Frame)
		r.unpack(data)
		r.frame(f)
		if r.require(len(frames) == 0 && f.Time >= 0 || len(frames) > 0 && f.Time > frames[len(frames)-1].Time) && r.spend(overhead) {
			r.run.Frames = append(r.run.Frames, f)
		}
	case fieldTag:
		if r.require(len(frames) > 0) && r.spend(overhead+len(data)) {
			f := frames[len(frames)-1]
			f.Field, f.FieldBytes = packedField(bytes.Clone(data)).unpack, len(data)
		}
	case samplesTag:
		r.unpack(data)
		r.samples(&r.run.Samples)
		r.require(r.scene != nil && fit(r.run.Samples, r.scene))
	case summaryTag:
		r.unpack(data)
		r.summary(&r.run.Summary)
	}
}

func (c *codec) unpack(data []byte) { c.bytes, c.err = inflate(data, maxChunk) }

// fit reports whether samples are in order, and have a reading for each of the scene's instruments.
func fit(samples []flow.Sample, s *scene.Scene) bool {
	for i, m := range samples {
		if i > 0 && m.Time <= samples[i-1].Time ||
			len(m.Gauges) != len(s.Gauges) || len(m.Pressures) != len(s.Taps) || len(m.Forces) != len(s.Obstacles) {
			return false
		}
	}
	return true
}

type packedField []byte

func (p packedField) unpack() (flow.Field, error) {
	c, l := codec{reading: true, room: fieldRoom}, new(lattice)
	c.unpack(p)
	if c.lattice(l); c.err != nil {
		return nil, errDamaged
	}
	return l, nil
}
