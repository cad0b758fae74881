package ide

import (
	"fmt"
	"slices"
	"strings"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/types"
)

// Cast is a cast in its place.
type Cast struct {
	checker.Location
	Site *core.Site
	Safe bool // under the semantics that was asked about
}

// Casts lists a file's casts in source order.
func Casts(f *checker.File, semantics core.Semantics) []Cast {
	var casts []Cast
	for item := range f.Items() {
		for _, site := range item.Result.Casts {
			casts = append(casts, castOf(item, site, semantics))
		}
	}
	return casts
}

func castOf(item checker.Item, site *core.Site, semantics core.Semantics) Cast {
	return Cast{Location: item.Location(site.Pos.Span), Site: site, Safe: safe(site, semantics.UD())}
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

func (c Cast) safety(semantics core.Semantics) string {
	if c.Safe {
		return "Safe under " + semantics.String() + ": it is never blamed."
	}
	return "Unsafe under " + semantics.String() + ": it can be blamed."
}

// describe tells all that is known of the cast before it runs.
func (c Cast) describe(semantics core.Semantics) Text {
	safety := c.safety(semantics)
	switch underD, underUD := safe(c.Site, false), safe(c.Site, true); {
	case underD == underUD:
	case semantics.UD():
		safety += " Under D it never is."
	default:
		safety += " Under UD it can be."
	}
	text := Text{c.types(), c.origin()}
	_ = types.Bounded(func() {
		text = append(text, Prose(c.work(semantics)+" "+safety), Prose("Threesome: "+quote(c.threesome())))
	})
	return text
}

// work says whether the cast is a tag, a check or a guard.
func (c Cast) work(semantics core.Semantics) string {
	const (
		check = "it tests the value at once"
		guard = "it wraps a function, reference or array, to cast what later goes in and comes out"
	)
	source, target := c.Site.Source, c.Site.Target
	guards := reaches(target, isHigherOrder) && (reaches(source, isHigherOrder) || reaches(source, isOpaque))
	checks := !safe(c.Site, false) && (!guards || reaches(source, isOpaque) || source.Unfold().Kind() == types.KindUnion)
	switch {
	case checks && guards:
		return "A check and a guard: " + check + ", and then " + guard + "."
	case checks:
		return "A check: " + check + "."
	case guards:
		return "A guard: " + guard + "."
	case semantics.UD() && reaches(source, func(t *types.Type) bool { return isHigherOrder(t) && t != ground(t) }):
		return "A tag and, under UD, a guard: " + guard + ", and then lets it pass as `" + c.print(types.Dyn) + "`."
	}
	return "A tag: it only lets the value pass as `" + c.print(target) + "`."
}

func isOpaque(t *types.Type) bool { return t.Kind() == types.KindDyn || t.Kind() == types.KindVar }

func isHigherOrder(t *types.Type) bool {
	return slices.Contains([]types.Kind{types.KindArrow, types.KindForall, types.KindRef, types.KindArray}, t.Kind())
}

// ground is the type through which UD sends a function or a store on its way to ?.
func ground(t *types.Type) *types.Type {
	if t.Kind() == types.KindForall {
		return types.Arrow(types.Dyn, types.Dyn)
	}
	return types.Ground(t)
}

// reaches reports whether a wanted type describes a value of t or one of its parts. It does not look
// inside functions and stores.
func reaches(t *types.Type, wanted func(*types.Type) bool) bool {
	seen := map[*types.Type]bool{}
	var visit func(t *types.Type) bool
	visit = func(t *types.Type) bool {
		if t = t.Unfold(); seen[t] {
			return false
		}
		seen[t] = true
		return wanted(t) || !isHigherOrder(t) && t.Kind() != types.KindNegation && slices.ContainsFunc(t.Parts(), visit)
	}
	return visit(t)
}

// threesome writes the cast with its middle type: all that a value which passes is known to be.
func (c Cast) threesome() string {
	source, target := c.Site.Source, c.Site.Target
	return fmt.Sprintf("%s ⇒[%s @%s] %s", c.print(source), c.print(middle(source, target)), c.Site.Label, c.print(target))
}

// middle is the meet of two types where they have one, and otherwise their intersection.
func middle(source, target *types.Type) *types.Type {
	meet := types.Meet(source, target)
	if types.Equivalent(meet, types.Meet(target, source)) {
		return meet
	}
	return types.Intersect(source, target)
}
