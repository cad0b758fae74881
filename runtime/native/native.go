// Package native holds the primitives that are written in Go and shared by both engines.
//
// A native trusts that its arguments have the types of its signature in package typing, and keeps no
// reference to the slice that holds them. It never calls a function, nor reads or writes a reference or an
// array, since those may be guarded.
package native

import "seam/runtime/value"

// Func is a native. It gets all of its arguments at once, and fails with a *value.Error.
type Func = func(rt *value.Runtime, args []value.Value) (value.Value, error)

// table holds natives by name.
type table map[string]Func

// natives is the union of the tables. To add natives, write a table and list it here.
var natives = join(
	consoleNatives, listNatives, stringNatives, charNatives, numberNatives, compareNatives, checkNatives,
	recordNatives, hashNatives, randomNatives, griftNatives, eventNatives,
)

func join(tables ...table) table {
	all := table{}
	for _, t := range tables {
		for name, f := range t {
			if all[name] != nil {
				panic("two natives are named " + name)
			}
			all[name] = f
		}
	}
	return all
}

// Lookup is the native of that name, or nil.
func Lookup(name string) Func { return natives[name] }

// unary makes a native of a function that cannot fail.
func unary(f func(value.Value) value.Value) Func {
	return func(_ *value.Runtime, args []value.Value) (value.Value, error) { return f(args[0]), nil }
}

func fail(format string, args ...any) (value.Value, error) {
	return value.Unit, value.Errorf(format, args...)
}

func integer(n int) value.Value { return value.Int(int64(n)) }

// The two forms of an Option.
var none, someTag = value.Tag("none"), value.Tag("some")

func some(v value.Value) value.Value { return value.Pair(someTag, v) }

// excerpt writes a value briefly enough for a message.
func excerpt(rt *value.Runtime, v value.Value) string { return v.Format(rt.Notation, value.Brief) }
