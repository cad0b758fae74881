package machine_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"seam/elaborate/semantics"
	"seam/runtime/machine"
)

func traceOf(t *testing.T, source string) []machine.Step {
	t.Helper()
	p := link(t, source)
	m := machine.New(p, newRuntime(), semantics.LazyD)
	m.Observe(100_000)
	if _, err := runAll(m, p); err != nil {
		t.Fatal(err)
	}
	steps, _ := m.Trace()
	return steps
}

func entries(pile *machine.Pile) string {
	var texts []string
	for ; pile != nil; pile = pile.Below {
		texts = append(texts, pile.Text)
	}
	return strings.Join(texts, " / ")
}

func TestStepsShowOnePendingCastWhereManyWouldPileUp(t *testing.T) {
	var got []string
	for _, step := range traceOf(t, oddEven+"let both a b = a && b\nboth (even 4) (even 0)") {
		if step.Kind == "return" {
			got = append(got, entries(step.Stack), entries(step.Unmerged))
		}
	}
	want := []string{
		"even 0 / ⟨? ⇒[Bool] Bool  ℓ3⟩ / the term",
		"even 0 / ⟨Bool ⇒ ? ℓ2⟩ / ⟨? ⇒ Bool ℓ3⟩ / ⟨Bool ⇒ ? ℓ2⟩ / ⟨? ⇒ Bool ℓ3⟩ / the term",
		"even 0 / the term",
		"even 0 / the term",
	}
	if diff := cmp.Diff(want, got[:4]); diff != "" {
		t.Error(diff)
	}
}

func TestStepsShowAStackAsDeepAsTheMachines(t *testing.T) {
	for _, source := range []string{
		"let rec sum (n : Int) : Int = if n = 0 then 0 else n + down (n - 1)\nand down n = (sum : ? -> ?) n\nsum 3000",
		"let add (a : Int) = let b = a + 1 in fun (c : Int) -> b + c\n1 + ((add : ?) 1 2 : Int)",
	} {
		for i, step := range traceOf(t, source) {
			// A frame counts in Depth from the time that it is made, and its own pending cast does not.
			if size := step.Stack.Size; size < step.Depth-1 || size > step.Depth+1 || step.Unmerged.Size < size {
				t.Fatalf("step %d, %s %s, is %d deep, with stacks of %d and %d", i, step.Kind, step.Text, step.Depth, size, step.Unmerged.Size)
			}
		}
	}
}
