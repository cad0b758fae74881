package typing

import (
	"cmp"
	"slices"

	"seam/checker/types"
)

// views are two more types of a value. Its own type alone decides what new stores hold and which type arguments
// are inferred, so that learning more about a value never makes a program fail. Either may be nil.
type views struct {
	// narrowed is the part of the type that conditions have left. A place that it fits needs no cast.
	narrowed *types.Type
	// loose has `? & U` for each union U that no annotation wrote. The value need not have this type, so a place
	// that only it fits gets a cast.
	loose *types.Type
}

func (v typed) narrowest() *types.Type { return cmp.Or(v.narrowed, v.typ) }
func (v typed) loosest() *types.Type   { return cmp.Or(v.loose, v.narrowest()) }

// attempt gives nil past the work limit: a view is not worth an error.
func attempt(work func() *types.Type) (t *types.Type) {
	_ = types.Bounded(func() { t = work() })
	return t
}

// through gives the views of a value of type own, whose type f makes from that of a value with these views.
func (w views) through(own *types.Type, f func(*types.Type) *types.Type) views {
	derive := func(view *types.Type) *types.Type {
		if view == nil || own == types.Invalid {
			return nil
		}
		return attempt(func() *types.Type { return f(view) })
	}
	return views{derive(w.narrowed), derive(w.loose)}.beside(own)
}

// beside drops the views that add nothing to the type own.
func (w views) beside(own *types.Type) views {
	if w.narrowed == own {
		w.narrowed = nil
	}
	if w.loose == own || w.loose == types.Never {
		w.loose = nil
	}
	return w
}

// within gives the views of a value that turns out to have type t.
func (w views) within(t *types.Type) views {
	return w.through(t, func(view *types.Type) *types.Type { return types.Intersect(t, view) })
}

// viewsOfParts gives the views of a value whose type build makes from those of its parts.
func viewsOfParts(parts []typed, build func(...*types.Type) *types.Type) (w views) {
	if slices.ContainsFunc(parts, func(part typed) bool { return part.narrowed != nil }) {
		w.narrowed = attempt(func() *types.Type { return build(typesBy(parts, typed.narrowest)...) })
	}
	if slices.ContainsFunc(parts, func(part typed) bool { return part.loose != nil }) {
		w.loose = attempt(func() *types.Type { return build(typesBy(parts, typed.loosest)...) })
	}
	return w
}

func typesBy(parts []typed, view func(typed) *types.Type) []*types.Type {
	all := make([]*types.Type, len(parts))
	for i, part := range parts {
		all[i] = view(part)
	}
	return all
}

// withLiterals is a view of v that also tells the literals in it.
func (v typed) withLiterals(view *types.Type) *types.Type {
	if v.precise == nil {
		return view
	}
	return cmp.Or(attempt(func() *types.Type { return types.Intersect(v.at(singletons), view) }), v.typ)
}

// shown is the type to give a definition or a function's result.
func (v typed) shown() *types.Type {
	if v.narrowed == nil || isFussy(v.narrowed) && !isFussy(v.typ) {
		return v.typ
	}
	return v.narrowed
}

// asResult is what a function's type keeps of the views of v, its body.
func (v typed) asResult() views { return views{v.shown(), v.loose}.beside(v.typ) }

// isFussy reports whether t lists exceptions or single values where a reader expects a base type.
func isFussy(t *types.Type) bool {
	fuel := maxTestSize
	return mentions(t, &fuel, func(t *types.Type) bool {
		if t.Kind() != types.KindBasic {
			return t.Kind() == types.KindNegation || t.Kind() == types.KindIntersection && slices.Contains(t.Parts(), types.Dyn)
		}
		tags, allBut := t.Tags()
		splits := func(base *types.Type) bool { return types.Overlap(t, base) && !types.Subtype(base, t) }
		return allBut && len(tags) > 0 || t != types.Any && t.Holds(types.ClassTuple) || splits(types.Int) || splits(types.Bool)
	})
}

// mentions reports whether anything written in t is wanted, or whether the fuel ran out first.
func mentions(t *types.Type, fuel *int, wanted func(*types.Type) bool) bool {
	*fuel--
	return *fuel < 0 || wanted(t) || slices.ContainsFunc(t.Parts(), func(part *types.Type) bool { return mentions(part, fuel, wanted) })
}

// Views is what later items know of a definition besides its type. Any part may be zero.
type Views struct {
	wide, loose *types.Type
	unguarded   *types.Type // and values: see unguarded
	values      int
	// yes and no, for a test, are records of the bounds that its outcomes give to the top-level names before it.
	yes, no *types.Type
}

// exported gives v's type as a definition, and its views.
func (v typed) exported() (*types.Type, Views) {
	if t := v.shown(); t != v.typ {
		return t, Views{wide: v.typ, loose: v.loose}
	}
	return v.typ, Views{loose: v.loose}
}

// imported is the inverse of exported.
func (w Views) imported(t *types.Type) (*types.Type, views) {
	if w.wide != nil {
		return w.wide, views{t, w.loose}
	}
	return t, views{loose: w.loose}
}

// viewNames gives the names of a pattern their parts of the views of the whole.
func (c *checker) viewNames(names []*variable, p *pattern, whole views) {
	parts := func(view *types.Type) []*types.Type {
		var b binder
		if view != nil && len(names) > 0 {
			c.unrecorded(func() { _ = types.Bounded(func() { c.bind(&b, p, view, unitCode, unitCode) }) })
		}
		all := make([]*types.Type, len(names))
		for i, v := range b.variables[:min(len(names), len(b.variables))] {
			all[i] = v.typ
		}
		return all
	}
	if whole != (views{}) {
		narrowed, loose := parts(whole.narrowed), parts(whole.loose)
		for i, v := range names {
			v.views = views{narrowed[i], loose[i]}.beside(v.typ)
		}
	}
}
