package typing

import (
	"cmp"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// lookup finds what a name stands for, or nil.
func (c *checker) lookup(e *syntax.Name) *variable {
	key := qualifiedName{name: e.Ident.Name}
	if e.Module != nil {
		key.module = e.Module.Name
	} else if v := c.variables[key.name]; v != nil {
		return v
	}
	return c.lookupOuter(key)
}

func (c *checker) lookupOuter(key qualifiedName) *variable {
	v, known := c.outer[key]
	if !known {
		if c.outer == nil {
			c.outer = map[qualifiedName]*variable{}
		}
		v = c.lookupOutside(key)
		c.outer[key] = v
	}
	return v
}

func (c *checker) lookupOutside(key qualifiedName) *variable {
	if t := c.env.Value(key.module, key.name); t != nil {
		known := c.env.Views(key.module, key.name)
		t, w := known.imported(t)
		v := &variable{kind: GlobalValue, typ: t, wide: t, views: w, code: &core.Free{Module: key.module, Name: key.name}}
		if known.Tells() {
			v.facts = &facts{c.importedBounds(known.yes), c.importedBounds(known.no)}
		}
		if known.unguarded != nil {
			v.unguarded = &unguarded{&core.Free{Module: key.module, Name: key.name, Unguarded: true}, known.unguarded, known.values}
		}
		return v
	}
	var found *operation
	switch key.module {
	case "":
		found = c.dialect.findPrimitive(key.name)
	case libraryModule:
		found = c.dialect.library.find(key.name)
	}
	if found == nil {
		return nil
	}
	return &variable{kind: BuiltinValue, typ: found.typ, primitive: found}
}

// use records an occurrence of a name, and reports it if it is unknown.
func (c *checker) use(e *syntax.Name) *variable {
	symbol := Symbol{Span: e.Ident.Span, Kind: GlobalValue, Name: e.Ident.Name, Type: types.Invalid}
	moduleExists := e.Module == nil || c.useModule(*e.Module)
	if e.Module != nil {
		symbol.Module = e.Module.Name
	}
	v := c.lookup(e)
	switch {
	case v != nil:
		symbol.Kind, symbol.Type, symbol.Binder = v.kind, cmp.Or(v.viewed().narrowed, v.typ), v.name.Span
	case !moduleExists || e.Ident.Name == "":
	case e.Module != nil:
		c.unknown(e.Span, codeUnknownName, symbol, "the module `"+e.Module.Name+"` has no `"+e.Ident.Name+"`", "")
	default:
		c.unknown(e.Span, codeUnknownName, symbol, "`"+e.Ident.Name+"` is not defined", c.adviceOnNotation(e))
	}
	c.noteSymbol(symbol)
	return v
}

func (c *checker) useModule(name syntax.Ident) (exists bool) {
	symbol := Symbol{Span: name.Span, Kind: Module, Name: name.Name}
	c.noteSymbol(symbol)
	exists = name.Name == libraryModule && c.dialect.library != nil || c.env.HasModule(name.Name)
	if !exists {
		c.unknown(name.Span, codeUnknownModule, symbol, "there is no module `"+name.Name+"`", guessImport+"`import \"file.seam\" as "+name.Name+"`")
	}
	return exists
}

func (c *checker) name(e *syntax.Name) typed {
	v := c.use(e)
	switch {
	case v == nil:
		return invalid
	case v.primitive != nil:
		return typed{code: c.asFunction(v.primitive, e.Span), typ: v.typ}
	}
	return c.read(v, e.Span)
}

func (c *checker) read(v *variable, at syntax.Span) typed {
	if v.cell != nil {
		return typed{code: c.readCell(v, at), typ: v.typ}
	}
	return typed{code: v.code, typ: v.typ, views: v.viewed(), origin: v.origin, variable: v, facts: v.facts, path: v.path}
}
