package typing

import (
	"cmp"
	"slices"
	"sync"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// scratch is where an item's symbols and types gather until their number is known. Growing them afresh for
// each item would be a quarter of all that checking allocates.
type scratch struct {
	symbols []Symbol
	exprs   []TypedSpan
}

const scratchSize = 512

var scratches = sync.Pool{New: func() any {
	return &scratch{make([]Symbol, 0, scratchSize), make([]TypedSpan, 0, scratchSize)}
}}

func (c *checker) borrow() *scratch {
	s := scratches.Get().(*scratch)
	c.out.Symbols, c.out.Exprs = s.symbols, s.exprs
	return s
}

func (c *checker) giveBack(s *scratch) {
	clear(s.symbols[:min(len(c.out.Symbols), scratchSize)])
	clear(s.exprs[:min(len(c.out.Exprs), scratchSize)])
	scratches.Put(s)
}

func (c *checker) noteSymbol(s Symbol) {
	if s.Name == "" {
		return
	}
	if c.skipping && s.Type != nil {
		s.Type = types.Never
	}
	c.out.Symbols = append(c.out.Symbols, s)
}

func (c *checker) noteField(name syntax.Ident, t *types.Type) {
	c.noteSymbol(Symbol{Span: name.Span, Kind: RecordField, Name: name.Name, Type: t})
}

func (c *checker) noteType(span syntax.Span, t *types.Type) {
	if !c.skipping {
		c.out.Exprs = append(c.out.Exprs, TypedSpan{span, t})
	}
}

func (c *checker) noteHint(hint TypeHint) {
	if !c.skipping {
		c.out.Hints = append(c.out.Hints, hint)
	}
}

// unrecorded runs work that will be done again, and keeps nothing that it notes or reports.
func (c *checker) unrecorded(work func()) {
	before := c.out
	work()
	c.out = before
}

// finish puts what was recorded in source order, and labels the casts.
func (c *checker) finish() *Result {
	c.warnOfUnreachedArms()
	r := new(c.out) // a copy, so that the result does not keep the checker and its Env alive
	r.Symbols, r.Exprs = append([]Symbol(nil), r.Symbols...), append([]TypedSpan(nil), r.Exprs...)
	slices.SortStableFunc(r.Symbols, func(a, b Symbol) int { return compareSpans(a.Span, b.Span) })
	slices.SortStableFunc(r.Hints, func(a, b TypeHint) int { return cmp.Compare(a.Offset, b.Offset) })
	slices.SortStableFunc(r.Diagnostics, func(a, b Diagnostic) int { return compareSpans(a.Span, b.Span) })
	slices.SortStableFunc(r.Casts, func(a, b *core.Site) int { return compareSpans(a.Pos.Span, b.Pos.Span) })
	r.Diagnostics = mergeBy(r.Diagnostics, func(d Diagnostic) Diagnostic {
		d.Misspelling = nil
		return d
	}, nil)
	if c.sites != nil {
		mergeRepeats(r)
	}
	c.labelCasts(r)
	return r
}

// compareSpans puts the inner one first of two spans that start together.
func compareSpans(a, b syntax.Span) int {
	return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
}

// mergeRepeats makes one record of those that each arrow of an overload left for the same place.
func mergeRepeats(r *Result) {
	type problem struct {
		syntax.Span
		code string
	}
	r.Diagnostics = mergeBy(r.Diagnostics, func(d Diagnostic) problem { return problem{d.Span, d.Code} }, nil)
	r.Fixes = mergeBy(r.Fixes, func(f Fix) syntax.Span { return f.Span }, nil)
	r.Symbols = mergeBy(r.Symbols, func(s Symbol) syntax.Span { return s.Span },
		func(first *Symbol, later Symbol) { first.Type = either(first.Type, later.Type) })
	r.Exprs = mergeBy(r.Exprs, func(e TypedSpan) syntax.Span { return e.Span },
		func(first *TypedSpan, later TypedSpan) { first.Type = either(first.Type, later.Type) })
	r.Hints = mergeBy(r.Hints, func(h TypeHint) int { return h.Offset }, func(first *TypeHint, later TypeHint) {
		first.Result = either(first.Result, later.Result)
		for i := range min(len(first.Args), len(later.Args)) {
			first.Args[i] = either(first.Args[i], later.Args[i])
		}
	})
}

// mergeBy keeps the first element with each key. merge, if there is one, adds the later ones to it.
func mergeBy[T any, K comparable](all []T, key func(T) K, merge func(first *T, later T)) []T {
	var kept []T
	index := map[K]int{}
	for _, element := range all {
		if i, seen := index[key(element)]; !seen {
			index[key(element)], kept = len(kept), append(kept, element)
		} else if merge != nil {
			merge(&kept[i], element)
		}
	}
	return kept
}

// either is the union of two types that may be nil. It is only shown, so the first will do past the work limit.
func either(a, b *types.Type) *types.Type {
	union := cmp.Or(a, b)
	if a != b && a != nil && b != nil {
		_ = types.Bounded(func() { union = types.Union(a, b) })
	}
	return union
}
