package migrate

import (
	"cmp"
	"slices"
	"strings"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/checker/typing"
)

// binding is what a name stands for.
type binding struct {
	value
	scheme *scheme // nil unless it is a function that may be generic
	// literal is set for a name of a constant, whose uses have nothing in common.
	literal *syntax.Literal
}

// function is one that may be given type parameters.
type function struct {
	outer  *function
	scheme *scheme
	// at is where its type parameters go, or -1 if it can take none. With prefix they go as `Λa. `.
	at     int
	prefix bool
	// declared names the variables that it has in this round, of which the first are written.
	declared []declaration
	written  int
}

type declaration struct {
	class *class
	name  string
}

// head is what a `fun` takes from the binding whose value it is.
type head struct {
	scheme *scheme
	name   string
	// continues says that the function around it has its type parameters.
	continues bool
	// guided says that an annotation gives its parameters their types.
	guided bool
	// recursive makes a result that is not declared ?.
	recursive bool
}

func (in *inference) bind(name syntax.Ident, v value) {
	v.call(holder{word: name.Name})
	in.declare(name, &binding{value: v})
}

// declare joins what the name already stands for, as in a recursive definition or an or-pattern.
func (in *inference) declare(name syntax.Ident, b *binding) {
	s := in.symbols[name.Start]
	if s == nil {
		return
	}
	earlier := in.locals[s.Binder.Start]
	if s.Kind == typing.GlobalValue {
		earlier, in.globals[in.pos(name.Span)] = in.globals[in.pos(name.Span)], b
	}
	if in.locals[s.Binder.Start] = b; earlier != nil {
		join(earlier.class, b.class)
	}
}

func (in *inference) name(e *syntax.Name, called bool) value {
	s := in.symbols[e.Ident.Start]
	if s == nil || s.Type == nil {
		return value{class: &class{level: in.level, open: true}}
	}
	b, t := in.locals[s.Binder.Start], s.Type
	if s.Binder == (syntax.Span{}) {
		b = nil
	}
	if d, found := in.Value(s.Module, s.Name); b == nil && found && s.Kind == typing.GlobalValue {
		b, t = in.global(d), d.Type
	}
	switch {
	case b == nil:
		return value{class: in.ofType(t, conversion{})}
	case b.literal != nil:
		return value{class: in.constant(keyOf(b.literal.Value)), origin: b.origin, root: b.root}
	case b.scheme != nil:
		b.scheme.passed, b.scheme.imported = b.scheme.passed || !called, b.scheme.imported || b.scheme.file != in.File
		return value{class: in.instance(b.scheme, b.class)}
	}
	return b.value
}

// global is nil for a definition whose type says all.
func (in *inference) global(d checker.Definition) *binding {
	if d.Item.File.Standard || !d.Type.HasDyn() {
		return nil
	}
	pos := core.Pos{Item: d.Item.Syntax, Span: d.Span}
	if in.globals[pos] == nil { // Grift's functions see those that follow
		in.globals[pos] = &binding{value: value{class: &class{}}}
	}
	return in.globals[pos]
}

func isFunction(b *syntax.Bind) bool {
	_, isFun := syntax.Unparen(b.Value).(*syntax.Fun)
	return isFun || b.Fixed || len(b.Params)+len(b.TypeParams) > 0
}

func nameOf(p syntax.Pattern) syntax.Ident {
	if name, ok := p.(*syntax.NamePattern); ok {
		return name.Ident
	}
	return syntax.Ident{}
}

// define infers the bindings of one `let`.
func (in *inference) define(binds []*syntax.Bind, recursive, topLevel bool) {
	groups := slices.Collect(slices.Chunk(binds, 1))
	if recursive {
		groups = [][]*syntax.Bind{binds}
	}
	for _, group := range groups {
		infer := func(s *scheme) (bound []*binding) {
			for _, b := range group {
				if bound = append(bound, &binding{value: value{class: in.fresh()}}); recursive {
					in.declare(nameOf(b.Pattern), bound[len(bound)-1])
				}
			}
			for i, b := range group {
				in.defineOne(b, bound[i], s, recursive, topLevel)
			}
			return bound
		}
		if slices.ContainsFunc(group, func(b *syntax.Bind) bool { return !isFunction(b) }) {
			infer(nil)
		} else {
			in.generalize(infer)
		}
	}
}

func (in *inference) defineOne(b *syntax.Bind, bound *binding, s *scheme, recursive, topLevel bool) {
	var v value
	name := nameOf(b.Pattern)
	if isFunction(b) {
		v = in.boundFunction(b, head{scheme: s, name: name.Name, recursive: recursive})
	} else {
		v = in.boundValue(b, recursive, topLevel)
		v.call(holder{word: name.Name})
	}
	join(bound.class, v.class)
	if bound.value = v; topLevel {
		in.exported = append(in.exported, v.class)
	}
	if name.Name == "" {
		v.takeOnly(in.pattern(b.Pattern, v))
		return
	}
	if literal, ok := b.Value.(*syntax.Literal); ok && b.Result == nil && !isFunction(b) {
		bound.literal = literal
	}
	in.declare(name, bound)
}

