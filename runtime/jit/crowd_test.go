//go:build linux && (amd64 || arm64)

package jit_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// crowd writes Grift programs with more live values than a processor has registers, in nested loops, around calls
// and stores, some of them through Dyn.
type crowd struct {
	*rand.Rand
	names     int
	functions []signature
}

type signature struct {
	name, result string
	params       []string
}

const vect, pair, function = "(Vect Int)", "(Tuple Int Float)", "(Int Float -> Int)"

var crowdTypes = []string{"Int", "Int", "Int", "Int", "Float", "Float", "Float", "Bool", vect, pair, function, "(Ref Float)"}

// variables has the names in scope of each type.
type variables map[string][]string

func (v variables) with(name, t string) variables {
	more := variables{}
	for other, names := range v {
		more[other] = slices.Clip(names)
	}
	more[t] = append(more[t], name)
	return more
}

func crowdedProgram(seed uint64) string {
	c := &crowd{Rand: rand.New(rand.NewPCG(seed, 1))}
	text := "(define shared (make-vector 5 3))\n"
	for range 3 {
		f := signature{name: c.name(), result: c.pick(crowdTypes...), params: c.types(1 + c.IntN(12))}
		formals, scope := c.bind(variables{vect: {"shared"}}, f.params)
		text += fmt.Sprintf("(define (%s %s) : %s %s)\n", f.name, formals, f.result, c.expr(scope, f.result, 3))
		c.functions = append(c.functions, f)
	}
	return text + c.loop(variables{vect: {"shared"}}, "", 4) + "\n"
}

func (c *crowd) name() string {
	c.names++
	return fmt.Sprint("v", c.names)
}

func (c *crowd) pick(choices ...string) string { return choices[c.IntN(len(choices))] }

func (c *crowd) types(n int) (types []string) {
	for range n {
		types = append(types, c.pick(crowdTypes...))
	}
	return types
}

func (c *crowd) bind(scope variables, types []string) (formals string, _ variables) {
	for _, t := range types {
		name := c.name()
		formals += fmt.Sprintf("[%s : %s] ", name, t)
		scope = scope.with(name, t)
	}
	return formals, scope
}

func (c *crowd) exprs(scope variables, types []string, depth int) (text string) {
	for _, t := range types {
		text += " " + c.expr(scope, t, depth-c.IntN(3))
	}
	return text
}

// loop goes round a few times with many parameters. Without a type, it prints them all.
func (c *crowd) loop(scope variables, t string, depth int) string {
	f, n, types := c.name(), c.name(), c.types(1+c.IntN(4*depth+1))
	formals, inner := c.bind(scope, types)
	done := "(begin"
	if t == "" {
		for _, name := range inner["Int"] {
			done += " (print-int " + name + ")"
		}
		for _, name := range inner["Float"] {
			done += " (print-float " + name + " 20)"
		}
		t, done = "Int", done+" (vector-ref shared 1))"
	} else {
		done = c.expr(inner, t, depth-1)
	}
	inner = inner.with(n, "Int")
	again := func() string { return fmt.Sprintf("(%s (- %s 1)%s)", f, n, c.exprs(inner, types, depth-1)) }
	step := again()
	if c.IntN(3) == 0 {
		step = fmt.Sprintf("(if %s %s %s)", c.expr(inner, "Bool", 1), step, again())
	}
	return fmt.Sprintf("(letrec ([%s (lambda ([%s : Int] %s) : %s (if (<= %s 0) %s %s))]) (%s %d%s))",
		f, n, formals, t, n, done, step, f, c.IntN(4)+depth, c.exprs(scope, types, 1))
}

