package typing_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"seam/checker"
)

// joined puts together n pieces, in which %d is the piece's number.
func joined(n int, piece, separator string) string {
	pieces := make([]string, n)
	for i := range pieces {
		pieces[i] = strings.ReplaceAll(piece, "%d", fmt.Sprint(i))
	}
	return strings.Join(pieces, separator)
}

func nested(n int, before, middle, after string) string {
	return joined(n, before, "") + middle + strings.Repeat(after, n)
}

func flags(t string) string { return "{" + joined(30, "a%d : "+t+", b%d : "+t, ", ") + "}" }

const deep = 9_000

var (
	wideUnion   = "type Wide = " + joined(500, "(#t%d, Int)", " | ") + "\n"
	wideArms    = joined(500, "  | (#t%d, n) -> n + %d", "\n")
	deepRecords = joined(30, "{f%d : {g : {h%d : Int, i : Bool | String}}, shared : {k : %d}}", " | ")
)

// largePrograms are correct, and each is large in one way.
var largePrograms = []struct{ name, text string }{
	{"union of 500 tuples", wideUnion + "let f (x : Wide) : (Tag, Int) = x\nlet g (x : Wide) : Wide | Int = x\nf (#t499, 1)\nf ((#t7, 1) : ?)"},
	{"match over 500 tuples", wideUnion + "let f (x : Wide) : Int =\n  match x with\n" + wideArms},
	{"match on the field of 500 records", longMatches["field"](500)},
	{"match of 500 arms on ?", "let f x =\n  match x with\n" + wideArms},
	{"match of 500 arms on Any", "let f (x : Any) =\n  match x with\n" + joined(500, "  | (#t%d, _) -> %d", "\n") + "\n  | other -> 0"},
	{"tests of 200 tuples", "let f x = " + nested(200, "if x is (#t%d, Any) then snd x else ", "x", "")},
	{"overload of 50 arrows", "let f : " + joined(50, "(#a%d -> #b%d)", " & ") + " = fun x ->\n  match x with\n" +
		joined(50, "  | #a%d -> #b%d", "\n") + "\nf #a49\nlet g x = f x\nlet h : Tag & (" + joined(50, "#a%d", " | ") + ") -> Tag = f"},
	{"overload of 50 tuple arrows", "let f : " + joined(50, "((#a%d, Int) -> (#b%d, Int))", " & ") + " = fun x ->\n  match x with\n" +
		joined(50, "  | (#a%d, n) -> (#b%d, n)", "\n") + "\nf (#a49, 1)\nlet g x = f x"},
	{"union of 30 nested records", "type R = " + deepRecords + "\nlet f (x : R) : {shared : {k : Int}} = x\nlet g (x : R) = x.shared.k\n" +
		"let h (x : " + deepRecords + " | Int) : Int | R = x\nlet i x : R = x"},
	{"match over 30 nested records", "type R = " + deepRecords + "\nlet f (x : R) : Int =\n  match x with\n" +
		joined(30, "  | {f%d = {g}, shared = {k = %d}} -> g.h%d", "\n")},
	{"match on pairs of 60 flags", "let f (t : " + flags("Bool") + ") : Int = match t with " +
		joined(30, "| {a%d = true, b%d = true} -> %d", " ") + " | rest -> if rest.a0 then 1 else 2"},
	{"match on pairs of 60 tags", "let f (t : " + flags("#x | #y | #z") + ") : Int = match t with " +
		joined(30, "| {a%d = #x, b%d = #y} -> %d", " ") + " | {a0 = #x} -> 0 | {a0 = (#y | #z)} -> 1"},
	{"conditions on pairs of 60 flags", "let f (t : " + flags("Bool") + ") : Int = " + nested(30, "if t.a%d && t.b%d then %d else ", "0", "")},
	{"sum of 5,000", "let f x = " + joined(5_000, "x", " + ")},
	{"comparisons of 1,000 tags", "let f x = " + nested(1_000, "if x.kind = #t%d then x.v else ", "0", "")},
	{"conjunction of 5,000", "let f x = " + joined(5_000, "x is ~%d", " && ")},
	{"list of 100,000", "let xs : List(Int) = [" + joined(100_000, "%d", ", ") + "]"},
	{"list of 10,000 in a range", "let xs : List(0..9999) = [" + joined(10_000, "%d", ", ") + "]"},
	{"list of 10,000 tags", "[" + joined(10_000, "(#t%d, %d)", ", ") + "]"},
	{"cons of 60,000", "let xs : List(Int) = " + joined(60_000, "%d", " :: ") + " :: []"},
	{"cons of 9,000 on a list", "let f (xs : List(Int)) : List(Int) = " + joined(deep, "%d", " :: ") + " :: xs"},
	{"sequence of 10,000", "let f x = " + joined(10_000, "print (x + %d)", "; ")},
	{"record of 5,000", "let r = {" + joined(5_000, "f%d = %d", ", ") + "}\n" + joined(5_000, "r.f%d", " + ")},
	{"call with 5,000 arguments", "let g f = f " + joined(5_000, "%d", " ")},
	{"function of 5,000 parameters", "let f " + joined(5_000, "x%d", " ") + " = x0\nf " + joined(5_000, "%d", " ")},
	{"match of 5,000 integers", "let f (x : Int) = match x with " + joined(5_000, "| %d -> #t%d", " ") + " | _ -> #other"},
	{"match of 400 fields", "let f x = match x with " + joined(400, "| {shared%d = v} -> v", " ") + " | _ -> 0"},
	{"pipe of 5,000", "let id[a] (x : a) = x\n1 |> " + joined(5_000, "id", " |> ")},
	{"nested lets", nested(deep, "let x%d = %d in ", "x0", "")},
	{"nested calls", "let f x = x\n" + nested(deep, "f (", "1", ")")},
	{"nested ifs", "let f (x : Int) = " + nested(deep, "if x = %d then %d else ", "0", "")},
	{"nested functions", "let f : ? = " + nested(deep, "fun x -> ", "x", "")},
	{"nested generics", nested(1_000, "fun[a] (x : a) -> ", "x", "")},
	{"nested tuples", "let t : ? = " + nested(deep, "(1, ", "1", ")")},
	{"nested lists", "let t : ? = " + nested(deep, "[", "1", "]")},
	{"nested patterns", "let f x = match x with " + nested(1_000, "(x%d, ", "_", ")") + " -> x0"},
	{"nested matches", "let f x = " + nested(3_000, "match x with [] -> 0 | _ :: x -> ", "1", "")},
	{"10,000 lines", joined(2_000, "let rec f%d (n : Int) xs : Int =\n  match xs with\n  | [] -> n * %d\n  | x :: rest -> f%d (n + x.size) rest\n"+
		"f%d 1 (List.map (fun x -> {size = x}) [1, 2])", "\n")},
}

