package main

import (
	"go/ast"
	"go/token"
	"log"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A tracer runs a stencil's Go code on symbols, and so builds its graph.
type tracer struct {
	*stencil
	src *source
}

// A scope gives each variable its present value.
type scope map[string]*node

func trace(src *source, name string) *stencil {
	t := tracer{&stencil{name: name, nodes: map[node]*node{}}, src}
	method := src.functions[name+".at"]
	values := t.call(method, []*node{
		t.node(node{kind: receiver}), t.node(node{kind: integer, at: index{scale: 1}}), t.node(node{kind: integer, at: index{rows: 1}}),
	})
	for i, name := range namesIn(method.Type.Results) {
		t.results = append(t.results, result{name, values[i]})
	}
	return t.stencil
}

func namesIn(lists ...*ast.FieldList) (names []string) {
	for _, list := range lists {
		if list != nil {
			for _, f := range list.List {
				for _, name := range f.Names {
					names = append(names, name.Name)
				}
			}
		}
	}
	return names
}

func (t tracer) refuse(n ast.Node) {
	log.Fatalf("%s: a stencil cannot do this", t.src.files.Position(n.Pos()))
}

func (t tracer) call(f *ast.FuncDecl, args []*node) []*node {
	vars := scope{}
	for i, name := range namesIn(f.Recv, f.Type.Params) {
		vars[name] = args[i]
	}
	return t.run(f.Body.List, vars)
}

// run executes statements, and returns the values of the return that ends them, if one does.
func (t tracer) run(statements []ast.Stmt, vars scope) []*node {
	for i, statement := range statements {
		switch s := statement.(type) {
		case *ast.AssignStmt:
			t.assign(s, vars)
		case *ast.DeclStmt:
			ast.Inspect(s, func(n ast.Node) bool {
				if spec, ok := n.(*ast.ValueSpec); ok {
					for k, v := range t.values(spec.Values, vars) {
						vars[spec.Names[k].Name] = v
					}
				}
				return true
			})
		case *ast.ReturnStmt:
			return t.values(s.Results, vars)
		case *ast.BlockStmt:
			return t.run(slices.Concat(s.List, statements[i+1:]), vars)
		case *ast.IfStmt:
			if values := t.branch(s, statements[i+1:], vars); values != nil {
				return values
			}
		default:
			t.refuse(s)
		}
	}
	return nil
}

// branch takes both ways of an if, and blends their variables, or their results if the first returns.
func (t tracer) branch(s *ast.IfStmt, rest []ast.Stmt, vars scope) []*node {
	if s.Init != nil {
		t.run([]ast.Stmt{s.Init}, vars)
	}
	mask, stores := t.value(s.Cond, vars), len(t.stores)
	taken, other := maps.Clone(vars), []ast.Stmt{}
	if s.Else != nil {
		other = append(other, s.Else)
	}
	values := t.run(s.Body.List, taken)
	if values != nil {
		for i, v := range t.run(append(other, rest...), vars) {
			values[i] = t.choose(mask, values[i], v)
		}
	} else if t.run(other, vars) != nil {
		t.refuse(s)
	}
	if len(t.stores) != stores {
		t.refuse(s)
	}
	for name, v := range vars {
		if taken[name] != nil {
			vars[name] = t.choose(mask, taken[name], v)
		}
	}
	return values
}

func (t tracer) assign(s *ast.AssignStmt, vars scope) {
	values := t.values(s.Rhs, vars)
	if s.Tok != token.ASSIGN && s.Tok != token.DEFINE {
		values[0] = t.binary(s.Tok-token.ADD_ASSIGN+token.ADD, t.value(s.Lhs[0], vars), values[0])
	}
	for i, target := range s.Lhs {
		switch target := target.(type) {
		case *ast.Ident:
			vars[target.Name] = values[i]
		case *ast.IndexExpr:
			t.stores = append(t.stores, store{t.value(target.X, vars).name, t.value(target.Index, vars).at, values[i]})
		default:
			t.refuse(target)
		}
	}
}

func (t tracer) values(list []ast.Expr, vars scope) (values []*node) {
	for _, e := range list {
		if call, ok := e.(*ast.CallExpr); ok {
			values = append(values, t.invoke(call, vars)...)
		} else {
			values = append(values, t.value(e, vars))
		}
	}
	return values
}

func (t tracer) invoke(call *ast.CallExpr, vars scope) []*node {
	args := t.values(call.Args, vars)
	if method, ok := call.Fun.(*ast.SelectorExpr); ok {
		return t.call(t.src.functions[t.name+"."+method.Sel.Name], append([]*node{t.value(method.X, vars)}, args...))
	}
	name, _ := call.Fun.(*ast.Ident)
	v := args[0]
	switch name.Name {
	case "min", "max":
		for _, next := range args[1:] {
			v = t.apply(map[string]string{"min": "VMINPS", "max": "VMAXPS"}[name.Name], v, next)
		}
	case "abs":
		v = t.apply("VANDNPS", t.node(node{kind: constant, name: "sign", number: math.Copysign(0, -1)}), v)
	case "sqrt":
		v = t.apply("VSQRTPS", v)
	case "uint8", "int16":
		v = t.apply(name.Name, v)
	case "float32":
	default:
		return t.call(t.src.functions[name.Name], args)
	}
	return []*node{v}
}

func (t tracer) value(e ast.Expr, vars scope) *node {
	switch e := e.(type) {
	case *ast.ParenExpr:
		return t.value(e.X, vars)
	case *ast.BasicLit:
		if v, err := strconv.ParseFloat(e.Value, 64); err == nil {
			return t.number(v)
		}
	case *ast.Ident:
		if v := vars[e.Name]; v != nil {
			return v
		}
		if c := t.src.constants[e.Name]; c != nil {
			return t.value(c, nil)
		}
	case *ast.UnaryExpr:
		if e.Op == token.SUB {
			return t.binary(token.SUB, t.number(0), t.value(e.X, vars))
		}
	case *ast.BinaryExpr:
		return t.binary(e.Op, t.value(e.X, vars), t.value(e.Y, vars))
	case *ast.CallExpr:
		return t.invoke(e, vars)[0]
	case *ast.IndexExpr:
		return t.node(node{kind: load, name: t.value(e.X, vars).name, at: t.value(e.Index, vars).at})
	case *ast.SelectorExpr:
		return t.member(t.value(e.X, vars).name, e.Sel.Name)
	}
	t.refuse(e)
	return nil
}

// member returns a member of the stencil, or of a struct inside it. A member is named by the
// assembler's expression for its offset.
func (t tracer) member(outer, name string) *node {
	typeName, offset := t.name, ""
	if outer != "" {
		typeName, offset, _ = strings.Cut(outer, " ")
	}
	for _, f := range t.src.structs[typeName].Fields.List {
		if !slices.ContainsFunc(f.Names, func(n *ast.Ident) bool { return n.Name == name }) {
			continue
		}
		offset += typeName + "_" + name
		ident, ok := f.Type.(*ast.Ident)
		switch {
		case ok && ident.Name == "float32":
			return t.node(node{kind: scalar, name: offset})
		case ok && t.src.structs[ident.Name] != nil:
			return t.node(node{kind: receiver, name: ident.Name + " " + offset + "+"})
		default:
			return t.node(node{kind: field, name: offset})
		}
	}
	log.Fatalf("%s has no member %s", typeName, name)
	return nil
}
