package witness_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"seam/checker"
	"seam/elaborate/semantics"
	"seam/elaborate/verdict"
	"seam/runtime/witness"
)

var update = flag.Bool("update", false, "rewrite the expected witnesses in testdata")

func judge(t testing.TB, snapshot *checker.Snapshot, file *checker.File, s semantics.Semantics, importers ...*checker.File) *verdict.Report {
	t.Helper()
	proofs, err := verdict.Prove(t.Context(), file, importers, s)
	if err != nil {
		t.Fatal(err)
	}
	report, err := witness.Search(t.Context(), snapshot, proofs, nil)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// named has a line for each cast with a label of its own.
func named(r *verdict.Report) string {
	var text strings.Builder
	for _, v := range r.Verdicts {
		if v.Site.Named {
			fmt.Fprintln(&text, strings.TrimSpace(fmt.Sprint(v.Site.Label, " ", v.Kind, " ", v.Witness)))
		}
	}
	return text.String()
}

func TestWitnessesBehindConditions(t *testing.T) {
	for _, name := range []string{"conditions.seam", "conditions.grift"} {
		path := filepath.Join("testdata", name)
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		snapshot, file := checker.Check(name, "", string(text))
		got := named(judge(t, snapshot, file, semantics.LazyD))
		if *update {
			err = os.WriteFile(path+".txt", []byte(got), 0o644)
		}
		want, _ := os.ReadFile(path + ".txt")
		if diff := cmp.Diff(string(want), got); diff != "" || err != nil || strings.Count(got, " fails ") != strings.Count(got, "\n") {
			t.Errorf("%s: every cast should fail, as recorded (-want +got):\n%s%v", name, diff, err)
		}
	}
}

func TestTermsAsWitnesses(t *testing.T) {
	for _, c := range []struct {
		semantics  semantics.Semantics
		text, want string
	}{
		{semantics.LazyD, "let f x = (x : Int @a)\nf 1\nf true // no number", "a fails f true\n"},
		{semantics.LazyD, "(inc : ? -> Int @a) true", "a fails (inc : ? -> Int @a) true\n"},
		{semantics.LazyD, "let f x = (x : Int @a)\nlet broken = f true", "a fails broken\n"},
		{semantics.LazyD, "let r = ref (1 : ?)\nlet get () = (!r : Int @a)\nr := true\nget ()", "a fails get ()\n"},
		{semantics.LazyD, "let rec spin n = spin n\nlet f x = (x : Int @a)\nspin 0\nf true", "a fails f true\n"},
		{semantics.LazyD, "let f x = (x : Int @a)\nf (if read_int () = 1 then true else 1)", "a open\n"},
		{semantics.LazyD, "let f x = (x : Int @a)\nf true\nlet f x = x", "a open\n"},
		{semantics.LazyD, "let f x (n : Int) : Int = (x : Int @a)", "a open\n"},
		{semantics.LazyD, "let g : ? = inc\nlet f () : Int = let _ = (g : Bool -> Int @a) in 0", "a proved\n"},
		{semantics.EagerD, "let g : ? = inc\nlet f () : Int = let _ = (g : Bool -> Int @a) in 0", "a fails f ()\n"},
		{semantics.Transient, "let g : ? = 1\nlet f (n : Int) : Int = if n = 64 then (g : Int -> Int @a) n else 0", "a fails f 64\n"},
		{semantics.Monotonic, "let r = ref (true : ?)\nlet f (n : Int) : Int = if n = 5 then ignore (r : Ref(Int) @a); 0", "a fails f 5\n"},
		{semantics.Erasure, "((true : ?) : Int @a)", "a safe\n"},
	} {
		snapshot, file := checker.Check("main.seam", "", c.text)
		if got := named(judge(t, snapshot, file, c.semantics)); got != c.want {
			t.Errorf("%s\nunder %s: got %q, want %q", c.text, c.semantics, got, c.want)
		}
	}
}

func TestAnImportersTermIsAWitness(t *testing.T) {
	dir := t.TempDir()
	workspace, lib, main := checker.New(dir), filepath.Join(dir, "lib.seam"), filepath.Join(dir, "main.seam")
	workspace.Open(lib, "", "let f x = (x : Int @a)")
	workspace.Open(main, "", "import \"lib.seam\" as Lib\nLib.f true")
	snapshot := workspace.Snapshot()
	v := judge(t, snapshot, snapshot.File(lib), semantics.LazyD, snapshot.File(main)).Verdicts[0]
	if v.Witness != "Lib.f true" || v.WitnessFile != snapshot.File(main) || v.Term == nil || v.Term.Index != 1 {
		t.Errorf("got %+v", v)
	}
}

// BenchmarkVerdicts has a witness to find, and a cast that stays open, in every hundred lines.
func BenchmarkVerdicts(b *testing.B) {
	for _, lines := range []int{1000, 10_000} {
		b.Run(fmt.Sprint(lines), func(b *testing.B) {
			var text strings.Builder
			for i := range lines / 100 {
				text.WriteString(strings.Repeat("let rec sum xs =\n  match xs with\n  | [] -> 0\n  | x :: rest -> x + sum rest\n"+
					"let worth it = it.price * it.count\nsum (List.map worth [{price = 1, count = 2}])\n\n", 14))
				fmt.Fprintf(&text, "let f%d (n : Int) : Int = if 3 * n + 1 = 3703 then sum [true] else 0\n", i)
				fmt.Fprintf(&text, "let g%d (n : Int) : Int = if n * n = 2 then worth 1 else 0\n", i)
			}
			snapshot, file := checker.Check("main.seam", "", text.String())
			for b.Loop() {
				b.ReportMetric(float64(judge(b, snapshot, file, semantics.LazyD).Count(verdict.Fails)), "witnesses")
			}
		})
	}
}
