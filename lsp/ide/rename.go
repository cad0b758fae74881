package ide

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"sort"

	"seam/checker"
	"seam/checker/syntax"
	"seam/checker/typing"
)

// Replacement puts Text in the place of a range.
type Replacement struct {
	checker.Location
	Text string
}

// ErrNoName says that there is no name at the cursor.
var ErrNoName = errors.New("there is no name here to rename")

// PrepareRename gives the name at offset and its range, or says why it cannot be renamed.
func PrepareRename(f *checker.File, offset int) (checker.Range, string, error) {
	o, err := renamable(f, offset)
	return o.Range(), o.Name, err
}

func renamable(f *checker.File, offset int) (Occurrence, error) {
	o, ok := SymbolAt(f, offset)
	if !ok {
		return o, ErrNoName
	}
	switch {
	case o.Kind == typing.RecordField:
		return o, fmt.Errorf("cannot rename the field %s: fields belong to no one type, and code of type ? may use any", o.Name)
	case o.isStandard() || f.Standard:
		return o, fmt.Errorf("cannot rename %s: it belongs to the language or its standard library", o.Name)
	case !o.entity().bound():
		return o, fmt.Errorf("cannot rename %s: it is not defined", o.Name)
	}
	return o, nil
}

// Rename gives the edits, file by file and in source order, that rename the name at offset. It refuses
// when any name, renamed or not, would come to mean something else.
func Rename(s *checker.Snapshot, f *checker.File, offset int, name string) ([]Replacement, error) {
	o, err := renamable(f, offset)
	switch {
	case err != nil:
		return nil, err
	case !f.Dialect.IsName(name):
		return nil, fmt.Errorf("%q is not a valid name", name)
	}
	var edits []Replacement
	puns := punIndex{}
	for _, use := range o.sameEverywhere(s) {
		edit := Replacement{use.Item.Location(use.Span), name}
		if name != o.Name && puns.holds(use) {
			edit.Text = o.Name + " = " + name
		}
		edits = append(edits, edit)
	}
	trial := renaming{o.Name, syntax.NormalName(name), map[checker.Item][]Occurrence{}}
	if err := trial.verify(s, edits); err != nil {
		return nil, fmt.Errorf("cannot rename %s to %s: %w", o.Name, name, err)
	}
	return edits, nil
}

// punIndex holds, for each item seen, the variables that are written as `{x}` and so also name a field.
type punIndex map[*syntax.Item]map[syntax.Span]bool

func (index punIndex) holds(o Occurrence) bool {
	puns, seen := index[o.Item.Syntax]
	if !seen {
		puns = map[syntax.Span]bool{}
		syntax.Inspect(o.Item.Syntax.Decl, func(n syntax.Node) bool {
			if record, ok := n.(*syntax.RecordPattern); ok {
				for _, field := range record.Fields {
					puns[field.Name.Span] = true
				}
			}
			return true
		})
		index[o.Item.Syntax] = puns
	}
	return puns[o.Span]
}

// renaming judges a rename by trying it: the checker, not a second set of scope rules, says what each
// name means afterwards.
type renaming struct {
	from, to string
	found    map[checker.Item][]Occurrence
}

func (r renaming) verify(s *checker.Snapshot, edits []Replacement) error {
	trial := s.Fork()
	for _, edit := range slices.Backward(edits) {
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

// compare checks that the two names mean the same in both versions of an item.
func (r renaming) compare(before, after checker.Item) error {
	was, now := r.occurrences(before), r.occurrences(after)
	fault, faulty := newError(before, after)
	if len(was) == len(now) && (!faulty || fault.Code != "syntax") {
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
