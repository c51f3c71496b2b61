package api

import (
	"bytes"
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const (
	module = "wavetank"
	list   = "api.txt"
)

var (
	update = flag.Bool("update", false, "write "+list+" again")

	offered = []string{"presets", "render", "sim", "sim/flow", "sim/scene"}
	// program holds the packages that main must reach, and that therefore cannot be internal.
	program = []string{"ui", "ui/cli"}
)

func TestExportedNamesAreTheListedOnes(t *testing.T) {
	got := exported(t)
	if *update {
		if err := os.WriteFile(list, []byte(strings.Join(got, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	text, err := os.ReadFile(list)
	if err != nil {
		t.Fatal(err)
	}
	want := lines(text)
	for _, line := range want {
		if !slices.Contains(got, line) {
			t.Errorf("gone or changed, which breaks users' programs: %s", line)
		}
	}
	for _, line := range got {
		if !slices.Contains(want, line) {
			t.Errorf("not listed; unexport it, or promise it with go test ./internal/api -update: %s", line)
		}
	}
}

func TestEveryOtherPackageIsInternal(t *testing.T) {
	for _, path := range goList(t, "-tags", "ci", "-f", `{{if ne .Name "main"}}{{.ImportPath}}{{end}}`, module+"/...") {
		name := strings.TrimPrefix(path, module+"/")
		if !isInternal(path) && !slices.Contains(offered, name) && !slices.Contains(program, name) {
			t.Errorf("any program could import %s; move it into an internal folder", path)
		}
	}
}

func isInternal(path string) bool { return strings.Contains(path+"/", "/internal/") }

func lines(text []byte) []string {
	return strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
}

func goList(t *testing.T, args ...string) []string {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "go", append([]string{"list"}, args...)...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("go list: %v\n%s", err, &stderr)
	}
	return lines(out)
}

// exported describes the offered packages as the compiler sees them, a name to a line.
func exported(t *testing.T) (all []string) {
	t.Helper()
	args := []string{"-export", "-f", "{{.ImportPath}} {{.Export}}"}
	for _, name := range offered {
		args = append(args, module+"/"+name)
		// The test cache looks only at what the test itself opens.
		if _, err := os.ReadDir("../../" + name); err != nil {
			t.Fatal(err)
		}
	}
	compiled := map[string]string{}
	for _, line := range goList(t, args...) {
		path, file, _ := strings.Cut(line, " ")
		compiled[path] = file
	}
	from := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) })
	for _, name := range offered {
		pkg, err := from.Import(module + "/" + name)
		if err != nil {
			t.Fatal(err)
		}
		for _, id := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(id); object.Exported() {
				for _, line := range describe(object) {
					all = append(all, name+": "+line)
				}
			}
		}
	}
	slices.Sort(all)
	return all
}

func describe(object types.Object) []string {
	name, spell := object.Name(), speller(object.Pkg())
	switch o := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("const %s %s = %s", name, spell(o.Type()), o.Val().ExactString())}
	case *types.Func:
		return []string{"func " + name + strings.TrimPrefix(spell(o.Type()), "func")}
	case *types.TypeName:
		// An alias of an internal type is the only place where users see that type.
		if named, ok := types.Unalias(o.Type()).(*types.Named); ok && o.IsAlias() && !isInternal(named.Obj().Pkg().Path()) {
			return []string{"type " + name + " = " + spell(named)}
		}
		return slices.Concat(describeShape(name, o.Type().Underlying(), spell), describeMethods(name, o.Type(), spell))
	}
	return []string{"var " + name + " " + spell(object.Type())}
}

// describeShape keeps an interface on one line, since a new method breaks those who implement it.
func describeShape(name string, shape types.Type, spell func(types.Type) string) []string {
	fields, ok := shape.(*types.Struct)
	if !ok {
		return []string{"type " + name + " " + spell(shape)}
	}
	all := []string{"type " + name + " struct"}
	for field := range fields.Fields() {
		if field.Exported() {
			all = append(all, "type "+name+" struct, "+field.Name()+" "+spell(field.Type()))
		}
	}
	return all
}

func describeMethods(name string, t types.Type, spell func(types.Type) string) (all []string) {
	onValue := types.NewMethodSet(t)
	for method := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		m, receiver := method.Obj(), name
		if onValue.Lookup(m.Pkg(), m.Name()) == nil {
			receiver = "*" + name
		}
		if m.Exported() {
			all = append(all, "method ("+receiver+") "+m.Name()+strings.TrimPrefix(spell(m.Type()), "func"))
		}
	}
	return all
}

// speller writes types as seen from a package. It leaves out the names of a function's own
// parameters, which are free to change.
func speller(from *types.Package) func(types.Type) string {
	unnamed := func(vars *types.Tuple) *types.Tuple {
		var bare []*types.Var
		for v := range vars.Variables() {
			bare = append(bare, types.NewParam(token.NoPos, nil, "", v.Type()))
		}
		return types.NewTuple(bare...)
	}
	return func(t types.Type) string {
		if f, ok := t.(*types.Signature); ok {
			t = types.NewSignatureType(nil, nil, nil, unnamed(f.Params()), unnamed(f.Results()), f.Variadic())
		}
		return types.TypeString(t, func(p *types.Package) string {
			if p == from || isInternal(p.Path()) {
				return ""
			}
			return p.Name()
		})
	}
}
