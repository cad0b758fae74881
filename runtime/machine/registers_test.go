package machine_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"seam/elaborate/semantics"
	"seam/runtime/machine"
	"seam/runtime/reference"
	"seam/runtime/value"
)

// writer writes programs over integers that crowd the registers: loops in operands, tail calls that permute
// their arguments, and closures over loop variables.
type writer struct {
	*rand.Rand
	names int
}

// scope has the integers and the functions of two integers that are in scope, and the call, less its last
// three arguments, with which the innermost loop goes on.
type scope struct {
	ints, functions []string
	again           string
}

func (s scope) with(ints ...string) scope {
	return scope{slices.Concat(s.ints, ints), s.functions, s.again}
}

func (w *writer) name() string {
	w.names++
	return fmt.Sprint("v", w.names)
}

func (w *writer) pick(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w *writer) params(names ...string) string {
	var params []string
	for _, name := range names {
		params = append(params, w.pick(name, "("+name+" : Int)", "("+name+" : Int)"))
	}
	return strings.Join(params, " ")
}

func (w *writer) expr(s scope, depth int) string {
	if depth <= 0 {
		return w.pick(append([]string{"0", "1", "7"}, slices.Repeat(s.ints, 2)...)...)
	}
	sub := func() string { return w.expr(s, depth-1-w.IntN(3)) }
	switch x, y := w.name(), w.name(); w.IntN(8) {
	case 0:
		return fmt.Sprintf("((%s %s %s) mod 1009)", sub(), w.pick("+", "-", "*"), sub())
	case 1:
		return fmt.Sprintf("(if %s then %s else %s)", w.condition(s, depth-1), sub(), sub())
	case 2:
		return fmt.Sprintf("(let %s = %s in %s)", x, sub(), w.expr(s.with(x), depth-1))
	case 3:
		inner := scope{s.ints, append(slices.Clip(s.functions), x), s.again}
		z := w.name()
		return fmt.Sprintf("(let %s %s = %s in %s)", x, w.params(y, z), w.expr(s.with(y, z), depth-2), w.expr(inner, depth-1))
	case 4:
		return w.loop(s, depth-1)
	case 5, 6:
		if len(s.functions) > 0 {
			f := w.pick(s.functions...)
			return fmt.Sprintf("(%s %s %s)", w.pick(f, f, "("+f+" : ?)", "(fst ("+f+", 0))"), sub(), sub())
		}
	}
	if s.again == "" {
		return sub()
	}
	inner := scope{s.ints, s.functions, ""}
	return fmt.Sprintf("(%s %s %s %s)", s.again, w.expr(inner, w.IntN(3)), w.expr(inner, w.IntN(2)), w.expr(inner, w.IntN(depth)))
}

func (w *writer) condition(s scope, depth int) string {
	if depth > 0 && w.IntN(3) == 0 {
		return fmt.Sprintf("(%s %s %s)", w.condition(s, depth-1), w.pick("&&", "||", "&& not"), w.condition(s, depth-1))
	}
	return fmt.Sprintf("(%s %s %s)", w.expr(s, depth-2), w.pick("<", "<=", ">", ">=", "=", "<>"), w.expr(s, depth-2))
}

func (w *writer) loop(s scope, depth int) string {
	f, n, a, b, c := w.name(), w.name(), w.name(), w.name(), w.name()
	done, going := s.with(n, a, b, c), s.with(a, b, c, a, b, c)
	going.again = fmt.Sprintf("%s (%s - 1)", f, n)
	body := w.expr(going, depth)
	if w.IntN(2) == 0 {
		plain := scope{going.ints, going.functions, ""}
		body = fmt.Sprintf("%s %s %s %s", going.again, w.expr(plain, w.IntN(2)), w.expr(plain, depth-1), w.expr(plain, 0))
	}
	return fmt.Sprintf("(let rec %s %s %s= if %s = 0 then %s else %s in %s 2 %s %s %s)", f, w.params(n, a, b, c),
		w.pick("", ": Int "), n, w.expr(done, depth-2), body, f, w.expr(s, 0), w.expr(s, depth-2), w.expr(s, 0))
}

func TestRegistersHoldWhatTheReferenceComputes(t *testing.T) {
	for seed := range uint64(400) {
		w := &writer{Rand: rand.New(rand.NewPCG(seed, 0))}
		text := "let main (p : Int) (q : Int) = " + w.loop(scope{ints: []string{"p", "q"}}, 4) + "\nmain 3 5"
		p, counted := link(t, text), newRuntime()
		counted.Stats = &value.Stats{}
		want, err := runAll(reference.New(p, newRuntime(), semantics.LazyD), p)
		if err != nil {
			t.Fatal(text, err)
		}
		for _, rt := range []*value.Runtime{newRuntime(), counted} {
			if got, err := runAll(machine.New(p, rt, semantics.LazyD), p); got != want {
				t.Fatalf("%s\ngot %v (error %v), want %v", text, got, err, want)
			}
		}
	}
}