// boundValue infers a binding that is no function.
func (in *inference) boundValue(b *syntax.Bind, recursive, topLevel bool) value {
	at, name := in.place(), nameOf(b.Pattern)
	in.sources[in.pos(name.Span)] = at
	subject := in.quote(b.Pattern)
	if b.Result != nil {
		in.annotate(at, b.Result, subject)
		in.expr(b.Value, at)
		return value{at.class, at, at}
	}
	v := in.expr(b.Value, at)
	s := in.symbols[name.Start]
	if name.Name == "" || s == nil || !s.Type.HasDyn() {
		return v
	}
	if !recursive && !topLevel && !in.mayMakeStore(b.Value) {
		if s.Type == types.Dyn && !in.isGrift() {
			in.shields = append(in.shields, &shield{name: name.Span})
		}
		return v
	}
	h := in.insert(at, b.Pattern, name.End, subject)
	h.optional, h.forStore = !recursive, !recursive && !topLevel
	return value{at.class, at, at}
}

// mayMakeStore reports whether e may make a reference or an array whose type is decided right there.
func (in *inference) mayMakeStore(e syntax.Expr) (found bool) {
	syntax.Inspect(e, func(node syntax.Node) bool {
		switch node := node.(type) {
		case *syntax.Fun:
			return false
		case *syntax.Unary:
			found = found || node.Op.Name == "ref"
		case *syntax.Array:
			found = true
		case *syntax.Name:
			found = found || node.Module != nil && (node.Module.Name == "Array" || node.Module.Name == "Hashtbl") &&
				(strings.HasPrefix(node.Ident.Name, "make") || node.Ident.Name == "create")
		}
		return !found
	})
	return found
}

func (in *inference) enter(f *function, written []syntax.Ident) (leave func()) {
	if f.outer = in.within; len(written) > 0 || in.isGrift() {
		f.at = -1
	}
	in.within, in.functions = f, append(in.functions, f)
	in.declareWritten(written)
	return func() { in.within = f.outer }
}

func (in *inference) declareWritten(names []syntax.Ident) {
	for _, name := range names {
		c := &class{level: in.level, variable: &variable{}}
		in.variables[name.Name] = c
		in.within.declared = append(in.within.declared, declaration{c, name.Name})
		in.within.written++
	}
}

func (in *inference) isGrift() bool { return in.File.Dialect == checker.Grift }

func (in *inference) boundFunction(b *syntax.Bind, h head) value {
	name := nameOf(b.Pattern)
	f := &function{scheme: h.scheme, at: name.End}
	fun, isFun := syntax.Unparen(b.Value).(*syntax.Fun)
	if name.Name == "" || isFun && len(fun.TypeParams) > 0 || b.Result != nil && len(b.Params) == 0 && !isDyn(b.Result) {
		f.at = -1
	}
	defer in.enter(f, b.TypeParams)()
	if len(b.Params) > 0 || b.Fixed {
		return in.signature(b.Signature, b.Span, b.Value, h)
	}
	whole := in.place()
	switch {
	case b.Result != nil:
		in.annotate(whole, b.Result, in.quote(b.Pattern))
		h.guided, h.recursive = !in.isGrift(), false
	case !in.isGrift() && isFun && len(b.TypeParams)+len(fun.TypeParams) == 0 && name.Name != "" && (h.recursive || fun.HasCases()):
		in.insert(whole, b.Pattern, name.End, in.quote(b.Pattern))
		h.guided = true
	}
	in.sources[in.pos(name.Span)] = whole
	if h.continues = true; isFun {
		join(whole.class, in.fun(fun, h).class)
		in.uses = append(in.uses, use{span: fun.Span, value: value{class: whole.class}, into: whole})
	} else {
		in.expr(b.Value, whole)
	}
	return value{whole.class, whole, whole}
}

func (in *inference) fun(e *syntax.Fun, h head) value {
	if h.continues {
		in.declareWritten(e.TypeParams)
		return in.signature(e.Signature, e.Span, e.Body, h)
	}
	f := &function{scheme: h.scheme, at: e.Start, prefix: true}
	if e.HasCases() {
		f.at = -1
	} else if strings.HasPrefix(in.Syntax.Text[e.Start:], "fun") {
		f.at, f.prefix = e.Start+len("fun"), false
	}
	defer in.enter(f, e.TypeParams)()
	return in.signature(e.Signature, e.Span, e.Body, h)
}

