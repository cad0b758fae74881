package typing_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"seam/checker"
	"seam/checker/types"
)

var (
	typeLeaves = []string{
		"?", "Any", "Never", "Int", "Float", "Bool", "Char", "String", "()", "Tag", "Fun", "a", "-3", "0..9", "5..20",
		"true", "#x", "#y", "[]", "{}", "Tree(Int)",
	}
	typeForms = []string{
		"(% -> %)", "(% | %)", "(% | %)", "(% & %)", `(% \ %)`, "~%", "(%, %)", "(%, %, %)", "{x : %}", "{x : %, y : %}",
		"Ref(%)", "Array(%)", "List(%)", "Tree(%)", "(forall b. b -> %)", "(forall a. %)",
	}
)

func writtenType(r *rand.Rand, depth int) string {
	if depth == 0 {
		return typeLeaves[r.IntN(len(typeLeaves))]
	}
	text := typeForms[r.IntN(len(typeForms))]
	for strings.Contains(text, "%") {
		text = strings.Replace(text, "%", writtenType(r, r.IntN(depth)), 1)
	}
	return text
}

// readTypes reads types in one file, so that they share its alias.
func readTypes(t *testing.T, written ...string) (read []*types.Type) {
	text := "type Tree(a) = a | (Tree(a), Tree(a))\n"
	for _, w := range written {
		text += fmt.Sprintf("fun[a] (x : %s) -> ()\n", w)
	}
	_, file := checker.Check("types.seam", "", text)
	if file.HasErrors() {
		t.Fatalf("%s%v", text, file.Diagnostics()[0].Message)
	}
	for item := range file.Items() {
		for _, d := range item.Result.Definitions {
			read = append(read, types.Dom(types.Instantiate(d.Type, types.Var("a"))))
		}
	}
	return read
}

func TestAPrintedTypeReadsBackAsAnEquivalentOne(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		written := writtenType(r, 4)
		printed := readTypes(t, written)[0].String()
		if both := readTypes(t, written, printed); !types.Equivalent(both[0], both[1]) {
			t.Fatalf("%s prints as %s", written, printed)
		}
	}
}
