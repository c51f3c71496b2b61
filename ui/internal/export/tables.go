package export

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

// The names of a run's tables.
const (
	EnergyFile   = "energy.csv"
	GaugesFile   = "gauges.csv"
	SurfaceFile  = "surface.csv"
	ForcesFile   = "forces.csv"
	PressureFile = "pressure.csv"
	RunupFile    = "runup.csv"
)

// Tables are a run's CSV files. They hold numbers under fixed headings, and nothing that a user
// typed, so a spreadsheet finds no formula in them.
type Tables struct {
	energy, gauges, surface, forces, pressure, runup table

	films int // columns of surfactant in the surface's table
}

// NewTables begins the tables of a run of s, as new files at the paths given for their names.
func NewTables(s *scene.Scene, path func(name string) string) (*Tables, error) {
	t := new(Tables)
	if s.Surfactant.Concentration > 0 {
		t.films = 1
	}
	err := cmp.Or(
		t.energy.create(path(EnergyFile), "t,kinetic,potential,total,volume"),
		t.gauges.create(path(GaugesFile), "t"+numbered(",g#", len(s.Gauges))),
		t.surface.create(path(SurfaceFile), "t,piece,x,z"+numbered(",surfactant", t.films)),
		t.forces.create(path(ForcesFile), "t"+numbered(",o#_x,o#_z", len(s.Obstacles))),
		t.pressure.create(path(PressureFile), "t"+numbered(",p#", len(s.Taps))),
		t.runup.create(path(RunupFile), "t,x,z"),
	)
	if err != nil {
		_ = t.Close() // the first error is the one to report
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

// AddSample writes a row of each table but the surface's.
func (t *Tables) AddSample(s flow.Sample) error {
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

// AddSurface writes a frame's surface.
func (t *Tables) AddSurface(f *flow.Frame) error {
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

// Close finishes the files.
func (t *Tables) Close() error {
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
	line := AppendNumber(t.buffer.AvailableBuffer(), time)
	for _, v := range values {
		line = AppendNumber(append(line, ','), v)
	}
	_, err := t.buffer.Write(append(line, '\n'))
	return err
}

// AppendNumber writes a number as every table has it.
func AppendNumber(line []byte, v float64) []byte {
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
