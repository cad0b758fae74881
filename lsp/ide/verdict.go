package ide

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"seam/checker"
	"seam/checker/typing"
	"seam/elaborate/verdict"
	"seam/runtime/report"
)

// CodeCanFail is the code of the warning on a cast that has a witness.
const CodeCanFail = "cast-can-fail"

// Verdicts is what analysis found about the casts of one text. It knows them by their places, so it also
// serves another check of that text. It is immutable, and nil holds none.
type Verdicts struct {
	byPlace map[castPlace]*verdict.Verdict
	failing []*verdict.Verdict
}

// NewVerdicts indexes a report.
func NewVerdicts(report *verdict.Report) *Verdicts {
	all := &Verdicts{byPlace: map[castPlace]*verdict.Verdict{}}
	for i, v := range report.Verdicts {
		if v.Kind != verdict.Safe {
			all.byPlace[castPlace{v.Item.Range(v.Site.Pos.Span), v.Site.Label}] = &report.Verdicts[i]
		}
		if v.Kind == verdict.Fails {
			all.failing = append(all.failing, &report.Verdicts[i])
		}
	}
	if len(all.byPlace) == 0 {
		return nil
	}
	return all
}

// judge gives a cast its verdict, if it has one.
func (all *Verdicts) judge(c Cast) Cast {
	if all != nil {
		c.verdict = all.byPlace[castPlace{c.Range, c.Site.Label}]
	}
	return c
}

// On is what is known of a cast, with its witness if it fails.
func (all *Verdicts) On(c Cast) (kind verdict.Kind, witness string) {
	switch v := all.judge(c).verdict; {
	case c.Safe:
		return verdict.Safe, ""
	case v != nil:
		return v.Kind, v.Witness
	}
	return verdict.Open, ""
}

// Witness is the warning on a cast that fails.
type Witness struct {
	checker.Diagnostic
	// Term is the witness where it stands already, or nil if it was made up.
	Term *checker.Item
	// Add puts it at the end of its file.
	Add Action
}

// Witnesses lists the casts of f that fail and touch a range, but for those that the checker warns of itself.
func (all *Verdicts) Witnesses(f *checker.File, within checker.Range) (witnesses []Witness) {
	if all == nil {
		return nil
	}
	for _, v := range all.failing {
		at := v.Item.Range(v.Site.Pos.Span)
		warned := func(d typing.Diagnostic) bool { return d.Span == v.Site.Pos.Span && d.Severity == typing.Warning }
		if !touches(at, within) || slices.ContainsFunc(v.Item.Result.Diagnostics, warned) {
			continue
		}
		warning := checker.Diagnostic{Range: at, Severity: typing.Warning, Code: CodeCanFail, Message: fmt.Sprintf(
			"cast %s to %s fails: it is blamed by %s", v.Site.Label, f.Dialect.Notation.Print(v.Site.Target), witnessOf(v))}
		witnesses = append(witnesses, Witness{warning, v.Term, addition(v, warning)})
	}
	return witnesses
}

// witnessOf quotes a witness, with its file if that is another.
func witnessOf(v *verdict.Verdict) string {
	const width = 200
	if v.WitnessFile != v.Item.File {
		return quote(report.Abridge(v.Witness, width)) + " in " + filepath.Base(v.WitnessFile.Path)
	}
	return quote(report.Abridge(v.Witness, width))
}

func addition(v *verdict.Verdict, warning checker.Diagnostic) Action {
	f, newline := v.WitnessFile, "\n"
	if second := f.Offset(1, 0); f.Slice(second-2, second) == "\r\n" {
		newline = "\r\n"
	}
	text := newline + strings.ReplaceAll(lineEnds.Replace(v.Witness), "\n", newline) + newline
	if f.Line(f.LineCount()-1) != "" {
		text = newline + text
	}
	title := "Add the witness of " + v.Site.Label + " as a term"
	if v.Term != nil {
		title = "Add a copy of the witness of " + v.Site.Label + " as a term"
	}
	if f != v.Item.File {
		title += " to " + filepath.Base(f.Path)
	}
	end := checker.Location{File: f, Range: checker.Range{Start: f.Len(), End: f.Len()}}
	return Action{Title: title, Replacement: Replacement{end, text}, Mends: []checker.Diagnostic{warning}}
}
