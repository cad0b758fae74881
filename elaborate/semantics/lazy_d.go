package semantics

import "seam/checker/types"

// Under lazy D a cast tests a value's shape at once, and guards its functions and stores. A value of any type
// goes into ? as it is, so only a downcast can be blamed. The other seven say how they differ from this one.
var lazyD = rules{
	name:    "lazy-d",
	summary: "a cast guards a function or a store, and only a cast out of ? is blamed",
	source:  "Siek, Garcia and Taha 2009",
	safe:    safeUnderD,
}

// safeUnderD reads ? as Any.
func safeUnderD(source, target *types.Type) bool { return types.Safe(source, target, false) }
