package generate

import (
	"fmt"
	"slices"

	"seam/checker/types"
)

// statement is an expression that audits what the code around it has found out.
func (b *bold) statement(depth int) string {
	scope, conditions := b.scope, b.conditions
	defer func() { b.scope, b.conditions = scope, conditions }()
	if depth == 0 {
		return fmt.Sprintf("(%s; %s; print %s)", audited(b.scope[0]).text, audited(b.path()).text, audited(b.value(1)).text)
	}
	switch depth--; b.IntN(10) {
	case 0, 1, 2:
		return fmt.Sprintf("(if %s then %s else %s)", b.condition(2), b.statement(depth/2), b.statement(depth/2))
	case 3:
		return fmt.Sprintf(`((if %s then error "no"); %s)`, b.condition(1), b.statement(depth))
	case 4:
		name, test := b.name("t"), b.condition(1)
		b.conditions = append(slices.Clip(b.conditions), name)
		return fmt.Sprintf("(let %s = %s in %s)", name, test, b.statement(depth+b.IntN(2)))
	case 5, 6:
		v, name := b.value(2), pick(b.generator, "x", "y", "w", "w")
		b.bind(term{name, v.typ})
		return fmt.Sprintf("(let %s = %s in %s)", name, v.text, b.statement(depth))
	case 7, 8:
		return b.match(depth / 2)
	}
	if b.oneInWithAll(2) {
		return b.loop(depth)
	}
	return fmt.Sprintf("(%s; %s)", b.eliminated(b.path()).text, b.statement(depth))
}

// bind adds a variable, or shadows one in its place.
func (b *bold) bind(v term) {
	b.scope = slices.Clone(b.scope)
	if i := slices.IndexFunc(b.scope, func(old term) bool { return old.text == v.text }); i >= 0 {
		b.scope[i] = v
	} else {
		b.scope = append(b.scope, v)
	}
}

func (b *bold) loop(depth int) string {
	if b.oneIn(2) {
		return fmt.Sprintf("(for i = 0 to 1 do %s done)", b.statement(depth))
	}
	return fmt.Sprintf("(let n = ref 2 in while !n > 0 && %s do n := !n - 1; %s done; audit %s)", b.condition(1), b.statement(depth), b.path().text)
}

func (b *bold) match(depth int) string {
	subject, arms := b.path(), ""
	if b.oneIn(4) {
		subject.text = fmt.Sprintf("(%s, %s)", subject.text, b.path().text)
	}
	for range 1 + b.IntN(2) {
		pattern, body := b.pattern()
		if b.oneIn(5) {
			pattern += " when " + b.condition(0)
		}
		arms += fmt.Sprintf("| %s -> %s%s ", pattern, body, b.statement(depth))
	}
	arms += "| m -> audit m; " + b.statement(0)
	if b.oneInWithAll(6) {
		return fmt.Sprintf("((function %s) %s)", arms, subject.text)
	}
	return fmt.Sprintf("(match %s with %s)", subject.text, arms)
}

// pattern also gives the audit of the name that it binds, if any.
func (b *bold) pattern() (pattern, audit string) {
	test := func() string { return pick(b.generator, b.constant().text, "(_ is "+b.tested()+")", "#a", "_") }
	binding := func() string {
		return fmt.Sprintf(pick(b.generator, "(%s, m)", "(m, %s)", "{x = %s, y = m}"), test())
	}
	switch {
	case b.oneInWithAll(4):
		return fmt.Sprintf("(%s | %s)", binding(), binding()), "audit m; "
	case b.oneInWithAll(4):
		return fmt.Sprintf("((%s | %s) as m)", test(), test()), "audit m; "
	case b.oneIn(2):
		return binding(), "audit m; "
	}
	return test(), ""
}

func (b *bold) tested() string {
	return "(" + b.show(pick(b.generator, types.Int, types.Int, types.String, types.Bool, types.Tuple(types.Int, types.Any), b.testable())) + ")"
}

func (b *bold) condition(depth int) string {
	switch choice := b.IntN(6 + 5*min(depth, 1)); {
	case choice == 0 && len(b.conditions) > 0, choice == 1 && len(b.conditions) > 0:
		return pick(b.generator, b.conditions...)
	case choice == 2:
		return fmt.Sprintf("(%s %s %s)", b.path().text, pick(b.generator, "=", b.spell("<>", "≠")), b.constant().text)
	case choice == 3:
		return fmt.Sprintf("(%s %s)", b.predicate(), b.path().text)
	case choice < 6:
		return fmt.Sprintf("(%s is %s)", b.path().text, b.tested())
	case choice == 6:
		return b.spell("(not %s)", "(¬%s)", b.condition(depth-1))
	case choice == 7:
		return b.spell("(%s && %s)", "(%s ∧ %s)", b.condition(depth-1), b.condition(depth-1))
	case choice == 8:
		return b.spell("(%s || %s)", "(%s ∨ %s)", b.condition(depth-1), b.condition(depth-1))
	case choice == 9:
		return fmt.Sprintf("(%s = %s)", b.condition(depth-1), pick(b.generator, "true", "false"))
	}
	return fmt.Sprintf("(if %s then %s else %s)", b.condition(0), b.condition(0), pick(b.generator, "false", "true", b.condition(0)))
}

