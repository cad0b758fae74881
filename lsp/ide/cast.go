package ide

import (
	"fmt"
	"strings"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate/semantics"
)

// Cast is a cast in its place.
type Cast struct {
	checker.Location
	Site *core.Site
	Safe bool // under the semantics that was asked about
}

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
	return Cast{Location: item.Location(site.Pos.Span), Site: site, Safe: safe(site, semantics.Grounds())}
}

// safe promises nothing about a cast whose types are too complex to compare.
func safe(site *core.Site, ud bool) (safe bool) {
	_ = types.Bounded(func() { safe = types.Safe(site.Source, site.Target, ud) })
	return safe
}

func (c Cast) print(t *types.Type) string { return c.File.Dialect.Notation.Print(t) }

func (c Cast) types() Code {
	return code(c.File, c.print(c.Site.Source)+" ⇒ "+c.print(c.Site.Target))
}

// origin says which expression the cast wraps, and why.
func (c Cast) origin() Prose {
	return Prose(fmt.Sprintf("Cast %s on %s, inserted because %s.", quote(c.Site.Label), quote(excerpt(c.Location)), c.Site.Reason))
}

// excerpt is the start of the code at a place, on one line.
func excerpt(at checker.Location) string {
	const width, enough = 48, 1024
	return abridge(strings.ToValidUTF8(at.File.Slice(at.Start, min(at.End, at.Start+enough)), ""), width)
}

func (c Cast) safety(semantics semantics.Semantics) string {
	if c.Safe {
		return "Safe under " + semantics.String() + ": it is never blamed."
	}
	return "Unsafe under " + semantics.String() + ": it can be blamed."
}

// describe tells all that is known of the cast before it runs.
func (c Cast) describe(semantics semantics.Semantics) Text {
	safety := c.safety(semantics)
	switch underD, underUD := safe(c.Site, false), safe(c.Site, true); {
	case underD == underUD:
	case semantics.Grounds():
		safety += " Under D it never is."
	default:
		safety += " Under UD it can be."
	}
	text := Text{c.origin(), c.types()}
	_ = types.Bounded(func() {
		text = append(text, Prose(c.work(semantics)+" "+safety), Prose("Threesome: "+quote(c.threesome())))
	})
	return text
}

// threesome writes the cast with its middle type: all that a value which passes is known to be.
func (c Cast) threesome() string {
	source, target := c.Site.Source, c.Site.Target
	return fmt.Sprintf("%s ⇒[%s @%s] %s", c.print(source), c.print(types.Middle(source, target)), c.Site.Label, c.print(target))
}
