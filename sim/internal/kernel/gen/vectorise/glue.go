package main

import (
	"bytes"
	"go/format"
	"strings"
	"text/template"
)

var glue = template.Must(template.New("").Parse(`
{{define "stencils_gen.go"}}package {{.Package}}

import (
	"wavetank/sim/internal/grid"
	"wavetank/sim/internal/kernel"
)

// stencils runs this package's stencils over tiles of a grid. It keeps their arguments, so
// that a run allocates nothing.
type stencils struct {
	grid *grid.Grid
	args struct { {{range .Stencils}}
		{{.Name}} {{.Name}}{{end}}
	}
}
{{range .Stencils}}
func (s *stencils) {{.Name}}(tiles grid.Tiles, k {{.Name}}) {{if .Results}}({{.List}} float64){{end}} {
	s.args.{{.Name}} = k
	{{if .Results}}r := {{end}}s.grid.Sweep(tiles, &s.args.{{.Name}}, {{.Maximised}})
	{{if .Results}}return {{range $i, $r := .Results}}{{if $i}}, {{end}}r[{{$i}}]{{end}}{{end -}}
}

func (k *{{.Name}}) Run(tiles grid.Tiles, s int, results *grid.Lanes) {
	if kernel.Vectorised() {
		{{.Name}}AVX2(k, tiles, s, results)
		return
	}
	for _, tile := range tiles {
		for lane := range grid.Width {
			{{if .Results}}{{.List}} := {{end}}k.at(int(tile)+lane, s){{range $i, $r := .Results}}
			{{if .Maximised}}results[{{$i}}][lane] = max(results[{{$i}}][lane], {{.Name}}){{else}}results[{{$i}}][lane] += {{.Name}}{{end}}{{end}}
		}
	}
}
{{end}}{{end}}

{{define "stencils_amd64.go"}}package {{.Package}}

import "wavetank/sim/internal/grid"
{{range .Stencils}}
//go:noescape
func {{.Name}}AVX2(k *{{.Name}}, tiles []int32, s int, results *grid.Lanes)
{{end}}{{end}}

{{define "stencils_other.go"}}//go:build !amd64

package {{.Package}}

import "wavetank/sim/internal/grid"

// Other CPUs never reach these.
var ({{range .Stencils}}
	{{.Name}}AVX2 func(*{{.Name}}, []int32, int, *grid.Lanes){{end}}
)
{{end}}`))

// goFiles returns the Go files that run the stencils, by name.
func goFiles(pkg string, stencils []*stencil) (map[string][]byte, error) {
	type resultView struct {
		Name      string
		Maximised bool
	}
	type stencilView struct {
		Name, List string
		Results    []resultView
		Maximised  uint
	}
	data := struct {
		Package  string
		Stencils []stencilView
	}{Package: pkg}
	for _, s := range stencils {
		v := stencilView{Name: s.name}
		var names []string
		for i, r := range s.results {
			names, v.Results = append(names, r.name), append(v.Results, resultView{r.name, r.maximised()})
			if r.maximised() {
				v.Maximised |= 1 << i
			}
		}
		v.List = strings.Join(names, ", ")
		data.Stencils = append(data.Stencils, v)
	}
	files := map[string][]byte{}
	for _, name := range []string{"stencils_gen.go", "stencils_amd64.go", "stencils_other.go"} {
		text := bytes.NewBufferString(header)
		err := glue.ExecuteTemplate(text, name, data)
		if err == nil {
			files[name], err = format.Source(text.Bytes())
		}
		if err != nil {
			return files, err
		}
	}
	return files, nil
}
