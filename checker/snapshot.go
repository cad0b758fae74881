package checker

import (
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
)

// Snapshot is the files of a workspace at one moment, with all that they import. It is immutable.
type Snapshot struct {
	dir      string
	files    []*File
	byPath   map[string]*File
	shadowed map[*File]bool
}

// File is the buffer, loaded or imported file, or standard module of that name. It is nil if there is none.
func (s *Snapshot) File(name string) *File {
	if f := s.byPath[name]; f != nil {
		return f
	}
	return standard.atPath(name)
}

// Files lists the files, each after those that it imports, without the standard ones. The caller must not
// change the list.
func (s *Snapshot) Files() []*File { return s.files }

// Shadowed reports whether f is one of two buffers of a file, and not the one that importers see.
func (s *Snapshot) Shadowed(f *File) bool { return s.shadowed[f] }

// Find is the place of an item of this or an earlier snapshot, in whichever file. An item is found for as
// long as edits change at most the comments and blank lines around it.
func (s *Snapshot) Find(item *syntax.Item) (Item, bool) {
	if found, ok := findIn(s.files, item); ok {
		return found, true
	}
	return findIn(standard.loaded(), item)
}

func findIn(files []*File, item *syntax.Item) (Item, bool) {
	for _, f := range files {
		if found, ok := f.Find(item); ok && item != nil {
			return found, true
		}
	}
	return Item{}, false
}

// Locate is where a position is now. It fails if Find does.
func (s *Snapshot) Locate(pos core.Pos) (Location, bool) {
	item, ok := s.Find(pos.Item)
	if !ok {
		return Location{}, false
	}
	shift := item.Syntax.Span.Start - pos.Item.Span.Start
	return item.Location(syntax.Span{Start: pos.Span.Start + shift, End: pos.Span.End + shift}), true
}

// Footprint is the items that something depended on, such as a run. It keeps no file or snapshot alive.
type Footprint struct {
	steps []footstep
	paths []string
}

type footstep struct {
	path  string
	item  *syntax.Item
	needs []*syntax.Item
}

// FootprintOf records items, which must include all that they need.
func FootprintOf(items []Item) *Footprint {
	f := &Footprint{}
	for _, item := range items {
		if item.File.Standard {
			continue
		}
		step := footstep{path: item.File.Path, item: item.Syntax}
		for _, need := range item.Needs() {
			step.needs = append(step.needs, need.Syntax)
		}
		f.steps = append(f.steps, step)
		if !slices.Contains(f.paths, step.path) {
			f.paths = append(f.paths, step.path)
		}
	}
	return f
}

// Paths lists the files of the items, without the standard ones.
func (f *Footprint) Paths() []string { return f.paths }

// Holds reports whether every item of a footprint is still there, and its names mean the same items.
func (s *Snapshot) Holds(footprint *Footprint) bool {
	same := func(now Item, was *syntax.Item) bool { return now.Syntax == was || now.File.IndexOf(was) == now.Index }
	for _, step := range footprint.steps {
		f := s.File(step.path)
		if f == nil {
			return false
		}
		if item, ok := f.Find(step.item); !ok || !slices.EqualFunc(item.Needs(), step.needs, same) {
			return false
		}
	}
	return true
}
