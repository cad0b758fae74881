package ide

import (
	"cmp"
	"slices"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

const (
	quietMark  = "·" // all that the compact style shows of a cast that is never blamed
	extentMark = "‹"
	unsafeMark = "⚠"
)

func (h *hinter) casts(item checker.Item) {
	if h.Options.Casts == NoCasts {
		return
	}
	var shown []Cast
	for _, site := range sitesOf(item, h.Semantics) {
		wrapped := item.Range(site.Pos.Span)
		if !h.shows(wrapped.Start) && !h.shows(wrapped.End) {
			continue
		}
		cast := h.Verdicts.judge(castOf(item, site, h.Semantics))
		if count, _ := h.counts.of(cast); h.Options.Casts == AllCasts || !cast.holds() || count > 0 {
			shown = append(shown, cast)
		}
	}
	// Of the casts that end together, the innermost runs first and is shown first.
	slices.SortStableFunc(shown, func(a, b Cast) int { return cmp.Compare(b.Start, a.Start) })
	for _, cast := range shown {
		if h.shows(cast.End) {
			h.cast(cast)
		}
	}
	shown = slices.DeleteFunc(shown, h.quiet)
	if h.Options.Extents && len(shown) > 0 {
		h.extents(item, shown)
	}
}

func (h *hinter) quiet(c Cast) bool { return c.holds() && h.Options.Style == Compact }

func (h *hinter) cast(c Cast) {
	h.add(Hint{Offset: c.End, Kind: c.hintKind(), Label: h.label(c), Tooltip: Text{c.types(), c.origin() + Prose(" "+c.safety(h.Semantics))}})
	if count, watched := h.counts.of(c); watched {
		h.add(h.counts.hint(c.End, count))
	}
}

func (h *hinter) label(c Cast) string {
	switch {
	case h.quiet(c):
		return quietMark
	case h.Options.Style == Compact:
		return "⟨" + h.short(c.print(c.Site.Target)) + " " + c.Site.Label + "⟩"
	case c.holds():
		return castLabel(h.file.Dialect.Notation, c.Site)
	}
	return castLabel(h.file.Dialect.Notation, c.Site) + unsafeMark
}

func (c Cast) hintKind() HintKind {
	if c.holds() {
		return SafeCastHint
	}
	return UnsafeCastHint
}

// extents marks where a cast starts, unless it wraps just the name, constant or brackets before its hint.
func (h *hinter) extents(item checker.Item, casts []Cast) {
	if h.file.Dialect.Bracketed {
		return
	}
	atoms := h.atoms(item)
	for _, c := range slices.Backward(casts) {
		if h.shows(c.Start) && !atoms[c.Site.Pos.Span] {
			h.add(Hint{Offset: c.Start, Kind: c.hintKind(), Label: extentMark, Tooltip: Text{Prose("The expression of " + noun(c.Site) + " " + quote(c.Site.Label) + " starts here.")}})
		}
	}
}

// atoms holds the spans in view whose extent is plain to see.
func (h *hinter) atoms(item checker.Item) map[syntax.Span]bool {
	atoms := map[syntax.Span]bool{}
	syntax.Inspect(item.Syntax.Decl, func(node syntax.Node) bool {
		if at := item.Range(node.Range()); at.End < h.within.Start || at.Start > h.within.End {
			return false
		}
		switch node := node.(type) {
		case *syntax.Index:
			atoms[node.Span] = node.Value == nil
		case *syntax.Literal, *syntax.Name, *syntax.Paren, *syntax.Ascribe, *syntax.Tuple, *syntax.List, *syntax.Record,
			*syntax.Array, *syntax.Update, *syntax.Field, *syntax.Instantiate, *syntax.Param, syntax.Pattern:
			atoms[node.Range()] = true
		}
		return true
	})
	return atoms
}

// castLabel is a cast in full, with its types cut short.
func castLabel(notation types.Notation, site *core.Site) string {
	end := shortType(notation.Print(site.Target), typeWidth[Full]) + " " + site.Label + "⟩"
	if site.IsProbe() {
		return "⟨probe " + end
	}
	return "⟨" + shortType(notation.Print(site.Source), typeWidth[Full]) + " ⇒ " + end
}
