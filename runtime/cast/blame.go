package cast

import "seam/runtime/value"

// Blame is a failed cast.
type Blame = value.Blame

// NewBlame is the *Blame for a value that missed a type.
var NewBlame = value.NewBlame
