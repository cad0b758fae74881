package elaborate

import "seam/checker/core"

// Graph says which bindings of a program mention which, by their indices.
type Graph struct {
	*core.Program
	Needs, Users [][]int
}

// GraphOf reads the mentions off p.
func GraphOf(p *core.Program) *Graph {
	g := &Graph{p, make([][]int, len(p.Bindings)), make([][]int, len(p.Bindings))}
	definers := make(map[*core.Global]int, len(p.Bindings))
	for i, b := range p.Bindings {
		definers[b.Global] = i
	}
	for i, b := range p.Bindings {
		core.Walk(b.Value, func(e core.Expr) {
			if global, ok := e.(*core.Global); ok {
				j := definers[global]
				g.Needs[i], g.Users[j] = append(g.Needs[i], j), append(g.Users[j], i)
			}
		})
	}
	return g
}

// Indices lists the bindings that are wanted.
func (g *Graph) Indices(wanted func(core.Binding) bool) (found []int) {
	for i, b := range g.Bindings {
		if wanted(b) {
			found = append(found, i)
		}
	}
	return found
}

// Spread marks the bindings in queue, and all that edges lead to from there. It lists those that are newly marked,
// the nearest first.
func Spread(marked map[int]bool, queue []int, edges [][]int) (added []int) {
	for ; len(queue) > 0; queue = queue[1:] {
		if i := queue[0]; !marked[i] {
			marked[i], added, queue = true, append(added, i), append(queue, edges[i]...)
		}
	}
	return added
}
