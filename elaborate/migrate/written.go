package migrate

import (
	"maps"
	"slices"
	"strconv"

	"seam/checker"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/checker/typing"
)

// hole is a ? that is written, or an annotation that is left out.
type hole struct {
	*unit
	place  *place
	within *function
	// span is what the type replaces. It is empty where there is no annotation.
	span syntax.Span
	// subject names what it is the type of, which stands at about.
	subject string
	about   syntax.Span
	// bracket says that the subject needs brackets with its type, and nested that the type stands inside another.
	bracket, nested bool
	whole           syntax.Type   // the annotation, if one is written
	part            bool          // it is not all of that
	param           *syntax.Param // if it is in the type of one
	last            bool          // that parameter is the last that its function takes at once
	result          *class        // of that function
	ascription      *place        // if it is in the type of one
	// optional says that the checker infers a type where none is written, and forStore that only a store needs one.
	optional, forStore bool
	// inferred is that type, for a result.
	inferred *types.Type
	// idle says that the checker's own type will do.
	idle bool
	// kept, unless empty, is why it stays whatever arrives.
	kept string
}

// annotation is a written type that is being read.
type annotation struct {
	// subject is empty if its ?s are no holes.
	subject string
	kept    string
	nested  bool
	whole   syntax.Type
	holes   map[*class]*hole
}

func isDyn(t syntax.Type) bool {
	switch t := t.(type) {
	case *syntax.DynType:
		return true
	case *syntax.NamedType:
		return t.Module == nil && (t.Name.Name == "Dyn" || t.Name.Name == "dyn" || t.Name.Name == "any")
	}
	return false
}

// insert makes a hole for the type of something that has no annotation.
func (in *inference) insert(at *place, about syntax.Node, offset int, subject string) *hole {
	h := &hole{unit: in.unit, place: at, within: in.within, span: syntax.Span{Start: offset, End: offset}, subject: subject, about: about.Range()}
	in.holes = append(in.holes, h)
	return h
}

// annotate gives a place a written type, and makes a hole for each of its ?s.
func (in *inference) annotate(at *place, t syntax.Type, subject string) {
	a := &annotation{subject: subject, whole: t, holes: map[*class]*hole{}}
	a.fill(at, in.written(t, a))
}

// fixedType only makes holes that say why the ?s of t stay.
func (in *inference) fixedType(t syntax.Type, why string) {
	in.written(t, &annotation{subject: "this type", kept: why, holes: map[*class]*hole{}})
}

func (a *annotation) fill(at *place, c *class) {
	if h := a.holes[c]; h != nil && h.place == nil {
		h.place = at
	}
	join(at.class, c)
}

// written makes the class of a type as it is written.
func (in *inference) written(t syntax.Type, a *annotation) *class {
	c, inner := in.fresh(), *a
	build := func(f form, labels []string, parts ...syntax.Type) {
		for i, p := range in.add(c, f, true, labels) {
			inner.nested = f == curried && i == 0
			a.fill(p, in.written(parts[i], &inner))
		}
	}
	s := in.symbols[t.Range().Start]
	if isDyn(t) && (s == nil || s.Kind == typing.BuiltinType) {
		if a.subject != "" {
			h := in.insert(nil, t, 0, a.subject)
			h.whole, h.part = a.whole, t != a.whole
			h.span, h.nested, h.kept, a.holes[c] = t.Range(), a.nested, a.kept, h
		}
		return c
	}
	switch t := t.(type) {
	case *syntax.Literal:
		return in.constant(keyOf(t.Value))
	case *syntax.RangeType:
		return in.constant("Int")
	case *syntax.NamedType:
		return in.named(t, a)
	case *syntax.ArrowType:
		f := curried
		if t.Fixed {
			f = arrow(len(t.Params))
		}
		build(f, numbers(len(t.Params)+1), append(slices.Clip(t.Params), t.Result)...)
	case *syntax.TupleType:
		build(tuple(tagOf(t.Items[0]), len(t.Items)), numbers(len(t.Items)), t.Items...)
	case *syntax.RecordType:
		labels, parts := fieldsOf(t.Fields)
		build(anyRecord, labels, parts...)
	case *syntax.UnionType:
		for _, item := range t.Items {
			join(c, in.written(item, a))
		}
	case *syntax.IntersectionType:
		inner.kept = "it is part of an intersection"
		for _, item := range t.Items {
			in.written(item, &inner)
		}
		c.open = true
	case *syntax.NegationType:
		inner.kept = "it is negated"
		in.written(t.Type, &inner)
		c.open = true
	case *syntax.ForallType:
		defer func(outer map[string]*class) { in.variables = outer }(maps.Clone(in.variables))
		for _, name := range t.Vars {
			in.variables[name.Name] = &class{level: in.level, open: true}
		}
		return in.written(t.Body, a)
	case *syntax.RecType:
		defer func(outer map[string]*class) { in.variables = outer }(maps.Clone(in.variables))
		in.variables[t.Var.Name] = c
		join(c, in.written(t.Body, a))
	}
	return c
}

func (in *inference) named(t *syntax.NamedType, a *annotation) *class {
	s, inner := in.symbols[t.Name.Start], *a
	inner.nested = false
	switch {
	case s == nil || s.Type == nil:
		return &class{level: in.level, open: true}
	case s.Kind == typing.TypeVariable && in.variables[s.Name] != nil:
		return in.variables[s.Name]
	case len(t.Args) == 0:
		return in.ofType(s.Type, conversion{variables: maps.Clone(in.variables)})
	}
	// The arguments stand in the type as variables, so that their holes get their places.
	k, params := conversion{variables: map[string]*class{}, annotation: a}, slices.Clone(s.Type.Parts())
	for i := range params {
		label := "%" + strconv.Itoa(min(i, len(t.Args)-1))
		if params[i] = types.Var(label); i < len(t.Args) {
			k.variables[label] = in.written(t.Args[i], &inner)
		}
	}
	return in.ofType(types.WithParts(s.Type, params), k)
}

