package semantics

import (
	"slices"

	"seam/checker/core"
	"seam/checker/types"
)

// Under transient a cast tests one constructor and guards nothing. Typed code protects itself instead, by the same
// shallow test on each parameter, each result of a call, and each thing that it takes out of another.
var transient = rules{
	name:      "transient",
	summary:   "a cast tests one constructor and guards nothing, and typed code probes the values that it receives",
	source:    "Vitousek, Swords and Siek 2017; Shallow Typed Racket",
	functions: GuardNothing,
	probing:   core.ProbeUses,
	safe:      keepsConstructor,
	test:      transientTest,
	note:      transientNote,
}

func transientTest(site *core.Site) *types.Type {
	switch {
	case site.Kind == core.ElementsProbe:
		return site.Target
	case site.Kind == core.CastSite && keepsConstructor(site.Source, site.Target):
		return types.Any
	}
	return Shallow(site.Target)
}

// TestsVariable reports whether the shallow test of a site depends on what a type variable stands for.
func TestsVariable(site *core.Site) bool {
	return len(site.Target.FreeVars()) > 0 && len(orAny(func() *types.Type { return transientTest(site) }).FreeVars()) > 0
}

// keepsConstructor reports whether target allows every constructor that source does, which leaves nothing to test.
func keepsConstructor(source, target *types.Type) bool {
	return types.Safe(Shallow(source), Shallow(target), false)
}

func transientNote(site *core.Site) string {
	switch {
	case transientTest(site) == types.Any:
		return "It does nothing: every value here has a constructor that its target allows."
	case site.IsProbe():
		return "A shallow test of the value's outermost constructor, since no guard protects this code."
	}
	return "A shallow test: it looks at the value's outermost constructor, and guards nothing."
}

// Shallow holds the values that have the outermost constructor of some value of t. A constant counts by its value,
// a tuple by its length, a record by its fields' names, and anything else by its kind. A type variable stays.
func Shallow(t *types.Type) *types.Type {
	var members []*types.Type
	for _, c := range types.Outline(t) {
		within := slices.DeleteFunc(slices.Clone(c.Opaque), func(o *types.Type) bool { return o.HasDyn() })
		within = append(within, c.Base)
		if len(c.Positive) > 0 {
			within = append(within, constructor(c.Positive[0]))
		}
		for _, outside := range c.Negative {
			if outside.IsFlat() && constructor(outside) == outside {
				within = append(within, types.Negate(outside))
			}
		}
		members = append(members, types.Intersect(within...))
	}
	if all := types.Union(members...); !types.Subtype(types.Any, all) {
		return all
	}
	return types.Any
}

// TypeArgument is what a generic learns of t where casts do not guard: a type that holds Shallow(t), and under ~ leaves
// Shallow(~t). The constructors that are in both stand under a ?, which holds everything, and under ~ nothing.
func TypeArgument(t *types.Type) *types.Type {
	if t == types.Dyn {
		return t
	}
	return orAny(func() *types.Type {
		some, all := Shallow(t), types.Negate(Shallow(types.Negate(t)))
		if types.Subtype(some, all) {
			return some
		}
		return types.Union(types.Intersect(some, all), types.Intersect(types.Dyn, some))
	})
}

func constructor(t *types.Type) *types.Type {
	switch t.Kind() {
	case types.KindTuple:
		if t.IsOpen() {
			return types.OpenTuple(len(t.Parts()))
		}
		return types.Tuple(slices.Repeat([]*types.Type{types.Any}, len(t.Parts()))...)
	case types.KindRecord:
		fields := t.Fields()
		for i := range fields {
			fields[i].Type = types.Any
		}
		return types.Record(fields)
	case types.KindRef, types.KindArray:
		return types.Store(t.Kind(), types.Dyn)
	}
	return types.Fun
}