func checkLarge(tb testing.TB, text string) {
	_, file := checker.Check("large.seam", "", text)
	for _, d := range file.Diagnostics() {
		tb.Fatalf("%s: %.300s", d.Code, d.Message)
	}
}

func TestLargePrograms(t *testing.T) {
	for _, program := range largePrograms {
		t.Run(program.name, func(t *testing.T) { checkLarge(t, program.text) })
	}
}

// BenchmarkCheck reads and checks each program. Tags and fields get new names each round, so that no round
// finds the answers of the last in a cache.
func BenchmarkCheck(b *testing.B) {
	round := 0
	for _, program := range largePrograms {
		b.Run(program.name, func(b *testing.B) {
			for b.Loop() {
				round++
				checkLarge(b, strings.NewReplacer("#", fmt.Sprintf("#r%d", round), "shared", fmt.Sprintf("shared%d", round)).Replace(program.text))
			}
		})
	}
}

// longMatches are written for n arms.
var longMatches = map[string]func(n int) string{
	"tagged tuples": func(n int) string {
		return "type W = " + joined(n, "(#t%d, Int)", " | ") + "\nlet f (x : W) : Int = match x with " + joined(n, "| (#t%d, n) -> n + %d", " ")
	},
	"tags": func(n int) string {
		return "type W = " + joined(n, "#t%d", " | ") + "\nlet f (x : W) : Int = match x with " + joined(n, "| #t%d -> %d", " ")
	},
	"records": func(n int) string {
		return "type W = " + joined(n, "{kind : #t%d, v : Int}", " | ") + "\nlet f (x : W) = match x with " + joined(n, "| {kind = #t%d, v} -> v", " ")
	},
	"field": func(n int) string {
		return "type W = " + joined(n, "{kind : #t%d, v%d : Int}", " | ") + "\nlet f (x : W) = match x.kind with " + joined(n, "| #t%d -> x.v%d", " ")
	},
	"untyped": func(n int) string { return "let f x = match x with " + joined(n, "| (#t%d, n) | (#u%d, n) -> n", " ") },
	"integers": func(n int) string {
		return "let f (x : Int) = match x with " + joined(n, "| %d0 -> #t%d", " ") + " | _ -> #t"
	},
	"pairs": func(n int) string {
		return "let f (x : Int) = match (#t, x) with " + joined(n, "| (#t, %d) -> 1", " ") + " | _ -> 0"
	},
}

