package elaborate

import (
	"maps"
	"slices"

	"seam/checker/core"
)

// Slice lists, in order, all that can bear on what some bindings see: their users, what those need, and whatever else
// uses a definition among these that may hold a store.
func (g *Graph) Slice(wanted func(core.Binding) bool) []int {
	using, kept := map[int]bool{}, map[int]bool{}
	for queue := g.Indices(wanted); len(queue) > 0; {
		needed := Spread(kept, Spread(using, queue, g.Users), g.Needs)
		queue = nil
		for _, i := range needed {
			if chain, _ := core.Uncurry(g.Bindings[i].Value); len(chain) == 0 {
				if _, isConstant := g.Bindings[i].Value.(*core.Const); !isConstant {
					queue = append(queue, i)
				}
			}
		}
	}
	return slices.Sorted(maps.Keys(kept))
}

// Part is the program of a Slice.
func (g *Graph) Part(wanted func(core.Binding) bool) *core.Program {
	part := &core.Program{Globals: g.Globals}
	for _, i := range g.Slice(wanted) {
		part.Bindings = append(part.Bindings, g.Bindings[i])
	}
	return part
}
