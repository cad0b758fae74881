package runtime_test

import (
	"flag"
	"strings"
	"testing"

	"seam/elaborate/semantics"
	"seam/runtime"
	"seam/runtime/internal/calculus"
)

var calculusTerms = flag.Uint64("terms", 3000, "the number of random terms of the plain lambda calculus")

var calculi = map[semantics.Semantics]calculus.Rules{
	semantics.LazyD: {}, semantics.LazyUD: {UD: true},
	semantics.EagerD: {Eager: true}, semantics.EagerUD: {Eager: true, UD: true},
	semantics.Erasure: {Erased: true},
}

// everyEngine is each way to run a program.
var everyEngine = map[string]runtime.Options{
	"the reference": {Engine: runtime.Reference}, "the machine": {NoOpt: true}, "the optimized machine": {},
}

func terminates(term calculus.Term) bool {
	for _, rules := range calculi {
		if rules.Outcome(term) == "" {
			return false
		}
	}
	return true
}

// plainPrograms calls test with so many random terms, a few at a time, and a program that has one on each line.
func plainPrograms(t *testing.T, count uint64, test func([]calculus.Term, generated)) {
	const termsInProgram = 50
	for first := *firstSeed; first < *firstSeed+count; first += termsInProgram {
		var terms []calculus.Term
		var text strings.Builder
		for seed := first; seed < first+termsInProgram; seed++ {
			if term := calculus.Random(seed); terminates(term) {
				terms = append(terms, term)
				text.WriteString(term.String() + "\n")
			}
		}
		test(terms, checkGenerated(t, text.String()))
	}
}

func TestTheEnginesFollowTheCoercionCalculus(t *testing.T) {
	plainPrograms(t, *calculusTerms, func(terms []calculus.Term, g generated) {
		for name, rules := range calculi {
			for engine, options := range everyEngine {
				options.Semantics = name
				results := g.run(options)
				if len(results) != len(terms) {
					t.Fatalf("under %s, %s ran %d of %d terms", name, engine, len(results), len(terms))
				}
				for i, r := range results {
					got, _, _ := strings.Cut(r.Outcome(), ":") // an error without its message
					if want := rules.Outcome(terms[i]); got != want {
						g.fail(r.Line, "under %s, %s gives %s, and the calculus %s", name, engine, r.Outcome(), want)
					}
				}
			}
		}
	})
}

// Agreement with the calculi says little unless the terms tell them apart.
func TestTheRandomTermsTellTheCalculiApart(t *testing.T) {
	const terms = 1000
	for a, first := range calculi {
		for b, second := range calculi {
			differing := 0
			for seed := range uint64(terms) {
				if term := calculus.Random(seed); first.Outcome(term) != second.Outcome(term) {
					differing++
				}
			}
			if a < b && differing < terms/50 {
				t.Errorf("%s and %s differ on only %d of %d terms", a, b, differing, terms)
			}
		}
	}
}
