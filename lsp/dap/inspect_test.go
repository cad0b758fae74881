package dap

import (
	"testing"

	"github.com/google/go-dap"

	"seam/elaborate/semantics"
)

func TestFramesShowTheirPendingCast(t *testing.T) {
	c := launch(t, "a.seam", nil,
		"let rec down (n : Int) : Bool =", "  if n = 0 then", "    true", "  else (again n : Bool @back)", "and again n = down (n - 1)",
		"let outer k = not (down k)", "outer 1000")
	c.breakAt(object{"line": 3})
	c.start()
	var names []string
	for _, f := range c.frames() {
		names = append(names, f.Name)
	}
	expect(t, names, "down ⟨? ⇒[Bool] Bool  back⟩", "outer", "<term>")
	expect(t, shown(c.locals(1)), "k = 1000 : ?")
}

func TestAClosureShowsTheVariablesAroundItThatItDoesNotUse(t *testing.T) {
	c := launch(t, "a.seam", nil, `let table = "the definition"`,
		"let make table =", "  let size = [0] in", "  fun total -> let inner = ref 0 in fun () ->", "    total + 0",
		"let made = List.init 40 (fun n -> make [n] 7)", "List.nth made 39 ()", "List.nth made 0 ()")
	c.breakAt(object{"line": 5})
	c.start()
	expect(t, shown(c.locals(0)), "table = [39] : ?", "size = [0] : List(Int)", "total = 7 : ?", "inner = ref 0 : Ref(Int)")
	equal(t, c.evaluate("(table, total)"), "([39], 7)")
	c.move("continue")
	equal(t, shown(c.locals(0))[0], "table = (no longer kept) : ?")
	c.refused("evaluate", object{"expression": "table", "frameId": 1}, "`table` is no longer kept")
	equal(t, c.evaluate("let tables = total in tables"), "7")
}

func TestVariablesExpandAPageAtATime(t *testing.T) {
	c := launch(t, "a.seam", nil, "let f[a] (x : a) =",
		"  let hidden = 1 in let hidden = (x, {on = true}) in",
		"  let long = List.init 5000 (fun (i : Int) -> i) in let cycle : Ref(?) = ref (0 : ?) in cycle := cycle;",
		"  let guarded = ((inc : ? @up) : Bool -> ? @down) in let view = (Array.make 2 'c' : Array(?) @loose) in",
		"  x", "f 1.5")
	c.breakAt(object{"line": 5})
	c.start()
	locals := c.locals(0)
	expect(t, shown(locals[:3]), "a = Float", "x = 1.5 : a", "hidden = (1.5, {on = true}) : (a, {on : Bool})")
	children := func(v dap.Variable, page object) []dap.Variable {
		page["variablesReference"] = v.VariablesReference
		return c.variables(page)
	}
	expect(t, shown(children(children(locals[2], object{})[1], object{})), "on = true : Bool")
	equal(t, locals[3].IndexedVariables, 5000)
	expect(t, shown(children(locals[3], object{"filter": "indexed", "start": 4998, "count": 10})), "[4998] = 4998 : Int", "[4999] = 4999 : Int")
	unpaged := children(locals[3], object{})
	expect(t, shown(append(unpaged[1000:], children(unpaged[1000], object{})[0])), "… = 4000 more", "[1000] = 1000 : Int")
	contains(t, children(children(locals[4], object{})[0], object{})[0].Value, "…")
	contains(t, locals[5].Value, "⟨Int -> Int ⇒[", "down⟩")
	expect(t, shown(children(locals[6], object{})),
		"(guard) = ⟨Array(Char) ⇒[Array(Char)] Array(?)  loose⟩", "[0] = 'c' : ?", "[1] = 'c' : ?")
}

func TestEvaluatingCannotChangeTheRun(t *testing.T) {
	for _, s := range semantics.All {
		t.Run(s.String(), func(t *testing.T) {
			c := connect(t)
			c.save("a.in", "one", "two")
			c.path = c.save("a.seam", "let cell : Ref(?) = ref (1 : ?)", "let bump by = cell := !cell + by; print by; !cell",
				"let f[a] (x : a) (n : Int | Bool) =", "  if n is Int then", "    (cell := true; (Random.int 100, read_line (), !cell)) else x",
				"Random.int 100", "f 'x' 2")
			c.ask("launch", object{"program": c.path, "semantics": s.String()})
			c.breakAt(object{"line": 5}, object{"line": 2})
			equal(t, c.start(), "breakpoint f:5")
			equal(t, c.evaluate("(bump n, bump (n + 1), x, String.length \"abc\") // unused names too"), "(3, 6, 'x', 3)")
			equal(t, c.printed["console"], "2\n3\n")
			equal(t, c.evaluate("!(cell : Ref(Int))"), "1")
			random := c.evaluate("Random.int 100")
			c.refused("evaluate", object{"expression": "read_line ()"}, "the input has ended")
			c.refused("evaluate", object{"expression": "n +", "frameId": 1}, "expected")
			c.refused("evaluate", object{"expression": "1);; (2", "frameId": 1}, "not one expression")
			c.refused("evaluate", object{"expression": "bump (1 / 0)", "frameId": 1}, "division by zero")
			equal(t, c.move("continue"), "exit 0")
			contains(t, c.printed["stdout"], "\n("+random+", ", `"one"`, ", true) : ")
		})
	}
}

func TestAnExpressionSeesLaterDefinitionsUnlessItsOwnAreHidden(t *testing.T) {
	c := launch(t, "a.seam", nil, "let base = 1", "let f x =", "  x + base", "let base = 100", `let long = String.concat "" (List.init 500 (fun _ -> "ab"))`, "f 2")
	c.breakAt(object{"line": 3})
	c.start()
	equal(t, c.evaluate("x + base"), "3")
	equal(t, c.evaluate("x + String.length long"), "1002")
	equal(t, len(c.evaluate("long")), 1002)
}

func TestEvaluatingKeepsToTheLimits(t *testing.T) {
	c := launch(t, "a.seam", object{"stopOnEntry": true, "maxMemory": "16MiB"}, "let rec spin n = spin n", "let rec grow xs = grow (1 :: xs)", "1 + 1")
	c.start()
	c.refused("evaluate", object{"expression": "grow []"}, "memory limit of 16 MiB")
	endless := c.send("evaluate", object{"expression": "spin 0"})
	c.ask("cancel", object{"requestId": endless})
	contains(t, c.response(endless).Message, "stopped")
	equal(t, c.move("continue"), "exit 0")
	equal(t, c.printed["stdout"], "2 : Int\n")
}

func TestGriftVariables(t *testing.T) {
	c := launch(t, "a.grift", nil, "(define (even [n : Int] v)", "  (if (= n 0) #t (odd (- n 1))))", "(define (odd n) (even n (box n)))", "(odd 1)")
	c.ask("setFunctionBreakpoints", object{"breakpoints": []object{{"name": "even"}}})
	equal(t, c.start(), "function breakpoint even:2")
	expect(t, shown(c.locals(0))[len(c.locals(0))-2:], "n = 1 : Int", "v = (box 1) : Dyn")
	equal(t, c.evaluate("(if (odd n) (+ n (unbox v)) 0)"), "2")
}
