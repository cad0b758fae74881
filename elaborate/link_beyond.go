package elaborate

import (
	"slices"

	"seam/checker/core"
	"seam/checker/typing"
)

// Definitions lists the definition, or the term, that each binding was made from.
func (p *Program) Definitions() []*typing.Definition {
	definitions := make([]*typing.Definition, len(p.Bindings))
	first := 0 // the first binding of the current item
	for i, item := range p.Origins {
		if item != p.Origins[first] {
			first = i
		}
		definitions[i] = &item.Result.Definitions[i-first]
	}
	return definitions
}

// Beyond is the part of p that an engine has yet to run, with the definition of each binding. The engine has some
// globals already, and holds the values of some definitions in them.
func (p *Program) Beyond(globals []*core.Global, held map[*typing.Definition]*core.Global) (*core.Program, []*typing.Definition) {
	program := &core.Program{Globals: slices.Clip(globals)}
	var definitions []*typing.Definition
	ours := map[*core.Global]*core.Global{}
	for i, definition := range p.Definitions() {
		binding := p.Bindings[i]
		theirs := binding.Global
		if ours[theirs] = held[definition]; ours[theirs] != nil {
			continue
		}
		if theirs != nil {
			binding.Global = &core.Global{Name: theirs.Name, Type: theirs.Type, Slot: len(program.Globals)}
			ours[theirs], program.Globals = binding.Global, append(program.Globals, binding.Global)
		}
		program.Bindings, definitions = append(program.Bindings, binding), append(definitions, definition)
	}
	var rename func(core.Expr) core.Expr
	rename = func(e core.Expr) core.Expr {
		if global, ok := e.(*core.Global); ok {
			return ours[global]
		}
		return core.Rewrite(e, rename)
	}
	for i := range program.Bindings {
		program.Bindings[i].Value = rename(program.Bindings[i].Value)
	}
	return program, definitions
}
