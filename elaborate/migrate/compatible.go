package migrate

import (
	"maps"
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// markPublic finds the classes that a caller gets hold of, and those that are kept in a store.
func (p *pass) markPublic() {
	seen := map[*class]bool{}
	for _, c := range p.exported {
		c.reach(seen, func(c *class) bool {
			c.public = true
			c.callContents()
			return true
		})
	}
	for _, contents := range p.contents {
		contents.class.reach(p.stored, func(*class) bool { return true })
	}
}

// writeForAnyCaller types a parameter that unknown code gives its value: by what no call can return without, or else
// as a variable of its own if nothing is needed of it. It reports whether it could.
func (r *proposal) writeForAnyCaller(h *hole) bool {
	at := h.place.find()
	c := at.class.find()
	if h.param == nil || h.param.Type != nil && h.span != h.param.Type.Range() || !at.unknown || at.fit == dropped || r.stored[c] {
		return false
	}
	var text string
	if need := r.needs[core.Pos{Item: h.Syntax, Span: h.param.Pattern.Range()}]; need != nil && h.wouldHide(need) {
		r.stays[h] = "it is given back, and a caller may count on more of it than its type would tell"
		return true
	} else if need != nil {
		text, r.needed[at] = h.File.Dialect.Notation.Print(need), true
	} else if len(c.alts) == 0 && h.within.at >= 0 {
		text = h.within.declare(&class{}, h.unit)
	} else {
		if r.stays[h] = "some call gives a value whatever it is"; !h.last {
			r.stays[h] = "giving it any value, and no more arguments, gives a function"
		}
		return true
	}
	at.rendered = r.round
	r.write(h, text)
	return true
}

// wouldHide reports whether a parameter's type would reach the result, and there hide a record's other fields, or that
// a list has an item.
func (h *hole) wouldHide(need *types.Type) (hides bool) {
	if need.Kind() == types.KindRecord || need.Alias() == types.ListAlias {
		h.result.reach(map[*class]bool{}, func(c *class) bool {
			hides = hides || c == h.place.class.find()
			return !hides
		})
	}
	return hides
}

// findNeeds notes the type that each parameter must have for a call to give a value. Only a function's last
// parameter counts, unless it takes all at once: for any other, the function that is left is such a value.
func (p *pass) findNeeds() {
	for _, b := range p.program.Bindings {
		if b.Library {
			continue
		}
		done := map[core.Expr]bool{}
		core.Walk(b.Value, func(e core.Expr) {
			f, ok := e.(*core.Lambda)
			if !ok || done[f] {
				return
			}
			params := []*core.Local{f.Param}
			for range f.Type.Arity() - 1 {
				f = f.Body.(*core.Lambda)
				params, done[f] = append(params, f.Param), true
			}
			needs, _ := certainCasts(f.Body)
			for _, param := range params {
				if t := needs[param]; t != nil && param.Span != (syntax.Span{}) {
					p.needs[core.Pos{Item: b.Pos.Item, Span: param.Span}] = t
				}
			}
		})
	}
}

// certainCasts gives a type that each variable is cast to whenever e gives a value, if it may.
func certainCasts(e core.Expr) (needs map[*core.Local]*types.Type, returns bool) {
	needs, returns = map[*core.Local]*types.Type{}, true
	both := func(more map[*core.Local]*types.Type, goesOn bool) {
		for v, t := range more {
			if earlier := needs[v]; earlier != nil && earlier.Kind() == types.KindRecord && t.Kind() == earlier.Kind() {
				t = types.Intersect(earlier, t)
			} else if earlier != nil {
				continue
			}
			needs[v] = t
		}
		returns = returns && goesOn
	}
	switch e := e.(type) {
	case *core.Lambda, *core.Generic:
	case *core.Fail:
		returns = false
	case *core.Repeat:
		both(certainCasts(&core.Tuple{Items: []core.Expr{e.From, e.To, e.Init}}))
	case *core.If:
		both(certainCasts(e.Cond))
		yes, yesReturns := certainCasts(e.Then)
		no, noReturns := certainCasts(e.Else)
		if !yesReturns {
			yes = no
		} else if noReturns {
			maps.DeleteFunc(yes, func(v *core.Local, t *types.Type) bool { return no[v] != t })
		}
		both(yes, yesReturns || noReturns)
	default:
		core.Children(e, func(child core.Expr) { both(certainCasts(child)) })
		if cast, ok := e.(*core.Cast); ok {
			if v, isLocal := cast.Value.(*core.Local); isLocal && outermost(cast.Site.Target) != nil {
				both(map[*core.Local]*types.Type{v: outermost(cast.Site.Target)}, true)
			}
		}
	}
	return needs, returns
}

// outermost is what a cast to t asks of a value at once, or nil if that cannot be written.
func outermost(t *types.Type) *types.Type {
	parts := slices.Repeat([]*types.Type{types.Dyn}, len(t.Parts()))
	switch t.Kind() {
	case types.KindArrow, types.KindRef, types.KindArray:
		return types.Ground(t)
	case types.KindTuple, types.KindRecord, types.KindAlias:
		if !t.IsOpen() && (t.Alias() == nil || t.Alias() == types.ListAlias) {
			return types.WithParts(t, parts)
		}
	case types.KindBasic:
		if slices.Contains(scalars, t) {
			return t
		}
	}
	return nil
}
