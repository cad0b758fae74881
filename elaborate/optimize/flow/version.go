package flow

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"seam/checker/core"
	"seam/checker/types"
)

// maxVersions bounds the versions of one family.
const maxVersions = 32

// family is a function as one version of the code around it creates it.
type family struct {
	*function
	variable core.Expr // the *core.Local or *core.Global that names it, if any
	captured map[*core.Local]slot
	// primary is the version that the function has as a value. The others are only called by name.
	primary  *version
	versions map[string]*version // by the pattern of their arguments
}

// slot is a variable of the code around a function.
type slot struct {
	cell   *cell
	family *family // if the variable is bound to a function
}

// version is one copy of a function. It is right for all that flows into its cells.
type version struct {
	*family
	typeArgs map[string]*types.Type // of this generic and those around it, where they are always the same
	params   []*cell
	result   cell
	stages   []*node // the function as a value, with each number of arguments given

	// What the expressions of the body create.
	inner map[core.Expr]*family
	made  map[core.Expr]*node
	accs  map[core.Expr]*cell

	code    core.Expr // nil if it never runs
	dropped []*core.Site

	called, stale, active bool
	// worker says that tests send calls here. It makes none of its own, so they cannot go round in circles.
	worker bool
}

func (s *solver) newFamily(f *function, variable core.Expr, typeArgs map[string]*types.Type) *family {
	fam := &family{function: f, variable: variable, captured: map[*core.Local]slot{}, versions: map[string]*version{}}
	fam.primary = s.newVersion(fam, typeArgs)
	return fam
}

func (s *solver) newVersion(fam *family, typeArgs map[string]*types.Type) *version {
	v := &version{family: fam, typeArgs: typeArgs, params: newCells(len(fam.vars))}
	for given := range fam.vars {
		v.stages = append(v.stages, s.newNode(node{kind: kindFunction, code: v, given: given}))
	}
	return v
}

func (v *version) value() value { return ofNode(v.stages[0]) }

func (v *version) instance(t *types.Type) *types.Type {
	if t == nil || closed(t) || len(v.typeArgs) == 0 {
		return t
	}
	return types.Substitute(t, v.typeArgs)
}

func (fam *family) slot() slot { return slot{&cell{value: fam.primary.value()}, fam} }

// versionFor picks the version to call with args, which may be only the first that it takes.
func (s *solver) versionFor(fam *family, args []value) *version {
	if !s.hasCasts || !slices.ContainsFunc(fam.vars, varies) {
		return fam.primary
	}
	var pattern []byte
	for i, arg := range args {
		if varies(fam.vars[i]) {
			pattern = append(append(pattern, s.describe(arg, fam.guesses[i])...), ',')
		}
	}
	v := fam.versions[string(pattern)]
	if v == nil {
		if len(fam.versions) == maxVersions || s.copies < fam.size {
			return fam.primary
		}
		s.copies -= fam.size
		v = s.newVersion(fam, fam.typeArgsFor(args))
		fam.versions[string(pattern)] = v
	}
	return v
}

func (fam *family) typeArgsFor(args []value) map[string]*types.Type {
	typeArgs := map[string]*types.Type{}
	maps.Copy(typeArgs, fam.primary.typeArgs)
	for i, arg := range args {
		generic, isGeneric := fam.chain[i].(*core.Generic)
		if t, known := arg.constant.(*types.Type); isGeneric && known {
			typeArgs[generic.Var] = t
		}
	}
	return typeArgs
}

// varies reports whether an argument can tell more about a parameter, or nil for a type, than is written.
func varies(param *core.Local) bool {
	if param == nil {
		return true
	}
	t := param.Type
	return t == nil || t.HasDyn() || !t.IsFlat() || !closed(t)
}

// describe sorts arguments into the few classes that are worth a version.
func (s *solver) describe(arg value, guess *types.Type) string {
	if t, ok := arg.constant.(*types.Type); ok {
		return fmt.Sprintf("%p", t)
	}
	if t := scalarType(arg); t != nil {
		return t.String()
	}
	if n := arg.onlyFunction(); n != nil {
		return strconv.Itoa(n.code.id)
	}
	switch {
	case guess != nil && s.prove().fits(arg, guess):
		return "guessed"
	case arg.kinds&kindStructured != 0:
		return "unknown"
	case slices.ContainsFunc(arg.nodes, func(n *node) bool { return n.static != nil }):
		return "typed"
	}
	return "known"
}

// scalarType is Int, Float or Bool if that holds all of v, and otherwise nil.
func scalarType(v value) *types.Type {
	switch v.allKinds() {
	case kindInt:
		return types.Int
	case kindFloat:
		return types.Float
	case kindBool, kindTrue, kindFalse:
		return types.Bool
	}
	return nil
}

// analyze writes the code of v for what is known now.
func (s *solver) analyze(v *version) {
	w := &walker{solver: s, version: v, env: map[core.Expr]binding{}}
	v.code, v.dropped = nil, nil
	args := make([]value, len(v.vars))
	for i, param := range v.vars {
		if generic, ok := v.chain[i].(*core.Generic); ok {
			args[i] = w.typeArgument(types.Var(generic.Var))
			continue
		}
		args[i] = s.narrow(s.read(v.params[i]), v.instance(param.Type))
		w.env[param] = binding{value: args[i]}
		if args[i].empty() {
			return
		}
	}
	test, shortcut := w.speculate(args)
	body := w.walk(v.body)
	v.code = body.expr
	if test != nil {
		v.code = &core.If{Cond: test, Then: shortcut.expr, Else: body.expr}
	}
	s.flow(s.join(body.value, shortcut.value), &v.result)
}

// speculate gives a test that the parameters have their guessed types, and a call of the version that relies
// on it, so that a loop pays for those checks once. The test is nil where there is nothing to gain.
func (w *walker) speculate(args []value) (test core.Expr, shortcut outcome) {
	v := w.version
	if v.worker || !v.loops || v.variable == nil {
		return nil, outcome{}
	}
	for i, guess := range v.guesses {
		if guess == nil || !varies(v.vars[i]) || !w.mayFit(args[i], guess, disjointDepth) || w.prove().fits(args[i], guess) {
			continue
		}
		args[i] = w.ofType(guess)
		is := &core.Is{Value: v.vars[i], Type: guess, Check: true}
		if test == nil {
			test = is
		} else {
			test = &core.If{Cond: test, Then: is, Else: &core.Const{Value: false}}
		}
	}
	if test == nil {
		return nil, outcome{}
	}
	worker := w.versionFor(v.family, args)
	if worker == v || worker == v.primary {
		return nil, outcome{}
	}
	if !worker.worker {
		worker.worker = true
		w.schedule(worker)
	}
	return test, w.forward(worker, args)
}

// forward calls worker with the parameters of the current version, which hold args.
func (w *walker) forward(worker *version, args []value) outcome {
	call, result := &core.Call{Fn: &reference{version: worker}}, worker.value()
	for i, link := range worker.chain {
		switch link := link.(type) {
		case *core.Lambda:
			call.Args, call.Pos = append(call.Args, link.Param), link.Pos
		case *core.Generic:
			call.Args = append(call.Args, &core.TypeArg{Type: types.Var(link.Var)})
		}
		result = w.apply(result, args[i])
	}
	return outcome{expr: call, value: result}
}
