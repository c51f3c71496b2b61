package survey

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"sort"
	"strconv"
	"strings"

	"wavetank/internal/plaintext"
	"wavetank/internal/tomlscan"
	"wavetank/sim/scene"
)

// A Layout says how a profile is laid in the tank.
type Layout struct {
	WaterLevel float64 // m above the survey's datum; it becomes z = 0
	Sea        string  // "left" for the small distances or "right"; empty for the lower end
	From, To   float64 // keeps the distances between, in metres; two zeros keep them all
	SurfZone   bool    // keeps only where the wave shoals, breaks and runs up
}

// Scene lays the profile in a tank, with the sea at x = 0, and chooses a swell that suits it.
// The notes say what was done. Any error is an [*Error].
func (p *Profile) Scene(l Layout) (*scene.Scene, []Note, error) {
	b := builder{Layout: l, bed: p.Points}
	s, bad := b.build()
	if bad != nil {
		bad.File = p.file
		return nil, b.notes, bad
	}
	file := filepath.Base(p.file)
	s.Name, s.Notes = strings.TrimSuffix(file, filepath.Ext(file)), "The bed is from the survey "+file
	if len(p.Lines) > 1 {
		s.Name += ", line " + p.Lines[p.Line]
		s.Notes += ", line " + p.Lines[p.Line]
	}
	s.Notes += fmt.Sprintf(". Still water is %g m above its datum.", l.WaterLevel)
	return s, b.notes, nil
}

type builder struct {
	Layout

	bed   []scene.Point // the profile's own, until crop has made a copy
	notes []Note
}

func (b *builder) note(n Note) { b.notes = append(b.notes, n) }

func (b *builder) build() (*scene.Scene, *Error) {
	for _, stage := range [...]func() *Error{b.crop, b.face, b.flood} {
		if bad := stage(); bad != nil {
			return nil, bad
		}
	}
	wave := swellIn(-b.bed[0].Z)
	if b.SurfZone {
		b.keepSurfZone(wave.Height)
		wave.Height = min(wave.Height, short(-highestShare*b.bed[0].Z))
	}
	if len(b.bed) > tomlscan.MaxPoints {
		return nil, tooLong(len(b.bed))
	}
	start := b.bed[0].X
	for i, p := range b.bed {
		b.bed[i] = scene.Point{X: micrometres(p.X - start), Z: micrometres(p.Z)}
	}
	s := scene.New(b.bed[len(b.bed)-1].X, 1)
	s.Tank.Bed, s.Wave = b.bed, wave
	if err := s.Check(); err != nil {
		return nil, say("the profile makes no scene: %v; or keep a part of it", err).ask(Crop, "FROM,TO").stop()
	}
	b.fit(s)
	if err := s.Check(); err != nil {
		return nil, say("the profile is too long for its depth; keep a part of it").ask(Crop, "FROM,TO").stop()
	}
	return s, nil
}

func tooLong(points int) *Error {
	return say("the bed would have %s points, but the limit is %s; thin the profile out, or keep a part of it",
		plaintext.Count(points), plaintext.Count(tomlscan.MaxPoints)).ask(Crop, "FROM,TO").stop()
}

func (b *builder) crop() *Error {
	if b.From == 0 && b.To == 0 {
		if len(b.bed) > tomlscan.MaxPoints && !b.SurfZone {
			return tooLong(len(b.bed))
		}
		b.bed = slices.Clone(b.bed)
		return nil
	}
	first, last := extent(b.bed, distance)
	from, to := max(min(b.From, b.To), first), min(max(b.From, b.To), last)
	if !(from < to) {
		return say("no part of the profile is between %g and %g m; it runs from %.6g to %.6g m", b.From, b.To, first, last).ask(Crop, "FROM,TO").stop()
	}
	b.keep(from, to)
	b.note(say("Only the distances from %.6g to %.6g m are kept", from, to))
	return nil
}

