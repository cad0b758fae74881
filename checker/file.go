package checker

import (
	"iter"

	"seam/checker/buffer"
	"seam/checker/syntax"
	"seam/checker/typing"
)

// File is one immutable, checked version of a file. Two snapshots share it unless its text or a file
// that it imports differs.
type File struct {
	*buffer.Text
	// Path is absolute, or else the name of a buffer that has no file, or of a standard module.
	Path    string
	Dialect *Dialect
	// Standard marks the prelude and the standard modules.
	Standard bool

	blocks   []*block // one for each chunk
	imported []Import
	modules  map[string]*Import // the first import of each name
	library  *library           // nil in a dialect without modules
	errors   int
	revision revision
}

// Range is a half-open range of bytes in a file.
type Range struct{ Start, End int }

// Location is a range in some file.
type Location struct {
	File *File
	Range
}

// Item is an item in its place in one version of a file. Items compare with ==.
type Item struct {
	File   *File
	Index  int
	Offset int // where Syntax.Text starts, and so what its spans count from
	// Syntax stays the same for as long as edits only move the item, and Result for as long as the names
	// that it uses also keep their types. Neither is ever nil.
	Syntax *syntax.Item
	Result *typing.Result
}

// Diagnostic is an error or a warning in its place in a file.
type Diagnostic struct {
	Range
	Severity   typing.Severity
	Code       string
	Message    string
	Suggestion Suggestion
}

// Item is the item at an index below ItemCount.
func (f *File) Item(index int) Item { return f.itemIn(f.Split(index)) }

func (f *File) itemIn(c, i int) Item {
	e := f.blocks[c].entries[i]
	return Item{f, f.ChunkStart(c) + i, f.OffsetIn(c, i), e.piece.Item, e.result}
}

func (f *File) entry(index int) *entry {
	c, i := f.Split(index)
	return f.blocks[c].entries[i]
}

// Items yields every item in order.
func (f *File) Items() iter.Seq[Item] { return f.ItemsIn(0, f.Len()) }

// ItemsIn yields the items whose text overlaps or touches the bytes from start to end.
func (f *File) ItemsIn(start, end int) iter.Seq[Item] {
	return func(yield func(Item) bool) {
		for c, i := f.Split(f.IndexAt(start - 1)); c < len(f.blocks); c, i = c+1, 0 {
			for ; i < len(f.blocks[c].entries); i++ {
				if item := f.itemIn(c, i); item.Offset > end || !yield(item) {
					return
				}
			}
		}
	}
}

// ItemAt is the item whose text holds offset, or the last one at the end. Only an empty file has none.
func (f *File) ItemAt(offset int) (Item, bool) {
	if f.ItemCount() == 0 {
		return Item{}, false
	}
	return f.Item(f.IndexAt(offset)), true
}

// ItemOnLine is the item that has code on a line, counted from 0. Of several it is the first term.
func (f *File) ItemOnLine(line int) (found Item, ok bool) {
	if line < 0 || line >= f.LineCount() {
		return Item{}, false
	}
	start, end := f.Offset(line, 0), f.Offset(line, f.Len())
	for item := range f.ItemsIn(start, end) {
		code := item.Range(item.Syntax.Span)
		if item.Syntax.Decl == nil || code.End <= start || code.Start > end {
			continue
		}
		if item.IsTerm() {
			return item, true
		}
		if !ok {
			found, ok = item, true
		}
	}
	return found, ok
}

// Find is the place of an item of an earlier version, if edits since have changed at most the comments
// and blank lines around it.
func (f *File) Find(item *syntax.Item) (Item, bool) {
	if i := f.IndexOf(item); i >= 0 {
		return f.Item(i), true
	}
	return Item{}, false
}

// HasErrors reports whether any diagnostic is an error. An import of a file that has errors is one.
func (f *File) HasErrors() bool { return f.errors > 0 }

// Diagnostics lists the errors and warnings in source order.
func (f *File) Diagnostics() []Diagnostic {
	var all []Diagnostic
	for c, b := range f.blocks {
		for _, i := range b.diagnosed {
			all = append(all, f.itemIn(c, i).Diagnostics()...)
		}
	}
	return all
}

// Range places a span of the item in the file.
func (it Item) Range(span syntax.Span) Range {
	return Range{it.Offset + span.Start, it.Offset + span.End}
}

// Location places a span of the item among all files.
func (it Item) Location(span syntax.Span) Location { return Location{it.File, it.Range(span)} }

// IsTerm reports whether the item is a top-level expression.
func (it Item) IsTerm() bool {
	_, ok := it.Syntax.Decl.(*syntax.Term)
	return ok
}

// Diagnostics lists the item's errors and warnings in source order.
func (it Item) Diagnostics() []Diagnostic {
	var all []Diagnostic
	for _, d := range it.Result.Diagnostics {
		all = append(all, it.placed(d))
	}
	return all
}
