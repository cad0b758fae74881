package ide

import (
	"fmt"
	"strings"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/elaborate"
	"seam/elaborate/semantics"
	"seam/elaborate/verdict"
	"seam/runtime/report"
)

// Cast is a cast or a probe in its place.
type Cast struct {
	checker.Location
	Site *core.Site
	Safe bool // under the semantics that was asked about

	verdict *verdict.Verdict // nil until analysis has given one
}

// holds reports whether the cast is safe or proved.
func (c Cast) holds() bool { return c.Safe || c.verdict != nil && c.verdict.Kind == verdict.Proved }

// Casts lists a file's casts in source order.
func Casts(f *checker.File, semantics semantics.Semantics) []Cast {
	var casts []Cast
	for item := range f.Items() {
		for _, site := range item.Result.Casts {
			casts = append(casts, castOf(item, site, semantics))
		}
	}
	return casts
}

func castOf(item checker.Item, site *core.Site, semantics semantics.Semantics) Cast {
	return Cast{Location: item.Location(site.Pos.Span), Site: site, Safe: semantics.Safe(site)}
}

// sitesOf lists an item's probes under a semantics, and then its casts. On one expression they run in that order.
func sitesOf(item checker.Item, semantics semantics.Semantics) []*core.Site {
	return append(elaborate.Probes(item, semantics), item.Result.Casts...)
}

func (c Cast) print(t *types.Type) string { return c.File.Dialect.Notation.Print(t) }

func (c Cast) types() Code {
	if c.Site.IsProbe() {
		return code(c.File, c.print(c.Site.Target))
	}
	return code(c.File, c.print(c.Site.Source)+" ⇒ "+c.print(c.Site.Target))
}

// noun is "cast" or "probe".
func noun(site *core.Site) string {
	if site.IsProbe() {
		return "probe"
	}
	return "cast"
}

// origin says which expression the cast wraps, and why.
func (c Cast) origin() Prose {
	what := syntax.Capitalized(noun(c.Site))
	return Prose(fmt.Sprintf("%s %s on %s, inserted because %s.", what, quote(c.Site.Label), quote(excerpt(c.Location)), c.Site.Reason))
}

// excerpt is the start of the code at a place, on one line.
func excerpt(at checker.Location) string {
	const width, enough = 48, 1024
	return report.Abridge(strings.ToValidUTF8(at.File.Slice(at.Start, min(at.End, at.Start+enough)), ""), width)
}

func (c Cast) safety(semantics semantics.Semantics) string {
	under := " under " + semantics.String()
	switch {
	case c.Safe:
		return "Safe" + under + ": it is never blamed."
	case c.holds():
		return "Proved" + under + ". " + c.verdict.Why
	case c.verdict != nil && c.verdict.Kind == verdict.Fails:
		return "Fails" + under + ": Seam has run a term that blames it." // the warning has the term, and editors show both at once
	case c.verdict != nil && c.verdict.Why != "":
		return "Unsafe" + under + ": it can be blamed. " + c.verdict.Why
	}
	return "Unsafe" + under + ": it can be blamed."
}

// describe tells all that is known of the cast before it runs.
func (c Cast) describe(current semantics.Semantics) Text {
	safety := c.safety(current)
	switch differs := semantics.LazyD.Safe(c.Site) && !semantics.LazyUD.Safe(c.Site); {
	case differs && c.Safe:
		safety += " Under UD it can be."
	case differs && !c.holds():
		safety += " Under D it never is."
	}
	text := Text{c.origin(), c.types()}
	_ = types.Bounded(func() {
		work := current.Note(c.Site)
		if work == "" {
			work = c.work(current)
		}
		if text = append(text, Prose(work+" "+safety)); !c.Site.IsProbe() {
			text = append(text, Prose("Threesome: "+quote(c.threesome())))
		}
	})
	return text
}

// threesome writes the cast with its middle type: all that a value which passes is known to be.
func (c Cast) threesome() string {
	source, target := c.Site.Source, c.Site.Target
	return fmt.Sprintf("%s ⇒[%s @%s] %s", c.print(source), c.print(types.Middle(source, target)), c.Site.Label, c.print(target))
}
