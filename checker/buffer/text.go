// Package buffer holds a file's text as a sequence of items. An edit gives a new version, which reads again only the
// items that it touches and shares the rest.
package buffer

import (
	"slices"
	"sort"
	"strings"

	"seam/checker/syntax"
)

// Text is one immutable version of a file's text, divided into items. Offsets and columns count bytes,
// and lines and columns count from 0. A position outside the text means the nearest one inside it.
type Text struct {
	read   Reader
	chunks []*Chunk // at least one, and an empty one only when it is alone
	starts []extent // before each chunk, and after the last
	filed  lazyIndex[map[Key][]int]
	places lazyIndex[map[*syntax.Item]int]
}

func newText(read Reader, chunks []*Chunk) *Text {
	if len(chunks) == 0 {
		chunks = []*Chunk{newChunk(nil)}
	}
	t := &Text{read: read, chunks: chunks, starts: make([]extent, len(chunks)+1)}
	for i, c := range chunks {
		t.starts[i+1] = t.starts[i].plus(c.size)
	}
	return t
}

func (t *Text) size() extent { return t.starts[len(t.chunks)] }

// Len is the length of the text.
func (t *Text) Len() int { return t.size().bytes }

// LineCount is one more than the number of line ends.
func (t *Text) LineCount() int { return t.size().lineEnds + 1 }

// ItemCount is the number of items.
func (t *Text) ItemCount() int { return t.size().items }

// String is the whole text.
func (t *Text) String() string { return t.Slice(0, t.Len()) }

// Slice is the text from start up to end.
func (t *Text) Slice(start, end int) string {
	start, end = t.clamp(start), t.clamp(end)
	var parts []string
	for c := t.chunkAtOffset(start); start < end; c++ {
		base := t.starts[c].bytes
		stop := min(end, t.starts[c+1].bytes)
		parts = append(parts, t.chunks[c].text[start-base:stop-base])
		start = stop
	}
	return strings.Join(parts, "")
}

// Position is the line and column of an offset.
func (t *Text) Position(offset int) (line, column int) {
	offset = t.clamp(offset)
	c := t.chunkAtOffset(offset)
	line, column = t.chunks[c].lines.Position(offset - t.starts[c].bytes)
	return t.starts[c].lineEnds + line, column
}

// Offset is the inverse of Position. A column past the end of its line means that end.
func (t *Text) Offset(line, column int) int {
	switch {
	case line < 0:
		return 0
	case line >= t.LineCount():
		return t.Len()
	}
	c := t.chunkAtLine(line)
	return t.starts[c].bytes + t.chunks[c].lines.Offset(line-t.starts[c].lineEnds, max(column, 0))
}

// Line is the text of a line, without its line end.
func (t *Text) Line(line int) string { return t.Slice(t.Offset(line, 0), t.Offset(line, t.Len())) }

func (t *Text) clamp(offset int) int { return max(0, min(offset, t.Len())) }

// lastChunk is the last chunk whose start is not past, or the first.
func (t *Text) lastChunk(past func(start extent) bool) int {
	return sort.Search(len(t.chunks)-1, func(c int) bool { return past(t.starts[c+1]) })
}

func (t *Text) chunkAtOffset(offset int) int {
	return t.lastChunk(func(start extent) bool { return start.bytes > offset })
}

func (t *Text) chunkAtLine(line int) int {
	return t.lastChunk(func(start extent) bool { return start.lineEnds > line })
}

// Chunks are the runs of items that versions share. The caller must not change the list.
func (t *Text) Chunks() []*Chunk { return t.chunks }

// ChunkStart is the first item of a chunk, or the number of items for the index after the last chunk.
func (t *Text) ChunkStart(c int) int { return t.starts[c].items }

// OffsetIn is where the item at a place in a chunk starts.
func (t *Text) OffsetIn(c, i int) int { return t.starts[c].bytes + t.chunks[c].offsets[i] }

// Split gives the chunk that holds an item, and the item's place in it.
func (t *Text) Split(index int) (c, i int) {
	c = t.lastChunk(func(start extent) bool { return start.items > index })
	return c, index - t.starts[c].items
}

// Piece is the item at an index.
func (t *Text) Piece(index int) *Piece {
	c, i := t.Split(index)
	return t.chunks[c].pieces[i]
}

// Pieces lists the items from start up to end.
func (t *Text) Pieces(start, end int) []*Piece {
	pieces := make([]*Piece, 0, end-start)
	for c, i := t.Split(start); len(pieces) < end-start; c, i = c+1, 0 {
		rest := t.chunks[c].pieces[i:]
		pieces = append(pieces, rest[:min(len(rest), end-start-len(pieces))]...)
	}
	return pieces
}

// OffsetOf is where an item starts, or the end of the text for the index after the last item.
func (t *Text) OffsetOf(index int) int {
	if index >= t.ItemCount() {
		return t.Len()
	}
	return t.OffsetIn(t.Split(index))
}

// IndexAt is the item that holds the byte at offset, or the nearest one. It is 0 in an empty text.
func (t *Text) IndexAt(offset int) int {
	c := t.chunkAtOffset(offset)
	after, _ := slices.BinarySearch(t.chunks[c].offsets, offset-t.starts[c].bytes+1)
	return t.starts[c].items + max(after-1, 0)
}

// together reports whether two items are in one group of mutually recursive ones.
func (t *Text) together(a, b int) bool {
	return t.Piece(a).Adjacent() && t.Piece(b).Adjacent() && t.breaksBefore(a) == t.breaksBefore(b)
}

func (t *Text) breaksBefore(index int) int {
	c, i := t.Split(index)
	return t.starts[c].breaks + t.chunks[c].breaks[i]
}

// ImportItems lists the items that are imports.
func (t *Text) ImportItems() []int {
	var found []int
	for c, chunk := range t.chunks {
		for _, i := range chunk.imports {
			found = append(found, t.starts[c].items+i)
		}
	}
	return found
}
