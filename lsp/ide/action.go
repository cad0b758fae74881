package ide

import (
	"fmt"
	"slices"
	"strings"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// Action is an edit on offer.
type Action struct {
	Title string
	Replacement
	// Mends holds the diagnostics that the edit answers. With none, it is a rewrite of working code.
	Mends []checker.Diagnostic
	// Preferred says that the editor may apply it as the one obvious fix.
	Preferred bool
}

// Actions lists the edits on offer for a selection.
func Actions(f *checker.File, selection checker.Range) []Action {
	var actions []Action
	for item := range f.ItemsIn(selection.Start, selection.End) {
		actions = append(actions, corrections(item, selection)...)
		for _, fix := range item.Result.Fixes {
			if at := item.Range(fix.Span); touches(at, selection) {
				mends := slices.DeleteFunc(item.Diagnostics(), func(d checker.Diagnostic) bool { return d.Range != at })
				actions = append(actions, Action{Title: fix.Title, Replacement: Replacement{item.Location(fix.Replace), fix.Text}, Mends: mends})
			}
		}
	}
	if item, found := f.ItemAt(selection.Start); found && item.Syntax.Decl != nil {
		for _, site := range castsAt(item, item.Result.Casts, selection.Start-item.Offset) {
			if action, ok := ascribe(item, site); ok {
				actions = append(actions, action)
			}
		}
	}
	return actions
}

// corrections puts right the misspellings that a selection touches.
func corrections(item checker.Item, selection checker.Range) (actions []Action) {
	for _, d := range item.Diagnostics() {
		if fix := d.Suggestion; fix.Text != "" && (touches(d.Range, selection) || touches(fix.Range, selection)) {
			actions = append(actions, Action{
				Title:       fmt.Sprintf("Change %s to %s", item.File.Slice(fix.Start, fix.End), fix.Text),
				Replacement: Replacement{checker.Location{File: item.File, Range: fix.Range}, fix.Text},
				Mends:       []checker.Diagnostic{d},
				Preferred:   true,
			})
		}
	}
	return actions
}

// TermAt is the top-level term that a selection starts in, or else the one on its line.
func TermAt(f *checker.File, offset int) (checker.Item, bool) {
	if item, found := f.ItemAt(offset); found && item.IsTerm() && item.Syntax.Span.Contains(offset-item.Offset) {
		return item, true
	}
	line, _ := f.Position(offset)
	item, found := f.ItemOnLine(line)
	return item, found && item.IsTerm()
}

func touches(a, b checker.Range) bool { return a.Start <= b.End && b.Start <= a.End }

// ascribe writes an implicit cast out.
func ascribe(item checker.Item, site *core.Site) (Action, bool) {
	target := item.File.Dialect.Notation.Print(site.Target)
	replace, ok := ascribable(item, site)
	if !ok || !canWrite(item.File, site.Target, target) {
		return Action{}, false
	}
	wrapped := item.Syntax.Text[site.Pos.Span.Start:site.Pos.Span.End]
	return Action{
		Title:       fmt.Sprintf("Write cast %s out as an ascription to %s", site.Label, shortType(target, typeWidth[Full])),
		Replacement: Replacement{item.Location(replace), fmt.Sprintf(item.File.Dialect.Ascription, wrapped, target)},
	}, true
}

// ascribable gives the code that an ascription of a cast's expression replaces: the expression, with its
// parentheses if they hold nothing else. There is none for a cast on a pattern, or one that is written out.
func ascribable(item checker.Item, site *core.Site) (replace syntax.Span, ok bool) {
	span, written := site.Pos.Span, site.Named || site.LabelAt != 0
	replace = span
	syntax.Inspect(item.Syntax.Decl, func(node syntax.Node) bool {
		switch node := node.(type) {
		case *syntax.Param, syntax.Type:
			if _, isLiteral := node.(*syntax.Literal); !isLiteral {
				return false
			}
		case *syntax.Ascribe:
			written = written || syntax.Unparen(node.Expr).Range() == span
		case *syntax.Cast:
			written = written || syntax.Unparen(node.Expr).Range() == span
		case *syntax.Paren:
			if node.Expr.Range() == span && width(node.Span) == width(span)+len("()") {
				replace = node.Span
			}
		case *syntax.Apply:
			// The function of a later argument is an application that has no node of its own.
			ok = ok || !node.Fixed && node.Start == span.Start &&
				slices.ContainsFunc(node.Args, func(arg syntax.Expr) bool { return arg.Range().End == span.End })
		}
		_, isExpr := node.(syntax.Expr)
		ok = ok || isExpr && node.Range() == span
		return node.Range().Contains(span.Start)
	})
	return replace, ok && !written
}

// canWrite reports whether the user can write t, which prints as text, in f, which may not see every alias
// that t mentions.
func canWrite(f *checker.File, t *types.Type, text string) bool {
	return !t.HasInvalid() && !strings.Contains(text, "…") && !strings.Contains(text, "...") && writable(f, t)
}

func writable(f *checker.File, t *types.Type) bool {
	switch t.Kind() {
	case types.KindAlias:
		if seen, _ := f.Alias("", t.Alias().Name); seen.Type != t.Alias() && t.Alias() != types.ListAlias {
			return false
		}
	case types.KindExtremum:
		return false
	case types.KindRec:
		if !f.Dialect.InlineRecursion {
			return false
		}
	}
	return !slices.ContainsFunc(t.Parts(), func(part *types.Type) bool { return !writable(f, part) })
}
