package shape

import (
	"seam/checker/types"
	"seam/runtime/value"
)

// Cases are the alternatives that hold values of a kind with parts, or of functions or stores.
func (s *Shape) Cases(kind value.Kind) []types.Case { return s.cases(structuredClasses[kind]) }
