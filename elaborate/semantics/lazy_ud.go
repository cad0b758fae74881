package semantics

import "seam/checker/types"

// Under lazy UD only a value of ground type goes into ?. So a function that is cast to ? is first guarded at
// ? -> ?, and a store at Ref(?) or Array(?), under the label of that upcast.
var lazyUD = rules{
	name:    "lazy-ud",
	summary: "a cast to ? guards a function or a store too, and so shares the blame",
	source:  "Wadler and Findler 2009; Siek, Garcia and Taha 2009",
	grounds: true,
	safe:    safeUnderUD,
}

// safeUnderUD reads ? as the type of all values whose functions are ? -> ?.
func safeUnderUD(source, target *types.Type) bool { return types.Safe(source, target, true) }
