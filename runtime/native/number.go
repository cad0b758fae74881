package native

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"seam/runtime/value"
)

// maxDecimals is enough to write any float exactly.
const maxDecimals = 1074

var numberNatives = table{
	"int_of_float":        intOfFloat,
	"int_of_string":       parseOrFail(parseInt, "an integer of 64 bits"),
	"int_of_string_opt":   parseOption(parseInt),
	"float_of_string":     parseOrFail(parseFloat, "a float"),
	"float_of_string_opt": parseOption(parseFloat),
	"float_fixed":         floatFixed,

	"float_abs": float1(math.Abs), "float_cbrt": float1(math.Cbrt),
	"float_exp": float1(math.Exp), "float_exp2": float1(math.Exp2), "float_expm1": float1(math.Expm1),
	"float_log": float1(math.Log), "float_log2": float1(math.Log2), "float_log1p": float1(math.Log1p),
	"float_log10": float1(log10),
	"float_sin":   float1(math.Sin), "float_cos": float1(math.Cos), "float_tan": float1(math.Tan),
	"float_asin": float1(math.Asin), "float_acos": float1(math.Acos), "float_atan": float1(math.Atan),
	"float_sinh": float1(math.Sinh), "float_cosh": float1(math.Cosh), "float_tanh": float1(math.Tanh),
	"float_floor": float1(math.Floor), "float_ceil": float1(math.Ceil),
	"float_trunc": float1(math.Trunc), "float_round": float1(math.Round),

	"float_rem": float2(math.Mod), "float_pow": float2(math.Pow), "float_copy_sign": float2(math.Copysign),
	"float_atan2": float2(math.Atan2), "float_hypot": float2(math.Hypot),
	"float_min": float2(func(x, y float64) float64 { return min(x, y) }),
	"float_max": float2(func(x, y float64) float64 { return max(x, y) }),
}

func float1(f func(float64) float64) Func {
	return func(_ *value.Runtime, args []value.Value) (value.Value, error) {
		return value.Float(f(args[0].Float())), nil
	}
}

func float2(f func(x, y float64) float64) Func {
	return func(_ *value.Runtime, args []value.Value) (value.Value, error) {
		return value.Float(f(args[0].Float(), args[1].Float())), nil
	}
}

// log10 is exact at the powers of ten, where math.Log10 can fall just short of a whole number.
func log10(x float64) float64 {
	result := math.Log10(x)
	if whole := math.Round(result); !math.IsInf(whole, 0) && x == math.Pow10(int(whole)) {
		return whole
	}
	return result
}

func intOfFloat(rt *value.Runtime, args []value.Value) (value.Value, error) {
	if x := args[0].Float(); x >= math.MinInt64 && x < math.MaxInt64 {
		return value.Int(int64(x)), nil
	}
	return fail("the float %s has no integer of 64 bits", excerpt(rt, args[0]))
}

func floatFixed(rt *value.Runtime, args []value.Value) (value.Value, error) {
	decimals, x := args[0].Int(), args[1].Float()
	switch {
	case decimals < 0 || decimals > maxDecimals:
		return fail("the number of decimals must be from 0 to %d, not %d", maxDecimals, decimals)
	case math.IsInf(x, 0) || math.IsNaN(x):
		return value.String(excerpt(rt, args[1])), nil
	}
	return value.String(strconv.FormatFloat(x, 'f', int(decimals), 64)), nil
}

// parser reads the whole of a text as a number.
type parser func(text string) (number value.Value, ok bool)

func parseOrFail(parse parser, what string) Func {
	return func(rt *value.Runtime, args []value.Value) (value.Value, error) {
		if number, ok := parse(args[0].Text()); ok {
			return number, nil
		}
		return fail("%s is not %s", excerpt(rt, args[0]), what)
	}
}

func parseOption(parse parser) Func {
	return unary(func(text value.Value) value.Value {
		if number, ok := parse(text.Text()); ok {
			return some(number)
		}
		return none
	})
}

var bases = map[string]int{"0x": 16, "0o": 8, "0b": 2}

// parseInt reads an optional sign and then an integer as a program writes it.
func parseInt(text string) (value.Value, bool) {
	digits, negative := strings.CutPrefix(text, "-")
	limit := uint64(math.MaxInt64)
	if negative {
		limit++
	} else {
		digits = strings.TrimPrefix(digits, "+")
	}
	base := 10
	if other := bases[strings.ToLower(digits[:min(2, len(digits))])]; other != 0 {
		base, digits, limit = other, digits[2:], math.MaxUint64
	}
	magnitude, err := strconv.ParseUint(strings.ReplaceAll(digits, "_", ""), base, 64)
	ok := err == nil && magnitude <= limit && digits[0] != '_'
	if negative {
		magnitude = -magnitude
	}
	return value.Int(int64(magnitude)), ok
}

// parseFloat takes a float that is too large as infinite, as arithmetic does.
func parseFloat(text string) (value.Value, bool) {
	x, err := strconv.ParseFloat(strings.ReplaceAll(text, "_", ""), 64)
	return value.Float(x), err == nil || errors.Is(err, strconv.ErrRange)
}
