package witness_test

import (
	"flag"
	"strings"
	"testing"
	"time"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/elaborate/semantics"
	"seam/elaborate/verdict"
	"seam/runtime"
	"seam/runtime/internal/calculus"
	"seam/runtime/internal/generate"
	"seam/runtime/result"
)

var (
	firstSeed = flag.Uint64("seed", 0, "the seed of the first generated program")
	programs  = flag.Uint64("programs", 15, "the number of generated programs of each large sort")
)

var generators = []struct {
	name  string
	share uint64
	text  func(seed uint64) string
}{
	{"precise", 1, func(seed uint64) string { return generate.New(seed).Precise() }},
	{"loose", 1, func(seed uint64) string { return generate.New(seed).Loose() }},
	{"bold", 5, func(seed uint64) string { return generate.Bold(seed, generate.AllForms) }},
	{"calculus", 10, func(seed uint64) string { return calculus.Random(seed).String() }},
}

// castKey names a cast in a text, whichever terms follow.
type castKey struct {
	item  string
	label string
	span  syntax.Span
}

func keyOf(site *core.Site) castKey {
	return castKey{strings.TrimSpace(site.Pos.Item.Text), site.Label, site.Pos.Span}
}

// held gives the casts of a text that are said never to be blamed.
func held(t *testing.T, text string, s semantics.Semantics) map[castKey]verdict.Kind {
	_, file := checker.Check("main.seam", "", text)
	report, err := verdict.Prove(t.Context(), file, nil, s)
	if err != nil {
		t.Fatal(err)
	}
	kinds := map[castKey]verdict.Kind{}
	for _, v := range report.Final().Verdicts {
		kinds[keyOf(v.Site)] = v.Kind
	}
	return kinds
}

// A cast that is proved without the terms is proved for every caller, so for the terms too.
func TestNoBlamedCastIsSafeOrProved(t *testing.T) {
	for _, g := range generators {
		t.Run(g.name, func(t *testing.T) {
			blames, proofs := 0, 0
			for seed := *firstSeed; seed < *firstSeed+*programs*g.share; seed++ {
				text := g.text(seed)
				snapshot, file := checker.Check("main.seam", "", text)
				if file.HasErrors() {
					continue
				}
				for _, s := range semantics.All {
					var blamed []*core.Site
					options := runtime.Options{Semantics: s, Engine: runtime.Reference, KeepGoing: true, Timeout: time.Second / 10}
					if _, err := runtime.Run(t.Context(), snapshot, file, options, func(r result.Result) {
						if r.Blame != nil {
							blamed = append(blamed, r.Blame.Site.Written())
						}
					}); err != nil {
						t.Fatal(err)
					}
					if blames += len(blamed); len(blamed) > 0 {
						proofs += checkHeld(t, text, text, blamed, s) + checkHeld(t, withoutTerms(file), text, blamed, s)
					}
				}
			}
			if t.Logf("%d blames, beside %d proofs", blames, proofs); blames == 0 || proofs == 0 {
				t.Error("there should be both")
			}
		})
	}
}

func checkHeld(t *testing.T, analyzed, text string, blamed []*core.Site, s semantics.Semantics) (proofs int) {
	t.Helper()
	kinds := held(t, analyzed, s)
	for _, site := range blamed {
		if kind := kinds[keyOf(site)]; kind != verdict.Open {
			t.Errorf("under %s, %s at %v is blamed but %s (with the terms: %t) in\n%s", s, site.Label, site.Pos.Span, kind, analyzed == text, text)
		}
	}
	for _, kind := range kinds {
		if kind == verdict.Proved {
			proofs++
		}
	}
	return proofs
}

func withoutTerms(file *checker.File) string {
	var text strings.Builder
	for item := range file.Items() {
		if !item.IsTerm() {
			text.WriteString(item.Syntax.Text)
		}
	}
	return text.String()
}
