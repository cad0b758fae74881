package checker

import (
	"iter"
	"path"
	"slices"
	"strings"

	"seam/checker/buffer"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/checker/typing"
)

// Definition is a top-level value with the item that defines it.
type Definition struct {
	Item Item
	*typing.Definition
}

// Alias is a type alias with the item that declares it.
type Alias struct {
	Item   Item
	Syntax *syntax.Alias
	Type   *types.Alias
}

// Value is the definition that a top-level name means in this item. The module is "" for an unqualified
// name. The item's own definitions count only if it is recursive.
func (it Item) Value(module, name string) (Definition, bool) {
	if decl, ok := it.Syntax.Decl.(*syntax.LetDecl); ok && decl.Rec && module == "" {
		if own, ok := it.Defines(name); ok {
			return own, true
		}
	}
	return it.place().value(module, name)
}

// Defines is the item's own definition of name.
func (it Item) Defines(name string) (Definition, bool) {
	e := &entry{result: it.Result} // for a probe, which is not in its file
	if it.Index < it.File.ItemCount() && it.File.entry(it.Index).result == it.Result {
		e = it.File.entry(it.Index)
	}
	d := e.definition(name)
	return Definition{it, d}, d != nil
}

// Value is the definition that a top-level name means at the end of the file.
func (f *File) Value(module, name string) (Definition, bool) { return f.end().value(module, name) }

func (it Item) place() place { return place{it.File, it.Index} }

func (p place) item() Item { return p.file.Item(p.index) }

func (p place) value(module, name string) (Definition, bool) {
	if definer, found, _ := p.resolve(buffer.Key{Role: buffer.ValueName, Module: module, Name: name}); found {
		return definer.item().Defines(name)
	}
	return Definition{}, false
}

// Alias is the alias that a name means anywhere in the file.
func (f *File) Alias(module, name string) (Alias, bool) {
	if definer, found, _ := f.end().resolve(buffer.Key{Role: buffer.TypeName, Module: module, Name: name}); found {
		for alias := range definer.item().Aliases() {
			if alias.Syntax.Name.Name == name {
				return alias, true
			}
		}
	}
	return Alias{}, false
}

// Aliases yields the aliases that the item declares.
func (it Item) Aliases() iter.Seq[Alias] {
	return func(yield func(Alias) bool) {
		decl, ok := it.Syntax.Decl.(*syntax.TypeDecl)
		if !ok {
			return
		}
		declared := it.File.entry(it.Index).aliases
		for _, alias := range decl.Aliases {
			if t := declared[alias.Name.Name]; t != nil && !yield(Alias{it, alias, t}) {
				return
			}
		}
	}
}

// Module is the imported or standard module of a name. A module whose import is broken exists, but is nil.
func (f *File) Module(name string) (module *File, exists bool) {
	if imported := f.modules[name]; imported != nil {
		return imported.File, true
	}
	if f.library != nil {
		module = f.library.module(f, name)
	}
	return module, module != nil
}

func (f *File) hasModule(name string) bool {
	return f.modules[name] != nil || f.library != nil && f.library.has(f, name)
}

// Importer is the item that imports a module under name.
func (f *File) Importer(name string) (Item, bool) {
	if imported := f.modules[name]; imported != nil {
		return f.Item(imported.Index), true
	}
	return Item{}, false
}

// Imports lists the file's imports in order. The caller must not change the list.
func (f *File) Imports() []Import { return f.imported }

// Prelude is the file whose names this one sees unqualified, or nil.
func (f *File) Prelude() *File {
	if f.library == nil {
		return nil
	}
	return f.library.prelude(f)
}

// Qualifier is what a program writes before a name of this standard module, such as "List.". It is empty for any other file.
func (f *File) Qualifier() string {
	if !f.Standard || f.Prelude() == nil {
		return ""
	}
	return strings.TrimSuffix(path.Base(f.Path), path.Ext(f.Path)) + "."
}

// ModuleNames lists the imported and standard modules that the file sees, in alphabetical order.
func (f *File) ModuleNames() []string {
	var names []string
	for name := range f.modules {
		names = append(names, name)
	}
	if f.library != nil {
		names = append(names, f.library.names...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Needs lists the items that give this one's names their meaning: definitions, aliases and imports, in
// any file. An item may be listed twice.
func (it Item) Needs() []Item {
	var needs []Item
	for _, u := range it.File.entry(it.Index).uses {
		if definer, found, _ := it.place().resolve(u.Key); found && definer != it.place() {
			needs = append(needs, definer.item())
		}
	}
	return needs
}
