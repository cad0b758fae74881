// Package verdict says which casts of a file can never be blamed. Package witness finds those that can.
package verdict

import (
	"context"
	"slices"

	"seam/checker"
	"seam/checker/core"
	"seam/elaborate/semantics"
)

// Kind is what is known about a cast.
type Kind uint8

// The kinds.
const (
	Open   Kind = iota // none of the others was found
	Safe               // its two types show that it is never blamed
	Proved             // no term blames it; in a definition that no term reaches, no caller could
	Fails              // a term that has been run blames it
)

// Kinds lists them in the order of a summary.
var Kinds = []Kind{Safe, Proved, Fails, Open}

func (k Kind) String() string { return [...]string{"open", "safe", "proved", "fails"}[k] }

// Verdict is about one cast.
type Verdict struct {
	Item checker.Item
	Site *core.Site
	Kind Kind
	// Why says in a sentence or two why a proved cast holds, or what is known about an open one.
	Why string
	// Witness is the text of a term that blames a cast which fails, when it is added to the end of WitnessFile:
	// the file itself, or one that imports it.
	Witness     string
	WitnessFile *checker.File
	// Term is the witness where it stands already, or nil if it was made up.
	Term *checker.Item

	// ByTerms says that the analysis could not rule out that a term blames the cast, and ByCalls that a call of a
	// definition whose type has no ? does. Only such a cast can have a witness.
	ByTerms, ByCalls bool
	// proof is the Why of a cast that no term blames, while a call may yet show that it fails.
	proof string
}

// Report holds the verdicts on a file.
type Report struct {
	File *checker.File
	// Importers are the files whose terms count too.
	Importers []*checker.File
	Semantics semantics.Semantics
	// Verdicts has one for each cast, in source order.
	Verdicts []Verdict
}

// Count is the number of casts that have a kind of verdict.
func (r *Report) Count(kind Kind) (count int) {
	for _, v := range r.Verdicts {
		if v.Kind == kind {
			count++
		}
	}
	return count
}

// Final is a copy of r for when the search for witnesses is over. No term blames some of the casts that Prove left
// open, and it held their proof back only because a made-up call might.
func (r *Report) Final() *Report {
	final := *r
	final.Verdicts = slices.Clone(r.Verdicts)
	for i, v := range final.Verdicts {
		if v.Kind == Open && v.proof != "" {
			final.Verdicts[i].Kind, final.Verdicts[i].Why = Proved, v.proof
		}
	}
	return &final
}

// Prove tells which casts of file are safe or proved, and leaves the others open. The terms of importers count
// too. Items with static errors, and those that need them, are left out. The only error is that of ctx.
func Prove(ctx context.Context, file *checker.File, importers []*checker.File, s semantics.Semantics) (*Report, error) {
	r := &Report{File: file, Importers: importers, Semantics: s}
	for item := range file.Items() {
		for _, site := range item.Result.Casts {
			v := Verdict{Item: item, Site: site, ByTerms: true, ByCalls: true}
			if s.Safe(site) {
				v.Kind, v.ByTerms, v.ByCalls = Safe, false, false
			}
			r.Verdicts = append(r.Verdicts, v)
		}
	}
	if r.Count(Open) > 0 {
		newProver(r).prove(ctx)
	}
	return r, ctx.Err()
}

// Callable reports whether a witness may be a call of the definition that b sets.
func Callable(b core.Binding) bool { return b.Global != nil && !b.Type.HasDyn() }
