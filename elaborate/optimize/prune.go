package optimize

import (
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
)

// exportsOf lists the globals of the items that no other item mentions. Nothing says how those will be used.
func exportsOf(p *core.Program) (exports []*core.Global) {
	items, mentioned := map[*core.Global]*syntax.Item{}, map[*syntax.Item]bool{}
	for _, b := range p.Bindings {
		items[b.Global] = b.Pos.Item
	}
	for _, b := range p.Bindings {
		each(b.Value, func(g *core.Global) {
			if items[g] != b.Pos.Item {
				mentioned[items[g]] = true
			}
		})
	}
	for _, b := range p.Bindings {
		if b.Global != nil && !mentioned[b.Pos.Item] {
			exports = append(exports, b.Global)
		}
	}
	return exports
}

// prune drops the definitions of the functions that nothing leads to.
func prune(p *core.Program, exports []*core.Global) *core.Program {
	unused := map[*core.Global]core.Expr{}
	var pending []core.Expr
	for _, b := range p.Bindings {
		if chain, _ := core.Uncurry(b.Value); b.Global != nil && len(chain) > 0 {
			unused[b.Global] = b.Value
		} else {
			pending = append(pending, b.Value)
		}
	}
	reach := func(g *core.Global) {
		if function := unused[g]; function != nil {
			pending = append(pending, function)
			delete(unused, g)
		}
	}
	for _, export := range exports {
		reach(export)
	}
	for i := 0; i < len(pending); i++ { //nolint:intrange // reach adds to pending
		each(pending[i], reach)
	}
	kept := slices.DeleteFunc(slices.Clone(p.Bindings), func(b core.Binding) bool { return unused[b.Global] != nil })
	return &core.Program{Globals: p.Globals, Bindings: kept}
}
