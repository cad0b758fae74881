package optimize_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// intent is the type that a generated expression is meant to have, though little of it is written down.
type intent struct {
	form string // with %s for each part
	a, b *intent
}

const (
	arrow  = "(%s -> %s)"
	pair   = "(%s, %s)"
	record = "{x : %s, y : %s}"
	list   = "List(%s)"
	ref    = "Ref(%s)"
	array  = "Array(%s)"
)

var integer, boolean = &intent{form: "Int"}, &intent{form: "Bool"}

func (t *intent) hasFunction() bool {
	return t.a != nil && (t.form == arrow || t.a.hasFunction() || t.b.hasFunction())
}

type variable struct {
	name string
	*intent
}

// generator writes mostly untyped programs, whose values go a long way through shared functions and stores.
// Every expression has the type ? or its intended type, so that any of them fits any annotation.
type generator struct {
	*rand.Rand
	intents []*intent
	names   int
	// One in this many expressions is a lie, and one in this many parameters has an annotation.
	lies, annotations int
}

func generate(seed uint64) string {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), intents: []*intent{integer, integer, boolean}}
	g.lies, g.annotations = 20<<g.IntN(6), 1+g.IntN(6)
	for range 5 {
		form := []string{arrow, arrow, arrow, pair, record, list, ref, array}[g.IntN(8)]
		g.intents = append(g.intents, &intent{form, g.some(), g.some()})
	}
	var text strings.Builder
	text.WriteString(iterators)
	var scope []variable
	for range 10 {
		v := g.variable(g.some())
		switch g.IntN(3) {
		case 0:
			fmt.Fprintf(&text, "let %s = %s\n", v.name, g.expr(v.intent, scope, 3))
		case 1:
			var definition string
			definition, v = g.loop(v.intent, scope, 3)
			fmt.Fprintln(&text, definition)
		default:
			fmt.Fprintln(&text, g.expr(v.intent, scope, 4))
			continue
		}
		scope = append(scope, v)
	}
	return text.String()
}

func (g *generator) some() *intent { return g.intents[g.IntN(len(g.intents))] }

func (g *generator) variable(t *intent) variable {
	g.names++
	return variable{fmt.Sprint("v", g.names), t}
}

func with(scope []variable, more ...variable) []variable {
	return append(scope[:len(scope):len(scope)], more...)
}

// written is t with ? for some of its parts.
func (g *generator) written(t *intent) string {
	switch {
	case g.IntN(5) == 0:
		return "?"
	case t.a == nil:
		return t.form
	case strings.Count(t.form, "%s") == 1:
		return fmt.Sprintf(t.form, g.written(t.a))
	}
	return fmt.Sprintf(t.form, g.written(t.a), g.written(t.b))
}

func (g *generator) param(v variable) string {
	if g.IntN(g.annotations) > 0 {
		return v.name
	}
	return fmt.Sprintf("(%s : %s)", v.name, g.written(v.intent))
}

// loop defines a function that takes a count and a value, and gives a value of the same intent t.
func (g *generator) loop(t *intent, scope []variable, depth int) (string, variable) {
	f, n, x := g.variable(&intent{arrow, integer, &intent{arrow, t, t}}), g.variable(integer), g.variable(t)
	scope = with(scope, n, x)
	again := fmt.Sprintf("%s (%s - 1) %s", f.name, n.name, g.expr(t, scope, depth))
	if result := g.variable(t); g.IntN(2) == 0 {
		again = fmt.Sprintf("let %s = %s in %s", result.name, again, g.expr(t, with(scope, result), depth))
	}
	return fmt.Sprintf("let rec %s %s %s = if %s <= 0 || %[4]s > 3 then %s else %s",
		f.name, g.param(n), g.param(x), n.name, x.name, again), f
}

func (g *generator) expr(t *intent, scope []variable, depth int) string {
	if g.IntN(g.lies) == 0 {
		return "(" + g.expr(g.some(), scope, depth-1) + " : ?)"
	}
	if use := g.use(t, scope, depth); use != "" && (depth <= 0 || g.IntN(2) == 0) {
		return use
	}
	other, sub := g.variable(g.some()), func(t *intent) string { return g.expr(t, scope, depth-1) }
	switch choice := g.IntN(12); {
	case depth <= 0:
	case choice == 0:
		return fmt.Sprintf("((if %s then %s else %s) : ?)", sub(boolean), sub(t), sub(t))
	case choice == 1:
		return fmt.Sprintf("(let %s = %s in %s)", other.name, sub(other.intent), g.expr(t, with(scope, other), depth-1))
	case choice == 2:
		return fmt.Sprintf("(%s : %s)", sub(t), g.written(t))
	case choice == 3:
		return fmt.Sprintf("(%s %s)", sub(&intent{arrow, other.intent, t}), sub(other.intent))
	case choice == 4:
		return fmt.Sprintf("(%s; %s)", g.effect(other.intent, scope, depth-1), sub(t))
	case choice == 5:
		definition, f := g.loop(t, scope, depth-1)
		return fmt.Sprintf("(%s in %s %s %s)", definition, f.name, sub(integer), sub(t))
	case choice == 6:
		tests := []string{"is Int", "is Fun", "is (Any, Any)", "is (Int, Any)", "is 0..1", "is {x : Int}", "= []", "= true"}
		return fmt.Sprintf("(let %s : ? = %s in (if %[1]s %[3]s then %[4]s else %[5]s : ?))", other.name, sub(other.intent),
			tests[g.IntN(len(tests))], g.expr(t, with(scope, other), depth-1), g.expr(t, with(scope, other), depth-1))
	case choice == 7:
		return g.iteration(t, scope, depth-1)
	}
	return g.build(t, scope, depth-1)
}

