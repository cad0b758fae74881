package typing

import "seam/checker/core"

const (
	intOperator   = "Int -> Int -> Int"
	intRelation   = "Int -> Int -> Bool"
	floatOperator = "Float -> Float -> Float"
	floatRelation = "Float -> Float -> Bool"
	floatFunction = "Float -> Float"
)

// griftPrimitives are in scope in every Grift file, until a definition shadows them.
var griftPrimitives = []primitive{
	{"+", intOperator, op(core.IntAdd), "The sum. Overflow is a run-time error."},
	{"-", intOperator, op(core.IntSub), "The difference. Overflow is a run-time error."},
	{"*", intOperator, op(core.IntMul), "The product. Overflow is a run-time error."},
	{"%/", intOperator, op(core.IntDiv), "The quotient, rounded towards zero."},
	{"quotient", intOperator, op(core.IntDiv), "The quotient, rounded towards zero."},
	{"%%", intOperator, op(core.IntMod), "The remainder, which has the sign of the dividend."},
	{"%<<", intOperator, op(core.IntShl), "Shifts left."},
	{"%>>", intOperator, op(core.IntShr), "Shifts right, keeping the sign."},
	{"binary-and", intOperator, op(core.IntAnd), "The bits that are set in both."},
	{"binary-or", intOperator, op(core.IntOr), "The bits that are set in either."},
	{"binary-xor", intOperator, op(core.IntXor), "The bits that are set in just one."},
	{"binary-not", "Int -> Int", op(core.IntXor, int64(-1)), "The bits that are not set."},
	{"<", intRelation, op(core.IntLt), "Whether the first integer is less than the second."},
	{"<=", intRelation, op(core.IntLe), "Whether the first integer is at most the second."},
	{"=", intRelation, op(core.IntEq), "Whether two integers are equal."},
	{">=", intRelation, op(core.IntGe), "Whether the first integer is at least the second."},
	{">", intRelation, op(core.IntGt), "Whether the first integer is greater than the second."},
	{"not", "Bool -> Bool", op(core.Not), "The other truth value."},

	{"fl+", floatOperator, op(core.FloatAdd), "The sum."},
	{"fl-", floatOperator, op(core.FloatSub), "The difference."},
	{"fl*", floatOperator, op(core.FloatMul), "The product."},
	{"fl/", floatOperator, op(core.FloatDiv), "The quotient."},
	{"flmodulo", floatOperator, native("float_rem"), "The remainder, which has the sign of the dividend."},
	{"flexpt", floatOperator, native("float_pow"), "The first to the power of the second."},
	{"flmin", floatOperator, native("flmin"), "The smaller of two floats. A NaN gives way to the other."},
	{"flmax", floatOperator, native("flmax"), "The larger of two floats. A NaN gives way to the other."},
	{"flquotient", "Float -> Float -> Int", native("flquotient"), "The quotient, rounded towards zero."},
	{"fl<", floatRelation, op(core.FloatLt), "Whether the first float is less than the second."},
	{"fl<=", floatRelation, op(core.FloatLe), "Whether the first float is at most the second."},
	{"fl=", floatRelation, op(core.FloatEq), "Whether two floats are equal."},
	{"fl>=", floatRelation, op(core.FloatGe), "Whether the first float is at least the second."},
	{"fl>", floatRelation, op(core.FloatGt), "Whether the first float is greater than the second."},
	{"flnegate", floatFunction, op(core.FloatNeg), "The float of the other sign."},
	{"flabs", floatFunction, native("float_abs"), "The absolute value."},
	{"flround", floatFunction, native("float_round"), "The nearest whole number. Halves go away from zero."},
	{"flfloor", floatFunction, native("float_floor"), "Rounds down to a whole number."},
	{"flceiling", floatFunction, native("float_ceil"), "Rounds up to a whole number."},
	{"fltruncate", floatFunction, native("float_trunc"), "Rounds towards zero to a whole number."},
	{"flsin", floatFunction, native("float_sin"), "The sine of an angle in radians."},
	{"flcos", floatFunction, native("float_cos"), "The cosine of an angle in radians."},
	{"fltan", floatFunction, native("float_tan"), "The tangent of an angle in radians."},
	{"flasin", floatFunction, native("float_asin"), "The arc sine, in radians."},
	{"flacos", floatFunction, native("float_acos"), "The arc cosine, in radians."},
	{"flatan", floatFunction, native("float_atan"), "The arc tangent, in radians."},
	{"fllog", floatFunction, native("float_log"), "The natural logarithm."},
	{"flexp", floatFunction, native("float_exp"), "The exponential."},
	{"flsqrt", floatFunction, op(core.FloatSqrt), "The square root."},

	{"float->int", "Float -> Int", native("int_of_float"), "The integer that is next towards zero."},
	{"int->float", "Int -> Float", op(core.IntToFloat), "The nearest float."},
	{"char->int", "Char -> Int", native("char_code"), "The code point of a character."},
	{"int->char", "Int -> Char", native("char_of_code"), "The character at a code point."},

	{"read-int", "() -> Int", native("read_int"), "Skips blanks in the input, and reads an integer."},
	{"read-float", "() -> Float", native("read_float"), "Skips blanks in the input, and reads a float."},
	{"read-bool", "() -> Bool", native("read_bool"), "Skips blanks in the input, and reads `#t` or `#f`."},
	{"read-char", "() -> Char", native("read_char"), "Reads the next character of the input, even a blank."},
	{"print-int", "Int -> ()", native("print_constant"), "Writes an integer."},
	{"print-bool", "Bool -> ()", native("print_constant"), "Writes `#t` or `#f`."},
	{"print-char", "Char -> ()", native("print_constant"), "Writes a character as a program does, such as `#\\a`."},
	{"display-char", "Char -> ()", native("display_char"), "Writes a character as itself."},
	{"print-float", "Float -> Int -> ()", native("print_float"), "Writes a float with so many decimals."},

	{"timer-start", "() -> ()", native("timer_start"), "Starts the timer."},
	{"timer-stop", "() -> ()", native("timer_stop"), "Stops the timer."},
	{"timer-report", "() -> ()", native("timer_report"), "Writes a line with the seconds from the timer's start to its stop."},
}
