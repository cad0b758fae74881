package checker

import (
	"slices"

	"seam/checker/buffer"
)

// update checks a new version of a file, and keeps every result of the old version that still holds.
type update struct {
	check     *check
	file, old *File
	owned     []bool           // the blocks that are not shared with the old version, and so may be changed
	removed   map[int][]*entry // the old entries that are gone, by the index of the item after them
	// changed holds the names that may have a new meaning anywhere in the file, and diverged the values
	// that may have one at the item that checking has reached.
	changed  map[buffer.Key]bool
	diverged map[buffer.Key]divergence
	// regrouped says that groups of adjacent items were split or joined, so that any name may have changed.
	regrouped bool
	// first says that there is no old version, and so nothing that could diverge from it.
	first bool
}

// divergence holds the type of a name's latest definition in each version. One is zero if that version's
// definition is one that both have passed.
type divergence [2]answer

const (
	oldVersion = iota
	newVersion
)

// checkFile fills in the results of f, whose previous version is old, or nil. imported holds the names
// from other files that may have changed. It returns the names of f that may have changed for importers.
// Unless c is nil, it may be stopped before it has finished.
func checkFile(f, old *File, imported map[buffer.Key]bool, c *check) (exports map[buffer.Key]bool, finished bool) {
	first := old == nil
	if first {
		old = &File{Text: buffer.Read(nil, ""), blocks: []*block{{}}}
	}
	u := &update{
		check: c, file: f, old: old, first: first, owned: make([]bool, len(f.Chunks())), removed: map[int][]*entry{},
		changed: map[buffer.Key]bool{}, diverged: map[buffer.Key]divergence{},
	}
	for k := range imported {
		u.changed[k] = true
	}
	edited := u.align()
	u.refreshImports()
	u.refreshAliases()
	u.compareGroups(edited)
	if !u.sweep() {
		return nil, false
	}
	return u.exports(), true
}

// set puts an entry in the new version.
func (u *update) set(index int, e *entry) {
	c, i := u.file.Split(index)
	if !u.owned[c] {
		u.file.blocks[c], u.owned[c] = &block{entries: slices.Clone(u.file.blocks[c].entries)}, true
	}
	u.file.blocks[c].entries[i] = e
}

// sweep checks, in order, each item that is new or that gets a new answer to one of its questions.
func (u *update) sweep() (finished bool) {
	f := u.file
	for c := range f.blocks {
		if b := f.blocks[c]; u.owned[c] || u.regrouped || b.usesTest || involves(b, u.changed) || involves(b, u.diverged) {
			for i, e := range b.entries {
				if !u.visit(place{f, f.ChunkStart(c) + i}, e) {
					return false
				}
			}
		}
		if u.owned[c] {
			f.blocks[c].seal()
		}
		f.errors += f.blocks[c].errors
		u.pass(f.ChunkStart(c + 1))
	}
	return true
}

func (u *update) visit(at place, e *entry) (finished bool) {
	u.pass(at.index)
	if e.result != nil && !u.stale(at, e) {
		for _, k := range e.piece.Keys {
			delete(u.diverged, k)
		}
		return true
	}
	checked := u.check.item(at, e)
	if checked == nil {
		return false
	}
	u.set(at.index, checked)
	if e.result != nil {
		u.note(e, oldVersion)
	}
	if !u.first {
		u.note(checked, newVersion)
	}
	return true
}

// pass notes the old entries that stood before the item at index.
func (u *update) pass(index int) {
	for _, e := range u.removed[index] {
		u.note(e, oldVersion)
	}
	delete(u.removed, index)
}

// note records that one of the versions has the definitions of e.
func (u *update) note(e *entry, version int) {
	for _, k := range e.piece.Keys {
		if k.Role != buffer.ValueName {
			continue
		}
		d := u.diverged[k]
		d[version] = answerFor(e.definition(k.Name))
		if u.diverged[k] = d; d[oldVersion] == d[newVersion] {
			delete(u.diverged, k)
		}
	}
}

// stale reports whether e would get a new answer to one of its questions.
func (u *update) stale(at place, e *entry) bool {
	return slices.ContainsFunc(e.uses, func(old use) bool {
		return (old.tells || u.suspect(old.Key)) && at.answer(old.Key) != old.answer
	})
}

func (u *update) suspect(k buffer.Key) bool {
	_, diverged := u.diverged[k]
	return diverged || u.regrouped || u.changed[k] || k.Module != "" && u.changed[buffer.Key{Role: buffer.ModuleName, Name: k.Module}]
}

// exports lists the file's own values and aliases that may have changed.
func (u *update) exports() map[buffer.Key]bool {
	exports := map[buffer.Key]bool{}
	for k := range u.changed {
		if k.Role == buffer.TypeName && k.Module == "" {
			exports[k] = true
		}
	}
	for k := range u.diverged {
		exports[k] = true
	}
	return exports
}
