package typing

import "seam/checker/core"

// griftPrimitives are in scope in every Grift file, until a definition shadows them.
var griftPrimitives = []primitive{
	{"+", "Int -> Int -> Int", op(core.IntAdd), "The sum of two integers."},
	{"make-vector", "forall a. Int -> a -> Array(a)", withTypes(op(core.ArrayNew)), "A new vector that repeats one value."},
	{"vector-length", "forall a. Array(a) -> Int", op(core.ArrayLength), "The number of elements of a vector."},
}
