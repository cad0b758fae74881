package verdict

import (
	"seam/checker/core"
	"seam/elaborate"
)

// reachedIn lists the terms, and the definitions that they mention, however indirectly.
func reachedIn(g *elaborate.Graph) []int {
	return elaborate.Spread(map[int]bool{}, g.Indices(func(b core.Binding) bool { return b.Global == nil }), g.Needs)
}

// slice marks all that can bear on what some bindings see: their users, what those need, and whatever else uses a
// definition among these that may hold a store.
func slice(g *elaborate.Graph, wanted func(core.Binding) bool) map[int]bool {
	using, kept := map[int]bool{}, map[int]bool{}
	for queue := g.Indices(wanted); len(queue) > 0; {
		needed := elaborate.Spread(kept, elaborate.Spread(using, queue, g.Users), g.Needs)
		queue = nil
		for _, i := range needed {
			if chain, _ := core.Uncurry(g.Bindings[i].Value); len(chain) == 0 {
				if _, isConstant := g.Bindings[i].Value.(*core.Const); !isConstant {
					queue = append(queue, i)
				}
			}
		}
	}
	return kept
}
