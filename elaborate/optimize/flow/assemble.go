package flow

import (
	"slices"
	"strconv"

	"seam/checker/core"
)

// The placeholders in the code of a version. They embed core.Expr only to be expressions.
type (
	// reference is the variable that a version will be bound to.
	reference struct {
		core.Expr
		version *version
	}
	// closure is a function with no name.
	closure struct {
		core.Expr
		version *version
	}
	// group binds those versions of some families that are mentioned.
	group struct {
		core.Expr
		families  []*family
		body      core.Expr
		recursive bool
	}
)

// assembler puts the versions that are reachable together, and gives each copy variables of its own.
type assembler struct {
	*solver
	result Result
	locals map[*core.Local]*core.Local
	names  map[*version]core.Expr
	counts map[*family]int // of the versions of a global that have a name
	// agendas holds, for each family, the versions of its group that have been mentioned.
	agendas map[*family]*[]*version
}

func (s *solver) assemble(p *core.Program, steps []*version) Result {
	a := &assembler{
		solver: s, result: Result{&core.Program{Globals: slices.Clone(p.Globals)}, map[*core.Site]bool{}},
		locals: map[*core.Local]*core.Local{}, names: map[*version]core.Expr{},
		counts: map[*family]int{}, agendas: map[*family]*[]*version{},
	}
	var agenda []*version
	for _, b := range p.Bindings {
		if fam := s.globals[b.Global].family; fam != nil {
			if a.agendas[fam] = &agenda; fam.primary.called {
				a.mention(fam.primary)
			}
		}
	}
	values := make([]core.Expr, len(steps))
	for i, step := range steps {
		if step != nil {
			values[i] = a.function(step)
		}
	}
	emitted := map[*family][]core.Binding{}
	for i := 0; i < len(agenda); i++ { //nolint:intrange // each function may add to the agenda
		v := agenda[i]
		emitted[v.family] = append(emitted[v.family], core.Binding{Global: a.names[v].(*core.Global), Value: a.function(v)})
	}
	for i, b := range p.Bindings {
		if b.Value = values[i]; b.Value != nil {
			a.result.Bindings = append(a.result.Bindings, b)
		}
		for _, version := range emitted[s.globals[b.Global].family] {
			b.Global, b.Value = version.Global, version.Value
			a.result.Bindings = append(a.result.Bindings, b)
		}
	}
	return a.result
}

// mention returns the variable for v, and sees to it that v is emitted.
func (a *assembler) mention(v *version) core.Expr {
	if name := a.names[v]; name != nil {
		return name
	}
	switch original := v.variable.(type) {
	case *core.Local:
		a.names[v] = new(*original)
	case *core.Global:
		a.counts[v.family]++
		if a.names[v] = original; a.counts[v.family] > 1 {
			name := original.Name + "·" + strconv.Itoa(a.counts[v.family])
			further := &core.Global{Name: name, Type: original.Type, Slot: len(a.result.Globals)}
			a.names[v], a.result.Globals = further, append(a.result.Globals, further)
		}
	}
	agenda := a.agendas[v.family]
	*agenda = append(*agenda, v)
	return a.names[v]
}

// function emits v. Its own types stay as they were, since casts start from them.
func (a *assembler) function(v *version) core.Expr {
	params := make([]*core.Local, len(v.vars))
	for i, param := range v.vars {
		params[i] = a.rename(param)
		if t := scalarType(v.params[i].value); t != nil && param != nil && varies(param) {
			params[i].Type = t
		}
	}
	for _, site := range v.dropped {
		a.result.Dropped[site] = true
	}
	var e core.Expr = unreachable
	if v.code != nil {
		e = a.expr(v.code)
	}
	for i, link := range slices.Backward(v.chain) {
		switch link := link.(type) {
		case *core.Lambda:
			e = &core.Lambda{Name: link.Name, Param: params[i], Body: e, Type: link.Type, Pos: link.Pos}
		case *core.Generic:
			e = &core.Generic{Name: link.Name, Var: link.Var, Body: e, Type: link.Type, Pos: link.Pos}
		}
	}
	return e
}

func (a *assembler) rename(v *core.Local) *core.Local {
	if v == nil {
		return nil
	}
	a.locals[v] = new(*v)
	return a.locals[v]
}

func (a *assembler) expr(e core.Expr) core.Expr {
	switch e := e.(type) {
	case *core.Local:
		return a.locals[e]
	case *reference:
		return a.mention(e.version)
	case *closure:
		return a.function(e.version)
	case *group:
		return a.group(e)
	case *core.Let:
		return &core.Let{Value: a.expr(e.Value), Var: a.rename(e.Var), Body: a.expr(e.Body)}
	case *core.Repeat:
		loop := *e
		loop.Index, loop.Acc = a.rename(e.Index), a.rename(e.Acc)
		return core.Rewrite(&loop, a.expr)
	}
	return core.Rewrite(e, a.expr)
}

func (a *assembler) group(g *group) core.Expr {
	var agenda []*version
	for _, fam := range g.families {
		a.agendas[fam] = &agenda
	}
	bound := &core.LetRec{Body: a.expr(g.body)}
	for i := 0; i < len(agenda); i++ { //nolint:intrange // each function may add to the agenda
		bound.Vars = append(bound.Vars, a.names[agenda[i]].(*core.Local))
		bound.Values = append(bound.Values, a.function(agenda[i]))
	}
	switch {
	case len(agenda) == 0:
		return bound.Body
	case g.recursive || slices.ContainsFunc(agenda, func(v *version) bool { return v.worker }):
		return bound
	}
	e := bound.Body
	for i, v := range slices.Backward(bound.Vars) {
		e = &core.Let{Var: v, Value: bound.Values[i], Body: e}
	}
	return e
}
