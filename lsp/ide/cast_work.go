package ide

import (
	"slices"

	"seam/checker/types"
	"seam/elaborate/semantics"
)

// work says whether the cast is a tag, a check or a guard.
func (c Cast) work(semantics semantics.Semantics) string {
	const check = "it tests the value at once"
	guard := "it wraps " + c.File.Dialect.Guardable + ", to cast what later goes in and comes out"
	source, target := c.Site.Source, c.Site.Target
	does := effects{seen: map[[2]*types.Type]bool{}}
	does.add(source, target)
	switch {
	case does.checks && does.guards:
		return "A check and a guard: " + check + ", and then " + guard + "."
	case does.checks:
		return "A check: " + check + "."
	case does.guards:
		return "A guard: " + guard + "."
	case does.guardsUnderUD && semantics.Grounds():
		return "A tag and, under UD, a guard: " + guard + ", and then lets it pass as " + quote(c.print(target)) + "."
	}
	return "A tag: it only lets the value pass as " + quote(c.print(target)) + "."
}

// effects is what a cast does at run time.
type effects struct {
	checks, guards, guardsUnderUD bool

	seen map[[2]*types.Type]bool
}

// add takes tuples and records part by part, since a part that keeps its type needs no work.
func (e *effects) add(source, target *types.Type) {
	source, target = source.Unfold(), target.Unfold()
	if e.seen[[2]*types.Type{source, target}] || types.Subtype(source, target) {
		return
	}
	e.seen[[2]*types.Type{source, target}] = true
	switch kind := target.Kind(); {
	case kind == source.Kind() && kind == types.KindTuple && len(source.Parts()) == len(target.Parts()):
		for i, part := range target.Parts() {
			e.add(source.Parts()[i], part)
		}
	case kind == source.Kind() && kind == types.KindRecord:
		for _, field := range target.Fields() {
			e.add(types.FieldOf(source, field.Name), field.Type)
		}
	default:
		unknown := reaches(source, isOpaque)
		guards := reaches(target, isHigherOrder) && (unknown || reaches(source, isHigherOrder))
		e.guards = e.guards || guards
		e.checks = e.checks || !types.Safe(source, target, false) && (!guards || unknown || source.Kind() == types.KindUnion)
		e.guardsUnderUD = e.guardsUnderUD || reaches(source, func(t *types.Type) bool { return isHigherOrder(t) && t != ground(t) })
	}
}

func isOpaque(t *types.Type) bool { return t.Kind() == types.KindDyn || t.Kind() == types.KindVar }

func isHigherOrder(t *types.Type) bool {
	return slices.Contains([]types.Kind{types.KindArrow, types.KindForall, types.KindRef, types.KindArray}, t.Kind())
}

// ground is the type through which UD sends a function or a store on its way to ?.
func ground(t *types.Type) *types.Type {
	if t.Kind() == types.KindForall {
		return types.Arrow(types.Dyn, types.Dyn)
	}
	return types.Ground(t)
}

// reaches reports whether a wanted type describes a value of t or one of its parts. It does not look
// inside functions and stores.
func reaches(t *types.Type, wanted func(*types.Type) bool) bool {
	seen := map[*types.Type]bool{}
	var visit func(t *types.Type) bool
	visit = func(t *types.Type) bool {
		if t = t.Unfold(); seen[t] {
			return false
		}
		seen[t] = true
		return wanted(t) || !isHigherOrder(t) && t.Kind() != types.KindNegation && slices.ContainsFunc(t.Parts(), visit)
	}
	return visit(t)
}
