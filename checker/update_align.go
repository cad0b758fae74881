package checker

import (
	"slices"

	"seam/checker/buffer"
	"seam/checker/types"
)

// difference is the part of a file between the items that two versions start and end with.
type difference struct{ start, oldEnd, newEnd int }

// align gives the new version the blocks and entries that it has in common with the old one, and an
// entry without a result for each new item.
func (u *update) align() difference {
	f, old := u.file, u.old
	head, tail := commonEnds(old.Chunks(), f.Chunks())
	f.blocks = make([]*block, len(f.Chunks()))
	copy(f.blocks, old.blocks[:head])
	copy(f.blocks[len(f.blocks)-tail:], old.blocks[len(old.blocks)-tail:])

	start := f.ChunkStart(head)
	was := old.Pieces(start, old.ChunkStart(len(old.Chunks())-tail))
	now := f.Pieces(start, f.ChunkStart(len(f.Chunks())-tail))
	entries := u.carryOver(start, was, now)
	for c := head; c < len(f.Chunks())-tail; c++ {
		size := f.ChunkStart(c+1) - f.ChunkStart(c)
		f.blocks[c], u.owned[c] = &block{entries: slices.Clone(entries[:size])}, true
		entries = entries[size:]
	}
	head, tail = commonEnds(was, now)
	return difference{start + head, start + len(was) - tail, start + len(now) - tail}
}

// commonEnds counts the elements that a and b start with, and the others that they end with.
func commonEnds[T comparable](a, b []T) (head, tail int) {
	shorter := min(len(a), len(b))
	for head < shorter && a[head] == b[head] {
		head++
	}
	for head+tail < shorter && a[len(a)-1-tail] == b[len(b)-1-tail] {
		tail++
	}
	return head, tail
}

// carryOver gives the entries for now, which replaces was from index start on. Edits keep items in order.
func (u *update) carryOver(start int, was, now []*buffer.Piece) []*entry {
	kept := make(map[*buffer.Piece]bool, len(was))
	for _, p := range now {
		kept[p] = true
	}
	entries, next := make([]*entry, len(now)), 0
	for i := 0; ; i++ {
		for ; next < len(was) && !kept[was[next]]; next++ {
			u.remove(start+i, u.old.entry(start+next))
		}
		switch {
		case i == len(now):
			return entries
		case next < len(was) && was[next] == now[i]:
			entries[i] = u.old.entry(start + next)
			next++
		default:
			entries[i] = &entry{piece: now[i]}
			u.touchAliases(now[i])
		}
	}
}

func (u *update) remove(before int, e *entry) {
	u.removed[before] = append(u.removed[before], e)
	u.touchAliases(e.piece)
}

// signature is a name that an adjacent item shows to the items before it.
type signature struct {
	name string
	typ  *types.Type
}

// compareGroups finds what an edit changed for adjacent items, which also see the items after them.
func (u *update) compareGroups(d difference) {
	if u.old.ItemCount() == 0 {
		return
	}
	start := max(d.start-1, 0)
	was := u.groups(u.old.Pieces(start, min(d.oldEnd+1, u.old.ItemCount())))
	now := u.groups(u.file.Pieces(start, min(d.newEnd+1, u.file.ItemCount())))
	if u.regrouped = len(was) != len(now) || len(now) > 1 && u.keepsAdjacent(d); u.regrouped {
		return
	}
	for g := range was {
		head, tail := commonEnds(was[g], now[g])
		for _, s := range slices.Concat(was[g][head:len(was[g])-tail], now[g][head:len(now[g])-tail]) {
			u.changed[buffer.Key{Role: buffer.ValueName, Name: s.name}] = true
		}
	}
}

// keepsAdjacent reports whether an adjacent item stands unchanged between two edits. They may have moved it
// to another group, and yet have left as many groups as there were.
func (u *update) keepsAdjacent(d difference) bool {
	for i := d.start; i < d.newEnd; i++ {
		if e := u.file.entry(i); e.result != nil && e.piece.Adjacent() {
			return true
		}
	}
	return false
}

// groups lists the signatures between each run of items that are not adjacent and the next.
func (u *update) groups(pieces []*buffer.Piece) [][]signature {
	groups := [][]signature{nil}
	for i, p := range pieces {
		switch last := len(groups) - 1; {
		case p.Adjacent():
			for _, d := range u.file.end().signaturesOf(p) {
				groups[last] = append(groups[last], signature{d.Name, d.Type})
			}
		case i == 0 || pieces[i-1].Adjacent():
			groups = append(groups, nil)
		}
	}
	return groups
}
