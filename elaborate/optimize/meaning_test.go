package optimize_test

import (
	"strings"
	"testing"

	"seam/checker"
	"seam/elaborate/optimize"
	"seam/elaborate/semantics"
	"seam/runtime"
	"seam/runtime/result"
)

const each = "let rec each i n f = if i < n then (let _ = f i in each (i + 1) n f)\n"

// traps are programs in which something that looks idle is not. Under lazy D the last term's outcome starts
// with want.
var traps = map[string]struct{ text, want string }{
	"an argument that is never checked": {plus + "plus 0 true", "true"},
	"a check that comes after output":   {"let rec f m n = print m; if m = 0 then n + 1 else f (m - 1) n\nf 2 true", "blame"},
	"a check in one branch only":        {"let f x b = (if b then x + 1 else 0); (x : Int @late)\nf 1 true\nf true false", "blame late"},
	"the second of two checks":          {"let f x = (x : Int | Bool @a); (x : Int @b)\nf true", "blame b"},
	"a range":                           {"let f x = (x : 0..9 @digit)\nf 3\nf (3 + opaque 7)", "blame digit"},
	"a guard that narrows the domain":   {"let id x = x\n((id : Int -> Int @a) : ? -> ? @b) true", "blame b"},
	"a narrowed domain, out of sight":   {"let id x = x\n(opaque (id : Int -> Int @a) : Bool -> ? @b) true", "blame b"},
	"a guard that widens the domain":    {"(opaque (inc : ? -> Int @a) : Bool -> ? @b) true", "blame a"},
	"a guard on a result":               {"let rec f n = if n = 0 then true else f (n - 1)\nf 1\n(f : Int -> Int @a) 3", "blame a"},
	"a guard on a curried function":     {"let k x y = y\n(k : Int -> Int -> Bool @a) 1 2", "blame a"},
	"a guard on an argument":            {"let use (f : Int -> Int) = (opaque f : Bool -> ? @b) true\n(use : ?) (fun x -> 1)", "blame b"},
	"a guard that can only fail early":  {"let f (x : Int) = 1\nlet g = ((f : ?) : Bool -> Int @a)\n1", "1"},
	"a guard on a store":                {"let r = ref 1\nlet set s v = s := v\nset r 2\nset r true", "blame"},
	"a store that is written later":     {"let r = ref (1 : ?)\nlet s = (r : Ref(Int) @a)\n!s\nr := true\n!s", "blame a"},
	"a store written by a failed term":  {"let r = ref (1 : ?)\n(r := true; 1 / 0)\n(!r : Int @a)", "blame a"},
	"a store written out of sight":      {"let a = Array.make[?] 1 0\n(opaque a).(0) <- true\n(a.(0) : Int @a)", "blame a"},
	"a function called out of sight":    {"let f x = (x : Int @a)\nf 1\nopaque f true", "blame a"},
	"a function inside a lost list":     {"let f x = (x : Int @a)\nf 1\nList.hd (opaque [f]) true", "blame a"},
	"a type argument":                   {"let as_a[a] (x : ?) : a = (x : a @a)\nas_a[Int] 1\nas_a[Bool] 1", "blame a"},
	"a generic that a cast instantiates": {
		"let rec pick[a, b] (x : ?) : b = (x : b @a)\n((pick : ?) : forall c. ? -> ?)[Int] true", "true"},
	"an overload that goes by current types": {
		"let f : ((Int -> Int) -> Int) & ((Bool -> Bool) -> Any) = fun g -> 1\nf ((fun x -> x) : Int -> Int)", "1"},
	"= on a function":          {"let same a b = a = b\nsame 1 1\nsame inc []", "error: cannot compare"},
	"zero and minus zero":      {"let f b = if b then 0.0 else -. 0.0\n1.0 /. f true\n1.0 /. f false", "-"},
	"an unused failure":        {"let f a b = b\nf (1 / 0) 2", "error: division"},
	"a failure in a lost part": {"fst (1, 9223372036854775807 + 1)", "error: integer overflow"},
	"the order of arguments":   {"let f a b = b - a\nf (print 1; 1) (print 2; 2)", "1"},
	"work between arguments":   {"let f a = print 1; fun b -> b\n(f : ?) 0 (print 2; 2)", "2"},
	"a read before a write":    {"let r = ref 1\nlet f a = r := 5; a\nf !r", "1"},
	"a tuple inside a tuple":   {"let f a = let p = (a + 1, 2) in (p, 0)\nlet g a = let q = f a in fst (fst q)\ng (opaque 1)", "2"},
	"a loop that swaps its parameters": {
		"let rec go n a b f = if n = 0 then f a else go (n - 1) b a f\ngo 3 1 2 (fun x -> x * 10)", "20"},
	"a loop that replaces its function": {
		"let rec go n f = if n = 0 then f 0 else go (n - 1) (fun x -> f x + n)\ngo 3 (fun x -> 10)", "16"},
	"a loop that also recurs": {
		"let rec go n f = if n = 0 then f 1 else if n = 2 then 1 + go 1 f else go (n - 1) f\ngo 3 (fun x -> x * 5)", "6"},
	"closures made in a loop": {each + "let r = ref (fun x -> x)\neach 1 4 (fun i -> let g = !r in r := fun x -> g x * 10 + i)\n!r 0", "123"},
	"a loop in its own copy":  {each + "let r = ref 0\neach 0 4 (fun i -> each 0 i (fun j -> r := !r * 10 + i - j))\n!r", "121321"},
	"blame inside a loop":     {each + "each 0 4 (fun i -> print i; (opaque i : 0..1 @small))", "blame small"},
	"a generic loop": {
		"let rec go[a] (n : Int) (x : a) (f : Ref(a) -> ?) : ? = if n = 0 then f (ref x) else go[a] (n - 1) x f\n" +
			"go[Int] 2 1 (fun r -> (opaque r : Ref(?)) := true)", "blame"},
	"a compared choice with output": {"let f b = (if (print 1; b) then 1 else 2) > 0\nf (opaque true)", "true"},
	"an empty array":                {"(Array.init 0 (fun i -> i)).(0)", "error: index 0"},
}

