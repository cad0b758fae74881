package ide

import (
	"iter"
	"slices"

	"seam/checker"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/checker/typing"
)

// Occurrence is a name where it is written.
type Occurrence struct {
	Item checker.Item
	typing.Symbol
}

// SymbolAt is the name that a cursor at offset is in, or else the one that it is just after. In the
// pattern `{x}` that is the variable, not the field.
func SymbolAt(f *checker.File, offset int) (best Occurrence, found bool) {
	for item := range f.ItemsIn(offset, offset) {
		for _, s := range item.Result.Symbols {
			if s.Span.Start == s.Span.End || !s.Span.Contains(offset-item.Offset) {
				continue
			}
			next := Occurrence{item, s}
			if !found || next.Range().Start > best.Range().Start || best.Kind == typing.RecordField && next.Range() == best.Range() {
				best, found = next, true
			}
		}
	}
	return best, found
}

// occurrenceOf is the name, other than a field, that is written at a span of item.
func occurrenceOf(item checker.Item, span syntax.Span) (Occurrence, bool) {
	symbols := item.Result.Symbols
	i, _ := slices.BinarySearchFunc(symbols, span.Start, func(s typing.Symbol, start int) int { return s.Span.Start - start })
	for ; i < len(symbols) && symbols[i].Span == span; i++ {
		if symbols[i].Kind != typing.RecordField {
			return Occurrence{item, symbols[i]}, true
		}
	}
	return Occurrence{}, false
}

// Range is where the name is written, without its qualifier.
func (o Occurrence) Range() checker.Range { return o.Item.Range(o.Span) }

// Binds reports whether this is where the name is bound.
func (o Occurrence) Binds() bool { return o.Binder == o.Span }

// Doc is the documentation of what the name means, or "".
func (o Occurrence) Doc() string {
	switch o.Kind {
	case typing.BuiltinValue:
		return o.Item.File.Dialect.BuiltinNamed(o.Name).Doc
	case typing.BuiltinType:
		return builtinNamed(typing.BuiltinTypes(), o.Name).Doc
	case typing.Module:
		module, _ := o.Item.File.Module(o.Name)
		return moduleDoc(module)
	}
	e := o.entity()
	if !e.bound() {
		return builtinNamed(typing.BuiltinTypes(), o.Name).Doc
	}
	for _, d := range e.item.Result.Definitions {
		if d.Span == e.binder && d.Name == o.Name {
			return d.Doc
		}
	}
	switch n := e.declaration().(type) {
	case *syntax.Alias:
		return n.Doc
	case *syntax.Bind:
		return n.Doc
	}
	return ""
}

func builtinNamed(builtins []typing.Builtin, name string) typing.Builtin {
	if i := slices.IndexFunc(builtins, func(b typing.Builtin) bool { return b.Name == name }); i >= 0 {
		return builtins[i]
	}
	return typing.Builtin{}
}

// entity is what a name stands for. Entities compare with ==. One that no item binds, such as a
// primitive, a field or an unknown name, is told apart by its name and the rest alone.
type entity struct {
	item   checker.Item
	binder syntax.Span
	name   string

	kind   typing.SymbolKind
	module string
}

func (e entity) bound() bool { return e.item.File != nil }

func (o Occurrence) entity() entity {
	f := o.Item.File
	switch {
	case o.Binder != syntax.Span{}:
		return entity{item: o.Item, binder: o.Binder, name: o.Name}
	case o.Kind == typing.GlobalValue:
		if d, ok := o.Item.Value(o.Module, o.Name); ok {
			return entity{item: d.Item, binder: d.Span, name: o.Name}
		}
	case o.Kind == typing.TypeAlias:
		if alias, ok := f.Alias(o.Module, o.Name); ok {
			return entity{item: alias.Item, binder: alias.Syntax.Name.Span, name: o.Name}
		}
	case o.Kind == typing.Module:
		if item, ok := f.Importer(o.Name); ok {
			return entity{item: item, binder: item.Syntax.Decl.(*syntax.Import).Name.Span, name: o.Name}
		}
	}
	return entity{name: o.Name, kind: o.Kind, module: o.Module}
}

// declaration is the *syntax.Bind or *syntax.Alias whose own name e is, or nil.
func (e entity) declaration() syntax.Node {
	if !e.bound() {
		return nil
	}
	for _, node := range syntax.Path(e.item.Syntax.Decl, e.binder.Start) {
		switch n := node.(type) {
		case *syntax.Bind:
			if n.Pattern.Range() == e.binder {
				return n
			}
		case *syntax.Alias:
			if n.Name.Span == e.binder {
				return n
			}
		}
	}
	return nil
}

// isLocal reports whether the name cannot be mentioned outside its item.
func (o Occurrence) isLocal() bool {
	return o.Kind == typing.LocalValue || o.Kind == typing.Parameter || o.Kind == typing.TypeVariable
}

// isStandard reports whether the name is built in or belongs to the standard library.
func (o Occurrence) isStandard() bool {
	switch e := o.entity(); {
	case e.bound():
		return e.item.File.Standard && !o.isLocal()
	case o.Kind == typing.Module:
		_, exists := o.Item.File.Module(o.Name)
		return exists
	case o.Kind == typing.TypeAlias:
		return o.Type != nil && o.Type.Alias() == types.ListAlias
	}
	return o.Kind == typing.BuiltinValue || o.Kind == typing.BuiltinType
}

// sameIn yields the occurrences in f that stand for what o does, in source order.
func (o Occurrence) sameIn(f *checker.File) iter.Seq[Occurrence] {
	wanted, items := o.entity(), f.Items()
	if o.isLocal() {
		items = slices.Values([]checker.Item{o.Item})
	}
	return func(yield func(Occurrence) bool) {
		for item := range items {
			last := syntax.Span{}
			for i := range item.Result.Symbols {
				s := &item.Result.Symbols[i]
				if s.Name != o.Name || s.Span == last || (Occurrence{item, *s}).entity() != wanted {
					continue
				}
				if last = s.Span; !yield(Occurrence{item, *s}) {
					return
				}
			}
		}
	}
}
