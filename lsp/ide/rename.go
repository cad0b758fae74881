package ide

import (
	"errors"
	"fmt"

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