// signature infers a function from its parameters on. Their places are the very parts of its arrows.
func (in *inference) signature(s syntax.Signature, span syntax.Span, body syntax.Expr, h head) value {
	whole := in.place()
	in.sources[in.pos(span)] = whole
	result, params := whole, []*place{}
	inner, isFun := syntax.Unparen(body).(*syntax.Fun)
	if s.Fixed {
		params = in.add(whole.class, arrow(len(s.Params)), true, numbers(len(s.Params)+1))
		result = params[len(s.Params)]
	}
	for i, param := range s.Params {
		if !s.Fixed {
			parts := in.add(result.class, curried, true, two)
			params, result = append(params, parts[0]), parts[1]
		}
		in.parameter(param, params[i], result.class, h.guided, s.Fixed || i == len(s.Params)-1 && !isFun)
	}
	subject := "the result of " + cmp.Or(quoted(h.name), "this function")
	if s.Result != nil {
		in.annotate(result, s.Result, subject)
	}
	if isFun && !s.Fixed {
		join(result.class, in.fun(inner, head{continues: true, guided: h.guided}).class)
		in.uses = append(in.uses, use{span: inner.Span, value: value{class: result.class}, into: result})
	} else {
		in.expr(body, result)
	}
	if h.name != "" && !s.Fixed && len(params) > 0 {
		callByFunction(h.name, params[len(params)-1].class, result.class, buildsRecord(body))
	}
	// Only a binding can declare a result, except in Grift.
	if isBind := h.name != "" && !h.continues; s.Result == nil && (isBind || s.Fixed && h.recursive) {
		end := s.ParamsEnd
		if !s.Fixed {
			end = s.Params[len(s.Params)-1].End
		}
		hole := in.insert(result, syntax.Span{Start: span.Start, End: end}, end, subject)
		hole.optional, hole.inferred = !h.recursive, in.results[end]
		hasDyn := hole.inferred != nil && hole.inferred.HasDyn()
		hole.idle = hole.optional && (isFun || !hasDyn && !slices.ContainsFunc(s.Params, isUntyped))
	}
	return value{class: whole.class}
}

func buildsRecord(e syntax.Expr) bool {
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Let:
		return buildsRecord(e.Body)
	case *syntax.Record:
		return true
	}
	return false
}

func isUntyped(param *syntax.Param) bool {
	return param.Type == nil && !isUnit(param.Pattern) || isDyn(param.Type)
}

func isUnit(p syntax.Pattern) bool {
	literal, ok := p.(*syntax.Literal)
	return ok && literal.Value == syntax.Unit{}
}

func (in *inference) parameter(param *syntax.Param, at *place, result *class, guided, last bool) {
	first := len(in.holes)
	_, isUnwritten := param.Pattern.(*syntax.Argument)
	_, isCast := param.Pattern.(*syntax.CastPattern)
	switch span := param.Pattern.Range(); {
	case param.Type != nil:
		in.annotate(at, param.Type, in.quote(param.Pattern))
	case guided || isUnit(param.Pattern):
	case isUnwritten:
		in.insert(at, span, span.End, "the parameter of `function`").kept = "it has no place for a type"
	default:
		h := in.insert(at, span, span.End, in.quote(param.Pattern))
		if h.bracket = param.Span == span; isCast {
			h.kept = "its cast is written out"
		}
	}
	for _, h := range in.holes[first:] {
		h.param, h.last, h.result = param, last, result
	}
	v := value{at.class, at, at}
	v.takeOnly(in.pattern(param.Pattern, v))
}

func (in *inference) ascribe(e *syntax.Ascribe) value {
	at := in.place()
	if e.Label.Name != "" {
		in.fixedType(e.Type, "it has the label "+quoted(e.Label.Name))
		return in.behind(e.Type, in.expr(e.Expr, nil))
	}
	first := len(in.holes)
	in.annotate(at, e.Type, "this ascription")
	holes := in.holes[first:]
	in.ascribed[in.pos(syntax.Unparen(e.Expr).Range())] = at
	in.expr(e.Expr, at)
	for _, h := range holes {
		h.ascription = at
	}
	return value{at.class, at, at}
}

func (in *inference) cast(e *syntax.Cast, v value) value {
	const why = "the cast is written out"
	if e.Source != nil {
		in.fixedType(e.Source, why)
		v = in.behind(e.Source, v)
	}
	for _, step := range e.Steps {
		in.fixedType(step.Type, why)
		v = in.behind(step.Type, v)
	}
	return v
}

// behind is v seen at a type that stays as it is.
func (in *inference) behind(t syntax.Type, v value) value {
	join(v.class, in.written(t, &annotation{}))
	return value{class: v.class}
}

func quoted(name string) string {
	if name == "" {
		return ""
	}
	return "`" + name + "`"
}

// quote gives the text of a node, cut short.
func (u *unit) quote(node syntax.Node) string {
	const width = 30
	span := node.Range()
	text := []rune(strings.Join(strings.Fields(u.Syntax.Text[span.Start:min(span.End, len(u.Syntax.Text), span.Start+8*width)]), " "))
	if len(text) > width {
		text = append(text[:width-1], '…')
	}
	return quoted(string(text))
}
