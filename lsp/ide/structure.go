package ide

import (
	"cmp"
	"slices"
	"strings"

	"seam/checker"
	"seam/checker/syntax"
)

// Fold is a range of several lines that an editor can hide.
type Fold struct {
	checker.Range
	Kind string // "comment", "imports", or "" for code
}

// Folds lists the folds of a file in order. They nest, and no two start on one line.
func Folds(f *checker.File) []Fold {
	var code, comments, imports []Fold
	for item := range f.Items() {
		for _, comment := range item.Syntax.Comments {
			if r := item.Range(comment); startsLine(f, r.Start) {
				comments = extendRun(f, comments, Fold{r, "comment"})
			}
		}
		if _, ok := item.Syntax.Decl.(*syntax.Import); ok {
			imports = extendRun(f, imports, Fold{item.Range(item.Syntax.Span), "imports"})
			continue
		}
		syntax.Inspect(item.Syntax.Decl, func(n syntax.Node) bool {
			r := item.Range(n.Range())
			if folds(n) {
				code = append(code, Fold{Range: r})
			}
			return lineOf(f, r.Start) < lineOf(f, r.End)
		})
	}
	all := slices.DeleteFunc(slices.Concat(code, comments, imports), func(fold Fold) bool {
		return lineOf(f, fold.Start) == lineOf(f, fold.End)
	})
	slices.SortFunc(all, func(a, b Fold) int { return cmp.Or(a.Start-b.Start, b.End-a.End) })
	return slices.CompactFunc(all, func(a, b Fold) bool { return lineOf(f, a.Start) == lineOf(f, b.Start) })
}

// folds leaves out the nodes that merely chain one line to the next.
func folds(n syntax.Node) bool {
	switch n.(type) {
	case *syntax.Let, *syntax.Sequence, *syntax.Binary:
		return false
	}
	return true
}

// extendRun adds next to the last of runs if it is on the next line, and else as a new run.
func extendRun(f *checker.File, runs []Fold, next Fold) []Fold {
	if last := len(runs) - 1; last >= 0 && lineOf(f, next.Start) <= lineOf(f, runs[last].End)+1 {
		runs[last].End = next.End
		return runs
	}
	return append(runs, next)
}

func lineOf(f *checker.File, offset int) int {
	line, _ := f.Position(offset)
	return line
}

func startsLine(f *checker.File, offset int) bool {
	_, column := f.Position(offset)
	return strings.TrimLeft(f.Slice(offset-column, offset), " \t") == ""
}

// maxSelections keeps the chain within what editors and their JSON readers take.
const maxSelections = 200

// Selections lists ever larger ranges around offset, from a name up to the whole file.
func Selections(f *checker.File, offset int) []checker.Range {
	ranges := []checker.Range{{End: f.Len()}}
	narrow := func(r checker.Range) {
		if outer := ranges[len(ranges)-1]; r != outer && outer.Start <= r.Start && r.End <= outer.End && r.Start < r.End {
			ranges = append(ranges, r)
		}
	}
	if item, ok := f.ItemAt(offset); ok {
		for _, node := range syntax.Path(item.Syntax.Decl, offset-item.Offset) {
			narrow(item.Range(node.Range()))
		}
		if comment, ok := commentAt(item.Syntax, offset-item.Offset); ok {
			narrow(item.Range(comment))
		}
	}
	if o, ok := SymbolAt(f, offset); ok {
		narrow(o.Range())
	}
	slices.Reverse(ranges)
	return ranges[:min(len(ranges), maxSelections)]
}

// commentAt is the comment that holds the byte at offset.
func commentAt(item *syntax.Item, offset int) (syntax.Span, bool) {
	for _, comment := range item.Comments {
		if comment.Start <= offset && offset < comment.End {
			return comment, true
		}
	}
	return syntax.Span{}, false
}
