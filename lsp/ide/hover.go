package ide

import (
	"cmp"
	"slices"
	"strings"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/checker/typing"
	"seam/elaborate/optimize"
	"seam/elaborate/semantics"
)

// Hover tells about the code at an offset: its type and doc, and the casts on it. The text is empty when
// there is nothing to tell.
func Hover(f *checker.File, offset int, semantics semantics.Semantics, verdicts *Verdicts) (Text, checker.Range) {
	item, found := f.ItemAt(offset)
	if !found || item.Syntax.Decl == nil {
		return nil, checker.Range{}
	}
	if _, inComment := commentAt(item.Syntax, offset-item.Offset); inComment {
		return nil, checker.Range{}
	}
	text, at := describeCode(item, offset)
	sites := castsAt(item, sitesOf(item, semantics), offset-item.Offset)
	if len(sites) == 0 {
		return text, at
	}
	if wrapped := item.Range(sites[0].Pos.Span); len(text) == 0 {
		at = wrapped
	} else if text[0] == code(f, f.Dialect.Notation.Print(sites[0].Source)) || text[0] == castOf(item, sites[0], semantics).types() {
		text = text[1:] // the cast names this type
	}
	fates := fatesOf(item, semantics)
	allRemoved := len(sites) > 1 && !slices.ContainsFunc(sites, func(site *core.Site) bool { return fates[site] != optimize.Removed })
	for _, site := range sites {
		if text = text.Section(verdicts.judge(castOf(item, site, semantics)).describe(semantics)); !allRemoved {
			text = append(text, fateNotes[fates[site]])
		}
	}
	if allRemoved {
		text = text.Section(Text{Prose("Each of these casts is optimized away: it costs nothing at run time.")})
	}
	return text, at
}

// describeCode describes the name at an offset, or else the smallest expression around it.
func describeCode(item checker.Item, offset int) (Text, checker.Range) {
	if name, found := SymbolAt(item.File, offset); found {
		return describeName(name), name.Item.Range(name.Span)
	}
	var smallest *typing.TypedSpan
	for i, e := range item.Result.Exprs {
		if e.Span.Contains(offset-item.Offset) && (smallest == nil || width(e.Span) < width(smallest.Span)) {
			smallest = &item.Result.Exprs[i]
		}
	}
	if smallest == nil || smallest.Type.HasInvalid() {
		return nil, checker.Range{}
	}
	return Text{code(item.File, item.File.Dialect.Notation.Print(smallest.Type))}, item.Range(smallest.Span)
}

func width(span syntax.Span) int { return span.End - span.Start }

func describeName(name Occurrence) Text {
	f := name.Item.File
	heading := name.Name
	if name.Module != "" && name.Kind != typing.Module {
		heading = name.Module + "." + name.Name
	}
	switch name.Kind {
	case typing.Module:
		heading = "module " + heading
	case typing.TypeVariable:
		heading = "type variable " + heading
	case typing.TypeAlias, typing.BuiltinType:
		heading = "type " + heading + aliasDefinition(f, name)
	default:
		if name.Type != nil && !name.Type.HasInvalid() {
			heading += " : " + f.Dialect.Notation.Print(name.Type)
		} else if name.Doc() == "" {
			return nil
		}
	}
	return Text{code(f, heading), Prose(name.Doc())}
}

// aliasDefinition is what follows an alias's name in its declaration, or "" for a type that has none.
func aliasDefinition(f *checker.File, name Occurrence) string {
	var alias *types.Alias
	if declared, found := f.Alias(name.Module, name.Name); found {
		alias = declared.Type
	} else if name.Name == types.ListAlias.Name && f.Dialect.Modules {
		alias = types.ListAlias
	}
	if alias == nil || alias.Body().HasInvalid() {
		return ""
	}
	definition := " = " + f.Dialect.Notation.Print(alias.Body())
	if len(alias.Params) > 0 {
		return "(" + strings.Join(alias.Params, ", ") + ")" + definition
	}
	return definition
}

// castsAt lists the casts that a hover at an offset is about, innermost first: those of the ascription whose
// type or label is there, or else the innermost one around it and those whose hints stand beside that one's.
func castsAt(item checker.Item, all []*core.Site, offset int) []*core.Site {
	const most = 4
	sites := ascriptionCasts(item, offset)
	if len(sites) == 0 {
		sites = castsWhere(all, func(site *core.Site) bool { return site.Pos.Span.Contains(offset) })
		if len(sites) > 0 {
			end := sites[0].Pos.Span.End
			sites = slices.DeleteFunc(sites, func(site *core.Site) bool { return site.Pos.Span.End != end })
		}
	}
	return sites[:min(len(sites), most)]
}

func ascriptionCasts(item checker.Item, offset int) (sites []*core.Site) {
	syntax.Inspect(item.Syntax.Decl, func(node syntax.Node) bool {
		if a, ok := node.(*syntax.Ascribe); ok && a.Expr.Range().End < offset && offset < a.End {
			wrapped := syntax.Unparen(a.Expr).Range()
			sites = castsWhere(item.Result.Casts, func(site *core.Site) bool {
				labelled := site.Named && site.Label == a.Label.Name && wrapped.Contains(site.Pos.Span.Start)
				return labelled || site.Pos.Span == wrapped
			})
		}
		if cast, ok := node.(*syntax.Cast); ok && cast.Contains(offset) && !cast.Expr.Range().Contains(offset) {
			sites = stepCasts(item, cast, offset)
		}
		return node.Range().Contains(offset)
	})
	return sites
}

// stepCasts are those of the step of a paper's cast that is written at offset.
func stepCasts(item checker.Item, cast *syntax.Cast, offset int) []*core.Site {
	step := cast.Steps[len(cast.Steps)-1]
	if i := slices.IndexFunc(cast.Steps, func(s syntax.CastStep) bool { return offset <= s.Type.Range().End }); i >= 0 {
		step = cast.Steps[i]
	}
	return castsWhere(item.Result.Casts, func(site *core.Site) bool {
		if cast.Source == nil {
			return site.Pos.Span == syntax.Unparen(cast.Expr).Range()
		}
		return site.LabelAt == step.Label.Start
	})
}

// castsWhere lists some of the casts, the smallest first.
func castsWhere(all []*core.Site, keep func(*core.Site) bool) []*core.Site {
	sites := slices.DeleteFunc(slices.Clone(all), func(site *core.Site) bool { return !keep(site) })
	slices.SortStableFunc(sites, func(a, b *core.Site) int { return cmp.Compare(width(a.Pos.Span), width(b.Pos.Span)) })
	return sites
}
