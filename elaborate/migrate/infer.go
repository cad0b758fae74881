package migrate

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/checker/typing"
)

// unit is an item with what inference has found in it.
type unit struct {
	checker.Item
	holes     []*hole
	functions []*function
	uses      []use
	shields   []*shield
	// concerned says that it bears on some ?. Nothing is found in any other.
	concerned bool
	// givenUp, unless empty, is why it has kept its ?s since some round.
	givenUp   string
	givenUpIn int
}

// value is the class of an expression, with the places whose types give it its own.
type value struct {
	*class
	// origin is where its type is written, and root is the annotation that this is a part of.
	origin, root *place
}

// use is an expression, with the place whose type is expected of it, if there is one.
type use struct {
	span syntax.Span
	value
	into *place
}

// inference sorts the expressions of one item into classes.
type inference struct {
	*pass
	*unit
	level     int
	within    *function
	symbols   map[int]*typing.Symbol // by where they start
	results   map[int]*types.Type    // that the checker has inferred, by where they could be declared
	locals    map[int]*binding       // by where they are bound
	variables map[string]*class      // the type variables that are written
}

func (p *pass) infer(item checker.Item) {
	in := p.inferenceOf(item)
	p.units[item.Syntax] = in.unit
	switch decl := item.Syntax.Decl.(type) {
	case *syntax.LetDecl:
		in.define(decl.Binds, decl.Rec, true)
	case *syntax.Term:
		if fun, ok := syntax.Unparen(decl.Expr).(*syntax.Fun); ok {
			in.generalize(func(s *scheme) []*binding { return []*binding{{value: in.fun(fun, head{scheme: s})}} })
		} else {
			in.expr(decl.Expr, nil)
		}
	case *syntax.TypeDecl:
		for alias := range item.Aliases() {
			p.sharedAlias(alias)
		}
	}
}

func (p *pass) inferenceOf(item checker.Item) *inference {
	if p.units[item.Syntax] == nil {
		p.units[item.Syntax] = &unit{Item: item}
	}
	in := &inference{
		pass: p, unit: p.units[item.Syntax], locals: map[int]*binding{}, results: map[int]*types.Type{}, variables: map[string]*class{},
		symbols: make(map[int]*typing.Symbol, len(item.Result.Symbols)),
	}
	for _, hint := range item.Result.Hints {
		if hint.Result != nil {
			in.results[hint.Offset] = hint.Result
		}
	}
	for i, s := range item.Result.Symbols {
		if s.Kind != typing.RecordField && s.Kind != typing.Module {
			in.symbols[s.Span.Start] = &item.Result.Symbols[i]
		}
	}
	return in
}

func (in *inference) pos(span syntax.Span) core.Pos { return core.Pos{Item: in.Syntax, Span: span} }
func (in *inference) fresh() *class                 { return &class{level: in.level} }
func (in *inference) place() *place                 { return &place{class: in.fresh()} }

// add gives c an alternative with some parts, and returns their places.
func (in *inference) add(c *class, f form, made bool, labels []string) []*place {
	a := c.alt(f.key)
	if a == nil || slices.ContainsFunc(labels, func(label string) bool { return a.part(label) == nil }) {
		a = &alt{form: f, labels: labels}
		for range labels {
			a.parts = append(a.parts, in.place())
		}
		if in.Mode == Compatible && (f.isStore() || f == table) {
			in.contents = append(in.contents, a.parts...)
		}
		if f.tag != "" {
			in.add(a.parts[0].class, basic(f.tag), true, nil)
		}
		join(c, &class{level: in.level, alts: []*alt{a}})
		a = c.alt(f.key)
	}
	a.made = a.made || made
	parts := make([]*place, len(labels))
	for i, label := range labels {
		parts[i] = a.part(label)
	}
	return parts
}

var one, two = numbers(1), numbers(2)

func (in *inference) constant(key string) *class {
	c := in.fresh()
	if key == nilKey {
		in.add(c, basic(nilKey), true, nil)
		join(c, in.add(c, cons, false, two)[1].class)
	} else {
		c.alts = []*alt{{form: basic(key), made: true}}
	}
	return c
}

// list makes c a list, and returns the places of the first item and of the rest.
func (in *inference) list(c *class) (item, rest *place) {
	in.add(c, basic(nilKey), true, nil)
	parts := in.add(c, cons, true, two)
	join(c, parts[1].class)
	return parts[0], parts[1]
}

func keyOf(c syntax.Constant) string {
	if tag, ok := c.(syntax.Tag); ok {
		return "#" + string(tag)
	}
	return types.OfConstant(c).String()
}

// tagOf is the tag that an expression, a pattern or a type is, or "".
func tagOf(node syntax.Node) string {
	if literal, ok := node.(*syntax.Literal); ok && basic(keyOf(literal.Value)).isTag() {
		return keyOf(literal.Value)
	}
	return ""
}

func (v value) part(p *place) value { return value{p.class, p, cmp.Or(v.root, p)} }