func TestTraps(t *testing.T) {
	for name, trap := range traps {
		t.Run(name, func(t *testing.T) {
			for _, s := range semantics.All {
				terms := compare(t, link(t, "main.seam", opaque+trap.text, s), s)
				if got := terms[len(terms)-1].Outcome; s == semantics.LazyD && !strings.HasPrefix(got, trap.want) {
					t.Errorf("got %s, want %s", got, trap.want)
				}
			}
		})
	}
}

func lastResult(t *testing.T, text string, options runtime.Options) (last result.Result) {
	t.Helper()
	snapshot, file := checker.Check("main.seam", "", text)
	if _, err := runtime.Run(t.Context(), snapshot, file, options, func(r result.Result) { last = r }); err != nil {
		t.Fatal(err)
	}
	return last
}

func TestErrorsKeepTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		"let half n d = n / d\n1 + half 1 0":                 "n / d",
		"1 + List.hd[Int] []":                                "List.hd[Int] []",
		"let f a = 1 + Array.get a 3\nf (Array.make 1 0)":    "Array.get a 3",
		"let f a = 1 + a.(3)\n2 * f (Array.make 1 0)":        "a.(3)",
		"1 + (Array.init (0 - 1) (fun i -> i)).(0)":          "Array.init (0 - 1) (fun i -> i)",
		"List.iter (fun x -> 1 / x) [1, 0]; 1":               "1 / x",
		"let f x y = match (x, y) with | (0, _) -> 0\nf 1 2": "match (x, y) with | (0, _) -> 0",
	} {
		plain, optimized := lastResult(t, text, runtime.Options{NoOpt: true}), lastResult(t, text, runtime.Options{})
		for _, r := range []result.Result{plain, optimized} {
			if at := r.At; at.Item == nil || !strings.HasPrefix(want, at.Item.Text[at.Span.Start:at.Span.End]) || r.Error != plain.Error {
				t.Errorf("%s\nfails with %q at %v, want %q at %s", text, r.Error, at.Span, plain.Error, want)
			}
		}
	}
}

func TestTailCallsStayTailCalls(t *testing.T) {
	for _, text := range []string{
		"let rec f n = if n = 0 then 0 else f (n - 1)\nf (opaque 10000)",
		"let call g x = g x\nlet rec f n = if n = 0 then 0 else call f (n - 1)\nf 10000",
		"let rec f n : Int = if n = 0 then opaque 0 else g (n - 1)\nand g n = f n\nf 10000",
		"let rec f n k = if n = 0 then k 0 else f (n - 1) (fun x -> k x)\nf 10000 (fun x -> x)",
	} {
		for _, semantics := range semantics.All {
			r := lastResult(t, opaque+text, runtime.Options{Semantics: semantics, Stats: true})
			if r.Value != "0" || r.Stats.MaxFrames > 6 {
				t.Errorf("%s\nunder %s: %s in %d frames", text, semantics, r.Outcome(), r.Stats.MaxFrames)
			}
		}
	}
}

func TestOtherCallsKeepTheirFrames(t *testing.T) {
	for _, body := range []string{"let r = f (n - 1) in r", "id (f (n - 1))", "f (n - 1); error \"late\""} {
		text := "let id x = x\nlet rec f n = if n = 0 then error \"bottom\" else (" + body + ")\nf 100"
		if r := lastResult(t, text, runtime.Options{}); r.Depth < 100 {
			t.Errorf("%s: %s at depth %d", body, r.Outcome(), r.Depth)
		}
	}
}

func TestFates(t *testing.T) {
	p := link(t, "main.seam", `let rec f n g = if (n : Int @hoisted) = 0 then (g : Int -> Int @kept) else f ((n : Int @implied) - 1) g`, semantics.LazyD)
	want := map[string]optimize.Fate{"hoisted": optimize.Hoisted, "kept": optimize.Kept, "implied": optimize.Removed}
	for site, fate := range optimize.Fates(p, semantics.LazyD) {
		if site.Named && fate != want[site.Label] {
			t.Errorf("%s has fate %d, want %d", site.Label, fate, want[site.Label])
		}
		delete(want, site.Label)
	}
	if len(want) > 0 {
		t.Errorf("no fate for %v", want)
	}
}
