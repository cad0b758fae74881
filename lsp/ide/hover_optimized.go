package ide

import (
	"seam/checker"
	"seam/checker/core"
	"seam/elaborate"
	"seam/elaborate/optimize"
	"seam/elaborate/semantics"
)

var fateNotes = map[optimize.Fate]Prose{
	optimize.Removed: "This cast is optimized away: it costs nothing at run time.",
	optimize.Hoisted: "This cast is optimized away in a typed version of its function, which runs when the arguments pass a test on entry.",
}

// fatesOf says what the optimizer makes of an item's casts. It looks only at the item and what that needs,
// so what it says holds for every use of a definition. It is nil for code that cannot run.
func fatesOf(item checker.Item, semantics semantics.Semantics) map[*core.Site]optimize.Fate {
	program, err := linkForHover(item)
	if err != nil {
		return nil
	}
	return optimize.Fates(program.Program, semantics)
}

// linkForHover leaves out what an item needs when that is much, so that a hover stays quick in a large
// program. The optimizer then knows less, and a cast that it would remove may seem to be kept.
func linkForHover(item checker.Item) (*elaborate.Program, error) {
	const mostNeeds = 100
	items, seen := []checker.Item{item}, map[checker.Item]bool{item: true}
	for i := 0; i < len(items); i++ {
		for _, need := range items[i].Needs() {
			if !seen[need] {
				seen[need], items = true, append(items, need)
			}
		}
		if len(items) > mostNeeds {
			return elaborate.LinkAlone(item)
		}
	}
	return elaborate.Link(item.File, item)
}
