package migrate

import (
	"slices"
	"strings"

	"seam/checker/syntax"
)

func (in *inference) match(e *syntax.Match, into *place) (whole value) {
	subject := in.expr(e.Value, nil)
	in.uses = append(in.uses, use{span: syntax.Between(e, e.Value), value: subject})
	var keys []string
	success, passing := successOf(e)
	for _, arm := range e.Arms {
		keys = append(keys, in.pattern(arm.Pattern, subject)...)
		if arm.Guard != nil {
			in.need("Bool", arm.Guard)
		}
		if arm == passing {
			whole = whole.or(in.passOn(subject, success, into))
		} else {
			whole = whole.or(in.expr(arm.Body, into))
		}
	}
	if slices.Sort(keys); !slices.Contains(keys, "") {
		join(subject.class, &class{level: in.level, matches: [][]string{slices.Compact(slices.Clone(keys))}})
	} else {
		subject.pick(slices.DeleteFunc(slices.Clone(keys), func(key string) bool { return !strings.Contains(key, "#") })...)
	}
	subject.takeOnly(keys)
	return whole
}

// takeOnly notes the keys that some patterns take of v, unless they take any.
func (v value) takeOnly(keys []string) {
	if v.origin != nil && !slices.Contains(keys, "") {
		v.origin.find().taken = keys
	}
}

// test notes that `is` picks a type out of c.
func (in *inference) test(c *class, t syntax.Type) {
	c.find().tested, in.tested = true, append(in.tested, c)
	for _, a := range in.written(t, &annotation{}).find().alts {
		if a.isScalar() {
			c.pick(a.key)
		}
	}
}

// addTested gives a class the constants that are tested for, if it is to have a type of its own.
func (c *class) addTested() {
	for _, key := range slices.Concat(c.picked...) {
		if len(c.alts) > 0 && c.variable == nil && c.alt(key) == nil {
			c.alts = append(c.alts, &alt{form: basic(key)})
		}
	}
}

// pattern binds the names of a pattern. It gives the keys of the alternatives that it takes, "" for any.
func (in *inference) pattern(p syntax.Pattern, v value) (keys []string) {
	in.uses = append(in.uses, use{span: p.Range(), value: v})
	parts := func(f form, labels []string, patterns []syntax.Pattern) []string {
		for i, part := range in.add(v.class, f, false, labels) {
			in.pattern(patterns[i], v.part(part))
		}
		if f.tag == "" && f != cons {
			return []string{""}
		}
		return []string{f.key}
	}
	switch p := p.(type) {
	case *syntax.Literal:
		join(v.class, in.constant(keyOf(p.Value)))
		return []string{keyOf(p.Value)}
	case *syntax.NamePattern:
		in.bind(p.Ident, v)
	case *syntax.Argument:
		in.locals[p.Start] = &binding{value: v}
	case *syntax.TuplePattern:
		if p.Cons {
			in.list(v.class)
			return parts(cons, two, p.Items)
		}
		return in.tuplePattern(p, parts)
	case *syntax.ListPattern:
		if len(p.Items) == 0 {
			join(v.class, in.constant(nilKey))
			return []string{nilKey}
		}
		item, _ := in.list(v.class)
		for _, part := range p.Items {
			in.pattern(part, v.part(item))
		}
		return []string{cons.key}
	case *syntax.RecordPattern:
		labels, patterns := fieldsOf(p.Fields)
		return parts(anyRecord, labels, patterns)
	case *syntax.IsPattern:
		return in.testPattern(p, v)
	case *syntax.OrPattern:
		for _, item := range p.Items {
			keys = append(keys, in.pattern(item, v)...)
		}
		return keys
	case *syntax.AsPattern:
		in.pattern(p.Name, v)
		return in.pattern(p.Pattern, v)
	case *syntax.CastPattern:
		return in.pattern(p.Pattern, in.cast(p.Cast, v))
	}
	return []string{""}
}

// tuplePattern takes `(#add | #sub, a, b)` as one pattern for each tag.
func (in *inference) tuplePattern(p *syntax.TuplePattern, parts func(form, []string, []syntax.Pattern) []string) (keys []string) {
	heads := p.Items[:1]
	if or, ok := heads[0].(*syntax.OrPattern); ok {
		heads = or.Items
	}
	for _, first := range heads {
		patterns := append([]syntax.Pattern{first}, p.Items[1:]...)
		keys = append(keys, parts(tuple(tagOf(first), len(patterns)), numbers(len(patterns)), patterns)...)
	}
	return keys
}

// testPattern keeps a number that `is` has picked out apart from the values that it came with.
func (in *inference) testPattern(p *syntax.IsPattern, v value) []string {
	tested := in.written(p.Type, &annotation{})
	if alts := tested.find().alts; len(alts) == 0 || slices.ContainsFunc(alts, func(a *alt) bool { return !a.isScalar() }) {
		v.find().tested = true
		return in.pattern(p.Pattern, v)
	}
	join(v.class, in.written(p.Type, &annotation{}))
	var keys []string
	for _, a := range tested.find().alts {
		keys = append(keys, a.key)
	}
	in.pattern(p.Pattern, value{class: tested})
	return keys
}
