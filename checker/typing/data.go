package typing

import (
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// maxCounted bounds the lists whose precise type tells each element.
const maxCounted = 256

// data has the rules that build structures and take them apart.
func (c *checker) data(e syntax.Expr) typed {
	switch e := e.(type) {
	case *syntax.Tuple:
		return tuple(c.inferAll(e.Items))
	case *syntax.List:
		return list(c.inferAll(e.Items))
	case *syntax.Array:
		return c.array(e)
	case *syntax.Record:
		return c.record(e)
	case *syntax.Field:
		return c.field(e)
	case *syntax.Project:
		return c.project(e)
	case *syntax.Index:
		return c.index(e)
	}
	return invalid
}

func (c *checker) inferAll(exprs []syntax.Expr) []typed {
	all := make([]typed, len(exprs))
	for i, e := range exprs {
		all[i] = c.infer(e)
	}
	return all
}

func codesOf(parts []typed) []core.Expr {
	codes := make([]core.Expr, len(parts))
	for i, part := range parts {
		codes[i] = part.code
	}
	return codes
}

func typesAt(parts []typed, p precision) []*types.Type {
	return typesBy(parts, func(part typed) *types.Type { return part.at(p) })
}

// compound is an expression whose type is built from those of its parts, at each precision.
func compound(code core.Expr, parts []typed, build func(...*types.Type) *types.Type) typed {
	v := typed{code: code, typ: build(typesAt(parts, baseTypes)...)}
	v.views = viewsOfParts(parts, build).beside(v.typ)
	if slices.ContainsFunc(parts, func(part typed) bool { return part.precise != nil }) {
		v.precise = func(p precision) *types.Type { return build(typesAt(parts, p)...) }
	}
	return v
}

func tuple(items []typed) typed {
	v := compound(&core.Tuple{Items: codesOf(items)}, items, types.Tuple)
	v.path = tuplePath(items)
	return v
}

func list(items []typed) typed {
	element := func(p precision) *types.Type { return types.Union(slices.Compact(typesAt(items, p))...) }
	precise := func(p precision) *types.Type {
		if len(items) > maxCounted {
			return types.Tuple(items[0].at(p), types.List(element(p)))
		}
		t := types.Nil
		for _, item := range slices.Backward(items) {
			t = types.Tuple(item.at(p), t)
		}
		return t
	}
	each := choice(nil, items)
	v := typed{code: &core.List{Items: codesOf(items)}, typ: types.List(each.typ), precise: precise}
	v.views = each.through(v.typ, types.List)
	v.loose = looseList(each.loosest(), len(items))
	return v
}

// cons checks a chain of `::`. It is nested pairs, but a long one that ends in [] is typed as a list literal.
func (c *checker) cons(e *syntax.Binary) typed {
	var links []*syntax.Binary
	var heads []typed
	for ok := true; ok && e.Op.Name == "::"; e, ok = syntax.Unparen(e.Right).(*syntax.Binary) {
		links, heads = append(links, e), append(heads, c.infer(e.Left))
	}
	v := c.infer(links[len(links)-1].Right)
	if end, ok := v.code.(*core.Const); ok && end.Value == (syntax.Nil{}) && len(heads) > maxCounted {
		return list(heads)
	}
	for i, head := range slices.Backward(heads) {
		if v = tuple([]typed{head, v}); i > 0 {
			c.noteType(links[i].Span, v.typ)
		}
	}
	return v
}

func (c *checker) record(e *syntax.Record) typed {
	var names []string
	var values []typed
	seen := distinctNames{}
	for _, field := range e.Fields {
		v := c.infer(field.Value)
		if field.Name.Span != field.Value.Range() {
			c.noteField(field.Name, v.typ)
		}
		if c.once(seen, field.Name, "this record") {
			names, values = append(names, field.Name.Name), append(values, v)
		}
	}
	build := func(parts ...*types.Type) *types.Type { return recordOf(names, parts) }
	return compound(&core.Record{Names: names, Values: codesOf(values)}, values, build)
}

func recordOf(names []string, parts []*types.Type) *types.Type {
	fields := make([]types.Field, len(names))
	for i, name := range names {
		fields[i] = types.Field{Name: name, Type: parts[i]}
	}
	return types.Record(fields)
}

func (c *checker) field(e *syntax.Field) typed {
	v, name := c.infer(e.Record), e.Name.Name
	if name == "" {
		return invalid
	}
	with := func(part *types.Type) *types.Type { return types.Record([]types.Field{{Name: name, Type: part}}) }
	record := c.open(v, spanOf(e.Record), shape{
		holds:   func(t *types.Type) bool { return isWithin(t, with(types.Any)) },
		of:      func(t *types.Type) *types.Type { return with(fieldOf(t, name)) },
		because: "reading the field %s needs %s", subject: e.Name.Span,
	})
	part := typed{code: &core.Field{Record: record.code, Name: name}, typ: fieldOf(record.typ, name), path: v.partPath(with)}
	take := func(t *types.Type) *types.Type { return fieldOf(t, name) }
	part.views, part.whole = record.through(part.typ, take), v.wholeOf().taking(take)
	c.noteField(e.Name, part.narrowest())
	part.code = c.probe(core.PartProbe, part.code, e.Span, part.typ)
	return part
}

// isUnknown reports whether t tells nothing of a value's parts, which then have the same type.
func isUnknown(t *types.Type) bool { return t == types.Dyn || t == types.Invalid }

func fieldOf(t *types.Type, name string) *types.Type {
	if isUnknown(t) {
		return t
	}
	return types.FieldOf(t, name)
}

func partOf(t *types.Type, size, i int) *types.Type {
	if isUnknown(t) {
		return t
	}
	return types.Part(t, size, i)
}

// maxProjected bounds the index of a projection, whose type lists every part before it.
const maxProjected = 1 << 16

func (c *checker) project(e *syntax.Project) typed {
	v := c.infer(e.Tuple)
	if e.Index >= maxProjected {
		c.errorf(e.Span, codeMismatch, "a tuple's index must be less than %d", maxProjected)
		return invalid
	}
	v = c.open(v, spanOf(e.Tuple), shape{
		holds: func(t *types.Type) bool {
			return t.Unfold().Kind() == types.KindTuple && e.Index < len(t.Unfold().Parts())
		},
		of:      func(*types.Type) *types.Type { return types.OpenTuple(e.Index + 1) },
		because: needs, subject: e.Span,
	})
	size := 0
	if t := v.typ.Unfold(); !t.IsOpen() {
		size = len(t.Parts())
	}
	t := partOf(v.typ, size, e.Index)
	return typed{code: c.probe(core.PartProbe, &core.Project{Tuple: v.code, Index: e.Index, Size: size}, e.Span, t), typ: t}
}
