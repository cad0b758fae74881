package generate

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"seam/checker/types"
)

// Forms says which of the language's forms a program may use.
type Forms uint8

// The sets of forms. A seed gives the same program in AllForms and in PaperForms, spelled differently.
const (
	BasicForms Forms = iota // what every release reads
	AllForms
	PaperForms
)

// AuditLabel is the label of a cast that tests a value against the type that the checker gave it. Blame on it
// shows an unsound rule.
const AuditLabel = "audit"

const auditor = "let audit[a] (v : a) : a = ((v : ?) : a @" + AuditLabel + "); v\n"

// Bold is a generic function and a few calls of it, at instances that may have ?s. It only guesses at types, so
// the checker may refuse it, and it audits its values as it goes. Every run of it ends.
func Bold(seed uint64, forms Forms) string {
	b := &bold{generator: &generator{Rand: rand.New(rand.NewPCG(seed, 2))}, forms: forms}
	b.variables = pick(b.generator, nil, []string{"a"}, []string{"a"}, []string{"a", "b"}, []string{"a", "b"})
	variables := b.variables
	params, body := pick(b.generator, b.conversion, b.separation, b.overloading, b.narrowing, b.narrowing)()

	var text strings.Builder
	text.WriteString(auditor + b.definitions + "let f" + brackets(variables))
	for _, p := range params {
		fmt.Fprintf(&text, " (%s : %s)", p.text, b.show(p.typ))
	}
	text.WriteString(" = " + body.text + "\n")
	for range 3 {
		text.WriteString(b.call(variables, params, body.typ) + "\n")
	}
	return text.String()
}

type bold struct {
	*generator
	forms       Forms
	variables   []string      // of types, in scope
	scope       []term        // the variables of values
	conditions  []string      // the names that are bound to tests
	written     []*types.Type // that the function mentions, and that make telling instances
	definitions string        // that stand before the function
}

// term is an expression that needs no parentheses around it, with a guess at its type.
type term struct {
	text string
	typ  *types.Type
}

func brackets(names []string) string {
	if len(names) == 0 {
		return ""
	}
	return "[" + strings.Join(names, ", ") + "]"
}

// oneInWithAll is oneIn for a form that is not among the basic ones.
func (b *bold) oneInWithAll(n int) bool { return b.forms != BasicForms && b.oneIn(n) }

// spell picks the plain spelling of a form or the one from papers.
func (b *bold) spell(plain, paper string, args ...any) string {
	if b.forms == PaperForms {
		plain = paper
	}
	return fmt.Sprintf(plain, args...)
}

var paperTypes = strings.NewReplacer("?", "⋆", "->", "→", " | ", " ∨ ", "&", "∧", "~", "¬", "forall ", "∀", "Any", "⊤",
	"Never", "⊥", "Int", "int", "Bool", "𝔹")

func (b *bold) show(t *types.Type) string {
	if b.forms == PaperForms {
		return paperTypes.Replace(t.String())
	}
	return t.String()
}

func (b *bold) ascribed(text string, t *types.Type) term {
	return term{b.spell("(%s : %s @%s)", "(⟨%[2]s⟩^%[3]s %[1]s)", text, b.show(t), b.name("l")), t}
}

// forced takes a value to a type by way of ?, which the checker always allows.
func (b *bold) forced(text string, t *types.Type) term {
	return term{b.spell("((%s : ?) : %s @%s)", "((%s : ⋆) : ⋆ ⇒^%[3]s %[2]s)", text, b.show(t), b.name("l")), t}
}

func audited(v term) term { return term{"(audit " + v.text + ")", v.typ} }

// conversion returns its parameter at another type.
func (b *bold) conversion() (params []term, body term) {
	x := term{"x", b.inhabited(3)}
	return []term{x}, b.converted(x)
}

// separation counts on two types having no value in common, which the checker may believe.
func (b *bold) separation() (params []term, body term) {
	one, rest := b.inhabited(b.IntN(2)), b.inhabited(0)
	other := b.rival(one)
	for tries := 0; tries < 4 && types.Overlap(one, other); tries++ {
		other = b.rival(one)
	}
	b.written = append(b.written, one, other)
	source, target := types.Intersect(one, rest), types.Minus(rest, other)
	if b.oneIn(2) {
		source, target = types.Intersect(one, types.Union(rest, other)), rest
	}
	if types.IsEmpty(source) || !types.Fits(source, target) {
		return b.conversion()
	}
	return []term{{"x", source}}, b.ascribed("x", target)
}

