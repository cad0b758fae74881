package semantics_test

import (
	"fmt"
	"strings"
	"testing"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate"
	"seam/elaborate/semantics"
)

func lastItem(t *testing.T, name, text string) checker.Item {
	t.Helper()
	_, file := checker.Check(name, "", text)
	if file.HasErrors() {
		t.Fatalf("%s has static errors", text)
	}
	return file.Item(file.ItemCount() - 1)
}

func typeOf(t *testing.T, written string) *types.Type {
	t.Helper()
	return lastItem(t, "a.seam", "fun (x : "+written+") -> 0").Result.Definitions[0].Type.Parts()[0]
}

func TestEachNameReadsBack(t *testing.T) {
	for _, s := range semantics.All {
		if got, err := semantics.Parse(s.String()); got != s || err != nil || s.Summary() == "" || s.Source() == "" {
			t.Errorf("%s reads back as %s, %v", s, got, err)
		}
	}
	if _, err := semantics.Parse("lazy"); err == nil || !strings.HasSuffix(err.Error(), "transient or erasure") {
		t.Errorf("an unknown name gives %v", err)
	}
}

func TestMeet(t *testing.T) {
	for _, c := range [][3]string{
		{"?", "Int", "Int"},
		{"(Int, ?)", "(?, Bool)", "(Int, Bool)"},
		{"? -> Int", "Bool -> ?", "Bool -> Int"},
		{"List((?, Int))", "List((Bool, ?))", "List((Bool, Int))"},
		{"Ref((?, Int))", "Ref((Int, ?))", "Ref((Int, Int))"},
		{"Int | Bool", "Bool | Int", "Int | Bool"},
		{"Int | ?", "Int | Bool", "Int | Bool"},
		{"(#a, ?) | (#b, Int)", "(#a, Bool) | (#b, ?)", "(#a, Bool) | (#b, Int)"},
		{"forall a. a -> ?", "forall b. ? -> b", "forall a. a -> a"},
		{"Int", "Bool", ""},
		{"Int", "Int | Bool", ""},
		{"Int | ?", "Bool", ""},
		{"(?, Int)", "(?, Bool)", ""},
		{"(?, Int)", "? -> Int", ""},
		{"{x : ?}", "{x : ?, y : Int}", ""},
	} {
		for _, pair := range [][2]string{{c[0], c[1]}, {c[1], c[0]}} {
			got, ok := semantics.Meet(typeOf(t, pair[0]), typeOf(t, pair[1]))
			if ok != (c[2] != "") || ok && !types.Equivalent(got, typeOf(t, c[2])) {
				t.Errorf("the meet of %s and %s is %v, want %q", pair[0], pair[1], got, c[2])
			}
		}
	}
}

func TestTheMeetOfRecursiveTypesSettles(t *testing.T) {
	both := lastItem(t, "a.seam", "type A = (?, Int, () -> A)\ntype B = (Bool, ?, () -> B)\nfun (x : (A, B)) -> 0")
	pair := both.Result.Definitions[0].Type.Parts()[0].Parts()
	meet, ok := semantics.Meet(pair[0], pair[1])
	if !ok || meet.HasDyn() {
		t.Fatalf("the meet is %v", meet)
	}
	for _, other := range pair {
		if again, _ := semantics.Meet(meet, other); again != meet {
			t.Errorf("meeting %s again gives %v", other, again)
		}
	}
}

func TestShallow(t *testing.T) {
	for written, want := range map[string]string{
		"1..9 | #a": "1..9 | #a", "?": "Any", "? & Int": "Int", "List(Int)": "[] | (Any, Any)",
		"{x : Int} | (Int -> Int)": "{x : Any} | Fun", "forall a. a -> a": "Fun", "Ref(Int)": "Ref(?)",
		"(Int, Never)": "Never", "~(Int, Int)": "Any", "~(Any, Any)": "~(Any, Any)",
	} {
		if got := semantics.Shallow(typeOf(t, written)); !types.Equivalent(got, typeOf(t, want)) {
			t.Errorf("the shallow test for %s is %s, want %s", written, got, want)
		}
	}
}

func TestSafety(t *testing.T) {
	for _, c := range []struct{ source, target, safe string }{
		{"?", "Int", "erasure"},
		{"Int -> Int", "?", "lazy-d eager-d agt monotonic transient erasure"},
		{"Int -> Int", "? -> Int", "transient erasure"},
		{"Ref(Int)", "Ref(?)", "monotonic transient erasure"},
		{"Ref(?)", "Ref(Int)", "transient erasure"},
	} {
		var safe []string
		for _, s := range semantics.All {
			if s.Safe(&core.Site{Source: typeOf(t, c.source), Target: typeOf(t, c.target)}) {
				safe = append(safe, s.String())
			}
		}
		if got := strings.Join(safe, " "); got != c.safe {
			t.Errorf("%s ⇒ %s is safe under %q, want %q", c.source, c.target, got, c.safe)
		}
	}
}

func TestProbes(t *testing.T) {
	const typed = "fun (f : Int -> {x : Bool}) (r : Ref(List(?))) u -> r := []; match !r with | a :: rest -> (f 1).x | [] -> u"
	for _, c := range []struct {
		file, text string
		under      semantics.Semantics
		want       string
	}{
		{"a.seam", typed, semantics.Transient, "t1 f, t2 r, t3 !r, t4 rest, t5 (f 1).x, t6 f 1"},
		{"a.seam", typed, semantics.Monotonic, "t1 r := [], t2 !r"},
		{"a.seam", typed, semantics.LazyD, ""},
		{"a.seam", typed, semantics.Erasure, ""},
		{"a.seam", "fun (r : Ref(Int)) -> r := !r", semantics.Monotonic, ""},
		{"a.seam", "fun f x -> fst (f x)", semantics.Transient, ""},
		{"a.grift", "(lambda ([b : (MRef Dyn)]) (mbox-set! b 1))", semantics.LazyD, "t1 (mbox-set! b 1)"},
	} {
		item := lastItem(t, c.file, c.text)
		var got []string
		for _, probe := range elaborate.Probes(item, c.under) {
			got = append(got, fmt.Sprint(probe.Label, " ", item.Syntax.Text[probe.Pos.Span.Start:probe.Pos.Span.End]))
		}
		if strings.Join(got, ", ") != c.want {
			t.Errorf("under %s, %s has the probes %q, want %q", c.under, c.text, got, c.want)
		}
	}
}
