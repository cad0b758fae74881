package typing_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"seam/checker"
	"seam/checker/types"
	"seam/runtime/reference"
)

var programCount = flag.Int("programs", 3_000, "how many random programs to try")

// grammar writes programs with no regard for types, so that the checker alone decides which may run. A
// capital letter is replaced by one of its forms; the first forms, up to the empty one, end the recursion.
var grammar = map[rune][]string{
	'E': {
		"x", "y", "x", "y", "0", "1", "true", "#a", "[]", `"s"`, "()", "inc", "id", "flip", "",
		"(E : T)", "(E : ?)", "(E : ?)", "(E E)", "(E + E)", "(E, E)", "[E, E]", "(E :: E)", "(fst E)", "(snd E)",
		"{f = E}", "{f = E, g = E}", "(E).f", "(ref E)", "(!E)", "(E := E)", "(E; E)", "(E |> E)", "(not E)",
		"(fun V -> E)", "(fun (V : T) -> E)", "((fun (V : T) -> E) E)", "((fun V -> E) E)", "(id E)", "(flip E)",
		"(let P = E in E)", "(let V : T = E in E)", "(let V : T = fun V -> E in E)", "(let rec V : T = E in E)",
		"(let V : (T -> T) & (T -> T) = fun V -> if V is S then E else E in V E)",
		"(if C then E else E)", "(if C then E else E)", "(match E with P -> E | V -> E)",
		"(match V with P when C -> E | P -> E | _ -> E)", "(match (x, y) with (P, P) -> E | P -> E)",
		"(list.map E E)",
	},
	'L': {"0", "1", "true", "#a", "[]", "inc", "id", "(fun x -> x)", "", "(L, L)", "[L]", "{f = L}", "(ref L)"},
	'C': {"V is S", "V is S", "", "E", "(C && C)", "(C || C)", "not (C)"},
	'V': {"x", "y", ""},
	'P': {"V", "_", "0", "true", "#a", "[]", `"s"`, "", "(P, P)", "[P]", "{f = P}", "(P is S)"},
	'S': {"int", "bool", "fun'", "any", "0", "#a", "[]", "", "(S | S)", "~S", "(S, S)", "{f : S}", "list(S)"},
	'T': {
		"?", "?", "int", "bool", "any", "0..1", "#a", "",
		"(T | T)", "(T & T)", "(T -> T)", "(T, T)", "{f : T}", "ref'(T)", "list(T)", "~S", "(forall a. a -> a)",
	},
}

var capitals = strings.NewReplacer("int", "Int", "bool", "Bool", "any", "Any", "fun'", "Fun", "ref'", "Ref", "list", "List")

func expand(r *rand.Rand, form string, depth int) string {
	var text strings.Builder
	for _, letter := range form {
		forms := grammar[letter]
		if forms == nil {
			text.WriteRune(letter)
			continue
		}
		choice := ""
		for choice == "" {
			if choice = forms[r.IntN(len(forms))]; depth <= 0 && !endsRecursion(forms, choice) {
				choice = ""
			}
		}
		text.WriteString(expand(r, choice, depth-1))
	}
	return text.String()
}

func endsRecursion(forms []string, form string) bool {
	return slices.Index(forms, form) < slices.Index(forms, "")
}

const randomPreamble = `let id[a] (x : a) = x
let flip : (Int -> Int) & (Bool -> Bool) = fun x -> if x is Int then 1 - x else not x
`

// TestAcceptedProgramsAreSound runs the random programs that the checker accepts. None may reach an
// operation with the wrong kind of value, or give a value outside its type.
func TestAcceptedProgramsAreSound(t *testing.T) {
	r, accepted := rand.New(rand.NewPCG(1, 2)), 0
	for range *programCount {
		term := capitals.Replace(expand(r, "(let x = ((L : ?) : T) in let y = (L : ?) in ", 2) + expand(r, "E)", 3))
		item := lastItem(t, randomPreamble+term)
		if item.File.HasErrors() {
			continue
		}
		accepted++
		if upper := types.Upper(item.Result.Definitions[0].Type); types.Testable(upper) {
			_, file := checker.Check("test.seam", "", randomPreamble+term+" is ("+upper.String()+")")
			item = file.Item(item.Index)
			if outcome(item) == "false" {
				t.Errorf("%s gives a value outside %s", term, upper)
			}
		}
		if got := outcome(item); strings.Contains(got, reference.ErrWrongKind.Error()) || strings.Contains(got, "rules out") {
			t.Errorf("%s: %s", term, got)
		}
	}
	if accepted < *programCount/10 {
		t.Errorf("only %d of %d programs were accepted", accepted, *programCount)
	}
}