// BenchmarkLongMatch reports how many times as long 4,000 arms take as 400.
func BenchmarkLongMatch(b *testing.B) {
	round := 0
	for name, program := range longMatches {
		b.Run(name, func(b *testing.B) {
			var spent [2]time.Duration
			for b.Loop() {
				for i, arms := range []int{400, 4_000} {
					round++
					text := strings.ReplaceAll(program(arms), "#", fmt.Sprintf("#r%d", round))
					start := time.Now()
					checkLarge(b, text)
					spent[i] += time.Since(start)
				}
			}
			b.ReportMetric(float64(spent[1])/float64(spent[0]), "growth")
		})
	}
}

// TestLongMatches holds matches that are long enough to be indexed to a model: a list of all their values.
func TestLongMatches(t *testing.T) {
	const size = 6
	r := rand.New(rand.NewPCG(3, 4))
	for range 60 {
		text := "let f (x : (" + joined(size, "#t%d", " | ") + ", 0..5) | 0..5) = match x with"
		left, unreachable := map[[2]int]bool{}, 0 // the tag size stands for a bare number
		for i := range (size + 1) * size {
			left[[2]int{i / size, i % size}] = true
		}
		for range 20 + r.IntN(120) {
			tag, other, n, isGuarded := r.IntN(size+1), r.IntN(size), r.IntN(size), r.IntN(8) == 0
			pattern, matches := fmt.Sprintf("(#t%d, %d)", tag, n), func(v [2]int) bool { return v == [2]int{tag, n} }
			switch form := r.IntN(30); {
			case tag == size:
				pattern = fmt.Sprint(n)
			case form == 0:
				pattern, matches = fmt.Sprintf("(_, %d)", n), func(v [2]int) bool { return v[0] < size && v[1] == n }
			case form == 1:
				pattern, matches = fmt.Sprintf("(#t%d, _)", tag), func(v [2]int) bool { return v[0] == tag }
			case form < 6:
				pattern = fmt.Sprintf("(#t%d, %d) | (#t%d, %[2]d)", tag, n, other)
				matches = func(v [2]int) bool { return (v[0] == tag || v[0] == other) && v[1] == n }
			}
			if !slices.ContainsFunc(slices.Collect(maps.Keys(left)), matches) {
				unreachable++
			}
			if isGuarded {
				pattern += " when 1 < 2"
			} else {
				maps.DeleteFunc(left, func(v [2]int, _ bool) bool { return matches(v) })
			}
			text += "\n  | " + pattern + " -> 0"
		}
		_, file := checker.Check("long.seam", "", text)
		found := map[string]int{}
		for _, d := range file.Diagnostics() {
			found[d.Code]++
		}
		if found["unreachable-arm"] != unreachable || found["non-exhaustive"] != min(len(left), 1) || len(found) > 2 {
			t.Fatalf("%s\ngot %v, want %d unreachable arms and %d values missed", text, found, unreachable, len(left))
		}
	}
}
