package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"seam/checker/core"
	"seam/runtime/result"
)

const (
	// shownOutcome is the most columns that a value, or what a term printed, takes in a comparison.
	shownOutcome  = 100
	shownSuspects = 3
)

// Comparison writes a term, and under it each group of semantics with its outcome, its place and its reason.
func (p *Printer) Comparison(c result.Comparison) {
	if term, found := p.Snapshot.Locate(c.Pos); found {
		first, _, more := strings.Cut(term.File.Slice(term.Start, min(term.End, term.Start+8*shownOutcome)), "\n")
		if more {
			first = strings.TrimSpace(first) + " " + ellipsis
		}
		p.printf("%s %s\n", p.paint(placeStyle, p.place(term)+":"), cut(first))
	}
	printsDiffer := slices.ContainsFunc(c.Groups, func(g result.Group) bool { return g.Result.Output != c.Groups[0].Result.Output })
	for _, g := range c.Groups {
		outcome := cut(g.Outcome)
		if g.Result.Failed() {
			outcome = p.paint(errorStyle, outcome)
		}
		p.printf("  %s: %s\n", p.paint(noteStyle, members(g, len(c.Groups) == 1)), outcome)
		for _, detail := range p.details(g, printsDiffer) {
			p.printf("    %s %s\n", p.paint(gutterStyle, "="), harmless(detail))
		}
	}
}

func cut(text string) string {
	return columns.Truncate(visible(strings.ReplaceAll(text, "\n", " "), 0), shownOutcome, ellipsis)
}

func members(g result.Group, alone bool) string {
	if alone {
		return "every semantics"
	}
	names := make([]string, len(g.Semantics))
	for i, s := range g.Semantics {
		names[i] = s.String()
	}
	return strings.Join(names, ", ")
}

func (p *Printer) details(g result.Group, withOutput bool) (lines []string) {
	r := g.Result
	if b := r.Blame; b != nil {
		lines = append(lines, p.placed(b.Site.Pos, caption(b.Site, cut(b.Source), cut(b.Target))))
		for _, suspect := range b.Suspects[:min(len(b.Suspects), shownSuspects)] {
			lines = append(lines, p.placed(suspect.Site.Pos, fmt.Sprintf("suspect %s: %s ⇒ %s", suspect.Label, cut(suspect.Source), cut(suspect.Target))))
		}
		if more := len(b.Suspects) - shownSuspects; more > 0 {
			lines = append(lines, "and "+Count(more, "more suspect"))
		}
	} else if at, found := p.Snapshot.Locate(r.At); found && r.Failed() {
		lines = append(lines, "at "+p.place(at))
	}
	if withOutput {
		lines = append(lines, "printed "+cut(strconv.Quote(r.Output)))
	}
	if g.Why != "" {
		lines = append(lines, g.Why)
	}
	return lines
}

func (p *Printer) placed(pos core.Pos, text string) string {
	if at, found := p.Snapshot.Locate(pos); found {
		return p.place(at) + ": " + text
	}
	return text
}