// keep cuts the bed at two places, in a copy of it.
func (b *builder) keep(from, to float64) {
	whole := scene.Tank{Bed: b.bed}
	after := func(x float64) int { return sort.Search(len(b.bed), func(i int) bool { return b.bed[i].X > x }) }
	inner := b.bed[after(from):after(to)]
	b.bed = slices.Compact(slices.Concat([]scene.Point{{X: from, Z: whole.BedAt(from)}}, inner, []scene.Point{{X: to, Z: whole.BedAt(to)}}))
}

// face turns the bed so that the sea is on the left.
func (b *builder) face() *Error {
	right := b.bed[len(b.bed)-1].Z < b.bed[0].Z
	switch b.Sea {
	case "":
	case "left", "right":
		right = b.Sea == "right"
	default:
		return say("%s is no end of the profile", quote(b.Sea)).ask(Sea, "left", "right").stop()
	}
	if !right {
		b.note(say("The sea is at the small distances, and x = 0 is at %.6g m", b.bed[0].X).ask(Sea, "right"))
		return nil
	}
	slices.Reverse(b.bed)
	b.note(say("The sea is at the large distances, so the profile is turned round, and x = 0 is at %.6g m", b.bed[0].X).ask(Sea, "left"))
	for i := range b.bed {
		b.bed[i].X = -b.bed[i].X
	}
	return nil
}

// flood measures the bed from still water, and requires some of that where the wave is made.
func (b *builder) flood() *Error {
	const (
		shallowest = 1e-3 // m
		puddle     = 0.2  // of the profile's rise
		goodShare  = 0.6  // of the rise under water leaves room for the wave and for its run-up
	)
	if math.IsNaN(b.WaterLevel) || math.IsInf(b.WaterLevel, 0) {
		return say("the water level must be an ordinary number").ask(WaterLevel, "0").stop()
	}
	sea, depth := b.bed[0].Z, b.WaterLevel-b.bed[0].Z
	_, top := extent(b.bed, elevation)
	better := fmt.Sprint(math.Round(10*(sea+max(goodShare*(top-sea), 0.1))) / 10)
	switch {
	case depth < shallowest:
		return say("the tank would be dry at its seaward end, where the bed is at %.4g m and the water at %g m; unless the levels are depths, raise the water",
			sea, b.WaterLevel).ask(WaterLevel, better).stop()
	case depth < puddle*(top-sea):
		b.note(doubt("The tank is nearly dry: the water is %.3g m deep at its seaward end, and the bed rises by %.3g m; unless the levels are depths, raise the water",
			depth, top-sea).ask(WaterLevel, better))
	default:
		b.note(say("Still water is at %g m, and %.3g m deep at the seaward end", b.WaterLevel, depth).ask(WaterLevel, "METRES"))
	}
	for i := range b.bed {
		b.bed[i].Z -= b.WaterLevel
	}
	return nil
}

// keepSurfZone cuts the bed where a wave of some height is still far from breaking, and where
// its run-up cannot reach.
func (b *builder) keepSurfZone(height float64) {
	const runUp = 1.5 // heights
	before := span(b.bed, distance)
	from, to := b.crossing(-height/highestShare), b.crossing(runUp*height)
	if from >= to { // the bed is deep all along
		from = b.bed[0].X
	}
	b.keep(from, to)
	b.note(say("The surf zone is %.4g m of the profile's %.4g m, from a depth of %.3g m", to-from, before, -b.bed[0].Z))
}

// crossing returns where the bed first rises to a level, or else its end.
func (b *builder) crossing(z float64) float64 {
	switch i := slices.IndexFunc(b.bed, func(p scene.Point) bool { return p.Z >= z }); i {
	case -1:
		return b.bed[len(b.bed)-1].X
	case 0:
		return b.bed[0].X
	default:
		p, q := b.bed[i-1], b.bed[i]
		return p.X + (q.X-p.X)*(z-p.Z)/(q.Z-p.Z)
	}
}

func micrometres(v float64) float64 { return math.Round(v*1e6) / 1e6 }

// short keeps two digits of a value that was chosen, and not measured.
func short(v float64) float64 {
	r, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', 1, 64), 64) // it parses what it formats
	return r
}
