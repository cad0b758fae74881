package migrate_test

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"seam/checker"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/checker/typing"
	"seam/elaborate/migrate"
)

var update = flag.Bool("update", false, "record what the programs of testdata become")

var ordinary = []string{"interpreter.seam", "tree.seam", "particles.seam", "events.seam"}

const divider = "\n-- migrated --\n"

// sections splits a file of testdata into a program and what it becomes.
func sections(t testing.TB, name string) (source, want string) {
	data, err := os.ReadFile(filepath.Join("testdata", name+".txt"))
	if err != nil {
		t.Fatal(err)
	}
	source, want, _ = strings.Cut(string(data), divider)
	return source, want
}

// migrated also holds the result to having no error, to its edits, and to being the last word.
func migrated(t *testing.T, name, source string, mode migrate.Mode) migrate.Result {
	t.Helper()
	once := func(text string) migrate.Result {
		snapshot, file := checker.Check(name, "", text)
		if file.HasErrors() {
			t.Fatalf("%v in\n%s", file.Diagnostics(), text)
		}
		results, err := migrate.Files(t.Context(), snapshot, []migrate.Target{migrate.Whole(file)}, migrate.Options{Mode: mode})
		if err != nil {
			t.Fatal(err)
		}
		return results[0]
	}
	r, edited := once(source), source
	for i := range r.Edits {
		e := r.Edits[len(r.Edits)-1-i]
		edited = edited[:e.Start] + e.Text + edited[e.End:]
	}
	if diff := cmp.Diff(r.After.String(), edited); diff != "" {
		t.Errorf("the edits give another text:\n%s", diff)
	}
	if diff := cmp.Diff(edited, once(edited).After.String()); diff != "" {
		t.Errorf("migrating again changes:\n%s", diff)
	}
	return r
}

