package buffer

import (
	"slices"

	"seam/checker/source"
	"seam/checker/syntax"
)

// Reader reads the first item of rest, which follows an item with that After.
type Reader func(shadowed syntax.Shadowed, rest string) *syntax.Item

// Read divides a whole text into items.
func Read(read Reader, text string) *Text {
	if len(text) > source.MaxSize {
		// The text is kept, unread, since an edit may bring it under the limit again.
		unread := &syntax.Item{Text: text, ReadToEnd: true}
		unread.Errors = []syntax.Error{{Message: source.ErrTooLarge.Error()}}
		return newText(read, pack([]*Piece{newPiece(unread)}))
	}
	var pieces []*Piece
	for shadowed := syntax.Shadowed(0); text != ""; {
		item := read(shadowed, text)
		shadowed = item.After
		pieces = append(pieces, newPiece(item))
		text = text[len(item.Text):]
	}
	return newText(read, pack(pieces))
}

// Replace is the version that holds text. It shares the items outside the part that differs.
func (t *Text) Replace(text string) *Text {
	old := t.String()
	if old == text {
		return t
	}
	shorter := min(len(old), len(text))
	start, tail := 0, 0
	for start < shorter && old[start] == text[start] {
		start++
	}
	for start+tail < shorter && old[len(old)-1-tail] == text[len(text)-1-tail] {
		tail++
	}
	return t.Edit(start, len(old)-tail, text[start:len(text)-tail])
}

// Edit is the version with insert in the place of the bytes from start up to end.
func (t *Text) Edit(start, end int, insert string) *Text {
	start = t.clamp(start)
	end = max(start, t.clamp(end))
	if t.Len()-(end-start)+len(insert) > source.MaxSize {
		return Read(t.read, t.Slice(0, start)+insert+t.Slice(end, t.Len()))
	}
	first := t.firstAffected(start)
	head := t.Slice(t.OffsetOf(first), start) + insert
	for margin := 4; ; margin *= 4 {
		limit := min(t.IndexAt(end)+margin, t.ItemCount())
		if items, resume, ok := t.reread(t.ShadowedAt(first), head, end, limit); ok {
			return t.splice(first, resume, succeed(t.Pieces(first, resume), items))
		}
	}
}

// ShadowedAt is the words that the items before that index have made names.
func (t *Text) ShadowedAt(index int) syntax.Shadowed {
	if index == 0 {
		return 0
	}
	return t.Piece(index - 1).After
}

// firstAffected is the first item whose reading may have looked at offset.
func (t *Text) firstAffected(offset int) int {
	first := max(t.IndexAt(offset-1)-1, 0)
	for c := 0; t.starts[c].items < first; c++ {
		if i := t.chunks[c].readToEnd; i >= 0 {
			return min(first, t.starts[c].items+i)
		}
	}
	return first
}

// reread reads head, followed by the old text from offset end up to the item limit, until an item ends
// where the old item resume starts, and leaves it the same words as names. It fails if it may have needed to
// see more of the text.
func (t *Text) reread(shadowed syntax.Shadowed, head string, end, limit int) (items []*syntax.Item, resume int, ok bool) {
	stop, whole := t.OffsetOf(limit), limit == t.ItemCount()
	for rest := head + t.Slice(end, stop); rest != ""; {
		item := t.read(shadowed, rest)
		shadowed = item.After
		if item.ReadToEnd && !whole {
			return nil, 0, false
		}
		items, rest = append(items, item), rest[len(item.Text):]
		if old := stop - len(rest); old > end && rest != "" {
			if resume = t.IndexAt(old); t.OffsetOf(resume) == old && t.ShadowedAt(resume) == shadowed {
				return items, resume, whole || resume+2 <= limit
			}
		}
	}
	return items, limit, whole
}

// splice is the version with pieces in the place of the items from first up to resume.
func (t *Text) splice(first, resume int, pieces []*Piece) *Text {
	from, i := t.Split(first)
	last, j := t.Split(max(resume-1, first))
	after := t.chunks[last].pieces[min(j+1, len(t.chunks[last].pieces)):]
	pieces = slices.Concat(t.chunks[from].pieces[:i], pieces, after)
	for last+1 < len(t.chunks) && !canEndChunk(pieces, t.chunks[last+1].text) {
		last++
		pieces = append(pieces, t.chunks[last].pieces...)
	}
	return newText(t.read, slices.Concat(t.chunks[:from], pack(pieces), t.chunks[last+1:]))
}

// canEndChunk reports whether pieces end a line and are enough for a chunk.
func canEndChunk(pieces []*Piece, next string) bool {
	return len(pieces) > 0 && weigh(pieces) >= ChunkWeight/4 && endsLine(pieces[len(pieces)-1].Text, next)
}
