package ide

import (
	"fmt"
	"path/filepath"
	"slices"
	"sort"
	"strings"

	"seam/checker"
	"seam/checker/typing"
)

// renaming judges a rename by trying it: the checker, not a second set of scope rules, says what each
// name means afterwards.
type renaming struct {
	from, to string
	found    map[checker.Item][]Occurrence
}

func (r renaming) verify(s *checker.Snapshot, edits []Replacement) error {
	trial := s.Fork()
	for _, edit := range slices.Backward(joinByItem(edits)) {
		trial.Edit(edit.File.Path, edit.Start, edit.End, edit.Text)
	}
	renamed := trial.Snapshot()
	for _, before := range s.Files() {
		after := renamed.File(before.Path)
		if after.ItemCount() != before.ItemCount() {
			return fmt.Errorf("%s would be read differently", filepath.Base(before.Path))
		}
		for item := range before.Items() {
			if err := r.compare(item, after.Item(item.Index)); err != nil {
				return err
			}
		}
	}
	return nil
}

// joinByItem makes one edit of all those in an item, since each edit reads its item again.
func joinByItem(edits []Replacement) (joined []Replacement) {
	for len(edits) > 0 {
		whole := edits[0]
		item, _ := whole.File.ItemAt(whole.Start)
		var text strings.Builder
		for whole.End = whole.Start; len(edits) > 0; edits = edits[1:] {
			next := edits[0]
			if next.File != whole.File || next.Start >= item.Offset+len(item.Syntax.Text) {
				break
			}
			text.WriteString(whole.File.Slice(whole.End, next.Start) + next.Text)
			whole.End = next.End
		}
		whole.Text = text.String()
		joined = append(joined, whole)
	}
	return joined
}

// compare checks that the two names mean the same in both versions of an item.
func (r renaming) compare(before, after checker.Item) error {
	was, now := r.occurrences(before), r.occurrences(after)
	fault, faulty := newError(before, after)
	if len(was) == len(now) && (!faulty || fault.Code != typing.CodeSyntax) {
		for i, o := range was {
			if r.meaningOf(o) != r.meaningOf(now[i]) {
				return r.capture(o)
			}
		}
	}
	switch start := before.Range(before.Syntax.Span).Start; {
	case faulty:
		return fmt.Errorf("the item %s would get an error: %s", where(before.File, start), fault.Message)
	case len(was) != len(now):
		return fmt.Errorf("the item %s would be read differently", where(before.File, start))
	}
	return nil
}

func (r renaming) capture(o Occurrence) error {
	place := where(o.Item.File, o.Range().Start)
	if o.Name == r.from {
		return fmt.Errorf("the %s %s would be captured by another %s", r.from, place, r.to)
	}
	return fmt.Errorf("it would capture the %s %s", r.to, place)
}

func where(f *checker.File, offset int) string {
	line, _ := f.Position(offset)
	return fmt.Sprintf("at %s:%d", filepath.Base(f.Path), line+1)
}

// newError is an error of after, if it has more of that code than before had.
func newError(before, after checker.Item) (typing.Diagnostic, bool) {
	had := map[string]int{}
	for _, d := range before.Result.Diagnostics {
		had[d.Code]++
	}
	for _, d := range after.Result.Diagnostics {
		if had[d.Code]--; had[d.Code] < 0 && d.Severity == typing.Error {
			return d, true
		}
	}
	return typing.Diagnostic{}, false
}

func (r renaming) occurrences(item checker.Item) []Occurrence {
	found, known := r.found[item]
	if known {
		return found
	}
	for _, s := range item.Result.Symbols {
		if s.Kind != typing.RecordField && (s.Name == r.from || s.Name == r.to) {
			found = append(found, Occurrence{item, s})
		}
	}
	r.found[item] = found
	return found
}

// meaning identifies a binder in a way that renaming leaves alone: by its item, and by its place among
// the occurrences of the two names there.
type meaning struct {
	path             string
	item, occurrence int
}

func (r renaming) meaningOf(o Occurrence) meaning {
	e := o.entity()
	if !e.bound() {
		return meaning{}
	}
	all := r.occurrences(e.item)
	after := sort.Search(len(all), func(i int) bool { return all[i].Span.Start > e.binder.Start })
	return meaning{e.item.File.Path, e.item.Index, after}
}
