package optimize

import (
	"slices"
	"strconv"

	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate/flow"
)

// assembler writes the versions that are reachable, without their idle casts, and gives each copy variables of
// its own.
type assembler struct {
	*flow.Analysis
	result optimized
	locals map[*core.Local]*core.Local
	names  map[*flow.Version]core.Expr
	// These go by a function's primary version: how many of its versions have a name, and the versions of its
	// group that have been mentioned.
	counts  map[*flow.Version]int
	agendas map[*flow.Version]*[]*flow.Version
}

func assemble(p *core.Program, analysis *flow.Analysis) optimized {
	a := &assembler{
		Analysis: analysis, result: optimized{&core.Program{Globals: slices.Clone(p.Globals)}, map[*core.Site]bool{}},
		locals: map[*core.Local]*core.Local{}, names: map[*flow.Version]core.Expr{},
		counts: map[*flow.Version]int{}, agendas: map[*flow.Version]*[]*flow.Version{},
	}
	var agenda []*flow.Version
	for i := range p.Bindings {
		if v := a.Binding(p, i); v.Name() != nil {
			if a.agendas[v] = &agenda; v.Called() {
				a.mention(v)
			}
		}
	}
	values := make([]core.Expr, len(p.Bindings))
	for i := range values {
		if v := a.Binding(p, i); v.Name() == nil {
			values[i] = a.function(v)
		}
	}
	emitted := map[*flow.Version][]core.Binding{}
	for i := 0; i < len(agenda); i++ { //nolint:intrange // each function may add to the agenda
		v := agenda[i]
		emitted[v.Primary()] = append(emitted[v.Primary()], core.Binding{Global: a.names[v].(*core.Global), Value: a.function(v)})
	}
	for i, b := range p.Bindings {
		if b.Value = values[i]; b.Value != nil {
			a.result.Bindings = append(a.result.Bindings, b)
		}
		for _, version := range emitted[a.Binding(p, i)] {
			b.Global, b.Value = version.Global, version.Value
			a.result.Bindings = append(a.result.Bindings, b)
		}
	}
	return a.result
}

// mention returns the variable for v, and sees to it that v is emitted.
func (a *assembler) mention(v *flow.Version) core.Expr {
	if name := a.names[v]; name != nil {
		return name
	}
	switch original := v.Name().(type) {
	case *core.Local:
		a.names[v] = new(*original)
	case *core.Global:
		a.counts[v.Primary()]++
		if a.names[v] = original; a.counts[v.Primary()] > 1 {
			name := original.Name + "·" + strconv.Itoa(a.counts[v.Primary()])
			further := &core.Global{Name: name, Type: original.Type, Slot: len(a.result.Globals)}
			a.names[v], a.result.Globals = further, append(a.result.Globals, further)
		}
	}
	agenda := a.agendas[v.Primary()]
	*agenda = append(*agenda, v)
	return a.names[v]
}

// function emits v. Its own types stay as they were, since casts start from them.
func (a *assembler) function(v *flow.Version) core.Expr {
	chain := slices.Clone(v.Chain())
	for i, link := range chain {
		if lambda, ok := link.(*core.Lambda); ok {
			renamed := *lambda
			renamed.Param, chain[i] = a.rename(lambda.Param), &renamed
			if t := v.Param(i).Scalar(); t != nil && lambda.Param != nil && flow.Varies(lambda.Param) {
				renamed.Param.Type = t
			}
		}
	}
	var test, call core.Expr
	if shortcut := v.Shortcut(); shortcut != nil {
		test, call = a.shortcut(shortcut, chain)
	}
	e := a.expr(v.Body(), nil)
	if test != nil {
		e = &core.If{Cond: test, Then: call, Else: e}
	}
	for _, link := range slices.Backward(chain) {
		body := e
		e = core.Rewrite(link, func(core.Expr) core.Expr { return body })
	}
	return e
}

// shortcut gives the test on the parameters of chain, and the call that follows if they pass.
func (a *assembler) shortcut(s *flow.Shortcut, chain []core.Expr) (test, _ core.Expr) {
	call := &core.Call{Fn: a.mention(s.Worker)}
	for i, link := range chain {
		lambda, ok := link.(*core.Lambda)
		if !ok {
			call.Args = append(call.Args, &core.TypeArg{Type: types.Var(link.(*core.Generic).Var)})
			continue
		}
		call.Args, call.Pos = append(call.Args, lambda.Param), lambda.Pos
		switch is := (&core.Is{Value: lambda.Param, Type: s.Tests[i], Check: true}); {
		case is.Type == nil:
		case test == nil:
			test = is
		default:
			test = &core.If{Cond: test, Then: is, Else: &core.Const{Value: false}}
		}
	}
	return test, call
}

func (a *assembler) rename(v *core.Local) *core.Local {
	if v == nil {
		return nil
	}
	a.locals[v] = new(*v)
	return a.locals[v]
}

// group binds those versions of some functions that are mentioned. The last of notes is that of the body.
func (a *assembler) group(notes []*flow.Note, recursive bool) core.Expr {
	var agenda []*flow.Version
	for _, function := range notes[:len(notes)-1] {
		a.agendas[function.Version] = &agenda
	}
	bound := &core.LetRec{Body: a.expr(notes[len(notes)-1], nil)}
	for i := 0; i < len(agenda); i++ { //nolint:intrange // each function may add to the agenda
		bound.Vars = append(bound.Vars, a.names[agenda[i]].(*core.Local))
		bound.Values = append(bound.Values, a.function(agenda[i]))
	}
	switch {
	case len(agenda) == 0:
		return bound.Body
	case recursive || slices.ContainsFunc(agenda, (*flow.Version).IsWorker):
		return bound
	}
	e := bound.Body
	for i, v := range slices.Backward(bound.Vars) {
		e = &core.Let{Var: v, Value: bound.Values[i], Body: e}
	}
	return e
}
