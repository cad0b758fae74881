package checker

import (
	"seam/checker/buffer"
	"seam/checker/typing"
)

// Suggestion is a replacement for a misspelt name, field, tag, type or module. Its Text is "" if there is none.
type Suggestion struct {
	Range
	Text string
}

// maxSearched is how many items on each side are searched for a name, so that an error costs the same in any file.
const maxSearched = 1000

// placed gives a diagnostic of the item its range in the file, and its suggestion.
func (it Item) placed(d typing.Diagnostic) Diagnostic {
	placed := Diagnostic{Range: it.Range(d.Span), Severity: d.Severity, Code: d.Code, Message: d.Message}
	m := d.Misspelling
	if m == nil {
		return placed
	}
	text := m.Nearest
	if m.Open {
		text = it.nearest(m)
	}
	if text != "" {
		placed.Suggestion = Suggestion{it.Range(m.Span), text}
		if m.Fault != "" {
			placed.Message = m.Fault + ": did you mean `" + text + "`?"
		}
	}
	return placed
}

// nearest is the name, of all that the item sees, that is most like the misspelt one.
func (it Item) nearest(m *typing.Misspelling) string {
	written := it.Syntax.Text[m.Span.Start:m.Span.End]
	speller, role := typing.NewSpeller(written), buffer.ValueName
	speller.Consider(m.Nearest)
	switch m.Kind {
	case typing.Module:
		speller.Consider(it.File.ModuleNames()...)
		return speller.Nearest
	case typing.TypeAlias:
		role = buffer.TypeName
	}
	if m.Module != "" {
		if module, _ := it.File.Module(m.Module); module != nil {
			module.end().offer(speller, role)
		}
		return speller.Nearest
	}
	it.place().offer(speller, role)
	if prelude := it.File.Prelude(); prelude != nil {
		prelude.end().offer(speller, role)
	}
	if _, inList := it.Value("List", written); inList && role == buffer.ValueName && speller.Nearest == "" {
		return "List." + written
	}
	return speller.Nearest
}

// offer gives the speller the names that p's own file defines for it, from the last one up.
func (p place) offer(speller *typing.Speller, role buffer.Role) {
	for i := min(p.index+maxSearched, p.file.ItemCount()) - 1; i >= max(0, p.index-maxSearched); i-- {
		piece := p.file.Piece(i)
		if role == buffer.ValueName && i >= p.index && !piece.Adjacent() {
			continue
		}
		for _, k := range piece.Keys {
			if k.Role == role {
				speller.Consider(k.Name)
			}
		}
	}
}
