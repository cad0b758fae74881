package verdict

import (
	"seam/checker/core"
)

// graph says which bindings of a program mention which.
type graph struct {
	*core.Program
	needs, users [][]int
}

func graphOf(p *core.Program) *graph {
	g := &graph{p, make([][]int, len(p.Bindings)), make([][]int, len(p.Bindings))}
	definers := make(map[*core.Global]int, len(p.Bindings))
	for i, b := range p.Bindings {
		definers[b.Global] = i
	}
	for i, b := range p.Bindings {
		core.Walk(b.Value, func(e core.Expr) {
			if global, ok := e.(*core.Global); ok {
				j := definers[global]
				g.needs[i], g.users[j] = append(g.needs[i], j), append(g.users[j], i)
			}
		})
	}
	return g
}

// spread marks the bindings in queue, and all that edges lead to from there. It returns those that are newly marked.
func spread(marked []bool, queue []int, edges [][]int) (added []int) {
	for ; len(queue) > 0; queue = queue[1:] {
		if i := queue[0]; !marked[i] {
			marked[i], added, queue = true, append(added, i), append(queue, edges[i]...)
		}
	}
	return added
}

func (g *graph) indices(wanted func(core.Binding) bool) (found []int) {
	for i, b := range g.Bindings {
		if wanted(b) {
			found = append(found, i)
		}
	}
	return found
}

// reached lists the terms, and the definitions that they mention, however indirectly.
func (g *graph) reached() []int {
	return spread(make([]bool, len(g.Bindings)), g.indices(func(b core.Binding) bool { return b.Global == nil }), g.needs)
}

// slice marks all that can bear on what some bindings see: their users, what those need, and whatever else uses a
// definition among these that may hold a store.
func (g *graph) slice(wanted func(core.Binding) bool) []bool {
	using, kept := make([]bool, len(g.Bindings)), make([]bool, len(g.Bindings))
	for queue := g.indices(wanted); len(queue) > 0; {
		needed := spread(kept, spread(using, queue, g.users), g.needs)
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
