package typing

import (
	"slices"

	"seam/checker/core"
)

// libraryPrimitives are the members of the module Prim, which only the standard library sees.
var libraryPrimitives = slices.Concat(
	[]primitive{
		{"array_make", "forall a. Int -> a -> Array(a)", withTypes(op(core.ArrayNew)), "A new array that repeats one value."},
		{"array_empty", "forall a. 0 -> () -> Array(a)", withTypes(op(core.ArrayNew)), "A new array of no elements."},
		{"array_length", "forall a. Array(a) -> Int", op(core.ArrayLength), "The number of elements of an array."},
		{"int_and", "Int -> Int -> Int", op(core.IntAnd), "The bits that are set in both."},
		{"int_or", "Int -> Int -> Int", op(core.IntOr), "The bits that are set in either."},
		{"int_xor", "Int -> Int -> Int", op(core.IntXor), "The bits that are set in just one."},
		{"int_shift_left", "Int -> Int -> Int", op(core.IntShl), "Shifts left."},
		{"int_shift_right", "Int -> Int -> Int", op(core.IntShr), "Shifts right, keeping the sign."},
		{"float_of_int", "Int -> Float", op(core.IntToFloat), "The nearest float."},
		{"float_sqrt", "Float -> Float", op(core.FloatSqrt), "The square root."},
	},
	nativeRows("Any -> Any -> Int", "compare"),
	nativeRows("Any -> Int", "hash"),
	nativeRows("Any -> String", "excerpt"),
	nativeRows("String -> Int -> Int -> Int -> ()", "within"),
	nativeRows("Int -> Int -> ()", "same_lengths"),
	nativeRows("String -> ()", "write"),
	nativeRows("() -> #none | (#some, String)", "read_line_opt"),

	nativeRows("forall a. List(a) -> Int", "list_length"),
	nativeRows("forall a. Int -> List(a) -> List(a)", "list_drop"),
	nativeRows("forall a. List(a) -> List(a) -> List(a)", "list_rev_append", "list_finish"),

	nativeRows("String -> Int", "string_length"),
	nativeRows("String -> String", "string_trim", "string_escaped"),
	nativeRows("String -> Int -> Char", "string_get"),
	nativeRows("String -> Int -> Int -> String", "string_sub"),
	nativeRows("Int -> Char -> String", "string_make"),
	nativeRows("String -> List(String) -> String", "string_concat"),
	nativeRows("Char -> String -> List(String)", "string_split"),
	nativeRows("String -> Int -> Char -> #none | (#some, Int)", "string_index", "string_rindex"),
	nativeRows("String -> List(Char)", "string_to_list"),
	nativeRows("List(Char) -> String", "string_of_list"),

	nativeRows("Int -> ()", "random_init"),
	nativeRows("Int -> Int -> Int", "random_between"),
	nativeRows("() -> Float", "random_fraction"),

	nativeRows("Char -> Int", "char_code"),
	nativeRows("Int -> Char", "char_of_code"),
	nativeRows("Char -> Bool", "char_is_letter", "char_is_upper", "char_is_lower", "char_is_space"),
	nativeRows("Char -> Char", "char_upper", "char_lower"),

	nativeRows("Float -> Int", "int_of_float"),
	nativeRows("String -> Int", "int_of_string"),
	nativeRows("String -> #none | (#some, Int)", "int_of_string_opt"),
	nativeRows("String -> Float", "float_of_string"),
	nativeRows("String -> #none | (#some, Float)", "float_of_string_opt"),
	nativeRows("Int -> Float -> String", "float_fixed"),
	nativeRows("Float -> Float",
		"float_abs", "float_cbrt", "float_exp", "float_exp2", "float_expm1",
		"float_log", "float_log2", "float_log10", "float_log1p",
		"float_sin", "float_cos", "float_tan", "float_asin", "float_acos", "float_atan",
		"float_sinh", "float_cosh", "float_tanh", "float_floor", "float_ceil", "float_trunc", "float_round"),
	nativeRows("Float -> Float -> Float",
		"float_rem", "float_pow", "float_copy_sign", "float_atan2", "float_hypot", "float_min", "float_max"),
)

// nativeRows gives a row to each of some natives that have one signature.
func nativeRows(signature string, names ...string) []primitive {
	rows := make([]primitive, len(names))
	for i, name := range names {
		rows[i] = primitive{name, signature, native(name), "A primitive of the run-time system."}
	}
	return rows
}