// expr infers e, whose value goes into a place unless that is nil.
func (in *inference) expr(e syntax.Expr, into *place) value {
	v := in.dispatch(e, into)
	if into != nil {
		join(into.class, v.class)
	}
	in.uses = append(in.uses, use{e.Range(), v, into})
	return v
}

func (in *inference) need(key string, operands ...syntax.Expr) {
	for _, e := range operands {
		in.add(in.expr(e, nil).class, basic(key), false, nil)
	}
}

// apart infers e, which is taken apart as an f. It gives the part with a label.
func (in *inference) apart(e syntax.Expr, f form, labels []string, index int) value {
	v := in.expr(e, nil)
	return v.part(in.add(v.class, f, false, labels)[index])
}

func (in *inference) build(f form, labels []string, parts ...syntax.Expr) value {
	c := in.fresh()
	for i, p := range in.add(c, f, true, labels) {
		in.expr(parts[i], p)
	}
	return value{class: c}
}

func (in *inference) choice(into *place, branches ...syntax.Expr) value {
	whole := in.expr(branches[0], into)
	for _, e := range branches[1:] {
		whole = whole.or(in.expr(e, into))
	}
	return whole
}

func (v value) or(w value) value {
	if v.class == nil {
		return w
	}
	join(v.class, w.class)
	return value{v.class, cmp.Or(v.origin, w.origin), cmp.Or(v.root, w.root)}
}

func (in *inference) dispatch(e syntax.Expr, into *place) value {
	switch e := e.(type) {
	case *syntax.Literal:
		return value{class: in.constant(keyOf(e.Value))}
	case *syntax.Name:
		return in.name(e, false)
	case *syntax.Argument:
		return in.locals[e.Start].value
	case *syntax.Paren:
		return in.expr(e.Expr, into)
	case *syntax.Fun:
		return in.fun(e, head{})
	case *syntax.Apply:
		return in.apply(e)
	case *syntax.Instantiate:
		for _, t := range e.Types {
			in.fixedType(t, "it is a type argument")
		}
		return in.expr(e.Fn, nil)
	case *syntax.Let:
		in.define(e.Binds, e.Rec, false)
		return in.expr(e.Body, into)
	case *syntax.Sequence:
		for _, item := range e.Items[:len(e.Items)-1] {
			in.expr(item, nil)
		}
		return in.expr(e.Items[len(e.Items)-1], into)
	case *syntax.Ascribe:
		return in.ascribe(e)
	case *syntax.Cast:
		return in.cast(e, in.expr(e.Expr, nil))
	case *syntax.Is:
		in.test(in.expr(e.Expr, nil).class, e.Type)
		return value{class: in.constant("Bool")}
	case *syntax.Unary:
		return in.unary(e)
	case *syntax.Binary:
		return in.binary(e)
	case *syntax.Builtin:
		return in.builtin(e)
	case *syntax.If, *syntax.Match, *syntax.Cond, *syntax.Switch, *syntax.For, *syntax.While, *syntax.Repeat:
		return in.control(e, into)
	}
	return in.data(e)
}

func (in *inference) control(e syntax.Expr, into *place) value {
	var bodies []syntax.Expr
	switch e := e.(type) {
	case *syntax.If:
		if in.need("Bool", e.Cond); e.Else != nil {
			return in.choice(into, e.Then, e.Else)
		}
		in.expr(e.Then, nil)
	case *syntax.Match:
		return in.match(e, into)
	case *syntax.Cond:
		for _, clause := range e.Clauses {
			in.need("Bool", clause.Test)
			bodies = append(bodies, clause.Body)
		}
		return in.choice(into, append(bodies, e.Else)...)
	case *syntax.Switch:
		in.need("Int", e.Value)
		for _, clause := range e.Cases {
			bodies = append(bodies, clause.Body)
		}
		return in.choice(into, append(bodies, e.Else)...)
	case *syntax.For:
		in.need("Int", e.From, e.To)
		in.pattern(e.Index, value{class: in.constant("Int")})
		in.expr(e.Body, nil)
	case *syntax.While:
		in.need("Bool", e.Cond)
		in.expr(e.Body, nil)
	case *syntax.Repeat:
		in.need("Int", e.From, e.To)
		if in.bind(e.Index, value{class: in.constant("Int")}); e.Acc != nil {
			acc := in.boundValue(e.Acc, false, false)
			in.pattern(e.Acc.Pattern, acc)
			return acc.or(in.expr(e.Body, acc.origin))
		}
		in.expr(e.Body, nil)
	}
	return value{class: in.constant("()")}
}