func TestRecordedPrograms(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txt")
	if len(paths) < len(ordinary) {
		t.Fatal("testdata is missing")
	}
	for _, path := range paths {
		name := strings.TrimSuffix(filepath.Base(path), ".txt")
		t.Run(name, func(t *testing.T) {
			source, want := sections(t, name)
			r := migrated(t, name, source, migrate.Precise)
			got := r.After.String()
			for _, stay := range r.Stays {
				line, _ := r.After.Position(stay.Start)
				got += fmt.Sprintf("// %d: %s: %s\n", line+1, stay.Subject, stay.Why)
			}
			got += fmt.Sprintf("// %d casts before, %d after\n", migrate.Casts(r.Before), migrate.Casts(r.After))
			if *update {
				if err := os.WriteFile(path, []byte(source+divider+got), 0o600); err != nil {
					t.Fatal(err)
				}
			} else if diff := cmp.Diff(want, got); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestOrdinaryProgramsKeepAtMostOneCastInTwenty(t *testing.T) {
	others := []string{"combinators.seam", "results.seam", "compiler.seam", "names.seam", "lists.seam", "objects.seam", "failures.seam"}
	for _, name := range append(others, ordinary...) {
		source, _ := sections(t, name)
		if r := migrated(t, name, source, migrate.Precise); 20*migrate.Casts(r.After) > migrate.Casts(r.Before) {
			t.Errorf("%s keeps %d of %d casts", name, migrate.Casts(r.After), migrate.Casts(r.Before))
		}
	}
}

func TestChallengesKeepFewDynamicParameters(t *testing.T) {
	source, _ := sections(t, "challenges.seam")
	for mode, most := range map[migrate.Mode]int{migrate.Precise: 12, migrate.Compatible: 39} {
		all, dynamic, partly := 0, 0, 0
		for item := range migrated(t, "challenges.seam", source, mode).After.Items() {
			for _, s := range item.Result.Symbols {
				if s.Kind != typing.Parameter || s.Binder != s.Span || s.Span == (syntax.Span{}) {
					continue
				}
				if all++; s.Type == types.Dyn {
					dynamic++
				} else if s.Type.HasDyn() {
					partly++
				}
			}
		}
		if t.Logf("%s: of %d parameters %d are ?, and %d more have one", mode, all, dynamic, partly); dynamic > most {
			t.Errorf("more than %d are ?", most)
		}
	}
}

func TestGriftBenchmarksKeepNoMoreCastsThanTheirTypedVersions(t *testing.T) {
	paths, _ := filepath.Glob("../../testdata/bench/grift-*/untyped.grift")
	if len(paths) == 0 {
		t.Fatal("the benchmarks are missing")
	}
	read := func(path string) string {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	for _, path := range paths {
		_, typed := checker.Check("typed.grift", "", read(filepath.Join(filepath.Dir(path), "typed.grift")))
		if r := migrated(t, "a.grift", read(path), migrate.Precise); migrate.Casts(r.After) > migrate.Casts(typed) {
			t.Errorf("%s keeps %d casts", path, migrate.Casts(r.After))
		}
	}
}

func TestSmallPrograms(t *testing.T) {
	const precise, compatible = migrate.Precise, migrate.Compatible
	for _, c := range []struct {
		mode         migrate.Mode
		source, want string
	}{
		{precise, "let f   x=x+1 (* é *)", "let f   (x : Int) : Int =x+1 (* é *)"},
		{precise, "let f (x : Int) = x + 1", ""},
		{precise, "let f (p : (?, Int)) : Int = fst p + snd p", "let f (p : (Int, Int)) : Int = fst p + snd p"},
		{precise, "(1 : ?) + (2 : ? @p)", "(1 : Int) + (2 : ? @p)"},
		{precise, "(true : ?) + 1", ""},
		{precise, "λx. x", "Λa. λ(x : a). x"},
		{precise, "let f[a] (x : a) n = (x, n + 1)", "let f[a] (x : a) (n : Int) : (a, Int) = (x, n + 1)"},
		{precise, "type P = {x : ?}\nlet f (p : P) : Int = p.x", "type P = {x : Int}\nlet f (p : P) : Int = p.x"},
		{precise, "type P = (Int, Int)\nlet f (x, y) = x + y", "type P = (Int, Int)\nlet f ((x, y) : P) : Int = x + y"},
		{precise, "let f x = print \"first\"; x + 1\nf \"s\"", "let f x : Int = print \"first\"; x + 1\nf \"s\""},
		{
			precise, "// Doc.\r\nlet rec f s = fst s + f (snd s ())\r\n",
			"type Stream = (Int, () -> Stream)\r\n\r\n// Doc.\r\nlet rec f (s : Stream) : Int = fst s + f (snd s ())\r\n",
		},
		{precise, "let car p = fst p\nlet f xs = if List.length xs > 0 then car xs else 0\nf []\nf [1]", "let car p = fst p\nlet f (xs : List(Int)) : Int = if List.length xs > 0 then car xs else 0\nf []\nf [1]"},
		{precise, "let leaf? t = t = #leaf", "let leaf? t : Bool = t = #leaf"},
		{precise, "let f e = match e with | (#a, n) -> n + 1 | _ -> 0", "let f e : Int = match e with | (#a, n) -> n + 1 | _ -> 0"},
		{precise, "let f x = if x is Int then 0 else String.length x", "let f (x : String | Int) : Int = if x is Int then 0 else String.length x"},
		{precise, "let head (x :: _) = x", "let head[a] (x :: _ : (a, List(a))) : a = x"},
		{precise, "let f x = (x, [])\nf 1", "let f[a] (x : a) : (a, []) = (x, [])\nf 1"},
		{
			precise, "let rec f t = match t with | [] -> 0 | (#n, l, r) -> f l + f r\nf (#n, [], [])",
			"type Tree = [] | (#n, Tree, Tree)\n\nlet rec f (t : Tree) : Int = match t with | [] -> 0 | (#n, l, r) -> f l + f r\nf (#n, [], [])",
		},
		{compatible, "let f x = x + 1", "let f (x : Int) : Int = x + 1"},
		{compatible, "let f x y = x + y", "let f x (y : Int) : Int = x + y"},
		{compatible, "let f x = if x = 0 then 0 else x + 1\nf 1", "let f x : Int = if x = 0 then 0 else x + 1\nf 1"},
		{compatible, "let f x = x\nf 1", "let f[a] (x : a) = x\nf 1"},
		{compatible, "let f r = {r with a = 1}", ""},
		{compatible, "let f xs = print (List.length xs); xs", ""},
		{compatible, "let f r = r.a + 1", "let f (r : {a : ?}) : Int = r.a + 1"},
		{compatible, "let cell x = ref x\ncell 1", ""},
		{compatible, "let f g = g 1 + 1", "let f (g : ? -> ?) : Int = g 1 + 1"},
	} {
		if c.want == "" {
			c.want = c.source
		}
		if got := migrated(t, "a.seam", c.source, c.mode).After.String(); got != c.want {
			t.Errorf("%s: %q\n got %q\nwant %q", c.mode, c.source, got, c.want)
		}
	}
}

func TestStopsWithItsContext(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	snapshot, file := checker.Check("a.seam", "", "let f x = x + 1")
	if _, err := migrate.Files(ctx, snapshot, []migrate.Target{migrate.Whole(file)}, migrate.Options{}); err == nil {
		t.Error("there is no error")
	}
}
