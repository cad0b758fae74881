package value

import (
	"fmt"

	"seam/checker/core"
	"seam/checker/types"
)

// Label says whom a failed check blames.
type Label struct {
	Site *core.Site
	// Caller says that the fault is of whoever used the value, and not of the value that was cast.
	Caller bool
}

// Flipped is the label for what flows the other way.
func (l Label) Flipped() Label { return Label{l.Site, !l.Caller} }

// Side names the side at fault: "value" or "caller".
func (l Label) Side() string {
	if l.Caller {
		return "caller"
	}
	return "value"
}

// Blame is a failed cast or probe.
type Blame struct {
	Where
	Label
	Value    Value
	Expected *types.Type // the type that the value missed
}

// NewBlame is the *Blame for a value that missed a type.
func NewBlame(label Label, v Value, expected *types.Type) error {
	return &Blame{Label: label, Value: v, Expected: expected}
}

func (b *Blame) Error() string {
	return fmt.Sprintf("blame %s: expected %s, but got %s", b.Site.Label, b.Expected, b.Value.Format(types.SeamNotation, Brief))
}