func (in *inference) data(e syntax.Expr) value {
	c := in.fresh()
	switch e := e.(type) {
	case *syntax.Tuple:
		return in.build(tuple(tagOf(e.Items[0]), len(e.Items)), numbers(len(e.Items)), e.Items...)
	case *syntax.Record:
		labels, parts := fieldsOf(e.Fields)
		return in.build(record(labels), labels, parts...)
	case *syntax.List:
		if len(e.Items) == 0 {
			return value{class: in.constant(nilKey)}
		}
		item, _ := in.list(c)
		in.choice(item, e.Items...)
	case *syntax.Array:
		if item := in.add(c, array, true, one)[0]; len(e.Items) > 0 {
			in.choice(item, e.Items...)
		}
	case *syntax.Update:
		v := in.expr(e.Record, nil)
		labels, parts := fieldsOf(e.Fields)
		for i, p := range in.add(v.class, anyRecord, false, labels) {
			in.expr(parts[i], p)
		}
		return v
	case *syntax.Field:
		return in.apart(e.Record, anyRecord, []string{e.Name.Name}, 0)
	case *syntax.Project:
		return in.apart(e.Tuple, anyTuple, []string{strconv.Itoa(e.Index)}, 0)
	case *syntax.Index:
		in.need("Int", e.Index)
		return in.access(e.Array, array, e.Value)
	}
	return value{class: c}
}

func fieldsOf[T syntax.Node](fields []syntax.FieldOf[T]) (labels []string, parts []T) {
	for _, field := range fields {
		labels, parts = append(labels, field.Name.Name), append(parts, field.Value)
	}
	return labels, parts
}

// access reads a store, or writes to it if there is something to write.
func (in *inference) access(store syntax.Expr, f form, written syntax.Expr) value {
	contents := in.apart(store, f, one, 0)
	if written == nil {
		return contents
	}
	in.expr(written, contents.origin)
	return value{class: in.constant("()")}
}

func (in *inference) apply(e *syntax.Apply) value {
	var fn value
	args := e.Args
	if name, ok := syntax.Unparen(e.Fn).(*syntax.Name); ok {
		fn = in.name(name, true)
		in.uses = append(in.uses, use{span: name.Span, value: fn})
		if s := in.symbols[name.Ident.Start]; s != nil && s.Kind == typing.BuiltinValue && (s.Name == "fst" || s.Name == "snd") {
			fn, args = in.apart(args[0], tuple("", 2), two, strings.Count(s.Name, "snd")), args[1:]
		}
	} else {
		fn = in.expr(e.Fn, nil)
	}
	if e.Fixed {
		return in.call(fn, arrow(len(args)), args...)
	}
	for _, arg := range args {
		fn = in.call(fn, curried, arg)
		in.uses = append(in.uses, use{span: syntax.Between(e, arg), value: fn})
	}
	return fn
}

func (in *inference) call(fn value, f form, args ...syntax.Expr) value {
	parts := in.add(fn.class, f, false, numbers(len(args)+1))
	for i, arg := range args {
		in.expr(arg, parts[i])
	}
	return fn.part(parts[len(args)])
}

func (in *inference) unary(e *syntax.Unary) value {
	switch e.Op.Name {
	case "ref":
		return in.build(ref, one, e.Operand)
	case "!":
		return in.access(e.Operand, ref, nil)
	}
	return in.operator(e.Op.Name, e.Operand)
}

func (in *inference) operator(name string, operands ...syntax.Expr) value {
	operand, result := typing.OperatorTypes(name, len(operands))
	in.need(operand.String(), operands...)
	return value{class: in.constant(result.String())}
}

func (in *inference) binary(e *syntax.Binary) value {
	c := in.fresh()
	switch e.Op.Name {
	case "&&", "||":
		in.need("Bool", e.Left, e.Right)
		return value{class: in.constant("Bool")}
	case "=", "<>":
		if tag, compared := cmp.Or(tagOf(e.Left), tagOf(e.Right)), in.choice(nil, e.Left, e.Right); tag != "" {
			compared.pick(tag)
		}
		return value{class: in.constant("Bool")}
	case "::":
		item, rest := in.list(c)
		in.expr(e.Left, item)
		in.expr(e.Right, rest)
		return value{class: c}
	case "@":
		in.list(c)
		return value{class: c}.or(in.choice(nil, e.Left, e.Right))
	case ":=":
		return in.access(e.Left, ref, e.Right)
	case "|>":
		return in.call(in.expr(e.Right, nil), curried, e.Left)
	}
	return in.operator(e.Op.Name, e.Left, e.Right)
}

// builtin infers one of Grift's forms.
func (in *inference) builtin(e *syntax.Builtin) value {
	name, args := e.Op.Name, append(slices.Clip(e.Args), nil)
	box, vector := monotonic(ref), monotonic(array)
	if !strings.HasPrefix(name, "m") {
		vector = array
	}
	switch strings.TrimPrefix(name, "m") {
	case syntax.Time:
		return in.expr(args[0], nil)
	case "box":
		return in.build(box, one, args[0])
	case "unbox", "box-set!":
		return in.access(args[0], box, args[1])
	case syntax.NewVector:
		in.need("Int", args[0])
		return in.build(vector, one, args[1])
	case syntax.VectorLength:
		in.access(args[0], vector, nil)
		return value{class: in.constant("Int")}
	}
	in.need("Int", args[1])
	return in.access(args[0], vector, args[2])
}
