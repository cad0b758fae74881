package semantics

import (
	"seam/checker/core"
	"seam/checker/types"
)

// Under erasure the types are checked and then forgotten. No cast or probe tests anything, so all that is left
// is each operation's test of its own operands, which Lower spells out.
var erasure = rules{
	name:      "erasure",
	summary:   "casts do nothing, and an operation that gets a wrong operand is a run-time error",
	source:    "TypeScript; Optional Typed Racket",
	functions: GuardNothing,
	probing:   core.ProbeUses,
	safe:      func(_, _ *types.Type) bool { return true },
	test:      func(*core.Site) *types.Type { return types.Any },
	note:      func(*core.Site) string { return "Erased: it does nothing." },
}