// converted claims for v a type that the checker is likely to allow, and if it can, one that needs no cast.
func (b *bold) converted(v term) term {
	target := types.Dyn
	for range 6 {
		t := b.related(v.typ)
		if t == v.typ || t == types.Any || !types.Fits(v.typ, t) {
			continue
		}
		if target = t; types.Subtype(v.typ, t) || b.oneIn(3) {
			break
		}
	}
	return b.ascribed(v.text, target)
}

// overloading defines an overload and gives it an argument, at once or once it is known by just one arrow.
func (b *bold) overloading() (params []term, body term) {
	doms := []*types.Type{pick(b.generator, b.inhabited(b.IntN(3)), b.inhabited(b.IntN(3)), b.guardable())}
	doms = append(doms, b.rival(doms[0]))
	if b.oneIn(2) {
		doms = append(doms, pick(b.generator, types.Any, b.rival(doms[0])))
	}
	results := []*types.Type{types.Int, types.String, types.Bool}
	code := pick(b.generator, "y", "y", "y", "x", "(audit x; y)")
	switch {
	case code == "x":
		results = doms
	case b.oneIn(2):
		results = []*types.Type{types.Union(types.Int, types.Bool), types.Union(types.Int, types.String), types.Union(types.Int, types.Nil)}
	}
	if code != "x" && len(doms) > 2 && doms[2] == types.Any {
		results[2] = types.Any
	}
	var arrows []*types.Type
	for i, dom := range doms {
		arrows = append(arrows, types.Arrow(dom, results[i]))
	}
	whole := types.Intersect(arrows...)
	b.written = append(b.written, doms...)
	arg := pick(b.generator, pick(b.generator, doms...), pick(b.generator, doms...), types.Union(doms[:2]...), types.Dyn)
	callee := term{"g", whole}
	switch result := types.Apply(whole, arg); {
	case b.oneIn(5):
		callee = b.forced("(fun x -> y)", whole)
	case b.oneIn(2) && !types.IsEmpty(result):
		callee = b.ascribed("g", types.Arrow(arg, result))
	}
	definition := fmt.Sprintf("g : %s = fun x -> %s", b.show(whole), code)
	if b.oneInWithAll(4) {
		definition = fmt.Sprintf("g = (fun x -> %s : %s)", code, b.show(whole))
	}
	return []term{{"z", arg}, {"y", types.Dyn}}, term{fmt.Sprintf("let %s in audit (%s z)", definition, callee.text), types.Any}
}

// narrowing tests its parameters and takes them apart.
func (b *bold) narrowing() (params []term, body term) {
	params = []term{{"x", b.sum()}, {"y", pick(b.generator, types.Dyn, b.sum())}}
	b.scope = params
	return params, term{b.statement(3), types.Any}
}

// call is a term that calls f, sometimes from a generic of its own, and uses the result.
func (b *bold) call(variables []string, params []term, result *types.Type) string {
	b.scope, b.conditions, b.variables = nil, nil, nil
	outer := map[string]*types.Type{}
	if len(variables) > 0 && b.oneIn(5) {
		outer["c"], b.variables = b.instance(), []string{"c"}
	}
	at, written, style := map[string]*types.Type{}, make([]string, len(variables)), b.IntN(8)
	for i, name := range variables {
		if at[name] = b.instance(); style == 0 {
			at[name] = types.Dyn
		}
		written[i] = b.show(at[name])
	}
	text := "f" + brackets(written)
	if style == 0 {
		text = pick(b.generator, "f", "(f : ?)")
	}
	for _, p := range params {
		t := types.Substitute(p.typ, at)
		if types.IsEmpty(t) {
			return "()"
		}
		text += fmt.Sprintf(" (%s : ?)", b.sample(types.Substitute(t, outer), 2))
	}
	v := audited(term{"(" + text + ")", types.Substitute(result, at)})
	if len(outer) > 0 {
		return b.spell("(fun[c] -> %s)[%s]", "(Λc. %s)[%s]", v.text, b.show(outer["c"]))
	}
	if style != 0 {
		v = b.eliminated(v)
	}
	return v.text
}