var crowdForms = map[string][]string{
	"Int": {
		"(%% (+ I I) 100003)", "(- I I)", "(%% (* I I) 1009)", "(* 3 I)", "(quotient I K)", "(%% I K)", "(+ I 1)",
		"(quotient I (binary-or I 1))", "(%% I (binary-or I 1))", "(binary-xor I I)", "(binary-and I I)",
		"(%>> I (binary-and I 67))", "(%>> (%<< I (binary-and I 63)) 50)", "(%>> I 1)", "(vector-ref V (binary-and I 3))", "(vector-ref V 4)",
		"(vector-length V)", "(tuple-proj P 0)", "(G I F)", "(float->int (flmax -9.0 (flmin F 1e6)))",
		"(begin (vector-set! V (binary-and I 3) I) I)", "(begin (vector-set! V 1 I) I)", "(%% (quotient L K) 4099)", "(%% (%% L K) 4099)",
	},
	"Float": {
		"(fl+ F F)", "(fl- F F)", "(fl* F F)", "(fl/ F F)", "(fl- 2.5 F)", "(fl/ 1.0 F)", "(flnegate F)", "(flabs F)", "(flsqrt (flabs F))",
		"(flfloor F)", "(flceiling F)", "(fltruncate F)", "(flsin F)", "(flexp F)", "(flmin F F)", "(flmax F F)", "(int->float I)", "(tuple-proj P 1)",
		"(tuple-proj (tuple-proj (: (: (tuple I P) Dyn) N) 1) 1)",
		"(unbox R)", "(begin (box-set! R F) F)",
	},
	"Bool": {
		"(< I I)", "(<= I 3)", "(= I I)", "(> 2 I)", "(fl< F F)", "(fl<= F F)", "(fl= F F)", "(fl> F 0.5)", "(fl< F 0.5)",
		"(not B)", "(and B B)", "(or B B)",
	},
	vect: {"(make-vector 5 I)"}, pair: {"(tuple I F)"}, "(Ref Float)": {"(box F)"},
}

var crowdLetters = map[rune]string{'I': "Int", 'F': "Float", 'B': "Bool", 'V': vect, 'P': pair, 'G': function, 'R': "(Ref Float)"}

func (c *crowd) leaf(scope variables, t string) string {
	switch {
	case len(scope[t]) > 0 && c.IntN(8) > 0:
		return c.pick(scope[t]...)
	case t == "Int" && c.IntN(40) == 0:
		return c.pick("9223372036854775807", "-9223372036854775808", "(vector-ref shared 5)", "(: (: 1.5 Dyn) Int)", "(quotient 1 0)")
	case t == "Int":
		return c.pick("0", "1", "-7", "12", "70000")
	case t == "Float":
		return c.pick("0.0", "1.5", "-2.25", "1e10", "-0.0")
	case t == "Bool":
		return c.pick("#t", "#f")
	}
	return c.form(scope, t, 0)
}

func (c *crowd) form(scope variables, t string, depth int) string {
	if t == function {
		formals, inner := c.bind(scope, []string{"Int", "Float"})
		return fmt.Sprintf("(lambda (%s) : Int %s)", formals, c.expr(inner, "Int", depth-1))
	}
	var out strings.Builder
	for _, r := range c.pick(crowdForms[t]...) {
		switch {
		case r == 'K':
			out.WriteString(c.pick("1", "2", "3", "7", "64", "1000003", "4294967296", "9223372036854775807"))
		case r == 'N':
			out.WriteString("(Tuple Int " + pair + ")")
		case r == 'L':
			out.WriteString("(binary-xor " + c.leaf(scope, "Int") + " " + fmt.Sprint(int64(c.Uint64())>>c.IntN(2)) + ")")
		case crowdLetters[r] != "":
			out.WriteString(c.expr(scope, crowdLetters[r], depth-1))
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

func (c *crowd) expr(scope variables, t string, depth int) string {
	if depth <= 0 {
		return c.leaf(scope, t)
	}
	sub := func(t string) string { return c.expr(scope, t, depth-1) }
	switch x, y := c.name(), c.name(); c.IntN(16) {
	case 0, 1:
		return fmt.Sprintf("(if %s %s %s)", sub("Bool"), sub(t), sub(t))
	case 2, 3:
		other := c.pick(crowdTypes...)
		return fmt.Sprintf("(let ([%s %s]) %s)", x, sub(other), c.expr(scope.with(x, other), t, depth))
	case 4:
		loose := strings.ReplaceAll(t, c.pick("Int", "Float", t), "Dyn")
		return fmt.Sprintf("(: (: %s %s) %s)", sub(t), loose, t)
	case 5:
		body := c.expr(scope.with(x, "Int").with(y, t), t, depth-1)
		return fmt.Sprintf("(repeat (%s 0 %d) (%s : %s %s) %s)", x, c.IntN(5), y, t, sub(t), body)
	case 6:
		return c.loop(scope, t, depth-1)
	case 7, 8:
		if i := slices.IndexFunc(c.functions, func(f signature) bool { return f.result == t }); i >= 0 {
			f := c.functions[i]
			return fmt.Sprintf("(: (%s%s) %s)", c.pick(f.name, f.name, "(: "+f.name+" Dyn)"), c.exprs(scope, f.params, 1), t)
		}
	case 9:
		if t == vect || t == function {
			return fmt.Sprintf("(: (: %s %s) %s)", sub(t), strings.ReplaceAll(t, "Int", "Dyn"), t)
		}
	}
	return c.form(scope, t, depth)
}
