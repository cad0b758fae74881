package typing

import "seam/checker/core"

// libraryPrimitives are the members of the module Prim, which only the standard library sees.
var libraryPrimitives = []primitive{
	{"array_make", "forall a. Int -> a -> Array(a)", withTypes(op(core.ArrayNew)), "A new array that repeats one value."},
	{"array_length", "forall a. Array(a) -> Int", op(core.ArrayLength), "The number of elements of an array."},
}
