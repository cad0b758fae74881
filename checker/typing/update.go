package typing

import (
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// update checks `{r with x = e}`. The record must have the fields, whose types may change.
func (c *checker) update(e *syntax.Update) typed {
	var names []string
	seen := distinctNames{}
	for _, field := range e.Fields {
		if c.once(seen, field.Name, "this record") {
			names = append(names, field.Name.Name)
		}
	}
	with := func(part func(name string) *types.Type) *types.Type {
		parts := make([]*types.Type, len(names))
		for i, name := range names {
			parts[i] = part(name)
		}
		return recordOf(names, parts)
	}
	old := c.infer(e.Record)
	old.typ = old.shown()
	record := c.open(old, spanOf(e.Record), shape{
		holds: func(t *types.Type) bool { return isWithin(t, with(func(string) *types.Type { return types.Any })) },
		of: func(t *types.Type) *types.Type {
			return with(func(name string) *types.Type { return fieldOf(t, name) })
		},
		because: "updating %s needs %s", subject: syntax.Between(e.Fields[0].Name, e.Fields[len(e.Fields)-1].Name),
	})
	// The other fields of a ? are unknown, so the result is a ? too, and what goes into it is cast.
	var want *expectation
	if mayBeDyn(old.typ) {
		want = &expectation{typ: types.Dyn, because: "the fields of %s have type %s", subject: spanOf(e.Record)}
	}
	args, values := []core.Expr{record.code}, make([]typed, len(e.Fields))
	for i, field := range e.Fields {
		values[i] = c.check(field.Value, want)
		c.noteField(field.Name, values[i].typ)
		args = append(args, &core.Const{Value: field.Name.Name}, values[i].code)
	}
	if record.typ == types.Invalid || len(names) < len(values) {
		return invalid
	}
	whole := types.Intersect(old.typ, with(func(string) *types.Type { return types.Any }))
	code := &core.Native{Name: "record_with", Args: args, Pos: c.pos(e.Span)}
	v := compound(code, values, func(parts ...*types.Type) *types.Type {
		t := updated(whole, names, parts)
		if !t.HasInvalid() && types.Equivalent(t, old.typ) {
			return old.typ // with its alias
		}
		return t
	})
	if code.Result = v.typ; old.loose != nil {
		v.loose = loosen(v.typ)
	}
	return v
}

// updated is the type of t's records once the named fields hold the parts.
func updated(t *types.Type, names []string, parts []*types.Type) *types.Type {
	var members []*types.Type
	for _, alternative := range types.Outline(t) {
		if alternative.Dyn() {
			members = append(members, types.Dyn)
			continue
		}
		fields := alternative.Positive[0].Fields()
		for i, field := range fields {
			if at := slices.Index(names, field.Name); at >= 0 {
				fields[i].Type = parts[at]
			}
		}
		members = append(members, types.Record(fields))
	}
	return types.Union(members...)
}
