// Vectorise compiles a package's stencils to AVX2.
//
// A stencil is a struct of fields ([]float32) and numbers (float32), with a method
//
//	func (k *name) at(i, s int) (sum, most float32)
//
// that works on point i of a grid whose rows are s apart. The results are optional; one whose
// name starts with "most" is maximised over the points, and any other is summed. That method is
// the portable twin, and is written in a subset of Go:
//
//   - float32 arithmetic and comparisons, if and else, and calls to functions of the same kind;
//   - min, max, and the package's own abs and sqrt; min and max must not be given a NaN;
//   - indices such as i−2 and i+3*s, or 2*i+1 for a grid twice as fine, whose points are written
//     in pairs;
//   - stores outside any if, also of uint8(v) and int16(v), which take effect after every load.
//
// It writes stencils_gen.go, which runs them, and stencils_amd64.s.
package main

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// source is what a package declares.
type source struct {
	name      string
	files     *token.FileSet
	functions map[string]*ast.FuncDecl // a method is "type.name"
	structs   map[string]*ast.StructType
	constants map[string]ast.Expr
}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: vectorise PACKAGE-FOLDER")
	}
	if err := generate(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func generate(folder string) error {
	src, err := read(folder)
	if err != nil {
		return err
	}
	var stencils []*stencil
	for _, name := range slices.Sorted(maps.Keys(src.functions)) {
		if receiver, ok := strings.CutSuffix(name, ".at"); ok {
			stencils = append(stencils, trace(src, receiver))
		}
	}
	files, err := goFiles(src.name, stencils)
	files["stencils_amd64.s"] = assemble(stencils)
	for name, text := range files {
		err = errors.Join(err, os.WriteFile(filepath.Join(folder, name), text, 0o644))
	}
	return err
}

func read(folder string) (*source, error) {
	src := &source{
		files: token.NewFileSet(), functions: map[string]*ast.FuncDecl{},
		structs: map[string]*ast.StructType{}, constants: map[string]ast.Expr{},
	}
	names, err := filepath.Glob(filepath.Join(folder, "*.go"))
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(src.files, name, nil, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		src.name = file.Name.Name
		ast.Inspect(file, src.declare)
	}
	if src.name == "" {
		return nil, fmt.Errorf("%s holds no Go package", folder)
	}
	return src, nil
}

func (src *source) declare(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.FuncDecl:
		name := n.Name.Name
		if n.Recv != nil {
			if pointer, ok := n.Recv.List[0].Type.(*ast.StarExpr); ok {
				name = fmt.Sprint(pointer.X) + "." + name
			} else {
				return false
			}
		}
		src.functions[name] = n
		return false
	case *ast.TypeSpec:
		if s, ok := n.Type.(*ast.StructType); ok {
			src.structs[n.Name.Name] = s
		}
	case *ast.ValueSpec:
		for i, v := range n.Values {
			src.constants[n.Names[i].Name] = v
		}
	}
	return true
}
