package cast

import (
	"fmt"
	"strings"

	"seam/checker/types"
)

// Format writes a cast as a threesome from ?, with the steps that can still be blamed.
func (c *Cast) Format(notation types.Notation) string {
	if c == nil {
		return "no cast"
	}
	return threesome(notation, types.Dyn, c.steps)
}

// Format writes a guard as a threesome from the value's own type, with the steps that can still be blamed.
func (g *Guard) Format(notation types.Notation) string {
	if g.targets == nil {
		return "no guard"
	}
	return threesome(notation, g.own.Type, g.targets.steps)
}

func threesome(notation types.Notation, source *types.Type, steps []Step) string {
	middle := source
	var labels []string
	for _, step := range steps {
		middle, labels = types.Middle(middle, step.Type), append(labels, step.Site.Label)
	}
	target := steps[len(steps)-1].Type
	return fmt.Sprintf("⟨%s ⇒[%s] %s  %s⟩", notation.Print(source), notation.Print(middle), notation.Print(target), strings.Join(labels, " "))
}
