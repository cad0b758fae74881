package typing_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/typing"
)

func lastItem(t *testing.T, text string) checker.Item {
	t.Helper()
	_, file := checker.Check("test.seam", "", text)
	item := file.Item(file.ItemCount() - 1)
	checkInvariants(t, item)
	return item
}

func expectLines(t *testing.T, got []string, want ...string) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

// callsIn lists how many arguments each call has, outermost first.
func callsIn(e core.Expr) (sizes []int) {
	if call, ok := e.(*core.Call); ok {
		sizes = append(sizes, len(call.Args))
	}
	core.Children(e, func(child core.Expr) { sizes = append(sizes, callsIn(child)...) })
	return sizes
}

func TestCallsMergeWhereThatCannotBeSeen(t *testing.T) {
	const unknown = "fun (f : Int -> Int -> Int -> Int) (n : Int) x -> "
	for text, want := range map[string][]int{
		unknown + "f n 1 n":       {3},
		unknown + "(f n) 1 n":     {3},
		unknown + "f (n + 1) n n": {3},
		unknown + "f n n (n + 1)": {1, 2},
		unknown + "f n x n":       {2, 1},
		unknown + "n |> f 1 2":    {3},

		"let rec f (a : Int) (b : Int) : Int = f (a + 1) (b + 1)":             {2},
		"let rec f : Int -> Int -> Int = fun a b -> f (a + 1) (b + 1)":        {2},
		"let f[a] (x : a) (y : Int) = x in f (1 + 1) (1 + 1)":                 {3},
		"let f (a : Int) = (print a; fun (b : Int) -> b) in f 1 (print 2; 3)": {1, 1},
		"not (zero? (inc (fst (1, 2))))":                                      nil,
	} {
		if got := callsIn(lastItem(t, text).Result.Definitions[0].Value); !slices.Equal(got, want) {
			t.Errorf("%s: calls of %v arguments, want %v", text, got, want)
		}
	}
}

func TestSymbolsKnowTheirBindersAndNarrowedTypes(t *testing.T) {
	item := lastItem(t, "let f[a] (x : a | Int) = let {y} = {y = x} in if x is Int then inc x else List.length [y]")
	var got []string
	for _, s := range item.Result.Symbols {
		line := fmt.Sprintf("%s@%d", s.Name, s.Span.Start)
		if s.Binder != (syntax.Span{}) {
			line += fmt.Sprintf(" bound at %d", s.Binder.Start)
		}
		if s.Kind == typing.Parameter || s.Kind == typing.LocalValue {
			line += " : " + s.Type.String()
		}
		got = append(got, line)
	}
	expectLines(t, got, "f@4 bound at 4", "a@6 bound at 6", "x@10 bound at 10 : a | Int", "a@14 bound at 6", "Int@18",
		"y@30 bound at 30 : a | Int", "y@36", "x@40 bound at 10 : a | Int", "x@49 bound at 10 : a | Int", "Int@54", "inc@63",
		"x@67 bound at 10 : Int", "List@74", "length@79", "y@87 bound at 30 : a | Int")
}

func TestAnOverloadRecordsEachPlaceOnce(t *testing.T) {
	item := lastItem(t, "let f : (Int -> Int) & (Bool -> Bool) = fun x -> let same y = x in if x is Int then x else same 0")
	var got []string
	for _, s := range item.Result.Symbols {
		if s.Name == "x" {
			got = append(got, s.Type.String())
		}
	}
	for _, hint := range item.Result.Hints {
		got = append(got, "result "+hint.Result.String())
	}
	expectLines(t, got, "Int | Bool", "Int | Bool", "Int | Bool", "Int", "result Int | Bool")
}

func TestReasonsQuoteTheSource(t *testing.T) {
	var got []string
	for _, site := range lastItem(t, "let f g r : Int = if g () then inc r.size else r").Result.Casts {
		got = append(got, site.Reason)
	}
	expectLines(t, got, "it is called, which needs `() -> ?`", "a condition must be `Bool`",
		"reading the field `size` needs `{size : ?}`", "`inc` takes `Int`", "`f` is declared to return `Int`")
}

func TestFixesLeaveFewerProblems(t *testing.T) {
	problems := func(item checker.Item) (n int) {
		for _, d := range item.Result.Diagnostics {
			if d.Code == "syntax" || d.Code == "non-exhaustive" || d.Code == "unreachable-arm" {
				n++
			}
		}
		return n + len(item.Result.Fixes)
	}
	for _, path := range goldenFiles(t) {
		_, source := readGolden(t, path)
		_, file := checker.Check(path, "", source)
		for item := range file.Items() {
			for _, fix := range item.Result.Fixes {
				at := item.Range(fix.Replace)
				_, fixed := checker.Check(path, "", source[:at.Start]+fix.Text+source[at.End:])
				if after := fixed.Item(item.Index); problems(after) >= problems(item) {
					t.Errorf("%q does not help: %s", fix.Title, after.Syntax.Text)
				}
			}
		}
	}
}

func TestTheWorkLimitIsOneLocatedError(t *testing.T) {
	hard := joined(24, "((#a%d -> Int) | (#b%d -> Int))", " & ")
	item := lastItem(t, "let f (x : "+hard+") = (x 1, 1 + true)")
	var got []string
	for _, d := range item.Result.Diagnostics {
		got = append(got, d.Code+" "+textAt(item, d.Span))
	}
	expectLines(t, got, "too-complex x 1", "type-mismatch true")
}

func TestATypeThatDoublesStaysCheap(t *testing.T) {
	text := "fun g h -> let p = (1, 1) in " + strings.Repeat("let p = (p, p) in ", 100) + "g p; g (p, 1); h (fst p); p + 1"
	if d := lastItem(t, text).Result.Diagnostics; len(d) != 1 || len(d[0].Message) > 5_000 {
		t.Errorf("want one short mismatch, got %.300v", d)
	}
}
