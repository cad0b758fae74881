package elaborate

import (
	"slices"

	"seam/checker"
	"seam/checker/core"
	"seam/elaborate/semantics"
)

// Probes lists the probes that an item has under a semantics, in source order.
func Probes(item checker.Item, s semantics.Semantics) []*core.Site {
	return slices.DeleteFunc(slices.Clone(item.WithProbes(s.Probing()).Probes), func(probe *core.Site) bool { return !s.Keeps(probe) })
}

// Under is the program with the probes that a semantics asks for. It has the same bindings, and the very casts.
func (p *Program) Under(s semantics.Semantics) *Program {
	if s.Probing() == core.ProbeMonotonicForms {
		return p
	}
	probed := *p
	probed.Program = &core.Program{Globals: p.Globals, Bindings: slices.Clone(p.Bindings)}
	// The bindings of an item are adjacent. LinkAlone puts those of unknown values before them.
	for end := len(p.Bindings); end > 0 && p.Bindings[end-1].Pos.Item != nil; {
		item := p.Origins[end-1]
		definitions := item.WithProbes(s.Probing()).Definitions
		end -= len(item.Result.Definitions)
		for i, d := range definitions {
			probed.Bindings[end+i].Value = p.resolve(item, d.Value)
		}
	}
	return &probed
}
