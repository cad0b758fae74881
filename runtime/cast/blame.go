package cast

import (
	"fmt"

	"seam/checker/types"
	"seam/runtime/value"
)

// Blame is a failed cast.
type Blame struct {
	value.Where
	Label
	Value    value.Value
	Expected *types.Type // the type that the value missed
}

// NewBlame is the *Blame for a value that missed a type.
func NewBlame(label Label, v value.Value, expected *types.Type) error {
	return &Blame{Label: label, Value: v, Expected: expected}
}

// Side names the side at fault: "value" or "caller".
func (l Label) Side() string {
	if l.Caller {
		return "caller"
	}
	return "value"
}

func (b *Blame) Error() string {
	return fmt.Sprintf("blame %s: expected %s, but got %s", b.Site.Label, b.Expected, b.Value.Format(types.SeamNotation, value.Brief))
}