// predicate is a function whose type tells its result by its argument. One that was cast to such a type may
// answer anything that its guard lets through.
func (b *bold) predicate() string {
	if b.oneIn(2) {
		name, t := b.name("p"), b.testable()
		b.definitions += fmt.Sprintf("let %s : %s = fun v -> if v is (%s) then true else false\n", name, b.show(telling(t, types.Negate(t))), b.show(t))
		return name
	}
	t := b.inhabited(b.IntN(2))
	whole := pick(b.generator, telling(t, types.Negate(t)), telling(types.Negate(t), t),
		types.Intersect(types.Arrow(t, pick(b.generator, types.True, types.False)), types.Arrow(types.Any, types.Bool)))
	return b.forced("(fun v -> v is "+b.tested()+")", whole).text
}

func telling(yes, no *types.Type) *types.Type {
	return types.Intersect(types.Arrow(yes, types.True), types.Arrow(no, types.False))
}

var (
	anyPair   = types.Tuple(types.Any, types.Any)
	anyRecord = record(types.Any, types.Any)
)

// path is a variable, a part of one, or what it refers to.
func (b *bold) path() term {
	v := pick(b.generator, b.scope[0], pick(b.generator, b.scope...))
	switch {
	case b.oneIn(4):
	case types.Subtype(v.typ, anyPair) || v.typ == types.Dyn && b.oneIn(8):
		i := b.IntN(2)
		return term{b.spell("(%[1]s %[3]s)", "(%[2]s %[3]s)", []string{"fst", "snd"}[i], []string{"π₁", "π₂"}[i], v.text), types.Part(v.typ, 2, i)}
	case types.Subtype(v.typ, anyRecord) || v.typ == types.Dyn && b.oneIn(8):
		name := pick(b.generator, "x", "y")
		return term{v.text + "." + name, types.FieldOf(v.typ, name)}
	case v.typ.Kind() == types.KindRef:
		return term{"(!" + v.text + ")", v.typ.Parts()[0]}
	}
	return v
}

func (b *bold) value(depth int) term {
	if depth == 0 {
		if b.oneIn(4) {
			return b.constant()
		}
		return b.path()
	}
	v := b.value(depth - 1)
	switch b.IntN(9) {
	case 0:
		other := b.value(0)
		return term{fmt.Sprintf("(if %s then %s else %s)", b.condition(0), v.text, other.text), types.Union(v.typ, other.typ)}
	case 1:
		other := b.value(0)
		return term{fmt.Sprintf("(%s, %s)", v.text, other.text), types.Tuple(v.typ, other.typ)}
	case 2:
		return term{"(ref " + v.text + ")", types.Ref(v.typ)}
	case 3:
		return b.converted(v)
	case 4:
		return b.untyped(v)
	case 5:
		if b.forms != BasicForms && types.Subtype(v.typ, anyRecord) {
			x := b.value(0)
			return term{fmt.Sprintf("{%s with x = %s}", v.text, x.text), record(x.typ, types.FieldOf(v.typ, "y"))}
		}
	}
	return b.eliminated(v)
}

// untyped uses a value as code without annotations would: as one part of a union, or in a store that starts empty.
func (b *bold) untyped(v term) term {
	switch {
	case b.oneInWithAll(3):
		return term{fmt.Sprintf("(let r = ref #a in r := %s; audit r; !r)", v.text), types.Dyn}
	case b.oneInWithAll(2):
		return term{fmt.Sprintf("(let r : Ref(%s) = ref 0 in r := %s; !(audit r))", b.show(types.Union(v.typ, types.Int)), v.text), types.Union(v.typ, types.Int)}
	case b.forms != BasicForms:
		other := pick(b.generator, term{"1", types.Int}, term{`(1, "s")`, types.Tuple(types.Int, types.String)}, term{"inc", types.Arrow(types.Int, types.Int)})
		return b.eliminated(term{fmt.Sprintf("(if %s then %s else %s)", b.condition(0), other.text, b.constant().text), other.typ})
	}
	return b.forced(v.text, types.Dyn)
}

// eliminated is an operation that trusts v to have its type, or else v itself.
func (b *bold) eliminated(v term) term {
	t := v.typ.Unfold()
	argument := func(t *types.Type) string {
		at := map[string]*types.Type{}
		for _, name := range t.FreeVars() {
			at[name] = types.Dyn
		}
		return fmt.Sprintf("(%s : ?)", b.sample(types.Substitute(t, at), 1))
	}
	switch parts := t.Parts(); {
	case types.IsEmpty(t):
	case types.Subtype(t, types.Int), t == types.Dyn && b.oneIn(4):
		return term{"(" + v.text + " + 1)", types.Int}
	case types.Subtype(t, types.String):
		return term{"(" + v.text + ` ^ "!")`, types.String}
	case t.Kind() == types.KindRef && !types.IsEmpty(parts[0]):
		return audited(term{fmt.Sprintf("(audit (!%[1]s); %[1]s := %[2]s; !%[1]s)", v.text, argument(parts[0])), parts[0]})
	case t.Kind() == types.KindArray:
		return audited(term{v.text + ".(0)", parts[0]})
	case t.Kind() == types.KindTuple:
		return b.eliminated(term{"(snd " + v.text + ")", parts[1]})
	case t.Kind() == types.KindForall:
		at := b.instance()
		return b.eliminated(term{fmt.Sprintf("%s[%s]", v.text, b.show(at)), types.Instantiate(t, at)})
	case !types.IsEmpty(types.Dom(t)):
		return audited(term{"(" + v.text + " " + argument(types.Dom(t)) + ")", types.Apply(t, types.Dom(t))})
	}
	return v
}
