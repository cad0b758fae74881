package buffer

import (
	"iter"
	"slices"
	"sync"
	"sync/atomic"
	"weak"

	"seam/checker/syntax"
)

// lazyIndex is an index of a whole text that is built only once searching chunk by chunk has cost about
// as much. So an edit, which asks little, never pays for one, and a pass over every item stays linear.
type lazyIndex[T any] struct {
	spent atomic.Int64
	once  sync.Once
	index T
}

// get counts one more search of t, and gives the index if it is worth having by now.
func (l *lazyIndex[T]) get(t *Text, build func() T) (index T, ok bool) {
	if l.spent.Add(int64(len(t.chunks))) <= 4*int64(t.ItemCount()) {
		return index, false
	}
	l.once.Do(func() { l.index = build() })
	return l.index, true
}

func (t *Text) indexKeys() map[Key][]int {
	filed := make(map[Key][]int, t.ItemCount())
	for c, chunk := range t.chunks {
		for k, under := range chunk.filed {
			all := filed[k]
			for _, i := range under {
				all = append(all, t.starts[c].items+i)
			}
			filed[k] = all
		}
	}
	return filed
}

// before is the last item before index that is filed under k, or -1.
func (t *Text) before(k Key, index int) int {
	if filed, ok := t.filed.get(t, t.indexKeys); ok {
		return lastBelow(filed[k], index)
	}
	for c, _ := t.Split(index); c >= 0; c-- {
		if i := lastBelow(t.chunks[c].filed[k], index-t.starts[c].items); i >= 0 {
			return t.starts[c].items + i
		}
	}
	return -1
}

// FirstFrom is the first item at or after index that is filed under k, or -1.
func (t *Text) FirstFrom(k Key, index int) int {
	if filed, ok := t.filed.get(t, t.indexKeys); ok {
		return firstFrom(filed[k], index)
	}
	for c, _ := t.Split(index); c < len(t.chunks); c++ {
		if i := firstFrom(t.chunks[c].filed[k], index-t.starts[c].items); i >= 0 {
			return t.starts[c].items + i
		}
	}
	return -1
}

// FiledUnder yields the items that are filed under k.
func (t *Text) FiledUnder(k Key) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := t.FirstFrom(k, 0); i >= 0 && yield(i); {
			i = t.FirstFrom(k, i+1)
		}
	}
}

func lastBelow(sorted []int, bound int) int {
	if at, _ := slices.BinarySearch(sorted, bound); at > 0 {
		return sorted[at-1]
	}
	return -1
}

func firstFrom(sorted []int, bound int) int {
	if at, _ := slices.BinarySearch(sorted, bound); at < len(sorted) {
		return sorted[at]
	}
	return -1
}

// Definer is the item whose definition of a value the item at index sees, or -1. That is the nearest
// one before it, except that its group of adjacent items, itself first, comes before all others.
func (t *Text) Definer(name string, index int) int {
	k := Key{ValueName, "", name}
	earlier := t.before(k, index)
	if index >= t.ItemCount() || !t.Piece(index).Adjacent() {
		return earlier
	}
	if slices.Contains(t.Piece(index).Keys, k) {
		return index
	}
	if earlier < 0 || !t.together(earlier, index) {
		if later := t.FirstFrom(k, index); later >= 0 && t.together(index, later) {
			return later
		}
	}
	return earlier
}

// IndexOf finds an item, or the one that took over from it, and gives -1 if it is gone.
func (t *Text) IndexOf(item *syntax.Item) int {
	if places, ok := t.places.get(t, t.indexPlaces); ok {
		if i, ok := places[item]; ok {
			return i
		}
		return -1
	}
	for c, chunk := range t.chunks {
		if i := chunk.indexOf(item); i >= 0 {
			return t.starts[c].items + i
		}
	}
	return -1
}

func (c *Chunk) indexOf(item *syntax.Item) int {
	if i := slices.Index(c.items, item); i >= 0 || !c.hasFormer {
		return i
	}
	is := func(former weak.Pointer[syntax.Item]) bool { return former.Value() == item }
	return slices.IndexFunc(c.pieces, func(p *Piece) bool { return slices.ContainsFunc(p.former, is) })
}

func (t *Text) indexPlaces() map[*syntax.Item]int {
	places := make(map[*syntax.Item]int, t.ItemCount())
	for i, p := range t.Pieces(0, t.ItemCount()) {
		places[p.Item] = i
		for _, former := range p.former {
			if item := former.Value(); item != nil {
				places[item] = i
			}
		}
	}
	return places
}
