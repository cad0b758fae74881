package typing

import "seam/checker/core"

// seamBuiltins are in scope in every Seam file, until a definition shadows them.
var seamBuiltins = []primitive{
	{"inc", "Int -> Int", op(core.IntAdd, int64(1)), "`inc n` is `n + 1`."},
	{"dec", "Int -> Int", op(core.IntSub, int64(1)), "`dec n` is `n - 1`."},
	{"succ", "Int -> Int", op(core.IntAdd, int64(1)), "`succ n` is `n + 1`."},
	{"pred", "Int -> Int", op(core.IntSub, int64(1)), "`pred n` is `n - 1`."},
	{"zero?", "Int -> Bool", op(core.IntEq, int64(0)), "`zero? n` is `n = 0`."},
	{"not", "Bool -> Bool", op(core.Not), "`not b` is the opposite of `b`."},
	{"fst", "forall a b. (a, b) -> a", pairPart(0), "The first part of a pair, or the head of a list."},
	{"snd", "forall a b. (a, b) -> b", pairPart(1), "The second part of a pair, or the tail of a list."},
	{"print", "Any -> ()", native("print"), "Writes a value and a line break. A string is written without its quotes."},
	{"show", "Any -> String", native("show"), "A value as it is written in a program."},
	{"error", "String -> Never", native("error"), "Ends the run with this message."},
	{"assert", "Bool -> ()", assertion, "Ends the run unless the condition holds. `assert false` has the type `Never`."},
	{"read_line", "() -> String", native("read_line"), "Reads a line of standard input, without its line break."},
}

func assertion(call primitiveCall) core.Expr {
	failure := &core.Fail{Message: "assertion failed", Pos: call.pos}
	if condition, ok := call.args[0].(*core.Const); ok && condition.Value == false {
		return failure
	}
	return &core.If{Cond: call.args[0], Then: unitCode, Else: failure}
}