// conversion makes the class of one of the checker's types.
type conversion struct {
	variables  map[string]*class
	known      map[*types.Type]*class
	annotation *annotation
	// finished keeps ? as it is. Otherwise it stands for anything.
	finished bool
	// lossy, unless nil, is set when the class says less than the type.
	lossy *bool
}

// maxConverted bounds the recursive types in one conversion, since an alias may unfold to ever new ones.
const maxConverted = 500

var scalars = []*types.Type{types.Int, types.Float, types.Bool, types.Char, types.String, types.Unit, types.Nil}

func (in *inference) ofType(t *types.Type, k conversion) *class {
	if k.known == nil {
		k.known = map[*types.Type]*class{}
	}
	if k.variables == nil {
		k.variables = map[string]*class{}
	}
	if known := k.known[t]; known != nil {
		return known
	}
	c := in.fresh()
	build := func(f form, labels []string, parts ...*types.Type) {
		for i, p := range in.add(c, f, true, labels) {
			if part := in.ofType(parts[i], k); k.annotation != nil {
				k.annotation.fill(p, part)
			} else {
				join(part, p.class)
			}
		}
	}
	switch t.Kind() {
	case types.KindVar:
		if k.variables[t.Name()] == nil {
			k.variables[t.Name()] = c
		}
		return k.variables[t.Name()]
	case types.KindBasic:
		in.ofBasic(c, t, k)
	case types.KindTuple:
		tag := t.Parts()[0].String()
		if tags, _ := t.Parts()[0].Tags(); len(tags) != 1 || t.Parts()[0] != types.Tag(tags[0]) {
			tag = ""
		}
		build(tuple(tag, len(t.Parts())), numbers(len(t.Parts())), t.Parts()...)
	case types.KindRecord:
		var labels []string
		for _, field := range t.Fields() {
			labels = append(labels, field.Name)
		}
		build(record(labels), labels, t.Parts()...)
	case types.KindArrow:
		params, result := t.Signature()
		build(arrow(t.Arity()), numbers(len(params)+1), append(slices.Clip(params), result)...)
	case types.KindRef, types.KindArray:
		store := map[types.Kind]form{types.KindRef: ref, types.KindArray: array}[t.Kind()]
		if t.IsMonotonic() {
			store = monotonic(store)
		}
		build(store, one, t.Parts()[0])
	case types.KindUnion:
		for _, member := range t.Parts() {
			join(c, in.ofType(member, k))
		}
	case types.KindForall:
		k.lose()
		return in.ofType(t.Parts()[0], k)
	case types.KindAlias, types.KindRec:
		shared := in.sharedClass(t)
		switch k.known[t] = c; {
		case shared != nil:
			return shared
		case t.Alias() == types.ListAlias:
			in.list(c)
			build(cons, one, t.Parts()[0])
		case in.isTable(t.Alias()):
			build(table, two, t.Parts()...)
		case len(k.known) > maxConverted:
			c.open, c.dynamic = true, k.finished
		default:
			join(c, in.ofType(t.Unfold(), k))
		}
	default:
		if c.open, c.dynamic = true, k.finished; t != types.Dyn {
			k.lose()
		}
	}
	return c
}

func (k conversion) lose() {
	if k.lossy != nil {
		*k.lossy = true
	}
}

// ofBasic leaves c without alternatives for Any and the like, which ask nothing of a value.
func (in *inference) ofBasic(c *class, t *types.Type, k conversion) {
	if slices.Contains(scalars, t) && t != types.Nil {
		join(c, in.constant(t.String()))
		return
	}
	tags, others := t.Tags()
	if others || t.Holds(types.ClassFunction) {
		k.lose()
		c.dynamic = k.finished
		return
	}
	for _, scalar := range scalars {
		if types.Overlap(scalar, t) {
			if join(c, in.constant(scalar.String())); !types.Subtype(scalar, t) || scalar == types.Nil {
				k.lose()
			}
		}
	}
	for _, tag := range tags {
		join(c, in.constant("#"+tag))
	}
}

// isTable reports whether an alias is that of hash tables, whose insides nobody wants to read.
func (in *inference) isTable(alias *types.Alias) bool {
	if alias == nil || alias.Name != "Table" {
		return false
	}
	declared, found := in.File.Alias("Hashtbl", "Table")
	return found && declared.Type == alias && declared.Item.File.Standard
}

func (p *pass) sharedClass(t *types.Type) *class {
	if alias, declared := p.declarations[t.Alias()]; declared {
		return p.sharedAlias(alias)
	}
	return nil
}

// sharedAlias is the one class of an alias that has a ?, which all of its uses fill in together. It is nil for
// any other alias.
func (p *pass) sharedAlias(alias checker.Alias) *class {
	c, known := p.shared[alias.Type]
	if known || !alias.Type.Body().HasDyn() {
		return c
	}
	in := p.inferenceOf(alias.Item)
	if len(alias.Type.Params) > 0 {
		p.shared[alias.Type] = nil
		in.fixedType(alias.Syntax.Type, "it is in an alias that has parameters")
		return nil
	}
	at := in.place()
	p.shared[alias.Type] = at.class
	in.annotate(at, alias.Syntax.Type, quoted(alias.Type.Name))
	return at.class
}
