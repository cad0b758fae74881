package witness

import (
	"strings"

	"seam/checker"
	"seam/checker/core"
	"seam/elaborate"
	"seam/elaborate/verdict"
)

const (
	// confirmSteps bounds all the runs that confirm witnesses, and linkSteps is about what it costs to compile a definition.
	confirmSteps, linkSteps = 4 * termSteps, 1000
	// maxWholeRuns bounds the witnesses that are tried after all the other terms of their file.
	maxWholeRuns = 20
)

// candidate is a term that is thought to blame a cast.
type candidate struct {
	verdict *verdict.Verdict
	text    string
	term    *checker.Item // where it stands already, if anywhere
}

// propose ends the search for a witness of a cast.
func (s *search) propose(site *core.Site, term *checker.Item, text string) {
	s.candidates = append(s.candidates, candidate{s.wanted[site], text, term})
	delete(s.wanted, site)
}

// confirm adds the candidates to the end of a file, and takes as a witness each that then blames its cast: run alone,
// as in the editor, or else after the file's terms. The other casts are wanted again.
func (s *search) confirm(file *checker.File) {
	candidates := s.candidates
	if s.candidates = nil; len(candidates) == 0 {
		return
	}
	snapshot, items := s.extend(file, candidates)
	for i, c := range candidates {
		if s.blames(snapshot, items[i], c, items[i]) {
			c.accept(file)
		}
	}
	for _, c := range candidates {
		if c.verdict.Kind == verdict.Open && s.wholeRuns < maxWholeRuns {
			s.wholeRuns++
			if snapshot, items := s.extend(file, []candidate{c}); s.blames(snapshot, items[0], c) {
				c.accept(file)
			}
		}
	}
	for _, c := range candidates {
		if c.verdict.Kind == verdict.Open {
			s.wanted[c.verdict.Site] = c.verdict
		}
	}
}

func (c candidate) accept(file *checker.File) {
	v := c.verdict
	v.Kind, v.Why, v.Witness, v.WitnessFile, v.Term = verdict.Fails, "", c.text, file, c.term
}

// extend gives the workspace with candidates at the end of a file, and the item of each.
func (s *search) extend(file *checker.File, candidates []candidate) (*checker.Snapshot, []checker.Item) {
	var added strings.Builder
	offsets := make([]int, len(candidates))
	for i, c := range candidates {
		offsets[i] = file.Len() + added.Len() + 1
		added.WriteString("\n" + c.text + "\n")
	}
	fork := s.snapshot.Fork()
	fork.Edit(file.Path, file.Len(), file.Len(), added.String())
	snapshot, items := fork.Snapshot(), make([]checker.Item, len(candidates))
	for i, offset := range offsets {
		items[i], _ = snapshot.File(file.Path).ItemAt(offset)
	}
	return snapshot, items
}

// blames runs some items, or else the whole file, and reports whether the item of a candidate blames its cast.
func (s *search) blames(snapshot *checker.Snapshot, item checker.Item, c candidate, roots ...checker.Item) (found bool) {
	if !item.IsTerm() || s.confirming > confirmSteps || s.ctx.Err() != nil {
		return false
	}
	p, err := elaborate.Link(item.File, roots...)
	if err != nil {
		return false
	}
	v := c.verdict
	s.confirming += linkSteps*len(p.Bindings) + s.runAll(p.Under(s.Semantics).Program, termSteps, func(b core.Binding, blamed *core.Site) {
		at, _ := snapshot.Locate(blamed.Pos)
		same := at.File != nil && at.File.Path == s.File.Path && at.Range == v.Item.Range(v.Site.Pos.Span)
		// A term that blames a cast of its own blames the copy of that.
		copied := v.Item.IsTerm() && blamed.Pos.Item == item.Syntax && offsetIn(item, blamed) == offsetIn(v.Item, v.Site)
		found = found || (b.Global != nil || b.Pos.Item == item.Syntax) && blamed.Label == v.Site.Label && (same || copied)
	}, nil)
	return found
}

// offsetIn is where a cast starts in a term, whatever comments come before that.
func offsetIn(term checker.Item, site *core.Site) int {
	return site.Pos.Span.Start - term.Result.Definitions[0].Span.Start
}

func textOf(pos core.Pos) string { return pos.Item.Text[pos.Span.Start:pos.Span.End] }
