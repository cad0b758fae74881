package native

import (
	"fmt"
	"math"
	"time"

	"seam/checker/types"
	"seam/runtime/value"
)

// griftNatives are the primitives of Grift that Seam's library lacks. They behave as their namesakes in C.
var griftNatives = table{
	"flmin": ignoringNaN(math.Min), "flmax": ignoringNaN(math.Max),
	"flquotient": func(rt *value.Runtime, args []value.Value) (value.Value, error) {
		return intOfFloat(rt, []value.Value{value.Float(args[0].Float() / args[1].Float())})
	},

	"monotonic": unary(value.Value.AsMonotonic),

	"read_int":   readToken("read-int", "an integer of 64 bits", scanInt),
	"read_float": readToken("read-float", "a float", scanFloat),
	"read_bool":  readToken("read-bool", "#t or #f", scanBool),
	"read_char":  readChar,

	"print_constant": func(rt *value.Runtime, args []value.Value) (value.Value, error) {
		return value.Unit, rt.Print(args[0].Format(types.GriftNotation, value.Brief))
	},
	"display_char": func(rt *value.Runtime, args []value.Value) (value.Value, error) {
		return value.Unit, rt.Print(string(args[0].Char()))
	},
	"print_float": printFloat,

	"timer_start": func(rt *value.Runtime, _ []value.Value) (value.Value, error) {
		rt.TimerStart = time.Now()
		return value.Unit, nil
	},
	"timer_stop": func(rt *value.Runtime, _ []value.Value) (value.Value, error) {
		rt.TimerStop = time.Now()
		return value.Unit, nil
	},
	"timer_report": reportTimer,
}

func ignoringNaN(choose func(x, y float64) float64) Func {
	return float2(func(x, y float64) float64 {
		switch {
		case math.IsNaN(x):
			return y
		case math.IsNaN(y):
			return x
		}
		return choose(x, y)
	})
}

// defaultDecimals stands for a negative number of them.
const defaultDecimals = 6

func printFloat(rt *value.Runtime, args []value.Value) (value.Value, error) {
	decimals := args[1]
	if decimals.Int() < 0 {
		decimals = value.Int(defaultDecimals)
	}
	text, err := floatFixed(rt, []value.Value{decimals, args[0]})
	if err != nil {
		return value.Unit, err
	}
	return value.Unit, rt.Print(text.Text())
}

func reportTimer(rt *value.Runtime, _ []value.Value) (value.Value, error) {
	switch {
	case rt.TimerStart.IsZero():
		return fail("timer-report: the timer has not been started")
	case rt.TimerStop.IsZero():
		return fail("timer-report: the timer has not been stopped")
	}
	return value.Unit, rt.Print(fmt.Sprintf("time (sec): %f\n", rt.TimerStop.Sub(rt.TimerStart).Seconds()))
}