// iterators are loops that are given a function.
const iterators = `let rec times n x f = if n <= 0 || n > 3 then x else times (n - 1) (f x) f
let rec upto i n f = if i < n && n < 4 && i > -4 then (let _ = f i in upto (i + 1) n f)
`

// iteration gives a function that is written in place to a loop, of the program's or the library's.
func (g *generator) iteration(t *intent, scope []variable, depth int) string {
	sub := func(t *intent) string { return g.expr(t, scope, depth) }
	acc, item := g.variable(t), g.variable(g.some())
	switch g.IntN(4) {
	case 0:
		return fmt.Sprintf("(times %s %s %s)", sub(integer), sub(t), g.build(&intent{arrow, t, t}, scope, depth))
	case 1:
		item.intent = integer
		return fmt.Sprintf("(upto 0 %s (fun %s -> %s); %s)",
			sub(integer), g.param(item), g.effect(g.some(), with(scope, item), depth), sub(t))
	case 2:
		return fmt.Sprintf("(Array.init[?] 2 %s).(1)", g.build(&intent{arrow, integer, t}, scope, depth))
	}
	return fmt.Sprintf("(List.fold_left[?, ?] (fun %s %s -> %s) %s [%s, %s])", g.param(acc), g.param(item),
		g.expr(t, with(scope, acc, item), depth), sub(t), sub(item.intent), sub(item.intent))
}

func (g *generator) effect(t *intent, scope []variable, depth int) string {
	e := g.expr(t, scope, depth)
	if t.hasFunction() {
		scope = nil // a stored function that could read its store might never end
	}
	switch t.form {
	case ref:
		return fmt.Sprintf("%s := %s", e, g.expr(t.a, scope, depth))
	case array:
		return fmt.Sprintf("%s.(1) <- %s", e, g.expr(t.a, scope, depth))
	default:
		return "print " + e
	}
}

// use gets a value of the intent t out of some variable. It is "" if it finds none.
func (g *generator) use(t *intent, scope []variable, depth int) string {
	for _, i := range g.Perm(len(scope)) {
		e, has := scope[i].name, scope[i].intent
		if g.IntN(2) == 0 {
			e = "(" + e + " : ?)"
		}
		for has != t && has.a != nil && (has.form != arrow || depth > 0) {
			e, has = g.part(e, has, func() string { return g.expr(has.a, scope, depth-2) })
		}
		if has == t {
			return e
		}
	}
	return ""
}

func (g *generator) part(e string, t *intent, argument func() string) (string, *intent) {
	switch first := g.IntN(2) == 0; {
	case t.form == arrow:
		return "(" + e + " " + argument() + ")", t.b
	case t.form == ref:
		return "(!" + e + ")", t.a
	case t.form == array:
		return e + ".(1)", t.a
	case t.form == list:
		return "(List.hd (List.rev " + e + "))", t.a
	case t.form == pair && first:
		return "(fst " + e + ")", t.a
	case t.form == pair:
		return "(snd " + e + ")", t.b
	case first:
		return e + ".x", t.a
	}
	return e + ".y", t.b
}

func (g *generator) build(t *intent, scope []variable, depth int) string {
	sub := func(t *intent) string { return g.expr(t, scope, depth) }
	switch {
	case t == integer && depth >= 0:
		return fmt.Sprintf("(%s %s %s)", sub(t), []string{"+", "-", "+", "-", "*", "/"}[g.IntN(6)], sub(t))
	case t == integer:
		return fmt.Sprint(1 + g.IntN(3))
	case t == boolean && depth >= 0:
		return fmt.Sprintf("(%s < %s %s %s)", sub(integer), sub(integer), []string{"&&", "||", "="}[g.IntN(3)], sub(t))
	case t == boolean:
		return fmt.Sprint(g.IntN(2) == 0)
	case t.form == arrow:
		x := g.variable(t.a)
		return fmt.Sprintf("(fun %s -> %s)", g.param(x), g.expr(t.b, with(scope, x), depth+1))
	case t.form == pair:
		return fmt.Sprintf("(%s, %s)", sub(t.a), sub(t.b))
	case t.form == record:
		return fmt.Sprintf("{x = %s, y = %s}", sub(t.a), sub(t.b))
	case t.form == list:
		return fmt.Sprintf("[%s, %s]", sub(t.a), sub(t.a))
	case t.form == ref:
		return fmt.Sprintf("(ref (%s : %s))", sub(t.a), g.written(t.a))
	}
	return fmt.Sprintf("(Array.make[%s] 2 %s)", g.written(t.a), sub(t.a))
}
