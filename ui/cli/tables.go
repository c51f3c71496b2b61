package cli

import (
	"bufio"
	"cmp"
	"os"
	"strconv"
	"strings"

	"wavetank/sim/flow"
	"wavetank/sim/scene"
)

// digits is enough to show a change of one part in a billion, and few enough to hide the
// rounding in a time such as 3 × 0.1.
const digits = 11

// tables are a run's CSV files.
type tables struct {
	energy, gauges, surface, forces, pressure, runup table

	films int // columns of surfactant in the surface's table
}

func newTables(out folder, s *scene.Scene) (*tables, error) {
	t := new(tables)
	if s.Surfactant.Concentration > 0 {
		t.films = 1
	}
	err := cmp.Or(
		t.energy.create(out.path(energyFile), "t,kinetic,potential,total,volume"),
		t.gauges.create(out.path(gaugesFile), "t"+numbered(",g#", len(s.Gauges))),
		t.surface.create(out.path(surfaceFile), "t,piece,x,z"+numbered(",surfactant", t.films)),
		t.forces.create(out.path(forcesFile), "t"+numbered(",o#_x,o#_z", len(s.Obstacles))),
		t.pressure.create(out.path(pressureFile), "t"+numbered(",p#", len(s.Taps))),
		t.runup.create(out.path(runupFile), "t,x,z"),
	)
	if err != nil {
		_ = t.close() // the first error is the one to report
		return nil, err
	}
	return t, nil
}

// numbered repeats a pattern with 1 to n in the place of #.
func numbered(pattern string, n int) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(strings.ReplaceAll(pattern, "#", strconv.Itoa(i+1)))
	}
	return b.String()
}

func (t *tables) addSample(s flow.Sample) error {
	forces := make([]float64, 0, 2*len(s.Forces))
	for _, f := range s.Forces {
		forces = append(forces, f.X, f.Z)
	}
	if p := s.Shoreline; p != nil {
		if err := t.runup.row(s.Time, p.X, p.Z); err != nil {
			return err
		}
	}
	return cmp.Or(
		t.energy.row(s.Time, s.Kinetic, s.Potential, s.Total(), s.Volume),
		t.gauges.row(s.Time, s.Gauges...),
		t.forces.row(s.Time, forces...),
		t.pressure.row(s.Time, s.Pressures...),
	)
}

func (t *tables) addSurface(f *flow.Frame) error {
	piece := 0.0
	for _, o := range f.Water {
		for _, span := range o.Free {
			for i := span.From; i < span.To; i++ {
				row := [4]float64{piece, o.Points[i].X, o.Points[i].Z}
				if o.Surfactant != nil {
					row[3] = o.Surfactant[i]
				}
				if err := t.surface.row(f.Time, row[:3+t.films]...); err != nil {
					return err
				}
			}
			piece++
		}
	}
	return nil
}

func (t *tables) close() error {
	return cmp.Or(t.energy.close(), t.gauges.close(), t.surface.close(), t.forces.close(), t.pressure.close(), t.runup.close())
}

// A table is a CSV file of numbers, written as they come.
type table struct {
	file   *os.File
	buffer *bufio.Writer
}

func (t *table) create(path, header string) (err error) {
	const bufferSize = 64 << 10
	if t.file, err = os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
		return err
	}
	t.buffer = bufio.NewWriterSize(t.file, bufferSize)
	_, err = t.buffer.WriteString(header + "\n")
	return err
}

func (t *table) row(time float64, values ...float64) error {
	line := appendNumber(t.buffer.AvailableBuffer(), time)
	for _, v := range values {
		line = appendNumber(append(line, ','), v)
	}
	_, err := t.buffer.Write(append(line, '\n'))
	return err
}

func appendNumber(line []byte, v float64) []byte {
	if v == 0 {
		return append(line, '0') // and not -0
	}
	return strconv.AppendFloat(line, v, 'g', digits, 64)
}

func (t *table) close() error {
	if t.file == nil {
		return nil
	}
	return cmp.Or(t.buffer.Flush(), t.file.Close())
}
