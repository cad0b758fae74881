package optimize_test

import (
	"testing"

	"seam/elaborate/optimize"
	"seam/elaborate/semantics"
	"seam/runtime/machine"
)

// opaque hides a value from the optimizer, in a reference that any caller of an unused definition may change.
const opaque = "let hole = ref (0 : ?)\nlet unused () = hole\nlet opaque x = hole := x; !hole\n"

const (
	plus = "let rec plus m n = if zero? m then n else succ (plus (pred m) n)\n"
	gcd  = "let rec gcd a b = if b = 0 then a else gcd b (a mod b)\n"
)

// loops holds untyped programs whose last term runs for long, with arguments that go through `given`.
var loops = map[string]struct{ text, want string }{
	"plus":                 {plus + "plus (given 1000) (given 5)", "1005"},
	"plus beside a Bool":   {plus + "plus 0 true\nplus 3 true\nplus (given 1000) (given 5)", "1005"},
	"plus that swaps":      {"let rec plus m n = if m = 0 then n else 1 + plus n (m - 1)\nplus (given 500) (given 700)", "1200"},
	"plus by match":        {"let rec plus m n = match m with | 0 -> n | _ -> plus (m - 1) (n + 1)\nplus (given 1000) (given 5)", "1005"},
	"plus on a tuple":      {"let rec plus (m, n) = if m = 0 then n else 1 + plus (m - 1, n)\nplus (0, true)\nplus (given 1000, given 5)", "1005"},
	"plus on a record":     {"let rec plus p = if p.m = 0 then p.n else 1 + plus {m = p.m - 1, n = p.n}\nplus {m = 1000, n = 5}", "1005"},
	"plus inside":          {"let plus m n = let rec go k = if k = 0 then n else 1 + go (k - 1) in go m\nplus (given 1000) (given 5)", "1005"},
	"plus local":           {"let rec plus m n = if m = 0 then n else 1 + plus (m - 1) n in plus (given 1000) (given 5)", "1005"},
	"plus applied in part": {plus + "let add = plus (given 1000)\nadd (given 5)", "1005"},
	"plus as an argument":  {plus + "List.fold_left plus (given 1000) [given 5]", "1005"},
	"gcd":                  {gcd + "gcd (given 1134903170) (given 701408733)", "1"},
	"gcd on a tuple":       {"let rec gcd (a, b) = if b = 0 then a else gcd (b, a mod b)\ngcd (given (1134903170, 701408733))", "1"},
	"gcd by subtraction":   {"let rec gcd a b = if a = b then a else if a > b then gcd (a - b) b else gcd a (b - a)\ngcd (given 3000) (given 9)", "3"},
	"loop over gcd": {
		gcd + "let rec loop i sum = if i = 0 then sum else loop (i - 1) (sum + gcd i 12)\nloop (given 1200) (given 0)", "4000"},
	"loop over gcd that adds up on return": {
		gcd + "let rec loop i k = if i = 0 then 0 else gcd i k + loop (i - 1) k\nloop (given 1200) (given 12)", "4000"},
	"loop over plus and gcd": {
		plus + gcd + "let rec loop i sum = if zero? i then sum else loop (pred i) (plus (gcd i 12) sum)\nloop (given 1200) (given 0)", "4000"},
	"loop over a bound of a let": {
		gcd + "let n : ? = 1200 in let rec loop i sum = if i > n then sum else loop (i + 1) (sum + gcd i 12) in loop 1 0", "4000"},
	"loop over a global bound": {
		gcd + "let n : ? = 1200\nlet rec loop i sum = if i > n then sum else loop (i + 1) (sum + gcd i 12)\nloop 1 0", "4000"},
	"loop over a reference": {
		gcd + "let sum = ref (0 : ?)\nlet rec loop i = if i > 0 then (sum := !sum + gcd i 12; loop (i - 1))\nloop (given 1200); !sum", "4000"},
	"mutual recursion": {
		"let rec odd n = if n = 0 then false else even (n - 1)\nand even n = if n = 0 then true else odd (n - 1)\nodd (given 1001)", "true"},
	"floats": {"let rec grow x n = if n = 0 then x else grow (x +. 0.5) (n - 1)\ngrow (given 1.0) (given 1000)", "501.0"},
}

func TestChecksLeaveLoops(t *testing.T) {
	for name, loop := range loops {
		for way, given := range map[string]string{"known": "let given x = x\n", "unknown": opaque + "let given x = opaque x\n"} {
			t.Run(name+", "+way, func(t *testing.T) {
				for _, semantics := range semantics.All {
					expectFewChecks(t, "main.seam", given+loop.text, semantics, loop.want)
				}
			})
		}
	}
}

// Under UD these functions get guards, which stay where they can fail early or meet unknown values.
func TestChecksLeaveLoopsOfCastFunctions(t *testing.T) {
	const body = " = λm. λn. if zero? m then n else inc (plus (dec m) n)"
	for _, definition := range []string{"let rec plus" + body + "\n", "let rec plus : ?" + body + "\n", "let rec plus : ?" + body + " in "} {
		expectFewChecks(t, "main.seam", definition+"plus 1000 5", semantics.LazyUD, "1005")
		for _, semantics := range []semantics.Semantics{semantics.LazyD, semantics.EagerD} {
			expectFewChecks(t, "main.seam", opaque+definition+"plus (opaque 1000) (opaque 5)", semantics, "1005")
		}
	}
}

func TestChecksLeaveLoopsThroughFixedPoints(t *testing.T) {
	for _, fix := range []string{
		"let fix f = (λx. f (λv. x x v)) (λx. f (λv. x x v))",
		"let fix f = (λx. x x) (λx. λv. f (x x) v)",
		"let rec fix f x = f (fix f) x",
		"let rec fix f = f (fun x -> fix f x)",
	} {
		text := fix + `
let plus = fix (λplus. λm. λn. if zero? m then n else succ (plus (pred m) n))
let gcd = fix (λgcd. λa. λb. if b = 0 then a else gcd b (a mod b))
fix (λloop. λi. if i = 0 then 0 else plus (gcd i 12) (loop (i - 1))) 120`
		for _, semantics := range []semantics.Semantics{semantics.LazyD, semantics.LazyUD, semantics.EagerD} {
			expectFewChecks(t, "main.seam", text, semantics, "400")
		}
	}
}

func expectFewChecks(t *testing.T, name, text string, semantics semantics.Semantics, want string) {
	t.Helper()
	terms := run(machine.New, optimize.Program(link(t, name, text, semantics), semantics), semantics)
	if last := terms[len(terms)-1]; last.Outcome != want || last.checks > 10 {
		t.Errorf("under %s: got %s with %d checks, want %s with at most 10\n%s", semantics, last.Outcome, last.checks, want, text)
	}
}
