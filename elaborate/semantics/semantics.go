// Package semantics holds the eight ways in which a cast can behave, one in each file. All else asks a
// Semantics what to do, and none compares it with another.
package semantics

import (
	"fmt"
	"slices"
	"strings"

	"seam/checker/core"
	"seam/checker/types"
)

// Semantics is one of the eight. The zero value is lazy D.
type Semantics uint8

// The eight.
const (
	LazyD Semantics = iota
	LazyUD
	EagerD
	EagerUD
	AGT
	Monotonic
	Transient
	Erasure
)

// All lists them in their usual order.
var All = []Semantics{LazyD, LazyUD, EagerD, EagerUD, AGT, Monotonic, Transient, Erasure}

var table = [...]rules{lazyD, lazyUD, eagerD, eagerUD, agt, monotonic, transient, erasure}

// rules is what a semantics decides.
type rules struct {
	name, summary, source string

	grounds   bool
	functions FunctionRule
	refines   bool
	probing   core.Probing
	// safe reports whether a cast between two types is never blamed.
	safe func(source, target *types.Type) bool
	// test is nil where casts keep the static types true. Otherwise it gives the flat type against which a
	// cast or a probe tests its value, which is Any for none.
	test func(*core.Site) *types.Type
	// note says what a cast does, where that is not to tag, check or guard. It may be nil.
	note func(*core.Site) string
}

// FunctionRule says what a cast does to a function.
type FunctionRule uint8

// The rules.
const (
	GuardLazily    FunctionRule = iota // a guard, which fails only in a call
	GuardCoercion                      // a guard, unless the function's Coercion fails
	GuardWhileMeet                     // a guard, unless the function's types have no meet
	GuardNothing                       // the function stays as it is
)

func (s Semantics) String() string { return table[s].name }

// MarshalText is the name.
func (s Semantics) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// Summary completes "under this semantics, ..." with how it differs from lazy D.
func (s Semantics) Summary() string { return table[s].summary }

// Source names where the rules are published.
func (s Semantics) Source() string { return table[s].source }

// Grounds reports whether a function or a store that is cast to ? is first guarded at its ground type.
func (s Semantics) Grounds() bool { return table[s].grounds }

// Functions is the rule for casts on functions.
func (s Semantics) Functions() FunctionRule { return table[s].functions }

// Eager reports whether a cast can fail on a function before it is called.
func (s Semantics) Eager() bool {
	return s.Functions() == GuardCoercion || s.Functions() == GuardWhileMeet
}

// RefinesStores reports whether a cast makes every store more precise, in place of guarding it. That is an
// effect, and can fail. Grift's monotonic stores are refined under each semantics that TrustsTypes.
func (s Semantics) RefinesStores() bool { return table[s].refines }

// TrustsTypes reports whether a value always has its static type. If not, the machine runs what Lower gives.
func (s Semantics) TrustsTypes() bool { return table[s].test == nil }

// Probing says which probes the checker is to insert.
func (s Semantics) Probing() core.Probing { return table[s].probing }

// Keeps reports whether a probe that the checker inserted tests anything.
func (s Semantics) Keeps(probe *core.Site) bool {
	return s.TrustsTypes() || s.Test(probe) != types.Any
}

// Test is the flat type against which a site tests its value, where the semantics does not trust types.
func (s Semantics) Test(site *core.Site) *types.Type { return table[s].test(site) }

// Safe reports whether a site's types show that it is never blamed. It promises nothing about types that are
// too complex to compare.
func (s Semantics) Safe(site *core.Site) (safe bool) {
	if !site.IsProbe() {
		_ = types.Bounded(func() { safe = table[s].safe(site.Source, site.Target) })
	}
	return safe
}

// Note says in a sentence what a probe does, or a cast that does not tag, check or guard. It is empty for others.
func (s Semantics) Note(site *core.Site) string {
	switch {
	case site.IsProbe() && s.TrustsTypes():
		return monotonicNote(site)
	case table[s].note == nil:
		return ""
	}
	return table[s].note(site)
}

// Names lists the names of All.
func Names() []string {
	names := make([]string, len(All))
	for i, s := range All {
		names[i] = s.String()
	}
	return names
}

// Choices is Names as a phrase.
func Choices() string {
	names := Names()
	return strings.Join(names[:len(names)-1], ", ") + " or " + names[len(names)-1]
}

// Parse is the inverse of String.
func Parse(name string) (Semantics, error) {
	i := slices.Index(Names(), name)
	if i < 0 {
		return LazyD, fmt.Errorf("unknown semantics %q: choose %s", name, Choices())
	}
	return All[i], nil
}
