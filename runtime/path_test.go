package runtime

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"seam/checker"
	"seam/elaborate/semantics"
	"seam/runtime/internal/generate"
	"seam/runtime/record"
	"seam/runtime/result"
	"seam/runtime/value"
)

// told is each event of a path as its label, or else its kind, and the text at its place.
func told(text string, path []result.Event) (events []string) {
	lines := strings.Split(text, "\n")
	for _, e := range path {
		name := e.Label
		if name == "" {
			name = e.Event
		}
		events = append(events, name+" "+string([]rune(lines[e.Range.Line-1])[e.Range.Column-1:e.Range.EndColumn-1]))
	}
	return events
}

func lastBlame(t *testing.T, text string, options Options) *result.Blame {
	t.Helper()
	options.Path, options.KeepGoing = true, true
	results := runText(t.Context(), t, text, options)
	last := results[len(results)-1]
	if last.Blame == nil {
		t.Fatalf("want blame, got %s", last.Outcome())
	}
	return last.Blame
}

func TestPathLeadsToWhereTheValueWasMade(t *testing.T) {
	const use = "let use (x : ?) : Int = x\n"
	for text, made := range map[string]string{
		"use (if 1 < 2 then true else false)":                                                "true",
		"use (1 < 2)":                                                                        "1 < 2",
		"let not_int (x : ?) : Bool = x\nnot_int (20 + 22)":                                  "20 + 22",
		"List.map use [1, 2, 'a', 'b']":                                                      "'a'",
		"List.map use (List.rev (List.drop 1 ['x', 'x', 3] @ [4]))":                          "'x'",
		"use (List.fold_left (fun a b -> b) (0 : ?) (List.filter (fun _ -> true) [1, 2.5]))": "2.5",
		"let r = {a = 1, b = (2, #two)}\nuse (snd {r with a = 5}.b)":                         "#two",
		"let r = {a = (1 : ?)}\nuse {r with a = #new}.a":                                     "#new",
		"let cell : Ref(?) = ref 1\ncell := \"late\"\nuse !cell":                             `"late"`,
		"let a = Array.make 3 (0 : ?)\na.(1) <- 1.5\nArray.map use (Array.copy a)":           "1.5",
		"let keep x = fun () -> x\nlet k = keep 'k'\nuse (k ())":                             "'k'",
		"use (String.length \"ab\" > 1, 2)":                                                  `(String.length "ab" > 1, 2)`,
		"use (String.uppercase_ascii \"ab\")":                                                `String.uppercase_ascii "ab"`,
		"use (List.hd (String.split_on_char ' ' \"a b\"))":                                   `String.split_on_char ' ' "a b"`,
		"use (fun x -> x)":              "fun x -> x",
		"let f () = use Float.pi\nf ()": "Float.pi",
		"let t = Hashtbl.create[Int, ?] 1\nHashtbl.add t 1 #kept\nuse (Hashtbl.find t 1)":       "#kept",
		"let rec go n v = if n = 0 then v else (go (n - 1) v : ?)\nuse (go 100000 #far)":        "#far",
		"let f = ((fun (x : Int) -> x) : ?)\n(f : Bool -> Int) true":                            "true",
		"let f = ((fun (x : Int) -> 'r') : ?)\n(f : Int -> Int) 1 + 1":                          "'r'",
		"let v = ref (0 : ?)\nfor i = 1 to 3 do v := (if i = 3 then #last else i) done\nuse !v": "#last",
	} {
		for _, s := range semantics.All {
			if s == semantics.Erasure || s.Eager() && strings.Contains(text, "let f") {
				continue // which blames nothing, or the function
			}
			t.Run(fmt.Sprint(s, " ", text), func(t *testing.T) {
				path := told(use+text, lastBlame(t, use+text, Options{Semantics: s}).Path)
				if len(path) < 2 || path[0] != "made "+made || !strings.HasPrefix(path[len(path)-1], "failed ") {
					t.Errorf("the path is %q, want one from %s", path, made)
				}
			})
		}
	}
}

func TestPathHasTheCastsOfTheValueAndOfWhatHeldIt(t *testing.T) {
	const text = "let x = (true : ? @own)\nlet other = (true : ? @other)\nlet box = ((x, other) : ? @held)\n" +
		"let f = ((fun (y : Any) -> y) : ? -> ? @guard)\nf (fst (box : (?, ?) @open)) + 1"
	want := []string{"made true", "own true", "held (x, other)", "open box", "guard fun (y : Any) -> y",
		"failed f (fst (box : (?, ?) @open))"}
	if diff := cmp.Diff(want, told(text, lastBlame(t, text, Options{}).Path)); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestPathOfAStructureAlsoFindsThePartThatDoesNotFit(t *testing.T) {
	const text = "type Shape = (#dot, Int) | (#box, {w : Int, h : Int})\nlet h = \"tall\"\n" +
		"(([(#dot, 1), (#box, {w = 1, h = h})] : ?) : List(Shape))"
	blame := lastBlame(t, text, Options{})
	got := []string{told(text, blame.Path)[0], blame.Part.Value, blame.Part.Expected, told(text, blame.Part.Path)[0]}
	if diff := cmp.Diff([]string{"made [(#dot, 1), (#box, {w = 1, h = h})]", `"tall"`, "Int", `made "tall"`}, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestLongPathKeepsBothEnds(t *testing.T) {
	text := "let x = (true : ?)\n"
	for i := range 30 {
		text += fmt.Sprintf("let x = ((x : Bool @b%d) : ? @d%d)\n", i, i)
	}
	path := lastBlame(t, text+"x + 1", Options{}).Path
	if len(path) != 18 || path[2].Label != "b0" || path[9].Skipped != 45 || path[16].Label != "d29" {
		t.Errorf("the path is %+v", path)
	}
}

func TestPathNeitherPrintsNorReadsAgain(t *testing.T) {
	const text = "print (read_line ())\nlet line = read_line ()\nprint 2; (((if show line = show (read_line ()) then 'a' else 'b') : ?) : Int)"
	var output strings.Builder
	blame := lastBlame(t, text, Options{Stdin: strings.NewReader("one\ntwo\nthree\n"), Stdout: &output})
	if got := told(text, blame.Path)[0]; got != "made 'b'" || strings.Count(output.String(), "\n") != 2 {
		t.Errorf("the path starts with %s, after the output %q", got, &output)
	}
}

func TestPathIsLeftOutPastTheKeptInput(t *testing.T) {
	input := strings.Repeat("x", int(mostKeptInput)+1)
	blame := lastBlame(t, "((read_line () : ?) : Int)", Options{Stdin: strings.NewReader(input)})
	if blame.Path != nil || blame.NoPath != "the run read more than 16 MiB" {
		t.Errorf("the path is %v, and the reason %q", blame.Path, blame.NoPath)
	}
}

func TestRecordingChangesNoOutcome(t *testing.T) {
	for seed := range uint64(240) {
		text, s := generate.Bold(seed, generate.AllForms), semantics.All[seed%8]
		if _, file := checker.Check("a.seam", "", text); file.HasErrors() {
			continue
		}
		var want []string
		for _, r := range runText(t.Context(), t, text, Options{Semantics: s, KeepGoing: true}) {
			want = append(want, r.Output+r.Outcome())
		}
		recorder := record.New(record.Detail(seed % 3))
		recorder.Watch = func(*record.Point, value.Value) error { return nil }
		results := runText(t.Context(), t, text, Options{Semantics: s, KeepGoing: true, Recorder: recorder})
		if wantOutcomes(t, results, want...); t.Failed() {
			t.Fatalf("under %v:\n%s", s, text)
		}
		for _, r := range results {
			if r.Blame != nil && recorder.Detail == record.Suspects && r.Blame.Path[0].Event != result.Made {
				t.Fatalf("under %v, the path on line %d has no origin:\n%s", s, r.Line, text)
			}
		}
	}
}
